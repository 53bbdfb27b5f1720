//! The conditions that lead to a point, as a tree. Two paths are joined by looking only at where they part,
//! so `if (c) ... else ...` selects by `c` alone and leaves the path as it was.

use crate::term::{Op, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Path(u32);

impl Path {
    /// No run comes here.
    pub const DEAD: Path = Path(0);
}

struct Step {
    parent: Path,
    depth: u32,
    condition: Term,
    /// The conjunction from the start, once it has been asked for.
    guard: Option<Term>,
    /// The last time at which all of its runs that had not ended were together, and about to part.
    whole_at: u64,
}

pub(super) struct Paths {
    steps: Vec<Step>,
    clock: u64,
}

impl Step {
    fn root(truth: Term) -> Step {
        Step { parent: Path::DEAD, depth: 0, condition: truth, guard: Some(truth), whole_at: 0 }
    }
}

impl Default for Paths {
    fn default() -> Paths {
        Paths { steps: vec![Step::root(Term::FALSE)], clock: 0 }
    }
}

fn opposite(terms: &Terms, a: Term, b: Term) -> bool {
    terms.op(a) == Op::Not(b) || terms.op(b) == Op::Not(a)
}

impl Paths {
    fn step(&self, path: Path) -> &Step {
        &self.steps[path.0 as usize]
    }

    fn push(&mut self, step: Step) -> Path {
        self.steps.push(step);
        Path(self.steps.len() as u32 - 1)
    }

    /// A path with no condition, which is never joined with those of another root.
    pub fn root(&mut self) -> Path {
        self.push(Step::root(Term::TRUE))
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// The paths from the one with this number on, each with its last condition.
    pub fn conditions_from(&self, first: usize) -> impl Iterator<Item = (Path, Term)> {
        (first..self.len()).map(|at| (Path(at as u32), self.steps[at].condition))
    }

    pub fn depth(&self, path: Path) -> usize {
        self.step(path).depth as usize
    }

    /// The path, then each that it extends.
    pub fn way_back(&self, path: Path) -> impl Iterator<Item = Path> {
        std::iter::successors(Some(path), |&path| {
            Some(self.step(path).parent).filter(|_| self.depth(path) > 0)
        })
    }

    pub fn known_guard(&self, path: Path) -> Option<Term> {
        self.step(path).guard
    }

    /// A time that is later than all before.
    pub fn tick(&mut self) -> u64 {
        self.clock += 1;
        self.clock
    }

    pub fn note_whole(&mut self, path: Path) {
        self.steps[path.0 as usize].whole_at = self.tick();
    }

    pub fn extend(&mut self, terms: &Terms, path: Path, condition: Term) -> Path {
        let last = self.step(path);
        if path == Path::DEAD || condition == Term::FALSE || opposite(terms, condition, last.condition) {
            return Path::DEAD;
        }
        if condition == Term::TRUE || condition == last.condition {
            return path;
        }
        self.push(Step { parent: path, depth: last.depth + 1, condition, guard: None, whole_at: 0 })
    }

    pub fn guard(&mut self, terms: &mut Terms, mut path: Path) -> Term {
        let mut unknown = Vec::new();
        let mut guard = loop {
            match self.step(path).guard {
                Some(guard) => break guard,
                None => unknown.push(path),
            }
            path = self.step(path).parent;
        };
        for path in unknown.into_iter().rev() {
            guard = terms.and(guard, self.step(path).condition);
            self.steps[path.0 as usize].guard = Some(guard);
        }
        guard
    }

    /// The union of two paths that no run shares, and a condition that is true on `a` and false on `b`.
    ///
    /// If no runs have begun to wait elsewhere since the two parted, every run of the path that they parted from is
    /// here or has ended, and that path is their union.
    pub fn join(
        &mut self,
        terms: &mut Terms,
        mut a: Path,
        mut b: Path,
        newest_waiting: Option<u64>,
    ) -> (Path, Term) {
        if a == Path::DEAD || b == Path::DEAD {
            return if a == Path::DEAD { (b, Term::FALSE) } else { (a, Term::TRUE) };
        }
        let (mut only_a, mut only_b) = (Vec::new(), Vec::new());
        while a != b {
            let (path, only) = if self.step(a).depth >= self.step(b).depth {
                (&mut a, &mut only_a)
            } else {
                (&mut b, &mut only_b)
            };
            only.push(self.step(*path).condition);
            *path = self.step(*path).parent;
        }
        let mut all = |conditions: &[Term]| terms.all(conditions.iter().rev().copied());
        let (either, selector) = match (only_a.split_last(), only_b.split_last()) {
            (Some((&to_a, rest_a)), Some((&to_b, rest_b))) => {
                let (rest_a, rest_b) = (all(rest_a), all(rest_b));
                if opposite(terms, to_a, to_b) {
                    // Written as "did not leave on either side", it is the plain negation of the path that left.
                    let left = [(to_a, rest_a), (to_b, rest_b)].map(|(side, rest)| {
                        let leaves = terms.not(rest);
                        terms.and(side, leaves)
                    });
                    let left = terms.any(left);
                    (terms.not(left), to_a)
                } else {
                    let (on_a, on_b) = (terms.and(to_a, rest_a), terms.and(to_b, rest_b));
                    (terms.or(on_a, on_b), if only_a.len() <= only_b.len() { on_a } else { terms.not(on_b) })
                }
            }
            // One path holds the other, which therefore has no run.
            _ => (Term::TRUE, Terms::truth(only_a.is_empty())),
        };
        let is_whole = newest_waiting.is_none_or(|since| since < self.step(a).whole_at);
        (if is_whole { a } else { self.extend(terms, a, either) }, selector)
    }
}
