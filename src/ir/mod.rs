//! The intermediate representation: what a run does, as blocks of typed instructions and jumps between them.
//!
//! C's control flow, order of evaluation and lifetimes are spelt out here once. The executors work out only the
//! values and the faults of single operations.
//!
//! Three invariants hold for every [`Body`]:
//! - Blocks are in the order of the source, and every cycle passes a [`LoopStep::Round`]. So running the lowest
//!   waiting block first joins all runs that can meet there.
//! - A register is read only in the full expression that wrote it, and differs between the ways into a block only
//!   if that block [merges](Block::merges) it. So registers need no copy for each path.
//! - No jump enters or leaves a region: an operand of a [`Group`], or the body of a [`Quantifier`].

mod begun;
mod builder;
mod expression;
mod id;
mod instruction;
mod slot;
mod statement;
#[cfg(test)]
mod tests;

pub use begun::BegunLoops;
pub use builder::elaborate;
pub use id::{BlockId, BodyId, LoopId, ScopeId};
pub use instruction::*;
pub use slot::Slot;

use crate::base::word::Word;
use crate::c::{ExprId, FunctionId, StmtId};
use std::ops::Index;

/// One entry of a program, and the functions that it can call.
#[derive(Debug, Default)]
pub struct Module {
    /// The first is the entry's.
    pub bodies: Vec<Body>,
    pub constants: Vec<Word>,
    /// If the final expression is `p => q`, then `p`.
    pub premise: Option<ExprId>,
    /// As [`Entry::visible`](crate::c::Entry::visible).
    pub visible: Vec<crate::c::ObjectId>,
}

#[derive(Debug, Default)]
pub struct Body {
    /// None for the entry.
    pub function: Option<FunctionId>,
    /// A run starts at the first.
    pub blocks: Vec<Block>,
    pub scopes: Vec<Scope>,
    /// The scopes of the parameters, or of the entry's inputs. The caller allocates them.
    pub parameters: Vec<ScopeId>,
    pub loops: Vec<Loop>,
    pub registers: u32,
}

#[derive(Debug)]
pub struct Block {
    /// The objects that are alive at its start. A jump here ends the lives of others, and starts those of the
    /// ones that it [enters](Body::entered).
    pub scope: ScopeId,
    /// The innermost `for`, `while` or `do` that it is part of.
    pub in_loop: Option<LoopId>,
    /// The register that each way in has given a value of its own, and the expression that this is for.
    pub merges: Option<(Register, ExprId)>,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
}

/// A living object, on top of those of its parent.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub parent: ScopeId,
    pub slot: Slot,
}

#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// The loop, or the label that a `goto` goes back to.
    pub stmt: StmtId,
    pub outer: Option<LoopId>,
    /// It has no condition that could end it, only jumps.
    pub open: bool,
    /// Even its first round depends on its condition.
    pub test_first: bool,
}

impl Body {
    /// How many objects are alive in a scope.
    pub fn objects(&self, scope: ScopeId) -> u32 {
        if scope == ScopeId::EMPTY { 0 } else { self[scope].slot.below + 1 }
    }

    /// The scopes whose objects come to life on a jump, outermost first.
    pub fn entered(&self, mut from: ScopeId, mut to: ScopeId) -> Vec<ScopeId> {
        let mut entered = Vec::new();
        while from != to && to != ScopeId::EMPTY {
            if self.objects(from) > self.objects(to) {
                from = self[from].parent;
            } else {
                entered.push(to);
                to = self[to].parent;
            }
        }
        entered.reverse();
        entered
    }

    /// The loops that a block is part of, innermost first.
    pub fn loops_around(&self, block: &Block) -> impl Iterator<Item = LoopId> {
        std::iter::successors(block.in_loop, |&inner| self[inner].outer)
    }
}

macro_rules! arena_index {
    ($($id:ident => $owner:ident.$field:ident: $node:ty),*) => {$(
        impl Index<$id> for $owner {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.0 as usize]
            }
        }
    )*};
}

arena_index!(
    BodyId => Module.bodies: Body,
    BlockId => Body.blocks: Block,
    ScopeId => Body.scopes: Scope,
    LoopId => Body.loops: Loop
);
