//! The default engine. The methods take turns that grow, so whichever suits the goal decides it within a
//! small multiple of its own cost. Turns are counted in work, so every machine finds the same witness.

use super::bits::Search;
use super::makeup::Makeup;
use super::words::{Enumeration, Intervals, LocalSearch, Simulation, try_edge_values};
use super::{Settings, Solved, Verdict, algebra, integers};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::circuit::diagram;
use crate::term::rewrite::{Reduced, reduce};
use crate::term::{Assignment, Term, Terms};

const MILLISECOND: u64 = 1_000_000;
const FIRST_TURN: u64 = MILLISECOND / 4;
const GROWTH: u64 = 3;
/// Enumeration runs to its end once that takes no more than this many turns.
const TURNS_TO_FINISH: u64 = 8;

type Method<'t> = fn(&mut Portfolio<'t>, &Budget) -> Result<Verdict, Stop>;

pub fn solve(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Solved {
    // Most false claims fail on an edge value, which costs less to try than anything else.
    let simulated = match Simulation::new(terms, goal) {
        Some(mut simulation) => simulation.run(terms, &budget.slice(0)),
        None => try_edge_values(terms, goal, budget).map(Verdict::Witness),
    };
    match simulated {
        Err(Stop::Work) => budget.stage("rewrite"),
        found => return Solved::by(Engine::Simulate, found.into()),
    }
    let Reduced { terms, goal, definitions } = match reduce(terms, goal, budget) {
        Ok(reduced) => reduced,
        Err(stop) => return Solved::by(Engine::Rewrite, Verdict::Unknown(stop.into())),
    };
    let solved = match goal {
        Term::FALSE => Solved::by(Engine::Rewrite, Verdict::PROVED),
        Term::TRUE => Solved::by(Engine::Rewrite, Verdict::Witness(Assignment::default())),
        _ => Portfolio::new(&terms, goal, settings).run(budget),
    };
    solved.map(|witness| definitions.complete(&terms, witness))
}

struct Portfolio<'t> {
    terms: &'t Terms,
    goal: Term,
    makeup: Makeup,
    turn: u64,
    engine: Engine,
    simulation: Option<Simulation>,
    enumeration: Option<Enumeration>,
    intervals: Option<Intervals>,
    local_search: Option<LocalSearch>,
    tries_integers: bool,
    tries_algebra: bool,
    tries_without_products: bool,
    settings: &'t Settings,
    blaster: Blaster<'t>,
    graph_goal: Option<Lit>,
    search: Option<Search>,
}

impl<'t> Portfolio<'t> {
    fn new(terms: &'t Terms, goal: Term, settings: &'t Settings) -> Portfolio<'t> {
        let makeup = Makeup::of(terms, goal);
        Portfolio {
            terms,
            goal,
            turn: FIRST_TURN,
            engine: Engine::Rewrite,
            simulation: Simulation::new(terms, goal),
            enumeration: Enumeration::new(terms, goal),
            intervals: if !makeup.nonlinear.is_empty() { Intervals::new(terms, goal) } else { None },
            local_search: None,
            tries_integers: true,
            tries_algebra: true,
            tries_without_products: makeup.is_mostly_nonlinear(),
            settings,
            blaster: Blaster::new(terms, settings.two_level),
            graph_goal: None,
            search: None,
            makeup,
        }
    }

    fn run(mut self, budget: &Budget) -> Solved {
        let found = self.take_turns(budget);
        let ands = self.graph_goal.map(|goal| self.blaster.aig.gate_count(&[goal]));
        Solved {
            ands,
            cnf: self.search.and_then(|search| search.cnf_size),
            ..Solved::by(self.engine, found.into())
        }
    }

    fn take_turns(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let methods: [(Engine, Method<'t>); 9] = [
            (Engine::Exhaust, Self::enumerate),
            (Engine::Simulate, Self::simulate),
            (Engine::Integers, Self::integers),
            (Engine::Intervals, Self::intervals),
            (Engine::LocalSearch, Self::local_search),
            (Engine::Sat, Self::without_products),
            (Engine::Algebra, Self::algebra),
            (Engine::Bdd, Self::diagram),
            (Engine::Sat, Self::search_graph),
        ];
        loop {
            for (engine, method) in methods {
                self.engine = engine;
                let found = method(self, budget).and_then(|verdict| {
                    if verdict == Verdict::DOES_NOT_APPLY || verdict == Verdict::OUT_OF_WORK {
                        Err(Stop::Work)
                    } else {
                        Ok(verdict)
                    }
                });
                match found.or_else(|stop| budget.spend(0).and(Err(stop))) {
                    Err(Stop::Work) if budget.work_left() > 0 => {}
                    found => return found,
                }
            }
            self.turn = self.turn.saturating_mul(GROWTH);
        }
    }

    /// A share of this turn, in sixteenths, for a method whose turns end at `longest` milliseconds.
    fn share(&self, sixteenths: u64, longest: u64, budget: &Budget) -> Result<Budget, Stop> {
        let work = (self.turn / 16).saturating_mul(sixteenths);
        if work == 0 || work / MILLISECOND >= longest {
            return Err(Stop::Work);
        }
        if work >= MILLISECOND {
            budget.stage(&self.engine.to_string());
        }
        Ok(budget.slice(work))
    }

    fn enumerate(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let turns_left = self.enumeration.as_ref().ok_or(Stop::Work)?.work_left() / self.turn;
        let sixteenths = if turns_left < TURNS_TO_FINISH {
            17 * TURNS_TO_FINISH
        } else if turns_left < 10_000 {
            4
        } else {
            1
        };
        let share = self.share(sixteenths, u64::MAX, budget)?;
        self.enumeration.as_mut().ok_or(Stop::Work)?.run(self.terms, &share)
    }

    fn simulate(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        // Rewriting has fixed the variables that the goal determines, so edge values get a second chance.
        if self.simulation.is_none() && self.turn == FIRST_TURN {
            return try_edge_values(self.terms, self.goal, budget).map(Verdict::Witness);
        }
        let share = self.share(1, 20, budget)?;
        self.simulation.as_mut().ok_or(Stop::Work)?.run(self.terms, &share)
    }

    fn integers(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let sixteenths = match (self.makeup.is_mostly_arithmetic(), self.makeup.is_bitwise) {
            _ if !self.tries_integers => 0,
            (true, _) => 32,
            (false, false) => 16,
            (false, true) => 2,
        };
        let share = self.share(sixteenths, 400, budget)?;
        let found = integers::solve(self.terms, self.goal, &share);
        self.tries_integers = found != Ok(Verdict::DOES_NOT_APPLY);
        found
    }

    fn intervals(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let share = self.share(if self.makeup.is_mostly_arithmetic() { 24 } else { 4 }, 4000, budget)?;
        self.intervals.as_mut().ok_or(Stop::Work)?.run(self.terms, &share)
    }

    fn local_search(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let share = self.share(2, 30, budget)?;
        if self.local_search.is_none() {
            self.local_search = LocalSearch::new(self.terms, self.goal);
        }
        self.local_search.as_mut().ok_or(Stop::Work)?.run(self.terms, &share)
    }

    /// Takes each product and quotient for a free word. Many proofs do not depend on what they are.
    fn without_products(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let share = self.share(if self.tries_without_products { 4 } else { 0 }, 1000, budget)?;
        share.spend(20 * self.terms.len() as u64)?;
        let mut terms = self.terms.clone();
        let free = self
            .makeup
            .nonlinear
            .iter()
            .map(|&term| (term, terms.variable(self.terms.width(term))))
            .collect();
        let goal = terms.substitute(&[self.goal], &free)[0];
        let mut looser = Portfolio::new(&terms, goal, self.settings);
        let found = looser.take_turns(&share);
        self.engine = looser.engine;
        self.tries_without_products = found == Err(Stop::Work);
        match found {
            Ok(Verdict::Witness(witness)) if !self.terms.holds(self.goal, &witness) => Err(Stop::Work),
            found => found,
        }
    }

    /// The goal's edge, once the turns are long enough to pay for building the graph.
    fn graph(&mut self, budget: &Budget) -> Result<Lit, Stop> {
        if self.graph_goal.is_none() && self.turn / 10 >= self.makeup.arithmetic_gates.min(100 * MILLISECOND)
        {
            budget.stage("blast");
            self.graph_goal = Some(self.blaster.literal(self.goal, budget)?);
        }
        self.graph_goal.ok_or(Stop::Work)
    }

    fn on_variables(&self, found: Result<Verdict<Vec<bool>>, Stop>) -> Result<Verdict, Stop> {
        Ok(found?.map(|inputs| self.blaster.assignment(&inputs)))
    }

    fn algebra(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let goal = self.graph(budget)?;
        if goal.as_constant().is_some() {
            self.engine = Engine::Rewrite;
        } else if !self.tries_algebra
            || self.makeup.is_mostly_arithmetic()
            || self.turn < 40 * self.blaster.aig.len() as u64
        {
            return Err(Stop::Work);
        }
        let share = budget.slice(self.turn.saturating_mul(8));
        let found = algebra::solve(&self.blaster.aig, goal, &share);
        self.tries_algebra = share.work_left() == 0;
        self.on_variables(found)
    }

    fn diagram(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let goal = self.graph(budget)?;
        let share = self.share(if self.makeup.is_mostly_nonlinear() { 2 } else { 16 }, 300, budget)?;
        self.on_variables(diagram::decide(&self.blaster.aig, goal, &self.blaster.interleaved_order(), &share))
    }

    fn search_graph(&mut self, budget: &Budget) -> Result<Verdict, Stop> {
        let goal = self.graph(budget)?;
        let search = match &mut self.search {
            Some(started) => started,
            empty => empty.insert(Search::new(&self.blaster.aig, goal, budget)?),
        };
        // Once the other methods have had their turns, the last solver must not be cut off and started again.
        let is_last = self.turn > 4000 * MILLISECOND
            && self.enumeration.as_ref().is_none_or(|rest| rest.work_left() > 300_000 * MILLISECOND);
        let decision =
            search.run(&budget.slice(if is_last { u64::MAX } else { self.turn.saturating_mul(3) }));
        self.engine = search.engine;
        self.on_variables(decision)
    }
}
