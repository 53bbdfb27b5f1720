//! IC3 (Bradley), in the form of Eén, Mishchenko and Brayton: property-directed reachability.

use super::frames::{Cube, Frames, negated};
use super::goal::{Found, Goal};
use super::invariant::Invariant;
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::machine::model::Step;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// States that lead to a bad step, and so must be ruled out.
struct Obligation {
    cube: Cube,
    /// Its free inputs lead from each of them to the successor.
    step: Step,
    successor: Option<usize>,
}

pub struct Pdr {
    frames: Frames,
    obligations: Vec<Obligation>,
    /// Levels and obligations, the earliest level and the newest obligation first.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    /// The next level whose cubes are to be pushed on, while that is under way.
    pushing: Option<usize>,
    /// By node, in how many blocked cubes it has been.
    uses: Vec<u32>,
}

impl Method<Goal> for Option<Pdr> {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let (pdr, slice) = (self.get_or_insert_with(|| Pdr::new(&goal.plain)), turn.slice());
        loop {
            // A move that is cut off is lost, so the last may run past the turn.
            slice.spend(200)?;
            if let Some(found) = pdr.advance(&goal.plain, &turn.slice())? {
                return Ok(Verdict::Witness(found));
            }
        }
    }
}

impl Pdr {
    fn new(safety: &Safety) -> Pdr {
        let (obligations, queue, pushing) = Default::default();
        Pdr {
            frames: Frames::new(safety),
            obligations,
            queue,
            pushing,
            uses: vec![0; safety.machine.aig.len()],
        }
    }

    fn advance(&mut self, safety: &Safety, budget: &Budget) -> Result<Option<Found>, Stop> {
        let last = self.frames.last();
        if let Some(level) = self.pushing {
            return self.push_on(level, budget);
        } else if let Some(&(Reverse(level), index)) = self.queue.peek() {
            if self.frames.meets_resets(&self.obligations[index].cube) {
                return Ok(Some(self.run_from(index, safety)));
            }
            self.discharge(level, index, budget)?;
        } else if self.frames.allows(last, safety.bad, budget)? {
            self.obligations.clear();
            self.oblige(last, &[safety.bad], None, budget)?;
        } else {
            self.frames.extend();
            self.pushing = (last > 0).then_some(1);
        }
        Ok(None)
    }

    /// Of the step just found in this frame.
    fn oblige(
        &mut self,
        level: usize,
        edges: &[Lit],
        successor: Option<usize>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (step, cube) = self.frames.lift(level, edges, budget)?;
        self.queue.push((Reverse(level), self.obligations.len()));
        self.obligations.push(Obligation { cube, step, successor });
        Ok(())
    }

    /// Rules the first obligation out at its level, or finds a predecessor of it.
    fn discharge(&mut self, mut level: usize, index: usize, budget: &Budget) -> Result<(), Stop> {
        let cube = self.obligations[index].cube.clone();
        budget.spend(10 * self.frames.blocked.iter().map(Vec::len).sum::<usize>() as u64)?;
        if !self.frames.is_blocked(&cube, level) {
            let Some(part) = self.frames.unreachable_part(level - 1, &cube, budget)? else {
                let edges: Vec<Lit> = cube.iter().map(|&edge| self.frames.next(edge)).collect();
                return self.oblige(level - 1, &edges, Some(index), budget);
            };
            let mut part = self.generalise(part, level, budget)?;
            while level < self.frames.last()
                && let Some(smaller) = self.frames.unreachable_part(level, &part, budget)?
            {
                (part, level) = (smaller, level + 1);
            }
            part.iter().for_each(|edge| self.uses[edge.node()] += 1);
            self.frames.block(part, 1, level);
        }
        self.queue.pop();
        // Trying it again further on finds runs that are longer than there are frames.
        if level < self.frames.last() {
            self.queue.push((Reverse(level + 1), index));
        }
        Ok(())
    }

    /// Drops each edge that the cube can do without, the least used first.
    fn generalise(&mut self, mut cube: Cube, level: usize, budget: &Budget) -> Result<Cube, Stop> {
        let mut edges = cube.clone();
        edges.sort_by_key(|edge| self.uses[edge.node()]);
        for dropped in edges {
            let rest: Cube = cube.iter().copied().filter(|&edge| edge != dropped).collect();
            if rest.len() < cube.len() && !self.frames.meets_resets(&rest) {
                cube = self.frames.unreachable_part(level - 1, &rest, budget)?.unwrap_or(cube);
            }
        }
        Ok(cube)
    }

    /// Moves on the cubes of a level that stay out of reach. If none is left, the frame is an invariant.
    fn push_on(&mut self, level: usize, budget: &Budget) -> Result<Option<Found>, Stop> {
        for cube in self.frames.blocked[level].clone() {
            if self.frames.blocked[level].contains(&cube)
                && let Some(part) = self.frames.unreachable_part(level, &cube, budget)?
            {
                let from = if part == cube { level + 1 } else { 1 };
                self.frames.block(part, from, level + 1);
            }
        }
        self.pushing = Some(level + 1).filter(|&next| next < self.frames.last());
        let clauses = self.frames.blocked[level..].iter().flatten().map(|cube| negated(cube));
        let is_fixed = self.frames.blocked[level].is_empty();
        Ok(is_fixed.then(|| Found::Invariant(Invariant { clauses: clauses.collect(), depth: 1 })))
    }

    fn run_from(&self, first: usize, Safety { machine, .. }: &Safety) -> Found {
        let chain = std::iter::successors(Some(first), |&index| self.obligations[index].successor);
        let mut steps: Vec<Step> = chain.map(|index| self.obligations[index].step.clone()).collect();
        for &edge in &self.obligations[first].cube {
            steps[0][machine.position(edge)] = !edge.is_negated();
        }
        Found::Steps(steps)
    }
}
