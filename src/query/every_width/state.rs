//! What the runs on one path have in their variables, and how two such states merge.

use super::operators::{Operators, Value};
use super::path::{Path, Paths};
use crate::base::limits::{Budget, Stop};
use crate::c::ObjectId;
use crate::circuit::aig::Lit;
use crate::ir::Slot;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Those that have a value on every run. They are shared until written, since most branches write none.
pub type Variables = Rc<BTreeMap<ObjectId, Value>>;

#[derive(Clone, Default)]
pub struct State {
    pub path: Path,
    pub globals: Variables,
    /// Of the running function.
    pub locals: Variables,
    /// The objects of the writes that, on some run, no sequence point has followed yet.
    pub pending: Vec<ObjectId>,
    /// What it brings to the register that a block merges, or what it returns.
    pub carried: Value,
}

impl State {
    pub fn get(&self, slot: Slot) -> Option<&Value> {
        if slot.global { &self.globals } else { &self.locals }.get(&slot.object)
    }

    pub fn set(&mut self, slot: Slot, value: Option<Value>, budget: &Budget) -> Result<(), Stop> {
        let variables = if slot.global { &mut self.globals } else { &mut self.locals };
        if Rc::strong_count(variables) > 1 {
            budget.spend(variables.values().map(Value::work).sum())?;
        }
        match value {
            Some(value) => Rc::make_mut(variables).insert(slot.object, value),
            None => Rc::make_mut(variables).remove(&slot.object),
        };
        Ok(())
    }

    pub fn merge(
        mut self,
        other: State,
        paths: &mut Paths,
        operators: &mut Operators,
    ) -> Result<State, Stop> {
        let (path, is_self) =
            paths.join(&mut operators.machine.aig, [self.path, other.path], operators.budget)?;
        // A sequence point cuts the list back to an earlier length, so the shared start must stay in place.
        let shared = self.pending.iter().zip(&other.pending).take_while(|(a, b)| a == b).count();
        self.pending.extend(&other.pending[shared..]);
        Ok(State {
            path,
            globals: choose(is_self, self.globals, &other.globals, operators)?,
            locals: choose(is_self, self.locals, &other.locals, operators)?,
            pending: self.pending,
            carried: operators.choose(is_self, self.carried, other.carried)?,
        })
    }
}

fn choose(
    condition: Lit,
    then: Variables,
    otherwise: &Variables,
    operators: &mut Operators,
) -> Result<Variables, Stop> {
    if Rc::ptr_eq(&then, otherwise) {
        return Ok(then);
    }
    let mut chosen = BTreeMap::new();
    for (object, value) in Rc::unwrap_or_clone(then) {
        let Some(other) = otherwise.get(&object) else { continue };
        operators.budget.spend(value.work() + other.work())?;
        chosen.insert(object, operators.choose(condition, value, other.clone())?);
    }
    Ok(Rc::new(chosen))
}
