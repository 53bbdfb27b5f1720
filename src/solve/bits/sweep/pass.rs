//! One sweep over a graph.

use super::classes::Classes;
use super::prover::Prover;
use super::window::{self, Window};
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::sat::proof::Lemmas;

/// The work of copying one gate.
const COPY_WORK: u64 = 30;
/// Gathering whole cones takes quadratic time, so in a large graph a pair is first tried on a few nodes.
const LARGE_GRAPH: usize = 20_000;
const NEAR_NODES: usize = 40;
const NEAR_EFFORT: u64 = 20_000;

pub enum Swept {
    /// A pattern met on the way makes the goal true.
    Witness(Vec<bool>),
    /// A graph with the same inputs, and a goal with the same function.
    Graph(Aig, Lit),
}

/// A graph with the same inputs in which nodes that are quickly proved equal are one, and the roots in it.
pub fn merge_equal_nodes(aig: &Aig, roots: &[Lit], budget: &Budget) -> Result<(Aig, Vec<Lit>), Stop> {
    const EFFORT: u64 = 400_000;
    let mut sweep =
        Sweep { classes: Classes::new(aig, roots, EFFORT), ..Sweep::new(aig, Lit::FALSE, EFFORT) };
    let Swept::Graph(merged, _) = sweep.run(budget)? else { unreachable!("false has no witness") };
    Ok((merged, roots.iter().map(|root| sweep.current(root.through(&sweep.images))).collect()))
}

/// One pass over the goal's cone.
pub struct Sweep {
    goal: Lit,
    /// The work allowed for one pair.
    effort: u64,
    classes: Classes,
    random_rounds: Option<usize>,
    gates_done: usize,
    copy: Aig,
    /// By node of the original: its edge in the copy.
    images: Vec<Lit>,
    /// By node of the copy: itself, or the edge that it was proved equal to.
    replacements: Vec<Lit>,
    window: Window,
    prover: Prover,
    /// By node of the original: its literal in the formula that a proof is about.
    proof_names: Vec<Lit>,
    /// The pairs proved equal, and those left open for want of effort.
    pub merged: usize,
    pub undecided: usize,
}

impl Sweep {
    pub fn new(aig: &Aig, goal: Lit, effort: u64) -> Sweep {
        Sweep::copying_into(aig.without_gates(), aig, goal, effort)
    }

    /// As [`Sweep::new`], with every step justified by lemmas. Their names come in as those of the
    /// graph's nodes, and end as those of the copy's.
    pub fn with_proof(aig: &Aig, goal: Lit, effort: u64, mut lemmas: Lemmas) -> Sweep {
        // The two-level rules would make gates that have no name in the formula.
        let mut copy = Aig::with_capacity(false, aig.len());
        let proof_names = std::mem::replace(&mut lemmas.names, vec![Lit::FALSE]);
        for input in aig.inputs() {
            copy.input();
            lemmas.names.push(input.through(&proof_names));
        }
        let mut sweep = Sweep { proof_names, ..Sweep::copying_into(copy, aig, goal, effort) };
        sweep.prover.solver.lemmas = Some(lemmas);
        sweep
    }

    fn copying_into(copy: Aig, aig: &Aig, goal: Lit, effort: u64) -> Sweep {
        Sweep {
            goal,
            effort,
            classes: Classes::new(aig, &[goal], effort),
            random_rounds: Some(0),
            gates_done: 0,
            images: aig.input_images(copy.inputs()),
            replacements: (0..copy.len()).map(Lit::of).collect(),
            copy,
            window: Window::default(),
            prover: Prover::default(),
            proof_names: Vec::new(),
            merged: 0,
            undecided: 0,
        }
    }

    pub fn lemmas(&mut self) -> &mut Option<Lemmas> {
        &mut self.prover.solver.lemmas
    }

    /// Sweeps on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Swept, Stop> {
        loop {
            if let Some(round) = self.random_rounds {
                self.random_rounds = self.classes.refine_randomly(round, budget)?.then_some(round + 1);
            } else if let Some(&(gate, operands)) = self.classes.gates.get(self.gates_done) {
                self.sweep_gate(gate, operands, budget)?;
            } else {
                let goal = self.goal.through(&self.images);
                return Ok(Swept::Graph(std::mem::replace(&mut self.copy, Aig::new(false)), goal));
            }
            if let Some(inputs) = self.classes.witness(self.goal) {
                return Ok(Swept::Witness(inputs));
            }
            budget.spend(COPY_WORK + std::mem::take(&mut self.classes.work))?;
        }
    }

    /// Finishes the gate, or else refines its class so that the next call has another candidate.
    fn sweep_gate(&mut self, gate: usize, operands: [Lit; 2], budget: &Budget) -> Result<(), Stop> {
        let mut image = self.copy_gate(gate, operands);
        let candidate = self.classes.candidate(gate).map(|leader| self.current(leader.through(&self.images)));
        if let Some(candidate) = candidate.filter(|&candidate| candidate != image) {
            match self.can_differ(image, candidate, budget)? {
                Verdict::Witness(()) => {
                    return self.classes.refine_near(&self.prover.counterexample(&self.copy), budget);
                }
                Verdict::Proved(_) => {
                    self.merged += 1;
                    let (later, earlier) = (image.max(candidate), image.min(candidate));
                    self.replacements[later.node()] = earlier.negate_if(later.is_negated());
                    image = earlier;
                }
                Verdict::Unknown(_) => self.undecided += 1,
            }
        }
        self.images[gate] = image;
        self.gates_done += 1;
        Ok(())
    }

    fn copy_gate(&mut self, gate: usize, operands: [Lit; 2]) -> Lit {
        let [left, right] = operands.map(|operand| self.current(operand.through(&self.images)));
        let image = self.copy.and(left, right);
        let is_new = image.node() == self.replacements.len();
        if is_new {
            self.replacements.push(image);
        }
        match &mut self.prover.solver.lemmas {
            Some(lemmas) if is_new => lemmas.names.push(self.proof_names[gate]),
            Some(lemmas) => lemmas.equate(self.proof_names[gate], image.through(&lemmas.names)),
            None => {}
        }
        self.current(image)
    }

    fn current(&self, mut edge: Lit) -> Lit {
        while self.replacements[edge.node()].node() != edge.node() {
            edge = edge.through(&self.replacements);
        }
        edge
    }

    /// A witness is a model in which the edges differ. Only the deadline interrupts a pair.
    fn can_differ(&mut self, first: Lit, second: Lit, budget: &Budget) -> Result<Verdict<()>, Stop> {
        if self.lemmas().is_none() {
            self.classes.work += window::WORK;
            if self.window.proves_equal(&self.copy, first, second) {
                return Ok(Verdict::PROVED);
            }
        }
        if self.copy.len() > LARGE_GRAPH {
            let (near, is_whole) = self.ask_solver([first, second], NEAR_NODES, NEAR_EFFORT, budget)?;
            if near.is_proved() || (near == Verdict::Witness(()) && is_whole) {
                return Ok(near);
            }
        }
        Ok(self.ask_solver([first, second], usize::MAX, self.effort, budget)?.0)
    }

    /// Whether the edges can differ within this many nodes below them, and whether those are all.
    fn ask_solver(
        &mut self,
        [first, second]: [Lit; 2],
        nodes: usize,
        effort: u64,
        budget: &Budget,
    ) -> Result<(Verdict<()>, bool), Stop> {
        let before = self.prover.solver.work();
        let is_whole = self.prover.focus_on(&self.copy, &[first, second], nodes);
        let solver = &mut self.prover.solver;
        // Any model assigns the whole cone, so a large cone needs more than the effort alone.
        let setup = solver.work() - before;
        self.classes.work += setup;
        for case in [[first, !second], [!first, second]] {
            solver.assume(&case);
            match solver.search_within(effort + 16 * setup, budget)? {
                Verdict::Proved(_) => solver.add_reserved(&case.map(|lit| !lit)),
                other => return Ok((other, is_whole)),
            }
        }
        Ok((Verdict::PROVED, is_whole))
    }
}
