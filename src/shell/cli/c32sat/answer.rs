//! C32SAT's answers, models and progress lines.

use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::source::{Error, Source};
use crate::circuit::aig::Lit;
use crate::circuit::cnf::tseitin;
use crate::query::problem::{Document, Problem};
use crate::report::Report;
use crate::shell::cli::arguments::Base;
use crate::shell::cli::render::word;

/// The lines of a yes or a no, and its exit code.
pub fn lines(report: &Report, yes: bool, config: &Config, base: Base) -> (String, u8) {
    let not = if yes { "" } else { "NOT " };
    let mode = config.question.mode.unwrap_or(Mode::Sat);
    let (mut text, code) = match mode {
        Mode::Sat => (format!("FORMULA IS {}SATISFIABLE\n", if yes { "" } else { "UN" }), 2),
        Mode::Taut => (format!("FORMULA IS {not}TAUTOLOGICAL\n"), 4),
        Mode::Defined => (format!("THE RESULT OF THE FORMULA IS {not}ALWAYS DEFINED (C99)\n"), 6),
        Mode::Undefined => (format!("THE RESULT OF THE FORMULA IS {not}ALWAYS UNDEFINED (C99)\n"), 8),
    };
    if let Some(model) = report.model.as_ref().filter(|model| !model.is_empty()) {
        text += if mode == Mode::Sat { "ASSIGNMENT:\n" } else { "COUNTER-EXAMPLE:\n" };
        text.extend(model.iter().map(|(name, decimal)| match base {
            Base::Dec => format!("{name} = {decimal}\n"),
            Base::Bin => format!("{name} = {}\n", word(decimal, config.target.width).to_binary()),
            Base::Hex => {
                format!("{name} = {}\n", word(decimal, config.target.width).to_hex().to_ascii_uppercase())
            }
        }));
    }
    (text, code + u8::from(!yes))
}

/// What `-v` prints before the answer.
pub fn progress(text: &str, config: &Config, budget: &Budget) -> Result<String, Error> {
    let program =
        crate::c::compile(&Source::new(text), &config.target, config.question.function.as_deref(), budget)?;
    let variables: usize = program.entries.iter().map(|entry| entry.inputs.len()).sum();
    let graph =
        Problem::read(&Document::new(text, config.question.format), config, budget)?.into_graph(budget)?;
    let rest = if graph.goal == Lit::TRUE || graph.goal == Lit::FALSE {
        format!("AIG is {}\n", if graph.goal == Lit::TRUE { "TRUE" } else { "FALSE" })
    } else {
        let (inputs, gates) = (graph.aig.support(&[graph.goal]).len(), graph.aig.gate_count(&[graph.goal]));
        let (cnf_variables, clauses) = tseitin(&graph.aig, graph.goal).cnf.size();
        format!(
            "Number of variables in AIG: {inputs}\nNumber of AND gates in AIG: {gates}\n\
             Number of CNF variables: {cnf_variables}\nNumber of CNF clauses: {clauses}\n\
             Using SAT solver Varisat\nFeeding SAT solver...\nCalling SAT Solver...\n"
        )
    };
    Ok(format!("Parsing input...\nNumber of variables in formula: {variables}\n{rest}"))
}

/// What `-v` prints last, if the system tells the process's peak memory. To be called before solving.
pub fn memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(format!("\nMemory maximally allocated (without SAT solver): {kilobytes}.0 KB\n"))
}
