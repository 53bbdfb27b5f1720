//! Bounded variable elimination, with subsumption (Eén and Biere). A variable's clauses are replaced by their
//! resolvents if those are hardly more. No later clause or assumption may have the variable, so the formula must be final.

use super::clauses::{ClauseId, Status};
use super::{Cdcl, FALSE, TRUE, UNASSIGNED};
use crate::base::sort;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

const MAX_OCCURRENCES: usize = 100;
const MAX_RESOLVENT: usize = 40;
const MAX_GROWTH: usize = 16;

/// While it lasts, nothing is watched.
struct Round<'a> {
    solver: &'a mut Cdcl,
    /// By literal: the clauses of the formula that have it, some of them deleted.
    occurrences: Vec<Vec<ClauseId>>,
    marks: Vec<bool>,
    /// By variable: whether its clauses have changed since it was tried.
    is_touched: Vec<bool>,
    /// The clauses that may subsume others.
    fresh: Vec<ClauseId>,
}

impl Cdcl {
    /// At level 0, with all propagated.
    pub(super) fn eliminate(&mut self, work: u64) {
        let (count, limit) = (self.origins.len(), self.work + work);
        self.elimination.is_gone.resize(count, false);
        let (occurrences, marks) = (vec![Vec::new(); 2 * count], vec![false; 2 * count]);
        let mut round =
            Round { solver: self, occurrences, marks, is_touched: vec![false; count], fresh: Vec::new() };
        for id in round.solver.clauses.ids().collect::<Vec<_>>() {
            if matches!(round.solver.clauses.status(id), Status { glue: 0, deleted: false, .. }) {
                round.enter(id);
            }
        }
        if round.run(limit) {
            self.elimination.growth = (2 * self.elimination.growth).clamp(1, MAX_GROWTH);
        }
        for id in self.clauses.ids().collect::<Vec<_>>() {
            if self.clauses.literals(id).iter().any(|lit| self.elimination.is_gone[lit.node()]) {
                self.clauses.delete(id);
            }
        }
        self.watch_all();
        self.propagated = 0;
        self.contradictory |= self.propagate().is_some();
    }
}

impl Round<'_> {
    /// Tells whether it came to its end.
    fn run(&mut self, limit: u64) -> bool {
        loop {
            let mut candidates: Vec<usize> =
                (1..self.is_touched.len()).filter(|&at| std::mem::take(&mut self.is_touched[at])).collect();
            if candidates.is_empty() {
                return true;
            }
            let count = |lit: Lit| self.occurrences[lit.code() as usize].len();
            sort::by_key(&mut candidates, |&variable| count(Lit::of(variable)) * count(!Lit::of(variable)));
            for variable in candidates {
                while let Some(id) = self.fresh.pop().filter(|_| self.solver.work < limit) {
                    self.subsume_with(id);
                }
                if self.solver.work >= limit || self.solver.contradictory {
                    return false;
                }
                self.try_variable(variable);
            }
        }
    }

    fn enter(&mut self, id: ClauseId) {
        for &lit in self.solver.clauses.literals(id) {
            self.occurrences[lit.code() as usize].push(id);
            self.is_touched[lit.node()] = true;
            self.solver.work += 20;
        }
        self.fresh.push(id);
    }

    fn remove(&mut self, id: ClauseId) {
        self.solver.clauses.delete(id);
        self.solver.clauses.literals(id).iter().for_each(|lit| self.is_touched[lit.node()] = true);
    }

    fn add(&mut self, clause: &[Lit]) {
        self.solver.record(clause);
        match *clause {
            [] => self.solver.contradictory = true,
            [unit] if self.solver.value(unit) == UNASSIGNED => self.solver.assign(unit, ClauseId::NONE),
            [unit] => self.solver.contradictory |= self.solver.value(unit) == FALSE,
            _ => {
                let id = self.solver.clauses.push(clause, Status::default());
                self.enter(id);
            }
        }
    }

    fn mark(&mut self, id: ClauseId, value: bool) {
        self.solver.clauses.literals(id).iter().for_each(|lit| self.marks[lit.code() as usize] = value);
    }

    /// Removes the clauses that contain this one, and shortens those that do but for one sign.
    fn subsume_with(&mut self, id: ClauseId) {
        let (clause, count) =
            (self.solver.clauses.literals(id), |lit: Lit| self.occurrences[lit.code() as usize].len());
        let (length, rarest) =
            (clause.len(), clause.iter().map(|&lit| (count(lit) + count(!lit), lit)).min());
        let Some((..=MAX_OCCURRENCES, rarest)) = rarest.filter(|_| !self.solver.clauses.status(id).deleted)
        else {
            return;
        };
        self.mark(id, true);
        for list in [rarest, !rarest].map(|lit| lit.code() as usize) {
            for at in 0..self.occurrences[list].len() {
                let other = self.occurrences[list][at];
                let (literals, is_marked) =
                    (self.solver.clauses.literals(other), |lit: Lit| self.marks[lit.code() as usize]);
                self.solver.work += 12;
                if other == id || literals.len() < length || self.solver.clauses.status(other).deleted {
                    continue;
                }
                let shared = literals.iter().filter(|&&lit| is_marked(lit)).count();
                if shared == length {
                    self.remove(other);
                } else if shared + 1 == length && literals.iter().any(|&lit| is_marked(!lit)) {
                    let shorter: Vec<Lit> =
                        literals.iter().copied().filter(|&lit| !is_marked(!lit)).collect();
                    self.remove(other);
                    self.add(&shorter);
                }
            }
        }
        self.mark(id, false);
    }

    fn try_variable(&mut self, variable: usize) {
        let (solver, pivot) = (&mut *self.solver, Lit::of(variable));
        if solver.value(pivot) != UNASSIGNED || solver.elimination.is_gone[variable] {
            return;
        }
        let is_live = |&id: &ClauseId| {
            !solver.clauses.status(id).deleted
                && solver.clauses.literals(id).iter().all(|&lit| solver.value(lit) != TRUE)
        };
        let sides = [pivot, !pivot].map(|lit| {
            self.occurrences[lit.code() as usize].retain(is_live);
            self.occurrences[lit.code() as usize].clone()
        });
        solver.work += 100 + 15 * (sides[0].len() + sides[1].len()) as u64;
        let is_small = sides.iter().all(|side| side.len() <= MAX_OCCURRENCES);
        let Some(resolvents) = is_small.then(|| self.resolvents(variable, &sides)).flatten() else { return };
        resolvents.clauses().for_each(|clause| self.add(clause));
        for &id in sides.iter().flatten() {
            let mut clause = self.solver.clauses.literals(id).to_vec();
            let at = clause.iter().position(|lit| lit.node() == variable).unwrap_or(0);
            clause.swap(0, at);
            self.solver.elimination.removed.add(&clause);
            self.remove(id);
        }
        self.solver.elimination.is_gone[variable] = true;
    }

    /// `None` if they are too many or too long.
    fn resolvents(&mut self, variable: usize, sides: &[Vec<ClauseId>; 2]) -> Option<Cnf> {
        let (gate, most) = (
            self.solver.definition(variable, sides),
            sides[0].len() + sides[1].len() + self.solver.elimination.growth,
        );
        let (mut resolvents, mut clause) = (Cnf::default(), Vec::new());
        for &first in &sides[0] {
            self.mark(first, true);
            let needs_any = gate.is_empty() || gate.contains(&first);
            let fits = sides[1].iter().filter(|second| needs_any || gate.contains(second)).all(|&second| {
                self.solver.work += 25;
                let (solver, is_marked) = (&*self.solver, |lit: Lit| self.marks[lit.code() as usize]);
                let others = |id| {
                    solver
                        .clauses
                        .literals(id)
                        .iter()
                        .copied()
                        .filter(|&lit| lit.node() != variable && solver.value(lit) != FALSE)
                };
                if others(second).any(|lit| is_marked(!lit)) {
                    return true;
                }
                clause.clear();
                clause.extend(others(first).chain(others(second).filter(|&lit| !is_marked(lit))));
                resolvents.add(&clause);
                clause.len() <= MAX_RESOLVENT && resolvents.clause_count() <= most
            });
            self.mark(first, false);
            if !fits {
                return None;
            }
        }
        Some(resolvents)
    }
}
