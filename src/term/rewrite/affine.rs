//! Terms that only shift, mask and xor the bits of one word: affine maps over GF(2), of up to 64 bits.

use super::range::Range;
use crate::base::word::{Word, low_mask};
use crate::term::{Binary, Op, Term, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Affine {
    pub source: Term,
    pub map: Map,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Map {
    width: u32,
    /// The bits of the result that each bit of the source flips.
    columns: Vec<u64>,
    /// The result when the source is zero.
    constant: u64,
}

impl Affine {
    /// A word as a map of itself.
    pub fn identity(terms: &Terms, source: Term) -> Affine {
        let width = terms.width(source);
        Affine { source, map: Map { width, columns: (0..width).map(|bit| 1 << bit).collect(), constant: 0 } }
    }

    /// The map of an operation on maps of one source. No term may have more than 64 bits.
    pub fn of_operation(
        terms: &Terms,
        term: Term,
        range: impl Fn(Term) -> Option<Range>,
        affine: impl Fn(Term) -> Affine,
    ) -> Option<Affine> {
        let (op, width) = (terms.op(term), terms.width(term));
        let (first, constant) =
            (op.operands().next()?, op.operands().last().and_then(|last| terms.value(last)));
        // Applies a linear function, then flips some bits.
        let then = |function: &dyn Fn(u64) -> u64, flipped: u64| {
            let (Affine { source, map }, mask) = (affine(first), low_mask(width));
            let columns = map.columns.into_iter().map(|column| function(column) & mask).collect();
            Some(Affine {
                source,
                map: Map { width, columns, constant: (function(map.constant) ^ flipped) & mask },
            })
        };
        let word = |bits: u64| Word::new(terms.width(first), bits);
        match (op, constant) {
            (Op::Not(_), _) => then(&|bits| bits, u64::MAX),
            (Op::Extract(_, low), _) => then(&|bits| bits >> low, 0),
            (Op::ZeroExtend(_), _) => then(&|bits| bits, 0),
            (Op::Binary(Binary::Xor, ..), Some(flipped)) => then(&|bits| bits, flipped.low_u64()),
            (Op::Binary(Binary::Or, ..), Some(set)) => then(&|bits| bits & !set.low_u64(), set.low_u64()),
            (Op::Binary(Binary::And, ..), Some(kept)) => then(&|bits| bits & kept.low_u64(), 0),
            (Op::Binary(kind @ (Binary::Shl | Binary::Lshr), ..), Some(count)) => {
                let count = count.shift_count();
                then(
                    &|bits| {
                        if kind == Binary::Shl { bits.checked_shl(count) } else { bits.checked_shr(count) }
                            .unwrap_or(0)
                    },
                    0,
                )
            }
            (Op::Binary(Binary::Ashr, ..), Some(count)) => {
                then(&|bits| word(bits).ashr(count.shift_count()).low_u64(), 0)
            }
            (Op::Binary(kind @ (Binary::Xor | Binary::Or), a, b), None) => {
                if kind == Binary::Or && !range(a)?.is_disjoint(range(b)?) {
                    return None;
                }
                let (mut sum, other) = (affine(a), affine(b));
                sum.map.constant ^= other.map.constant;
                sum.map.columns.iter_mut().zip(other.map.columns).for_each(|(own, column)| *own ^= column);
                (sum.source == other.source).then_some(sum)
            }
            _ => None,
        }
    }
}

impl Map {
    /// If no two sources have the same image, a function from an image to its source, if it has one.
    pub fn inverse(&self) -> Option<impl Fn(u64) -> Option<u64> + use<>> {
        // By its highest bit, each reduced column and the source that gives it.
        let mut pivots = [(0u64, 0u64); 64];
        let reduce = |pivots: &[(u64, u64); 64], mut image: u64, mut source: u64| {
            while let Some(&(column, from)) =
                image.checked_ilog2().map(|top| &pivots[top as usize]).filter(|pivot| pivot.0 != 0)
            {
                (image, source) = (image ^ column, source ^ from);
            }
            (image, source)
        };
        for (bit, &column) in self.columns.iter().enumerate() {
            let reduced = reduce(&pivots, column, 1 << bit);
            pivots[reduced.0.checked_ilog2()? as usize] = reduced;
        }
        let constant = self.constant;
        Some(move |image: u64| {
            Some(reduce(&pivots, image ^ constant, 0)).filter(|rest| rest.0 == 0).map(|rest| rest.1)
        })
    }
}
