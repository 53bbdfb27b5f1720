//! The findings of the questions beyond yes and no, as text for people.

use super::values::assignments;
use crate::report::question::{Diagram, Picture, TruthTable};
use crate::report::why::Why;
use crate::report::{Answer, Model, Report};
use crate::shell::cli::arguments::Base;
use crate::shell::cli::diagnostic::one_line;

/// A larger picture is thinned out to this many characters.
const MAX_COLUMNS: usize = 64;
const MAX_ROWS: usize = 32;

/// The lines that follow the verdict and the witness.
pub fn describe(report: &Report) -> String {
    let findings = &report.question;
    let values = |model: &Model| assignments(model, &report.inputs, Base::Dec).join(", ");
    let mut text = String::new();
    let heading = if findings.complete.is_some() { "Witnesses" } else { "First witnesses" };
    text += &section(heading, findings.witnesses.iter().flatten().map(values));
    for (end, model) in [(&findings.min, &findings.min_model), (&findings.max, &findings.max_model)] {
        if let (Some(end), Some(model)) = (end, model.as_ref().filter(|model| !model.is_empty())) {
            text += &format!("  {end} at {}\n", values(model));
        }
    }
    text.extend(findings.fixed_bits.iter().map(|bits| format!("Bits (x changes): {bits}\n")));
    if let Some(solution) = &findings.solution {
        let equations =
            report.inputs.iter().map(|input| format!("{} = {}", input.name, solution[&input.name]));
        text += &section("Solution", equations);
    }
    let fresh =
        findings.fresh.iter().flatten().map(|variable| format!("{}: {}", variable.name, variable.type_name));
    text += &section("Fresh variables", fresh);
    for frame in findings.frames.iter().flatten() {
        let equations = frame.solution.iter().map(|(name, term)| format!("{name} = {term}"));
        let fresh = frame.fresh.iter().map(|(name, sort)| format!("for any {name}: {sort}"));
        text += &section(
            &one_line(&format!("Where {}", frame.constraints.join(" and "))),
            equations.chain(fresh),
        );
    }
    text += &section("Canonical form", findings.canonical.iter().flatten().cloned());
    text.extend(findings.picture.iter().map(picture));
    text.extend(findings.table.iter().map(table));
    text.extend(findings.diagram.iter().map(diagram));
    text.extend(findings.formula.iter().map(|formula| format!("{formula}\n")));
    for fix in findings.fixes.iter().flatten() {
        text += &section(one_line(&fix.title).trim_end_matches('.'), fix.difference.iter().cloned());
    }
    text.extend(findings.why.iter().map(why));
    if let (Some(rules), None, Some(overflow)) = (report.rules, report.width, report.overflow) {
        text += &format!("(rules {rules}, overflow {overflow})\n");
    }
    text
}

pub fn section(heading: &str, lines: impl Iterator<Item = String>) -> String {
    let body: String = lines.map(|line| format!("  {}\n", one_line(&line))).collect();
    if body.is_empty() { body } else { format!("{heading}:\n{body}") }
}

fn picture(picture: &Picture) -> String {
    let (across, up) = (&picture.axes[0], picture.axes.get(1));
    let rows: Vec<&[u8]> = picture.cells.as_bytes().chunks(across.values.len()).collect();
    let steps = [across.values.len().div_ceil(MAX_COLUMNS), rows.len().div_ceil(MAX_ROWS)];
    let mark = |cell: &u8| match cell {
        b't' => '#',
        b'f' => '.',
        b'u' => '!',
        _ => char::from(*cell),
    };
    let mut text = String::new();
    for row in rows.iter().step_by(steps[1]).rev() {
        text += &format!("  {}\n", row.iter().step_by(steps[0]).map(mark).collect::<String>());
    }
    for ((axis, direction), step) in
        [(across, "left to right")].into_iter().chain(up.map(|up| (up, "bottom to top"))).zip(steps)
    {
        let (first, last) = (&axis.values[0], &axis.values[axis.values.len() - step]);
        let thinned = if step > 1 { format!(", one of every {step} points") } else { String::new() };
        text += &format!("{}: {first} to {last}, {direction}{thinned}\n", one_line(&axis.name));
    }
    text + "# true   . false   ! undefined   - dropped   ? not decided\n"
}

fn table(table: &TruthTable) -> String {
    let names: Vec<String> = table.inputs.iter().map(|name| one_line(name)).collect();
    let columns = table.columns.as_deref().unwrap_or_default();
    let headings: Vec<String> = columns.iter().map(|column| one_line(&column.text)).collect();
    let mut text = format!("  {}", names.join(" "));
    text.extend(headings.iter().map(|heading| format!("   {heading}")));
    text += "\n";
    for (row, cell) in table.cells.chars().enumerate() {
        text += "  ";
        for (name, place) in names.iter().zip((0..names.len()).rev()) {
            text += &format!("{:<width$} ", row >> place & 1, width = name.chars().count());
        }
        for (column, heading) in columns.iter().zip(&headings) {
            let digit = u8::from(column.cells.as_bytes()[row] == b't');
            text += &format!("  {digit:^width$} ", width = heading.chars().count());
        }
        text += match cell {
            't' => " true\n",
            'f' => " false\n",
            'u' => " undefined\n",
            '-' => " dropped\n",
            _ => " not decided\n",
        };
    }
    text
}

fn diagram(diagram: &Diagram) -> String {
    let name =
        |edge: u32| if edge < 2 { (edge == 1).to_string() } else { format!("n{}", diagram.size + 2 - edge) };
    let decisions = (2..diagram.size + 2).zip(&diagram.nodes).rev().map(|(edge, node)| {
        format!(
            "{} = {} ? {} : {}",
            name(edge),
            diagram.order[node.variable as usize],
            name(node.high),
            name(node.low)
        )
    });
    let constant = (diagram.size == 0).then(|| name(diagram.root));
    section("Order", std::iter::once(diagram.order.join(" ")))
        + &section("Decisions", decisions.chain(constant))
}

fn why(why: &Why) -> String {
    let mut text = format!("{}\n", why.method);
    if let Some(rewriting) = &why.rewriting {
        text += &section("A witness needs", std::iter::once(rewriting.goal.clone()));
        let steps = rewriting.steps.iter().map(|step| {
            format!(
                "  {}  →  {}\n      {}\n",
                one_line(&step.before),
                one_line(&step.after),
                one_line(&step.law)
            )
        });
        text += &format!("Steps:\n{}", String::from_iter(steps));
        if rewriting.omitted > 0 {
            text += &format!("  ({} more in the middle)\n", rewriting.omitted);
        }
    }
    let headings = [(Answer::Yes, "Needed"), (Answer::No, "Not needed"), (Answer::Unknown, "Perhaps needed")];
    for (needed, heading) in headings {
        let premises = why.premises.iter().filter(|premise| premise.needed == needed);
        text +=
            &section(heading, premises.map(|own| format!("{} (line {})", own.place.text, own.place.line)));
    }
    text
}
