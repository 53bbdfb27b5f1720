//! A goal compiled to straight-line code over blocks of patterns.
//!
//! A slot is reused once its value is dead, so that the working set stays in the first-level cache.
//! The goal's conjuncts are computed one after another, and a block is dropped as soon as none of
//! its patterns satisfies them all.

use super::patterns::bit_of;
use super::simulator::gate_value;
use crate::base::limits::{Budget, Stop};
use crate::base::sort;
use crate::circuit::aig::{Aig, Lit, Shape};
use std::borrow::Borrow;

pub const WORDS: usize = 32;
/// A block holds all assignments of this many inputs.
pub const BLOCK_INPUTS: usize = (64 * WORDS).ilog2() as usize;
/// The work of one instruction on one block.
const INSTRUCTION_WORK: u64 = 5;
/// The work of compiling one node.
const COMPILE_WORK: u64 = 20;
/// A graph that needs more slots than this (32 MB) is not simulated.
const MAX_SLOTS: usize = 1 << 17;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Block(pub [u64; WORDS]);

impl Borrow<[u64; WORDS]> for Block {
    #[inline(always)]
    fn borrow(&self) -> &[u64; WORDS] {
        &self.0
    }
}

/// Edges here name slots, not nodes.
#[derive(Clone, Copy)]
enum Instruction {
    Gate(u32, Shape),
    Require(Lit),
}

pub struct Program {
    /// The positions of the inputs that the goal reaches. They have the first slots, in this order.
    pub support: Vec<usize>,
    instructions: Vec<Instruction>,
    slots: Vec<Block>,
    work: u64,
}

impl Program {
    /// The goal must not be constant.
    pub fn compile(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Program, Stop> {
        let (mut instructions, mut readers) = linearise(aig, goal, budget)?;
        let support: Vec<usize> =
            (0..aig.input_count()).filter(|&at| readers[aig.inputs()[at].node()] > 0).collect();
        let mut slot_of = vec![Lit::FALSE; aig.len()];
        for (slot, &position) in support.iter().enumerate() {
            let node = aig.inputs()[position].node();
            slot_of[node] = Lit::of(slot);
            readers[node] += 1;
        }

        let mut slot_count = support.len();
        let mut free = Vec::new();
        for instruction in &mut instructions {
            budget.tick()?;
            let (output, operands) = match instruction {
                Instruction::Gate(output, shape) => (Some(output), shape.operands_mut()),
                Instruction::Require(edge) => (None, std::slice::from_mut(edge)),
            };
            for operand in operands {
                readers[operand.node()] -= 1;
                if readers[operand.node()] == 0 {
                    free.push(slot_of[operand.node()].node());
                }
                *operand = operand.through(&slot_of);
            }
            if let Some(output) = output {
                let slot = free.pop().unwrap_or(slot_count);
                slot_count = slot_count.max(slot + 1);
                slot_of[*output as usize] = Lit::of(slot);
                *output = slot as u32;
            }
        }
        if slot_count > MAX_SLOTS {
            return Err(Stop::Work);
        }
        let work = COMPILE_WORK * aig.len() as u64;
        Ok(Program { support, instructions, slots: vec![Block([0; WORDS]); slot_count], work })
    }

    /// One block for each input of the support. Running leaves them as they are.
    pub fn inputs_mut(&mut self) -> &mut [Block] {
        &mut self.slots[..self.support.len()]
    }

    /// Copies one pattern of the support into an assignment of all inputs.
    pub fn read_pattern(&self, pattern: usize, inputs: &mut [bool]) {
        for (block, &position) in self.slots.iter().zip(&self.support) {
            inputs[position] = bit_of(&block.0, pattern);
        }
    }

    /// The work done since this was last asked.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// The first pattern of the present block that makes the goal true.
    pub fn run(&mut self) -> Option<usize> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2(program: &mut Program) -> Option<usize> {
                program.execute()
            }
            // SAFETY: the processor has AVX2, which is all that the function needs.
            return unsafe { with_avx2(self) };
        }
        self.execute()
    }

    #[inline(always)]
    fn execute(&mut self) -> Option<usize> {
        let slots = self.slots.as_mut_slice();
        let mut alive = [!0; WORDS];
        for (index, &instruction) in self.instructions.iter().enumerate() {
            match instruction {
                Instruction::Gate(output, shape) => slots[output as usize].0 = gate_value(slots, shape),
                Instruction::Require(edge) => {
                    let mut any = 0;
                    for (alive, word) in alive.iter_mut().zip(&slots[edge.node()].0) {
                        *alive &= word ^ edge.mask();
                        any |= *alive;
                    }
                    if any == 0 {
                        self.work += INSTRUCTION_WORK * (index as u64 + 4);
                        return None;
                    }
                }
            }
        }
        (0..64 * WORDS).find(|&pattern| bit_of(&alive, pattern))
    }
}

/// The instructions, still over nodes, and how many of them read each node.
fn linearise(aig: &Aig, goal: Lit, budget: &Budget) -> Result<(Vec<Instruction>, Vec<u32>), Stop> {
    let mut instructions = Vec::with_capacity(aig.len());
    let mut readers = vec![0; aig.len()];
    let mut pending = Vec::new();
    for conjunct in conjuncts(aig, goal) {
        pending.push((conjunct.node(), None));
        while let Some((node, ready)) = pending.pop() {
            budget.tick()?;
            if let Some(shape) = ready {
                instructions.push(Instruction::Gate(node as u32, shape));
                continue;
            }
            readers[node] += 1;
            if let Some(shape) = (readers[node] == 1).then(|| aig.shape(node)).flatten() {
                pending.push((node, Some(shape)));
                pending.extend(shape.operands().iter().map(|operand| (operand.node(), None)));
            }
        }
        instructions.push(Instruction::Require(conjunct));
    }
    Ok((instructions, readers))
}

/// The edges whose conjunction is the goal, the shallowest first.
fn conjuncts(aig: &Aig, goal: Lit) -> Vec<Lit> {
    let mut depths = vec![0u32; aig.len()];
    for node in 1..=goal.node() {
        if let Some([left, right]) = aig.operands(node) {
            depths[node] = 1 + depths[left.node()].max(depths[right.node()]);
        }
    }
    let mut is_split = vec![false; aig.len()];
    let (mut conjuncts, mut pending) = (Vec::new(), vec![goal]);
    while let Some(edge) = pending.pop() {
        match aig.shape(edge.node()) {
            Some(Shape::And(operands)) if !edge.is_negated() => {
                if !std::mem::replace(&mut is_split[edge.node()], true) {
                    pending.extend(operands);
                }
            }
            _ => conjuncts.push(edge),
        }
    }
    sort::by_key(&mut conjuncts, |edge| depths[edge.node()]);
    conjuncts
}
