//! A report as text for people: the verdict, the witness, then the reason.

mod cuts;
mod findings;
mod machine;
mod values;

pub use values::{assignments, word};

use findings::section;
use values::{fields, witness};

use super::arguments::{Base, Output};
use super::diagnostic::{Diagnostics, one_line};
use crate::base::fault::FaultKind;
use crate::base::limits::Tally;
use crate::report::{Answer, Difference, Operation, Report, Stats, Value};
use crate::term::rewrite::Rule;

/// Subexpressions deeper than this are indented no further.
const MAX_INDENT: usize = 20;

/// All but the warnings and the error.
pub fn answer(report: &Report, diagnostics: &Diagnostics, flags: &Output) -> String {
    let mut text: String = [&report.verdict, &report.explanation]
        .into_iter()
        .flatten()
        .map(|line| format!("{line}\n"))
        .collect();
    let base = flags.base.unwrap_or(Base::Dec);
    let undecided = report.undecided.iter().map(|undecided| (&undecided.model, &undecided.witness));
    for (model, bindings) in report.model.iter().map(|model| (model, &report.witness)).chain(undecided) {
        text += &indented(witness(model, bindings.as_deref(), &report.inputs, base));
    }
    text += &section("Assumptions", report.assumptions.iter().map(|assumed| assumed.message.clone()));
    text.extend(report.printed.as_deref().map(printed));
    text += &circuit_outputs(report);
    text += &findings::describe(report);
    text.extend(report.question.cuts.iter().map(|found| cuts::describe(found, flags.verbose)));
    text += &machine::describe(&report.machine, flags.verbose);
    text.extend(report.difference.iter().map(difference));
    if let (Some(fault), None) = (&report.fault, &report.operations) {
        let is_explained = report.explanation.as_ref().is_some_and(|told| told.contains(&fault.message));
        let title = if is_explained { words(fault.kind) } else { fault.message.clone() };
        text += &diagnostics.fault(fault, &title, None);
    }
    text.extend(report.undecided.iter().map(|undecided| diagnostics.undecided(undecided)));
    text.extend(report.operations.iter().map(|all| operations(all, report, diagnostics, base)));
    if flags.verbose {
        text += &evaluation(report);
    }
    text.extend(report.notes.iter().map(|note| diagnostics.note(note)));
    text.extend(report.circuit.certificate.iter().map(|certificate| format!("{certificate}\n")));
    if let (Some(rules), Some(width), Some(overflow)) = (report.rules, report.width, report.overflow) {
        text += &format!("(rules {rules}, width {width}, overflow {overflow})\n");
    }
    if flags.stats && report.error.is_none() {
        text += &stats(&report.stats, report);
    }
    text
}

fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| format!("  {line}\n")).collect()
}

/// Control characters are escaped, so that a program cannot steer the terminal.
fn printed(output: &str) -> String {
    let shown = |sign: char| match sign.is_control() && sign != '\t' {
        true => sign.escape_default().to_string(),
        false => sign.to_string(),
    };
    let lines = output.split_terminator('\n').map(|line| line.chars().map(shown).collect());
    format!("It prints:\n{}", indented(lines))
}

fn circuit_outputs(report: &Report) -> String {
    let differing = report.circuit.differing.iter();
    let lines: Vec<String> = match &report.circuit.outputs {
        _ if differing.len() > 0 => differing
            .map(|output| format!("{}: {} against {}", one_line(&output.name), output.first, output.second))
            .collect(),
        Some(outputs) => assignments(outputs, &[], Base::Dec),
        None => return String::new(),
    };
    format!("Outputs:\n{}", indented(lines))
}

/// The name that JSON gives the kind, with spaces.
fn words(kind: FaultKind) -> String {
    serde_json::to_value(kind).unwrap_or_default().as_str().unwrap_or_default().replace('-', " ")
}

fn typed(value: &Value) -> String {
    format!("{} ({})", one_line(value.text()), value.type_name)
}

fn difference(difference: &Difference) -> String {
    let sides = [&difference.left, &difference.right].map(|side| {
        let hex = || format!("0x{}", word(&side.value.decimal, side.value.bits).to_hex());
        let bits = side.value.encoding.as_deref().map_or_else(hex, fields);
        format!("{bits}  `{}` is {}", one_line(&side.place.text), typed(&side.value))
    });
    let runs = difference.bits.chunk_by(|low, high| low + 1 == *high).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let plural = if difference.bits.len() == 1 { "" } else { "s" };
    format!(
        "The two sides differ in bit{plural} {}:\n{}",
        runs.collect::<Vec<_>>().join(", "),
        indented(sides)
    )
}

fn operations(all: &[Operation], report: &Report, diagnostics: &Diagnostics, base: Base) -> String {
    let mut text = String::new();
    for operation in all {
        let values = match (&operation.witness, base) {
            (Some(bindings), Base::Dec) => bindings.iter().map(|binding| binding.phrase.clone()).collect(),
            _ => {
                operation.model.as_ref().map_or(Vec::new(), |model| assignments(model, &report.inputs, base))
            }
        };
        let witness = (!values.is_empty()).then(|| format!("with {}", values.join(", ")));
        text.extend(
            operation.fault.iter().map(|fault| diagnostics.fault(fault, &fault.message, witness.clone())),
        );
    }
    for (safe, heading) in [(Answer::Yes, "Proved safe"), (Answer::Unknown, "Not decided")] {
        let lines: Vec<String> = (all.iter().filter(|operation| operation.safe == safe))
            .map(|operation| {
                let (place, kind) = (&operation.place, words(operation.kind));
                format!("{}: `{}` ({kind})", diagnostics.location(place), one_line(&place.text))
            })
            .collect();
        if !lines.is_empty() {
            text += &format!("{heading}:\n{}", indented(lines));
        }
    }
    match report.question.complete {
        Some(false) => text + "Some operations may be missing: not every run was followed to its end.\n",
        _ if all.is_empty() => "No operation can be undefined.\n".into(),
        _ => text,
    }
}

/// The witness's assignments and its evaluation tree.
fn evaluation(report: &Report) -> String {
    let mut text = String::new();
    let mut step = 0;
    for assigned in &report.trace {
        text += if step == 0 { "Assignments:\n" } else { "" };
        text += if assigned.step > step + 1 { "  ...\n" } else { "" };
        text += &format!(
            "  {}: {} = {}\n",
            one_line(&assigned.place.line_name()),
            one_line(&assigned.name),
            typed(&assigned.value)
        );
        step = assigned.step;
    }
    let nodes = &report.subexpressions;
    // The last list holds the roots.
    let mut children = vec![Vec::new(); nodes.len() + 1];
    for (index, node) in nodes.iter().enumerate().rev() {
        children[node.parent.map_or(nodes.len(), |parent| parent as usize)].push(index);
    }
    text += if nodes.is_empty() { "" } else { "Values:\n" };
    let mut pending: Vec<(usize, usize)> = children[nodes.len()].iter().map(|&root| (root, 1)).collect();
    while let Some((index, depth)) = pending.pop() {
        pending.extend(children[index].iter().map(|&child| (child, depth + 1)));
        let node = &nodes[index];
        let value = node.value.as_ref().map_or("has no value".into(), |value| format!("is {}", typed(value)));
        let converted =
            node.converted.as_ref().map_or(String::new(), |value| format!(", converted to {}", typed(value)));
        text += &format!(
            "{}`{}` {value}{converted}\n",
            "  ".repeat(depth.min(MAX_INDENT)),
            one_line(&node.place.text)
        );
    }
    text
}

pub fn stats(stats: &Stats, report: &Report) -> String {
    let counts = [
        ("input bits", Some(stats.inputs)),
        ("AND gates, plain", stats.ands_plain),
        ("AND gates, optimised", stats.ands),
        ("CNF variables", stats.cnf_variables),
        ("CNF clauses", stats.cnf_clauses),
    ];
    let counts = counts.into_iter().filter_map(|(name, count)| Some((name, count?.to_string())));
    let role = if report.answer == Some(Answer::Unknown) { "last tried" } else { "decided by" };
    let engines = if report.engines.is_empty() { report.engine.as_slice() } else { &report.engines };
    let names: Vec<String> = engines.iter().map(ToString::to_string).collect();
    let engine = (!names.is_empty()).then(|| (role, names.join(", ")));
    let rows = counts.chain(engine).chain([("seconds", format!("{:.4}", stats.seconds))]);
    format!("Statistics:\n{}", indented(rows.map(|(name, value)| format!("{name:<21} {value}"))))
}

/// The rewrite rules that fired, the most frequent first, each with its law and perhaps its first firing.
pub fn rules(tally: &Tally, with_examples: bool) -> String {
    let mut fired: Vec<_> = Rule::all().filter_map(|rule| Some((rule, tally.get(rule.index())?))).collect();
    fired.sort_by_key(|(_, count)| std::cmp::Reverse(count.times));
    let mut text = String::from(if fired.is_empty() { "" } else { "Rewrite rules:\n" });
    for (rule, count) in fired {
        text += &format!("  {:>5}  {}: {}\n", count.times, rule.name(), rule.law());
        if with_examples {
            text += &format!("         {}\n", count.example);
        }
    }
    text
}
