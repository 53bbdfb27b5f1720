//! What each name means, block by block.

use super::prototype::Prototype;
use crate::base::source::Error;
use crate::c::syntax::{NodeId, Symbol};
use crate::c::{Int, ObjectId, Qualified, StmtId};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub enum Binding {
    Object(ObjectId),
    /// An input that was never declared. Functions do not see it.
    Undeclared(ObjectId),
    Function(Prototype),
    Type(Qualified),
    Enumerator(i128, Int),
    /// Its declaration is outside the language, which is an error only once the name is used.
    Refused(Error),
}

/// Tags have names of their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Ordinary(Symbol),
    Tag(Symbol),
}

#[derive(Default)]
pub struct Scopes {
    /// Each name's meanings with the depth of each, outermost first.
    meanings: FxHashMap<Name, Vec<(usize, Binding)>>,
    /// The names that each open block has declared.
    blocks: Vec<Vec<Name>>,
}

impl Scopes {
    pub fn at_file_scope(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn open(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub fn close(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            self.meanings.entry(name).or_default().pop();
        }
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub fn close_to(&mut self, depth: usize) {
        while self.depth() > depth {
            self.close();
        }
    }

    pub fn find(&self, name: Name) -> Option<&Binding> {
        self.meanings.get(&name)?.last().map(|(_, binding)| binding)
    }

    pub fn find_outermost(&self, name: Name) -> Option<&Binding> {
        self.meanings.get(&name)?.first().filter(|(depth, _)| *depth == 0).map(|(_, binding)| binding)
    }

    /// Its meaning, if the innermost block gave it.
    pub fn find_here(&self, name: Name) -> Option<&Binding> {
        let (depth, binding) = self.meanings.get(&name)?.last()?;
        (*depth == self.blocks.len()).then_some(binding)
    }

    /// Replaces any meaning that the innermost block gave.
    pub fn bind(&mut self, name: Name, binding: Binding) {
        let depth = self.blocks.len();
        let meanings = self.meanings.entry(name).or_default();
        if meanings.pop_if(|(before, _)| *before == depth).is_none()
            && let Some(block) = self.blocks.last_mut()
        {
            block.push(name);
        }
        meanings.push((depth, binding));
    }

    /// Gives a meaning at file scope to a name that has none there.
    pub fn bind_outermost(&mut self, name: Name, binding: Binding) {
        self.meanings.entry(name).or_default().insert(0, (0, binding));
    }
}

/// The labels and jumps that nothing has claimed yet, each in the order of its nodes.
#[derive(Default)]
pub struct Labels {
    /// With the least and the greatest value, or none for `default`.
    pub cases: Vec<Unclaimed<Option<(i128, i128)>>>,
    pub named: Vec<Unclaimed<Symbol>>,
    pub gotos: Vec<Unclaimed<Symbol>>,
}

pub(super) struct Unclaimed<T> {
    pub node: NodeId,
    pub stmt: StmtId,
    pub what: T,
}

/// Takes those from this node on.
pub(super) fn claim<T>(list: &mut Vec<Unclaimed<T>>, first: NodeId) -> Vec<Unclaimed<T>> {
    list.split_off(list.partition_point(|unclaimed| unclaimed.node < first))
}

impl Labels {
    /// Forgets those of an item that is set aside.
    pub fn forget_from(&mut self, first: NodeId) {
        _ = (claim(&mut self.cases, first), claim(&mut self.named, first), claim(&mut self.gotos, first));
    }
}
