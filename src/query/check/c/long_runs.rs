//! Runs the interpreter far beyond the bound, on inputs that the program's constants suggest.
//!
//! It needs no cut, so it also finds deep faults in recursions and in what loops do to memory.

use super::search::{Checked, Lower, unless_too_hard};
use crate::base::limits::Budget;
use crate::base::options::Engine;
use crate::base::sort;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::{Expr, ExprKind};
use crate::exec::symbolic::Input;
use crate::query::formula::{Formula, Replay, undecided};
use crate::solve::{Solved, Verdict};

const MAX_CONSTANTS: usize = 6;
const MAX_ROUNDS: u64 = 2_000_000;
/// So many inputs are also given the value one at a time.
const MAX_SINGLE_INPUTS: usize = 3;
const LONG: u64 = 1000;

/// The run on these values, if it is a witness.
pub fn witness(formula: &Formula, values: &[Word], budget: &Budget) -> Option<Replay> {
    let replay = formula
        .replay(values, budget)
        .ok()
        .filter(|replay| formula.is_witness(replay.outcome(), formula.mode()))?;
    undecided::unmodelled(formula, &replay, budget).ok()?.is_none().then_some(replay)
}

pub fn checked(formula: Formula, replay: Replay) -> Checked {
    let last_search = Solved::by(Engine::Simulate, Verdict::Witness(formula.assignment(&replay.values)));
    Checked::new(formula, Verdict::Witness(Box::new(replay)), last_search)
}

pub fn search<'a>(
    formula: &Formula<'a>,
    lower: Lower<'_, 'a>,
    budget: &Budget,
) -> Result<Option<Checked<'a>>, Error> {
    let constant = |expr: &Expr| if let ExprKind::Constant(word) = &expr.kind { word.to_u64() } else { None };
    let is_deep = |value: &u64| (formula.bounds.unroll.into()..MAX_ROUNDS).contains(value);
    let mut constants: Vec<u64> =
        formula.program.exprs.iter().filter_map(constant).chain([LONG]).filter(is_deep).collect();
    sort::ascending(&mut constants);
    constants.dedup();
    let singles = formula.inputs.len().min(MAX_SINGLE_INPUTS);
    for value in constants
        .into_iter()
        .take(MAX_CONSTANTS)
        .flat_map(|constant| [constant.saturating_sub(1), constant, constant + 1, constant + 2, 2 * constant])
    {
        for chosen in
            [None].into_iter().chain((0..singles).map(Some).filter(|_| singles > 1)).filter(|_| singles > 0)
        {
            let own = |(at, input): (usize, &Input)| match formula.terms.width(input.variable) {
                1 => Word::zero(1),
                bits => Word::new(bits, if chosen.is_none_or(|chosen| chosen == at) { value } else { 1 }),
            };
            let values: Vec<Word> = formula.inputs.iter().enumerate().map(own).collect();
            if budget.spend(20 * formula.terms.len() as u64).is_err() {
                return Ok(None);
            } else if let Some(replay) = witness(formula, &values, &budget.slice(budget.work_left() / 2)) {
                return Ok(unless_too_hard(lower(formula.bounds))?.map(|formula| checked(formula, replay)));
            }
        }
    }
    Ok(None)
}
