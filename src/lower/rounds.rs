//! Unrolling: loops, the bounds on rounds, and the limits on work.

use super::machine::{Machine, State, Task};
use super::path::Path;
use super::statement::Kind;
use super::store::{Store, Value};
use super::{Cause, End, Refuter};
use crate::c::{ExprKind, StmtId, StmtKind};
use crate::limits::MAX_TERMS;
use crate::options::Options;
use crate::source::{Error, Span};
use crate::term::Term;
use std::ops::ControlFlow;

/// The most operations, statements and copied cells, with loops and calls unrolled.
pub const MAX_STEPS: usize = 50_000_000;
/// The most rounds, over all loops and recursions, that not all runs go. A greater `unroll` raises it.
const MAX_COUNTED_ROUNDS: u64 = 30_000;
const MAX_CALL_DEPTH: usize = 200_000;
/// The most jumps that wait, each with its memory, for the end of what they leave.
const MAX_WAITING_JUMPS: usize = 150_000;
/// After this many counted rounds in all, each further one is first shown to the refuter.
const ROUNDS_BEFORE_DOUBT: u64 = 200;
const STEPS_OF_A_PARTIAL_RUN: usize = 300_000;
const ROUNDS_OF_A_PARTIAL_RUN: u64 = 5000;
const WORK_PER_STEP: u64 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The rounds of a loop or a recursion whose condition depends on the inputs.
    pub unroll: u32,
    /// The rounds of a loop such as `while (1)`, where what happens inside depends on the inputs.
    pub open: u32,
    /// Whether all rounds and calls are cut off after a little work, long before a limit would refuse the input.
    pub partial: bool,
}

impl Bounds {
    pub fn of(options: &Options) -> Bounds {
        Bounds { unroll: options.unroll, open: options.unroll, partial: false }
    }

    pub fn partial(unroll: u32) -> Bounds {
        Bounds { unroll, open: unroll, partial: true }
    }
}

pub(super) struct Unrolling<'a> {
    pub bounds: Bounds,
    refuter: Refuter<'a>,
    pub steps: usize,
    charged: usize,
    pub waiting: usize,
    counted: u64,
    /// What the assumptions so far, and the way into the quantifier in progress, say of the runs.
    pub context: Term,
}

impl<'a> Unrolling<'a> {
    pub fn new(bounds: Bounds, refuter: Refuter<'a>) -> Unrolling<'a> {
        Unrolling { bounds, refuter, steps: 0, charged: 0, waiting: 0, counted: 0, context: Term::TRUE }
    }
}

pub(super) struct Loop {
    stmt: StmtId,
    /// Its condition is a literal, or missing.
    open: bool,
    rounds: u32,
    counted: u32,
    /// The path, and the count of events, when the last round began.
    last: (Path, usize),
    /// The memory, and the count of inputs, at the last round whose number was a power of two.
    snapshot: Option<(Store, usize)>,
}

impl Machine<'_> {
    fn passed_limit(&self) -> Option<Error> {
        let most_rounds = MAX_COUNTED_ROUNDS.max(8 * u64::from(self.unrolling.bounds.unroll));
        Some(match () {
            _ if self.unrolling.steps > MAX_STEPS => {
                Error::limit(MAX_STEPS, "steps, with loops and calls unrolled")
            }
            _ if self.terms.len() > MAX_TERMS => {
                Error::limit(MAX_TERMS, "operations, with loops and calls unrolled")
            }
            _ if self.frames.len() > MAX_CALL_DEPTH => Error::limit(MAX_CALL_DEPTH, "calls in progress"),
            _ if self.unrolling.waiting > MAX_WAITING_JUMPS => {
                Error::limit(MAX_WAITING_JUMPS, "jumps that depend on the inputs")
            }
            _ if self.unrolling.counted > most_rounds => {
                Error::limit(most_rounds as usize, "rounds that depend on the inputs")
            }
            _ => return None,
        })
    }

    /// A refusal lasts: each later step is refused too.
    pub fn count_step(&mut self) -> Result<(), Error> {
        self.unrolling.steps += 1;
        let uncharged =
            self.unrolling.steps - std::mem::replace(&mut self.unrolling.charged, self.unrolling.steps);
        self.budget.spend(uncharged as u64 * WORK_PER_STEP)?;
        let Some(mut error) = self.passed_limit() else { return Ok(()) };
        let (in_loop, in_call) = (self.loops.last(), self.frames.last());
        error.span = in_loop
            .map(|inner| self.program[inner.stmt].span)
            .or(in_call.map(|frame| self.program[frame.call].span));
        Err(error)
    }

    /// Cuts off the runs that are about to begin a round or a call, if a partial run has had its share of work.
    pub fn cut_if_spent(&mut self, span: Span) {
        let Unrolling { bounds, steps, counted, .. } = self.unrolling;
        if bounds.partial
            && !self.is_dead()
            && (steps > STEPS_OF_A_PARTIAL_RUN || counted > ROUNDS_OF_A_PARTIAL_RUN)
        {
            self.findings.cut_short = true;
            self.end_if(Term::TRUE, End::Undecided(Cause::Spent(span)));
        }
    }

    pub fn note_assumption(&mut self, fails: Term) {
        let guard = self.guard();
        let dropped = self.terms.and(guard, fails);
        let kept = self.terms.not(dropped);
        self.unrolling.context = self.terms.and(self.unrolling.context, kept);
    }

    /// Begins a round that not all runs go, and says whether it is beyond the bound. If no run goes it, the
    /// path ends here.
    pub fn count_round(&mut self, round: u32, bound: u32) -> Result<bool, Error> {
        self.unrolling.counted += 1;
        let doubled = round > 4 && (round - 1).is_power_of_two();
        if round <= bound && (doubled || self.unrolling.counted > ROUNDS_BEFORE_DOUBT) {
            let guard = self.guard();
            let reached = self.terms.and(self.unrolling.context, guard);
            if (self.unrolling.refuter)(&self.terms, reached)? {
                self.state = State::dead();
            }
        }
        Ok(round > bound)
    }

    pub fn begin_loop(&mut self, stmt: StmtId) -> Result<(), Error> {
        let StmtKind::Loop { condition, test_first, .. } = self.program[stmt].kind else { unreachable!() };
        self.begin_construct(Kind::Breakable);
        let open = condition.is_none_or(|expr| matches!(self.program[expr].kind, ExprKind::Constant(_)));
        let (counted, last) = (u32::from(open || !test_first), (self.state.path, self.events.len()));
        self.loops.push(Loop { stmt, open, rounds: 0, counted, last, snapshot: None });
        match condition.filter(|_| test_first) {
            Some(condition) => {
                self.tasks.push(Task::Act(stmt));
                self.evaluate_fully(condition);
                Ok(())
            }
            None => self.test_loop(Term::TRUE),
        }
    }

    /// Begins a round with the runs for which the condition holds, or ends the loop if there are none.
    pub fn test_loop(&mut self, condition: Term) -> Result<(), Error> {
        let finished = self.split(condition);
        self.leave(Kind::Breakable, finished, Value::Void);
        let mut current = self.loops.pop().expect("a loop is in progress");
        let StmtKind::Loop { ref body, .. } = self.program[current.stmt].kind else { unreachable!() };
        if !self.is_dead() {
            let (open, now) = (current.open, (self.state.path, self.events.len()));
            let (bounds, changed) = (self.unrolling.bounds, std::mem::replace(&mut current.last, now) != now);
            let repeats = self.repeats_a_state(&mut current);
            let mut beyond = repeats;
            if condition != Term::TRUE || open && changed {
                current.counted += 1;
                beyond |=
                    self.count_round(current.counted, if open { bounds.open } else { bounds.unroll })?;
            }
            if beyond {
                self.end_if(
                    Term::TRUE,
                    End::Undecided(Cause::Loop { stmt: current.stmt, open: open && !repeats }),
                );
            }
        }
        self.cut_if_spent(self.program[current.stmt].span);
        if self.is_dead() {
            self.end_construct(Value::Void);
        } else {
            self.loops.push(current);
            self.begin_construct(Kind::Round);
            self.tasks.extend([Task::EndRound, Task::Execute(std::slice::from_ref(body))]);
        }
        Ok(())
    }

    /// Whether every run that is here has been here with the same memory before, by Brent's method.
    fn repeats_a_state(&mut self, current: &mut Loop) -> bool {
        let (store, inputs) = (&self.state.store, self.inputs.len());
        let repeats = current.snapshot.as_ref().is_some_and(|(earlier, earlier_inputs)| {
            *earlier_inputs == inputs
                && earlier
                    .differences(store, self.memory.end(), &mut |_, _, _| ControlFlow::Break(()))
                    .is_continue()
        });
        current.rounds += 1;
        if current.rounds.is_power_of_two() {
            current.snapshot = Some((store.clone(), inputs));
        }
        repeats
    }

    pub fn end_round(&mut self) {
        self.end_construct(Value::Void);
        let stmt = self.loops.last().expect("a loop is in progress").stmt;
        let StmtKind::Loop { condition, step, .. } = self.program[stmt].kind else { unreachable!() };
        self.tasks.push(Task::Act(stmt));
        match condition {
            Some(condition) => self.evaluate_fully(condition),
            None => self.values.push(Value::Int(Term::TRUE)),
        }
        if let Some(step) = step {
            self.tasks.push(Task::Discard);
            self.evaluate_fully(step);
        }
    }
}
