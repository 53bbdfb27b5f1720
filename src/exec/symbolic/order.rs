//! Finds pairs of accesses whose order C leaves open, and the condition under which they overlap.
//!
//! Accesses are numbered as they are lowered. While an operator with side effects evaluates a later operand,
//! the numbers of its earlier operands are *open*: nothing orders them with what happens now.

use super::history::{Access, Accesses, Context, Log};
use crate::c::ExprId;
use std::ops::Range;

pub(super) struct Operator {
    pub open: Range<u32>,
    pub context: Context,
    /// Its operands are unsequenced, rather than in some order as the values of an initialiser are.
    pub unsequenced: bool,
}

#[derive(Default)]
pub(super) struct Order {
    pub clock: u32,
    /// When each operator in progress began that has side effects and several operands.
    pub watchers: Vec<u32>,
    operators: Vec<Operator>,
    /// The times of the writes that no sequence point has followed yet.
    pub pending: Vec<u32>,
    /// Each call made under a watcher, and its caller.
    pub calls: Vec<(ExprId, Context)>,
    pub context: Context,
    /// Earlier accesses are outside the quantifier in progress, and conflict with nothing in it.
    pub horizon: u32,
    /// The times of the quantifiers that have ended. Their accesses speak of their variables, and are forgotten.
    forgotten: Vec<Range<u32>>,
}

impl Order {
    pub fn now(&self) -> u32 {
        self.clock
    }

    /// A time that is later than all before.
    pub fn tick(&mut self) -> u32 {
        self.clock += 1;
        self.clock
    }

    /// An operator that began at `since` has evaluated `done` operands, and has `more` or not.
    pub fn advance(&mut self, since: u32, done: u32, more: bool, unsequenced: bool) {
        match done {
            0 => self.watchers.push(since),
            1 => {}
            _ => drop(self.operators.pop()),
        }
        if !more {
            self.watchers.pop();
        } else if done > 0 {
            self.operators.push(Operator { open: since..self.clock, context: self.context, unsequenced });
        }
    }

    /// Gives the context to come back to.
    pub fn enter_call(&mut self, call: ExprId) -> Option<u32> {
        let caller = self.context;
        if !self.watchers.is_empty() {
            self.context = Some(self.calls.len() as u32);
            self.calls.push((call, caller));
        }
        caller
    }

    pub fn leave_call(&mut self, caller: Option<u32>) {
        self.context = caller;
    }

    /// Gives the horizon to come back to.
    pub fn enter_quantifier(&mut self) -> u32 {
        self.clock += 1;
        std::mem::replace(&mut self.horizon, self.clock)
    }

    pub fn leave_quantifier(&mut self, outer_horizon: u32) {
        let start = std::mem::replace(&mut self.horizon, outer_horizon);
        while self.forgotten.pop_if(|inner| inner.start >= start).is_some() {}
        self.forgotten.push(start..self.clock);
    }

    /// Whether nothing orders what happened at this time with what happens now.
    pub fn is_open(&self, time: u32) -> bool {
        self.operators.iter().any(|operator| operator.open.contains(&time))
    }

    /// A sequence point after what began at `since`.
    pub fn settle(&mut self, since: u32) {
        while self.pending.pop_if(|time| *time >= since).is_some() {}
    }

    /// Drops what can no longer conflict, which is always at the end of a list or all of it.
    pub fn tidy(&self, log: &mut Log, watched_since: Option<u32>) {
        let is_forgotten = |time| {
            self.forgotten
                .get(self.forgotten.partition_point(|range| range.end <= time))
                .is_some_and(|range| range.contains(&time))
        };
        for list in [&mut log.reads.list, &mut log.writes.list] {
            while list.pop_if(|last| is_forgotten(last.time)).is_some() {}
            if list.last().is_some_and(|last| watched_since.is_none_or(|since| last.time < since)) {
                list.clear();
            }
        }
        while log.pending.pop_if(|last| self.pending.binary_search(&last.time).is_err()).is_some() {}
    }

    /// Adds the accesses that lie in open ranges, with their operators. Each list skips ahead by the other.
    pub fn find_open<'a>(
        &'a self,
        log: &mut Accesses,
        found: &mut Vec<(Access, Option<&'a Operator>)>,
        steps: &mut usize,
    ) {
        let (mut accesses, mut operators, before) = (&log.list[..], &self.operators[..], found.len());
        while let Some((last, earlier)) = accesses.split_last().filter(|(last, _)| last.time >= self.horizon)
        {
            operators = &operators[..operators.partition_point(|operator| operator.open.start <= last.time)];
            let Some(operator) = operators.last().filter(|operator| operator.open.end >= log.closed_at)
            else {
                break;
            };
            *steps += 1;
            if last.time < operator.open.end {
                found.push((last.clone(), Some(operator)));
                accesses = earlier;
            } else {
                accesses = &accesses[..accesses.partition_point(|access| access.time < operator.open.end)];
            }
        }
        if found.len() == before && self.horizon == 0 {
            log.closed_at = self.clock;
        }
    }

    /// The operand of an operator that holds an access: the outermost call on the way, or the access itself.
    pub fn operand_holding(&self, access: &Access, operator: &Operator) -> ExprId {
        let (mut expr, mut context) = (access.expr, access.context);
        while let Some(call) = context.filter(|_| context != operator.context) {
            (expr, context) = self.calls[call as usize];
        }
        expr
    }
}
