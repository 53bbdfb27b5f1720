//! The states that a machine reaches, breadth first, as diagrams. The depth is the width.

use super::serial::{Machine, Register};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Lit, Node};
use crate::circuit::diagram::{Bdd, Edge};
use crate::solve::Verdict;

/// The relation of one step is kept in several parts where joining them takes more.
const MAX_NODES_OF_A_JOIN: usize = 200;

/// The least width from `first` up at which the machine accepts some words.
pub fn least_accepted(machine: &Machine, first: u32, budget: &Budget) -> Result<Verdict<u32>, Stop> {
    let (aig, registers) = (&machine.aig, relevant(machine));
    let mut bdd = Bdd::new(budget);
    // An input has the level twice its position, and a register's next value the one below.
    let mut given =
        (0..aig.input_count()).map(|position| bdd.variable(2 * position)).collect::<Result<Vec<_>, _>>()?;
    given[0] = Edge::TRUE;
    let accepts = bdd.convert(aig, &[machine.accepts], &mut given)?[0];
    given[0] = Edge::FALSE;
    given.push(accepts);
    let nexts =
        bdd.convert(aig, &registers.iter().map(|register| register.next).collect::<Vec<_>>(), &mut given)?;

    let (mut start, mut step) = (Edge::TRUE, vec![Edge::TRUE]);
    for (register, next) in registers.iter().zip(nexts).rev() {
        let stored = bdd.variable(2 * register.position + 1)?;
        let part = bdd.ite(stored, next, !next)?;
        let before = bdd.stored();
        let joined = bdd.and(part, step[step.len() - 1])?;
        if bdd.stored() - before > MAX_NODES_OF_A_JOIN {
            step.push(Edge::TRUE);
        }
        let last = step.len() - 1;
        step[last] = if step[last] == Edge::TRUE { part } else { joined };
        if !register.is_guess {
            start = bdd.and(start, !given[register.position])?;
        }
    }
    let (mut accepts, mut frontier, mut seen) = (given[aig.input_count()], start, Edge::FALSE);
    for width in 1.. {
        // A state that is met below the first width may lead to a witness when it is met again.
        if width >= first {
            frontier = bdd.and(frontier, !seen)?;
            seen = bdd.or(seen, frontier)?;
            if bdd.and(frontier, accepts)? != Edge::FALSE {
                return Ok(Verdict::Witness(width));
            }
        }
        if frontier == Edge::FALSE {
            break;
        }
        let moves = step.iter().rev().try_fold(frontier, |moves, &part| bdd.and(moves, part))?;
        frontier = bdd.project(moves, |level| (level % 2 == 1).then(|| level - 1))?;

        budget.spend(10 * bdd.stored() as u64)?;
        step.extend([accepts, frontier, seen]);
        bdd.keep_only(&mut step);
        [seen, frontier, accepts] = [(); 3].map(|()| step.pop().unwrap_or_default());
    }
    Ok(Verdict::PROVED)
}

/// The registers that acceptance depends on, in order.
fn relevant(machine: &Machine) -> Vec<&Register> {
    let aig = &machine.aig;
    let (mut reached, mut waiting): (_, Vec<Lit>) = (vec![false; aig.len()], vec![machine.accepts]);
    while let Some(lit) = waiting.pop() {
        match aig.node(lit.node()) {
            _ if std::mem::replace(&mut reached[lit.node()], true) => {}
            Node::False => {}
            Node::And(left, right) => waiting.extend([left, right]),
            Node::Input(position) => {
                let found = machine.registers.binary_search_by_key(&position, |register| register.position);
                waiting.extend(found.map(|at| machine.registers[at].next));
            }
        }
    }
    machine.registers.iter().filter(|register| reached[aig.inputs()[register.position].node()]).collect()
}
