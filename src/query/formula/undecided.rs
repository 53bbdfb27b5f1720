//! Says why the run of an input was not followed to its end.

use super::minimise::minimise;
use super::probe::probe;
use super::{Formula, Replay};
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::ExprId;
use crate::exec::concrete::{Ending, Watch};
use crate::exec::symbolic::{Cause, End, Gap};
use crate::report::Undecided;
use crate::solve::Verdict;
use crate::term::{Assignment, Term};

const WORK_TO_FIND_A_REPEAT: u64 = 200_000_000;

/// An input whose run was not followed to its end.
pub struct OpenRun {
    pub cause: Cause,
    /// The cause in words.
    pub reason: String,
    pub input: Undecided,
}

/// As in "`while (x)` on line 3".
pub fn name(formula: &Formula, span: Span) -> String {
    format!("{} on {}", formula.quote(span), formula.source.line_name(span.start))
}

/// For a run that was cut short: an input that no amount of work would decide, if one is quick to find.
pub fn find_undecidable(formula: &mut Formula, budget: &Budget) -> Result<Option<OpenRun>, Error> {
    let beyond_the_bound = formula
        .ending(|end| matches!(end, End::Undecided(cause) if !matches!(cause, Cause::Spent(_))), Term::FALSE);
    for goal in [beyond_the_bound, formula.undecided()] {
        if let Verdict::Witness(assignment) = probe(formula, goal, WORK_TO_FIND_A_REPEAT, budget) {
            let open = describe(formula, goal, &assignment, budget)?;
            return Ok((!matches!(open.cause, Cause::Spent(_))).then_some(open));
        }
    }
    Ok(None)
}

/// Why lowering did not follow the run on these values, if it did not.
fn cause_of(formula: &Formula, values: &[Word], budget: &Budget) -> Result<Option<Cause>, Error> {
    let events = &formula.findings.events;
    let conditions: Vec<Term> = events.iter().map(|event| event.when).collect();
    let first =
        formula.truths(&conditions, &formula.assignment(values), budget)?.into_iter().position(|holds| holds);
    Ok(first.and_then(|first| if let End::Undecided(cause) = events[first].end { Some(cause) } else { None }))
}

/// What keeps the interpreter's run from being the only one that C allows. The interpreter does not look for it.
pub fn unmodelled(formula: &Formula, replay: &Replay, budget: &Budget) -> Result<Option<String>, Error> {
    let is_gap = |end| matches!(end, End::Undecided(Cause::Unmodelled(..)));
    if !formula.findings.events.iter().any(|event| is_gap(event.end)) {
        return Ok(None);
    }
    Ok(match cause_of(formula, &replay.values, budget)? {
        Some(Cause::Unmodelled(expr, gap)) => Some(describe_gap(formula, expr, gap)),
        _ => None,
    })
}

fn describe_gap(formula: &Formula, expr: ExprId, gap: Gap) -> String {
    let operation = name(formula, formula.program[expr].span);
    match gap {
        Gap::Addresses => format!(
            "C leaves open the result of {operation}: one object may lie right after another, and string \
             literals may share their characters"
        ),
        Gap::Restrict(pointer) => format!(
            "{operation} uses memory that is written, and may be reached both through the `restrict` pointer `{}` \
             and in another way, which C forbids (C17 6.7.3.1p4)",
            formula.program[pointer].name
        ),
        Gap::Provenance => format!(
            "{operation} uses a pointer that was made from an integer, or that code outside the source has made, and belongs to no known object"
        ),
        Gap::Rounds => format!("{operation} depends on the earlier rounds of a loop"),
        Gap::Leak => format!("it is not known whether a pointer to each block is left at {operation}"),
        Gap::Padding => format!("{operation} reads the padding of a `struct`, whose value C leaves open"),
        Gap::Volatile => format!("{operation} copies a `volatile` object as a whole, which is not modelled"),
        Gap::Library(index) => {
            format!("{operation} {}, which is not modelled", formula.program.gaps[index as usize])
        }
        Gap::Format => {
            format!("the format of {operation} depends on the inputs, so its arguments cannot be checked")
        }
        Gap::Conversion => {
            format!("{operation} has `%n`, numbered arguments or wide characters, which are not modelled")
        }
    }
}

/// The assignment satisfies `undecided`, which holds only for undecided inputs.
pub fn describe(
    formula: &Formula,
    undecided: Term,
    assignment: &Assignment,
    budget: &Budget,
) -> Result<OpenRun, Error> {
    let values = minimise(formula, undecided, formula.values_of(assignment), budget);
    let cause = cause_of(formula, &values, budget)?;
    let cause = cause.ok_or_else(|| Error::internal("an engine's model does not satisfy its goal"))?;
    let replay = formula.replay_watching(&values, Watch::Repeats, &budget.slice(WORK_TO_FIND_A_REPEAT))?;
    let (cause, endless) = match replay.run.ending {
        Ending::Endless(stmt) => (Cause::Loop { stmt, open: false }, true),
        _ => (cause, false),
    };

    let input =
        Some(formula.describe_input(&replay)).filter(|input| !input.is_empty() && cause != Cause::Header);
    let with_input = input.map_or(String::new(), |input| format!("with {input}, "));
    let unroll = formula.config.question.unroll;
    let (span, related, what) = match cause {
        Cause::Loop { stmt, .. } => {
            let span = formula.program[stmt].span;
            let fate = match endless {
                true => "never ends: it comes back to an earlier state".into(),
                false => format!(
                    "runs more than {unroll} rounds; raise the bound with `--unroll`, or limit the inputs with `assume`"
                ),
            };
            (span, None, format!("the loop {} {fate}", name(formula, span)))
        }
        Cause::Recursion(call) => {
            let span = formula.program[call].span;
            let advice = "raise the bound with `--unroll`, or limit the inputs with `assume`";
            (
                span,
                None,
                format!(
                    "the recursion {} goes more than {unroll} levels deep; {advice}",
                    name(formula, span)
                ),
            )
        }
        Cause::String(call) => {
            let (span, advice) = (formula.program[call].span, "raise the bound with `--unroll`");
            (
                span,
                None,
                format!("{} reads a string of more than {unroll} characters; {advice}", name(formula, span)),
            )
        }
        Cause::Spent(span) => {
            (span, None, format!("the run is too long to unroll at {}", name(formula, span)))
        }
        Cause::Unmodelled(expr, gap) => (formula.program[expr].span, None, describe_gap(formula, expr, gap)),
        Cause::Header => {
            let doubt = formula.program.doubt.as_ref().expect("it is the cause");
            (doubt.span, None, doubt.message.clone())
        }
        Cause::Order(first, second) => {
            let (a, b) = (name(formula, first), name(formula, second));
            (
                first,
                Some(second),
                format!(
                    "C leaves open the order of {a} and {b}, and one writes an object that the other uses"
                ),
            )
        }
    };
    let (model, place, related) =
        (formula.model_of(&replay), formula.place(span), related.map(|span| formula.place(span)));
    Ok(OpenRun {
        cause,
        reason: with_input + &what,
        input: Undecided { model, witness: formula.witness(&replay), place, related, endless },
    })
}
