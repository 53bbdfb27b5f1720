//! The inputs that are counted. Assumptions such as `0 <= x && x <= 9` settle most of their bits, which are left out.

use crate::base::limits::Budget;
use crate::base::schedule::MILLISECOND;
use crate::base::word::Word;
use crate::query::problem::Words;
use crate::solve::Verdict;
use crate::term::Term;
use rustc_hash::FxHashMap;

const WORK_TO_NARROW: u64 = 200 * MILLISECOND;

pub struct Space {
    pub variables: Vec<Term>,
    /// True, false, undefined, and dropped by an assumption.
    pub cases: [Term; 4],
    /// Of all the variables.
    pub bits: usize,
}

impl Space {
    pub fn whole(problem: &Words) -> Space {
        let Words { cases, variables, .. } = problem;
        let cases = [cases.holds, cases.fails, cases.undefined, cases.dropped];
        Space { variables: variables.clone(), cases, bits: problem.input_bits() }
    }

    /// It has each input that the assumptions keep, once.
    pub fn narrowed(problem: &mut Words, budget: &Budget) -> Space {
        let (mut space, budget) = (Space::whole(problem), &budget.slice(WORK_TO_NARROW));
        let (kept, mut widened) = (problem.terms.not(problem.cases.dropped), FxHashMap::default());
        let cone = problem.terms.cone(&[kept]);
        for variable in space.variables.iter_mut().filter(|variable| cone.binary_search(variable).is_ok()) {
            let width = problem.terms.width(*variable);
            let widths =
                [false, true].map(|signed| (needed(problem, kept, *variable, signed, budget), signed));
            let (bits, signed) = widths[0].min(widths[1]);
            if bits < width {
                let narrow = problem.terms.variable(bits);
                widened
                    .insert(std::mem::replace(variable, narrow), problem.terms.resize(narrow, width, signed));
                space.bits -= (width - bits) as usize;
            }
        }
        let cases = problem.terms.substitute(&space.cases, &widened);
        Space { cases: std::array::from_fn(|case| cases[case]), ..space }
    }
}

/// How many bits hold each value that is kept, as far as that can be proved.
fn needed(problem: &mut Words, kept: Term, variable: Term, signed: bool, budget: &Budget) -> u32 {
    let width = problem.terms.width(variable);
    let length = |word: Word| if signed && word.is_negative() { word.not() } else { word }.bit_length();
    let mut bits = 1;
    while bits < width {
        let low = problem.terms.extract(variable, 0, bits);
        let extended = problem.terms.resize(low, width, signed);
        let is_longer = problem.terms.ne(variable, extended);
        let goal = problem.terms.and(kept, is_longer);
        bits = match problem.search(goal, budget) {
            Verdict::Proved(_) => break,
            Verdict::Witness(found) => length(found.get(&problem.terms, variable)) + u32::from(signed),
            Verdict::Unknown(_) => width,
        };
    }
    bits
}
