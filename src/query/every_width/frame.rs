//! What is in progress in the entry or in one call.

use super::operators::Value;
use super::state::State;
use crate::circuit::aig::Lit;
use crate::ir::{BlockId, Body, Group, Register};
use std::collections::BTreeMap;

pub struct Frame<'a> {
    pub body: &'a Body,
    pub block: BlockId,
    /// The index of the block's next instruction.
    pub next: usize,
    registers: Vec<Option<Value>>,
    /// The ways into later blocks, and the ways out of the body, in the order in which they came.
    pub waiting: BTreeMap<BlockId, Vec<State>>,
    pub returned: Vec<State>,
    /// The operand in progress of each group, outermost first.
    pub operands: Vec<Operand<'a>>,
    /// How many pending writes are older than the call.
    pending: usize,
    /// It must return a value.
    pub used: bool,
}

pub struct Operand<'a> {
    pub group: &'a Group,
    pub index: usize,
    /// How many pending writes are older than the operand.
    pub pending: usize,
    /// Whether the run was dropped before the group, and whether before the operand.
    pub dropped_before_group: Lit,
    pub dropped_before: Lit,
}

impl<'a> Frame<'a> {
    pub fn new(body: &'a Body, pending: usize, used: bool) -> Frame<'a> {
        let registers = vec![None; body.registers as usize];
        let (waiting, returned, operands) = Default::default();
        Frame { body, block: BlockId(0), next: 0, registers, waiting, returned, operands, pending, used }
    }

    pub fn get(&self, register: Register) -> Value {
        self.registers[register as usize].clone().expect("it is written before it is read")
    }

    /// For the last use of a value. It spares the copy of a long sum.
    pub fn take(&mut self, register: Register) -> Value {
        self.registers[register as usize].take().expect("an operand is used once")
    }

    pub fn set(&mut self, register: Register, value: Value) {
        self.registers[register as usize] = Some(value);
    }

    /// Lets the runs wait at a later block.
    pub fn send(&mut self, mut state: State, target: BlockId) {
        if let Some((register, _)) = self.body[target].merges {
            state.carried = self.get(register);
        }
        self.waiting.entry(target).or_default().push(state);
    }

    /// How many pending writes a sequence point here does not complete.
    pub fn older_writes(&self) -> usize {
        self.operands.last().map_or(self.pending, |operand| operand.pending)
    }
}
