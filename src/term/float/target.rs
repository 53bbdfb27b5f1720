//! What a result is fitted to: a format, a rounding mode, and a kind of NaN.

use super::bits::{and_not, is};
use crate::base::float::{Format, Rounding};
use crate::term::{Term, Terms};

/// The modes in the order of their numbers.
pub const MODES: [Rounding; 5] =
    [Rounding::NearestEven, Rounding::NearestAway, Rounding::Up, Rounding::Down, Rounding::TowardZero];

#[derive(Clone, Copy)]
pub struct Target {
    pub format: Format,
    /// For each of [`MODES`], whether it is the one.
    modes: [Term; 5],
    /// As in SMT-LIB. Otherwise a NaN has the sign and the payload that x86-64 gives it.
    pub has_one_nan: bool,
}

/// As in C.
impl From<Format> for Target {
    fn from(format: Format) -> Target {
        Target::rounding(format, Rounding::NearestEven)
    }
}

/// The bits around the place at which a number is rounded.
pub struct Cut {
    pub odd: Term,
    pub guard: Term,
    pub sticky: Term,
}

impl Target {
    pub fn rounding(format: Format, rounding: Rounding) -> Target {
        Target { format, modes: MODES.map(|mode| Terms::truth(mode == rounding)), has_one_nan: false }
    }

    /// As in SMT-LIB. `mode` is a position in [`MODES`], of three bits.
    pub fn with_mode(terms: &mut Terms, format: Format, mode: Term) -> Target {
        Target { format, modes: [0, 1, 2, 3, 4].map(|number| is(terms, mode, number)), has_one_nan: true }
    }

    pub fn in_format(self, format: Format) -> Target {
        Target { format, ..self }
    }

    /// Whether a sum that cancels is a negative zero.
    pub(super) fn rounds_down(&self) -> Term {
        self.modes[3]
    }

    pub(super) fn rounds_away(&self, terms: &mut Terms, cut: Cut, negative: Term) -> Term {
        let mut away = Term::FALSE;
        for (mode, applies) in MODES.into_iter().zip(self.modes).filter(|mode| mode.1 != Term::FALSE) {
            let beyond =
                terms.or(cut.sticky, if mode == Rounding::NearestEven { cut.odd } else { cut.guard });
            let then = match mode {
                Rounding::Down => terms.and(beyond, negative),
                Rounding::Up => and_not(terms, beyond, negative),
                Rounding::TowardZero => Term::FALSE,
                Rounding::NearestEven => terms.and(cut.guard, beyond),
                Rounding::NearestAway => cut.guard,
            };
            away = terms.ite(applies, then, away);
        }
        away
    }
}
