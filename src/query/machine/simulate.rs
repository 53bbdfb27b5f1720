//! A machine's run on given values.

use super::traces;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::format::trace::stimulus;
use crate::machine::{Claim, Design, Trace, follow};
use crate::query::problem::{Document, Problem};
use crate::query::wording::counted;
use crate::report::Report;

const MAX_VALUES: usize = 4_000_000;

/// Of two documents, both machines run side by side.
pub fn simulate(documents: &[Document], stimulus: &str, config: &Config, budget: &Budget) -> Report {
    let mut report = documents[0].empty_report(&config.target);
    let result = Problem::of(documents, config, budget).and_then(Problem::into_design).and_then(|design| {
        let wanted = stimulus::read(stimulus, &design, budget)?;
        if wanted.len() * design.signals.len() > MAX_VALUES {
            return Err(Error::limit(MAX_VALUES, "values in a simulation"));
        }
        let trace = Trace::finite(follow(&design.machine, &wanted, budget)?);
        match trace.steps.len() {
            _ if wanted.is_empty() => return Err(Error::new("the stimulus has no steps")),
            0 => return Err(Error::new("no run starts with the values of step 0")),
            length if length < wanted.len() => {
                return Err(Error::new(format!(
                    "step {} cannot be followed by the values of step {length}",
                    length - 1
                )));
            }
            _ if !design.machine.accepts(&trace, budget)? => {
                return Err(Error::internal("the trace is false"));
            }
            length => report.verdict = Some(format!("A run of {}.", counted(length, "step"))),
        }
        report.explanation = first_bad_step(&design, &trace);
        report.machine.signals = Some(traces::signals(&design));
        report.machine.steps = traces::steps(&design, documents[0].format, &trace, 0);
        traces::add_files(&design, &trace, None, &config.output, &mut report.machine);
        Ok(())
    });
    report.finish(result, &documents[0].source, budget)
}

fn first_bad_step(design: &Design, trace: &Trace) -> Option<String> {
    trace.steps.iter().enumerate().find_map(|(at, step)| {
        let values = design.machine.aig.values(step);
        let property = design
            .properties
            .iter()
            .find(|property| matches!(property.claim, Claim::Never(bad) if values.of(bad)))?;
        let what = if property.span.is_some() { "breaks" } else { "is the first with" };
        Some(format!("Step {at} {what} `{}`.", property.text))
    })
}
