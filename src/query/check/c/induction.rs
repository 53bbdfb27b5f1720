//! Decides an entry whose loops may pass the bound. Unrolling and the search for invariants take turns.
//!
//! Unrolling gives the plainest witnesses, and gets the first look. Induction gives proofs for any number of rounds, and
//! its long runs come to faults that lie deep.

use super::search::{Checked, Extent, Induction, Lower, goals, search_on, solve, unknown, unless_too_hard};
use super::{given, invariants, long_runs, sizes, unrolled};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Engine, Mode, Rules};
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind};
use crate::exec::concrete;
use crate::exec::symbolic::{Bounds, Cause, CutKind, End};
use crate::query::formula::cut::CutFormula;
use crate::query::formula::{Formula, probe, undecided};
use crate::report::Remark;
use crate::solve::{Solved, Verdict};
use crate::system::{Invariant, Outcome, Prover, Run, unaided_failure};
use crate::term::Term;

/// For the whole answer, and then for a witness alone.
const WORK_FOR_FIRST_LOOKS: [u64; 2] = [20 * MILLISECOND, 2 * MILLISECOND];
const WORK_FOR_INDUCTION: [u64; 2] = [250 * MILLISECOND, 5000 * MILLISECOND];
/// Between those two.
const WORK_FOR_UNROLLING: u64 = 500 * MILLISECOND;
const WORK_BEFORE_A_LONGER_RUN: u64 = 30 * MILLISECOND;
const STEPS_OF_A_LONGER_RUN: usize = 5_000_000;
const WORK_FOR_GIVEN_INVARIANTS: u64 = 3000 * MILLISECOND;
const WORK_FOR_LONG_RUNS: u64 = 600 * MILLISECOND;
const WORK_FOR_A_SHORTER_WITNESS: u64 = 50 * MILLISECOND;
const WORK_FOR_AN_ENDLESS_RUN: u64 = 10 * MILLISECOND;
/// The bounds that are tried where the whole one is too hard.
const LESSER_BOUNDS: [u32; 3] = [2, 6, 16];
const WORK_FOR_A_LESSER_BOUND: u64 = 150 * MILLISECOND;
/// A longer run is not replayed.
const MAX_ROUNDS_OF_A_WITNESS: u64 = 20_000_000;
const NO_VARIANT: &str =
    "the invariants prove the result if every loop ends, which is not shown; add a `loop variant`";

fn passes_a_bound(end: End) -> bool {
    matches!(
        end,
        End::Undecided(Cause::Loop { .. } | Cause::Recursion(_) | Cause::String(_) | Cause::Spent(_))
    )
}

/// A named engine is to decide alone, and a certificate covers one set of clauses. An excluded input is no state.
pub fn may_help(formula: &Formula) -> bool {
    let config = formula.config;
    (formula.program.has_invariants || formula.findings.events.iter().any(|event| passes_a_bound(event.end)))
        && matches!(config.search.engine, Engine::Auto | Engine::Induction)
        && !config.search.needs_plain_circuit()
        && config.question.exclude.is_empty()
        && config.target.rules == Rules::C
}

/// `formula` is the partial one.
pub fn decide<'a>(
    mut formula: Formula<'a>,
    lower: Lower<'_, 'a>,
    budget: &Budget,
) -> Result<Checked<'a>, Error> {
    // Invariants that are given are to be judged whatever the answer.
    if formula.config.search.engine == Engine::Auto && !formula.program.has_invariants {
        let goals = goals(&mut formula);
        let look = solve(&formula, goals[1], &budget.slice(WORK_FOR_FIRST_LOOKS[0]));
        let has_witness = match &look.verdict {
            Verdict::Proved(_) => return Ok(search_on(formula, goals, look, budget)?.0),
            Verdict::Witness(found) if formula.terms.holds(goals[0], found) => true,
            _ => matches!(
                solve(&formula, goals[0], &budget.slice(WORK_FOR_FIRST_LOOKS[1])).verdict,
                Verdict::Witness(_)
            ),
        };
        if has_witness {
            return unrolled::decide(formula, lower, budget);
        }
    }
    Feature::Induction.require()?;
    let mut search = Search {
        formula,
        lower,
        prover: Stage::Waiting,
        found: Induction::default(),
        failure: None,
        lacks_a_variant: false,
    };
    let mut checked = match search.take_turns(budget)? {
        Ending::Decided(checked) => *checked,
        Ending::Proved => {
            Checked::new(search.formula, Verdict::PROVED, Solved::by(Engine::Induction, Verdict::PROVED))
        }
    };
    if search.lacks_a_variant
        && checked.is_unknown()
        && !checked.undecided.as_ref().is_some_and(|input| input.endless)
    {
        (checked.verdict, checked.checked_up_to, checked.undecided) =
            (unknown(NO_VARIANT.into()), None, None);
    }
    // A hint at a witness says nothing beside an answer.
    search.found.notes.retain(|_| checked.is_unknown());
    let is_witness = matches!(checked.verdict, Verdict::Witness(_));
    if let Some(failure) =
        search.failure.take_if(|_| checked.formula.config.question.is_graded && !is_witness)
    {
        (checked.verdict, checked.checked_up_to) = (unknown(failure.message), None);
    }
    search.found.warnings.extend(search.failure.take_if(|_| !is_witness));
    // Beside a run that breaks an invariant in some round, the states before and after one still say more.
    if let Verdict::Witness(replay) = &checked.verdict
        && let concrete::Ending::Fault(fault) = &replay.run.ending
        && fault.loops.first().is_some_and(|&(_, round)| round > 1)
    {
        let span = checked.formula.program[fault.expr].span;
        search.found.notes.extend(
            search.failure.filter(|failure| failure.place.as_ref().is_some_and(|place| place.span == span)),
        );
    }
    Ok(Checked { induction: Some(Box::new(search.found)), ..checked })
}

/// What a proof would show, which decides how much a run that never ends matters.
#[derive(PartialEq, Eq)]
enum Claim {
    /// That something never happens. It holds of such a run too.
    Safety,
    /// It is about the runs that end, and would be empty if there were none.
    Value,
    /// Such a run refutes it.
    EveryRunFaults,
}

enum Stage<'a> {
    Waiting,
    Running(Box<(CutFormula<'a>, Prover)>),
    Over,
}

enum Ending<'a> {
    Decided(Box<Checked<'a>>),
    /// By induction.
    Proved,
}

struct Search<'f, 'a> {
    formula: Formula<'a>,
    lower: Lower<'f, 'a>,
    prover: Stage<'a>,
    found: Induction,
    /// How the invariants that are given fail.
    failure: Option<Remark>,
    /// They prove an answer to an exercise, but it is not shown to end.
    lacks_a_variant: bool,
}

impl<'a> Search<'_, 'a> {
    fn take_turns(&mut self, budget: &Budget) -> Result<Ending<'a>, Error> {
        if let Some(ending) = self.try_longer_run(budget)? {
            return Ok(ending);
        } else if let Some(ending) = self.induct(WORK_FOR_INDUCTION[0], budget)? {
            return Ok(ending);
        }
        // Branching recursion makes a formula that takes longer to unroll than a whole turn.
        if self.formula.findings.cut_short
            && let Some(checked) = sizes::small_witness(self.lower, self.formula.bounds, budget)?
        {
            return Ok(Ending::Decided(Box::new(checked)));
        }
        let is_last = matches!(self.prover, Stage::Over) || self.is_steady();
        let lesser = if is_last { self.lesser_bound(budget)? } else { None };
        let work = budget.slice(if is_last { u64::MAX } else { WORK_FOR_UNROLLING });
        let mut unrolled = self.unroll(&work);
        if unrolled.as_ref().is_ok_and(|checked| !checked.is_unknown()) {
            return unrolled.map(|checked| Ending::Decided(Box::new(checked)));
        }
        let was_cut_off = !is_last && work.work_left() == 0;
        let lesser = if was_cut_off { self.lesser_bound(budget)? } else { lesser };
        if let Some(checked) =
            long_runs::search(&self.formula, self.lower, &budget.slice(WORK_FOR_LONG_RUNS))?
        {
            return Ok(Ending::Decided(Box::new(checked)));
        }
        if let Some(ending) = self.induct(WORK_FOR_INDUCTION[1], budget)? {
            return Ok(ending);
        } else if was_cut_off {
            unrolled = self.unroll(budget);
        }
        let mut checked = match unrolled {
            Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
                let verdict = Verdict::Unknown(error.into());
                Checked::new(
                    (self.lower)(Bounds::partial(0))?,
                    verdict,
                    Solved::by(Engine::Induction, Verdict::OUT_OF_WORK),
                )
            }
            other => other?,
        };
        if checked.is_unknown() {
            let whole = Some(&checked)
                .filter(|checked| checked.last_search.verdict.is_proved())
                .and_then(|checked| rounds_of(&checked.formula));
            checked.checked_up_to = checked.checked_up_to.or(whole).or(lesser);
        }
        Ok(Ending::Decided(Box::new(checked)))
    }

    /// As long as all runs go the same way, unrolling is sure to get somewhere.
    fn is_steady(&self) -> bool {
        let is_spent = |end| matches!(end, End::Undecided(Cause::Spent(_)));
        self.formula.findings.events.iter().all(|event| !passes_a_bound(event.end) || is_spent(event.end))
    }

    /// A steady run that was cut short may be near its end. So induction gets only a short turn before it goes on.
    fn try_longer_run(&mut self, budget: &Budget) -> Result<Option<Ending<'a>>, Error> {
        let Formula { config, program, bounds, .. } = &self.formula;
        let bounds = Bounds { partial: Some(STEPS_OF_A_LONGER_RUN), ..*bounds };
        if config.search.engine != Engine::Auto || program.has_invariants || !self.is_steady() {
            return Ok(None);
        } else if let Some(ending) = self.induct(WORK_BEFORE_A_LONGER_RUN, budget)? {
            return Ok(Some(ending));
        }
        let Some(whole) = unless_too_hard((self.lower)(bounds))?.filter(|run| !run.findings.cut_short) else {
            return Ok(None);
        };
        let checked =
            unless_too_hard(unrolled::decide(whole, self.lower, &budget.slice(WORK_FOR_UNROLLING)))?;
        Ok(checked.filter(|checked| !checked.is_unknown()).map(|checked| Ending::Decided(Box::new(checked))))
    }

    fn unroll(&self, budget: &Budget) -> Result<Checked<'a>, Error> {
        unrolled::decide((self.lower)(self.formula.bounds)?, self.lower, budget)
    }

    /// The greatest of a few small bounds within which there is no witness.
    fn lesser_bound(&self, budget: &Budget) -> Result<Option<Extent>, Error> {
        let mut extent = None;
        for unroll in LESSER_BOUNDS
            .into_iter()
            .filter(|&unroll| unroll < self.formula.bounds.unroll && !self.formula.findings.cut_short)
        {
            let Some(mut formula) = unless_too_hard((self.lower)(Bounds::partial(unroll)))? else { break };
            let goal = formula.goal(formula.mode());
            if !solve(&formula, goal, &budget.slice(WORK_FOR_A_LESSER_BOUND)).verdict.is_proved() {
                break;
            }
            extent = rounds_of(&formula);
        }
        Ok(extent)
    }

    /// One turn of the search for invariants.
    fn induct(&mut self, work: u64, budget: &Budget) -> Result<Option<Ending<'a>>, Error> {
        budget.stage("induction");
        let turn = budget.slice(work);
        let mut running = match std::mem::replace(&mut self.prover, Stage::Over) {
            Stage::Over => return Ok(None),
            Stage::Running(running) => running,
            Stage::Waiting => match CutFormula::new(&self.formula, &turn) {
                Ok(Some((cut, mut system))) => {
                    let given = self
                        .formula
                        .program
                        .has_invariants
                        .then(|| unaided_failure(&mut system, &budget.slice(WORK_FOR_GIVEN_INVARIANTS)));
                    if let Some(Verdict::Witness((goal, values))) = &given {
                        self.failure = given::failure(&cut, &system, *goal, values);
                    }
                    let mut prover = Prover::new(system);
                    if given.is_some_and(|verdict| verdict.is_proved()) {
                        let found = prover.without_lemmas(self.seeks_a_measure(), budget);
                        return self.conclude(&cut, found, budget);
                    }
                    Box::new((cut, prover))
                }
                Err(error) if error.kind == ErrorKind::Internal => return Err(error),
                Err(error) if error.kind == ErrorKind::Work => {
                    self.prover = Stage::Waiting;
                    return Ok(None);
                }
                _ => return Ok(None),
            },
        };
        let (cut, prover) = &mut *running;
        match prover.run(self.seeks_a_measure(), &turn) {
            Err(_) => self.prover = Stage::Running(running),
            Ok(Outcome::Proved(found)) => return self.conclude(cut, found, budget),
            Ok(Outcome::Reached(run)) if run.is_witness => {
                return Ok(self
                    .witness(cut, prover, &run, budget)?
                    .map(|checked| Ending::Decided(Box::new(checked))));
            }
            Ok(_) => {}
        }
        Ok(None)
    }

    /// A run that is dropped at a fault ends too, so a measure would say nothing, unless all are to end so.
    fn seeks_a_measure(&self) -> bool {
        self.formula.seeks_all_faults() || self.claim() == Claim::EveryRunFaults
    }

    fn claim(&self) -> Claim {
        match (self.formula.mode(), self.formula.run().value.is_some()) {
            _ if self.formula.program.goal_line.is_some() => Claim::Safety,
            (Mode::Undefined, _) | (Mode::Sat, false) => Claim::EveryRunFaults,
            (Mode::Sat | Mode::Taut, true) => Claim::Value,
            _ => Claim::Safety,
        }
    }

    fn conclude(
        &mut self,
        cut: &CutFormula,
        found: Vec<Invariant>,
        budget: &Budget,
    ) -> Result<Option<Ending<'a>>, Error> {
        let is_given_enough = cut
            .made
            .cuts
            .iter()
            .zip(&found)
            .all(|(at, own)| at.given.is_none() || own.text == invariants::ALWAYS);
        self.failure.take_if(|_| is_given_enough);
        let proof = invariants::of_proof(cut, found);
        if self.formula.config.question.is_graded && !(is_given_enough && proof.terminates) {
            self.lacks_a_variant = is_given_enough && self.formula.program.has_invariants;
            return Ok(None);
        }
        if !proof.terminates && !self.may_go_on(cut, budget)? {
            return Ok(None);
        }
        (self.found.invariants, self.found.terminates) = (proof.invariants, proof.terminates);
        self.formula.findings.checks.extend(&cut.formula.findings.checks);
        Ok(Some(Ending::Proved))
    }

    /// Whether a proof stands though its runs are not shown to end. It warns of one that never does.
    fn may_go_on(&mut self, cut: &CutFormula, budget: &Budget) -> Result<bool, Error> {
        match self.claim() {
            Claim::EveryRunFaults => return Ok(false),
            Claim::Value if !self.has_a_run_that_ends(budget) => return Ok(false),
            _ if self.formula.config.question.faults.is_some() => return Ok(true),
            _ => {}
        }
        let cuts = &cut.made.cuts;
        // Only a loop without a condition is meant to run for ever. A compiler may take any other to end (C17 6.8.5p6).
        let is_trap = self.formula.undecided() == Term::TRUE && !cuts.iter().any(|at| at.is_open);
        let Some(open) = self.endless_run(budget)? else {
            return Ok(!(is_trap && cuts.iter().any(|at| at.kind == CutKind::Call)));
        };
        // Such a run has no fault, but it has no value either.
        let stands = !is_trap && self.formula.mode() == Mode::Defined;
        if stands {
            self.found.warnings.push(Remark { message: open.reason, place: Some(open.input.place) });
        }
        Ok(stands)
    }

    fn has_a_run_that_ends(&mut self, budget: &Budget) -> bool {
        let ends = self.formula.ending(|end| matches!(end, End::Exited | End::Fault(..)), Term::TRUE);
        matches!(probe(&self.formula, ends, WORK_FOR_AN_ENDLESS_RUN, budget), Verdict::Witness(_))
    }

    fn endless_run(&mut self, budget: &Budget) -> Result<Option<undecided::OpenRun>, Error> {
        let (goal, work) = (self.formula.undecided(), budget.slice(WORK_FOR_AN_ENDLESS_RUN));
        let Verdict::Witness(input) = probe(&self.formula, goal, WORK_FOR_AN_ENDLESS_RUN / 2, &work) else {
            return Ok(None);
        };
        Ok(unless_too_hard(undecided::describe(&self.formula, goal, &input, &work))?
            .filter(|open| open.input.endless))
    }

    /// The run has come to a goal where the cuts forget what memory holds. So only its replay tells.
    fn witness(
        &mut self,
        cut: &CutFormula<'a>,
        prover: &Prover,
        run: &Run,
        budget: &Budget,
    ) -> Result<Option<Checked<'a>>, Error> {
        let is_shallow = run.rounds <= self.formula.bounds.unroll.into();
        let work = budget.slice(if is_shallow { WORK_FOR_UNROLLING } else { WORK_FOR_A_SHORTER_WITNESS });
        if !self.formula.findings.cut_short || is_shallow {
            let unrolled = unless_too_hard(self.unroll(&work))?;
            if let Some(checked) = unrolled.filter(|checked| !checked.is_unknown()) {
                return Ok(Some(checked));
            }
        }
        budget.stage("replaying");
        let Some(model) =
            (run.rounds <= MAX_ROUNDS_OF_A_WITNESS).then(|| cut.model_of(prover, run, budget)).flatten()
        else {
            let message = format!(
                "there seems to be a witness whose run takes {} rounds, which is too long to replay",
                run.rounds
            );
            self.found.notes.push(Remark::new(message));
            return Ok(None);
        };
        let Formula { source, config, entry, bounds, .. } = self.formula;
        let formula = Formula::for_model(
            (self.formula.program.clone(), entry),
            source,
            config,
            (&model, bounds),
            budget,
        );
        let Some((values, formula)) =
            formula.ok().and_then(|formula| Some((formula.values(&model).ok()?, formula)))
        else {
            return Ok(None);
        };
        Ok(long_runs::witness(&formula, &values, budget).map(|replay| long_runs::checked(formula, replay)))
    }
}

/// How far a formula goes, if only its bound on rounds leaves runs undecided.
fn rounds_of(formula: &Formula) -> Option<Extent> {
    let is_gap = |end| matches!(end, End::Undecided(cause) if !matches!(cause, Cause::Loop { .. } | Cause::Recursion(_) | Cause::String(_)));
    let is_whole =
        formula.bounds.size.is_none() && !formula.findings.events.iter().any(|event| is_gap(event.end));
    is_whole.then_some(Extent::Rounds(formula.bounds.unroll))
}
