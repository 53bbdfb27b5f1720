//! Another SAT solver, by the conventions of the SAT competition: it is given the path of a DIMACS
//! file, and prints an `s` line and, with a model, `v` lines. Its model is checked, never trusted.

mod process;

use super::Solver;
use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::process::{Command, ExitStatus, Stdio};

/// In an argument, this stands for the file's path. Without it the path is the last argument.
const PLACEHOLDER: &str = "{}";
/// How much of the solver's complaint is repeated.
const COMPLAINT_BYTES: u64 = 400;

/// Each search is a new run of the program, with the assumptions as unit clauses.
pub struct External<'a> {
    /// The program and its arguments.
    command: &'a [String],
    formula: Cnf,
    assumptions: Vec<Lit>,
}

impl<'a> External<'a> {
    pub fn new(command: &'a [String]) -> External<'a> {
        External { command, formula: Cnf::default(), assumptions: Vec::new() }
    }
}

impl Solver for External<'_> {
    fn add_formula(&mut self, formula: &Cnf, _: &Budget) -> Result<(), Stop> {
        self.formula.append(formula);
        Ok(())
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.formula.add(clause);
    }

    fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Verdict<Vec<bool>> {
        self.assumptions = assumptions.to_vec();
        assumptions.iter().for_each(|lit| self.formula.declare(lit.node()));
        let mut formula = Cow::Borrowed(&self.formula);
        assumptions.iter().for_each(|&lit| formula.to_mut().add(&[lit]));
        run(self.command, &formula, budget).into()
    }

    /// All of them: the conventions have no way to name fewer.
    fn failed_assumptions(&self) -> Vec<Lit> {
        self.assumptions.clone()
    }
}

fn run(command: &[String], cnf: &Cnf, budget: &Budget) -> Result<Verdict<Vec<bool>>, Error> {
    let (program, arguments) =
        command.split_first().ok_or_else(|| Error::new("the solver's command is empty"))?;
    let failed = |error: io::Error| Error::new(format!("cannot run the solver `{program}`: {error}"));
    // Made first so that it is dropped last, when the files are gone.
    let interrupts = process::Interrupts::defer();
    let problem = tempfile::Builder::new().prefix("bitproof-").suffix(".cnf").tempfile().map_err(failed)?;
    let mut writer = BufWriter::new(problem.as_file());
    write!(writer, "{cnf}").and_then(|()| writer.flush()).map_err(failed)?;

    let path = problem.path().to_string_lossy();
    let mut command = Command::new(program);
    command.args(arguments.iter().map(|argument| argument.replace(PLACEHOLDER, &path)));
    if !arguments.iter().any(|argument| argument.contains(PLACEHOLDER)) {
        command.arg(problem.path());
    }
    let (mut output, mut errors) =
        (tempfile::tempfile().map_err(failed)?, tempfile::tempfile().map_err(failed)?);
    command
        .stdin(Stdio::null())
        .stdout(output.try_clone().map_err(failed)?)
        .stderr(errors.try_clone().map_err(failed)?);
    let status = process::Group::spawn(&mut command).map_err(failed)?.wait(&interrupts, budget)?;

    output.rewind().and_then(|()| errors.rewind()).map_err(failed)?;
    read_answer(BufReader::new(output), status, cnf).map_err(|fault| {
        let mut said = Vec::new();
        let said =
            errors.take(COMPLAINT_BYTES).read_to_end(&mut said).map(|_| String::from_utf8_lossy(&said));
        let said = said.ok().filter(|text| !text.trim().is_empty()).map(|text| format!(": {}", text.trim()));
        match fault {
            Fault::GaveUp => Error::of_kind(
                crate::base::source::ErrorKind::Work,
                format!("the solver `{program}` gave up"),
            ),
            Fault::Broken(how) => {
                Error::new(format!("the solver `{program}` {how}{}", said.unwrap_or_default()))
            }
        }
    })
}

enum Fault {
    GaveUp,
    Broken(String),
}

fn read_answer(output: impl BufRead, status: ExitStatus, cnf: &Cnf) -> Result<Verdict<Vec<bool>>, Fault> {
    let broken = |how: &str| Fault::Broken(format!("{how} ({status})"));
    let mut verdicts = Vec::new();
    let mut model = vec![false; cnf.variable_count()];
    for line in output.split(b'\n') {
        let line = line.map_err(|_| broken("left output that cannot be read"))?;
        let line = String::from_utf8_lossy(&line);
        let mut words = line.split_whitespace();
        match words.next() {
            Some("s") => verdicts.push(words.collect::<String>()),
            Some("v") => {
                for word in words {
                    let number: isize =
                        word.parse().map_err(|_| broken("printed a model that cannot be read"))?;
                    if let Some(value) = model.get_mut(number.unsigned_abs().wrapping_sub(1)) {
                        *value = number > 0;
                    }
                }
            }
            _ => {}
        }
    }
    verdicts.dedup();
    let [verdict] = verdicts.as_slice() else { return Err(broken("gave no single answer")) };
    match (verdict.as_str(), status.code()) {
        ("SATISFIABLE", Some(0 | 10)) if cnf.is_satisfied_by(&model) => Ok(Verdict::Witness(model)),
        ("SATISFIABLE", Some(0 | 10)) => Err(broken("gave no model that satisfies the formula")),
        ("UNSATISFIABLE", Some(0 | 20)) => Ok(Verdict::PROVED),
        ("UNKNOWN", _) => Err(Fault::GaveUp),
        _ => Err(broken("ended in a way that does not fit its answer")),
    }
}
