//! What the four questions mean, for every format. Each is a search for a witness.

use crate::base::options::Mode;
use crate::report::Outcome;

/// Whether a run that ends so is a witness. A run that exits is defined. It is true only if the source has no
/// final value that it could have failed to reach.
pub fn is_witness(outcome: Outcome, mode: Mode, has_value: bool) -> bool {
    let is_defined = matches!(outcome, Outcome::True | Outcome::False | Outcome::Finished);
    let is_true = outcome == Outcome::True || outcome == Outcome::Finished && !has_value;
    match mode {
        Mode::Sat => is_true,
        Mode::Taut => outcome == Outcome::Undefined || is_defined && !is_true,
        Mode::Defined => outcome == Outcome::Undefined,
        Mode::Undefined => is_defined,
    }
}

/// The witnesses of a formula that is true or false for every input: one of four conditions on the input.
pub fn total_witnesses<Condition>(mode: Mode, [holds, fails, always, never]: [Condition; 4]) -> Condition {
    match [Outcome::True, Outcome::False].map(|outcome| is_witness(outcome, mode, true)) {
        [true, false] => holds,
        [false, true] => fails,
        [true, true] => always,
        [false, false] => never,
    }
}
