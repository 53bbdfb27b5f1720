//! Finds accesses to one object from two operands of a group, where their order could matter.
//!
//! It does not ask whether one run can make both. A false alarm only puts the claim outside the fragment.

use crate::c::ObjectId;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The times of an object's accesses.
#[derive(Default)]
struct History {
    write: Option<u64>,
    read: Option<u64>,
}

#[derive(Default)]
pub struct Accesses {
    clock: u64,
    /// For each group in progress, outermost first, the times of its finished operands.
    unordered: Vec<Range<u64>>,
    histories: FxHashMap<ObjectId, History>,
}

impl Accesses {
    pub fn begin_group(&mut self) {
        self.unordered.push(self.clock..self.clock);
    }

    pub fn end_operand(&mut self) {
        self.unordered.last_mut().expect("a group is in progress").end = self.clock;
    }

    pub fn end_group(&mut self) {
        self.unordered.pop();
    }

    /// The next call has another instance of this local.
    pub fn forget(&mut self, object: ObjectId) {
        self.histories.remove(&object);
    }

    /// Notes an access, and tells whether it conflicts with an earlier one.
    pub fn conflicts(&mut self, object: ObjectId, is_write: bool) -> bool {
        let is_unordered = |time: u64| {
            let at = self.unordered.partition_point(|times| times.end <= time);
            self.unordered.get(at).is_some_and(|times| times.contains(&time))
        };
        let history = self.histories.entry(object).or_default();
        let [with_write, with_read] =
            [history.write, history.read].map(|time| time.is_some_and(is_unordered));
        if is_write {
            history.write = Some(self.clock);
        } else if !with_read {
            // A read in an earlier operand is kept, since a write in this one would conflict with it.
            history.read = Some(self.clock);
        }
        self.clock += 1;
        with_write || with_read && is_write
    }
}
