//! What a file of rules needs: the macro that declares them, and helpers for their patterns.

pub use crate::base::word::Word;
pub use crate::term::Binary::*;
pub use crate::term::rewrite::analysis::Analysis;
pub use crate::term::{Binary, Op, Term};

/// A term with the same value under all inputs, if the rule fires.
pub type Body = fn(&mut Analysis, Term) -> Option<Term>;

/// It stands apart from the body, so that the linker drops it from a checker that never shows a rule.
pub struct Description {
    pub name: &'static str,
    /// The rule's doc comment, with a space before each line.
    pub law: &'static str,
    /// The example and the near miss, in the notation of `term::testing`, at 4 bits.
    #[cfg(test)]
    pub fires: &'static str,
    #[cfg(test)]
    pub spares: &'static str,
}

/// Declares rules. A body sees the arena, the term and the parts that its pattern binds.
macro_rules! rules {
    (|$arena:ident, $term:ident| $($(#[doc = $law:literal])+ $name:ident: fires $fires:literal, spares $spares:literal,
        $pattern:pat => $body:expr;)*) => {
        $(fn $name($arena: &mut Analysis, $term: Term) -> Option<Term> {
            match $arena.op($term) {
                $pattern => $body,
                #[allow(unreachable_patterns)]
                _ => None,
            }
        })*

        pub const BODIES: &[Body] = &[$($name),*];

        pub const DESCRIPTIONS: &[Description] = &[$(Description {
            name: stringify!($name),
            law: concat!($($law),+),
            #[cfg(test)]
            fires: $fires,
            #[cfg(test)]
            spares: $spares,
        }),*];
    };
}
pub(super) use rules;

/// The operands of a term that is this operation.
pub fn operands_of(r: &Analysis, kind: Binary, term: Term) -> Option<(Term, Term)> {
    match r.op(term) {
        Op::Binary(found, a, b) if found == kind => Some((a, b)),
        _ => None,
    }
}

/// Both orders of two operands.
pub fn either(a: Term, b: Term) -> impl Iterator<Item = (Term, Term)> {
    [(a, b), (b, a)].into_iter()
}

/// The operand that two pairs share, and the other one of each.
pub fn common_operand((p, q): (Term, Term), (x, y): (Term, Term)) -> Option<(Term, Term, Term)> {
    either(p, q)
        .find_map(|(shared, a)| either(x, y).find(|pair| pair.0 == shared).map(|pair| (shared, a, pair.1)))
}

/// The term of `width` bits that extends to this one, if it is such an extension or a constant that fits.
pub fn unextended(r: &mut Analysis, term: Term, width: u32, signed: bool) -> Option<Term> {
    match (r.op(term), signed) {
        (Op::ZeroExtend(inner), false) | (Op::SignExtend(inner), true) if r.width(inner) <= width => {
            Some(r.resize(inner, width, signed))
        }
        _ => {
            let word = r.value(term)?;
            let narrow = word.extract(0, width);
            (narrow.resize(word.width(), signed) == *word).then(|| r.constant(narrow))
        }
    }
}

/// Two operands before their extension, at the wider of their widths.
pub fn both_unextended(r: &mut Analysis, a: Term, b: Term, signed: bool) -> Option<(Term, Term)> {
    let inner_width = |term| match r.op(term) {
        Op::ZeroExtend(inner) | Op::SignExtend(inner) => Some(r.width(inner)),
        _ => None,
    };
    let width = inner_width(a).max(inner_width(b))?;
    unextended(r, a, width, signed).zip(unextended(r, b, width, signed))
}
