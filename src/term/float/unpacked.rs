//! Numbers between unpacking and rounding, and the one rounder.

use super::bits::{
    align_left_sticky, exceeds, high, number_if, plus, plus_bit, shift_left_if, shift_right_sticky,
    signed_width, strides, subtracted_from, top_bit,
};
use super::fields::{Fields, encode};
use super::target::{Cut, Target};
use crate::base::float::Format;
use crate::base::word::Word;
use crate::term::{Term, Terms};

/// If a flag is set, the exponent and the significand mean nothing.
#[derive(Clone, Copy)]
pub struct Unpacked {
    pub negative: Term,
    pub is_zero: Term,
    pub is_infinite: Term,
    /// That of the significand's top bit. It is biased, but signed, since it can leave the format's range.
    pub exponent: Term,
    /// Of any width. If it is inexact, it has at least a guard bit and a sticky bit beyond the precision.
    pub significand: Term,
}

/// Enough for a product or a quotient, even of subnormals.
pub fn exponent_width(format: Format) -> u32 {
    signed_width(3 * format.bias() + 2 * i64::from(format.precision))
}

impl Unpacked {
    /// A subnormal keeps its leading zeros.
    pub fn of(terms: &mut Terms, format: Format, a: &Fields) -> Unpacked {
        let is_subnormal = terms.is_zero(a.biased);
        let (leading, exponent) = (terms.not(is_subnormal), number_if(terms, is_subnormal, 1, a.biased));
        Unpacked {
            negative: a.negative,
            is_zero: a.is_zero,
            is_infinite: a.is_infinite,
            exponent: terms.resize(exponent, exponent_width(format), false),
            significand: terms.concat(leading, a.fraction),
        }
    }

    pub fn normal(terms: &mut Terms, format: Format, a: &Fields) -> Unpacked {
        Unpacked::of(terms, format, a).normalise(terms)
    }

    pub fn choose(terms: &mut Terms, condition: Term, a: Unpacked, b: Unpacked) -> Unpacked {
        Unpacked {
            negative: terms.ite(condition, a.negative, b.negative),
            is_zero: terms.ite(condition, a.is_zero, b.is_zero),
            is_infinite: terms.ite(condition, a.is_infinite, b.is_infinite),
            exponent: terms.ite(condition, a.exponent, b.exponent),
            significand: terms.ite(condition, a.significand, b.significand),
        }
    }

    /// Moves the leading one to the top. `is_zero` must be set if there is none.
    pub fn normalise(self, terms: &mut Terms) -> Unpacked {
        let width = terms.width(self.significand);
        let (mut significand, mut distance) = (self.significand, Term::FALSE);
        for stride in strides(width) {
            let top = high(terms, significand, stride);
            let moves = terms.is_zero(top);
            significand = shift_left_if(terms, moves, significand, stride);
            distance = terms.concat(distance, moves);
        }
        // A constant one makes multipliers and dividers smaller.
        significand = match width {
            1 => Term::TRUE,
            _ => {
                let fraction = terms.extract(significand, 0, width - 1);
                terms.concat(Term::TRUE, fraction)
            }
        };
        let distance = terms.resize(distance, terms.width(self.exponent), false);
        Unpacked { exponent: terms.sub(self.exponent, distance), significand, ..self }
    }

    /// Normalises a significand with at most one leading zero.
    pub fn normalise_once(self, terms: &mut Terms) -> Unpacked {
        let top = top_bit(terms, self.significand);
        let (moves, lower) = (terms.not(top), plus(terms, self.exponent, -1));
        let significand = shift_left_if(terms, moves, self.significand, 1);
        Unpacked { exponent: terms.ite(moves, lower, self.exponent), significand, ..self }
    }

    /// Normalises as far as the exponent stays positive, so that a subnormal need not be shifted back.
    pub fn normalise_within_range(mut self, terms: &mut Terms) -> Unpacked {
        for stride in strides(terms.width(self.significand)) {
            let top = high(terms, self.significand, stride);
            let (is_empty, has_room) = (terms.is_zero(top), exceeds(terms, self.exponent, stride.into()));
            let (moves, lower) =
                (terms.and(is_empty, has_room), plus(terms, self.exponent, -i64::from(stride)));
            self.significand = shift_left_if(terms, moves, self.significand, stride);
            self.exponent = terms.ite(moves, lower, self.exponent);
        }
        self
    }

    /// Raises the exponent to 1 if it is less.
    pub fn denormalise(self, terms: &mut Terms, format: Format) -> Unpacked {
        let significand = align_left_sticky(terms, self.significand, format.precision + 2);
        let is_normal = exceeds(terms, self.exponent, 0);
        let (is_tiny, distance) = (terms.not(is_normal), subtracted_from(terms, 1, self.exponent));
        let distance = number_if(terms, is_normal, 0, distance);
        let significand = shift_right_sticky(terms, significand, distance);
        Unpacked { exponent: number_if(terms, is_tiny, 1, self.exponent), significand, ..self }
    }

    /// Rounds. The exponent must be positive, and 1 if a number other than zero has leading zeros.
    pub fn pack(self, terms: &mut Terms, target: Target) -> Term {
        let format = target.format;
        let significand = align_left_sticky(terms, self.significand, format.precision + 2);
        let (leading, fraction) =
            (top_bit(terms, significand), terms.extract(significand, 2, format.fraction_bits()));
        let (is_subnormal, biased) = (terms.not(leading), terms.extract(self.exponent, 0, format.exponent));
        let biased = number_if(terms, is_subnormal, 0, biased);
        let mut magnitude = terms.concat(biased, fraction);
        if terms.width(self.significand) > format.precision {
            let [sticky, guard, odd] = [0, 1, 2].map(|at| terms.extract(significand, at, 1));
            let rounds_up = target.rounds_away(terms, Cut { odd, guard, sticky }, self.negative);
            // A carry out of the fraction raises the exponent, up to that of infinity.
            magnitude = plus_bit(terms, magnitude, rounds_up);
        }
        let overflows = exceeds(terms, self.exponent, 2 * format.bias());
        let infinity = Word::ones(format.exponent).concat(&Word::zero(format.fraction_bits()));
        let greatest = terms.constant(infinity.sub(&Word::one(infinity.width())));
        let far = Cut { odd: Term::TRUE, guard: Term::TRUE, sticky: Term::TRUE };
        let (infinity, goes_on) = (terms.constant(infinity), target.rounds_away(terms, far, self.negative));
        let (is_beyond, goes_on) =
            (terms.or(self.is_infinite, overflows), terms.or(self.is_infinite, goes_on));
        let end = terms.ite(goes_on, infinity, greatest);
        magnitude = terms.ite(is_beyond, end, magnitude);
        magnitude = number_if(terms, self.is_zero, 0, magnitude);
        encode(terms, format, self.negative, magnitude)
    }
}
