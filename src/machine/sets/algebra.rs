//! What the fixed points need of a representation.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::machine::model::{Machine, Step};

/// A set is of states unless it is called a guard, which is a set of steps.
pub trait Sets {
    type Set: Clone;

    fn machine(&self) -> &Machine;

    /// The steps at which an edge holds.
    fn of(&mut self, edge: Lit) -> Result<Self::Set, Stop>;

    /// The one state of a step.
    fn only(&mut self, state: &[bool]) -> Result<Self::Set, Stop>;

    fn not(&mut self, set: &Self::Set) -> Self::Set;

    fn and(&mut self, left: &Self::Set, right: &Self::Set) -> Result<Self::Set, Stop>;

    /// Allowed states, among which are all that can be reached.
    fn universe(&mut self) -> Result<Self::Set, Stop>;

    /// The states with a step in the guard that meets the constraint.
    fn allowing(&mut self, guard: &Self::Set) -> Result<Self::Set, Stop>;

    /// The states with a step in the guard that leads into the target. Both are taken within the universe.
    fn before(&mut self, target: &Self::Set, guard: Option<&Self::Set>) -> Result<Self::Set, Stop>;

    fn is_empty(&mut self, set: &Self::Set) -> Result<bool, Stop>;

    fn contains(&mut self, set: &Self::Set, state: &[bool]) -> Result<bool, Stop>;

    /// One of its states that is initial.
    fn start_in(&mut self, set: &Self::Set) -> Result<Option<Step>, Stop>;

    /// A step from the state, in the guard. With a target it leads there, and with none it is the last of a run.
    fn step(
        &mut self,
        state: &[bool],
        guard: Option<&Self::Set>,
        target: Option<&Self::Set>,
    ) -> Result<Option<Step>, Stop>;

    fn without(&mut self, set: &Self::Set, other: &Self::Set) -> Result<Self::Set, Stop> {
        let rest = self.not(other);
        self.and(set, &rest)
    }

    fn or(&mut self, left: &Self::Set, right: &Self::Set) -> Result<Self::Set, Stop> {
        let outside = self.not(left);
        let neither = self.without(&outside, right)?;
        Ok(self.not(&neither))
    }
}

/// A search that stops with work to spare has run out of nodes, and more work will not help it.
pub fn unless_too_large<W>(
    slice: &Budget,
    search: impl FnOnce() -> Result<Verdict<W>, Stop>,
) -> Result<Verdict<W>, Stop> {
    match search() {
        Err(Stop::Work) if slice.work_left() > 0 => Ok(Verdict::DOES_NOT_APPLY),
        result => result,
    }
}
