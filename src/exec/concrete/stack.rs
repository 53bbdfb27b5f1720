//! What is in progress at a point of a run: calls, loops, regions and quantifiers.

use super::ending::Ending;
use super::memory::Memory;
use super::value::Value;
use crate::base::source::Span;
use crate::c::ExprId;
use crate::ir::{BegunLoops, Block, Body, Group, Order, Quantifier, Register, ScopeId};

pub(super) struct Frame<'a> {
    pub body: &'a Body,
    pub block: &'a Block,
    /// The index of the block's next instruction.
    pub next: usize,
    pub scope: ScopeId,
    /// How many registers and objects belong to the callers.
    pub registers: usize,
    pub objects: usize,
    /// The clock of [`Order`](super::order::Order) at its start.
    pub since: u64,
    pub loops: BegunLoops<Rounds>,
    /// The blocks that it has from `alloca`.
    pub blocks: Vec<usize>,
    pub is_library: bool,
    /// None for the entry.
    pub call: Option<Call>,
}

pub(super) struct Call {
    pub origin: ExprId,
    pub arguments: Vec<Value>,
    /// Among the caller's registers.
    pub result: Register,
    pub used: bool,
}

impl<'a> Frame<'a> {
    pub fn of_entry(body: &'a Body) -> Frame<'a> {
        let block = &body.blocks[0];
        Frame {
            body,
            block,
            next: 0,
            scope: block.scope,
            registers: 0,
            objects: 0,
            since: 0,
            loops: BegunLoops::NONE,
            blocks: Vec::new(),
            is_library: false,
            call: None,
        }
    }
}

#[derive(Default)]
pub(super) struct Rounds {
    /// The rounds that are over.
    pub finished: u32,
    /// The memory, and the count of fresh inputs, at the last round whose number was a power of two.
    pub snapshot: Option<Box<(Memory, u64)>>,
}

pub(super) struct Region<'a> {
    /// None for the body of a quantifier.
    pub operand: Option<Operand<'a>>,
    /// The clock of [`Order`](super::order::Order) at its start.
    pub since: u64,
    /// What was in progress at its start.
    pub callers: usize,
    pub scope: ScopeId,
    pub open_operators: usize,
}

pub(super) struct Operand<'a> {
    pub group: &'a Group,
    pub index: usize,
    /// The clock at the start of the group.
    pub since: u64,
    /// How the run stopped in an earlier operand.
    pub stop: Option<Ending>,
}

impl Region<'_> {
    /// The `exit` or the failed assumption that waits for this operand.
    pub fn waiting_stop(&self) -> Option<&Ending> {
        self.operand.as_ref()?.stop.as_ref()
    }

    pub fn takes_faults(&self) -> bool {
        self.operand.as_ref().is_none_or(|operand| matches!(operand.group.order, Order::Lenient(_)))
    }
}

pub(super) struct Enumeration<'a> {
    pub quantifier: &'a Quantifier,
    pub tried: u64,
    /// What was in progress at its start.
    pub regions: usize,
    pub memory: Memory,
    pub horizon: u64,
}

#[derive(Default)]
pub(super) struct Quantifiers<'a> {
    pub nested: Vec<Enumeration<'a>>,
    /// The outermost quantifiers that have ended.
    pub ended: usize,
    pub last_work: u64,
    pub trusted: Option<Span>,
}

impl Quantifiers<'_> {
    pub fn in_progress(&self) -> bool {
        !self.nested.is_empty()
    }
}
