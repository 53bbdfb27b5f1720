//! What every engine takes and gives.

use crate::base::options::{Engine, Options};
use crate::base::verdict;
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

/// On terms, a witness is a value for each variable.
pub type Verdict<W = Assignment> = verdict::Verdict<W>;

/// A verdict and how it was reached. On a graph the model is one `bool` for each input.
#[derive(Clone, Debug)]
pub struct Solved<Model = Assignment> {
    pub verdict: Verdict<Model>,
    /// The method that decided, or the last one tried.
    pub engine: Engine,
    /// The gates of the graph that was searched, if one was built.
    pub ands: Option<usize>,
    /// The variables and clauses given to the SAT solver, if it ran.
    pub cnf: Option<(usize, usize)>,
    /// The goal has a quantifier, so even a witness rests on refutations, of which no proof is kept.
    pub is_uncertifiable: bool,
}

/// Why [`Solved::is_uncertifiable`] holds, for the user.
pub const UNCERTIFIABLE: &str = "no proof can be checked for a question with a quantifier";

impl<Model> Solved<Model> {
    pub fn by(engine: Engine, verdict: Verdict<Model>) -> Solved<Model> {
        Solved { verdict, engine, ands: None, cnf: None, is_uncertifiable: false }
    }

    pub fn map<New>(self, change: impl FnOnce(Model) -> New) -> Solved<New> {
        let Solved { verdict, engine, ands, cnf, is_uncertifiable } = self;
        Solved { verdict: verdict.map(change), engine, ands, cnf, is_uncertifiable }
    }
}
