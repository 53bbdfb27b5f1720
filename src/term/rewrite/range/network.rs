//! Propagates ranges up and down a goal that is required to be true.

use super::{Range, backward, forward};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// Narrowing can creep by one value a sweep, so sweeps are counted.
const MAX_SWEEPS: usize = 6;

struct Node {
    /// Operands are positions in the network, not in the arena.
    op: Op,
    /// For a sum, difference or product, the positions of its unsigned and signed overflow tests.
    overflow: [Option<usize>; 2],
    /// The nodes to look at again when this one's range changes.
    watchers: Vec<usize>,
}

pub struct Network {
    nodes: Vec<Node>,
    /// Each variable with its position.
    pub variables: Vec<(Term, usize)>,
    goal: usize,
    stale: Vec<bool>,
    /// The nodes revised so far, as a measure of work.
    pub revisions: u64,
}

impl Network {
    /// The network and its first ranges. Terms over 64 bits, and results of them, are left unconstrained.
    pub fn new(terms: &mut Terms, goal: Term) -> (Network, Vec<Range>) {
        let mut roots = vec![goal];
        let mut tests: FxHashMap<Term, [Option<Term>; 2]> = FxHashMap::default();
        for test in terms.cone(&[goal]) {
            let (kind, signed, a, b) = match terms.op(test) {
                Op::Binary(Binary::SaddOverflows, a, b) => (Binary::Add, true, a, b),
                Op::Binary(Binary::SsubOverflows, a, b) => (Binary::Sub, true, a, b),
                Op::Binary(Binary::SmulOverflows, a, b) => (Binary::Mul, true, a, b),
                Op::Binary(Binary::UmulOverflows, a, b) => (Binary::Mul, false, a, b),
                _ => continue,
            };
            let operation = terms.binary(kind, a, b);
            if terms.op(operation) == Op::Binary(kind, a, b) {
                tests.entry(operation).or_default()[usize::from(signed)] = Some(test);
                roots.push(operation);
            }
        }
        let cone: Vec<Term> =
            terms.cone(&roots).into_iter().filter(|&term| terms.width(term) <= 64).collect();
        let position = |term: Term| cone.binary_search(&term).expect("the cone holds its operands");
        let mut network = Network {
            nodes: Vec::new(),
            variables: Vec::new(),
            goal: position(goal),
            stale: vec![true; cone.len()],
            revisions: 0,
        };
        let mut ranges = Vec::with_capacity(cone.len());
        for (at, &term) in cone.iter().enumerate() {
            let (op, width) = (terms.op(term), terms.width(term));
            let is_narrow = op.operands().all(|operand| terms.width(operand) <= 64);
            if matches!(op, Op::Variable(_)) {
                network.variables.push((term, at));
            }
            let op = if is_narrow { op.map(|operand| Term::at(position(operand))) } else { Op::Variable(0) };
            let overflow = tests.get(&term).map_or([None; 2], |tests| tests.map(|test| test.map(position)));
            network.nodes.push(Node { op, overflow, watchers: vec![at] });
            ranges.push(
                terms.value(term).map_or(Range::full(width), |word| Range::exactly(width, word.low_u64())),
            );
        }
        for at in 0..cone.len() {
            let Node { op, overflow, .. } = network.nodes[at];
            for watched in op.operands().map(Term::index).chain(overflow.into_iter().flatten()) {
                network.nodes[watched].watchers.push(at);
            }
        }
        (network, ranges)
    }

    /// Requires the goal. `None` means that nothing satisfies it.
    pub fn start(&mut self, ranges: &mut [Range]) -> Option<()> {
        self.restrict(ranges, self.goal, Range::exactly(1, 1))
    }

    /// Narrows one range, and follows the consequences. `None` means that no solution is left.
    pub fn restrict(&mut self, ranges: &mut [Range], at: usize, range: Range) -> Option<()> {
        let outcome = self.narrow(ranges, at, range).and_then(|()| self.settle(ranges));
        self.stale.fill(false);
        outcome
    }

    fn settle(&mut self, ranges: &mut [Range]) -> Option<()> {
        let count = self.nodes.len();
        for sweep in 0..2 * MAX_SWEEPS {
            let before = self.revisions;
            for step in 0..count {
                let at = if sweep % 2 == 0 { step } else { count - 1 - step };
                if self.stale[at] {
                    self.revise(ranges, at)?;
                }
            }
            if self.revisions == before {
                break;
            }
        }
        Some(())
    }

    #[inline]
    fn narrow(&mut self, ranges: &mut [Range], at: usize, range: Range) -> Option<()> {
        let narrowed = ranges[at].meet(range)?;
        if narrowed != ranges[at] {
            ranges[at] = narrowed;
            self.nodes[at].watchers.iter().for_each(|&watcher| self.stale[watcher] = true);
        }
        Some(())
    }

    fn revise(&mut self, ranges: &mut [Range], at: usize) -> Option<()> {
        let Node { op, overflow, .. } = self.nodes[at];
        self.revisions += 1;
        let exact_in = overflow.map(|test| test.is_some_and(|test| ranges[test].value() == Some(0)));
        let mut result = forward::result(op, ranges[at].width, |operand| ranges[operand.index()]);
        if let Op::Binary(kind, a, b) = op {
            for signed in [false, true].into_iter().filter(|&signed| exact_in[usize::from(signed)]) {
                let (left, right) = (ranges[a.index()], ranges[b.index()]);
                let exact = match kind {
                    Binary::Mul if signed && a == b => forward::exact_square(left),
                    _ => forward::exact(kind, left.bounds(signed), right.bounds(signed)),
                };
                result = result.within(signed, exact);
            }
        }
        self.narrow(ranges, at, result)?;
        self.stale[at] = false;
        for (position, operand) in op.operands().enumerate() {
            if ranges[operand.index()].value().is_none() {
                let range =
                    backward::operand(op, position, ranges[at], exact_in, |operand| ranges[operand.index()]);
                self.narrow(ranges, operand.index(), range)?;
            }
        }
        Some(())
    }
}
