//! Deciding the properties of a design. They take turns, and so do the methods of each.

use super::design::{Claim, Design};
use super::follow::follow;
use super::formula::Formula;
use super::model::{Machine, Step};
use super::safety::{Loops, Safety, Search};
use super::sets::{Diagrams, Expressions, Labelling, Sets, fair_run, fair_states, unless_too_large};
use super::tableau::violating;
use super::trace::Trace;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, SearchOptions};
use crate::base::schedule::{Goal, MILLISECOND, Method, Pace, Row, Scheduler, Turn};
use crate::base::source::Error;
use crate::base::verdict::{Reason, Verdict};
use crate::circuit::aig::Lit;

/// A fixed point that is cut off starts again, so turns triple.
const PACE: Pace =
    Pace { announced_share: Some(10 * MILLISECOND), ..Pace::new(2 * MILLISECOND, |turn| 3 * turn) };

/// The witness is a counterexample to the claim.
pub struct Decision {
    pub verdict: Verdict<Trace>,
    pub engine: Engine,
    /// There is no counterexample of at most so many steps.
    pub cleared_steps: usize,
}

/// Why a temporal claim may hold for want of runs.
pub enum Doubt {
    NoInitialState,
    DeadEnd(Step),
    NoFairRun,
}

pub struct Checker<'a> {
    design: &'a Design,
    options: &'a SearchOptions,
    /// Of the machine itself, for all its formulas of CTL.
    diagrams: Option<Diagrams>,
    /// The property whose turn it is.
    current: usize,
    cleared_steps: Vec<usize>,
}

impl Goal for Checker<'_> {
    type Witness = Trace;
}

impl<'a> Checker<'a> {
    pub fn new(design: &'a Design, options: &'a SearchOptions) -> Checker<'a> {
        Checker {
            design,
            options,
            diagrams: None,
            current: 0,
            cleared_steps: vec![0; design.properties.len()],
        }
    }

    /// One decision for each property. With `patience`, the others get only that much more work once one has failed.
    pub fn decide(&mut self, patience: Option<u64>, budget: &Budget) -> Vec<Decision> {
        let properties = &self.design.properties;
        let mut open: Vec<_> = (0..properties.len()).map(|index| (index, None)).collect();
        let mut decided = vec![(Verdict::OUT_OF_WORK, self.options.engine); properties.len()];
        let mut deadline = u64::MAX;
        while !open.is_empty() && budget.spent() < deadline {
            open.retain_mut(|(index, scheduler)| {
                self.current = *index;
                let scheduler = scheduler.get_or_insert_with(|| Scheduler::new(PACE, self.methods()));
                let verdict = match scheduler.is_retired() {
                    true => Verdict::DOES_NOT_APPLY,
                    false => budget.spend(0).and_then(|()| scheduler.step(self, budget)).into(),
                };
                if let (Verdict::Witness(_), Some(work)) = (&verdict, patience) {
                    deadline = deadline.min(budget.spent() + work);
                }
                decided[*index] = (verdict, scheduler.engine);
                decided[*index].0 == Verdict::OUT_OF_WORK && budget.work_left() > 0
            });
        }
        let decisions = decided.into_iter().zip(&self.cleared_steps);
        decisions
            .map(|((verdict, engine), &cleared_steps)| Decision { verdict, engine, cleared_steps })
            .collect()
    }

    /// For a machine that is total, this is the only doubt.
    pub fn has_no_start(&self, budget: &Budget) -> Result<bool, Stop> {
        Ok(follow(&self.design.machine, &[Vec::new()], budget)?.is_empty())
    }

    pub fn doubt(&mut self, budget: &Budget) -> Result<Option<Doubt>, Stop> {
        let sets = Diagrams::kept_in(&mut self.diagrams, &self.design.machine, budget).ok_or(Stop::Work)?;
        let reachable = sets.reachable()?;
        if reachable.is_false() {
            return Ok(Some(Doubt::NoInitialState));
        }
        let going_on = sets.before(&reachable, None)?;
        let dead_ends = sets.without(&reachable, &going_on)?;
        if let Some(state) = sets.pick(&dead_ends) {
            return Ok(Some(Doubt::DeadEnd(state)));
        }
        Ok(fair_states(sets, &reachable)?.is_false().then_some(Doubt::NoFairRun))
    }

    fn claim(&self) -> &'a Claim {
        &self.design.properties[self.current].claim
    }

    fn methods(&self) -> Vec<Row<Checker<'a>>> {
        let (claim, engine) = (self.claim(), self.options.engine);
        let by_steps = |question| Row::new(engine, BySteps { question, search: None }, |_, turn| turn);
        let violation = match claim {
            &Claim::Never(bad) => return vec![by_steps(Question::Bad(bad))],
            // The last step of a finite run need not be a transition, so only its state can be trusted.
            Claim::Ctl(formula) | Claim::Ltl(formula) => {
                formula.violation().filter(|&bad| self.design.machine.reads_only_state(bad))
            }
            Claim::NeverForEver(_) => None,
        };
        let mut rows = Vec::from_iter(violation.map(|bad| by_steps(Question::Violation(bad))));
        if [Engine::Bdd, Engine::Bed].into_iter().any(|engine| is_chosen(engine, self.options)) {
            let engine = if engine == Engine::Auto { Engine::Bdd } else { engine };
            rows.push(Row::new(engine, BySets::default(), |_, turn| 2 * turn));
        }
        let is_linear = violation.is_some() || !matches!(claim, Claim::Ctl(_));
        if is_linear && !(violation.is_some() && self.design.is_total) {
            rows.push(by_steps(Question::FairRun));
        }
        rows
    }

    /// A machine whose fair runs are the counterexamples to a linear claim.
    fn product(&self) -> Machine {
        let machine = &self.design.machine;
        match self.claim() {
            Claim::Ctl(formula) | Claim::Ltl(formula) => violating(machine, formula, formula.root()),
            Claim::NeverForEver(conditions) => {
                Machine { fairness: [&machine.fairness[..], conditions].concat(), ..machine.clone() }
            }
            Claim::Never(_) => unreachable!("a finite run refutes it"),
        }
    }

    /// Replays a counterexample on the design's own machine. A lasso must break a linear claim by its definition.
    fn confirm(&self, verdict: Verdict<Trace>, budget: &Budget) -> Result<Verdict<Trace>, Stop> {
        let Verdict::Witness(trace) = verdict else { return Ok(verdict) };
        let machine = &self.design.machine;
        let trace = trace.within(machine);
        let is_true = machine.accepts(&trace, budget)?
            && match (self.claim(), trace.loop_start) {
                (Claim::Ltl(formula), Some(_)) => !formula.holds_on(machine, &trace),
                (Claim::NeverForEver(_), start) => {
                    start.is_some() && self.product().accepts(&trace, budget)?
                }
                _ => true,
            };
        Ok(if is_true {
            Verdict::Witness(trace)
        } else {
            Verdict::Unknown(Error::internal("the trace is false").into())
        })
    }
}

/// A fixed point has no proof that can be checked, and BEDs run only when named.
fn is_chosen(engine: Engine, options: &SearchOptions) -> bool {
    let is_named = engine == options.engine || (engine, options.engine) == (Engine::Bmc, Engine::Sat);
    let is_wanted = is_named || options.engine == Engine::Auto && engine != Engine::Bed;
    is_wanted && !(options.wants_proof() && matches!(engine, Engine::Bdd | Engine::Bed))
}

#[derive(Clone, Copy)]
enum Question {
    Bad(Lit),
    /// Of `AG p` or `G p`. A run to it refutes that only if the run can go on.
    Violation(Lit),
    FairRun,
}

/// The methods for safety.
struct BySteps {
    question: Question,
    search: Option<(Search, Option<Loops>)>,
}

impl<'a> Method<Checker<'a>> for BySteps {
    fn take_turn(&mut self, checker: &mut Checker<'a>, turn: &mut Turn) -> Result<Verdict<Trace>, Stop> {
        let (question, options) = (self.question, checker.options);
        let (search, loops) = match &mut self.search {
            Some(search) => search,
            None => {
                let (loops, safety) = match question {
                    Question::Bad(bad) | Question::Violation(bad) => {
                        (None, Safety { machine: checker.design.machine.clone(), bad })
                    }
                    Question::FairRun => {
                        let (loops, safety) = Loops::new(&checker.product());
                        (Some(loops), safety)
                    }
                };
                // A temporal claim has its diagrams in another row.
                let has_diagrams = matches!(question, Question::Bad(_));
                let is_used = |engine| {
                    is_chosen(engine, options)
                        && (has_diagrams || !matches!(engine, Engine::Bdd | Engine::Bed))
                };
                self.search.insert((Search::new(safety, is_used, turn.budget)?, loops))
            }
        };
        let result = search.resume(turn.share, options, turn.budget);
        turn.engine = search.engine();
        if loops.is_none() && !matches!(result, Ok(Verdict::Witness(_))) {
            checker.cleared_steps[checker.current] = search.cleared_steps();
        }
        match (result?, loops) {
            (Verdict::Witness(_), None)
                if matches!(question, Question::Violation(_)) && !checker.design.is_total =>
            {
                Ok(Verdict::Unknown(Reason::DoesNotApply))
            }
            (verdict, Some(loops)) => checker.confirm(verdict.map(|trace| loops.lasso(trace)), turn.budget),
            (verdict, None) => Ok(verdict),
        }
    }
}

/// Fixed points on sets of states.
#[derive(Default)]
struct BySets {
    product: Option<Machine>,
    diagrams: Option<Diagrams>,
}

impl<'a> Method<Checker<'a>> for BySets {
    fn take_turn(&mut self, checker: &mut Checker<'a>, turn: &mut Turn) -> Result<Verdict<Trace>, Stop> {
        fn search<S: Sets>(sets: &mut S, formula: Option<&Formula>) -> Result<Verdict<Trace>, Stop> {
            match formula {
                Some(formula) => Labelling::new(sets, formula)?.counterexample(sets),
                None => fair_run(sets),
            }
        }
        let (formula, machine, slot) = match checker.claim() {
            Claim::Ctl(formula) => (Some(formula), &checker.design.machine, &mut checker.diagrams),
            _ => (None, &*self.product.get_or_insert_with(|| checker.product()), &mut self.diagrams),
        };
        let slice = turn.slice();
        let verdict = unless_too_large(&slice, || match turn.engine {
            Engine::Bed => search(&mut Expressions::new(machine, &slice)?, formula),
            _ => Diagrams::kept_in(slot, machine, &slice)
                .map_or(Ok(Verdict::DOES_NOT_APPLY), |sets| search(sets, formula)),
        })?;
        checker.confirm(verdict, turn.budget)
    }
}
