//! The properties of a state machine, and its runs as tables.

use crate::report::Model;
use crate::report::machine::{MachineFindings, Signal};
use crate::shell::cli::diagnostic::one_line;

/// A wider run is listed by its changes.
const MAX_COLUMNS: usize = 110;
/// Of a longer counterexample, only the end is printed unless all is asked for.
const MAX_STEPS: usize = 40;

pub fn describe(findings: &MachineFindings, is_verbose: bool) -> String {
    let signals = findings.signals.as_deref().unwrap_or_default();
    let mut text = run(signals, &findings.steps, 0);
    for property in &findings.properties {
        text += &format!("`{}`: {}\n", one_line(&property.text), property.verdict);
        let skipped = if is_verbose { 0 } else { property.trace.len().saturating_sub(MAX_STEPS) };
        let first = skipped + property.omitted.unwrap_or(0) as usize;
        text.extend(
            (first > 0).then(|| format!("  The first {first} steps are left out; `--vcd` writes all.\n")),
        );
        text += &run(signals, &property.trace[skipped..], first);
        text.extend(
            property.loop_start.map(|start| format!("  Then it goes back to step {start}, for ever.\n")),
        );
    }
    text
}

fn run(signals: &[Signal], steps: &[Model], first: usize) -> String {
    if steps.is_empty() || signals.is_empty() {
        return String::new();
    }
    let cells = |step: &Model| {
        Vec::from_iter(
            signals
                .iter()
                .map(|signal| step.get(&signal.name).map_or(String::new(), |value| one_line(value))),
        )
    };
    let mut rows =
        vec![(String::from("step"), Vec::from_iter(signals.iter().map(|signal| one_line(&signal.name))))];
    rows.extend((first..).zip(steps).map(|(at, step)| (at.to_string(), cells(step))));
    let width = |column: usize| rows.iter().map(|row| row.1[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..signals.len()).map(width).collect();
    let is_table = widths.iter().map(|width| width + 2).sum::<usize>() <= MAX_COLUMNS;
    let line = |at: usize| {
        let (label, cells) = &rows[at];
        if is_table {
            let padded: String =
                cells.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect();
            return format!("  {label:>4}{}\n", padded.trim_end());
        }
        let changed = (0..cells.len()).filter(|&column| {
            !cells[column].is_empty() && (at == 1 || cells[column] != rows[at - 1].1[column])
        });
        let changes: Vec<String> =
            changed.map(|column| format!(" {} = {}", rows[0].1[column], cells[column])).collect();
        format!("  step {label}:{}\n", changes.join(","))
    };
    (usize::from(!is_table)..rows.len()).map(line).collect()
}
