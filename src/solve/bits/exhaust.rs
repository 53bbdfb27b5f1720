//! Trying every assignment. The inputs that reach most gates are fixed one at a time, which shrinks
//! the graph or closes the case outright; once few are left, all their values are simulated.

use super::cofactor::Cofactor;
use super::goal::GraphGoal;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::sort;
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::simulate::patterns::counting;
use crate::circuit::simulate::program::{BLOCK_INPUTS, Block, Program};
use fastrand::Rng;

/// Simulating all values of this many inputs costs less than preparing anything cleverer.
const FEW_INPUTS: usize = 16;
/// An input with this many times the readers of the most influential one is split on first.
const STEERING_READERS: u32 = 4;
/// With this many inputs left, simulating costs a few times more than simplifying once more.
const LEAF_INPUTS: usize = 18;
/// The open cases may hold this many nodes in all.
const MAX_OPEN_NODES: usize = 4_000_000;

pub fn has_few_inputs(case: &Cofactor) -> bool {
    case.aig.support(&[case.goal]).len() <= FEW_INPUTS
}

pub struct Exhaustion {
    exhaust: Option<Exhaust>,
    /// The work for a turn, from the turn's length and the number of such turns that the rest is expected to take.
    share: fn(u64, f64) -> u64,
    /// With fewer turns left than this, it goes on without waiting for the next round.
    turns_to_finish: u32,
}

impl Exhaustion {
    pub fn new(share: fn(u64, f64) -> u64, turns_to_finish: u32) -> Exhaustion {
        Exhaustion { exhaust: None, share, turns_to_finish }
    }
}

impl Method<GraphGoal> for Exhaustion {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        let exhaust = match &mut self.exhaust {
            Some(started) if graph.exhaust_work_left.is_some() => started,
            stale => stale.insert(Exhaust::new(&graph.case.aig, graph.case.goal, turn.budget)?),
        };
        let mut share = (self.share)(turn.length, exhaust.work_left / turn.length as f64);
        // The estimate may be too low, so finishing has a bound.
        for _ in 0..2 * self.turns_to_finish {
            let result = exhaust.run(&turn.budget.slice(share));
            graph.exhaust_work_left = Some(exhaust.work_left);
            if result != Err(Stop::Work)
                || exhaust.work_left / turn.length as f64 >= self.turns_to_finish.into()
            {
                return result;
            }
            turn.budget.spend(0)?;
            share = turn.length;
        }
        Ok(Verdict::OUT_OF_WORK)
    }
}

/// A case that was split on one input.
struct Split {
    case: Cofactor,
    /// The half that is still to be searched.
    other_half: (usize, bool),
    work_before: u64,
}

/// A case that is being simulated.
struct Leaf {
    fixed: Vec<Option<bool>>,
    program: Program,
    /// The program's inputs that count through the blocks, the fastest first.
    counter: Vec<usize>,
    blocks_done: u64,
    work_before: u64,
}

pub struct Exhaust {
    /// Positions of inputs, the most influential first.
    order: Vec<usize>,
    next: Option<Cofactor>,
    splits: Vec<Split>,
    leaf: Option<Leaf>,
    random: Rng,
    work: u64,
    /// An estimate. It is infinite until the first case is simulated or closed.
    work_left: f64,
    gave_up: bool,
}

impl Exhaust {
    pub fn new(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Exhaust, Stop> {
        let mut case = Cofactor { aig: aig.clone(), goal, fixed: vec![None; aig.input_count()] };
        let (mut order, mut work) = (aig.support(&[goal]), 0);
        if order.len() > FEW_INPUTS {
            case = case.restrict(None, &mut work, budget)?;
            order = by_influence(&case.aig, case.goal, budget)?;
        }
        Ok(Exhaust {
            order,
            next: Some(case),
            splits: Vec::new(),
            leaf: None,
            random: Rng::with_seed(1),
            work,
            work_left: f64::INFINITY,
            gave_up: false,
        })
    }

    /// Takes each open half to cost as much as its twin (Knuth), given what the present case still needs.
    fn estimate(&mut self, mut left: f64) {
        for split in self.splits.iter().rev() {
            left = 2.0 * left + (self.work - split.work_before) as f64;
        }
        self.work_left = left;
    }

    /// Searches on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        while !self.gave_up {
            let before = self.work;
            match self.step(budget)? {
                Verdict::Unknown(_) => budget.spend(self.work - before)?,
                verdict => return Ok(verdict),
            }
        }
        Err(Stop::Work)
    }

    fn step(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        if let Some(leaf) = &mut self.leaf {
            if let Some(pattern) = leaf.program.run() {
                let mut inputs = with_zeros(&leaf.fixed);
                leaf.program.read_pattern(pattern, &mut inputs);
                return Ok(Verdict::Witness(inputs));
            }
            self.work += leaf.program.take_work();
            leaf.blocks_done += 1;
            // A Gray code: one input changes from each block to the next.
            match leaf.counter.get(leaf.blocks_done.trailing_zeros() as usize) {
                Some(&input) => leaf.program.inputs_mut()[input].0.iter_mut().for_each(|word| *word = !*word),
                None => self.leaf = None,
            }
            if let Some(leaf) = self.leaf.as_ref().filter(|leaf| leaf.blocks_done.is_power_of_two()) {
                let blocks_left = (1 << leaf.counter.len()) - leaf.blocks_done;
                self.estimate(((self.work - leaf.work_before) / leaf.blocks_done * blocks_left) as f64);
            }
        } else if let Some(case) = self.next.take() {
            match case.goal.as_constant() {
                Some(true) => return Ok(Verdict::Witness(with_zeros(&case.fixed))),
                Some(false) => self.estimate(0.0),
                None => self
                    .open(case, budget)
                    .inspect_err(|_| (self.gave_up, self.work_left) = (true, f64::INFINITY))?,
            }
        } else if let Some(split) = self.splits.last() {
            self.next = Some(split.case.restrict(Some(split.other_half), &mut self.work, budget)?);
            // Only now, or a stop would lose that half and a resumed search would prove too much.
            self.splits.pop();
        } else {
            return Ok(Verdict::PROVED);
        }
        Ok(Verdict::OUT_OF_WORK)
    }

    fn open(&mut self, case: Cofactor, budget: &Budget) -> Result<(), Stop> {
        let work_before = self.work;
        let references = case.aig.references(&[case.goal]);
        let is_free = |position: &usize| references[case.aig.inputs()[*position].node()] > 0;
        let free: Vec<usize> = self.order.iter().copied().filter(is_free).collect();
        if free.len() > LEAF_INPUTS {
            if self.splits.len() * case.aig.len() > MAX_OPEN_NODES {
                return Err(Stop::Work);
            }
            let readers = |position: usize| references[case.aig.inputs()[position].node()];
            let most_read = free.iter().copied().rev().max_by_key(|&position| readers(position));
            let input = most_read
                .filter(|&input| readers(input) > STEERING_READERS * readers(free[0]))
                .unwrap_or(free[0]);
            // A random half first, since the estimate would be too low if zeros always led.
            let value = self.random.bool();
            self.next = Some(case.restrict(Some((input, value)), &mut self.work, budget)?);
            self.splits.push(Split { case, other_half: (input, !value), work_before });
            return Ok(());
        }
        let mut program = Program::compile(&case.aig, case.goal, budget)?;
        let mut inputs: Vec<usize> =
            free.iter().rev().filter_map(|at| program.support.binary_search(at).ok()).collect();
        let counter = inputs.split_off(inputs.len().min(BLOCK_INPUTS));
        for (bit, input) in inputs.into_iter().enumerate() {
            program.inputs_mut()[input] = Block(counting(bit));
        }
        self.work += program.take_work();
        self.leaf =
            Some(Leaf { fixed: case.fixed, program, counter, blocks_done: 0, work_before: self.work });
        Ok(())
    }
}

fn with_zeros(fixed: &[Option<bool>]) -> Vec<bool> {
    fixed.iter().map(|value| value.unwrap_or(false)).collect()
}

/// The support, sorted by how many gates each input reaches. A sample of 256 gates stands for all.
fn by_influence(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Vec<usize>, Stop> {
    let gates: Vec<_> = aig.gates(&[goal]).collect();
    let mut reached = vec![[0u64; 4]; aig.len()];
    for (index, &(gate, operands)) in gates.iter().enumerate().rev() {
        budget.tick()?;
        let sample = |index: usize| index * 256 / gates.len();
        if index == 0 || sample(index) != sample(index - 1) {
            reached[gate][sample(index) / 64] |= 1 << (sample(index) % 64);
        }
        for operand in operands {
            reached[operand.node()] =
                std::array::from_fn(|word| reached[operand.node()][word] | reached[gate][word]);
        }
    }
    let references = aig.references(&[goal]);
    let mut support = aig.support(&[goal]);
    let reach = |input: &Lit| reached[input.node()].iter().map(|word| word.count_ones()).sum::<u32>();
    let weights: Vec<_> = aig.inputs().iter().map(|input| (reach(input), references[input.node()])).collect();
    sort::by_key(&mut support, |&position| std::cmp::Reverse(weights[position]));
    Ok(support)
}
