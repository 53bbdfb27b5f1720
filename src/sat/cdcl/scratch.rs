//! The marks and buffers of conflict analysis, kept from one conflict to the next to save allocating them.

use crate::circuit::aig::Lit;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mark {
    #[default]
    Unseen,
    /// In the learnt clause, or implied by what is.
    Seen,
    NotImplied,
}

#[derive(Default)]
pub struct Scratch {
    pub learnt: Vec<Lit>,
    pub marks: Vec<Mark>,
    pub marked: Vec<usize>,
    /// By decision level: the last count of glue that met it.
    pub level_stamps: Vec<u64>,
    pub stamp: u64,
    /// By variable: the last block of a clause whose shrinking met it.
    pub block_stamps: Vec<u64>,
    pub block: u64,
}

impl Scratch {
    pub fn reserve(&mut self, variables: usize) {
        self.marks.resize(variables, Mark::Unseen);
        self.block_stamps.resize(variables, 0);
    }

    pub fn mark(&mut self, variable: usize, mark: Mark) {
        self.marks[variable] = mark;
        self.marked.push(variable);
    }

    pub fn clear_marks(&mut self) {
        for variable in self.marked.drain(..) {
            self.marks[variable] = Mark::Unseen;
        }
    }

    /// The number of distinct levels. They are left stamped.
    pub fn glue(&mut self, levels: impl Iterator<Item = u32>) -> u32 {
        self.stamp += 1;
        let is_new = |&level: &u32| {
            std::mem::replace(&mut self.level_stamps[level as usize], self.stamp) != self.stamp
        };
        levels.filter(is_new).count() as u32
    }
}
