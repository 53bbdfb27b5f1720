//! What a goal is made of, which says which methods deserve time.

use crate::term::{Binary, Op, Term, Terms};

#[derive(Default)]
pub struct Features {
    pub terms: usize,
    /// About how many gates the graph will have.
    gates: u64,
    /// The share of those in xors.
    xor_gates: u64,
    /// The share in multipliers and dividers.
    pub arithmetic_gates: u64,
    /// The share of those where both operands vary.
    nonlinear_gates: u64,
    /// The products, quotients, remainders and overflow tests where both operands vary.
    pub nonlinear: Vec<Term>,
    /// Whether two words meet bit by bit, or one shifts another.
    pub is_bitwise: bool,
}

impl Features {
    pub fn of(terms: &Terms, goal: Term) -> Features {
        use Binary::*;
        let mut features = Features::default();
        for term in terms.cone(&[goal]) {
            features.terms += 1;
            let Op::Binary(kind, a, b) = terms.op(term) else { continue };
            let (width, constant) = (u64::from(terms.width(a)), terms.value(b));
            let rows = match (kind, constant) {
                (Mul | SmulOverflows | UmulOverflows, Some(factor)) => factor.magnitude().count_ones().into(),
                (Mul | SmulOverflows | UmulOverflows | Udiv | Urem | Sdiv | Srem, _) => width,
                _ => 0,
            };
            features.gates += width * (2 + 4 * rows);
            if kind == Xor || (kind, width) == (Eq, 1) {
                features.xor_gates += 2 * width;
            }
            features.arithmetic_gates += 4 * width * rows;
            if constant.is_none() && rows > 0 {
                features.nonlinear_gates += 4 * width * rows;
                features.nonlinear.push(term);
            }
            features.is_bitwise |=
                constant.is_none() && width > 1 && matches!(kind, And | Or | Xor | Shl | Lshr | Ashr);
        }
        features
    }

    pub fn has_many_xors(&self) -> bool {
        40 * self.xor_gates >= self.gates
    }

    pub fn is_mostly_arithmetic(&self) -> bool {
        2 * self.arithmetic_gates > self.gates
    }

    pub fn is_mostly_nonlinear(&self) -> bool {
        2 * self.nonlinear_gates > self.gates
    }
}
