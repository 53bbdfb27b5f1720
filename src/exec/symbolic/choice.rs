//! Choosing between values. A pointer whose object depends on the inputs is kept as the choice that made it.

use super::value::{Cell, Pointer, Value, select};
use crate::term::{Term, Terms};
use std::collections::BTreeMap;

/// Each [`Value::Choice`]: its condition, and its two sides, which are older.
#[derive(Default)]
pub(super) struct Choices(Vec<(Term, [Value; 2])>);

impl Choices {
    pub fn value(&mut self, terms: &mut Terms, condition: Term, then: Value, otherwise: Value) -> Value {
        match (then, otherwise) {
            _ if condition == Term::TRUE => then,
            _ if condition == Term::FALSE => otherwise,
            (Value::Void, only) | (only, Value::Void) => only,
            (Value::Int(a), Value::Int(b)) => Value::Int(select(terms, condition, a, b)),
            (Value::Life(object, a), Value::Life(_, b)) => {
                Value::Life(object, select(terms, condition, a, b))
            }
            (Value::Pointer(a), Value::Pointer(b)) if a.same_place(b) => {
                Value::Pointer(Pointer::select(terms, condition, a, b))
            }
            _ => {
                self.0.push((condition, [then, otherwise]));
                Value::Choice(self.0.len() as u32 - 1)
            }
        }
    }

    pub fn cell(&mut self, terms: &mut Terms, condition: Term, then: Cell, otherwise: Cell) -> Cell {
        Cell {
            value: self.value(terms, condition, then.value, otherwise.value),
            initialised: select(terms, condition, then.initialised, otherwise.initialised),
        }
    }

    /// The pointers that a value may be, each with the condition under which it is.
    pub fn candidates(&self, terms: &mut Terms, value: Value) -> Vec<(Term, Pointer)> {
        let (mut found, mut pending) = (Vec::new(), BTreeMap::new());
        let mut next = vec![(Term::TRUE, value)];
        loop {
            for (when, value) in next {
                match value {
                    Value::Pointer(pointer) => found.push((when, pointer)),
                    Value::Choice(index) => {
                        let reached = pending.entry(index).or_insert(Term::FALSE);
                        *reached = terms.or(*reached, when);
                    }
                    _ => {}
                }
            }
            // The newest goes first, so that each choice is opened once, after all ways to it are known.
            let Some((index, reached)) = pending.pop_last() else { return found };
            let (condition, [then, otherwise]) = self.0[index as usize];
            let opposite = terms.not(condition);
            next = vec![(terms.and(reached, condition), then), (terms.and(reached, opposite), otherwise)];
        }
    }
}
