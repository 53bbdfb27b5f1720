//! Applies the rules until none fires, operands first, with no recursion.

use super::linear::Affine;
use super::range::{self, Range};
use super::rules;
use crate::base::limits::{Budget, Stop};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Rules may fire this often for each term given, which keeps rewriting linear and ends any cycle.
const FIRINGS_PER_TERM: usize = 12;
/// Each network takes half a kilobyte, so only the first terms of an arena get one.
const MOST_NETWORKS: usize = 50_000;
const WORK_PER_STEP: u64 = 100;

/// An arena that knows its terms' ranges and rewritten forms.
pub struct Rewriter {
    pub terms: Terms,
    ranges: Vec<Option<Range>>,
    networks: Vec<Option<Rc<Affine>>>,
    first_with_network: FxHashMap<Rc<Affine>, Term>,
    rewritten: Vec<Option<Term>>,
    firings_left: usize,
}

impl std::ops::Deref for Rewriter {
    type Target = Terms;

    fn deref(&self) -> &Terms {
        &self.terms
    }
}

impl std::ops::DerefMut for Rewriter {
    fn deref_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }
}

impl Rewriter {
    pub fn new(terms: Terms) -> Rewriter {
        let firings_left = 1000 + FIRINGS_PER_TERM * terms.len();
        Rewriter {
            terms,
            ranges: Vec::new(),
            networks: Vec::new(),
            first_with_network: FxHashMap::default(),
            rewritten: Vec::new(),
            firings_left,
        }
    }

    /// What is known of a term under all inputs, if it has at most 64 bits.
    pub fn range(&mut self, term: Term) -> Option<Range> {
        while self.ranges.len() <= term.index() {
            let next = range::of_term(&self.terms, Term::at(self.ranges.len()), |operand| {
                self.ranges[operand.index()]
            });
            self.ranges.push(next);
        }
        self.ranges[term.index()]
    }

    /// The term as an affine map of another, if it is one.
    pub fn network(&mut self, term: Term) -> Option<Rc<Affine>> {
        self.range(term)?;
        while self.networks.len() <= term.index().min(MOST_NETWORKS) {
            let (next, terms) = (Term::at(self.networks.len()), &self.terms);
            let is_narrow = terms.op(next).operands().chain([next]).all(|part| terms.width(part) <= 64);
            let range = |operand: Term| self.ranges[operand.index()];
            let affine = |operand: Term| {
                self.networks[operand.index()]
                    .as_deref()
                    .cloned()
                    .unwrap_or_else(|| Affine::identity(terms, operand))
            };
            self.networks.push(
                is_narrow.then(|| Affine::of_operation(terms, next, range, affine)).flatten().map(Rc::new),
            );
        }
        self.networks.get(term.index())?.clone()
    }

    /// The first term asked about that has this term's affine map.
    pub fn first_with_network_of(&mut self, term: Term) -> Option<Term> {
        let network = self.network(term)?;
        if *network == Affine::identity(&self.terms, network.source) {
            return Some(network.source);
        }
        Some(*self.first_with_network.entry(network).or_insert(term))
    }

    pub fn is_never_negative(&mut self, term: Term) -> bool {
        matches!(self.op(term), crate::term::Op::ZeroExtend(_))
            || self.value(term).is_some_and(|word| !word.is_negative())
            || self.range(term).is_some_and(|range| range.min >= 0)
    }

    /// Whether no bit can be set in both.
    pub fn are_disjoint(&mut self, a: Term, b: Term) -> bool {
        self.range(a).zip(self.range(b)).is_some_and(|(a, b)| a.is_disjoint(b))
    }

    pub fn rewrite(&mut self, root: Term, budget: &Budget) -> Result<Term, Stop> {
        // Each entry is a term, and the term that it was found equal to.
        let mut pending: Vec<(Term, Option<Term>)> = vec![(root, None)];
        while let Some((term, equal)) = pending.pop() {
            self.rewritten.resize(self.terms.len(), None);
            let done = |term: Term| self.rewritten[term.index()];
            let (op, width) = (self.op(term), self.width(term));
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
                let next = if new_op == op { self.fire(term) } else { self.build(new_op, width) };
                if next == term {
                    self.rewritten[term.index()] = Some(term);
                } else {
                    pending.extend([(term, Some(next)), (next, None)]);
                }
            }
        }
        Ok(self.rewritten[root.index()].expect("the root was rewritten last"))
    }

    fn fire(&mut self, term: Term) -> Term {
        if self.firings_left == 0 || self.op(term).operands().next().is_none() {
            return term;
        }
        let result = rules::all().find_map(|rule| (rule.apply)(self, term));
        self.firings_left -= usize::from(result.is_some());
        result.unwrap_or(term)
    }
}
