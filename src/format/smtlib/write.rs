//! Any question as a standard script. Inputs are bit-vectors, and a one-bit operation is a `Bool`.

use super::operator;
use super::sexpr::symbol;
use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A script that is satisfiable exactly when some values of the variables make `goal` true.
pub fn write<'a>(terms: &Terms, goal: Term, inputs: impl IntoIterator<Item = (&'a str, Term)>) -> String {
    let cone = terms.cone(&[goal]);
    let bound_variable =
        |&term: &Term| if let Op::Exists(variable, _) = terms.op(term) { Some(variable) } else { None };
    let bound: FxHashSet<Term> = cone.iter().filter_map(bound_variable).collect();
    let mut writer = Writer { terms, names: FxHashMap::default(), taken: FxHashSet::default() };
    let mut script = format!("(set-logic {})\n", if bound.is_empty() { "QF_BV" } else { "BV" });
    for (name, variable) in inputs {
        let name = writer.name(variable, name);
        script += &format!("(declare-const {name} {})\n", writer.sort(variable));
    }
    // A term under a quantifier is a function of the bound variables that are free in it.
    let mut free: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
    for &term in &cone {
        match terms.op(term) {
            Op::Constant(_) => {}
            Op::Variable(_) if writer.names.contains_key(&term) => {}
            Op::Variable(at) => {
                let name = writer.name(term, &format!("v{at}"));
                if bound.contains(&term) {
                    free.insert(term, vec![term]);
                } else {
                    script += &format!("(declare-const {name} {})\n", writer.sort(term));
                }
            }
            op => {
                let mut parameters: Vec<Term> =
                    op.operands().filter_map(|operand| free.get(&operand)).flatten().copied().collect();
                parameters.retain(|&variable| Some(variable) != bound_variable(&term));
                parameters.sort_unstable();
                parameters.dedup();
                script += &writer.definition(term, &parameters);
                free.insert(term, parameters);
            }
        }
    }
    script + &format!("(assert {})\n(check-sat)\n", writer.truth(goal))
}

struct Writer<'a> {
    terms: &'a Terms,
    /// How to refer to each variable and each operation defined so far.
    names: FxHashMap<Term, String>,
    taken: FxHashSet<String>,
}

impl Writer<'_> {
    /// Gives a term the wanted name, or one like it if that is taken or cannot be written.
    fn name(&mut self, term: Term, wanted: &str) -> String {
        let mut name = wanted.replace(['|', '\\'], "_");
        if name.starts_with(['@', '.']) {
            name.insert(0, '_');
        }
        while operator::named(&name).or(operator::extension(&name)).is_some()
            || matches!(&*name, "true" | "false" | "_")
            || !self.taken.insert(name.clone())
        {
            name += &format!("_{}", term.index());
        }
        self.names.insert(term, symbol(&name));
        symbol(&name)
    }

    fn is_bool(&self, term: Term) -> bool {
        self.terms.width(term) == 1
            && match self.terms.op(term) {
                Op::Not(_) | Op::Ite(..) | Op::Exists(..) => true,
                Op::Binary(kind, ..) => {
                    kind.is_predicate() || matches!(kind, Binary::And | Binary::Or | Binary::Xor)
                }
                _ => false,
            }
    }

    fn sort(&self, term: Term) -> String {
        if self.is_bool(term) { "Bool".into() } else { format!("(_ BitVec {})", self.terms.width(term)) }
    }

    fn truth(&self, term: Term) -> String {
        match self.terms.value(term) {
            Some(value) => value.is_one().to_string(),
            None if self.is_bool(term) => self.names[&term].clone(),
            None => format!("(= {} #b1)", self.names[&term]),
        }
    }

    fn word(&self, term: Term) -> String {
        match self.terms.value(term) {
            Some(value) => literal(value),
            None if self.is_bool(term) => format!("(ite {} #b1 #b0)", self.names[&term]),
            None => self.names[&term].clone(),
        }
    }

    fn definition(&mut self, term: Term, parameters: &[Term]) -> String {
        let body = self.body(term);
        let name = self.name(term, &format!("t{}", self.names.len()));
        let sorted: Vec<String> = parameters
            .iter()
            .map(|&variable| format!("({} {})", self.word(variable), self.sort(variable)))
            .collect();
        if !parameters.is_empty() {
            let arguments: Vec<String> = parameters.iter().map(|&variable| self.word(variable)).collect();
            self.names.insert(term, format!("({name} {})", arguments.join(" ")));
        }
        format!("(define-fun {name} ({}) {} {body})\n", sorted.join(" "), self.sort(term))
    }

    fn body(&self, term: Term) -> String {
        let (is_bool, width) = (self.is_bool(term), self.terms.width(term));
        let like_result = |operand| if is_bool { self.truth(operand) } else { self.word(operand) };
        let prefix = if is_bool { "" } else { "bv" };
        match self.terms.op(term) {
            Op::Constant(_) | Op::Variable(_) => self.word(term),
            Op::Not(a) => format!("({prefix}not {})", like_result(a)),
            Op::Neg(a) => format!("(bvneg {})", self.word(a)),
            Op::Binary(kind, a, b) => self.binary(kind, a, b),
            Op::Ite(condition, a, b) => {
                format!("(ite {} {} {})", self.truth(condition), like_result(a), like_result(b))
            }
            Op::Concat(high, low) => format!("(concat {} {})", self.word(high), self.word(low)),
            Op::Extract(a, low) => format!("((_ extract {} {low}) {})", low + width - 1, self.word(a)),
            Op::ZeroExtend(a) => {
                format!("((_ zero_extend {}) {})", width - self.terms.width(a), self.word(a))
            }
            Op::SignExtend(a) => {
                format!("((_ sign_extend {}) {})", width - self.terms.width(a), self.word(a))
            }
            Op::Exists(variable, body) => {
                format!("(exists (({} {})) {})", self.word(variable), self.sort(variable), self.truth(body))
            }
        }
    }

    /// The overflow predicates are spelled out, so that a solver for version 2.6 reads them.
    fn binary(&self, kind: Binary, a: Term, b: Term) -> String {
        let width = self.terms.width(a);
        let (left, right) = (self.word(a), self.word(b));
        let overflows = |operator: &str, extension: &str, extra: u32| {
            let wide = |word: &str| format!("((_ {extension}_extend {extra}) {word})");
            format!(
                "(distinct ({operator} {} {}) {})",
                wide(&left),
                wide(&right),
                wide(&format!("({operator} {left} {right})"))
            )
        };
        let connective = |name: &str| format!("({name} {} {})", self.truth(a), self.truth(b));
        let operator = match kind {
            Binary::And if width == 1 => return connective("and"),
            Binary::Or if width == 1 => return connective("or"),
            Binary::Xor if width == 1 => return connective("xor"),
            Binary::SaddOverflows => return overflows("bvadd", "sign", 1),
            Binary::SsubOverflows => return overflows("bvsub", "sign", 1),
            Binary::SmulOverflows => return overflows("bvmul", "sign", width),
            Binary::UmulOverflows => return overflows("bvmul", "zero", width),
            Binary::And => "bvand",
            Binary::Or => "bvor",
            Binary::Xor => "bvxor",
            Binary::Add => "bvadd",
            Binary::Sub => "bvsub",
            Binary::Mul => "bvmul",
            Binary::Udiv => "bvudiv",
            Binary::Urem => "bvurem",
            Binary::Sdiv => "bvsdiv",
            Binary::Srem => "bvsrem",
            Binary::Shl => "bvshl",
            Binary::Lshr => "bvlshr",
            Binary::Ashr => "bvashr",
            Binary::Eq => "=",
            Binary::Ult => "bvult",
            Binary::Slt => "bvslt",
        };
        format!("({operator} {left} {right})")
    }
}

fn literal(value: &Word) -> String {
    if value.width().is_multiple_of(4) {
        format!("#x{}", value.to_hex())
    } else {
        format!("#b{}", value.to_binary())
    }
}
