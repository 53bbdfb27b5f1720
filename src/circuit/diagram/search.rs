//! Diagrams as engines. Each gives values of the inputs that make the goal true, if there are any.

use super::bed::Bed;
use super::{Bdd, order};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::schedule::{Goal, MILLISECOND, Method, Pace, Row, Scheduler, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use rustc_hash::FxHashSet;

type Search = Result<Verdict<Vec<bool>>, Stop>;

/// An attempt starts afresh, so turns grow fourfold: all earlier ones then cost a third of the last.
const PACE: Pace = Pace::new(2 * MILLISECOND, |turn| 4 * turn);

/// One BDD in one order.
pub fn decide(aig: &Aig, goal: Lit, order: &[usize], budget: &Budget) -> Search {
    let mut bdd = Bdd::new(budget);
    let mut variables = bdd.variables(order)?;
    let root = bdd.convert(aig, &[goal], &mut variables)?[0];
    Ok(bdd.satisfy(root, order))
}

/// The plain conversion to BDDs. Neighbouring inputs form words of the given `widths`; a circuit has none.
pub fn by_bdd(aig: &Aig, goal: Lit, widths: &[u32], budget: &Budget) -> Search {
    any_alternative(aig, goal, |goal| {
        race(order::candidates(aig, &[goal], widths, budget)?, budget, |order, slice| {
            decide(aig, goal, order, slice)
        })
    })
}

/// A Boolean expression diagram, converted by UP_ONE or UP_ALL, whichever is quicker.
pub fn by_bed(aig: &Aig, goal: Lit, widths: &[u32], budget: &Budget) -> Search {
    any_alternative(aig, goal, |goal| {
        let orders = order::candidates(aig, &[goal], widths, budget)?;
        let ways = orders.iter().flat_map(|order| [(order, true), (order, false)]).collect();
        race(ways, budget, |&(order, all_at_once), slice| {
            let (bed, root) = Bed::of_graph(aig, goal, slice)?;
            if all_at_once { bed.up_all(root, order) } else { bed.up_each(root, order) }
        })
    })
}

pub fn by_bedsat(aig: &Aig, goal: Lit, budget: &Budget) -> Search {
    any_alternative(aig, goal, |goal| {
        let (bed, root) = Bed::of_graph(aig, goal, budget)?;
        bed.split(root, aig.input_count())
    })
}

/// Tries each way with more and more work, until one succeeds or all have given up.
pub fn race<Way, Built>(
    ways: Vec<Way>,
    budget: &Budget,
    mut attempt: impl FnMut(&Way, &Budget) -> Result<Built, Stop>,
) -> Result<Built, Stop> {
    let mut built = None;
    let mut race = Race(&mut |way, slice| attempt(&ways[way], slice).map(|result| built = Some(result)));
    let rows = (0..ways.len()).map(|way| Row::new(Engine::Bdd, Attempt(way), |_, turn| turn)).collect();
    Scheduler::new(PACE, rows).run(&mut race, budget)?;
    built.ok_or(Stop::Work)
}

/// Tries the way with this index.
struct Race<'a>(&'a mut dyn FnMut(usize, &Budget) -> Result<(), Stop>);

impl Goal for Race<'_> {
    type Witness = ();
}

struct Attempt(usize);

impl Method<Race<'_>> for Attempt {
    fn take_turn(&mut self, race: &mut Race, turn: &mut Turn) -> Result<Verdict<()>, Stop> {
        let slice = turn.slice();
        match race.0(self.0, &slice) {
            // The diagram has too many nodes.
            Err(Stop::Work) if slice.work_left() > 0 => Ok(Verdict::DOES_NOT_APPLY),
            result => result.map(Verdict::Witness),
        }
    }
}

/// Searches each part of a disjunction alone, so that each output of a miter has its own order.
fn any_alternative(aig: &Aig, goal: Lit, mut search: impl FnMut(Lit) -> Search) -> Search {
    let (mut waiting, mut seen, mut alternatives) = (vec![goal], FxHashSet::default(), Vec::new());
    while let Some(lit) = waiting.pop() {
        match aig.operands(lit.node()) {
            _ if !seen.insert(lit) => {}
            Some(operands) if lit.is_negated() && !is_exclusive_or(aig, operands) => {
                waiting.extend(operands.map(|operand| !operand))
            }
            _ => alternatives.push(lit),
        }
    }
    alternatives.sort_unstable();
    let mut result = Ok(Verdict::PROVED);
    for alternative in alternatives {
        match search(alternative) {
            Ok(Verdict::Proved(_)) => {}
            Err(Stop::Work) => result = Err(Stop::Work),
            found => return found,
        }
    }
    result
}

fn is_exclusive_or(aig: &Aig, operands: [Lit; 2]) -> bool {
    let [left, right] = operands.map(|operand| aig.operands(operand.node()));
    left.is_some() && left.map(|pair| pair.map(Lit::node)) == right.map(|pair| pair.map(Lit::node))
}
