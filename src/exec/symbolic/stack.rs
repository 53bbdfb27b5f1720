//! What is in progress at a point of a run: calls and regions, each with the runs that wait in it.

use super::bounds::Rounds;
use super::event::End;
use super::path::Path;
use super::store::Store;
use super::value::Value;
use crate::c::ExprId;
use crate::ir::{BegunLoops, BlockId, Body, BodyId, Group, LoopId, Module, Quantifier, Register, ScopeId};
use crate::term::Term;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Where the runs wait that have left an activation.
pub(super) const END: BlockId = BlockId(u32::MAX);

/// The runs that are at one point of the program, and their memory.
#[derive(Clone)]
pub(super) struct State {
    pub path: Path,
    pub store: Store,
}

impl State {
    pub fn dead() -> State {
        State { path: Path::DEAD, store: Store::default() }
    }
}

/// A call or a region in progress. Its blocks all run before anything outside it does.
pub(super) struct Activation<'a> {
    pub kind: Kind<'a>,
    /// The clock of [`Order`](super::order::Order) at its start.
    pub since: u32,
    /// The operand whose end the runs that stop here go to, by its place among the activations.
    pub catcher: Option<usize>,
    pub in_quantifier: bool,
    /// The objects of its frame that outlive it.
    pub scope: ScopeId,
    /// By their block and then newest first, each with the value that it brings. Joining them in that order gives a
    /// variable the chain `c1 ? v1 : c2 ? v2 : ...` of the jumps' own conditions.
    pub waiting: BTreeMap<(BlockId, Reverse<u64>), (State, Value)>,
}

pub(super) enum Kind<'a> {
    Entry,
    Call(Box<Call<'a>>),
    Operand(Operands<'a>),
    Quantifier(Box<Binder<'a>>),
}

pub(super) struct Control<'a> {
    pub activations: Vec<Activation<'a>>,
    /// Of all frames.
    pub registers: Vec<Value>,
    pub calls: usize,
    /// For each body, the path into its innermost call, and how many levels of its recursion not all runs went down.
    pub recursions: Vec<Option<(Path, u32)>>,
    /// When each state that waits, in any activation, began to.
    pub waiting_since: BTreeSet<u64>,
}

impl<'a> Control<'a> {
    pub fn new(module: &Module) -> Control<'a> {
        let entry = &module.bodies[0];
        let (scope, waiting) = (entry.blocks[0].scope, BTreeMap::new());
        Control {
            activations: vec![Activation {
                kind: Kind::Entry,
                since: 0,
                catcher: None,
                in_quantifier: false,
                scope,
                waiting,
            }],
            registers: vec![Value::Void; entry.registers as usize],
            calls: 0,
            recursions: vec![None; module.bodies.len()],
            waiting_since: BTreeSet::new(),
        }
    }

    pub fn innermost(&self) -> &Activation<'a> {
        self.activations.last().expect("the entry is in progress")
    }

    /// The frames that wait for a call to return, innermost first.
    pub fn callers(&self) -> impl Iterator<Item = &Call<'a>> {
        self.activations.iter().rev().filter_map(|activation| match &activation.kind {
            Kind::Call(call) => Some(&**call),
            _ => None,
        })
    }
}

pub(super) struct Frame<'a> {
    pub body: &'a Body,
    pub block: BlockId,
    /// The index of the block's next instruction.
    pub next: usize,
    pub scope: ScopeId,
    /// How many registers and objects belong to the callers.
    pub registers: usize,
    pub base: u32,
    /// The lives of the blocks that it has from `alloca`.
    pub blocks: Vec<u32>,
    pub loops: BegunLoops<Rounds>,
    /// The call, if it uses the value.
    pub used_by: Option<ExprId>,
    /// The cut, if this call stands for all calls of a recursion.
    pub cut: Option<usize>,
}

/// A call in progress, and all that comes back after it.
pub(super) struct Call<'a> {
    pub origin: ExprId,
    pub caller: Frame<'a>,
    pub body: BodyId,
    pub result: Register,
    pub recursion: Option<(Path, u32)>,
    pub context: Option<u32>,
}

impl<'a> Frame<'a> {
    pub fn of_entry(body: &'a Body) -> Frame<'a> {
        let (block, scope, loops) = (BlockId(0), ScopeId::EMPTY, BegunLoops::NONE);
        let (blocks, used_by, cut) = (Vec::new(), None, None);
        Frame { body, block, next: 0, scope, registers: 0, base: 0, blocks, loops, used_by, cut }
    }

    pub fn rounds(&mut self, id: LoopId) -> &mut Rounds {
        self.loops.get_or_begin(id, || Rounds::new(&self.body[id]))
    }
}

/// A group in progress.
pub(super) struct Operands<'a> {
    pub group: &'a Group,
    pub done: u32,
    /// The clock of [`Order`](super::order::Order) at its start.
    pub since: u32,
    pub exited: Term,
    /// With one of the reasons.
    pub dropped: Option<(Term, End)>,
    /// No run came to the end of some operand, which so has no value.
    pub all_stopped: bool,
}

/// A quantifier in progress, and all that comes back after it.
pub(super) struct Binder<'a> {
    pub quantifier: &'a Quantifier,
    pub variables: Vec<Term>,
    pub state: State,
    pub events: usize,
    pub horizon: u32,
    pub context: Term,
}
