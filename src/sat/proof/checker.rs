//! A proof checker that shares no code with the search.
//!
//! It accepts a clause only if denying it leads to a conflict by unit propagation (Goldberg and
//! Novikov). So all that it holds follows from the formula, and deleting can only make it refuse more.

use super::Step;
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

type Clause = SmallVec<[Lit; 4]>;

pub struct Checker {
    /// The first two literals of a clause are watched. A deleted clause is empty.
    clauses: Vec<Clause>,
    /// The clauses with each sum of hashed literals, for deletion.
    by_fingerprint: FxHashMap<u64, SmallVec<[u32; 2]>>,
    /// By literal: the clauses that watch it, each with another of its literals.
    watchers: Vec<Vec<(u32, Lit)>>,
    /// By literal.
    is_true: Vec<bool>,
    trail: Vec<Lit>,
    refuted: bool,
    lemmas: usize,
    work: u64,
}

impl Checker {
    pub fn new(formula: &Cnf, budget: &Budget) -> Result<Checker, Error> {
        let literals = 2 * (formula.variable_count() + 1);
        let mut checker = Checker {
            clauses: Vec::new(),
            by_fingerprint: FxHashMap::default(),
            watchers: vec![Vec::new(); literals],
            is_true: vec![false; literals],
            trail: Vec::new(),
            refuted: false,
            lemmas: 0,
            work: 0,
        };
        for clause in formula.clauses() {
            checker.insert(clause);
            budget.spend(100)?;
        }
        Ok(checker)
    }

    pub fn take(&mut self, step: Step, budget: &Budget) -> Result<(), Error> {
        match step {
            _ if self.refuted => {}
            Step::Delete(clause) => self.delete(clause),
            Step::Add(clause) => {
                self.lemmas += 1;
                if clause.iter().any(|lit| lit.code() as usize >= self.is_true.len()) || !self.follows(clause)
                {
                    return Err(Error::internal(format!(
                        "lemma {} of the proof does not follow",
                        self.lemmas
                    )));
                }
                self.insert(clause);
            }
        }
        Ok(budget.spend(100 + std::mem::take(&mut self.work))?)
    }

    /// The number of lemmas checked, if they refute the formula.
    pub fn finish(self) -> Result<usize, Error> {
        if self.refuted {
            Ok(self.lemmas)
        } else {
            Err(Error::internal("the proof ends without a contradiction"))
        }
    }

    fn holds(&self, lit: Lit) -> bool {
        self.is_true[lit.code() as usize]
    }

    fn follows(&mut self, clause: &[Lit]) -> bool {
        let known = self.trail.len();
        let conflict = !clause.iter().all(|&lit| self.set(!lit)) || !self.propagate(known);
        for lit in self.trail.drain(known..) {
            self.is_true[lit.code() as usize] = false;
        }
        conflict
    }

    fn insert(&mut self, clause: &[Lit]) {
        if self.refuted || clause.iter().any(|&lit| self.holds(lit)) {
            return;
        }
        let mut clause = as_set(clause);
        clause.sort_by_key(|&lit| self.holds(!lit));
        match *clause {
            [first, second, ..] if !self.holds(!second) => {
                let index = self.clauses.len() as u32;
                self.watchers[first.code() as usize].push((index, second));
                self.watchers[second.code() as usize].push((index, first));
                self.by_fingerprint.entry(fingerprint(&clause)).or_default().push(index);
                self.clauses.push(clause);
            }
            [first, ..] => {
                let known = self.trail.len();
                self.refuted = !self.set(first) || !self.propagate(known);
            }
            [] => self.refuted = true,
        }
    }

    fn delete(&mut self, clause: &[Lit]) {
        let clause = as_set(clause);
        let key = fingerprint(&clause);
        let Some(mut candidates) = self.by_fingerprint.remove(&key) else { return };
        if let Some(found) =
            candidates.iter().position(|&index| as_set(&self.clauses[index as usize]) == clause)
        {
            self.clauses[candidates.swap_remove(found) as usize] = Clause::new();
        }
        if !candidates.is_empty() {
            self.by_fingerprint.insert(key, candidates);
        }
    }

    /// Makes the literal true, unless it is false.
    fn set(&mut self, lit: Lit) -> bool {
        if !self.holds(lit) && !self.holds(!lit) {
            self.is_true[lit.code() as usize] = true;
            self.trail.push(lit);
        }
        self.holds(lit)
    }

    /// Propagates the trail from a position on, and tells whether that ended without a conflict.
    fn propagate(&mut self, mut position: usize) -> bool {
        let mut consistent = true;
        while consistent && position < self.trail.len() {
            let falsified = !self.trail[position];
            position += 1;
            let mut watchers = std::mem::take(&mut self.watchers[falsified.code() as usize]);
            self.work += 20 + 5 * watchers.len() as u64;
            watchers.retain_mut(|(index, other)| {
                if !consistent || self.holds(*other) {
                    return true;
                }
                let clause = self.clauses[*index as usize].as_mut_slice();
                if clause.is_empty() {
                    return false;
                }
                if clause[0] == falsified {
                    clause.swap(0, 1);
                }
                *other = clause[0];
                let spare = (2..clause.len()).find(|&at| !self.is_true[(!clause[at]).code() as usize]);
                self.work += spare.unwrap_or(clause.len()) as u64;
                match spare {
                    Some(at) => {
                        clause.swap(1, at);
                        self.watchers[clause[1].code() as usize].push((*index, *other));
                    }
                    None => consistent = self.set(*other),
                }
                spare.is_none()
            });
            self.watchers[falsified.code() as usize] = watchers;
        }
        consistent
    }
}

fn as_set(clause: &[Lit]) -> Clause {
    let mut set = Clause::from_slice(clause);
    set.sort_unstable();
    set.dedup();
    set
}

fn fingerprint(clause: &[Lit]) -> u64 {
    let hash =
        |lit: &Lit| u64::from(lit.code()).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_pow(2);
    clause.iter().map(hash).fold(0, u64::wrapping_add)
}
