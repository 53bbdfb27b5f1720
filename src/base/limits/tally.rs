//! How often each rewrite rule fired in one check. It travels with the budget, which every stage has.

use std::cell::RefCell;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Count {
    pub times: u64,
    /// The first firing, as text.
    pub example: String,
}

/// Counts by the index of the rule.
#[derive(Default)]
pub struct Tally(RefCell<BTreeMap<usize, Count>>);

impl Tally {
    pub fn add(&self, rule: usize, example: impl FnOnce() -> String) {
        self.0.borrow_mut().entry(rule).or_insert_with(|| Count { times: 0, example: example() }).times += 1;
    }

    pub fn get(&self, rule: usize) -> Option<Count> {
        self.0.borrow().get(&rule).cloned()
    }
}
