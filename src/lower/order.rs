//! Finds pairs of accesses whose order C leaves open, and the condition under which they hit one cell.
//!
//! Accesses are numbered as they are lowered. While an operator with side effects evaluates a later operand,
//! the numbers of its earlier operands are *open*: nothing orders them with what happens now.

use super::machine::Machine;
use super::pointer::Pointer;
use super::{Cause, End};
use crate::c::ExprId;
use crate::interpret::FaultKind;
use crate::source::Span;
use crate::term::Term;
use std::ops::Range;

/// A call, by its place in [`Order::calls`]. `None` is the top level.
type Context = Option<u32>;

#[derive(Clone, Copy)]
struct Access {
    time: u32,
    guard: Term,
    offset: Term,
    context: Context,
    expr: ExprId,
}

/// The accesses to one object that may still conflict, each list in the order of time.
pub(super) struct History {
    /// The watching operators that are older than the object, and so see none of its accesses from outside.
    older_watchers: usize,
    reads: Vec<Access>,
    writes: Vec<Access>,
    /// The writes that no sequence point has followed yet.
    pending: Vec<Access>,
}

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
    pending: Vec<(u32, Pointer)>,
    /// Each call made under a watcher, and its caller.
    calls: Vec<(ExprId, Context)>,
    context: Context,
    /// Earlier accesses are outside the quantifier in progress, and conflict with nothing in it.
    horizon: u32,
    /// The objects that have been accessed inside quantifiers.
    quantified: Vec<Pointer>,
}

impl Order {
    pub fn now(&self) -> u32 {
        self.clock
    }

    pub fn new_history(&self) -> History {
        History {
            older_watchers: self.watchers.len(),
            reads: Vec::new(),
            writes: Vec::new(),
            pending: Vec::new(),
        }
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

    /// The accesses that lie in open ranges, with their operators. Each list skips ahead by the other.
    fn open_accesses<'a>(
        &'a self,
        mut accesses: &'a [Access],
    ) -> impl Iterator<Item = (Access, &'a Operator)> {
        let mut operators = &self.operators[..];
        std::iter::from_fn(move || {
            loop {
                let (&last, earlier) = accesses.split_last().filter(|(last, _)| last.time >= self.horizon)?;
                operators =
                    &operators[..operators.partition_point(|operator| operator.open.start <= last.time)];
                let operator = operators.last()?;
                if last.time < operator.open.end {
                    accesses = earlier;
                    return Some((last, operator));
                }
                accesses = &accesses[..accesses.partition_point(|access| access.time < operator.open.end)];
            }
        })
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
    /// A sequence point after what began at `since`.
    pub fn settle(&mut self, since: u32) {
        while let Some((_, pointer)) = self.order.pending.pop_if(|(time, _)| *time >= since) {
            self.memory.instance(pointer).map(|instance| instance.history.pending.pop());
        }
    }

    /// Forgets the accesses of a quantifier's body, whose conditions speak of its variables.
    pub fn leave_quantifier(&mut self, outer_horizon: u32) {
        let horizon = std::mem::replace(&mut self.order.horizon, outer_horizon);
        for &pointer in &self.order.quantified {
            if let Some(instance) = self.memory.instance(pointer) {
                for list in [&mut instance.history.reads, &mut instance.history.writes] {
                    list.truncate(list.partition_point(|access| access.time < horizon));
                }
            }
        }
        if outer_horizon == 0 {
            self.order.quantified.clear();
        }
    }

    pub fn check_order(&mut self, expr: ExprId, pointer: Pointer, write: bool) {
        let history = &mut self.memory.instance(pointer).expect("it lives").history;
        let watched_since = self.order.watchers.get(history.older_watchers).copied();
        if watched_since.is_none() && history.pending.is_empty() && !write {
            return;
        }
        for list in [&mut history.reads, &mut history.writes] {
            if list.last().is_some_and(|last| watched_since.is_none_or(|since| last.time < since)) {
                list.clear();
            }
        }
        let guard = self.paths.guard(&mut self.terms, self.state.path);
        let access = Access {
            time: self.order.clock,
            guard,
            offset: pointer.offset,
            context: self.order.context,
            expr,
        };

        let (order, program) = (&self.order, self.program);
        let reads = if write { &history.reads[..] } else { &[] };
        let open = order.open_accesses(&history.writes).chain(order.open_accesses(reads));
        let pending = history
            .pending
            .iter()
            .filter(|earlier| earlier.context == access.context && earlier.time >= order.horizon);
        let mut unordered: Option<(Term, Span, Span)> = None;
        let mut unsequenced = Term::FALSE;
        for (earlier, operator) in open
            .map(|(earlier, operator)| (earlier, Some(operator)))
            .chain(pending.map(|&earlier| (earlier, None)))
        {
            self.unrolling.steps += 1;
            let same_cell = self.terms.eq(earlier.offset, access.offset);
            let meets =
                if earlier.guard == guard { same_cell } else { self.terms.and(earlier.guard, same_cell) };
            let direct = |operator: &&Operator| {
                operator.unsequenced && [earlier.context, access.context] == [operator.context; 2]
            };
            match (operator.filter(|operator| !direct(operator)), &mut unordered) {
                _ if meets == Term::FALSE => {}
                (None, _) => unsequenced = self.terms.or(unsequenced, meets),
                (Some(_), Some((when, ..))) => *when = self.terms.or(*when, meets),
                (Some(operator), None) => {
                    let [first, second] =
                        [earlier, access].map(|access| program[order.operand_holding(access, operator)].span);
                    unordered = Some((meets, first, second));
                }
            }
        }

        self.order.clock += 1;
        if watched_since.is_some() {
            if write { &mut history.writes } else { &mut history.reads }.push(access);
            if self.order.horizon > 0 {
                self.order.quantified.push(pointer);
            }
        }
        if write {
            history.pending.push(access);
            self.order.pending.push((access.time, pointer));
        }
        if let Some((when, first, second)) = unordered {
            self.end_if(when, End::Undecided(Cause::Order(first, second)));
        }
        self.end_if(unsequenced, End::Fault(expr, FaultKind::Unsequenced));
    }
}
