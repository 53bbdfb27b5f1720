//! Refuting a formula with a proof, which the checker and a file take while it is being made.
//!
//! For a graph the formula is Tseitin's encoding, and the proof covers sweeping too.

use super::cdcl::Solver;
use super::schedule::{EFFORT_GROWTH, FIRST_EFFORT};
use super::sweep::{Sweep, Swept};
use crate::aig::{Aig, Lit};
use crate::cnf::{Checker, Cnf, Lemmas, Step, compact, tseitin};
use crate::engine::Settings;
use crate::limits::Budget;
use crate::source::Error;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

/// The work between two handovers of lemmas, which bounds their memory.
const BATCH_WORK: u64 = 20_000_000;
const FORMULA_HEADING: &str = "c bitproof wrote this formula beside its proof\n";
const SWEEPS: u32 = 3;

/// Proves that the goal cannot be true. Returns what was checked, if the settings ask for a check.
pub fn refute_graph(
    aig: &Aig,
    mut goal: Lit,
    settings: &Settings,
    budget: &Budget,
) -> Result<Option<String>, Error> {
    let encoding = tseitin(aig, goal);
    let mut readers = Readers::new(&encoding.cnf, settings, budget)?;
    let mut lemmas = Lemmas::new(encoding.variables(aig));
    let mut aig = aig.clone();
    for pass in 0..SWEEPS {
        let mut sweep = Sweep::with_proof(&aig, goal, FIRST_EFFORT * EFFORT_GROWTH.pow(pass), lemmas);
        (aig, goal) = loop {
            let progress = sweep.run(&budget.slice(BATCH_WORK));
            sweep.lemmas().iter_mut().try_for_each(|lemmas| readers.take(lemmas))?;
            match progress {
                Ok(Swept::Graph(aig, goal)) => break (aig, goal),
                Ok(Swept::Witness(_)) => return Err(disagreement()),
                Err(_) => budget.spend(0)?,
            }
        };
        lemmas = sweep.lemmas().take().unwrap_or_default();
        if sweep.undecided == 0 || (pass > 0 && sweep.merged == 0) {
            break;
        }
    }
    if goal != Lit::FALSE {
        let rest = compact(&aig, goal);
        lemmas.names = rest.nodes.iter().map(|&node| lemmas.names[node]).collect();
        search(&rest.cnf, lemmas, &mut readers)?;
    }
    readers.finish(
        &encoding.cnf,
        "the question's Tseitin encoding",
        "the translation from the source to those clauses",
    )
}

pub fn refute_clauses(cnf: &Cnf, settings: &Settings, budget: &Budget) -> Result<Option<String>, Error> {
    let mut readers = Readers::new(cnf, settings, budget)?;
    search(cnf, Lemmas::new((0..=cnf.variable_count()).map(Lit::of).collect()), &mut readers)?;
    readers.finish(cnf, "the formula", "the reading of the file")
}

fn search(cnf: &Cnf, lemmas: Lemmas, readers: &mut Readers) -> Result<(), Error> {
    let mut solver = Solver::with_formula(cnf, Some(lemmas), readers.budget)?;
    loop {
        let answer = solver.search_within(BATCH_WORK, readers.budget)?;
        solver.lemmas.iter_mut().try_for_each(|lemmas| readers.take(lemmas))?;
        match answer {
            Some(true) => return Err(disagreement()),
            Some(false) => return Ok(()),
            None => readers.budget.spend(0)?,
        }
    }
}

fn disagreement() -> Error {
    Error::internal("the search found no witness, but the attempt to prove that found one")
}

/// Those who take the proof's steps.
struct Readers<'a> {
    checker: Option<Checker>,
    file: Option<(&'a Path, BufWriter<File>)>,
    budget: &'a Budget,
}

impl<'a> Readers<'a> {
    fn new(formula: &Cnf, settings: &'a Settings, budget: &'a Budget) -> Result<Readers<'a>, Error> {
        budget.stage("certify");
        let path = settings.proof.as_deref().filter(|_| cfg!(feature = "cli"));
        let file = path.map(|path| create_files(path, formula).map(|file| (path, file))).transpose()?;
        let checker = settings.certify.then(|| Checker::new(formula, budget)).transpose()?;
        Ok(Readers { checker, file, budget })
    }

    fn take(&mut self, lemmas: &mut Lemmas) -> Result<(), Error> {
        lemmas.drain(|step| {
            if let Some((path, file)) = &mut self.file {
                writeln!(file, "{step}").map_err(cannot_write(path))?;
            }
            self.checker.as_mut().map_or(Ok(()), |checker| checker.take(step, self.budget))
        })
    }

    fn finish(self, formula: &Cnf, subject: &str, trusted: &str) -> Result<Option<String>, Error> {
        if let Some((path, mut file)) = self.file {
            writeln!(file, "{}", Step::Add(&[])).and_then(|()| file.flush()).map_err(cannot_write(path))?;
        }
        let (variables, clauses) = formula.size();
        Ok(self.checker.map(Checker::finish).transpose()?.map(|lemmas| {
            format!(
                "Checked: a DRAT proof of {lemmas} lemmas refutes {subject} ({variables} variables, {clauses} clauses). Trusted: {trusted}."
            )
        }))
    }
}

/// Writes the formula to the proof's path plus `.cnf`, and opens the proof.
fn create_files(path: &Path, formula: &Cnf) -> Result<BufWriter<File>, Error> {
    let mut beside = PathBuf::from(path);
    beside.as_mut_os_string().push(".cnf");
    // The user did not name that file, and it may even be the input.
    let mut start = [0; FORMULA_HEADING.len()];
    if File::open(&beside)
        .is_ok_and(|mut old| old.read_exact(&mut start).is_err() || start != FORMULA_HEADING.as_bytes())
    {
        let error = Error::new(format!("the proof's formula would overwrite {}", beside.display()));
        return Err(error.with_help("give the proof another name"));
    }
    let proof = File::create(path).map_err(cannot_write(path))?;
    std::fs::write(&beside, format!("{FORMULA_HEADING}{formula}")).map_err(cannot_write(&beside))?;
    Ok(BufWriter::new(proof))
}

fn cannot_write(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |error| Error::new(format!("cannot write {}: {error}", path.display()))
}
