//! The methods take turns, and the turns grow. So whichever suits the question decides it within a
//! few times its own cost. Turns are counted in work, never in time.

use super::cofactor::Cofactor;
use super::decide_constant;
use super::exhaust::{Exhaust, FEW_INPUTS};
use super::simulate::simulate;
use super::sweep::{Sweep, Swept};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::verdict::{Reason, Verdict};
use crate::circuit::aig::{Aig, Lit, OPTIMISE_GATE_WORK, optimise};
use crate::circuit::cnf::{Encoding, compact, tseitin_within};
use crate::sat::{Cdcl, Solver, Varisat};

/// The first turn, for each node of the graph.
const FIRST_TURN: u64 = 200;
/// The work for one pair in the first sweep, and its growth from one sweep to the next.
pub const FIRST_EFFORT: u64 = 40_000;
pub const EFFORT_GROWTH: u64 = 10;
/// A sweep that merges one pair for this much work is doing well, and its turn is extended.
const WORK_OF_A_GOOD_MERGE: u64 = 50_000;
/// Exhaustion takes over once it is expected to end within this many turns.
const EXHAUST_TURNS: f64 = 24.0;
/// Within this many it gets longer turns, and is not given up.
const TURNS_IN_SIGHT: f64 = 1000.0;
/// Varisat first starts once a turn has this much work for each node, and again whenever turns have
/// grown by the factor. A start lasts for a few turns.
const VARISAT_NODE_WORK: u64 = 3000;
const VARISAT_GROWTH: u64 = 7;
const VARISAT_TURNS: u64 = 2;
/// Shorter turns are not reported as progress.
const ANNOUNCED_TURN: u64 = 1_000_000;
/// After a turn this long, Varisat gets the swept graph and all the time that is left.
const LAST_TURN: u64 = 4_000_000_000;

type Method = fn(&mut Search, &Budget) -> Result<Verdict<Vec<bool>>, Stop>;
const METHODS: [(Engine, Method); 6] = [
    (Engine::Simulate, Search::simulate),
    (Engine::Exhaust, Search::exhaust),
    (Engine::Sweep, Search::sweep),
    (Engine::Sat, Search::solve),
    (Engine::Sat, Search::try_varisat),
    (Engine::Rewrite, Search::rewrite),
];

/// A search that can be resumed, so that its caller can fit other methods between its turns.
pub struct Search {
    case: Cofactor,
    /// Whether the case has been simplified since its graph last changed.
    is_simplified: bool,
    is_rewritten: bool,
    turns_taken: usize,
    /// The length of a turn in this round.
    turn: u64,
    next_varisat_turn: u64,
    exhaust: Option<Exhaust>,
    sweep: Option<Sweep>,
    /// That of the next sweep, unless the last one left no pair open.
    effort: Option<u64>,
    sweep_is_fruitful: bool,
    /// A sweep stops only between pairs. What it takes beyond its turns is made up by missing some.
    sweep_debt: u64,
    solver: Option<(Encoding, Cdcl)>,
    /// The method that ran last.
    pub engine: Engine,
    /// The variables and clauses of the latest encoding.
    pub cnf_size: Option<(usize, usize)>,
}

impl Search {
    pub fn new(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Search, Stop> {
        let case = Cofactor::whole(aig, goal, budget)?;
        Ok(Search {
            turn: FIRST_TURN * case.aig.len() as u64,
            case,
            is_simplified: false,
            is_rewritten: false,
            turns_taken: 0,
            next_varisat_turn: 0,
            exhaust: None,
            sweep: None,
            effort: Some(FIRST_EFFORT),
            sweep_is_fruitful: true,
            sweep_debt: 0,
            solver: None,
            engine: Engine::Rewrite,
            cnf_size: None,
        })
    }

    /// Searches on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        Ok(self.take_turns(budget)?.map(|inputs| self.case.complete(inputs)))
    }

    fn take_turns(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        while self.turn <= LAST_TURN || self.exhaust_is_in_sight() {
            if let Some(decision) = decide_constant(&self.case.aig, self.case.goal) {
                return Ok(decision);
            }
            // The first simulation comes before all preparation, since it ends most searches.
            if !self.is_simplified && self.turns_taken > 0 && !self.has_few_inputs() {
                self.simplify(budget)?;
                continue;
            }
            let (engine, method) = METHODS[self.turns_taken % METHODS.len()];
            self.turns_taken += 1;
            if self.turns_taken.is_multiple_of(METHODS.len()) {
                self.turn += self.turn / 2;
            }
            self.engine = engine;
            if self.turn >= ANNOUNCED_TURN && engine != Engine::Rewrite {
                budget.stage(&engine.to_string());
            }
            match method(self, budget) {
                Err(Stop::Work) | Ok(Verdict::Unknown(Reason::OutOfWork)) => budget.spend(0)?,
                ended => return ended,
            }
        }
        (self.exhaust, self.sweep, self.solver) = (None, None, None);
        self.engine = Engine::Sat;
        budget.stage("sat");
        self.with_varisat(compact(&self.case.aig, self.case.goal, budget)?, budget)
    }

    fn simplify(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut work = 0;
        self.case = self.case.restrict(None, &mut work, budget)?;
        self.is_simplified = true;
        if self.engine == Engine::Simulate {
            self.engine = Engine::Rewrite;
        }
        budget.spend(work)
    }

    fn exhaust_is_in_sight(&self) -> bool {
        self.exhaust.as_ref().is_some_and(|exhaust| exhaust.work_left() < TURNS_IN_SIGHT * self.turn as f64)
    }

    fn has_few_inputs(&self) -> bool {
        self.case.aig.support(&[self.case.goal]).len() <= FEW_INPUTS
    }

    fn simulate(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        if self.has_few_inputs() {
            self.engine = Engine::Exhaust;
            return Exhaust::new(&self.case.aig, self.case.goal, budget)?.run(budget);
        }
        simulate(&self.case.aig, self.case.goal, u64::MAX, &budget.slice(self.turn / 32))
    }

    fn exhaust(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        let exhaust = match &mut self.exhaust {
            Some(started) => started,
            empty => empty.insert(Exhaust::new(&self.case.aig, self.case.goal, budget)?),
        };
        let turns_left = |exhaust: &Exhaust| exhaust.work_left() / self.turn as f64;
        // Far from its end it can still meet a witness, or cases that close early.
        let mut share = match turns_left(exhaust) {
            ..TURNS_IN_SIGHT => self.turn / 2,
            ..1e7 => self.turn / 8,
            f64::INFINITY => self.turn / 2,
            _ => self.turn / 24,
        };
        for _ in 0..2 * EXHAUST_TURNS as usize {
            match exhaust.run(&budget.slice(share)) {
                Err(Stop::Work) if turns_left(exhaust) < EXHAUST_TURNS => budget.spend(0)?,
                ended => return ended,
            }
            share = self.turn;
        }
        Err(Stop::Work)
    }

    fn sweep(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        let effort = self.effort.ok_or(Stop::Work)?;
        let sweep = self.sweep.get_or_insert_with(|| Sweep::new(&self.case.aig, self.case.goal, effort));
        let share = if self.sweep_is_fruitful || effort == FIRST_EFFORT { self.turn } else { self.turn / 4 };
        if self.sweep_debt > share {
            self.sweep_debt -= share;
            return Err(Stop::Work);
        }
        let (aig, goal) = loop {
            let (merged_before, end) = (sweep.merged, budget.spent() + share);
            let progress = sweep.run(&budget.slice(share));
            self.sweep_debt += budget.spent().saturating_sub(end);
            match progress {
                Ok(Swept::Witness(inputs)) => return Ok(Verdict::Witness(inputs)),
                Ok(Swept::Graph(aig, goal)) => break (aig, goal),
                Err(stop) => {
                    let merged = (sweep.merged - merged_before) as u64;
                    self.sweep_is_fruitful = merged > 0;
                    if merged * WORK_OF_A_GOOD_MERGE < share {
                        return Err(stop);
                    }
                    budget.spend(0)?;
                }
            }
        };
        self.effort = (sweep.undecided > 0).then_some(effort * EFFORT_GROWTH);
        self.sweep = None;
        self.adopt(aig, goal);
        Err(Stop::Work)
    }

    /// Cut rewriting seldom shortens a search by much, so it waits until it costs less than a turn.
    fn rewrite(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        let work = OPTIMISE_GATE_WORK * self.case.aig.len() as u64;
        if !self.is_rewritten && work < self.turn.min(budget.work_left()) {
            self.is_rewritten = true;
            let (aig, goal) = optimise(&self.case.aig, self.case.goal, budget)?;
            if aig.len() < self.case.aig.gate_count(&[self.case.goal]) * 3 / 4 {
                self.adopt(aig, goal);
            }
        }
        Err(Stop::Work)
    }

    /// The other methods start afresh on a new graph, so it must be enough smaller to repay their loss.
    fn adopt(&mut self, aig: Aig, goal: Lit) {
        let (before, after) = (self.case.aig.gate_count(&[self.case.goal]), aig.gate_count(&[goal]));
        if after < before - before / 32 || goal.as_constant().is_some() {
            (self.case.aig, self.case.goal, self.is_simplified) = (aig, goal, false);
            (self.sweep, self.solver) = (None, None);
            if after < before - before / 4 || !self.exhaust_is_in_sight() {
                self.exhaust = None;
            }
        }
    }

    /// Varisat cannot be resumed, so it gets a fresh start now and then, each much longer than the last.
    /// It takes the plain encoding, whose extra variables sometimes allow a shorter proof.
    fn try_varisat(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        if self.turn < self.next_varisat_turn.max(VARISAT_NODE_WORK * self.case.aig.len() as u64) {
            return Err(Stop::Work);
        }
        self.next_varisat_turn = VARISAT_GROWTH * self.turn;
        self.with_varisat(
            tseitin_within(&self.case.aig, &[self.case.goal], budget)?,
            &budget.slice(VARISAT_TURNS * self.turn),
        )
    }

    fn with_varisat(&mut self, encoding: Encoding, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        let decision = Varisat::default().decide(&encoding.cnf, budget);
        if !matches!(decision, Verdict::Unknown(_)) {
            self.cnf_size = Some(encoding.cnf.size());
        }
        Ok(decision.map(|model| encoding.witness(&self.case.aig, &model)))
    }

    fn solve(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        let (encoding, solver) = match &mut self.solver {
            Some(started) => started,
            empty => {
                let encoding = compact(&self.case.aig, self.case.goal, budget)?;
                let mut solver = Cdcl::default();
                solver.add_formula(&encoding.cnf, budget)?;
                self.cnf_size = Some(encoding.cnf.size());
                empty.insert((encoding, solver))
            }
        };
        Ok(solver.solve(&[], &budget.slice(self.turn)).map(|model| encoding.witness(&self.case.aig, &model)))
    }
}
