//! Turns the report on a claim into what a student is told, which does not show the claim.

use super::advice::{NOT_SHOWN, sentence};
use super::blank::contains;
use super::submission::{Blame, Submission};
use crate::base::fault::FaultKind;
use crate::base::float::Format;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::c::{ExprKind, Place, Program, Type, Wanted};
use crate::report::{Answer, Fault, Object, Operand, RefusalKind, Report, Subexpression, Undecided, Value};
use rustc_hash::FxHashSet;

pub const CORRECT: &str = "Correct for all inputs.";
pub const WRONG: &str = "Not correct for this input.";

/// `left` says what the answer leaves wrong in memory.
pub fn of(
    full: Report,
    program: &Program,
    submission: &Submission,
    wanted: &[Wanted],
    left: Option<String>,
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
        (Some(Answer::Yes), _) => (CORRECT, None),
        (Some(Answer::No), Some(fault)) => {
            ("Not correct: it is undefined for this input.", Some(sentence(&fault.message)))
        }
        (Some(Answer::No), None) => {
            let sentences = [wrong_result(&full, program, submission, wanted), Vec::from_iter(left)].concat();
            (WRONG, (!sentences.is_empty()).then(|| sentences.join(" ")))
        }
        _ => (NOT_SHOWN, None),
    };
    let undecided = full.undecided.as_ref().and_then(|undecided| {
        let related = undecided.related.as_ref().and_then(|place| submission.place_in_answer(place));
        Some(Undecided { place: submission.place_in_answer(&undecided.place)?, related, ..undecided.clone() })
    });
    let reason = match full.undecided.is_some() && undecided.is_none() {
        true => Some("the exercise's own test cannot be followed to its end; tell its author".into()),
        false => full.reason,
    };
    Ok(Report {
        answer: full.answer,
        reason,
        undecided,
        verdict: Some(verdict.into()),
        explanation,
        model: full.model,
        witness: full.witness,
        inputs: full.inputs,
        fault,
        stats: full.stats,
        ..Report::on_c(options)
    })
}

/// One declaration may have the inputs of several tasks.
pub fn drop_unused_inputs(report: &mut Report, program: &Program) {
    let mut unused = FxHashSet::from_iter(program.entries.iter().flat_map(|entry| &entry.inputs));
    for expr in &program.exprs {
        if let ExprKind::Address(object) | ExprKind::Read(Place::Object(object)) = &expr.kind {
            unused.remove(object);
        }
    }
    let unused = FxHashSet::from_iter(unused.into_iter().map(|&object| &*program[object].name));
    let is_used = |name: &String| !unused.contains(name.split(['[', '.']).next().unwrap_or(name));
    report.inputs.retain(|input| is_used(&input.name));
    report.model.iter_mut().for_each(|model| model.retain(|name, _| is_used(name)));
    report
        .witness
        .iter_mut()
        .for_each(|witness| witness.retain(|binding| binding.inputs.iter().all(is_used)));
}

fn fault_in_answer(fault: &Fault, submission: &Submission) -> Option<Fault> {
    let moved = |operand: &Operand| {
        Some(Operand { place: submission.place_in_answer(&operand.place)?, value: operand.value.clone() })
    };
    Some(Fault {
        place: submission.place_in_answer(&fault.place)?,
        operands: fault.operands.iter().filter_map(moved).collect(),
        related: fault.related.as_ref().and_then(|place| submission.place_in_answer(place)),
        object: fault.object.as_ref().and_then(|object| {
            let freed = object.freed.as_ref().and_then(|place| submission.place_in_answer(place));
            Some(Object { made: submission.place_in_answer(&object.made)?, freed, ..object.clone() })
        }),
        calls: Vec::new(),
        loops: Vec::new(),
        ..fault.clone()
    })
}

/// What the claim's calls of the answer returned, and what a failed `==` wanted of them.
fn wrong_result(
    full: &Report,
    program: &Program,
    submission: &Submission,
    functions: &[Wanted],
) -> Vec<String> {
    let is_float = |ty| matches!(ty, Type::Float(_));
    let has_floats = program.exprs.iter().any(|expr| is_float(expr.ty) && submission.is_in_claim(expr.span));
    let show =
        |value: &Value| as_float_bits(value).filter(|_| has_floats).unwrap_or_else(|| value.text().into());
    let mut sentences = Vec::new();
    for (index, node) in full.subexpressions.iter().enumerate() {
        let in_claim = submission.is_in_claim(node.place.span);
        let called = functions.iter().find(|wanted| is_call(&node.place.text, &wanted.name));
        let (true, Some(Wanted { name, .. }), Some(value)) = (in_claim, called, &node.value) else {
            continue;
        };
        let arguments: Vec<String> = (full.subexpressions.iter())
            .filter(|argument| argument.parent == Some(index as u32))
            .map(|argument| argument.converted.as_ref().or(argument.value.as_ref()))
            .map(|value| value.map_or("...".into(), show))
            .collect();
        // An array has no value to show.
        let count = program.functions.iter().find(|own| own.name == *name).map(|own| own.parameters.len());
        let arguments = if count == Some(arguments.len()) { arguments.join(", ") } else { "...".into() };
        let wanted =
            expected(full, node).map_or(String::new(), |value| format!(", but should be {}", show(value)));
        sentences.push(format!("`{name}({arguments})` is {}{wanted}.", show(value)));
    }
    if let Some(fault) = full.fault.as_ref().filter(|fault| fault.kind != FaultKind::Assertion) {
        sentences.push(match fault.kind {
            FaultKind::MissingReturn => "It ends without `return`.".into(),
            _ => "The exercise's own test is then undefined.".into(),
        });
    }
    sentences
}

/// A word that a puzzle takes for a float, as in `0x3fc00000 /* 1.5 */`.
fn as_float_bits(value: &Value) -> Option<String> {
    let is_word = !value.float && !value.signed && value.pointer.is_none();
    let format =
        [Format::SINGLE, Format::DOUBLE].into_iter().find(|own| is_word && own.bits() == value.bits)?;
    let bits: u64 = value.decimal.parse().ok()?;
    let float = format.to_decimal(&Word::new(value.bits, bits));
    Some(format!("{bits:#0digits$x} /* {float} */", digits = 2 + value.bits as usize / 4))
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

/// The other side of a false `==` that has the call on one side, or a variable that was set to it.
fn expected<'a>(full: &'a Report, call: &Subexpression) -> Option<&'a Value> {
    let difference = full.difference.as_ref()?;
    let is_the_call = |side: &Operand| {
        let last = full.trace.iter().rfind(|write| write.name == side.place.text);
        let is_copy = last.is_some_and(|write| {
            contains(write.place.span, call.place.span) && Some(&write.value) == call.value.as_ref()
        });
        side.place.span == call.place.span || is_copy
    };
    let sides = [(&difference.left, &difference.right), (&difference.right, &difference.left)];
    sides.into_iter().find(|(side, _)| is_the_call(side)).map(|(_, other)| &other.value)
}
