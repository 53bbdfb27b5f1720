//! Groups of operands, and the runs that stop in one of them, by `exit` or at an assumption.
//!
//! C lets the other operands come first, so a stop in one must not hide a fault in another. The runs that stop in
//! an operand jump to its end, go through the other operands, and only then stop.

use super::event::End;
use super::machine::Machine;
use super::stack::{Kind, Operands};
use super::value::Value;
use crate::ir::{Group, Order};
use crate::term::Term;

impl<'a> Machine<'a> {
    pub fn begin_group(&mut self, group: &'a Group) {
        let since = self.order.now();
        self.next_operand(Operands {
            group,
            done: 0,
            since,
            exited: Term::FALSE,
            dropped: None,
            all_stopped: false,
        });
    }

    pub fn end_operand(&mut self, operands: Operands<'a>, has_value: bool) {
        let all_stopped = operands.all_stopped || !has_value;
        self.next_operand(Operands { done: operands.done + 1, all_stopped, ..operands });
    }

    fn next_operand(&mut self, operands: Operands<'a>) {
        let Operands { group, done, since, exited, dropped, all_stopped } = operands;
        let next = group.operands.get(done as usize);
        match group.order {
            Order::Lenient(_) => self.events.mark_operand(),
            order => self.order.advance(since, done, next.is_some(), order == Order::Unsequenced),
        }
        if let Some(&start) = next {
            self.enter(start);
            return self.activate(Kind::Operand(operands));
        }
        self.enter(group.next);
        // A run that can exit or be dropped, by the order that it takes, counts as one that exits.
        self.stop_if(exited, End::Exited);
        if let Some((when, end)) = dropped {
            self.stop_if(when, end);
        }
        if all_stopped {
            self.end_all();
        }
    }

    /// The runs that are here stop if `condition` holds.
    pub fn stop_if(&mut self, condition: Term, end: End) {
        if condition == Term::FALSE || self.is_dead() {
            return;
        }
        let Some(catcher) = self.control.innermost().catcher else {
            self.note_stop(condition);
            return self.end_if(condition, end);
        };
        let goes_on = self.terms.not(condition);
        let runs = self.split(goes_on);
        let when = self.paths.guard(&mut self.terms, runs.path);
        self.send_out(catcher, runs, Value::Void);
        let Kind::Operand(operands) = &mut self.control.activations[catcher].kind else {
            unreachable!("it is a catcher")
        };
        match end {
            End::Exited => operands.exited = self.terms.or(operands.exited, when),
            _ => {
                let before = operands.dropped.map_or(Term::FALSE, |(before, _)| before);
                operands.dropped = Some((self.terms.or(before, when), end));
            }
        }
    }
}
