//! The loops of one call that have begun.

use super::LoopId;

/// What an executor keeps for each, in the loops' order. A loop that no run comes to costs nothing.
pub struct BegunLoops<T>(Vec<(LoopId, T)>);

impl<T> BegunLoops<T> {
    pub const NONE: Self = BegunLoops(Vec::new());

    fn position(&self, id: LoopId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&id, |&(id, _)| id)
    }

    pub fn get(&self, id: LoopId) -> Option<&T> {
        self.position(id).ok().map(|at| &self.0[at].1)
    }

    pub fn get_or_begin(&mut self, id: LoopId, fresh: impl FnOnce() -> T) -> &mut T {
        let at = self.position(id).unwrap_or_else(|at| {
            self.0.insert(at, (id, fresh()));
            at
        });
        &mut self.0[at].1
    }

    /// What a [round](super::LoopStep::Round) of this loop does to the later ones.
    pub fn forget_after(&mut self, id: LoopId) {
        self.0.truncate(self.0.partition_point(|&(begun, _)| begun <= id));
    }
}
