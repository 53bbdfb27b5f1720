//! Branch and prune: halves a variable's range and propagates, small magnitudes first.
//! A product fixes one factor from the other, so it searches one dimension fewer than enumeration does.

use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::Word;
use crate::solve::Verdict;
use crate::solve::goal::WordGoal;
use crate::term::rewrite::range::{Network, Range};
use crate::term::{Assignment, Term, Terms};

const WORK_PER_REVISION: u64 = 45;
/// Each level of the search keeps all ranges, which bounds the size of the goal.
const MAX_RANGES: usize = 1 << 20;

pub struct Intervals {
    network: Network,
    goal: Term,
    size: usize,
    /// The ranges before each open case, one after another.
    saved: Vec<Range>,
    /// For each open case, the position to narrow and its range.
    cases: Vec<(usize, Range)>,
}

impl Method<WordGoal<'_>> for Intervals {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        self.run(goal.terms, &turn.slice())
    }
}

impl Intervals {
    pub fn new(terms: &Terms, goal: Term) -> Option<Intervals> {
        let cone = terms.cone(&[goal]);
        let bits: usize = cone
            .iter()
            .filter(|term| terms.variables().binary_search(term).is_ok())
            .map(|&term| terms.width(term) as usize)
            .sum();
        if cone.iter().any(|&term| terms.width(term) > 64) || bits * cone.len() > MAX_RANGES {
            return None;
        }
        let (mut network, mut saved) = Network::new(&mut terms.clone(), goal);
        let cases = network.start(&mut saved).map(|()| (0, saved[0])).into_iter().collect();
        Some(Intervals { network, goal, size: saved.len(), saved, cases })
    }

    fn run(&mut self, terms: &Terms, budget: &Budget) -> Result<Verdict, Stop> {
        loop {
            budget.spend(
                std::mem::take(&mut self.network.revisions) * WORK_PER_REVISION + 3 * self.size as u64,
            )?;
            let Some((at, range)) = self.cases.pop() else { return Ok(Verdict::PROVED) };
            let start = self.cases.len() * self.size;
            self.saved.truncate(start + self.size);
            let ranges = &mut self.saved[start..];
            if self.network.restrict(ranges, at, range).is_none() {
                continue;
            }
            let open =
                self.network.variables.iter().map(|&(_, at)| at).filter(|&at| ranges[at].value().is_none());
            if let Some(widest) = open.rev().max_by_key(|&at| spread(ranges[at]).ilog2()) {
                let [near, far] = halves(ranges[widest]);
                self.cases.extend([(widest, far), (widest, near)]);
                self.saved.extend_from_within(start..);
                continue;
            }
            let mut witness = Assignment::default();
            for &(variable, at) in &self.network.variables {
                witness.set(variable, Word::new(ranges[at].width, ranges[at].low));
            }
            if terms.holds(self.goal, &witness) {
                return Ok(Verdict::Witness(witness));
            }
        }
    }
}

fn spread(range: Range) -> u64 {
    (range.high - range.low).min(range.max.abs_diff(range.min))
}

/// The half nearer to zero, and the other.
fn halves(range: Range) -> [Range; 2] {
    let (min, max) = range.bounds(true);
    let middle = if min < 0 && max >= 0 { -1 } else { (min + max) >> 1 };
    let [lower, upper] = [(min, middle), (middle + 1, max)].map(|bounds| range.within(true, bounds));
    if min < 0 { [upper, lower] } else { [lower, upper] }
}
