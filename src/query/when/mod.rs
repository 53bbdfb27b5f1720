//! When is it safe? A condition on the inputs, as a person would write it.
//!
//! Nothing that finds the condition is trusted: its text is compiled afresh, and proved.

mod assume;
mod clause;
mod cover;
mod inputs;
mod learn;
mod phrase;
mod ranges;
mod reading;
mod vocabulary;

use super::editing::first_check;
use super::formula::{Formula, Widths};
use super::problem::Document;
use super::wording::listed_names;
use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind};
use crate::exec::symbolic::{End, first_events};
use crate::report::{Answer, Conclusion, Finding, Outcome, Report};
use crate::term::Term;
use clause::{Clause, Relation};
use inputs::{Inputs, Kind};
use learn::{Learner, Regions};
use vocabulary::Vocabulary;

const WORK_FOR_THE_FIRST_CHECK: u64 = 1500 * MILLISECOND;
const WORK_FOR_CLAUSES: u64 = 1500 * MILLISECOND;
const WORK_FOR_RANGES: u64 = 1500 * MILLISECOND;
/// The faults of later places are taken together.
const MAX_PLACES: usize = 16;

pub struct Condition {
    pub text: String,
    pub negation: String,
    pub is_exact: bool,
    /// The source that assumes it.
    pub assumed: Option<String>,
    /// Why it is only sufficient.
    caveat: Option<String>,
}

pub fn when(document: &Document, config: &Config, budget: &Budget) -> Report {
    let mode =
        if matches!(config.question.mode, Some(Mode::Sat | Mode::Taut)) { Mode::Taut } else { Mode::Defined };
    let mut report = Report { mode: Some(mode), ..document.empty_report(&config.target) };
    let look = budget.slice(WORK_FOR_THE_FIRST_CHECK);
    let (first, config) = match first_check(document, ("when", mode), config, &look) {
        Ok((first, _)) if first.error.is_some() => return first,
        Ok(checked) => checked,
        Err(error) => return Report::of_error(error, &document.source),
    };
    (report.function, report.assumptions) = (first.function.clone(), first.assumptions.clone());
    let result =
        condition(document, &first, &config, budget).map(|found| report.record(conclusion(found, &first)));
    report.finish(result, &document.source, budget)
}

fn conclusion(Condition { text, is_exact, assumed, caveat, .. }: Condition, first: &Report) -> Conclusion {
    let subject = first.function.as_ref().map_or("It".into(), |name| format!("`{name}`"));
    let state = if first.mode == Some(Mode::Taut) { "true" } else { "defined" };
    let verdict = match &text[..] {
        "1" => format!("{subject} is always {state}."),
        "0" => format!("{subject} is never {state}."),
        _ if is_exact => format!("{subject} is {state} exactly when `{text}`."),
        _ => format!("{subject} is {state} when `{text}`."),
    };
    let explanation = caveat.map(|caveat| format!("That is only sufficient: {caveat}."));
    Finding::Condition { text, is_exact, assumed }.worded(verdict).explained(explanation)
}

/// `first` and `config` are from the [`first_check`].
pub fn condition(
    document: &Document,
    first: &Report,
    config: &Config,
    budget: &Budget,
) -> Result<Condition, Error> {
    if first.answer == Some(Answer::Yes) {
        return Ok(Condition {
            text: "1".into(),
            negation: "0".into(),
            is_exact: true,
            assumed: None,
            caveat: None,
        });
    }
    let mut formula = Formula::new(&document.source, config, Widths::Whole, budget)?;
    budget.stage("condition");
    let regions = regions(&mut formula);
    let faulty = formula.terms.any(regions.faulty.iter().copied());
    let risky = formula.terms.or(faulty, regions.undecided);
    let inputs = Inputs::of(&formula, &[risky]);
    let vocabulary = Vocabulary::new(&mut formula, &inputs, budget);
    let (mut terms, words) = (std::mem::take(&mut formula.terms), (&inputs, &vocabulary));

    let work = budget.slice(WORK_FOR_CLAUSES);
    let (mut clauses, is_whole) = Learner::new(&mut terms, words, &regions, &work).clauses();
    let (mut learner, claims) = (Learner::new(&mut terms, words, &regions, budget), [faulty, risky]);
    if let Some(found) = is_whole.then(|| prove(&mut learner, &clauses, claims, (&formula, first))).flatten()
    {
        return Ok(found);
    }
    clauses.retain(|clause| {
        is_whole || clause.len() == 1 && clause[0].relation != Relation::Differs || is_zero_test(clause)
    });
    let work = budget.slice(WORK_FOR_RANGES);
    let clauses = ranges::complete(&mut Learner::new(&mut terms, words, &regions, &work), &clauses, risky);
    let mut learner = Learner::new(&mut terms, words, &regions, budget);
    let found = clauses.and_then(|clauses| prove(&mut learner, &clauses, claims, (&formula, first)));
    budget.spend(1)?;
    found.ok_or_else(|| {
        let reason = depends_on(&inputs).map_or(String::new(), |others| format!("; {others}"));
        Error::of_kind(ErrorKind::Work, format!("no condition on the inputs was found{reason}"))
    })
}

fn is_zero_test(clause: &Clause) -> bool {
    matches!(clause[..], [only] if only.bound == 0 || only.bound == 1)
}

fn regions(formula: &mut Formula) -> Regions {
    let (mode, mut places, mut faulty) = (formula.mode(), Vec::new(), Vec::<Term>::new());
    for event in first_events(&mut formula.terms, &formula.findings.events) {
        let End::Fault(..) = event.end else { continue };
        let known = places.iter().position(|&end| end == event.end).unwrap_or(places.len()).min(MAX_PLACES);
        if known == places.len() {
            places.push(event.end);
            faulty.push(Term::FALSE);
        }
        faulty[known] = formula.terms.or(faulty[known], event.when);
    }
    faulty.push(
        formula.runs_where(|this, outcome| outcome != Outcome::Undefined && this.is_witness(outcome, mode)),
    );
    let safe = formula.runs_where(|this, outcome| {
        !matches!(outcome, Outcome::Dropped | Outcome::Undecided) && !this.is_witness(outcome, mode)
    });
    Regions { safe, faulty, undecided: formula.undecided(), dropped: formula.dropped() }
}

fn depends_on(inputs: &Inputs) -> Option<String> {
    let mut names =
        Vec::from_iter(inputs.hidden.iter().map(|(name, _)| name.split('#').next().unwrap_or(name)));
    names.sort_unstable();
    names.dedup();
    (!names.is_empty()).then(|| format!("the outcome also depends on {}", listed_names(names.into_iter())))
}

/// Each lower bound is followed by its upper one.
fn in_reading_order(vocabulary: &Vocabulary, clauses: &[Clause]) -> Vec<Clause> {
    let is_range = |clause: &Clause| clause.len() == 1 && clause[0].relation != Relation::Differs;
    let mut ordered: Vec<Clause> = Vec::new();
    for clause in clauses {
        let partner = ordered
            .iter()
            .position(|own| is_range(own) && is_range(clause) && own[0].quantity == clause[0].quantity);
        match partner.filter(|_| vocabulary.is_total(&clause[0])) {
            Some(at) => {
                ordered.insert(at + usize::from(clause[0].relation == Relation::AtMost), clause.clone())
            }
            None => ordered.push(clause.clone()),
        }
    }
    ordered
}

/// `None` unless the text is always defined, and every input that meets it is safe.
fn prove(
    learner: &mut Learner,
    clauses: &[Clause],
    [faulty, risky]: [Term; 2],
    (formula, first): (&Formula, &Report),
) -> Option<Condition> {
    let (inputs, budget) = (learner.inputs, learner.budget);
    let phrases = learner.vocabulary.text(&in_reading_order(learner.vocabulary, clauses));
    let [holds, fails] = phrases.each_ref().map(|phrase| {
        let meaning = inputs.meaning(&phrase.text, learner.terms, budget)?;
        learner.search(&[], &[meaning.defined]).is_proved().then(|| learner.terms.is_nonzero(meaning.value))
    });
    let (holds, differs) = (holds?, learner.terms.xor(holds?, fails?));
    if !learner.search(&[], &[differs]).is_proved() {
        return None;
    }
    let [text, negation] = phrases.each_ref().map(|phrase| inputs.shown(&phrase.text));
    let can_be_assumed =
        !clauses.is_empty() && inputs.mentioned(&phrases[0].text).all(|(_, own)| own.kind != Kind::Read);
    let by_check =
        |text: &str, mode| can_be_assumed.then(|| assume::proved(formula, text, mode, first, budget))?;

    // Beyond the bound on loops, and of the length of a string, only a check of the whole can tell.
    let is_plain = inputs.mentioned(&phrases[0].text).all(|(_, own)| own.kind != Kind::Length);
    let assumed = by_check(&text, formula.mode()).filter(|_| text != "0");
    if assumed.is_none() && !(is_plain && learner.search(&[holds, risky], &[]).is_proved()) {
        return None;
    }
    let Regions { safe, dropped, undecided, .. } = *learner.regions;
    let is_idle = learner.search(&[holds], &[dropped]).is_proved()
        || !is_plain && by_check(&text, Mode::Undefined).is_some();
    if is_idle && text != "0" {
        return prove(learner, &[Clause::new()], [faulty, risky], (formula, first));
    }
    let seems_exact = !is_plain || learner.search(&[safe], &[holds]).is_proved();
    let is_exact = is_plain && learner.search(&[], &[holds, faulty, dropped]).is_proved()
        || seems_exact
            && (undecided != Term::FALSE || !is_plain)
            && by_check(&negation, Mode::Undefined).is_some();
    if text == "0" && !is_exact {
        return None;
    }
    let caveat = (!is_exact).then(|| match depends_on(inputs) {
        _ if seems_exact => "it is not proved that all other inputs are unsafe".into(),
        Some(others) => others,
        None => "some other inputs may be safe too".into(),
    });
    Some(Condition { text, negation, is_exact, assumed, caveat })
}
