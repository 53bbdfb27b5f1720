//! Lowering for a proof by induction: a loop is cut at its head, and one round is run from any state.
//!
//! The state at a cut is that on entry, with fresh variables for all that the rounds may change. That set is the
//! cut's [`Shape`](super::plan::Shape). It is found by lowering again and again, and the last lowering has seen that no
//! round changes anything else. So every real run is matched by runs of the result, from cut to cut.

mod contents;
mod havoc;
mod head;
mod loops;
mod names;
mod recursion;
mod strings;
mod widen;

use super::bounds::Bounds;
use super::cuts::{CutProgram, Cuts};
use super::event::End;
use super::lowered::{Lowered, Widths};
use super::machine::Machine;
use super::plan::Plan;
use crate::base::limits::Budget;
use crate::base::options::{Mode, TargetOptions};
use crate::base::source::Error;
use crate::c::Program;
use crate::ir::Module;
use crate::term::{Term, Terms};

const MAX_LOWERINGS: usize = 60;

/// `None` if a loop changes what cannot be described, as one that builds a list does.
pub fn lower_with_cuts(
    source: (&Program, &Module),
    options: &TargetOptions,
    (mode, unroll): (Mode, u32),
    budget: &Budget,
) -> Result<Option<(Lowered, CutProgram)>, Error> {
    let (mut plan, bounds) = (Plan::default(), Bounds { partial: None, ..Bounds::partial(unroll) });
    for _ in 0..MAX_LOWERINGS {
        let refuter = &mut |_: &Terms, _| Ok(false);
        let mut machine = Machine::new(source, options, true, (bounds, refuter), budget);
        machine.cuts = Cuts { is_on: true, plan, ..Cuts::default() };
        let value = machine.run(Widths::Whole)?;
        let cuts = std::mem::take(&mut machine.cuts);
        if cuts.has_failed {
            break;
        } else if !cuts.has_grown {
            let (mut lowered, mut made) = (machine.finish(value, mode)?, cuts.made);
            exclude_ended_runs(&mut lowered, &mut made);
            return Ok(Some((lowered, made)));
        }
        plan = cuts.plan;
    }
    Ok(None)
}

/// Until now a site has only had the condition of its path.
fn exclude_ended_runs(Lowered { terms, findings, .. }: &mut Lowered, made: &mut CutProgram) {
    // The rules on addresses come first, but speak of later objects too.
    let first = usize::from(findings.events.first().is_some_and(|event| event.end == End::Misplaced));
    let (mut running, mut passed) = (Term::TRUE, first);
    for (site, moment) in made.horn.sites.iter_mut().zip(&mut made.moments) {
        moment.events += first;
        for event in &findings.events[std::mem::replace(&mut passed, moment.events)..moment.events] {
            let goes_on = terms.not(event.when);
            running = terms.and(running, goes_on);
        }
        site.reached = terms.and(running, site.reached);
    }
}
