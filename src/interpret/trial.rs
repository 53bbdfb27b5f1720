//! Evaluations that can be cut short while the run goes on.
//!
//! A quantifier's body, and an operand under the thesis's rules, may end in any way. An operand that is
//! unsequenced with others may stop, by `exit` or by an assumption, and the stop then waits for the others: C
//! lets them come first, so their faults count.

use super::Ending;
use super::machine::{Halt, Machine, Task, Value};
use crate::c::ExprId;

/// The heights of the machine's stacks when it began.
pub(super) struct Trial {
    catches_faults: bool,
    tasks: usize,
    values: usize,
    targets: usize,
    open: usize,
}

impl Machine<'_> {
    /// Its value is [`Value::Failed`] if it is cut short.
    pub fn begin_trial(&mut self, expr: ExprId) {
        self.push_trial(true);
        self.evaluate_fully(expr);
    }

    /// For the operand that is evaluated next. Its value is [`Value::Void`] if it stops.
    pub fn defer_stops(&mut self, operand: ExprId) {
        // Also while a stop waits, or an operator inside the operand would take it for one of its own.
        if self.program[operand].effects || !self.stops.is_empty() {
            self.push_trial(false);
        }
    }

    fn push_trial(&mut self, catches_faults: bool) {
        self.trials.push(Trial {
            catches_faults,
            tasks: self.tasks.len(),
            values: self.values.len(),
            targets: self.targets.len(),
            open: self.order.open_operators(),
        });
        self.tasks.push(Task::EndTrial);
    }

    /// Stops, if one of the operands that have just been evaluated did. An exit counts before an assumption.
    pub fn resume_stops(&mut self) -> Result<(), Halt> {
        let first = self.stops.partition_point(|(depth, _)| *depth < self.trials.len());
        let stops = self.stops.drain(first..).map(|(_, ending)| ending);
        stops
            .min_by_key(|ending| !matches!(ending, Ending::Exited(_)))
            .map_or(Ok(()), |stop| Err(Halt::End(stop)))
    }

    /// Ends the trial that takes this ending, or gives the ending back if it is the run's.
    pub fn catch(&mut self, ending: Ending) -> Option<Ending> {
        let taker = match ending {
            Ending::Fault(_) => self.trials.iter().rposition(|trial| trial.catches_faults),
            Ending::Exited(_) | Ending::Dropped(_) => self.trials.len().checked_sub(1),
            _ => None,
        };
        let Some(taker) = taker else { return Some(ending) };
        let catches_faults = self.trials[taker].catches_faults;
        self.abandon_trials(taker);
        if catches_faults {
            self.values.push(Value::Failed(ending));
        } else {
            self.values.push(Value::Void);
            self.stops.push((taker, ending));
        }
        None
    }

    /// Abandons all trials but the first `kept`.
    pub fn abandon_trials(&mut self, kept: usize) {
        let trial = self.trials.drain(kept..).next().expect("a trial is in progress");
        while self.tasks.len() > trial.tasks {
            self.skip_task();
        }
        self.values.truncate(trial.values);
        self.targets.truncate(trial.targets);
        self.order.close_down_to(trial.open);
        while self.stops.pop_if(|(depth, _)| *depth > kept).is_some() {}
    }
}
