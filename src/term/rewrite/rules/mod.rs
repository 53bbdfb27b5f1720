//! Local rules. Each has a name, its law, an example on which it fires and a near miss that it spares.
//! The tests check both examples, and check every firing on random terms against all inputs.

/// Declares rules. A body sees the rewriter, the term and the parts that its pattern binds.
macro_rules! rules {
    (|$rewriter:ident, $term:ident| $($(#[$law:meta])* $name:ident: fires $fires:literal, spares $spares:literal,
        $pattern:pat => $body:expr;)*) => {
        $($(#[$law])*
        fn $name($rewriter: &mut Rewriter, $term: Term) -> Option<Term> {
            match $rewriter.op($term) {
                $pattern => $body,
                #[allow(unreachable_patterns)]
                _ => None,
            }
        })*

        pub const RULES: &[Rule] = &[$(Rule {
            apply: $name,
            #[cfg(test)]
            example: Example { name: stringify!($name), fires: $fires, spares: $spares },
        }),*];
    };
}

mod arithmetic;
mod bitwise;
mod choice;
mod compare;
mod linear;
mod overflow;
mod slice;
#[cfg(test)]
mod tests;

use super::Rewriter;
use crate::base::word::Word;
use crate::term::Binary::*;
use crate::term::{Binary, Op, Term};

pub struct Rule {
    pub apply: fn(&mut Rewriter, Term) -> Option<Term>,
    #[cfg(test)]
    example: Example,
}

/// In the notation of `term::testing`, at 4 bits.
#[cfg(test)]
struct Example {
    name: &'static str,
    fires: &'static str,
    spares: &'static str,
}

pub fn all() -> impl Iterator<Item = &'static Rule> {
    [
        bitwise::RULES,
        arithmetic::RULES,
        compare::RULES,
        slice::RULES,
        choice::RULES,
        overflow::RULES,
        linear::RULES,
    ]
    .into_iter()
    .flatten()
}

/// The operands of a term that is this operation.
fn operands_of(r: &Rewriter, kind: Binary, term: Term) -> Option<(Term, Term)> {
    match r.op(term) {
        Op::Binary(found, a, b) if found == kind => Some((a, b)),
        _ => None,
    }
}

/// Both orders of two operands.
fn either(a: Term, b: Term) -> impl Iterator<Item = (Term, Term)> {
    [(a, b), (b, a)].into_iter()
}

/// The operand that two pairs share, and the other one of each.
fn common_operand((p, q): (Term, Term), (x, y): (Term, Term)) -> Option<(Term, Term, Term)> {
    either(p, q)
        .find_map(|(shared, a)| either(x, y).find(|pair| pair.0 == shared).map(|pair| (shared, a, pair.1)))
}

/// The term of `width` bits that extends to this one, if it is such an extension or a constant that fits.
fn unextended(r: &mut Rewriter, term: Term, width: u32, signed: bool) -> Option<Term> {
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
fn both_unextended(r: &mut Rewriter, a: Term, b: Term, signed: bool) -> Option<(Term, Term)> {
    let inner_width = |term| match r.op(term) {
        Op::ZeroExtend(inner) | Op::SignExtend(inner) => Some(r.width(inner)),
        _ => None,
    };
    let width = inner_width(a).max(inner_width(b))?;
    unextended(r, a, width, signed).zip(unextended(r, b, width, signed))
}
