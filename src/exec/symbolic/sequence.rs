//! Checks each access against those that nothing orders it with.

use super::event::{Cause, End};
use super::history::{Access, Part};
use super::machine::Machine;
use super::value::Pointer;
use crate::c::ExprId;
use crate::ir::FaultKind;
use crate::term::Term;

impl Machine<'_> {
    pub fn check_order(&mut self, expr: ExprId, pointer: Pointer, write: bool) {
        let (checked, entered) = Part::of(self.fixed_cell(pointer), self.program[pointer.object].cells());
        let older_watchers = self.memory.histories[pointer.instance as usize].older_watchers;
        let watched_since = self.order.watchers.get(older_watchers).copied();
        if watched_since.is_none() && self.order.pending.is_empty() && !write {
            return;
        }
        let guard = self.guard();
        let (order, history) = (&self.order, &mut self.memory.histories[pointer.instance as usize]);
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
