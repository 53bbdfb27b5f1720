//! The invariants of a proof in a report, and in words.

use super::given;
use super::search::{Checked, Induction};
use crate::base::options::Engine;
use crate::c::Clause;
use crate::exec::symbolic::CutKind;
use crate::query::formula::cut::CutFormula;
use crate::report::{Answer, Holds, Invariant, Report};
use crate::system;

/// The explanation quotes no more.
const MAX_QUOTED: usize = 6;
pub const ALWAYS: &str = "true";

/// One for each place in the source. A loop that is reached in several ways has a predicate for each.
pub fn of_proof(cut: &CutFormula, found: Vec<system::Invariant>) -> Induction {
    let (mut invariants, mut terminates): (Vec<Invariant>, _) = (Vec::new(), true);
    for (at, system::Invariant { text, measure }) in cut.made.cuts.iter().zip(found) {
        let [mut given, variants] =
            [Clause::Invariant, Clause::Variant].map(|clause| given::texts(&cut.formula, at.given, clause));
        given.extend((given.is_empty() || text != ALWAYS).then_some(text));
        let enclose = |part: &String| {
            if given.len() > 1 && (part.contains(['|', '?', ';']) || part.contains("==>")) {
                format!("({part})")
            } else {
                part.clone()
            }
        };
        let (text, measure) = (
            given.iter().map(enclose).collect::<Vec<_>>().join(" && "),
            variants.into_iter().next().or(measure),
        );
        terminates &= at.kind == CutKind::Return || measure.is_some();
        let (place, holds) = (
            cut.formula.place(at.span),
            match at.kind {
                CutKind::Loop => Holds::EachRound,
                CutKind::Call => Holds::EachCall,
                CutKind::Return => Holds::EachReturn,
            },
        );
        let decreases = measure.filter(|_| holds != Holds::EachReturn);
        match invariants.iter_mut().find(|known| (known.place.span, known.holds) == (at.span, holds)) {
            _ if at.is_library => {}
            None => invariants.push(Invariant { line: place.line, text, holds, decreases, place }),
            Some(known) => {
                known.decreases = known.decreases.take().filter(|known| Some(known) == decreases.as_ref());
                if text == ALWAYS || known.text == ALWAYS {
                    known.text = ALWAYS.into();
                } else if !known.text.split(" || ").eq(text.split(" || "))
                    && !known.text.contains(&format!("({text})"))
                {
                    known.text = format!("({}) || ({text})", known.text);
                }
            }
        }
    }
    invariants.retain(|invariant| invariant.holds != Holds::EachReturn || invariant.text != ALWAYS);
    Induction { invariants, terminates, ..Induction::default() }
}

fn quoted(invariant: &Invariant) -> String {
    let Invariant { text, place, .. } = invariant;
    match invariant.holds {
        Holds::EachRound => format!("at {}, `{text}`", place.line_name()),
        Holds::EachCall => format!("at each call of `{}`, `{text}`", place.text),
        Holds::EachReturn => format!("when `{}` returns, `{text}`", place.text),
    }
}

fn why(invariants: &[Invariant]) -> String {
    let needed: Vec<&Invariant> = invariants.iter().filter(|invariant| invariant.text != ALWAYS).collect();
    let mut parts: Vec<String> = needed.iter().take(MAX_QUOTED).map(|invariant| quoted(invariant)).collect();
    parts.extend((needed.len() > MAX_QUOTED).then(|| format!("and {} more", needed.len() - MAX_QUOTED)));
    match parts.is_empty() {
        true => "That holds after any number of rounds, with no invariant needed.".into(),
        false => format!("That holds after any number of rounds, by induction: {}.", parts.join("; ")),
    }
}

fn termination(invariants: &[Invariant], terminates: bool) -> String {
    let measures: Vec<&String> =
        invariants.iter().filter_map(|invariant| invariant.decreases.as_ref()).collect();
    match measures[..] {
        _ if !terminates => "The proof does not show that every run ends.".into(),
        [only] => format!("Every run ends, since `{only}` gets smaller each time."),
        _ => "Every run ends, since each loop has a measure that gets smaller.".into(),
    }
}

/// `shown` is the entry that the report speaks of, unless all are proved.
pub fn add(results: &mut [Checked], shown: usize, report: &mut Report) {
    let is_proof = results[shown].verdict.is_proved() && report.answer != Some(Answer::Unknown);
    let (mut is_inductive, mut terminates) = (false, true);
    for (at, checked) in results.iter_mut().enumerate() {
        let Some(mut induction) = checked.induction.take() else { continue };
        report.warnings.append(&mut induction.warnings);
        report.notes.extend(induction.notes.into_iter().filter(|_| at == shown));
        if is_proof && checked.last_search.engine == Engine::Induction {
            report.invariants.append(&mut induction.invariants);
            (is_inductive, terminates) = (true, terminates && induction.terminates);
        }
    }
    if is_inductive {
        let sentences = [why(&report.invariants), termination(&report.invariants, terminates)];
        report.explanation =
            Some(Vec::from_iter(report.explanation.take().into_iter().chain(sentences)).join(" "));
    }
}
