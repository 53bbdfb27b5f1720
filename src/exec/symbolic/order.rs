//! Finds pairs of accesses whose order C leaves open, and the condition under which they hit one cell.
//!
//! Accesses are numbered as they are lowered. While an operator with side effects evaluates a later operand,
//! the numbers of its earlier operands are *open*: nothing orders them with what happens now.

use super::history::{Access, Accesses, Context, History, Log, Part};
use super::machine::Machine;
use super::pointer::Pointer;
use super::{Cause, End};
use crate::c::ExprId;
use crate::ir::FaultKind;

use crate::term::Term;
use std::ops::Range;

struct Operator {
    open: Range<u32>,
    context: Context,
    /// Its operands are unsequenced, rather than in some order as the cells of an initialiser are.
    unsequenced: bool,
}

#[derive(Default)]
pub(super) struct Order {
    clock: u32,
    /// When each operator in progress began that has side effects and several operands.
    watchers: Vec<u32>,
    operators: Vec<Operator>,
    /// The times of the writes that no sequence point has followed yet.
    pending: Vec<u32>,
    /// Each call made under a watcher, and its caller.
    calls: Vec<(ExprId, Context)>,
    context: Context,
    /// Earlier accesses are outside the quantifier in progress, and conflict with nothing in it.
    horizon: u32,
    /// The times of the quantifiers that have ended. Their accesses speak of their variables, and are forgotten.
    forgotten: Vec<Range<u32>>,
}

impl Order {
    pub fn now(&self) -> u32 {
        self.clock
    }

    pub fn new_history(&self) -> History {
        History::new(self.watchers.len())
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

    /// A sequence point after what began at `since`.
    pub fn settle(&mut self, since: u32) {
        while self.pending.pop_if(|time| *time >= since).is_some() {}
    }

    /// Drops what can no longer conflict, which is always at the end of a list or all of it.
    fn tidy(&self, log: &mut Log, watched_since: Option<u32>) {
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
    fn find_open<'a>(
        &'a self,
        log: &mut Accesses,
        found: &mut Vec<(Access, Option<&'a Operator>)>,
        steps: &mut usize,
    ) {
        let (mut accesses, mut operators, before) = (&log.list[..], &self.operators[..], found.len());
        while let Some((&last, earlier)) = accesses.split_last().filter(|(last, _)| last.time >= self.horizon)
        {
            operators = &operators[..operators.partition_point(|operator| operator.open.start <= last.time)];
            let Some(operator) = operators.last().filter(|operator| operator.open.end >= log.closed_at)
            else {
                break;
            };
            *steps += 1;
            if last.time < operator.open.end {
                found.push((last, Some(operator)));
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
    fn operand_holding(&self, access: Access, operator: &Operator) -> ExprId {
        let (mut expr, mut context) = (access.expr, access.context);
        while let Some(call) = context.filter(|_| context != operator.context) {
            (expr, context) = self.calls[call as usize];
        }
        expr
    }
}

impl Machine<'_> {
    pub fn check_order(&mut self, expr: ExprId, pointer: Pointer, write: bool) {
        let (checked, entered) = Part::of(self.fixed_cell(pointer), self.program[pointer.object].cells());
        let (order, history) = (&self.order, &mut self.memory.histories[pointer.instance as usize]);
        let watched_since = order.watchers.get(history.older_watchers).copied();
        if watched_since.is_none() && order.pending.is_empty() && !write {
            return;
        }
        let guard = self.paths.guard(&mut self.terms, self.state.path);
        let access =
            Access { time: order.clock, guard, offset: pointer.offset, context: order.context, expr };

        let mut rivals = Vec::new();
        for part in checked.into_iter().flatten() {
            let log = history.log(part);
            order.tidy(log, watched_since);
            order.find_open(&mut log.writes, &mut rivals, &mut self.unrolling.steps);
            if write {
                order.find_open(&mut log.reads, &mut rivals, &mut self.unrolling.steps);
            }
            let pending = log
                .pending
                .iter()
                .rev()
                .take_while(|earlier| earlier.context == access.context && earlier.time >= order.horizon);
            rivals.extend(pending.map(|&earlier| (earlier, None)));
        }
        for part in entered.into_iter().flatten() {
            let log = history.log(part);
            if !checked.contains(&Some(part)) {
                order.tidy(log, watched_since);
            }
            if watched_since.is_some() {
                if write { &mut log.writes } else { &mut log.reads }.list.push(access);
            }
            log.pending.extend(write.then_some(access));
        }

        let (mut unsequenced, mut unordered, mut cause) = (Term::FALSE, Term::FALSE, None);
        self.unrolling.steps += rivals.len();
        for (earlier, operator) in rivals {
            let same_cell = self.terms.eq(earlier.offset, access.offset);
            let meets =
                if earlier.guard == guard { same_cell } else { self.terms.and(earlier.guard, same_cell) };
            match operator.filter(|operator| {
                !operator.unsequenced || [earlier.context, access.context] != [operator.context; 2]
            }) {
                None => unsequenced = self.terms.or(unsequenced, meets),
                Some(operator) if meets != Term::FALSE => {
                    unordered = self.terms.or(unordered, meets);
                    let span = |access| self.program[order.operand_holding(access, operator)].span;
                    cause.get_or_insert_with(|| Cause::Order(span(earlier), span(access)));
                }
                Some(_) => {}
            }
        }
        self.order.clock += 1;
        self.order.pending.extend(write.then_some(access.time));
        if let Some(cause) = cause {
            self.end_if(unordered, End::Undecided(cause));
        }
        self.end_if(unsequenced, End::Fault(expr, FaultKind::Unsequenced));
    }
}
