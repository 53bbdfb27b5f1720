//! Byte offsets and sizes, as `least + scale * index`.
//!
//! So a constant offset makes no term, `a[i]` keeps `i` as its index whatever the size of an element, and it can be
//! seen without a solver which cells an access may hit, and whether it is aligned.

use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};
use num_integer::gcd;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Offset {
    pub least: u64,
    /// No run that is still going has a greater one.
    pub greatest: u64,
    /// It is 0 for a constant.
    pub scale: u64,
    /// Unsigned, of any width.
    pub index: Term,
}

/// How far [`upper_bound`] looks into a term.
const DEPTH_OF_A_BOUND: u32 = 6;

pub(super) fn bits_for(value: u64) -> u32 {
    value.max(1).ilog2() + 1
}

/// Modulo 2^bits.
pub(super) fn number(terms: &mut Terms, bits: u32, value: i128) -> Term {
    terms.constant(Word::from_limbs(bits, |limb| (value >> (64 * limb).min(127)) as u64))
}

/// No unsigned value of the term is greater, unless this is `u64::MAX`.
pub(super) fn upper_bound(terms: &Terms, term: Term) -> u64 {
    fn bound(terms: &Terms, term: Term, depth: u32) -> u64 {
        let all = crate::base::word::low_mask(terms.width(term).min(64));
        let inner = |term| bound(terms, term, depth - 1);
        let constant = |term| terms.value(term).and_then(Word::to_u64).filter(|&value| value > 0);
        let not_negative =
            |term| Some(inner(term)).filter(|&most| bits_for(most) < terms.width(term).min(64));
        let found = match terms.op(term) {
            Op::Constant(_) => terms.value(term).and_then(Word::to_u64),
            _ if depth == 0 => None,
            Op::ZeroExtend(a) | Op::Extract(a, 0) | Op::Binary(Binary::Lshr, a, _) => Some(inner(a)),
            Op::SignExtend(a) => not_negative(a),
            Op::Ite(_, a, b) => Some(inner(a).max(inner(b))),
            Op::Binary(Binary::And, a, b) => Some(inner(a).min(inner(b))),
            Op::Binary(Binary::Add, a, b) => inner(a).checked_add(inner(b)),
            Op::Binary(Binary::Mul, a, b) => inner(a).checked_mul(inner(b)),
            Op::Binary(Binary::Urem, _, b) => constant(b).map(|divisor| divisor - 1),
            Op::Binary(Binary::Srem, a, b) => not_negative(a).and(constant(b)).map(|divisor| divisor - 1),
            _ => None,
        };
        found.map_or(all, |found| found.min(all))
    }
    bound(terms, term, DEPTH_OF_A_BOUND)
}

impl Offset {
    pub const ZERO: Offset = Offset::at(0);

    pub const fn at(bytes: u64) -> Offset {
        Offset { least: bytes, greatest: bytes, scale: 0, index: Term::FALSE }
    }

    fn new(terms: &Terms, least: u64, scale: u64, index: Term, most: u64) -> Offset {
        let whole = Offset { least, greatest: u64::MAX, scale, index }.at_most_constant(most);
        match terms.value(index) {
            Some(index) => Offset::at(least + scale * index.low_u64().min(whole.last_index())),
            None => whole,
        }
    }

    /// An unsigned count of units, where that is at most `most` bytes.
    pub fn of_count(terms: &mut Terms, count: Term, unit: u64, most: u64) -> Offset {
        let most = most.min(upper_bound(terms, count).saturating_mul(unit));
        // The low bits of `n * sizeof x` are 0.
        let zeros = match terms.op(count) {
            Op::Binary(Binary::Mul, _, factor) => {
                terms.value(factor).map_or(0, |factor| factor.trailing_zeros().min(16))
            }
            _ => 0,
        };
        let index = terms.extract(count, zeros, terms.width(count) - zeros);
        Offset::new(terms, 0, unit << zeros, index, most)
    }

    pub fn constant(self) -> Option<u64> {
        (self.scale == 0).then_some(self.least)
    }

    pub fn last_index(self) -> u64 {
        (self.greatest - self.least) / self.scale.max(1)
    }

    /// The same, where it is known to be no more than this.
    pub fn at_most_constant(self, most: u64) -> Offset {
        match most.min(self.greatest).saturating_sub(self.least).checked_div(self.scale) {
            None | Some(0) => Offset::at(self.least),
            Some(last) => Offset { greatest: self.least + last * self.scale, ..self },
        }
    }

    pub fn plus(self, bytes: u64) -> Offset {
        Offset { least: self.least.saturating_add(bytes), greatest: u64::MAX, ..self }
            .at_most_constant(self.greatest.saturating_add(bytes))
    }

    /// `(self - base) / step` modulo 2^bits, where that division is exact.
    pub fn in_steps(self, terms: &mut Terms, base: i128, step: u64, bits: u32) -> Term {
        let first = number(terms, bits, (i128::from(self.least) - base) / i128::from(step));
        if self.scale == 0 {
            return first;
        }
        let (index, factor) =
            (terms.resize(self.index, bits, false), number(terms, bits, (self.scale / step).into()));
        let rest = terms.mul(index, factor);
        terms.add(rest, first)
    }

    pub fn term(self, terms: &mut Terms, bits: u32) -> Term {
        self.in_steps(terms, 0, 1, bits)
    }

    /// Both as indices into one series, which starts at the least of them, and its step.
    fn beside(self, terms: &mut Terms, other: Offset) -> ([Term; 2], u64) {
        let (base, step) = (self.least.min(other.least), self.common_step(other));
        let bits = bits_for((self.greatest.max(other.greatest) - base) / step);
        ([self, other].map(|offset| offset.in_steps(terms, base.into(), step, bits)), step)
    }

    /// What the difference of the two is always a multiple of.
    pub fn common_step(self, other: Offset) -> u64 {
        gcd(gcd(self.scale, other.scale), self.least.abs_diff(other.least)).max(1)
    }

    fn is_parallel(self, other: Offset) -> bool {
        (self.scale, self.index) == (other.scale, other.index)
    }

    pub fn equals(self, terms: &mut Terms, other: Offset) -> Term {
        if self.is_parallel(other) {
            return Terms::truth(self.least == other.least);
        }
        let is_apart = self.greatest < other.least || other.greatest < self.least;
        if is_apart || !self.least.abs_diff(other.least).is_multiple_of(gcd(self.scale, other.scale)) {
            return Term::FALSE;
        }
        let ([a, b], _) = self.beside(terms, other);
        terms.eq(a, b)
    }

    pub fn exceeds(self, terms: &mut Terms, other: Offset) -> Term {
        if self.is_parallel(other) || self.least > other.greatest || self.greatest <= other.least {
            return Terms::truth(self.least > other.least);
        }
        // Only whole steps of one side count against a constant.
        let (this, other) = match (self.constant(), other.constant()) {
            (_, Some(limit)) => (self, Offset::at(self.at_most_constant(limit).greatest)),
            (Some(value), _) => (Offset::at(other.at_most_constant(value - 1).greatest + other.scale), other),
            _ => (self, other),
        };
        let ([a, b], _) = this.beside(terms, other);
        terms.ult(b, a)
    }

    pub fn at_most(self, terms: &mut Terms, other: Offset) -> Term {
        let exceeds = self.exceeds(terms, other);
        terms.not(exceeds)
    }

    pub fn select(terms: &mut Terms, condition: Term, then: Offset, otherwise: Offset) -> Offset {
        if then == otherwise || terms.value(condition).is_some() {
            return if condition == Term::FALSE { otherwise } else { then };
        }
        let ([a, b], step) = then.beside(terms, otherwise);
        let index = select(terms, condition, a, b);
        Offset::new(
            terms,
            then.least.min(otherwise.least),
            step,
            index,
            then.greatest.max(otherwise.greatest),
        )
    }

    pub fn sum(self, terms: &mut Terms, other: Offset) -> Offset {
        match (self.constant(), other.constant()) {
            (_, Some(bytes)) => self.plus(bytes),
            (Some(bytes), _) => other.plus(bytes),
            _ => {
                let (step, greatest) =
                    (gcd(self.scale, other.scale), self.greatest.saturating_add(other.greatest));
                let least = self.least.saturating_add(other.least);
                let bits = bits_for((greatest - least) / step);
                let [a, b] =
                    [self, other].map(|offset| offset.in_steps(terms, offset.least.into(), step, bits));
                let index = terms.add(a, b);
                Offset::new(terms, least, step, index, greatest)
            }
        }
    }

    /// `self - other`, where that is from 0 to `most`.
    pub fn minus(self, terms: &mut Terms, other: Offset, most: u64) -> Offset {
        let (first, most) = (
            i128::from(self.least) - i128::from(other.least),
            most.min(self.greatest.saturating_sub(other.least)),
        );
        if self.is_parallel(other) {
            return Offset::at(first.max(0) as u64);
        } else if other.scale == 0 && first >= 0 {
            return Offset::new(terms, first as u64, self.scale, self.index, most);
        }
        let step = gcd(self.scale, other.scale);
        let least = first.rem_euclid(step.into());
        let bits = bits_for(most / step);
        let a = self.in_steps(terms, i128::from(other.least) + least, step, bits);
        let b = other.in_steps(terms, other.least.into(), step, bits);
        let index = terms.sub(a, b);
        Offset::new(terms, least as u64, step, index, most)
    }

    /// `self + index * stride`, and whether that is not from 0 to `most`. `last` is the greatest index, if none is
    /// negative.
    pub fn moved(
        self,
        terms: &mut Terms,
        (index, last): (Term, Option<u64>),
        stride: i64,
        most: u64,
    ) -> (Offset, Term) {
        if let Some(word) = terms.value(index) {
            let is_negative = last.is_none() && word.is_negative();
            let count = i128::from(word.clone().negated_if(is_negative).to_u64().unwrap_or(u64::MAX));
            let bytes = if is_negative { -count } else { count } * i128::from(stride);
            match (
                u64::try_from(i128::from(self.least) + bytes),
                u64::try_from(i128::from(self.greatest) + bytes),
            ) {
                (Ok(least), Ok(greatest)) => {
                    let moved = Offset { least, greatest, ..self };
                    return (moved.at_most_constant(most), moved.exceeds(terms, Offset::at(most)));
                }
                _ if self.scale == 0 => return (self, Term::TRUE),
                _ => {}
            }
        }
        let (step, forward) = (gcd(self.scale, stride.unsigned_abs()).max(1), last.filter(|_| stride >= 0));
        let least = if forward.is_some() { self.least } else { self.least % step };
        if least > most {
            return (self, Term::TRUE);
        }
        let reach = forward.and_then(|last| self.greatest.checked_add(last.checked_mul(stride as u64)?));
        let (factor, steps) =
            (i128::from(stride) / i128::from(step), (most.min(reach.unwrap_or(most)) - least) / step);
        let at_width = |terms: &mut Terms, bits| {
            let start = self.in_steps(terms, least.into(), step, bits);
            let (index, factor) = (terms.resize(index, bits, last.is_none()), number(terms, bits, factor));
            let distance = terms.mul(index, factor);
            terms.add(start, distance)
        };
        let narrow = at_width(terms, bits_for(steps));
        let moved = Offset::new(terms, least, step, narrow, least + steps * step);
        if reach.is_some_and(|reach| reach <= most) {
            return (moved, Term::FALSE);
        }
        // With room for a sign, a negative result is a large unsigned one.
        let exact_bits = bits_for(self.greatest.max(most) / step)
            .max(terms.width(index) + bits_for(factor.unsigned_abs() as u64))
            + 2;
        let (exact, steps) = (at_width(terms, exact_bits), number(terms, exact_bits, steps.into()));
        (moved, terms.ult(steps, exact))
    }

    /// Whether it is no multiple of a power of 2.
    pub fn misses(self, terms: &mut Terms, align: u32) -> Term {
        if self.scale.is_multiple_of(align.into()) {
            return Terms::truth(!self.least.is_multiple_of(align.into()));
        }
        let low = self.term(terms, align.ilog2());
        terms.is_nonzero(low)
    }

    /// Whether a boundary can lie strictly inside the bytes that start here.
    pub fn may_straddle(self, bytes: u32, boundary: Offset) -> bool {
        let (bytes, step) =
            (u64::from(bytes), if self.is_parallel(boundary) { 0 } else { gcd(self.scale, boundary.scale) });
        let ahead = i128::from(boundary.least) - i128::from(self.least);
        let nearest = if step == 0 { ahead } else { (ahead - 1).rem_euclid(step.into()) + 1 };
        (1..bytes.into()).contains(&nearest)
            && boundary.greatest > self.least
            && boundary.least < self.greatest.saturating_add(bytes)
    }
}

pub(super) fn select(terms: &mut Terms, condition: Term, then: Term, otherwise: Term) -> Term {
    match terms.op(condition) {
        _ if otherwise == Term::FALSE || then == Term::TRUE => terms.ite(condition, then, otherwise),
        _ if then == Term::FALSE || otherwise == Term::TRUE => {
            let opposite = terms.not(condition);
            terms.ite(opposite, otherwise, then)
        }
        Op::Not(inner) => terms.ite(inner, otherwise, then),
        _ => terms.ite(condition, then, otherwise),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::testing::{assignments, read};

    /// Constants and series over two small variables, all of whose values are in range.
    fn samples(terms: &mut Terms) -> Vec<Offset> {
        let [x, y] = [2, 2].map(|bits| terms.variable(bits));
        let series = [(0, 1, x), (0, 4, x), (4, 4, x), (2, 4, y), (3, 6, y), (8, 12, y), (1, 1, y)];
        let series =
            series.map(|(least, scale, index)| Offset::new(terms, least, scale, index, least + 3 * scale));
        [0, 1, 4, 7, 12, 50].map(Offset::at).into_iter().chain(series).collect()
    }

    #[test]
    fn a_bound_is_the_greatest_value_of_these_terms() {
        let small = "(zext 4 x:2)";
        for text in [
            "(ite (eq x y) 3 5)".into(),
            "(and x 6)".into(),
            "(urem x 3)".into(),
            "(urem x 0)".into(),
            "(srem x 3)".into(),
            "(srem (and x 7) 3)".into(),
            "(sext 6 x)".into(),
            format!("(sext 6 {small})"),
            format!("(mul {small} 3)"),
            format!("(add {small} 7)"),
        ] {
            let (terms, term) = read(4, &text);
            let values =
                assignments(&terms).map(|values| terms.evaluate(&[term], &values).unwrap()[0].low_u64());
            assert_eq!(Some(upper_bound(&terms, term)), values.max(), "{text}");
        }
    }

    #[test]
    fn each_operation_agrees_with_arithmetic_on_the_values() {
        let mut terms = Terms::default();
        let (all, index) = (samples(&mut terms), terms.variable(3));
        for (&a, &b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            let t = &mut terms;
            let (equals, exceeds, misses) = (a.equals(t, b), a.exceeds(t, b), a.misses(t, 4));
            let stride = b.least as i64 - 4;
            let [(back, leaves), (on, passes)] =
                [None, Some(7)].map(|last| a.moved(t, (index, last), stride, 30));
            let offsets = [a, b, a.sum(t, b), a.minus(t, b, 20), Offset::select(t, exceeds, a, b), back, on];
            let roots: Vec<Term> = offsets
                .map(|offset| offset.term(t, 16))
                .into_iter()
                .chain([equals, exceeds, misses, leaves, passes, index])
                .collect();
            for assignment in assignments(&terms) {
                let values: Vec<i64> = terms
                    .evaluate(&roots, &assignment)
                    .unwrap()
                    .iter()
                    .map(|word| word.low_u64() as i64)
                    .collect();
                let [
                    x,
                    y,
                    sum,
                    difference,
                    greater,
                    back,
                    on,
                    equals,
                    exceeds,
                    misses,
                    leaves,
                    passes,
                    index,
                ] = values[..]
                else {
                    unreachable!()
                };
                assert_eq!(
                    [equals, exceeds, misses],
                    [x == y, x > y, x % 4 != 0].map(i64::from),
                    "{a:?} {b:?}"
                );
                assert_eq!((sum, greater), (x + y, x.max(y)), "{a:?} {b:?}");
                assert!(difference == x - y || !(0..=20).contains(&(x - y)), "{a:?} {b:?}");
                assert!(!(x < y && y < x + 4) || a.may_straddle(4, b), "{a:?} {b:?}");
                for (moved, is_outside, index) in [(back, leaves, (index ^ 4) - 4), (on, passes, index)] {
                    let exact = x + index * stride;
                    assert_eq!(
                        (is_outside == 0).then_some(moved),
                        (0..=30).contains(&exact).then_some(exact),
                        "{a:?} {stride}"
                    );
                }
            }
        }
    }
}
