//! Solves an equation for one variable, by undoing the operations above it.

use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};

/// How many operations are tried on the way down to a variable.
const MAX_STEPS: u32 = 200;

/// A variable and a term for it, such that the equation `side = target` holds exactly when the variable equals
/// the term for some values of the term's new variables. The caller checks that it does not depend on itself.
pub fn isolate(terms: &mut Terms, side: Term, target: Term) -> Option<(Term, Term)> {
    let is_closed = terms.value(target).is_some();
    let mut pending = vec![(side, target, is_closed)];
    for _ in 0..MAX_STEPS {
        // A target is closed if its only variables are the new ones made here, and none is the goal's.
        let (term, target, is_closed) = pending.pop()?;
        if matches!(terms.op(term), Op::Variable(_)) {
            return Some((term, target));
        }
        if let Some((operand, solved)) = undo_closed(terms, term, target, is_closed) {
            pending.push((operand, solved, is_closed));
        } else if let Op::Binary(kind @ (Binary::Add | Binary::Sub | Binary::Xor), a, b) = terms.op(term) {
            let (for_a, for_b) = match kind {
                Binary::Add => (terms.sub(target, b), terms.sub(target, a)),
                Binary::Sub => (terms.add(target, b), terms.sub(a, target)),
                _ => (terms.xor(target, b), terms.xor(target, a)),
            };
            for (operand, solved, other) in [(b, for_b, a), (a, for_a, b)] {
                // Solving through a longer sum would trade a short term for a long one.
                if terms.value(other).is_some()
                    || (term == side && matches!(terms.op(operand), Op::Variable(_)))
                {
                    pending.push((operand, solved, is_closed && terms.value(other).is_some()));
                }
            }
        }
    }
    None
}

/// Undoes an operation on one word. Those with a costly inverse are undone only for a closed target.
fn undo_closed(terms: &mut Terms, term: Term, target: Term, is_closed: bool) -> Option<(Term, Term)> {
    match terms.op(term) {
        Op::Not(a) => Some((a, terms.not(target))),
        Op::Neg(a) => Some((a, terms.neg(target))),
        Op::Binary(Binary::Mul, a, factor) if is_closed => {
            let inverse = terms.value(factor)?.inverse()?;
            let inverse = terms.constant(inverse);
            Some((a, terms.mul(target, inverse)))
        }
        _ => {
            let (source, mask, bits) = fixed_bits(terms, term, terms.value(target)?.clone())?;
            let (rest, free, bits) =
                (terms.variable(mask.width()), terms.constant(mask.not()), terms.constant(bits));
            let rest = terms.and(rest, free);
            Some((source, terms.or(rest, bits)))
        }
    }
}

/// For a term that selects bits of a product or a sum: that word, the bits selected, and the values they must have.
fn fixed_bits(terms: &Terms, mut term: Term, mut bits: Word) -> Option<(Term, Word, Word)> {
    let mut mask = Word::ones(bits.width());
    for _ in 0..4 {
        let (source, selected, shift) = match terms.op(term) {
            Op::Binary(Binary::And, a, selected) => (a, terms.value(selected)?.clone(), 0),
            Op::Binary(Binary::Lshr, a, count) => {
                let count = terms.value(count)?.shift_count();
                (a, Word::ones(mask.width()).lshr(count), count)
            }
            Op::Extract(a, low) => (a, mask.clone(), low),
            Op::Binary(Binary::Add | Binary::Mul, _, constant) if terms.value(constant).is_some() => {
                return (mask.count_ones() >= 8 && !mask.is_ones()).then_some((term, mask, bits));
            }
            _ => return None,
        };
        if bits.and(&selected) != bits {
            return None;
        }
        [mask, bits] =
            [mask.and(&selected), bits].map(|word| word.resize(terms.width(source), false).shl(shift));
        term = source;
    }
    None
}
