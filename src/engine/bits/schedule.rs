//! The methods take turns, and each turn is as long as all before it. So whichever suits the
//! question decides it within a few times its own cost. Turns are counted in work, never in time.

use super::cdcl::Solver;
use super::exhaust::Exhaust;
use super::simulate::simulate;
use super::sweep::{Sweep, Swept};
use super::{Decision, decide_constant, varisat};
use crate::aig::{Aig, Lit};
use crate::cnf::{Encoding, compact};
use crate::limits::{Budget, Stop};
use crate::options::Engine;

/// The first turn, for each node of the graph.
const FIRST_TURN: u64 = 200;
/// The work for one pair in the first sweep, and its growth from one sweep to the next.
pub const FIRST_EFFORT: u64 = 40_000;
pub const EFFORT_GROWTH: u64 = 10;
/// Exhaustion takes over once it is expected to end within this many turns.
const EXHAUST_TURNS: f64 = 8.0;
/// After a turn this long, Varisat gets the swept graph and all the time that is left.
const LAST_TURN: u64 = 8_000_000_000;

/// A search that can be resumed, so that its caller can fit other methods between its turns.
pub struct Search {
    aig: Aig,
    goal: Lit,
    /// The length of the next turn.
    turn: u64,
    effort: u64,
    exhaust: Option<Exhaust>,
    sweep: Option<Sweep>,
    /// Whether another sweep could merge anything.
    is_swept: bool,
    solver: Option<(Encoding, Solver)>,
    /// The method that ran last.
    pub engine: Engine,
    /// The variables and clauses of the latest encoding.
    pub cnf_size: Option<(usize, usize)>,
}

impl Search {
    pub fn new(aig: &Aig, goal: Lit) -> Search {
        let (aig, goals) = aig.extract(&[goal]);
        Search {
            turn: 0,
            aig,
            goal: goals[0],
            effort: FIRST_EFFORT,
            exhaust: None,
            sweep: None,
            is_swept: false,
            solver: None,
            engine: Engine::Rewrite,
            cnf_size: None,
        }
    }

    /// Searches on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        while self.turn <= LAST_TURN {
            let methods = [Search::simulate, Search::exhaust, Search::sweep, Search::solve];
            for method in methods {
                if let Some(decision) = decide_constant(&self.aig, self.goal) {
                    return Ok(decision);
                }
                match method(self, budget) {
                    Err(Stop::Work) => budget.spend(0)?,
                    ended => return ended,
                }
            }
            self.turn += self.turn / 2;
        }
        self.solver = None;
        self.begin(Engine::Sat, budget);
        let encoding = compact(&self.aig, self.goal);
        Ok(varisat::solve(&encoding.cnf, budget)?.map(|model| encoding.witness(&self.aig, &model)))
    }

    fn begin(&mut self, engine: Engine, budget: &Budget) {
        self.engine = engine;
        budget.stage(&engine.to_string());
    }

    fn simulate(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        self.turn = self.turn.max(FIRST_TURN * self.aig.len() as u64);
        self.begin(Engine::Simulate, budget);
        simulate(&self.aig, self.goal, u64::MAX, &budget.slice(self.turn / 16))
    }

    fn exhaust(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        self.begin(Engine::Exhaust, budget);
        let exhaust = self.exhaust.get_or_insert_with(|| Exhaust::new(&self.aig, self.goal));
        let turns_left = |exhaust: &Exhaust| exhaust.work_left() / self.turn as f64;
        // Far from its end it can still meet a witness, or cases that close early.
        let mut share = if turns_left(exhaust) < 1e3 { self.turn / 2 } else { self.turn / 16 };
        for _ in 0..2 * EXHAUST_TURNS as usize {
            match exhaust.run(&budget.slice(share)) {
                Err(Stop::Work) if turns_left(exhaust) < EXHAUST_TURNS => budget.spend(0)?,
                ended => return ended,
            }
            share = self.turn;
        }
        Err(Stop::Work)
    }

    fn sweep(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        if self.is_swept {
            return Err(Stop::Work);
        }
        self.begin(Engine::Sweep, budget);
        let sweep = self.sweep.get_or_insert_with(|| Sweep::new(&self.aig, self.goal, self.effort));
        let (aig, goal) = match sweep.run(&budget.slice(self.turn))? {
            Swept::Witness(inputs) => return Ok(Decision::Witness(inputs)),
            Swept::Graph(aig, goal) => (aig, goal),
        };
        self.is_swept = sweep.undecided == 0;
        self.sweep = None;
        self.effort *= EFFORT_GROWTH;
        let (aig, goals) = aig.extract(&[goal]);
        // The other methods start afresh on a new graph, so it must be worth their loss.
        if aig.len() < self.aig.len() - self.aig.len() / 32 || goal.as_constant().is_some() {
            (self.aig, self.goal, self.exhaust, self.solver) = (aig, goals[0], None, None);
        }
        Err(Stop::Work)
    }

    fn solve(&mut self, budget: &Budget) -> Result<Decision, Stop> {
        self.begin(Engine::Sat, budget);
        let (encoding, solver) = match &mut self.solver {
            Some(started) => started,
            empty => {
                let encoding = compact(&self.aig, self.goal);
                let solver = Solver::with_formula(&encoding.cnf, None, budget)?;
                self.cnf_size = Some(encoding.cnf.size());
                empty.insert((encoding, solver))
            }
        };
        match solver.search_within(self.turn.min(budget.work_left()), budget)? {
            Some(true) => Ok(Decision::Witness(encoding.witness(&self.aig, &solver.model()))),
            Some(false) => Ok(Decision::Refuted),
            None => Err(Stop::Work),
        }
    }
}
