//! The state of a stepped run: its clauses, and the literals that are true, in order.

use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

/// Clauses are positions in the list of all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Decide {
        literal: Lit,
    },
    /// All other literals of the clause are false.
    Propagate {
        literal: Lit,
        clause: usize,
    },
    /// All literals of the clause are false.
    Conflict {
        clause: usize,
    },
    Learn {
        clause: usize,
    },
    /// Only the first `kept` literals stay true.
    Backjump {
        kept: usize,
    },
    /// Without learning: after the first `kept` literals, the decision that came next is tried the other way.
    Flip {
        kept: usize,
        literal: Lit,
    },
    Satisfied,
    /// The clause is empty.
    Refuted {
        clause: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Clause {
    /// Each occurs once.
    pub literals: Vec<Lit>,
    /// Of a resolvent: the two clauses that it comes from, and the variable that they differ in.
    pub parents: Option<([usize; 2], usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Decision,
    Clause(usize),
    /// The opposite was decided, and made this clause false. DPLL keeps it only for the proof.
    Flip(usize),
}

pub struct Run {
    pub clauses: Vec<Clause>,
    /// The given and the learnt clauses. Other resolvents force nothing.
    pub active: Vec<usize>,
    pub trail: Vec<(Lit, Cause)>,
    /// By variable.
    values: Vec<Option<bool>>,
    pub steps: Vec<Step>,
}

impl Run {
    pub fn new(cnf: &Cnf) -> Run {
        let given = |literals: &[Lit]| Clause { literals: distinct(literals.iter().copied()), parents: None };
        Run {
            clauses: cnf.clauses().map(given).collect(),
            active: (0..cnf.clause_count()).collect(),
            trail: Vec::new(),
            values: vec![None; cnf.variable_count() + 1],
            steps: Vec::new(),
        }
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.node()].map(|value| value != lit.is_negated())
    }

    pub fn assign(&mut self, lit: Lit, cause: Cause) {
        self.values[lit.node()] = Some(!lit.is_negated());
        self.trail.push((lit, cause));
    }

    pub fn keep(&mut self, kept: usize) {
        self.trail.drain(kept..).for_each(|(lit, _)| self.values[lit.node()] = None);
    }

    /// The literals with no value, unless the clause is true.
    pub fn open_literals(&self, clause: usize) -> Option<Vec<Lit>> {
        let literals = self.clauses[clause].literals.iter().copied();
        let is_open = literals.clone().all(|lit| self.value(lit) != Some(true));
        is_open.then(|| literals.filter(|&lit| self.value(lit).is_none()).collect())
    }

    /// The first clause that is not true, and whose open literals are as wanted.
    pub fn find(&self, is_wanted: impl Fn(&[Lit]) -> bool) -> Option<usize> {
        self.active
            .iter()
            .copied()
            .find(|&clause| self.open_literals(clause).is_some_and(|open| is_wanted(&open)))
    }

    pub fn lowest_open_variable(&self) -> Option<Lit> {
        let open = self.active.iter().filter_map(|&clause| self.open_literals(clause)).flatten();
        open.map(Lit::node).min().map(Lit::of)
    }

    pub fn has(&self, clause: usize, lit: Lit) -> bool {
        self.clauses[clause].literals.contains(&lit)
    }

    /// Adds the resolvent of two clauses on a variable.
    pub fn resolve(&mut self, parents: [usize; 2], variable: usize) -> usize {
        let both = parents.iter().flat_map(|&parent| &self.clauses[parent].literals).copied();
        let literals = distinct(both.filter(|lit| lit.node() != variable));
        self.clauses.push(Clause { literals, parents: Some((parents, variable)) });
        self.clauses.len() - 1
    }
}

fn distinct(literals: impl Iterator<Item = Lit>) -> Vec<Lit> {
    let mut seen = rustc_hash::FxHashSet::default();
    literals.filter(|&lit| seen.insert(lit)).collect()
}
