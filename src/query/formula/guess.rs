//! Formulas in which a call, such as `sin(x)`, may have more values than the real function has.

use super::{Formula, Replay, undecided};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::c::{Builtin, ExprId, ExprKind};

const WORK: u64 = 300_000_000;
/// So many inputs are varied one by one.
const MOST_INPUTS: usize = 16;
const FRACTIONS: [&str; 12] =
    ["0.5", "0.1", "0.9", "0.25", "0.75", "1.5", "2.5", "1e-3", "1e-30", "1e30", "1e100", "1e300"];

impl Formula<'_> {
    /// Names the first such call, if there is one.
    pub fn guess(&self) -> Option<Error> {
        let is_guessed =
            |&call: &ExprId| matches!(self.program[call].kind, ExprKind::Builtin(Builtin::Guessed(_), _));
        let span = self.program[self.inputs.iter().filter_map(|input| input.read_by).find(is_guessed)?].span;
        let call = undecided::name(self, span);
        let message =
            format!("the answer may depend on the exact result of {call}, of which only a range is known");
        Some(Error::of_kind(ErrorKind::Work, message))
    }

    /// Looks near values that are a witness only by a guess, for some that are one with the real functions.
    pub fn witness_near(&self, values: &[Word], budget: &Budget) -> Option<Replay> {
        Feature::Memory.require().ok()?;
        self.guess().filter(|_| self.config.question.exclude.is_empty())?;
        let (budget, read) = (budget.slice(WORK), self.replay(values, budget).ok()?.read);
        let varied: Vec<usize> = (0..values.len()).filter(|&at| read[at]).take(MOST_INPUTS).collect();
        let integers = (1..=10).chain((4..63).flat_map(|bits| [3 << (bits - 2), (1i64 << bits) - 1]));
        let texts =
            FRACTIONS.map(String::from).into_iter().chain(integers.map(|integer| integer.to_string()));
        for text in texts.flat_map(|text| [format!("-{text}"), text].into_iter().rev()) {
            for changed in varied.chunks(1).chain((varied.len() > 1).then_some(&varied[..])) {
                let mut tried = values.to_vec();
                for &at in changed {
                    let integer = || Some(Word::from_i64(values[at].width(), text.parse().ok()?));
                    let format =
                        self.inputs[at].ty.format().filter(|format| format.bits() == values[at].width());
                    tried[at] = format
                        .map_or_else(integer, |format| format.parse(&text))
                        .unwrap_or(values[at].clone());
                }
                budget.spend(self.terms.len() as u64 * 20).ok()?;
                let replay = self.replay(&tried, &budget).ok()?;
                if self.is_witness(replay.outcome(), self.mode())
                    && undecided::unmodelled(self, &replay, &budget).ok()?.is_none()
                {
                    return Some(replay);
                }
            }
        }
        None
    }
}
