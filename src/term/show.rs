//! Terms as text for people.

use super::{Op, Term, Terms};

impl Terms {
    /// Prefix notation, with each leaf's width, as in `(add v0:8 1:8)`. A shared term is written out at each use, so
    /// an operation more than `depth` levels down is given by its index, as in `t17:8`.
    pub fn show(&self, term: Term, depth: u32) -> String {
        let (op, width) = (self.op(term), self.width(term));
        let head = match op {
            Op::Constant(at) => return format!("{}:{width}", self.words[at as usize].to_decimal(false)),
            Op::Variable(at) => return format!("v{at}:{width}"),
            _ if depth == 0 => return format!("t{}:{width}", term.index()),
            Op::Not(_) => "not".into(),
            Op::Neg(_) => "neg".into(),
            Op::Binary(kind, ..) => format!("{kind:?}").to_lowercase(),
            Op::Ite(..) => "ite".into(),
            Op::Concat(..) => "concat".into(),
            Op::Extract(_, low) => format!("extract {low} {width}"),
            Op::ZeroExtend(_) => format!("zext {width}"),
            Op::SignExtend(_) => format!("sext {width}"),
            Op::Exists(..) => "exists".into(),
        };
        let operands: Vec<String> = op.operands().map(|operand| self.show(operand, depth - 1)).collect();
        format!("({head} {})", operands.join(" "))
    }
}
