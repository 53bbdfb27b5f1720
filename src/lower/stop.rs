//! Runs that stop with no fault, by `exit` or at an assumption.
//!
//! C lets the other operands of an operator come first, so a stop in one must not hide a fault in another. The
//! runs that stop in an operand jump to its end, go through the other operands, and only then stop.

use super::End;
use super::machine::{Machine, State};
use super::statement::Kind;
use super::store::Value;
use crate::c::ExprId;
use crate::term::Term;

/// The runs that have stopped in the operands of one operator.
#[derive(Clone, Copy, Default)]
pub(super) struct Stopped {
    exited: Option<Term>,
    /// With one of the assumptions.
    dropped: Option<(Term, ExprId)>,
    /// No run has come to the end of some operand, which so has no value.
    all: bool,
}

impl Machine<'_> {
    /// The runs that are here stop if `condition` holds.
    pub fn stop_if(&mut self, condition: Term, end: End) {
        if condition == Term::FALSE || self.is_dead() {
            return;
        }
        if self.stopped.is_empty() {
            // An exit that is certain ends the path, which tells unrolling as much.
            if condition != Term::TRUE || end != End::Exited {
                self.note_assumption(condition);
            }
            return self.end_if(condition, end);
        }
        let goes_on = self.terms.not(condition);
        let runs = self.split(goes_on);
        let when = self.paths.guard(&mut self.terms, runs.path);
        self.leave(Kind::Operand, runs, Value::Void);
        let stopped = self.stopped.last_mut().expect("an operator is in progress");
        match end {
            End::Dropped(assumption) => {
                let before = stopped.dropped.map_or(Term::FALSE, |(before, _)| before);
                stopped.dropped = Some((self.terms.or(before, when), assumption));
            }
            _ => stopped.exited = Some(self.terms.or(stopped.exited.unwrap_or(Term::FALSE), when)),
        }
    }

    /// An operator with several operands has evaluated `done` of them, and has `more` or not.
    pub fn between_operands(&mut self, done: u32, more: bool) {
        if done == 0 {
            self.stopped.push(Stopped::default());
        } else {
            self.stopped.last_mut().expect("an operator is in progress").all |= self.is_dead();
            self.end_construct(Value::Void);
        }
        if more {
            self.begin_construct(Kind::Operand);
        } else {
            let stopped = self.stopped.pop().expect("an operator is in progress");
            self.resume_stops(stopped);
        }
    }

    /// A run that can exit or be dropped, by the order that it takes, counts as one that exits.
    pub fn resume_stops(&mut self, Stopped { exited, dropped, all }: Stopped) {
        if let Some(when) = exited {
            self.stop_if(when, End::Exited);
        }
        if let Some((when, assumption)) = dropped {
            self.stop_if(when, End::Dropped(assumption));
        }
        if all {
            self.state = State::dead();
        }
    }
}
