//! Runs the goal on every value of the bits that can matter, small values first.

use super::kernel::LANES;
use super::lanes::Program;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::low_mask;
use crate::solve::Verdict;
use crate::solve::goal::{Lazy, WordGoal};
use crate::term::{Binary, Op, Term, Terms};

const MAX_BITS: usize = 40;
const LANE_BITS: usize = LANES.ilog2() as usize;

pub struct Enumerate {
    enumeration: Lazy<Enumeration>,
    /// The work for a turn, from the turn's length and the number of such turns that the rest would take.
    share: fn(u64, u64) -> u64,
}

impl Enumerate {
    pub fn new(share: fn(u64, u64) -> u64) -> Enumerate {
        Enumerate { enumeration: Lazy::new(Enumeration::new), share }
    }
}

impl Method<WordGoal<'_>> for Enumerate {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let Some(enumeration) = self.enumeration.get(goal) else { return Ok(Verdict::DOES_NOT_APPLY) };
        turn.share = (self.share)(turn.length, enumeration.work_left() / turn.length);
        let result = enumeration.run(goal.terms, &turn.slice());
        goal.enumeration_work_left = Some(enumeration.work_left());
        result
    }
}

struct Enumeration {
    program: Program,
    /// Each variable's lanes, which count through the first bits.
    lanes: Vec<[u64; LANES]>,
    /// The variable and mask of each further bit.
    outer_bits: Vec<(usize, u64)>,
    /// Each variable's share of the further bits in the next run.
    outer_values: Vec<u64>,
    runs: u64,
}

impl Enumeration {
    /// `None` if there are too many bits.
    fn new(terms: &Terms, goal: Term) -> Option<Enumeration> {
        let program = Program::new(terms, goal)?;
        let demanded = demanded_bits(terms, goal);
        let masks: Vec<u64> = program.variables.iter().map(|variable| demanded[variable.index()]).collect();
        let all = (0..64).flat_map(|bit| (0..masks.len()).map(move |at| (at, 1 << bit)));
        let mut bits: Vec<(usize, u64)> =
            all.filter(|&(at, bit)| masks[at] & bit != 0).take(MAX_BITS + 1).collect();
        if bits.len() > MAX_BITS {
            return None;
        }
        let outer_bits = bits.split_off(bits.len().min(LANE_BITS));
        let mut lanes = vec![[0; LANES]; masks.len()];
        for (position, (at, bit)) in bits.into_iter().enumerate() {
            (0..LANES).filter(|lane| lane >> position & 1 == 1).for_each(|lane| lanes[at][lane] |= bit);
        }
        let mut enumeration =
            Enumeration { program, lanes, outer_bits, outer_values: vec![0; masks.len()], runs: 0 };
        (0..masks.len()).for_each(|at| enumeration.program.load(at, &enumeration.lanes[at], 0));
        Some(enumeration)
    }

    fn work_left(&self) -> u64 {
        ((1 << self.outer_bits.len()) - self.runs).saturating_mul(self.program.cost)
    }

    fn run(&mut self, terms: &Terms, budget: &Budget) -> Result<Verdict, Stop> {
        loop {
            budget.spend(self.program.cost)?;
            if let Some(witness) = self.program.run(terms) {
                return Ok(Verdict::Witness(witness));
            }
            self.runs += 1;
            // In Gray code one bit changes a step, so one variable is loaded.
            let Some(&(at, bit)) = self.outer_bits.get(self.runs.trailing_zeros() as usize) else {
                return Ok(Verdict::PROVED);
            };
            self.outer_values[at] ^= bit;
            self.program.load(at, &self.lanes[at], self.outer_values[at]);
        }
    }
}

/// For each term, the bits that the goal can depend on.
fn demanded_bits(terms: &Terms, goal: Term) -> Vec<u64> {
    let mut demanded = vec![0u64; goal.index() + 1];
    demanded[goal.index()] = 1;
    for term in terms.cone(&[goal]).into_iter().rev() {
        let (op, wanted) = (terms.op(term), demanded[term.index()]);
        let constant = op.operands().last().and_then(|last| terms.value(last)).map(|word| word.low_u64());
        for (position, operand) in op.operands().enumerate().filter(|_| wanted != 0) {
            let bits = match (op, constant) {
                (Op::Binary(Binary::And, ..), Some(mask)) => wanted & mask,
                (Op::Binary(Binary::Or, ..), Some(mask)) => wanted & !mask,
                (Op::Binary(Binary::Shl, ..), Some(count @ ..64)) => wanted >> count,
                (Op::Binary(Binary::Lshr, ..), Some(count @ ..64)) => wanted << count,
                (
                    Op::Not(_) | Op::ZeroExtend(_) | Op::Binary(Binary::And | Binary::Or | Binary::Xor, ..),
                    _,
                ) => wanted,
                (Op::Neg(_) | Op::Binary(Binary::Add | Binary::Sub | Binary::Mul, ..), _) => {
                    low_mask(wanted.ilog2() + 1)
                }
                (Op::Ite(..), _) if position > 0 => wanted,
                (Op::Extract(_, low), _) => wanted << low,
                _ => u64::MAX,
            };
            demanded[operand.index()] |= bits & low_mask(terms.width(operand));
        }
    }
    demanded
}
