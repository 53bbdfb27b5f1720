//! The general solutions of equations over unknown widths.

use super::problem::Document;
use super::wording::counted;
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::Error;
use crate::format::smtlib::{OpenScript, Script};
use crate::report::question::Frame;
use crate::report::{Conclusion, Finding, Report};
use crate::solve::frames;

const WORK_FOR_FRAMES: u64 = 2000 * MILLISECOND;

pub fn has_unknown_widths(document: &Document, budget: &Budget) -> bool {
    let text = document.source.text();
    document.format == Format::Smtlib
        && text.contains("Int")
        && Script::context(text, budget).is_ok_and(|(context, _)| context.is_open())
}

pub fn solve(document: &Document, budget: &Budget) -> Report {
    let mut report = Report { format: Some(Format::Smtlib), ..Report::default() };
    let result = find(document, budget).map(|conclusion| report.record(conclusion));
    report.finish(result, &document.source, budget)
}

fn find(Document { source, .. }: &Document, budget: &Budget) -> Result<Conclusion, Error> {
    let script = OpenScript::read(&Script::context(source.text(), budget)?.0, source.text(), budget)?;
    let unsolvable = || Finding::Proof(Mode::Sat).worded("No: the equations have no solution at any widths.");
    let Some(region) = script.region(budget)? else { return Ok(unsolvable()) };
    budget.stage("solve");
    let (system, shown) = script.equations(region);
    let most = if script.outside.is_some() { 1 } else { frames::MAX_FRAMES };
    let frames::Frames { found, is_complete } =
        frames::solve(system, &shown, most, &budget.slice(WORK_FOR_FRAMES))?;
    match (found.is_empty(), is_complete, script.outside) {
        (true, true, _) => return Ok(unsolvable()),
        (.., Some(span)) => {
            let reason = format!("`{}` is beyond concatenation, extraction and equality", source.slice(span));
            let advice = "No method solves such equations for all widths. A check still looks for widths that have a solution.";
            return Ok(Finding::Unknown(reason, None).explained(advice.to_owned()));
        }
        (true, ..) => {
            return Ok(Finding::Unknown("the cases of the widths do not end".into(), None).explained(None));
        }
        _ => {}
    }
    let mut written = Vec::new();
    for frame in found {
        let frame = frames::Frame { region: frame.region.simplified(budget)?, ..frame };
        let (constraints, [solution, fresh]) = script.spell_frame(&frame);
        written.push(Frame { constraints, solution, fresh });
    }
    let count = counted(written.len(), "frame");
    let verdict = match is_complete {
        true => format!("Yes: the solutions at all widths are those of {count}."),
        false => format!(
            "Yes: there are solutions. The cases of the widths do not end, so these {count} may not have all."
        ),
    };
    Ok(Finding::Frames { frames: written, is_complete }.worded(verdict))
}
