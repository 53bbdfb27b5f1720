//! Refuting a formula with a proof, which the checker and a file take while it is being made.
//!
//! For a graph the formula is Tseitin's encoding, and the proof covers sweeping too.

use super::sweep::{EFFORT_GROWTH, FIRST_EFFORT, Sweep, Swept};
use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::source::Error;
use crate::base::verdict::{Evidence, Verdict};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::cnf::{Cnf, compact, tseitin_within};
use crate::sat::proof::{Checker, Lemmas, Step};
use crate::sat::{Cdcl, Solver};
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

/// Sweeping and the solver alternate. Lemmas are handed over after each turn, which bounds their memory.
const SWEEP_TURN: u64 = 4_000_000;
const SOLVER_TURN: u64 = 1_000_000;
const LAST_EFFORT: u64 = 5_000_000;
const FORMULA_HEADING: &str = "c bitproof wrote this formula beside its proof\n";

/// Proves that the goal cannot be true.
pub fn refute_graph(
    aig: &Aig,
    mut goal: Lit,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<Evidence, Error> {
    let encoding = tseitin_within(aig, &[goal], budget)?;
    let mut readers = Readers::new(&encoding.cnf, options, budget)?;
    let (mut aig, mut names) = (aig.clone(), encoding.variables(aig));
    let mut effort = Some(FIRST_EFFORT);
    let (mut solver, mut solver_gates) = (None, usize::MAX);
    'refuted: while goal != Lit::FALSE {
        let gates = aig.gate_count(&[goal]);
        if gates < solver_gates - solver_gates / 32 {
            let rest = compact(&aig, goal, budget)?;
            let lemmas = Lemmas::new(rest.nodes.iter().map(|&node| names[node]).collect());
            solver.insert(Cdcl::with_proof(lemmas)).add_formula(&rest.cnf, budget)?;
            solver_gates = gates;
        }
        let mut sweep =
            effort.map(|effort| Sweep::with_proof(&aig, goal, effort, Lemmas::new(names.clone())));
        (aig, goal) = loop {
            let progress = sweep.as_mut().map(|sweep| (sweep.run(&budget.slice(SWEEP_TURN)), sweep.lemmas()));
            if let Some((progress, Some(lemmas))) = progress {
                readers.take(lemmas)?;
                match progress {
                    Ok(Swept::Witness(_)) => return Err(disagreement()),
                    Ok(Swept::Graph(aig, goal)) => {
                        names = std::mem::take(&mut lemmas.names);
                        break (aig, goal);
                    }
                    Err(_) => budget.spend(0)?,
                }
            }
            if solver.as_mut().map_or(Ok(false), |solver| refutes_in_a_turn(solver, &mut readers))? {
                break 'refuted;
            }
        };
        let left_open = sweep.is_some_and(|sweep| sweep.undecided > 0);
        effort =
            effort.map(|effort| effort * EFFORT_GROWTH).filter(|&effort| left_open && effort <= LAST_EFFORT);
    }
    readers.finish(
        &encoding.cnf,
        "the question's Tseitin encoding",
        "the translation from the source to those clauses",
    )
}

pub fn refute_clauses(cnf: &Cnf, options: &SearchOptions, budget: &Budget) -> Result<Evidence, Error> {
    let mut readers = Readers::new(cnf, options, budget)?;
    let lemmas = Lemmas::new((0..=cnf.variable_count()).map(Lit::of).collect());
    let mut solver = Cdcl::with_proof(lemmas);
    solver.add_formula(cnf, budget)?;
    while !refutes_in_a_turn(&mut solver, &mut readers)? {}
    readers.finish(cnf, "the formula", "the reading of the file")
}

fn refutes_in_a_turn(solver: &mut Cdcl, readers: &mut Readers) -> Result<bool, Error> {
    readers.budget.spend(0)?;
    let verdict = solver.search_within(SOLVER_TURN, readers.budget)?;
    solver.lemmas.iter_mut().try_for_each(|lemmas| readers.take(lemmas))?;
    if verdict == Verdict::Witness(()) { Err(disagreement()) } else { Ok(verdict.is_proved()) }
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
    fn new(formula: &Cnf, options: &'a SearchOptions, budget: &'a Budget) -> Result<Readers<'a>, Error> {
        budget.stage("certify");
        let path = options.proof.as_deref().filter(|_| cfg!(feature = "cli"));
        let file = path.map(|path| create_files(path, formula).map(|file| (path, file))).transpose()?;
        let checker = options.certify.then(|| Checker::new(formula, budget)).transpose()?;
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

    fn finish(self, formula: &Cnf, subject: &str, trusted: &str) -> Result<Evidence, Error> {
        if let Some((path, mut file)) = self.file {
            writeln!(file, "{}", Step::Add(&[])).and_then(|()| file.flush()).map_err(cannot_write(path))?;
        }
        let (variables, clauses) = formula.size();
        Ok(self.checker.map(Checker::finish).transpose()?.map_or(Evidence::Trusted, |lemmas| {
Evidence::Checked(format!(
                "Checked: a DRAT proof of {lemmas} lemmas refutes {subject} ({variables} variables, {clauses} clauses). Trusted: {trusted}."
))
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
