//! A program whose loops and recursions are cut open, as Horn clauses in the passive form of Flanagan and Saxe.
//!
//! Each cut has an unknown [`Predicate`] over fresh variables. The program is then free of cycles, and passes
//! [`Site`]s at which a predicate must hold or may be assumed. It has no witness if there are predicates that
//! hold wherever they must, and under which its goal is false.

use super::Term;

/// A whole number, or with a width of 1 a truth value.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// An expression that can be an operand as it stands.
    pub name: String,
    pub term: Term,
    pub signed: bool,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    /// What changes from round to round. Each term is a variable.
    pub parameters: Vec<Symbol>,
    /// What does not change. These terms are older than the cut.
    pub context: Vec<Symbol>,
    /// How many terms are older than the cut. The variables among the others have new values in each round.
    pub older_terms: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The predicate must hold, as a run comes to the cut from outside.
    Entry,
    /// It must hold, as a run comes back to the cut.
    Step,
    /// It must hold, as a call returns.
    Exit,
    /// It may be assumed.
    Premise,
}

#[derive(Clone, Debug)]
pub struct Site {
    pub predicate: usize,
    pub role: Role,
    /// True for the runs that come here.
    pub reached: Term,
    /// One for each parameter.
    pub arguments: Vec<Term>,
}

#[derive(Clone, Debug, Default)]
pub struct Horn {
    pub predicates: Vec<Predicate>,
    /// Along any one run, in the order of time. What must hold at one may rest only on the premises before it.
    pub sites: Vec<Site>,
}
