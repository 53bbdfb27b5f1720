//! Polynomials of terms that only move bits: masks, constant shifts, slices and extensions.

use super::Normaliser;
use super::polynomial::{Monomial, Polynomial, UNIT};
use crate::base::word::Word;
use crate::term::{Binary, Op, Term};

/// How many pieces of wiring one term is followed through, and how deep. The rest are atoms.
const MAX_PIECES: usize = 200;
const MAX_DEPTH: u32 = 12;

/// `scale` times the unsigned value of bits `low..high` of a term.
struct Piece {
    term: Term,
    low: u32,
    high: u32,
    scale: Word,
    depth: u32,
}

impl Piece {
    /// The part of this piece that lies in `start..end`, where those bits come from `source`, from its bit `from` up.
    fn part(&self, start: u32, end: u32, source: Term, from: u32) -> Option<Piece> {
        let (low, high) = (self.low.max(start), self.high.min(end));
        (low < high).then(|| Piece {
            term: source,
            low: low - start + from,
            high: high - start + from,
            scale: self.scale.shl(low - self.low),
            depth: self.depth + 1,
        })
    }

    /// The part from `start` up, where every bit is bit `from` of `source`.
    fn copies(&self, start: u32, source: Term, from: u32) -> Option<Piece> {
        let part = self.part(start, self.high, source, 0)?;
        Some(Piece { low: from, high: from + 1, scale: part.times_ones(), ..part })
    }

    /// The value of the piece if all its bits were set.
    fn times_ones(&self) -> Word {
        self.scale.shl(self.high - self.low).sub(&self.scale)
    }

    fn times(self, factor: i64) -> Piece {
        Piece { scale: self.scale.mul(&Word::from_i64(self.scale.width(), factor)), ..self }
    }
}

type Summands = Vec<(Monomial, Word)>;

impl Normaliser<'_> {
    /// A term's unsigned value, modulo 2^width.
    pub(super) fn value_of_bits(&mut self, term: Term, width: u32) -> Polynomial {
        let mut pending =
            vec![Piece { term, low: 0, high: self.arena.width(term), scale: Word::one(width), depth: 0 }];
        let (mut summands, mut followed) = (Vec::new(), 0);
        while let Some(piece) = pending.pop() {
            followed += 1;
            let may_follow = followed <= MAX_PIECES && piece.depth < MAX_DEPTH;
            if !(may_follow && self.follow(&piece, &mut pending, &mut summands).is_some()) {
                self.slice(&[piece.term], &piece, &mut summands);
            }
        }
        self.charge(followed + summands.len(), width);
        Polynomial::sum(width, summands)
    }

    /// Splits a piece into pieces of its term's operands. `None`, with nothing added, if the term is no wiring.
    fn follow(&mut self, piece: &Piece, pending: &mut Vec<Piece>, summands: &mut Summands) -> Option<()> {
        let (r, term) = (&mut *self.arena, piece.term);
        let width = r.width(term);
        let whole = |source: Term| piece.part(0, width, source, 0);
        let constant = |word: &Word| {
            let bits = word.extract(piece.low, piece.high - piece.low);
            (UNIT, bits.resize(piece.scale.width(), false).mul(&piece.scale))
        };
        match r.op(term) {
            Op::Constant(_) => summands.push(constant(r.value(term)?)),
            Op::Not(a) => {
                summands.push((UNIT, piece.times_ones()));
                pending.extend(whole(a).map(|part| part.times(-1)));
            }
            Op::Extract(a, low) => pending.extend(piece.part(0, width, a, low)),
            Op::ZeroExtend(a) => pending.extend(piece.part(0, r.width(a), a, 0)),
            Op::SignExtend(a) => {
                pending.extend(piece.part(0, r.width(a), a, 0).into_iter().chain(piece.copies(
                    r.width(a),
                    a,
                    r.width(a) - 1,
                )));
            }
            Op::Concat(high, low) => {
                pending.extend(piece.part(0, r.width(low), low, 0).into_iter().chain(piece.part(
                    r.width(low),
                    width,
                    high,
                    0,
                )));
            }
            Op::Binary(Binary::Shl, a, count) => {
                pending.extend(piece.part(r.value(count)?.shift_count(), width, a, 0))
            }
            Op::Binary(kind @ (Binary::Lshr | Binary::Ashr), a, count) => {
                let count = r.value(count)?.shift_count().min(width);
                pending.extend(piece.part(0, width - count, a, count));
                pending.extend(piece.copies(width - count, a, width - 1).filter(|_| kind == Binary::Ashr));
            }
            // a | m = a + m - (a & m), and a ^ m = a + m - 2·(a & m).
            Op::Binary(kind @ (Binary::And | Binary::Or | Binary::Xor), a, mask)
                if r.value(mask).is_some() =>
            {
                let mask = r.value(mask)?;
                if kind != Binary::And {
                    summands.push(constant(mask));
                    pending.extend(whole(a));
                }
                let factor = match kind {
                    Binary::And => 1,
                    Binary::Or => -1,
                    _ => -2,
                };
                let parts = mask.runs_of_ones().filter_map(|(start, end)| piece.part(start, end, a, start));
                pending.extend(parts.map(|part| part.times(factor)));
            }
            Op::Binary(Binary::Or | Binary::Xor, a, b) if r.are_disjoint(a, b) => {
                pending.extend(whole(a).into_iter().chain(whole(b)))
            }
            _ => {
                let table = self.tables.get(&term).filter(|table| table.atoms[..] != [term])?.clone();
                for (subset, coefficient) in table.coefficients() {
                    let part = whole(term)?.times(coefficient);
                    match table.subset(subset)[..] {
                        [] => summands.push((UNIT, part.times_ones())),
                        [atom] => pending.push(Piece { term: atom, ..part }),
                        ref conjuncts => self.slice(conjuncts, &part, summands),
                    }
                }
            }
        }
        Some(())
    }

    /// Bits `low..high` of a word are `(word >> low) - 2^(high - low) · (word >> high)`.
    fn slice(&mut self, conjuncts: &[Term], piece: &Piece, summands: &mut Summands) {
        let width = self.arena.width(conjuncts[0]);
        let used_bits = self.arena.range(conjuncts[0]).map_or(width, |range| 64 - range.high.leading_zeros());
        let ends =
            [(piece.low, piece.scale.clone()), (piece.high, piece.scale.shl(piece.high - piece.low).neg())];
        for (shift, scale) in ends.into_iter().filter(|(shift, scale)| *shift < used_bits && !scale.is_zero())
        {
            match (conjuncts, self.polynomials.get(&conjuncts[0])) {
                // A term's polynomial holds modulo its own width only, which is enough if the scale shifts the rest out.
                ([_], Some(polynomial)) if shift == 0 && scale.shl(width).is_zero() => {
                    summands.extend(polynomial.scaled(&scale))
                }
                _ => summands.push((self.monomials.of(conjuncts, shift), scale)),
            }
        }
    }
}
