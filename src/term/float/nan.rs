//! Which NaN an operation gives on x86-64.

use super::bits::{align_left, and_not, number_if};
use super::fields::{self, Fields, encode};
use super::target::Target;
use crate::base::float::Format;
use crate::term::{Term, Terms};

/// A NaN that is the result if its condition holds.
pub struct Nan {
    holds: Term,
    negative: Term,
    fraction: Term,
}

impl Nan {
    /// That of the one operand.
    pub fn of(terms: &mut Terms, a: &Fields) -> Nan {
        Nan { holds: a.is_nan, negative: a.negative, fraction: a.fraction }.default_if(terms, a.is_invalid)
    }

    /// SSE takes the first NaN. x87 takes the one with the larger fraction, and then the positive one.
    pub fn of_either(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> Nan {
        let mut takes_first = a.is_nan;
        if format.explicit_one {
            let [first, second] = [a, b].map(|operand| {
                let positive = terms.not(operand.negative);
                terms.concat(operand.fraction, positive)
            });
            let is_less = terms.ult(first, second);
            let loses = terms.and(b.is_nan, is_less);
            takes_first = and_not(terms, a.is_nan, loses);
        }
        let is_invalid = terms.or(a.is_invalid, b.is_invalid);
        let nan = Nan {
            holds: terms.or(a.is_nan, b.is_nan),
            negative: terms.ite(takes_first, a.negative, b.negative),
            fraction: terms.ite(takes_first, a.fraction, b.fraction),
        };
        nan.default_if(terms, is_invalid)
    }

    fn default_if(self, terms: &mut Terms, condition: Term) -> Nan {
        Nan {
            holds: self.holds,
            negative: terms.or(condition, self.negative),
            fraction: number_if(terms, condition, 0, self.fraction),
        }
    }

    /// Adds the case of an invalid operation on numbers, such as `0 / 0`.
    pub fn or_default(self, terms: &mut Terms, is_invalid: Term) -> Nan {
        let (holds, has_numbers) = (terms.or(self.holds, is_invalid), terms.not(self.holds));
        Nan { holds, ..self.default_if(terms, has_numbers) }
    }

    /// This NaN, made quiet and fitted to a format, or else the number.
    pub fn otherwise(self, terms: &mut Terms, target: Target, number: Term) -> Term {
        let format = target.format;
        if target.has_one_nan {
            let nan = terms.constant(fields::nan(format));
            return terms.ite(self.holds, nan, number);
        }
        let fraction = align_left(terms, self.fraction, format.fraction_bits());
        let payload = terms.extract(fraction, 0, format.fraction_bits() - 1);
        let exponent_and_quiet_bit = terms.number(format.exponent + 1, -1);
        let magnitude = terms.concat(exponent_and_quiet_bit, payload);
        let nan = encode(terms, format, self.negative, magnitude);
        terms.ite(self.holds, nan, number)
    }
}
