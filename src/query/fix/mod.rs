//! What would mend it? Small edits, each proved to leave no fault and to change no run that had none.
//!
//! Proposals are guesses on the text, and may not even compile. Only the proofs here are trusted.

mod arithmetic;
mod edit;
mod memory;

use super::compare::compare;
use super::editing::{check_text, document, edited, first_check, start_of_body, statement_at};
use super::formula::compile;
use super::problem::Document;
use super::when::condition;
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind};
use crate::c::{Form, Type};
use crate::report::fix::Fix;
use crate::report::{Answer, Conclusion, Fault, Finding, Report};
use edit::{Edit, Site};
use similar::{ChangeTag, TextDiff};

/// Beside the guard.
const MAX_FIXES: usize = 3;
const MAX_EDITS_OF_A_FIX: usize = 4;
const WORK_FOR_EDITS: u64 = 4000 * MILLISECOND;
/// Once there is a fix, others are worth only this much.
const WORK_FOR_ANOTHER: u64 = 400 * MILLISECOND;
const WORK_FOR_A_CHECK: u64 = 1000 * MILLISECOND;
const WORK_FOR_A_COMPARISON: u64 = 300 * MILLISECOND;

pub fn fix(document: &Document, config: &Config, budget: &Budget) -> Report {
    let (first, config) = match first_check(document, ("fix", Mode::Defined), config, budget) {
        Ok((first, _)) if first.error.is_some() || first.answer == Some(Answer::Unknown) => return first,
        Ok(checked) => checked,
        Err(error) => return Report::of_error(error, &document.source),
    };
    let mut report = Report { mode: first.mode, ..document.empty_report(&config.target) };
    (report.function, report.assumptions) = (first.function.clone(), first.assumptions.clone());
    let result = fixes(document, &first, &config, budget).map(|conclusion| report.record(conclusion));
    report.finish(result, &document.source, budget)
}

fn fixes(document: &Document, first: &Report, config: &Config, budget: &Budget) -> Result<Conclusion, Error> {
    let Some(fault) = &first.fault else {
        return Ok(Finding::Fixes(Vec::new()).worded("There is nothing to mend: it is always defined."));
    };
    budget.stage("mending");
    let (text, mut found) = (document.source.text(), Vec::<(Vec<String>, String)>::new());
    let mut work = budget.slice(WORK_FOR_EDITS);
    for edit in proposals(text, fault, config, budget) {
        if found.len() < MAX_FIXES
            && let Some(mended) = follow(text, &edit, fault, MAX_EDITS_OF_A_FIX, config, &work)
            && found.iter().all(|known| known.1 != mended.1)
        {
            found.push(mended);
            work = work.slice(WORK_FOR_ANOTHER);
        }
    }
    found.sort_by_key(|(titles, _)| titles.len());
    let work = budget.slice(if found.is_empty() { u64::MAX } else { WORK_FOR_ANOTHER });
    found.extend(guard(document, first, config, &work));
    if found.is_empty() {
        budget.spend(1)?;
        let reason = format!("no small edit was proved to mend `{}`", fault.place.text);
        return Err(Error::of_kind(ErrorKind::Work, reason));
    }
    let verdict = match found.len() {
        1 => "This edit mends it.".into(),
        count => format!("Each of these {count} edits mends it."),
    };
    let subject = first.function.as_ref().map_or("it".into(), |name| format!("`{name}`"));
    let fixes = found.into_iter().map(|(titles, source)| described(text, &titles, source)).collect();
    Ok(Finding::Fixes(fixes).worded(verdict).explained(format!(
        "It is proved that {subject} is then always defined, and does what it did wherever it was defined before. \
         Whether the new results are the ones you want is for you to judge."
    )))
}

fn described(old: &str, titles: &[String], source: String) -> Fix {
    let line = |change: similar::Change<&str>| {
        (change.tag() != ChangeTag::Equal).then(|| format!("{} {}", change.tag(), change.value().trim_end()))
    };
    let difference = TextDiff::from_lines(old, &source).iter_all_changes().filter_map(line).collect();
    let title = titles.join("; ");
    Fix { title: format!("{}{}.", title[..1].to_uppercase(), &title[1..]), source, difference }
}

fn proposals(text: &str, fault: &Fault, config: &Config, budget: &Budget) -> Vec<Edit> {
    let source = document(text, config).source;
    let Ok(program) = compile(&source, config, budget) else { return Vec::new() };
    let site = Site { program: &program, source: &source };
    let is_there = |&expr: &crate::c::ExprId| program[expr].span == fault.place.span;
    let on_numbers = match fault.kind {
        FaultKind::SignedOverflow
        | FaultKind::DivisionByZero
        | FaultKind::ShiftCount
        | FaultKind::NegativeShift
        | FaultKind::BuiltinDomain => Vec::from_iter(site.exprs().filter(is_there)),
        _ => Vec::new(),
    };
    let all = on_numbers.into_iter().flat_map(|expr| arithmetic::proposals(site, expr, fault.kind));
    all.chain(memory::proposals(site, fault)).flatten().collect()
}

/// Makes an edit, and then others for the faults that are left. Gives what was done, and the text that has no fault.
fn follow(
    old: &str,
    edit: &Edit,
    fault: &Fault,
    most: usize,
    config: &Config,
    budget: &Budget,
) -> Option<(Vec<String>, String)> {
    budget.spend(MILLISECOND).ok()?;
    let new = edited(old, &edit.replacements);
    let report = check_text(&new, config, &budget.slice(WORK_FOR_A_CHECK));
    if report.answer == Some(Answer::Yes) {
        let agrees =
            edit.is_local && agrees_in_place(old, edit, config, budget) || refines(old, &new, config, budget);
        return agrees.then(|| (vec![edit.title.clone()], new));
    }
    let is_other = |next: &Fault| (next.kind, &next.place.text) != (fault.kind, &fault.place.text);
    let next =
        report.fault.filter(|next| most > 1 && is_other(next) && refines(old, &new, config, budget))?;
    let mut later = proposals(&new, &next, config, budget).into_iter();
    let (titles, mended) = later.find_map(|edit| follow(&new, &edit, &next, most - 1, config, budget))?;
    Some(([vec![edit.title.clone()], titles].concat(), mended))
}

fn is_proved(text: &str, config: &Config, budget: &Budget) -> bool {
    check_text(text, config, &budget.slice(WORK_FOR_A_CHECK)).answer == Some(Answer::Yes)
}

/// Whether the new text does what the old one does, wherever that is defined.
fn refines(old: &str, new: &str, config: &Config, budget: &Budget) -> bool {
    let has_main =
        compile(&document(old, config).source, config, budget).is_ok_and(|own| own.form == Form::Main);
    let refining = config.with(|Config { question, .. }| {
        (question.refine, question.is_revision, question.mode) = (true, true, None);
        // That makes its globals inputs, so it asks more than is needed.
        question.function = question.function.take().or(has_main.then(|| "main".into()));
    });
    let sides = [old, new].map(|text| document(text, &refining));
    match compare(&sides, &refining, &budget.slice(WORK_FOR_A_COMPARISON)).answer {
        Some(Answer::Yes) => true,
        Some(Answer::No) => false,
        _ => is_proved(old, &config.with(|config| config.question.mode = Some(Mode::Undefined)), budget),
    }
}

/// Whether the two expressions have one value wherever the old text comes to them. That holds for loops of any length
/// if induction proves it. The new text must have no fault, since a run that faults in the new expression is not seen.
fn agrees_in_place(old: &str, edit: &Edit, config: &Config, budget: &Budget) -> bool {
    let (bytes, new) = &edit.replacements[0];
    let own = &old[bytes.clone()];
    let is_same =
        format!("__builtin_types_compatible_p(__typeof__({own}), __typeof__({new})) && ({own}) == ({new})");
    let tested =
        edited(old, &[(bytes.clone(), format!("({is_same} ? (void)0 : __builtin_unreachable(), {own})"))]);
    is_proved(
        &tested,
        &config.with(|config| config.question.faults = Some(vec![FaultKind::Unreachable])),
        budget,
    )
}

/// Gives up at once on the inputs that would fault. No defined run changes, since the condition is exact.
fn guard(
    document: &Document,
    first: &Report,
    config: &Config,
    budget: &Budget,
) -> Option<(Vec<String>, String)> {
    let found = condition(document, first, config, budget)
        .ok()
        .filter(|found| found.is_exact && found.assumed.is_some())?;
    let (program, text) = (compile(&document.source, config, budget).ok()?, document.source.text());
    let entry = &program.entries[0];
    let (title, replacement) = match entry.function.map(|function| &program[function]) {
        Some(function) => {
            let result = match function.returns {
                Type::Void => "",
                Type::Pointer(_) => " NULL",
                _ => " 0",
            };
            let statement = format!("if ({}) return{result};", found.negation);
            (
                format!("return{result} for the inputs that would fault"),
                statement_at(text, start_of_body(&document.source, function)?, &statement),
            )
        }
        None if program.form == Form::BareFormula => (
            "give 0 for the inputs that would fault".into(),
            (0..text.len(), format!("{} ? ({}) : 0", found.text, text.trim())),
        ),
        None => return None,
    };
    let new = edited(text, &[replacement]);
    let is_right =
        is_proved(&new, config, budget) && (entry.function.is_some() || refines(text, &new, config, budget));
    is_right.then(|| (vec![title], new))
}
