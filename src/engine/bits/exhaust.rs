//! Trying every assignment. The inputs that reach most gates are fixed one at a time, which shrinks
//! the graph or closes the case outright; once few are left, all their values are simulated.

use super::Decision;
use super::cofactor::Cofactor;
use super::program::{BLOCK_INPUTS, Block, Program};
use crate::aig::{Aig, Lit};
use crate::limits::{Budget, Stop};
use fastrand::Rng;

/// With this many inputs left, simulating costs a few times more than simplifying once more.
const LEAF_INPUTS: usize = 18;
/// The open cases may hold this many nodes in all.
const MAX_OPEN_NODES: usize = 4_000_000;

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
    gave_up: bool,
}

impl Exhaust {
    pub fn new(aig: &Aig, goal: Lit) -> Exhaust {
        let mut work = 0;
        let whole = Cofactor { aig: aig.clone(), goal, fixed: vec![None; aig.input_count()] };
        let case = whole.restrict(None, &mut work);
        let order = by_influence(&case.aig, case.goal);
        Exhaust {
            order,
            next: Some(case),
            splits: Vec::new(),
            leaf: None,
            random: Rng::with_seed(1),
            work,
            gave_up: false,
        }
    }

    /// An estimate of the work left, which takes each open half to cost as much as its twin (Knuth).
    pub fn work_left(&self) -> f64 {
        let mut left = match (&self.leaf, &self.next) {
            _ if self.gave_up => f64::INFINITY,
            (Some(leaf), _) => {
                let per_block = (self.work - leaf.work_before) as f64 / leaf.blocks_done.max(1) as f64;
                per_block * ((1 << leaf.counter.len()) - leaf.blocks_done) as f64
            }
            (None, Some(case)) if case.goal.as_constant().is_none() => {
                let outer_inputs = case.aig.support(&[case.goal]).len().saturating_sub(BLOCK_INPUTS);
                case.aig.len() as f64 * 2f64.powi(outer_inputs as i32)
            }
            _ => 0.0,
        };
        for split in self.splits.iter().rev() {
            left += left + (self.work - split.work_before) as f64;
        }
        left
    }

    /// Searches on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        while !self.gave_up {
            let before = self.work;
            if let Some(decision) = self.step()? {
                return Ok(decision);
            }
            budget.spend(self.work - before)?;
        }
        Err(Stop::Work)
    }

    fn step(&mut self) -> Result<Option<Decision>, Stop> {
        if let Some(leaf) = &mut self.leaf {
            if let Some(pattern) = leaf.program.run() {
                let mut inputs = with_zeros(&leaf.fixed);
                leaf.program.read_pattern(pattern, &mut inputs);
                return Ok(Some(Decision::Witness(inputs)));
            }
            self.work += leaf.program.take_work();
            leaf.blocks_done += 1;
            // A Gray code: one input changes from each block to the next.
            match leaf.counter.get(leaf.blocks_done.trailing_zeros() as usize) {
                Some(&input) => leaf.program.inputs_mut()[input].0.iter_mut().for_each(|word| *word = !*word),
                None => self.leaf = None,
            }
        } else if let Some(case) = self.next.take() {
            match case.goal.as_constant() {
                Some(true) => return Ok(Some(Decision::Witness(with_zeros(&case.fixed)))),
                Some(false) => {}
                None => self.open(case).inspect_err(|_| self.gave_up = true)?,
            }
        } else if let Some(split) = self.splits.pop() {
            self.next = Some(split.case.restrict(Some(split.other_half), &mut self.work));
        } else {
            return Ok(Some(Decision::Refuted));
        }
        Ok(None)
    }

    fn open(&mut self, case: Cofactor) -> Result<(), Stop> {
        let work_before = self.work;
        let references = case.aig.references(&[case.goal]);
        let is_free = |position: &usize| references[case.aig.inputs()[*position].node()] > 0;
        let free: Vec<usize> = self.order.iter().copied().filter(is_free).collect();
        if free.len() > LEAF_INPUTS {
            if self.splits.len() * case.aig.len() > MAX_OPEN_NODES {
                return Err(Stop::Work);
            }
            // A random half first, since the estimate would be too low if zeros always led.
            let value = self.random.bool();
            self.next = Some(case.restrict(Some((free[0], value)), &mut self.work));
            self.splits.push(Split { case, other_half: (free[0], !value), work_before });
            return Ok(());
        }
        let mut program = Program::compile(&case.aig, case.goal)?;
        let mut inputs: Vec<usize> =
            free.iter().rev().filter_map(|at| program.support.binary_search(at).ok()).collect();
        let counter = inputs.split_off(inputs.len().min(BLOCK_INPUTS));
        for (bit, input) in inputs.into_iter().enumerate() {
            program.inputs_mut()[input] = Block(std::array::from_fn(|word| counting_word(bit, word)));
        }
        self.work += program.take_work();
        self.leaf =
            Some(Leaf { fixed: case.fixed, program, counter, blocks_done: 0, work_before: self.work });
        Ok(())
    }
}

/// One word of the column of a truth table that belongs to input number `bit`.
pub fn counting_word(bit: usize, word: usize) -> u64 {
    match bit.checked_sub(6) {
        None => !(u64::MAX / ((1 << (1 << bit)) + 1)),
        Some(high) => (word as u64 >> high & 1).wrapping_neg(),
    }
}

fn with_zeros(fixed: &[Option<bool>]) -> Vec<bool> {
    fixed.iter().map(|value| value.unwrap_or(false)).collect()
}

/// The support, sorted by how many gates each input reaches. A sample of 256 gates stands for all.
fn by_influence(aig: &Aig, goal: Lit) -> Vec<usize> {
    let gates: Vec<_> = aig.gates(&[goal]).collect();
    let mut reached = vec![[0u64; 4]; aig.len()];
    for (index, &(gate, operands)) in gates.iter().enumerate().rev() {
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
    support.sort_by_cached_key(|&position| {
        let node = aig.inputs()[position].node();
        std::cmp::Reverse((reached[node].iter().map(|word| word.count_ones()).sum::<u32>(), references[node]))
    });
    support
}
