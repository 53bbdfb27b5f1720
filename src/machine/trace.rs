//! Runs of a machine, and the plain simulator that checks them.

use super::model::{Machine, Step};
use crate::base::limits::{Budget, Stop};

/// The most values of one trace: its steps times the inputs of the graph.
const MAX_VALUES: usize = 1 << 27;
const MAX_STEPS: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// In a lasso, the step that follows the last.
    pub loop_start: Option<usize>,
}

impl Trace {
    pub fn finite(steps: Vec<Step>) -> Trace {
        Trace { steps, loop_start: None }
    }

    /// The same run without the inputs that were added to the machine, and with its loop as early as can be.
    pub fn within(mut self, machine: &Machine) -> Trace {
        self.steps.iter_mut().for_each(|step| step.truncate(machine.aig.input_count()));
        if let Some(start) = &mut self.loop_start {
            let cycle = &self.steps[*start..];
            let repeats = |period: &usize| {
                cycle.len().is_multiple_of(*period) && cycle[*period..] == cycle[..cycle.len() - period]
            };
            let period = (1..cycle.len()).find(repeats).unwrap_or(cycle.len());
            self.steps.truncate(*start + period);
            while *start > 0 && self.steps.last() == Some(&self.steps[*start - 1]) {
                self.steps.pop();
                *start -= 1;
            }
        }
        self
    }
}

impl Machine {
    /// The most steps of one trace.
    pub fn max_steps(&self) -> usize {
        MAX_STEPS.min(MAX_VALUES / (self.aig.input_count() + 1))
    }

    /// Sets the registers that the resets and the earlier steps determine.
    pub fn drive(&self, steps: &mut [Step], budget: &Budget) -> Result<(), Stop> {
        for at in 0..steps.len() {
            budget.spend(3 * self.aig.len() as u64)?;
            let state = at.checked_sub(1).map(|before| self.successor(&steps[before]));
            for register in &self.registers {
                let position = self.position(register.current);
                if let Some(value) = state.as_ref().map_or(register.reset, |state| Some(state[position])) {
                    steps[at][position] = value;
                }
            }
        }
        Ok(())
    }

    /// Whether it is a run, and if it is a lasso, a fair one.
    pub fn accepts(&self, Trace { steps, loop_start }: &Trace, budget: &Budget) -> Result<bool, Stop> {
        let mut unmet = if loop_start.is_some() { self.fairness.clone() } else { Vec::new() };
        for (at, step) in steps.iter().enumerate() {
            budget.spend(3 * self.aig.len() as u64)?;
            let values = self.aig.values(step);
            let starts = || {
                let is_reset = |(current, reset): (_, Option<bool>)| {
                    reset.is_none_or(|reset| values.of(current) == reset)
                };
                values.of(self.initial)
                    && self.registers.iter().map(|each| (each.current, each.reset)).all(is_reset)
            };
            let leads_to = |next: &Step| {
                let agrees = |(current, value)| next[self.position(current)] == values.of(value);
                values.of(self.transition)
                    && self.registers.iter().map(|each| (each.current, each.next)).all(agrees)
            };
            let next = steps.get(at + 1).or(loop_start.map(|start| &steps[start]));
            if at == 0 && !starts() || !values.of(self.constraint) || !next.is_none_or(leads_to) {
                return Ok(false);
            }
            if loop_start.is_some_and(|start| at >= start) {
                unmet.retain(|&condition| !values.of(condition));
            }
        }
        Ok(!steps.is_empty() && unmet.is_empty())
    }
}
