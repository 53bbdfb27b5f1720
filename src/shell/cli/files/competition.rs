//! A report on DIMACS as the SAT competition asks for it: `c`, `s` and `v` lines, and 10, 20 or 0.

use crate::report::{Answer, Model, Report};
use crate::shell::cli::console::{Console, Exit, print};
use crate::shell::cli::diagnostic::one_line;
use crate::shell::cli::input::Input;
use crate::shell::cli::render;

const LINE_WIDTH: usize = 78;

pub fn print_solution(report: &Report, input: &Input, console: &Console) -> Exit {
    let (status, code) = match report.answer {
        None => return console.report(report, input),
        Some(Answer::Yes) => ("SATISFIABLE", 10),
        Some(Answer::No) => ("UNSATISFIABLE", 20),
        Some(Answer::Unknown) => ("UNKNOWN", 0),
    };
    let warnings = report.warnings.iter().map(|warning| format!("warning: {}", warning.message));
    let findings = report.reason.iter().chain(&report.circuit.certificate).cloned();
    let stats = if console.flags.stats { render::stats(&report.stats, report) } else { String::new() };
    let comments =
        warnings.chain(findings).map(|comment| one_line(&comment)).chain(stats.lines().map(String::from));
    let mut text: String = comments.map(|comment| format!("c {comment}\n")).collect();
    text += &format!("s {status}\n");
    text.extend(report.model.iter().map(value_lines));
    print(text).map(|()| code)
}

fn value_lines(model: &Model) -> String {
    let literals = (1..=model.len()).map(|variable| {
        let name = variable.to_string();
        if model[&name] == "0" { format!("-{name}") } else { name }
    });
    let (mut text, mut line) = (String::new(), String::from("v"));
    for literal in literals.chain(["0".into()]) {
        if line.len() + 1 + literal.len() > LINE_WIDTH {
            text += &(std::mem::replace(&mut line, "v".into()) + "\n");
        }
        line = line + " " + &literal;
    }
    text + &line + "\n"
}
