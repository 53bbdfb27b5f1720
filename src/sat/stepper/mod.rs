//! A solver that is written to be watched: CDCL and DPLL as textbooks give them, with every step recorded.
//!
//! It scans all clauses for each step, and has no restarts and no scores, so a student can foresee what it does.

mod analyse;
#[cfg(test)]
mod tests;
mod trail;

pub use trail::{Clause, Step};

use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use trail::{Cause, Run};

/// The steps, and the given clauses followed by every resolvent.
pub struct Stepped {
    pub steps: Vec<Step>,
    pub clauses: Vec<Clause>,
}

/// It ends in [`Step::Satisfied`] or [`Step::Refuted`], unless that takes more than about `most` steps.
///
/// The first decisions are the `wanted` ones, but for those whose variable has a value by then. Each later one sets
/// to true the lowest open variable of a clause that is not yet true.
pub fn run(cnf: &Cnf, learns: bool, wanted: &[Lit], most: usize) -> Stepped {
    let mut run = Run::new(cnf);
    let mut wanted = wanted.iter().copied().filter(|lit| (1..=cnf.variable_count()).contains(&lit.node()));
    while run.steps.len() < most {
        if let Some(clause) = run.find(|open| open.is_empty()) {
            run.steps.push(Step::Conflict { clause });
            let refutation = if learns { run.learn(clause) } else { run.backtrack(clause) };
            if let Some(clause) = refutation {
                run.steps.push(Step::Refuted { clause });
                break;
            }
        } else if let Some(clause) = run.find(|open| open.len() == 1) {
            let literal = run.open_literals(clause).expect("the clause is unit")[0];
            run.assign(literal, Cause::Clause(clause));
            run.steps.push(Step::Propagate { literal, clause });
        } else if let Some(lowest) = run.lowest_open_variable() {
            let literal = wanted.find(|&lit| run.value(lit).is_none()).unwrap_or(lowest);
            run.assign(literal, Cause::Decision);
            run.steps.push(Step::Decide { literal });
        } else {
            run.steps.push(Step::Satisfied);
            break;
        }
    }
    Stepped { steps: run.steps, clauses: run.clauses }
}
