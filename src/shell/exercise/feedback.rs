//! Turns the report on a claim into what a student is told, which does not show the claim.

use super::submission::{Blame, Submission};
use crate::base::fault::FaultKind;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, ErrorKind};
use crate::c::Wanted;
use crate::report::{Answer, Fault, Operand, RefusalKind, Report, Subexpression};

pub fn of(
    full: Report,
    submission: &Submission,
    wanted: &[Wanted],
    options: &TargetOptions,
) -> Result<Report, Blame> {
    if let Some(refusal) = full.error {
        let kind = match refusal.kind {
            RefusalKind::Input => ErrorKind::Input,
            RefusalKind::Limit => ErrorKind::Limit,
            RefusalKind::NeedsExtended => ErrorKind::NeedsExtended,
            RefusalKind::Internal => ErrorKind::Internal,
        };
        let span = refusal.place.map(|place| place.span);
        let error = Error { kind, message: refusal.message, span, help: refusal.help };
        return Err(submission.blame(error));
    }
    let fault = full.fault.as_ref().and_then(|fault| fault_in_answer(fault, submission));
    let (verdict, explanation) = match (full.answer, &fault) {
        (Some(Answer::Yes), _) => ("Correct for all inputs.", None),
        (Some(Answer::No), Some(fault)) => {
            ("Not correct: it is undefined for this input.", Some(sentence(&fault.message)))
        }
        (Some(Answer::No), None) => ("Not correct for this input.", wrong_result(&full, submission, wanted)),
        _ => ("Not shown to be correct.", full.reason.as_deref().map(sentence)),
    };
    Ok(Report {
        answer: full.answer,
        reason: full.reason,
        verdict: Some(verdict.into()),
        explanation,
        model: full.model,
        inputs: full.inputs,
        fault,
        stats: full.stats,
        ..Report::on_c(options)
    })
}

fn sentence(message: &str) -> String {
    let mut text = format!("{}.", message.trim_end_matches('.'));
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

fn fault_in_answer(fault: &Fault, submission: &Submission) -> Option<Fault> {
    let moved = |operand: &Operand| {
        Some(Operand { place: submission.place_in_answer(&operand.place)?, value: operand.value.clone() })
    };
    Some(Fault {
        place: submission.place_in_answer(&fault.place)?,
        operands: fault.operands.iter().filter_map(moved).collect(),
        related: fault.related.as_ref().and_then(|place| submission.place_in_answer(place)),
        calls: Vec::new(),
        loops: Vec::new(),
        ..fault.clone()
    })
}

/// What the claim's calls of the answer returned, and what a failed `==` wanted of them.
fn wrong_result(full: &Report, submission: &Submission, functions: &[Wanted]) -> Option<String> {
    let mut sentences = Vec::new();
    for (index, node) in full.subexpressions.iter().enumerate() {
        let in_claim = submission.is_in_claim(node.place.span);
        let called = functions.iter().find(|wanted| is_call(&node.place.text, &wanted.name));
        let (true, Some(Wanted { name, .. }), Some(value)) = (in_claim, called, &node.value) else {
            continue;
        };
        let arguments: Vec<&str> = (full.subexpressions.iter())
            .filter(|argument| argument.parent == Some(index as u32))
            .map(|argument| argument.converted.as_ref().or(argument.value.as_ref()))
            .map(|value| value.map_or("...", |value| &value.decimal))
            .collect();
        let wanted =
            expected(full, node).map_or(String::new(), |decimal| format!(", but should be {decimal}"));
        sentences.push(format!("`{name}({})` is {}{wanted}.", arguments.join(", "), value.decimal));
    }
    if let Some(fault) = full.fault.as_ref().filter(|fault| fault.kind != FaultKind::Assertion) {
        sentences.push(match fault.kind {
            FaultKind::MissingReturn => "It ends without `return`.".into(),
            _ => "The exercise's own test is then undefined.".into(),
        });
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

/// Whether the text is one call of `name`, and not an expression that only starts with one.
fn is_call(text: &str, name: &str) -> bool {
    let Some(arguments) = text.strip_prefix(name).map(str::trim_start) else { return false };
    let mut depth = 0;
    let closing = arguments.find(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    });
    arguments.starts_with('(') && closing == Some(arguments.len() - 1)
}

fn expected<'a>(full: &'a Report, call: &Subexpression) -> Option<&'a str> {
    let difference = full.difference.as_ref()?;
    let sides = [(&difference.left, &difference.right), (&difference.right, &difference.left)];
    let (_, other) = sides.into_iter().find(|(side, _)| side.place.span == call.place.span)?;
    Some(&other.value.decimal)
}
