//! The answer in words.

use super::decide::{Decision, Finding};
use crate::base::options::Mode;
use crate::c::Form;
use crate::exec::symbolic::End;
use crate::query::check::{Formula, listed};

/// The verdict on the decision that is `shown`, and for a proof what it covers. An unknown answer has its reason instead.
pub fn sentences(decisions: &[Decision], shown: usize) -> Option<(String, Option<String>)> {
    let Decision { formula, finding, .. } = &decisions[shown];
    let (mode, form) = (formula.mode(), formula.program.form);
    let witnessed = match finding {
        Finding::Witness(_) => true,
        Finding::Proof(_) => false,
        Finding::Unknown { .. } => return None,
    };
    let checked = if witnessed { &decisions[shown..=shown] } else { decisions };
    let subject = match form {
        Form::BareFormula | Form::Expression => "it".into(),
        Form::Main => "the program".into(),
        Form::Statements => "the code".into(),
        Form::Functions => listed(checked.iter().map(|decision| name(&decision.formula))),
    };
    let is = if checked.len() > 1 { "are" } else { "is" };
    let adjective = match mode {
        Mode::Sat | Mode::Taut if formula.run().value.is_some() => "true",
        Mode::Undefined => "undefined",
        _ => "defined",
    };
    let claim = match (mode, witnessed) {
        (Mode::Sat, true) => format!("Yes, {subject} can be {adjective}"),
        (Mode::Sat, false) => format!("No, {subject} {is} never {adjective}"),
        (_, true) => format!("No, {subject} {is} not always {adjective}"),
        (_, false) => format!("Yes, {subject} {is} always {adjective}"),
    };
    if witnessed {
        return Some((claim + ".", None));
    }
    let has = |wanted: fn(End) -> bool| {
        checked.iter().any(|decision| decision.formula.findings.events.iter().any(|event| wanted(event.end)))
    };
    let assumes = has(|end| matches!(end, End::Dropped(_)));
    let input = format!(
        "{}input{}",
        if formula.options.exclude.is_empty() { "" } else { "other " },
        if assumes { " that the assumptions keep" } else { "" }
    );
    let covered = match mode {
        Mode::Sat if formula.run().value.is_none() => format!("Every {input} leads to a fault."),
        Mode::Sat if has(|end| end == End::Exited) => {
            format!("Every {input} makes it false or undefined, or ends the run before there is a value.")
        }
        Mode::Sat if has(|end| matches!(end, End::Fault(..))) => {
            format!("Every {input} makes it false or undefined.")
        }
        Mode::Sat => format!("Every {input} makes it false."),
        Mode::Taut if formula.run().value.is_some() => format!("No {input} makes it false or undefined."),
        Mode::Taut | Mode::Defined => format!(
            "No {input} leads to a failed `assert`, or to a kind of undefined behaviour that is checked."
        ),
        Mode::Undefined => format!("Every {input} leads to undefined behaviour or a failed `assert`."),
    };
    let verdict = match checked {
        _ if !formula.options.exclude.is_empty() => "There is no other witness.".into(),
        _ if matches!(form, Form::BareFormula | Form::Expression) => claim + ".",
        [only] if only.formula.inputs.is_empty() => format!("{claim}; it has no inputs."),
        [only] => format!("{claim}, for all values of {}.", inputs(&only.formula)),
        _ => {
            let each = checked.iter().map(|decision| match inputs(&decision.formula) {
                inputs if inputs.is_empty() => format!("{} with no inputs", name(&decision.formula)),
                inputs => format!("{} for all values of {inputs}", name(&decision.formula)),
            });
            format!("{claim}: {}.", each.collect::<Vec<_>>().join("; "))
        }
    };
    Some((verdict, Some(covered)))
}

fn name(formula: &Formula) -> String {
    formula.run().function.map_or(String::new(), |function| format!("`{}`", formula.program[function].name))
}

/// An array, and all the reads of one `nondet` function, are named once.
fn inputs(formula: &Formula) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let names = formula.inputs.iter().filter_map(|input| input.name.split(['[', '#']).next());
    listed(names.filter(|&name| seen.insert(name)).map(|name| format!("`{name}`")))
}
