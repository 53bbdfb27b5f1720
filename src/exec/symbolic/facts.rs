//! What is known on the way to a point: the conditions of its path, and the events that its runs have passed.
//!
//! After `if (!p) exit(1);` this rules out the null target of `p`, so that a walk along a list of such pointers has a
//! constant condition.

use super::path::{Path, Paths};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// How far into a condition it looks.
const DEPTH: u32 = 3;

#[derive(Default)]
pub(super) struct Facts {
    /// Each condition that no run on a path still meets, until it is indexed.
    passed: Vec<(Path, Term)>,
    /// How many paths have been indexed.
    indexed: usize,
    /// The paths from which on a term has a known truth, newest last.
    known: FxHashMap<Term, Vec<(Path, bool)>>,
    /// The path that was last asked about and all that it extends, by their depths.
    way: Vec<Path>,
}

impl Facts {
    pub fn rule_out(&mut self, path: Path, condition: Term) {
        self.passed.push((path, condition));
    }

    /// The truth that the term has for all runs on the path, if that is plain.
    pub fn truth(&mut self, terms: &Terms, paths: &Paths, path: Path, term: Term) -> Option<bool> {
        for (path, condition) in paths.conditions_from(std::mem::replace(&mut self.indexed, paths.len())) {
            self.learn(terms, paths, path, (condition, true), DEPTH);
        }
        for (path, condition) in std::mem::take(&mut self.passed) {
            self.learn(terms, paths, path, (condition, false), DEPTH);
        }
        self.way.resize(paths.depth(path) + 1, Path::DEAD);
        for step in paths.way_back(path) {
            if std::mem::replace(&mut self.way[paths.depth(step)], step) == step {
                break;
            }
        }
        self.look_up(terms, paths, term, DEPTH)
    }

    fn learn(&mut self, terms: &Terms, paths: &Paths, path: Path, (term, truth): (Term, bool), depth: u32) {
        let is_guard = |term| paths.known_guard(path) == Some(term);
        let parts = match (terms.op(term), truth) {
            (Op::Not(inner), _) => return self.learn(terms, paths, path, (inner, !truth), depth),
            (Op::Binary(Binary::And, a, b), true) | (Op::Binary(Binary::Or, a, b), false) => vec![a, b],
            (Op::Binary(Binary::And, a, b), false) if is_guard(a) || is_guard(b) => {
                vec![if is_guard(a) { b } else { a }]
            }
            _ => Vec::new(),
        };
        self.known.entry(term).or_default().push((path, truth));
        parts
            .into_iter()
            .filter(|_| depth > 0)
            .for_each(|part| self.learn(terms, paths, path, (part, truth), depth - 1));
    }

    fn look_up(&self, terms: &Terms, paths: &Paths, term: Term, depth: u32) -> Option<bool> {
        let mut known = self.known.get(&term).into_iter().flatten();
        if let Some(&(_, truth)) = known.find(|&&(path, _)| self.way.get(paths.depth(path)) == Some(&path)) {
            return Some(truth);
        }
        match terms.op(term) {
            Op::Not(inner) => self.look_up(terms, paths, inner, depth).map(|truth| !truth),
            Op::Binary(kind @ (Binary::And | Binary::Or), a, b) if depth > 0 => {
                let (truths, decisive) =
                    ([a, b].map(|part| self.look_up(terms, paths, part, depth - 1)), kind == Binary::Or);
                if truths.contains(&Some(decisive)) { Some(decisive) } else { truths[0].and(truths[1]) }
            }
            _ => None,
        }
    }
}
