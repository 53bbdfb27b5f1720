//! Applies the rules until none fires, operands first, with no recursion.

use super::analysis::Analysis;
use super::normal;
use super::record::{Firings, Law, Record};
use super::rules::Rule;
use crate::base::limits::{Budget, Stop};
use crate::term::{Term, Terms};

/// Rules may fire this often for each term given, which keeps rewriting linear and ends any cycle.
const FIRINGS_PER_TERM: usize = 12;
const WORK_PER_STEP: u64 = 100;

pub struct Rewriter {
    pub arena: Analysis,
    pub firings: Firings,
    rewritten: Vec<Option<Term>>,
    firings_left: usize,
}

impl Rewriter {
    pub fn new(terms: Terms) -> Rewriter {
        let firings_left = 1000 + FIRINGS_PER_TERM * terms.len();
        Rewriter { arena: Analysis::new(terms), firings: Firings(None), rewritten: Vec::new(), firings_left }
    }

    /// The steps that a rewriter takes in `run`.
    pub fn record(
        terms: &Terms,
        run: impl FnOnce(&mut Rewriter) -> Result<Term, Stop>,
    ) -> Result<Record, Stop> {
        let mut rewriter = Rewriter { firings: Firings(Some(Vec::new())), ..Rewriter::new(terms.clone()) };
        let result = run(&mut rewriter)?;
        Ok(Record { terms: rewriter.arena.terms, firings: rewriter.firings.0.unwrap_or_default(), result })
    }

    /// Applies the rules, merges the terms that have one normal form, and applies the rules again.
    pub fn normalise(&mut self, roots: &[Term], budget: &Budget) -> Result<Vec<Term>, Stop> {
        let roots = self.rewrite_all(roots, budget)?;
        let roots = normal::merge(&mut self.arena, &roots, &mut self.firings, budget)?;
        self.rewrite_all(&roots, budget)
    }

    fn rewrite_all(&mut self, roots: &[Term], budget: &Budget) -> Result<Vec<Term>, Stop> {
        roots.iter().map(|&root| self.rewrite(root, budget)).collect()
    }

    fn rewrite(&mut self, root: Term, budget: &Budget) -> Result<Term, Stop> {
        // Each entry is a term, and the term that it was found equal to.
        let mut pending: Vec<(Term, Option<Term>)> = vec![(root, None)];
        while let Some((term, equal)) = pending.pop() {
            self.rewritten.resize(self.arena.len(), None);
            let done = |term: Term| self.rewritten[term.index()];
            let (op, width) = (self.arena.op(term), self.arena.width(term));
            if done(term).is_some() {
                continue;
            } else if let Some(equal) = equal {
                self.rewritten[term.index()] = done(equal);
            } else if op.operands().any(|operand| done(operand).is_none()) {
                pending.push((term, None));
                pending.extend(op.operands().rev().map(|operand| (operand, None)));
            } else {
                budget.spend(WORK_PER_STEP + u64::from(width / 4))?;
                let new_op = op.map(|operand| done(operand).unwrap_or(operand));
                let next = if new_op == op { self.fire(term) } else { self.arena.build(new_op, width) };
                if next == term {
                    self.rewritten[term.index()] = Some(term);
                } else {
                    pending.extend([(term, Some(next)), (next, None)]);
                }
            }
        }
        Ok(self.rewritten[root.index()].expect("the root was rewritten last"))
    }

    /// The result of the first rule that fires on the term, or else the term.
    fn fire(&mut self, before: Term) -> Term {
        if self.firings_left == 0 || self.arena.op(before).operands().next().is_none() {
            return before;
        }
        let Some((rule, after)) = Rule::first_to_fire(&mut self.arena, before) else { return before };
        self.firings_left -= 1;
        self.firings.note(before, after, || Law::Rule(rule));
        after
    }
}
