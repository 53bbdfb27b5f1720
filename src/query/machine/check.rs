//! The verdict on each property of a machine, and on all together.

use super::traces;
use crate::base::limits::Budget;
use crate::base::options::{Engine, Format, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind, Source};
use crate::base::verdict::{Reason, Verdict};
use crate::machine::{Checker, Claim, Decision, Design, Doubt, Role, Trace};
use crate::query::problem::Problem;
use crate::query::problem::miter::ports;
use crate::query::wording::{counted, listed};
use crate::report::machine::Property;
use crate::report::{Answer, Conclusion, Finding, Place, Remark, Report, Run};

/// Once one bad state is reached the answer is settled, and the others get this much more work.
const PATIENCE: u64 = 1000 * MILLISECOND;
const DEAD_END_WORK: u64 = 500 * MILLISECOND;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Circuit,
    Specifications,
    Comparison,
}

pub fn check(problem: Problem, report: &mut Report, budget: &Budget) -> Result<Conclusion, Error> {
    let (config, document) = (problem.config, &problem.documents[0]);
    let (subject, mode) = match document.format {
        _ if problem.documents.len() > 1 => (Subject::Comparison, Mode::Taut),
        Format::Smv => (Subject::Specifications, Mode::Taut),
        _ => (Subject::Circuit, Mode::Sat),
    };
    let is_own_question =
        subject == Subject::Comparison || config.question.mode.is_none_or(|asked| asked == mode);
    if !is_own_question || !config.question.exclude.is_empty() {
        return Err(Error::new("a state machine is asked only about its own properties")
            .with_help("leave out the question"));
    }
    let design = problem.into_design()?;
    if design.properties.is_empty() && subject == Subject::Circuit {
        return Err(Error::new("the circuit has no outputs and no bad states"));
    } else if design.properties.len() > 1 && config.search.proof.is_some() {
        return Err(Error::new("a file can hold the proof of only one property"));
    }
    report.mode = (subject != Subject::Comparison).then_some(mode);
    report
        .warnings
        .extend(design.warnings.iter().map(|(span, message)| Remark::at(*span, &document.source, message)));
    report.machine.signals = Some(traces::signals(&design));
    report.stats.inputs = design.machine.aig.input_count();
    report.stats.ands = config.output.stats.then(|| design.machine.aig.len() - report.stats.inputs - 1);

    let mut checker = Checker::new(&design, &config.search);
    let decisions = checker.decide((subject == Subject::Circuit).then_some(PATIENCE), budget);
    if subject == Subject::Specifications {
        report.warnings.extend(doubt(&mut checker, &design, budget).map(Remark::new));
    }
    for (index, decision) in decisions.iter().enumerate() {
        if let Verdict::Unknown(Reason::Other(error)) = &decision.verdict
            && matches!(error.kind, ErrorKind::Internal | ErrorKind::Input)
        {
            return Err(Error::clone(error));
        }
        let mut property = describe(&design, index, decision, subject, &document.source);
        if let Verdict::Witness(trace) = &decision.verdict {
            if report.machine.properties.iter().all(|earlier| earlier.trace.is_empty()) {
                let of = (subject == Subject::Circuit).then_some((document.format, index));
                traces::add_files(&design, trace, of, &config.output, &mut report.machine);
            }
            let omitted = traces::excess(&design, trace);
            property.trace = traces::steps(&design, document.format, trace, omitted);
            (property.omitted, property.loop_start) =
                ((omitted > 0).then_some(omitted as u32), trace.loop_start.map(|at| at as u32));
        }
        report.machine.properties.push(property);
    }
    let conclusion = conclude(&design, &decisions, (subject, mode), report);
    if let Finding::Proof(_) = conclusion.finding {
        let certificates: Option<Vec<String>> =
            decisions.iter().map(|decision| decision.verdict.certificate()).collect();
        report.circuit.note_certificate(
            &config.search,
            certificates.filter(|all| !all.is_empty()).map(|all| all.join(" ")),
        );
    }
    Ok(conclusion)
}

fn reason(decision: &Decision) -> Option<String> {
    Some(match &decision.verdict {
        Verdict::Unknown(Reason::DoesNotApply) => "the methods that were allowed cannot decide it".into(),
        Verdict::Unknown(reason) => Error::from(reason.clone()).message,
        _ => return None,
    })
}

fn describe(
    design: &Design,
    index: usize,
    decision: &Decision,
    subject: Subject,
    source: &Source,
) -> Property {
    let (property, is_specification) = (&design.properties[index], subject == Subject::Specifications);
    let (answer, verdict) = match &decision.verdict {
        Verdict::Unknown(_) => {
            (Answer::Unknown, format!("unknown: {}", reason(decision).unwrap_or_default()))
        }
        Verdict::Proved(_) if is_specification => (Answer::Yes, "holds".into()),
        Verdict::Proved(_) => (Answer::of(subject == Subject::Comparison), "never".into()),
        Verdict::Witness(_) if is_specification => (Answer::No, "fails".into()),
        Verdict::Witness(trace) => (Answer::of(subject == Subject::Circuit), moment(trace)),
    };
    let (place, engine) = (
        property.span.map(|span| Place::new(span, source)),
        (answer != Answer::Unknown).then_some(decision.engine),
    );
    Property {
        text: property.text.clone(),
        answer,
        verdict,
        place,
        engine,
        trace: Vec::new(),
        omitted: None,
        loop_start: None,
    }
}

/// A bad state is a signal too. Several that are asked about as one have a phrase for their name.
fn bad_name(design: &Design, index: usize) -> String {
    let property = &design.properties[index];
    if property.parts.is_empty() { format!("`{}`", property.text) } else { property.text.clone() }
}

fn moment(trace: &Trace) -> String {
    if trace.loop_start.is_some() {
        "again and again".into()
    } else {
        format!("at step {}", trace.steps.len() - 1)
    }
}

fn conclude(
    design: &Design,
    decisions: &[Decision],
    (subject, mode): (Subject, Mode),
    report: &mut Report,
) -> Conclusion {
    let traces: Vec<(usize, &Trace)> = decisions
        .iter()
        .enumerate()
        .filter_map(
            |(index, each)| {
                if let Verdict::Witness(trace) = &each.verdict { Some((index, trace)) } else { None }
            },
        )
        .collect();
    let open: Vec<&Decision> =
        decisions.iter().filter(|each| matches!(each.verdict, Verdict::Unknown(_))).collect();
    let mut engines: Vec<Engine> = Vec::new();
    for engine in report.machine.properties.iter().filter_map(|property| property.engine) {
        engines.extend((!engines.contains(&engine)).then_some(engine));
    }
    (report.engine, report.engines) =
        (engines.first().copied(), if engines.len() > 1 { engines } else { Vec::new() });
    let matched = report.circuit.matched.map(ports::describe);
    let total = decisions.len();
    if let Some(&(first, trace)) = traces.first() {
        let verdict = match subject {
            Subject::Specifications if total == 1 => "No, the specification fails.".into(),
            Subject::Specifications => format!(
                "No, {} of {total} specifications {}.",
                traces.len(),
                if traces.len() == 1 { "fails" } else { "fail" }
            ),
            Subject::Comparison => format!("Not equivalent: the outputs differ {}.", moment(trace)),
            Subject::Circuit if trace.loop_start.is_some() => {
                "Yes, a fair run meets a justice property.".into()
            }
            Subject::Circuit => format!("Yes, {} can be 1, {}.", bad_name(design, first), moment(trace)),
        };
        return Finding::Witness(mode, Run::Trace).worded(verdict).explained(matched);
    } else if let Some(why) = open.iter().find_map(|decision| reason(decision)) {
        let cleared = open.iter().map(|decision| decision.cleared_steps).min().filter(|&steps| steps > 0);
        report.checked_up_to = cleared.map(|steps| steps as u32);
        let explanation =
            cleared.map(|steps| format!("No run of up to {} is a witness.", counted(steps, "step")));
        return Finding::Unknown(why, None).explained(explanation);
    }
    let has_justice =
        design.properties.iter().any(|property| matches!(property.claim, Claim::NeverForEver(_)));
    let verdict = match (subject, total) {
        (Subject::Specifications, 0) => "There is no specification to check.".into(),
        (Subject::Specifications, 1) => "Yes, the specification holds.".into(),
        (Subject::Specifications, 2) => "Yes, both specifications hold.".into(),
        (Subject::Specifications, _) => format!("Yes, all {total} specifications hold."),
        (Subject::Comparison, _) => "Equivalent: the outputs agree at every step of every run.".into(),
        _ if has_justice => "No, no run reaches a bad state or meets a justice property.".into(),
        (_, 1) => format!("No, no run makes {} 1.", bad_name(design, 0)),
        _ => String::from("No, no run reaches a bad state."),
    };
    Finding::Proof(mode).worded(verdict).explained(matched)
}

/// Why specifications may hold for want of runs.
fn doubt(checker: &mut Checker, design: &Design, budget: &Budget) -> Option<String> {
    let found = match design.is_total {
        true => checker
            .has_no_start(&budget.slice(DEAD_END_WORK))
            .map(|has_none| has_none.then_some(Doubt::NoInitialState)),
        false => checker.doubt(&budget.slice(DEAD_END_WORK)),
    };
    Some(match found {
        Ok(None) => return None,
        Ok(Some(Doubt::NoInitialState)) => "no state is initial, so every specification holds".into(),
        Ok(Some(Doubt::NoFairRun)) => "no run is fair, so every `SPEC` and `LTLSPEC` holds".into(),
        Ok(Some(Doubt::DeadEnd(state))) => {
            let values = traces::values(design, &state, |role| role == Role::Register);
            let values = listed(design.signals_of(Role::Register).map(|signal| format!("`{} = {}`", signal.name, values[&signal.name])));
            format!("a state with no successor can be reached, and `SPEC` and `LTLSPEC` ignore runs that end there: {values}")
        }
        Err(_) => "it was not checked that there are runs which go on for ever; without them, specifications hold emptily".into(),
    })
}
