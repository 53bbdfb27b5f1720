//! Says what a wrong answer leaves in the objects that the claim hands to it.

use super::blank::contains;
use super::submission::Submission;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::syntax::is_among;
use crate::c::{Callee, CompareOp, Expr, ExprId, ExprKind, ObjectId, Place, Program};
use crate::exec::symbolic::Bounds;
use crate::query::formula::{Formula, Widths};
use crate::query::model::show_value;
use crate::report::{Answer, Input, Operand, Report};
use std::rc::Rc;

pub fn wrong_value(
    report: &Report,
    program: &Rc<Program>,
    submission: &Submission,
    config: &Config,
    budget: &Budget,
) -> Option<String> {
    let calls =
        Vec::from_iter(program.exprs.iter().filter(|expr| calls_the_answer(expr, program, submission)));
    let handed = Vec::from_iter(calls.iter().flat_map(|call| objects_in(call.span, program, false)));
    if report.answer != Some(Answer::No) || handed.is_empty() {
        return None;
    }
    let [name, is, should] =
        first_difference(report, program, &handed, submission, config, budget).or_else(|| {
            let difference = report.difference.as_ref()?;
            let is_handed = |side: &Operand| {
                objects_in(side.place.span, program, true)
                    .first()
                    .is_some_and(|object| handed.contains(object))
                    && !side.place.text.contains('(')
            };
            let (own, other) = match (is_handed(&difference.left), is_handed(&difference.right)) {
                (true, false) => (&difference.left, &difference.right),
                (false, true) => (&difference.right, &difference.left),
                _ => return None,
            };
            Some([&own.place.text, own.value.text(), other.value.text()].map(String::from))
        })?;
    Some(format!("Afterwards `{name}` is {is}, but should be {should}."))
}

fn calls_the_answer(expr: &Expr, program: &Program, submission: &Submission) -> bool {
    let ExprKind::Call { callee: Callee::Named(function), .. } = expr.kind else { return false };
    submission.is_in_claim(expr.span) && !submission.is_in_claim(program[function].span)
}

/// The objects whose addresses are taken in a span, and perhaps those that are read there.
fn objects_in(span: Span, program: &Program, counts_reads: bool) -> Vec<ObjectId> {
    let inside = program.exprs.iter().filter(|expr| contains(span, expr.span));
    let object = |expr: &Expr| match expr.kind {
        ExprKind::Address(object) => Some(object),
        ExprKind::Read(Place::Object(object)) if counts_reads => Some(object),
        _ => None,
    };
    inside.filter_map(object).filter(|&object| !program[object].hidden).collect()
}

/// Where the claim has found a handed input unequal to another: the name of the first element that differs, and its
/// value in each.
fn first_difference(
    report: &Report,
    program: &Rc<Program>,
    handed: &[ObjectId],
    submission: &Submission,
    config: &Config,
    budget: &Budget,
) -> Option<[String; 3]> {
    let (only, bounds) =
        ((program.entries.len() == 1).then(|| (program.clone(), 0))?, Bounds::of(&config.question));
    let formula = Formula::of_entry(only, &submission.source, config, Widths::Whole, bounds, budget).ok()?;
    let replay = formula.replay(&formula.values(report.model.as_ref()?).ok()?, budget).ok()?;
    let inputs = formula.described_inputs(None);
    let scalars = |object: ObjectId| {
        let name = &program[object].name;
        let all = inputs.iter().zip(&replay.run.final_inputs);
        all.filter_map(move |(input, last)| {
            let path = input.name.strip_prefix(name).filter(|path| path.starts_with(['[', '.']))?;
            Some((path, input, last))
        })
    };
    let is_unequal = |(at, expr): &(usize, &Expr)| {
        let is_zero = replay.run.record.last(ExprId(*at as u32)).value.as_ref().map(Word::is_zero);
        let equal_is_zero = match expr.kind {
            ExprKind::Compare(CompareOp::Equal, ..) => false,
            ExprKind::Compare(CompareOp::NotEqual, ..) => true,
            ExprKind::Call { callee: Callee::Named(function), .. }
                if is_among("memcmp strcmp strncmp", &program[function].name) =>
            {
                true
            }
            _ => return false,
        };
        submission.is_in_claim(expr.span) && is_zero == Some(!equal_is_zero)
    };
    program.exprs.iter().enumerate().filter(is_unequal).find_map(|(_, comparison)| {
        let [first, second] = objects_in(comparison.span, program, false)[..] else { return None };
        let (own, other) = match (handed.contains(&first), handed.contains(&second)) {
            (true, false) => (first, second),
            (false, true) => (second, first),
            _ => return None,
        };
        let mut pairs = scalars(own).zip(scalars(other)).take_while(|(ours, theirs)| ours.0 == theirs.0);
        let ((_, input, is), (_, _, should)) = pairs.find(|(ours, theirs)| ours.2 != theirs.2)?;
        Some([input.name.clone(), shown(input, is), shown(input, should)])
    })
}

fn shown(input: &Input, word: &Word) -> String {
    match word.low_u64() as u8 {
        byte @ b' '..=b'~' if input.type_name == "char" && byte != b'`' => {
            format!("'{}'", byte.escape_ascii())
        }
        _ => show_value(input, word),
    }
}
