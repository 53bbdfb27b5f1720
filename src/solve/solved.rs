//! What every engine takes and gives.

use crate::base::options::Engine;
use crate::base::verdict;
use crate::term::Assignment;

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
    /// Of a proof by Stålmarck's method, how deep its dilemmas are nested.
    pub hardness: Option<u32>,
    /// The goal has a quantifier, so even a witness rests on refutations, of which no proof is kept.
    pub is_uncertifiable: bool,
}

/// Why [`Solved::is_uncertifiable`] holds, for the user.
pub const UNCERTIFIABLE: &str =
    "no proof can be checked for a question with a quantifier or an unknown width";

impl<Model> Solved<Model> {
    pub fn by(engine: Engine, verdict: Verdict<Model>) -> Solved<Model> {
        Solved { verdict, engine, ands: None, cnf: None, hardness: None, is_uncertifiable: false }
    }

    pub fn map<New>(self, change: impl FnOnce(Model) -> New) -> Solved<New> {
        let Solved { verdict, engine, ands, cnf, hardness, is_uncertifiable } = self;
        Solved { verdict: verdict.map(change), engine, ands, cnf, hardness, is_uncertifiable }
    }
}
