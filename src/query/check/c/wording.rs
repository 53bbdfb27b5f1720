//! The answer in words.

use super::search::{Checked, Extent};
use crate::base::options::Mode;
use crate::base::source::Source;
use crate::c::{ALLOCATION_FAILS, Form, Program};
use crate::exec::symbolic::{End, Input};
use crate::query::formula::Formula;
use crate::query::wording::{NO_OTHER_WITNESS, claim, listed};
use crate::solve::Verdict;

/// The verdict on the entry that is `shown`, and for a proof what it covers. An unknown answer has its reason instead.
pub fn sentences(results: &[Checked], shown: usize) -> Option<(String, Option<String>)> {
    let Checked { formula, verdict, .. } = &results[shown];
    let (mode, form) = (formula.mode(), formula.program.form);
    let witnessed = match verdict {
        Verdict::Witness(_) => true,
        Verdict::Proved(_) => false,
        Verdict::Unknown(_) => return None,
    };
    if let Some(line) = formula.program.goal_line {
        let verdict = if witnessed {
            format!("Line {line} can be reached.")
        } else {
            format!("Line {line} cannot be reached.")
        };
        return Some((
            verdict,
            (!witnessed).then(|| "No run gets there before it ends, faults or is dropped.".into()),
        ));
    }
    let entries = if witnessed { &results[shown..=shown] } else { results };
    let subject: String = match form {
        Form::BareFormula | Form::Expression => "it".into(),
        Form::Main => "the program".into(),
        Form::Statements => "the code".into(),
        Form::Functions => listed(entries.iter().map(|checked| name(&checked.formula))),
    };
    let is = if entries.len() > 1 { "are" } else { "is" };
    let claim = claim(mode, witnessed, [&subject, is], formula.run().value.is_some());
    if witnessed {
        return Some((claim + ".", None));
    }
    let has = |wanted: fn(End) -> bool| {
        entries.iter().any(|checked| checked.formula.findings.events.iter().any(|event| wanted(event.end)))
    };
    let assumes = has(|end| matches!(end, End::Dropped(_)));
    let input = format!(
        "{}input{}",
        if formula.config.question.exclude.is_empty() { "" } else { "other " },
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
        Mode::Taut | Mode::Defined if formula.config.question.faults.is_some() => {
            format!(
                "No {input} leads to a fault of the kinds that are sought. A run that meets another kind is not followed further."
            )
        }
        Mode::Taut | Mode::Defined => format!(
            "No {input} leads to a failed `assert`, or to a kind of undefined behaviour that is checked."
        ),
        Mode::Undefined => format!("Every {input} leads to undefined behaviour or a failed `assert`."),
    };
    let verdict = match entries {
        _ if !formula.config.question.exclude.is_empty() => NO_OTHER_WITNESS.into(),
        _ if matches!(form, Form::BareFormula | Form::Expression) => claim + ".",
        [only] if only.formula.inputs.is_empty() => format!("{claim}; it has no inputs."),
        [only] if inputs(&only.formula).is_empty() => claim + ".",
        [only] => format!("{claim}, for all values of {}.", inputs(&only.formula)),
        _ => {
            let each = entries.iter().map(|checked| match inputs(&checked.formula) {
                inputs if inputs.is_empty() => format!("{} with no inputs", name(&checked.formula)),
                inputs => format!("{} for all values of {inputs}", name(&checked.formula)),
            });
            format!("{claim}: {}.", each.collect::<Vec<_>>().join("; "))
        }
    };
    Some((verdict, Some(covered)))
}

pub const WRITTEN_ORDER: &str = "C leaves open the order of operands that matter to each other here (C17 6.5p3); \
    this run takes them from left to right";

pub fn arrival(input: &str, line: u32) -> String {
    if input.is_empty() {
        format!("The run comes to line {line}.")
    } else {
        format!("With {input}, the run comes to line {line}.")
    }
}

fn sought(mode: Mode) -> &'static str {
    match mode {
        Mode::Defined => "fault",
        Mode::Taut => "counterexample",
        Mode::Sat | Mode::Undefined => "witness",
    }
}

/// How far an unknown answer has been checked.
pub fn beyond(mode: Mode, extent: Extent, has_invariants: bool) -> String {
    let advice = match has_invariants {
        true => "the invariants that are given were not shown to prove the rest",
        false => {
            "an invariant of your own may prove the rest: write `/*@ loop invariant ...; */` before the loop, and use \
             `--acsl`"
        }
    };
    match extent {
        Extent::Elements(_) => {
            format!(
                "That is proved for every array, string and list of at most that length, but not for longer ones; {advice}."
            )
        }
        Extent::Rounds(rounds) => {
            let plural = if rounds == 1 { "" } else { "s" };
            format!(
                "There is no {} within {rounds} round{plural} of each loop or recursion, and {advice}.",
                sought(mode)
            )
        }
    }
}

/// The verdict where only the objects up to some size were covered.
pub fn bounded(mode: Mode, size: u32) -> String {
    let plural = if size == 1 { "" } else { "s" };
    format!("No {} with up to {size} element{plural}.", sought(mode))
}

/// Why there is no answer for the whole source, if some function is outside the language.
pub fn unchecked(program: &Program, source: &Source) -> Option<String> {
    let (name, error) = program.unchecked.first()?;
    let place = error.span.map_or(String::new(), |span| format!(" ({})", source.line_name(span.start)));
    Some(format!("`{name}` is not checked{place}: {}", error.message))
}

fn name(formula: &Formula) -> String {
    formula.run().function.map_or(String::new(), |function| format!("`{}`", formula.program[function].name))
}

/// An array or a struct, and all the reads of one `nondet` function, are named once.
fn inputs(formula: &Formula) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let is_named = |input: &&Input| {
        !input.name.starts_with(ALLOCATION_FAILS)
            && !input.name.ends_with(" is null")
            && input.lazy.is_none_or(|lazy| lazy.offset.is_some())
    };
    let names = formula
        .inputs
        .iter()
        .filter(is_named)
        .filter_map(|input| input.name.split(['[', '#', '.', '-']).next());
    listed(names.filter(|&name| seen.insert(name)).map(|name| format!("`{name}`")))
}
