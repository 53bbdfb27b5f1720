//! What every engine takes and gives.

use crate::base::limits::Stop;
use crate::base::options::{Engine, Options};
use crate::base::source::Error;
use crate::term::Assignment;

/// How to search.
#[derive(Clone, Debug)]
pub struct Settings {
    pub engine: Engine,
    pub two_level: bool,
    pub certify: bool,
    /// A SAT solver's program and arguments.
    pub solver: Option<Vec<String>>,
    /// Where the proof goes.
    pub proof: Option<std::path::PathBuf>,
}

impl Settings {
    pub fn of(options: &Options) -> Settings {
        Settings {
            engine: options.engine,
            two_level: options.two_level,
            certify: options.certify,
            solver: options.solver.clone(),
            proof: options.proof.clone(),
        }
    }

    /// Whether a refutation must come from the SAT solver, with no word-level step before it.
    pub fn needs_plain_circuit(&self) -> bool {
        self.wants_proof() || self.solver.is_some() || self.engine == Engine::Sat
    }

    pub fn wants_proof(&self) -> bool {
        self.certify || self.proof.is_some()
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::of(&Options::default())
    }
}

/// A witness, or `None` for a proof that there is none, or why a method stopped.
pub type Found<Model = Assignment> = Result<Option<Model>, Stop>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<Model = Assignment> {
    Witness(Model),
    /// There is no witness.
    Refuted,
    /// By the error's kind: time or work ran out, a limit was passed, or something failed.
    Undecided(Error),
}

impl<Model> From<Found<Model>> for Outcome<Model> {
    fn from(found: Found<Model>) -> Outcome<Model> {
        match found {
            Ok(Some(model)) => Outcome::Witness(model),
            Ok(None) => Outcome::Refuted,
            Err(stop) => Outcome::Undecided(stop.into()),
        }
    }
}

/// An outcome and how it was reached. On a graph the model is one `bool` for each input.
#[derive(Clone, Debug)]
pub struct Solved<Model = Assignment> {
    pub outcome: Outcome<Model>,
    /// The method that decided, or the last one tried.
    pub engine: Engine,
    /// The gates of the graph that was searched, if one was built.
    pub ands: Option<usize>,
    /// The variables and clauses given to the SAT solver, if it ran.
    pub cnf: Option<(usize, usize)>,
    /// What a separate checker confirmed of a refutation, in words.
    pub certificate: Option<String>,
    /// The goal has a quantifier, so even a witness rests on refutations, of which no proof is kept.
    pub is_uncertifiable: bool,
}

/// Why [`Solved::is_uncertifiable`] holds, for the user.
pub const UNCERTIFIABLE: &str = "no proof can be checked for a question with a quantifier";

impl<Model> Solved<Model> {
    pub fn by(engine: Engine, outcome: Outcome<Model>) -> Solved<Model> {
        Solved { outcome, engine, ands: None, cnf: None, certificate: None, is_uncertifiable: false }
    }

    pub fn map<New>(self, change: impl FnOnce(Model) -> New) -> Solved<New> {
        let outcome = match self.outcome {
            Outcome::Witness(model) => Outcome::Witness(change(model)),
            Outcome::Refuted => Outcome::Refuted,
            Outcome::Undecided(error) => Outcome::Undecided(error),
        };
        let Solved { engine, ands, cnf, certificate, is_uncertifiable, .. } = self;
        Solved { outcome, engine, ands, cnf, certificate, is_uncertifiable }
    }
}
