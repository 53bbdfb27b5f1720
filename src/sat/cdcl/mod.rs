//! A conflict-driven SAT solver that can be paused, resumed and confined to part of a circuit.
//!
//! Varisat can do none of these, and sweeping and the schedule need all three. The design follows
//! MiniSat (Eén and Sörensson) and CaDiCaL (Biere and others). Every clause that it adds or learns
//! follows from earlier ones by unit propagation, which is what its proof records.

mod analyse;
mod clauses;
mod definition;
mod eliminate;
mod history;
mod incremental;
mod order;
mod propagate;
mod reduce;
mod restart;
mod scratch;
mod share;
mod shrink;
mod simplify;
mod vivify;

use super::proof::Lemmas;
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use clauses::{ClauseId, Clauses, Status, Watch};
use history::{Elimination, Simplification};
use order::Order;
use restart::Restarts;
pub use restart::Style;

const CLAUSE_WORK: u64 = 80;
const WORK_BETWEEN_CHECKS: u64 = 2_000_000;

const UNASSIGNED: i8 = 0;
const TRUE: i8 = 1;
const FALSE: i8 = -1;

/// Why and when a variable was assigned.
#[derive(Clone, Copy, Default)]
struct Origin {
    level: u32,
    /// On the trail.
    position: u32,
    reason: ClauseId,
}

#[derive(Default)]
pub struct Cdcl {
    clauses: Clauses,
    /// By literal: the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    /// For each long clause, where a literal to watch was last found.
    search_starts: rustc_hash::FxHashMap<ClauseId, usize>,
    /// By literal.
    values: Vec<i8>,
    origins: Vec<Origin>,
    trail: Vec<Lit>,
    /// Where on the trail each decision level starts.
    levels: Vec<usize>,
    propagated: usize,
    assumptions: Vec<Lit>,
    contradictory: bool,

    order: Order,
    /// The last value of each variable.
    saved_phases: Vec<bool>,
    /// Its value on the longest trail without a conflict, which stable mode steers back to.
    target_phases: Vec<bool>,
    target_length: usize,
    /// A variable is decided and propagated only if its stamp equals `focus`.
    focus_stamps: Vec<u32>,
    focus: u32,

    analysis: scratch::Scratch,
    restarts: Restarts,
    /// Only of a final formula.
    simplification: Option<Simplification>,
    elimination: Elimination,
    /// For other solvers, if there are any.
    exports: Option<Cnf>,
    conflicts: u64,
    reductions: u64,
    last_reduction: u64,
    work: u64,
    pub lemmas: Option<Lemmas>,
}

impl Cdcl {
    /// A solver that records each clause that it adds, learns or deletes.
    pub fn with_proof(lemmas: Lemmas) -> Cdcl {
        Cdcl { lemmas: Some(lemmas), ..Cdcl::default() }
    }

    /// A solver that will get one formula, and no assumption or further clause. So it may simplify.
    pub fn for_one_formula(style: Style) -> Cdcl {
        Cdcl {
            simplification: Some(Simplification::default()),
            restarts: Restarts::in_style(style),
            ..Cdcl::default()
        }
    }

    /// Makes room for the variables below `count`.
    pub fn reserve(&mut self, count: usize) {
        self.watches.resize_with(2 * count, Vec::new);
        self.values.resize(2 * count, UNASSIGNED);
        self.origins.resize(count, Origin::default());
        self.saved_phases.resize(count, false);
        self.target_phases.resize(count, false);
        self.focus_stamps.resize(count, 0);
        self.analysis.reserve(count);
        self.order.reserve(count);
    }

    /// The work done so far, in the engine's units.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Adds a clause over variables that there is room for.
    pub fn add_reserved(&mut self, clause: &[Lit]) {
        self.add_with(clause, Status::default());
    }

    fn add_with(&mut self, clause: &[Lit], status: Status) {
        self.backtrack(0);
        self.work += CLAUSE_WORK;
        let mut kept = std::mem::take(&mut self.analysis.learnt);
        kept.clear();
        kept.extend(clause.iter().filter(|&&lit| self.value(lit) != FALSE));
        kept.sort_unstable();
        kept.dedup();
        let tautology = kept.windows(2).any(|pair| pair[0] == !pair[1]);
        if !tautology && kept.iter().all(|&lit| self.value(lit) != TRUE) {
            self.add_at_root(&kept, status);
        }
        self.analysis.learnt = kept;
    }

    /// Confines the search to these variables, the likeliest to matter first.
    ///
    /// The verdicts stay right if they are the nodes of a cone and every clause is true of the
    /// circuit: any consistent values of a cone extend to the gates outside it.
    pub fn focus_on(&mut self, variables: &[usize]) {
        self.backtrack(0);
        self.focus += 1;
        for &variable in variables {
            self.focus_stamps[variable] = self.focus;
        }
        self.order.reset(variables.iter().copied());
        self.work += 8 * variables.len() as u64;
    }

    /// Sets the literals that the following searches take as true.
    pub fn assume(&mut self, assumptions: &[Lit]) {
        self.backtrack(0);
        self.assumptions.clear();
        self.assumptions.extend(assumptions);
    }

    /// Searches on for about this much work, unless the deadline comes first, and charges it to the
    /// budget. A model stays on the trail, for [`Cdcl::model_value`].
    pub fn search_within(&mut self, work: u64, budget: &Budget) -> Result<Verdict<()>, Stop> {
        let limit = self.work.saturating_add(work);
        loop {
            let before = self.work;
            let verdict = self.search(limit.min(before + WORK_BETWEEN_CHECKS));
            let is_late = budget.spend(self.work - before) == Err(Stop::Timeout);
            if verdict != Verdict::OUT_OF_WORK || self.work >= limit {
                return Ok(verdict);
            } else if is_late {
                return Err(Stop::Timeout);
            }
        }
    }

    fn search(&mut self, limit: u64) -> Verdict<()> {
        while !self.contradictory {
            if let Some(conflict) = self.propagate() {
                self.resolve(conflict);
            } else if self.work >= limit {
                return Verdict::OUT_OF_WORK;
            } else if self.reduction_is_due() {
                self.reduce();
            } else if self.restarts.is_due(self.work) {
                self.restart();
            } else if let Some(&assumption) = self.assumptions.get(self.levels.len()) {
                match self.value(assumption) {
                    FALSE => return Verdict::PROVED,
                    TRUE => self.levels.push(self.trail.len()),
                    _ => self.decide(assumption),
                }
            } else if let Some(decision) = self.next_decision() {
                self.decide(decision);
            } else {
                return Verdict::Witness(());
            }
        }
        Verdict::PROVED
    }

    /// Whether a decision on its variable would make the literal true.
    pub fn phase(&self, lit: Lit) -> bool {
        self.saved_phases[lit.node()] != lit.is_negated()
    }

    pub fn prefer(&mut self, lit: Lit) {
        (self.saved_phases[lit.node()], self.target_phases[lit.node()]) =
            (!lit.is_negated(), !lit.is_negated());
    }

    /// A variable's value in the model just found.
    pub fn model_value(&self, variable: usize) -> bool {
        self.value(Lit::of(variable)) == TRUE
    }

    fn value(&self, lit: Lit) -> i8 {
        self.values[lit.code() as usize]
    }

    /// Adds a clause of unassigned literals, with no decision on the trail.
    fn add_at_root(&mut self, clause: &[Lit], status: Status) {
        self.record(clause);
        match *clause {
            [] => self.contradictory = true,
            [unit] => {
                self.assign(unit, ClauseId::NONE);
                self.contradictory |= self.propagate().is_some();
            }
            _ => _ = self.attach(clause, status),
        }
    }

    fn record(&mut self, clause: &[Lit]) {
        if let Some(lemmas) = &mut self.lemmas {
            lemmas.add(clause);
        }
    }

    fn next_decision(&mut self) -> Option<Lit> {
        let variable = self.next_variable()?;
        let phases = if self.restarts.is_stable() { &self.target_phases } else { &self.saved_phases };
        Some(Lit::of(variable).negate_if(!phases[variable]))
    }

    /// The most active unassigned variable.
    fn next_variable(&mut self) -> Option<usize> {
        loop {
            let variable = self.order.peek()?;
            if self.value(Lit::of(variable)) == UNASSIGNED && !self.elimination.has_removed(variable) {
                return Some(variable);
            }
            self.order.pop();
            self.work += 30;
        }
    }

    /// Restarts with trail reuse (van der Tak, Ramos and Heule): decisions that outrank the next one would be
    /// made again at once, so they are kept.
    fn restart(&mut self) {
        let mut level = self.assumptions.len().min(self.levels.len());
        if let Some(next) = self.next_variable() {
            let is_kept = |&&start: &&usize| self.order.is_ahead(self.trail[start].node(), next);
            level += self.levels[level..].iter().take_while(is_kept).count();
        }
        self.backtrack(level);
        if self.restarts.restarted(self.work) {
            self.target_length = 0;
            self.target_phases.clone_from(&self.saved_phases);
        }
    }
}
