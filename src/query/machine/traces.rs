//! Signals and runs as a report gives them.

use crate::base::options::{Format, OutputOptions};
use crate::format::trace::{vcd, witness};
use crate::machine::{Design, Role, Step, Trace};
use crate::report::Model;
use crate::report::machine::{MachineFindings, Signal};

/// The most values of a counterexample that a report holds.
const MAX_VALUES: usize = 200_000;

pub fn signals(design: &Design) -> Vec<Signal> {
    let describe = |signal: &crate::machine::Signal| Signal {
        name: signal.name.clone(),
        role: ["input", "register", "output"][signal.role as usize],
        bits: signal.bits.len() as u32,
        values: signal.reading.names(),
    };
    design.signals.iter().map(describe).collect()
}

pub fn values(design: &Design, step: &Step, is_shown: impl Fn(Role) -> bool) -> Model {
    let (values, shown) =
        (design.machine.aig.values(step), design.signals.iter().filter(|signal| is_shown(signal.role)));
    shown.map(|signal| (signal.name.clone(), signal.reading.show(&signal.word(&values)))).collect()
}

/// How many steps are too many for a report.
pub fn excess(design: &Design, trace: &Trace) -> usize {
    trace.steps.len().saturating_sub((MAX_VALUES / (design.signals.len() + 1)).max(1))
}

/// Without the first few. In SMV an input belongs to a transition, so the last step of a finite run has none.
pub fn steps(design: &Design, format: Format, trace: &Trace, omitted: usize) -> Vec<Model> {
    let has_inputs =
        |at: usize| format != Format::Smv || trace.loop_start.is_some() || at + 1 < trace.steps.len();
    let shown = |(at, step)| values(design, step, |role| role != Role::Input || has_inputs(at));
    trace.steps.iter().enumerate().skip(omitted).map(shown).collect()
}

/// Adds the files that are asked for. Only a counterexample to a circuit's own property has a witness file.
pub fn add_files(
    design: &Design,
    trace: &Trace,
    of: Option<(Format, usize)>,
    wanted: &OutputOptions,
    found: &mut MachineFindings,
) {
    found.vcd_file = wanted.vcd_file.then(|| vcd::write(design, trace));
    found.witness_file = of.filter(|_| wanted.witness_file).and_then(|(format, property)| match format {
        Format::Smv => None,
        Format::Btor2 => Some(witness::btor2(design, property, trace)),
        _ => Some(witness::aiger(design, property, trace)),
    });
}
