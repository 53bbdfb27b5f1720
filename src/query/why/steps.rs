//! A record of rewriting, in words and in C's notation.

use super::notation::Printer;
use crate::query::problem::Words;
use crate::report::why::{Rewriting, Step};
use crate::term::Term;
use crate::term::rewrite::{Firing, Law, Record};

/// Of more, the first and the last are kept.
const MAX_STEPS: usize = 60;

pub fn describe(record: Record, goal: Term, words: &Words, int_bits: u32) -> Rewriting {
    let Record { mut terms, mut firings, result } = record;
    let omitted = firings.len().saturating_sub(MAX_STEPS);
    if omitted > 0 {
        firings.drain(MAX_STEPS / 2..MAX_STEPS / 2 + omitted);
    }
    let normal_forms: Vec<_> = firings.iter().map(|firing| firing.normal_form(&mut terms)).collect();
    let printer = Printer::new(&terms, words, int_bits);
    let step = |(Firing { law, before, after }, normal_form): (Firing, Option<Term>)| {
        let law = match (law, normal_form) {
            (Law::Rule(rule), _) => rule.law().into(),
            (Law::Polynomial(_), Some(common)) => {
                format!(
                    "Multiplied out, both are `{}`, modulo 2^{}.",
                    printer.print(common),
                    terms.width(common)
                )
            }
            (Law::Polynomial(_), None) if terms.width(before) == 1 => {
                "Both sides are multiplied out as polynomials, and what they share cancels.".into()
            }
            (Law::Polynomial(_), None) => {
                format!("Multiplied out, both are one polynomial, modulo 2^{}.", terms.width(before))
            }
            (Law::Solution, _) => {
                "A witness must satisfy an equation, which is solved for this input.".into()
            }
            (Law::Narrowing, _) => "The bounds that a witness must keep leave only these values.".into(),
            (Law::SmallDomain, _) => {
                "Inputs that are only compared for equality need no more values than there are inputs.".into()
            }
            (Law::Bounds, _) => "The bounds that these conditions put on the values leave none.".into(),
            (Law::Substitution, _) => "What a witness must satisfy is put into the rest.".into(),
            (Law::Contradiction, _) => "It needs one condition to be both true and false.".into(),
        };
        Step { before: printer.print(before), after: printer.print(after), law }
    };
    // A step that only moves a conversion looks like none.
    let steps = firings.into_iter().zip(normal_forms).map(step).filter(|step| step.before != step.after);
    Rewriting {
        goal: printer.print(goal),
        steps: steps.collect(),
        omitted: omitted as u32,
        result: printer.print(result),
    }
}
