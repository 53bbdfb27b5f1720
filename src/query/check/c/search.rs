//! The search in one unrolled formula: for a witness, and for the inputs that keep its absence from being a proof.

use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind};
use crate::exec::symbolic::{Bounds, Cause};
use crate::query::formula::{Formula, Replay, minimise, undecided};
use crate::report::{Invariant, Remark, Undecided};
use crate::solve::{self, Solved, Verdict};
use crate::term::{Assignment, Term};

/// With no deadline, the search for a witness when it is known that there can be no proof.
const WORK_WITHOUT_HOPE_OF_PROOF: u64 = 10_000_000_000;

/// Unrolls one entry.
pub type Lower<'f, 'a> = &'f dyn Fn(Bounds) -> Result<Formula<'a>, Error>;

/// One entry, and the verdict on it. A witness has been replayed.
pub struct Checked<'a> {
    pub formula: Formula<'a>,
    pub verdict: Verdict<Box<Replay>>,
    /// The input that makes the verdict unknown, if one does.
    pub undecided: Option<Undecided>,
    pub last_search: Solved,
    /// With an unknown verdict, there is no witness within this bound.
    pub checked_up_to: Option<Extent>,
    pub induction: Option<Box<Induction>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// Of each array, string and list.
    Elements(u32),
    /// Of each loop and recursion.
    Rounds(u32),
}

impl Extent {
    /// What holds of two entries together.
    pub fn least(a: Option<Extent>, b: Option<Extent>) -> Option<Extent> {
        Some(a?.min(b?))
            .filter(|_| a.map(|a| std::mem::discriminant(&a)) == b.map(|b| std::mem::discriminant(&b)))
    }
}

/// What a search for invariants adds to an answer.
#[derive(Default)]
pub struct Induction {
    /// Those of a proof.
    pub invariants: Vec<Invariant>,
    /// Whether that proof shows that every run ends.
    pub terminates: bool,
    pub warnings: Vec<Remark>,
    pub notes: Vec<Remark>,
}

impl<'a> Checked<'a> {
    pub fn new(formula: Formula<'a>, verdict: Verdict<Box<Replay>>, last_search: Solved) -> Checked<'a> {
        Checked { formula, verdict, undecided: None, last_search, checked_up_to: None, induction: None }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.verdict, Verdict::Unknown(_))
    }
}

pub(super) fn unknown(reason: String) -> Verdict<Box<Replay>> {
    Verdict::Unknown(Error::of_kind(ErrorKind::Work, reason).into())
}

pub(super) fn solve(formula: &Formula, goal: Term, budget: &Budget) -> Solved {
    budget.stage("solving");
    solve::solve(&formula.terms, goal, &formula.config.search, budget)
}

pub(super) fn confirm(
    formula: &Formula,
    goal: Term,
    assignment: &Assignment,
    budget: &Budget,
) -> Result<Verdict<Box<Replay>>, Error> {
    budget.stage("replaying");
    let values = minimise(formula, goal, formula.values_of(assignment), budget);
    let replay = formula.replay_witness(&values, formula.mode(), budget);
    Ok(Verdict::Witness(Box::new(
        replay.or_else(|error| formula.witness_near(&values, budget).ok_or(error))?,
    )))
}

/// Running out of work or into a limit only means that this try has found nothing.
pub(super) fn unless_too_hard<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error { kind: ErrorKind::Work | ErrorKind::Timeout | ErrorKind::Limit, .. }) => Ok(None),
        result => result.map(Some),
    }
}

/// Also gives what cut the run of an undecided input.
pub(super) fn search<'a>(
    mut formula: Formula<'a>,
    budget: &Budget,
) -> Result<(Checked<'a>, Option<Cause>), Error> {
    let goals = goals(&mut formula);
    let first_search = solve(&formula, goals[1], budget);
    search_on(formula, goals, first_search, budget)
}

/// What is true for the witnesses, and what is true for the undecided inputs too.
pub(super) fn goals(formula: &mut Formula) -> [Term; 2] {
    [false, true].map(|or_undecided| formula.goal_or(formula.mode(), or_undecided))
}

/// Goes on from the search for the second goal.
pub(super) fn search_on<'a>(
    mut formula: Formula<'a>,
    [goal, goal_or_undecided]: [Term; 2],
    mut last_search: Solved,
    budget: &Budget,
) -> Result<(Checked<'a>, Option<Cause>), Error> {
    let (mut cause, mut undecided) = (None, None);
    let mut attempt = || -> Result<Verdict<Box<Replay>>, Error> {
        let assignment = match &last_search.verdict {
            Verdict::Witness(assignment) => assignment,
            Verdict::Proved(evidence) => return Ok(Verdict::Proved(evidence.clone())),
            Verdict::Unknown(reason) => return Err(reason.clone().into()),
        };
        if goal == goal_or_undecided || formula.truths(&[goal], assignment, budget)?[0] {
            return confirm(&formula, goal, assignment, budget);
        }
        let is_undecided = formula.undecided();
        let open = undecided::describe(&formula, is_undecided, assignment, budget)?;
        cause = Some(open.cause);
        let limited = budget.slice(WORK_WITHOUT_HOPE_OF_PROOF);
        last_search =
            solve(&formula, goal, if budget.seconds_left().is_finite() { budget } else { &limited });
        match &last_search.verdict {
            Verdict::Witness(assignment) => confirm(&formula, goal, assignment, budget),
            Verdict::Unknown(reason) if matches!(reason.kind(), ErrorKind::Internal | ErrorKind::Input) => {
                Err(reason.clone().into())
            }
            _ => {
                undecided = Some(open.input);
                Ok(unknown(open.reason))
            }
        }
    };
    let verdict = match attempt() {
        Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
            Verdict::Unknown(error.into())
        }
        verdict => verdict?,
    };
    Ok((Checked { undecided, ..Checked::new(formula, verdict, last_search) }, cause))
}
