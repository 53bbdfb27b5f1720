//! Unrolling: loops, the bounds on rounds, and the limits on work.

use super::bounds::{MAX_STEPS, Rounds, Unrolling};
use super::event::{Cause, End};
use super::machine::Machine;
use crate::base::limits::MAX_TERMS;
use crate::base::source::{Error, Span};
use crate::ir::{LoopId, LoopStep};
use crate::term::Term;

/// The most rounds, over all loops and recursions, that not all runs go. A greater `unroll` raises it.
const MAX_COUNTED_ROUNDS: u64 = 30_000;
const MAX_CALL_DEPTH: usize = 200_000;
/// The most jumps that wait, each with its memory, for the end of what they leave.
const MAX_WAITING_JUMPS: usize = 150_000;
/// After this many counted rounds in all, each further one is first shown to the refuter.
const MAX_UNREFUTED_ROUNDS: u64 = 200;
/// The bound on a loop of the library while all objects have constant sizes, which end it sooner as a rule.
const ROUNDS_IN_THE_LIBRARY: u32 = 4096;
const ROUNDS_OF_A_PARTIAL_RUN: u64 = 5000;
const WORK_PER_STEP: u64 = 30;

impl Machine<'_> {
    pub fn passed_limit(&self) -> Option<Error> {
        let most_rounds = MAX_COUNTED_ROUNDS.max(8 * u64::from(self.unrolling.bounds.unroll));
        Some(match () {
            _ if self.unrolling.steps > MAX_STEPS => {
                Error::limit(MAX_STEPS, "steps, with loops and calls unrolled")
            }
            _ if self.terms.len() > MAX_TERMS => {
                Error::limit(MAX_TERMS, "operations, with loops and calls unrolled")
            }
            _ if self.control.calls > MAX_CALL_DEPTH => Error::limit(MAX_CALL_DEPTH, "calls in progress"),
            _ if self.control.waiting_since.len() > MAX_WAITING_JUMPS => {
                Error::limit(MAX_WAITING_JUMPS, "jumps that depend on the inputs")
            }
            _ if self.unrolling.counted > most_rounds => {
                Error::limit(most_rounds as usize, "rounds that depend on the inputs")
            }
            _ => return self.memory.refusal.clone(),
        })
    }

    /// A refusal lasts: each later step is refused too.
    pub fn count_step(&mut self) -> Result<(), Error> {
        self.unrolling.steps += 1;
        let uncharged =
            self.unrolling.steps - std::mem::replace(&mut self.unrolling.charged, self.unrolling.steps);
        self.budget.spend(uncharged as u64 * WORK_PER_STEP)?;
        let Some(mut error) = self.passed_limit() else { return Ok(()) };
        let in_loop = self
            .frames()
            .find_map(|frame| Some(self.program[frame.body[frame.body[frame.block].in_loop?].stmt].span));
        error.span = error.span.or(in_loop).or(self
            .control
            .callers()
            .next()
            .map(|call| self.program[call.origin].span));
        Err(error)
    }

    /// Cuts off the runs that are about to begin a round or a call, if a partial run has had its share of work.
    pub fn cut_if_spent(&mut self, span: Span) {
        let Unrolling { bounds, steps, counted, .. } = self.unrolling;
        if bounds.partial.is_some_and(|most| steps > most || counted > ROUNDS_OF_A_PARTIAL_RUN)
            && !self.is_dead()
        {
            self.findings.cut_short = true;
            self.end_if(Term::TRUE, End::Undecided(Cause::Spent(span)));
        }
    }

    /// Tells the refuter that the runs here go no further if `fails` holds.
    pub fn note_stop(&mut self, fails: Term) {
        let guard = self.guard();
        let dropped = self.terms.and(guard, fails);
        let kept = self.terms.not(dropped);
        self.unrolling.context = self.terms.and(self.unrolling.context, kept);
    }

    /// Begins a round that not all runs go, and says whether it is beyond the bound. If no run goes it, the
    /// path ends here.
    pub fn count_round(&mut self, round: u32, bound: u32) -> Result<bool, Error> {
        self.unrolling.counted += 1;
        // With a bound on the sizes, any round may well be the last.
        let doubled = round > 4 && (round - 1).is_power_of_two() || self.unrolling.bounds.size.is_some();
        if round <= bound && (doubled || self.unrolling.counted > MAX_UNREFUTED_ROUNDS && !self.in_library())
        {
            let guard = self.guard();
            let reached = self.terms.and(self.unrolling.context, guard);
            if (self.unrolling.refuter)(&self.terms, reached)? {
                self.end_all();
            }
        }
        Ok(round > bound)
    }

    fn in_library(&self) -> bool {
        self.frame.body.function.is_some_and(|function| self.program[function].is_library)
    }

    pub fn step_loop(&mut self, id: LoopId, step: LoopStep) -> Result<(), Error> {
        let (this, now) = (self.frame.body[id], (self.state.path, self.events.len()));
        let condition = match step {
            LoopStep::Enter => {
                *self.frame.rounds(id) = Rounds { last: now, ..Rounds::new(&this) };
                return Ok(());
            }
            LoopStep::Head if self.is_cutting() => return self.come_to_head(id),
            LoopStep::Head | LoopStep::Next => return Ok(()),
            LoopStep::Round(_) if self.is_cutting() => return Ok(()),
            LoopStep::Round(condition) => condition.map_or(Term::TRUE, |register| self.truth(register)),
        };
        self.frame.loops.forget_after(id);
        let repeats = self.repeats_a_state(id);
        let (rounds, bounds) = (self.frame.rounds(id), self.unrolling.bounds);
        let changed = std::mem::replace(&mut rounds.last, now) != now;
        let mut beyond = repeats;
        if condition != Term::TRUE || this.open && changed {
            rounds.counted += 1;
            let round = rounds.counted;
            let least =
                if self.in_library() && !self.memory.has_open_size { ROUNDS_IN_THE_LIBRARY } else { 0 };
            beyond |=
                self.count_round(round, least.max(if this.open { bounds.open } else { bounds.unroll }))?;
        }
        if beyond {
            self.end_if(
                Term::TRUE,
                End::Undecided(Cause::Loop { stmt: this.stmt, open: this.open && !repeats }),
            );
        }
        self.cut_if_spent(self.program[this.stmt].span);
        Ok(())
    }

    /// Whether every run that is here has been here with the same memory before, by Brent's cycle detection.
    fn repeats_a_state(&mut self, id: LoopId) -> bool {
        let (store, inputs, end) = (&self.state.store, self.inputs.len(), self.living());
        let rounds = self.frame.rounds(id);
        let repeats = rounds.snapshot.as_ref().is_some_and(|(earlier, earlier_inputs)| {
            *earlier_inputs == inputs
                && earlier.stack.agrees_below(&store.stack, end.into())
                && earlier.heap == store.heap
        });
        rounds.begun += 1;
        if rounds.begun.is_power_of_two() {
            rounds.snapshot = Some((store.clone(), inputs));
        }
        repeats
    }
}
