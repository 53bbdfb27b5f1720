//! Counts the rounds of loops, and notices one that comes back to an earlier state.

use super::ending::{Ending, Halt};
use super::machine::{Machine, Watch};
use super::stack::Rounds;
use crate::ir::{LoopId, LoopStep};

const MAX_CELLS_TO_COPY: u64 = 200_000;

impl Machine<'_> {
    pub fn step_loop(&mut self, id: LoopId, step: LoopStep) -> Result<(), Halt> {
        let at = id.0 as usize;
        if at >= self.frame.loops.len() {
            self.charge((at - self.frame.loops.len()) as u64);
            self.frame.loops.resize_with(at + 1, Rounds::default);
        }
        match step {
            LoopStep::Enter => self.frame.loops[at] = Rounds::default(),
            LoopStep::Next => self.frame.loops[at].finished += 1,
            LoopStep::Round(_) if self.watch == Watch::Repeats && self.repeats_a_state(at) => {
                return Err(Halt::End(Ending::Endless(self.frame.body[id].stmt)));
            }
            LoopStep::Round(_) => self.frame.loops.truncate(at + 1),
        }
        Ok(())
    }

    /// Brent's cycle detection.
    fn repeats_a_state(&mut self, at: usize) -> bool {
        let rounds = &self.frame.loops[at];
        let earlier = rounds.snapshot.as_deref().filter(|(_, inputs)| *inputs == self.fresh_inputs);
        let (same, compared) = earlier.map_or((false, 0), |(memory, _)| self.memory.compare(memory));
        self.charge(compared);
        if (rounds.finished + 1).is_power_of_two() && self.memory.size() <= MAX_CELLS_TO_COPY {
            self.charge(10 * self.memory.size());
            self.frame.loops[at].snapshot = Some(Box::new((self.memory.clone(), self.fresh_inputs)));
        }
        same
    }
}
