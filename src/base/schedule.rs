//! The scheduler. Methods take turns that grow, so whichever suits the goal decides it within a small multiple of
//! its own cost. Turns are counted in work, never in time, so every machine finds the same witness.

use super::limits::{Budget, Stop};
use super::options::Engine;
use super::verdict::{Reason, Verdict};

/// About a millisecond of native time, in units of work.
pub const MILLISECOND: u64 = 1_000_000;
/// It takes years, and its shares do not overflow.
const MAX_TURN: u64 = 1 << 56;

/// What the methods of one scheduler search, with whatever else they share.
pub trait Goal {
    type Witness;
}

/// A way to decide a goal. It may keep its state from one turn to the next.
pub trait Method<G: Goal> {
    /// A method that is out of work gets a longer turn in the next round, and one that does not apply is
    /// retired. Any other verdict or stop ends the search.
    fn take_turn(&mut self, goal: &mut G, turn: &mut Turn) -> Result<Verdict<G::Witness>, Stop>;
}

pub struct Turn<'a> {
    /// The length of a turn in this round.
    pub length: u64,
    /// The work that this method's row gives it.
    pub share: u64,
    /// That of the whole search. It pays for preparation that cannot be resumed.
    pub budget: &'a Budget,
    /// Who is credited with the verdict. A method that hands the goal on changes it.
    pub engine: Engine,
}

impl Turn<'_> {
    /// The share as a budget, counted from now.
    pub fn slice(&self) -> Budget {
        self.budget.slice(self.share)
    }
}

/// A method and how much work it gets.
pub struct Row<G> {
    engine: Engine,
    /// `None` once it is retired.
    method: Option<Box<dyn Method<G>>>,
    share: fn(&G, u64) -> u64,
    retiring_share: Option<u64>,
    work_alone: Option<u64>,
}

impl<G: Goal> Row<G> {
    /// `share` gives the method's work from the length of a turn. With none, the method misses that turn.
    pub fn new(engine: Engine, method: impl Method<G> + 'static, share: fn(&G, u64) -> u64) -> Row<G> {
        Row { engine, method: Some(Box::new(method)), share, retiring_share: None, work_alone: None }
    }

    /// The method is retired once its share has grown to this.
    pub fn retired_at(self, share: u64) -> Row<G> {
        Row { retiring_share: Some(share), ..self }
    }

    /// The method gets no turn if this holds.
    pub fn unless(self, is_left_out: bool) -> Row<G> {
        Row { method: self.method.filter(|_| !is_left_out), ..self }
    }

    /// The method is the one that its engine's name selects, and then gets this much work.
    pub fn alone_for(self, work: u64) -> Row<G> {
        Row { work_alone: Some(work), ..self }
    }
}

/// How the turns grow.
#[derive(Clone, Copy)]
pub struct Pace {
    pub first_turn: u64,
    /// The length in the next round.
    pub next_turn: fn(u64) -> u64,
    /// The work charged for a round itself.
    pub overhead: fn(u64) -> u64,
    /// A method with at least this share is reported as progress.
    pub announced_share: Option<u64>,
}

impl Pace {
    /// Silent, and with no overhead.
    pub const fn new(first_turn: u64, next_turn: fn(u64) -> u64) -> Pace {
        Pace { first_turn, next_turn, overhead: |_| 0, announced_share: None }
    }
}

pub struct Scheduler<G> {
    pace: Pace,
    rows: Vec<Row<G>>,
    next_row: usize,
    /// The length of a turn in this round.
    pub turn: u64,
    /// Who is credited with the last turn.
    pub engine: Engine,
}

impl<G: Goal> Scheduler<G> {
    pub fn new(pace: Pace, rows: Vec<Row<G>>) -> Scheduler<G> {
        Scheduler { pace, rows, next_row: 0, turn: pace.first_turn, engine: Engine::Rewrite }
    }

    /// Gives turns until one ends the search. After a stop for work, another call goes on with the next method.
    pub fn run(&mut self, goal: &mut G, budget: &Budget) -> Result<Verdict<G::Witness>, Stop> {
        while !self.is_retired() {
            if self.turn > MAX_TURN {
                return Err(Stop::Work);
            }
            match self.step(goal, budget)? {
                Verdict::Unknown(Reason::OutOfWork) => {}
                verdict => return Ok(verdict),
            }
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }

    /// Gives the next method its turn. The verdict is "out of work" if the search can go on.
    pub fn step(&mut self, goal: &mut G, budget: &Budget) -> Result<Verdict<G::Witness>, Stop> {
        let (row, length) = (&mut self.rows[self.next_row], self.turn);
        let mut turn = Turn { length, share: (row.share)(goal, length), budget, engine: row.engine };
        if row.retiring_share.is_some_and(|share| turn.share >= share) {
            row.method = None;
        }
        let mut result = Err(Stop::Work);
        if let Some(method) = row.method.as_mut().filter(|_| turn.share > 0) {
            if self.pace.announced_share.is_some_and(|share| turn.share >= share) {
                budget.stage(&row.engine.to_string());
            }
            result = method.take_turn(goal, &mut turn);
        }
        self.engine = turn.engine;
        match result {
            Err(Stop::Work) | Ok(Verdict::Unknown(Reason::OutOfWork)) => {}
            Ok(Verdict::Unknown(Reason::DoesNotApply)) => row.method = None,
            ended => return ended,
        }
        self.next_row = (self.next_row + 1) % self.rows.len();
        let mut overhead = 0;
        if self.next_row == 0 {
            (overhead, self.turn) = ((self.pace.overhead)(length), (self.pace.next_turn)(length));
        }
        budget.spend(overhead).map(|()| Verdict::OUT_OF_WORK)
    }

    /// Whether no method is left.
    pub fn is_retired(&self) -> bool {
        self.rows.iter().all(|row| row.method.is_none())
    }

    /// Runs the one method that the engine's name selects, if there is one.
    pub fn run_alone(self, engine: Engine, goal: &mut G, budget: &Budget) -> Option<Verdict<G::Witness>> {
        let row = self.rows.into_iter().find(|row| row.engine == engine && row.work_alone.is_some())?;
        let (mut method, work) = row.method.zip(row.work_alone)?;
        Some(method.take_turn(goal, &mut Turn { length: work, share: work, budget, engine }).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Who had a turn, with what share.
    #[derive(Default)]
    struct Log(Vec<(char, u64)>);

    impl Goal for Log {
        type Witness = ();
    }

    /// A name, and a share that is enough for its verdict.
    struct Needs(char, u64, Verdict<()>);

    impl Method<Log> for Needs {
        fn take_turn(&mut self, log: &mut Log, turn: &mut Turn) -> Result<Verdict<()>, Stop> {
            log.0.push((self.0, turn.share));
            turn.slice().spend(self.1.min(turn.share + 1)).map(|()| self.2.clone())
        }
    }

    fn scheduler(last: Verdict<()>) -> Scheduler<Log> {
        let rows = vec![
            Row::new(Engine::Simulate, Needs('a', 100, Verdict::PROVED), |_, turn| turn).retired_at(4),
            Row::new(Engine::Algebra, Needs('b', 0, Verdict::DOES_NOT_APPLY), |_, turn| turn / 2),
            Row::new(Engine::Sat, Needs('c', 20, last), |_, turn| 3 * turn),
        ];
        Scheduler::new(Pace::new(1, |turn| 2 * turn), rows)
    }

    const TURNS: [(char, u64); 7] = [('a', 1), ('c', 3), ('a', 2), ('b', 1), ('c', 6), ('c', 12), ('c', 24)];

    #[test]
    fn methods_miss_turns_retire_and_decide() {
        for verdict in [Verdict::Witness(()), Verdict::PROVED, Verdict::DOES_NOT_APPLY] {
            let (mut log, mut scheduler) = (Log::default(), scheduler(verdict.clone()));
            assert_eq!(scheduler.run(&mut log, &Budget::new(None)), Ok(verdict));
            assert_eq!((log.0, scheduler.engine), (TURNS.to_vec(), Engine::Sat));
        }
    }

    #[test]
    fn a_search_goes_on_with_the_next_method() {
        let (mut log, mut scheduler) = (Log::default(), scheduler(Verdict::PROVED));
        assert_eq!(scheduler.run(&mut log, &Budget::new(None).slice(7)), Err(Stop::Work));
        assert_eq!(log.0, TURNS[..3]);
        assert_eq!(scheduler.run(&mut log, &Budget::new(None)), Ok(Verdict::PROVED));
        assert_eq!(log.0, TURNS);
    }

    #[test]
    fn a_method_that_never_ends_proves_nothing() {
        let result = scheduler(Verdict::OUT_OF_WORK).run(&mut Log::default(), &Budget::new(None));
        assert_eq!(result, Err(Stop::Work));
    }
}
