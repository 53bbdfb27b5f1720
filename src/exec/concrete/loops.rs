//! Counts the rounds of loops, and notices one that comes back to an earlier state.

use super::ending::{Ending, Halt};
use super::machine::{Machine, Watch};
use super::stack::Rounds;
use crate::ir::{LoopId, LoopStep};

const MAX_OBJECTS_TO_COPY: usize = 200_000;

impl Machine<'_> {
    pub fn step_loop(&mut self, id: LoopId, step: LoopStep) -> Result<(), Halt> {
        match step {
            LoopStep::Enter => *self.rounds(id) = Rounds::default(),
            LoopStep::Head => {}
            LoopStep::Next => self.rounds(id).finished += 1,
            LoopStep::Round(_) if self.watch == Watch::Repeats && self.repeats_a_state(id) => {
                return Err(Halt::End(Ending::Endless(self.frame.body[id].stmt)));
            }
            LoopStep::Round(_) => self.frame.loops.forget_after(id),
        }
        Ok(())
    }

    fn rounds(&mut self, id: LoopId) -> &mut Rounds {
        self.frame.loops.get_or_begin(id, Rounds::default)
    }

    /// Brent's cycle detection.
    fn repeats_a_state(&mut self, id: LoopId) -> bool {
        let rounds = self.frame.loops.get_or_begin(id, Rounds::default);
        let round = rounds.finished + 1;
        let earlier = rounds.snapshot.as_deref().filter(|(_, inputs)| *inputs == self.fresh_inputs);
        let (same, compared) = earlier.map_or((false, 0), |(memory, _)| self.memory.compare(memory));
        self.charge(compared);
        if round.is_power_of_two() && self.memory.objects() <= MAX_OBJECTS_TO_COPY {
            self.charge(10 * self.memory.objects() as u64);
            self.rounds(id).snapshot = Some(Box::new((self.memory.clone(), self.fresh_inputs)));
        }
        same
    }
}
