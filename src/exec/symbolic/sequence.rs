//! Checks each access against those that nothing orders it with.

use super::event::{Cause, End};
use super::history::{Access, Extent, Part};
use super::machine::Machine;
use super::target::Key;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::c::ExprId;
use crate::term::Term;
use std::rc::Rc;

impl Machine<'_> {
    /// The access happens only where the condition holds.
    pub fn check_order(
        &mut self,
        expr: ExprId,
        (key, extent): (Key, Option<Extent>),
        when: Term,
        write: bool,
    ) {
        if self.order.watchers.is_empty() && self.order.pending.is_empty() && !write {
            return;
        }
        let (born, watchers) = (self.memory.history(key).born, &self.order.watchers);
        let watched_since = watchers.get(watchers.partition_point(|&since| since < born)).copied();
        if watched_since.is_none() && self.order.pending.is_empty() && !write {
            return;
        }
        if let Some(since) = watched_since.filter(|_| self.is_cutting()) {
            self.check_order_of_rounds(expr, (key, write), since);
        }
        let (guard, (checked, entered)) = (self.guard(), Part::of(extent));
        let (guard, order, history) = (self.terms.and(guard, when), &self.order, self.memory.history(key));
        let access =
            Access { time: order.clock, guard, extent: extent.map(Rc::new), context: order.context, expr };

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
            rivals.extend(pending.map(|earlier| (earlier.clone(), None)));
        }
        for part in entered.into_iter().flatten() {
            let log = history.log(part);
            if !checked.contains(&Some(part)) {
                order.tidy(log, watched_since);
            }
            if watched_since.is_some() {
                if write { &mut log.writes } else { &mut log.reads }.list.push(access.clone());
            }
            log.pending.extend(write.then(|| access.clone()));
        }

        let (mut unsequenced, mut unordered, mut cause) = (Term::FALSE, Term::FALSE, None);
        self.unrolling.steps += rivals.len();
        for (earlier, operator) in rivals {
            let overlap = match (&earlier.extent, extent) {
                (Some(earlier), Some(own)) if Feature::Memory.is_built() => {
                    earlier.overlaps(&mut self.terms, own)
                }
                _ => Term::TRUE,
            };
            let meets = self.terms.all([
                if earlier.guard == guard { Term::TRUE } else { earlier.guard },
                when,
                overlap,
            ]);
            match operator.filter(|operator| {
                !operator.unsequenced || [earlier.context, access.context] != [operator.context; 2]
            }) {
                None => unsequenced = self.terms.or(unsequenced, meets),
                Some(operator) if meets != Term::FALSE => {
                    unordered = self.terms.or(unordered, meets);
                    let span = |access: &Access| self.program[order.operand_holding(access, operator)].span;
                    cause.get_or_insert_with(|| Cause::Order(span(&earlier), span(&access)));
                }
                Some(_) => {}
            }
        }
        self.order.clock += 1;
        self.order.pending.extend(write.then_some(access.time));
        if let Some(cause) = cause.filter(|_| !self.options.in_written_order) {
            self.end_if(unordered, End::Undecided(cause));
        }
        self.end_if(unsequenced, End::Fault(expr, FaultKind::Unsequenced));
    }
}
