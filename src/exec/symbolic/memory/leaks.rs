//! The blocks that are alive when a run ends, and that no pointer leads to.

use crate::base::fault::FaultKind;
use crate::c::{ExprId, Owner, Storage};
use crate::exec::symbolic::event::Gap;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::store::{Instance, Patch};
use crate::exec::symbolic::target::Home;
use crate::exec::symbolic::value::{Below, Contents, Value};
use crate::term::Term;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// With more pointers that only some runs have, the blocks behind them are not followed.
const MAX_OPEN_EDGES: usize = 500;

/// A pointer to a block. With no source it is in a variable.
#[derive(Clone, Copy)]
struct Edge {
    from: Option<u32>,
    to: u32,
    when: Term,
    /// It is not in a layer, where a later write may cover it.
    is_certain: bool,
}

impl Machine<'_> {
    pub fn leaks(&mut self, expr: ExprId) {
        let (mut alive, mut edges) = (BTreeMap::new(), Vec::new());
        for (_, instance) in self.state.store.stack.within(0..self.living().into()) {
            match instance {
                Instance::Variable(value, defined) => {
                    self.add_edges(None, &value, (defined, true), &mut edges)
                }
                Instance::Block(block) => self.add_contents(None, &block.contents, Term::TRUE, &mut edges),
            }
        }
        for (life, instance) in self.state.store.heap.within(0..self.memory.lives.len() as u64) {
            let (Instance::Block(block), own) = (instance, self.memory.lives[life as usize]) else {
                continue;
            };
            let (is_alive, life) = (self.terms.and(own.guard, block.life), life as u32);
            let is_on_heap = self.program[block.object].storage == Storage::Block(Owner::Heap);
            if is_alive != Term::FALSE {
                self.add_contents(is_on_heap.then_some(life), &block.contents, is_alive, &mut edges);
                alive.extend(is_on_heap.then_some((life, is_alive)));
                // An integer may stand for a pointer.
                edges.extend(own.address.map(|_| Edge {
                    from: None,
                    to: life,
                    when: Term::TRUE,
                    is_certain: false,
                }));
            }
        }
        edges.retain(|edge| alive.contains_key(&edge.to));
        let certain: Vec<Edge> = edges.iter().copied().filter(|edge| edge.is_certain).collect();
        let [surely, perhaps] =
            [(certain, Term::FALSE), (edges, Term::TRUE)].map(|(edges, doubt)| self.reached(edges, doubt));
        let (guard, mut leaks, mut doubts) = (self.guard(), Vec::new(), Vec::new());
        for (life, is_alive) in alive {
            let [may_leak, does_leak] = [&surely, &perhaps].map(|reached| {
                let is_lost = self.terms.not(reached.get(&life).copied().unwrap_or(Term::FALSE));
                self.terms.and(is_alive, is_lost)
            });
            doubts.extend((may_leak != does_leak).then_some(may_leak));
            if does_leak != Term::FALSE {
                leaks.push(does_leak);
                self.findings
                    .leaks
                    .push((self.memory.lives[life as usize].object, self.terms.and(guard, does_leak)));
            }
        }
        if self.options.leaks {
            let [leaks, doubts] = [leaks, doubts].map(|ways| self.terms.any(ways));
            self.check(expr, FaultKind::Leak, leaks);
            self.give_up_if(doubts, expr, Gap::Leak);
        }
    }

    fn add_edges(
        &mut self,
        from: Option<u32>,
        value: &Value,
        (is_there, is_certain): (Term, bool),
        edges: &mut Vec<Edge>,
    ) {
        let Value::Pointer(targets) = value else { return };
        for target in targets.iter() {
            if let Home::Heap(to) = target.home {
                edges.push(Edge { from, to, when: self.terms.and(is_there, target.when), is_certain });
            }
        }
    }

    fn add_contents(
        &mut self,
        from: Option<u32>,
        contents: &Contents,
        is_alive: Term,
        edges: &mut Vec<Edge>,
    ) {
        let (mut pending, mut seen) = (vec![(contents.clone(), true)], FxHashSet::default());
        while let Some((contents, is_certain)) = pending.pop() {
            for (_, cell) in contents
                .overlapping(0, u64::MAX)
                .into_iter()
                .filter(|(_, cell)| matches!(cell.value, Value::Pointer(_)))
            {
                let lacks_bits = self.lacks_bits(cell.defined);
                let is_whole = self.terms.not(lacks_bits);
                let is_there = self.terms.and(is_alive, is_whole);
                self.add_edges(from, &cell.value, (is_there, is_certain), edges);
            }
            if let Below::Layer(index) = contents.below
                && seen.insert(index)
            {
                let layer = &self.memory.layers[index as usize];
                let (Patch::Cells(source) | Patch::Copy { source, .. }) = &layer.patch;
                pending.extend([(source.clone(), false), (Contents::over(layer.below), false)]);
            }
        }
    }

    /// When each block can be reached. Where that is too much work it is `doubt`.
    fn reached(&mut self, mut edges: Vec<Edge>, doubt: Term) -> BTreeMap<u32, Term> {
        let (mut reached, mut pending) = (BTreeMap::new(), vec![None]);
        crate::base::sort::by_key(&mut edges, |edge| edge.from);
        while let Some(from) = pending.pop() {
            let own = edges[edges.partition_point(|edge| edge.from < from)..]
                .iter()
                .take_while(|edge| edge.from == from);
            for edge in own.filter(|edge| edge.when == Term::TRUE) {
                pending.extend(reached.insert(edge.to, Term::TRUE).is_none().then_some(Some(edge.to)));
            }
        }
        edges.retain(|edge| !reached.contains_key(&edge.to));
        let blocks: FxHashSet<u32> = edges.iter().map(|edge| edge.to).collect();
        if edges.len() > MAX_OPEN_EDGES {
            reached.extend(blocks.into_iter().map(|block| (block, doubt)));
            return reached;
        }
        // No way is longer than there are blocks.
        for _ in 0..blocks.len() {
            let mut next = BTreeMap::new();
            for edge in &edges {
                let source =
                    edge.from.map_or(Term::TRUE, |from| reached.get(&from).copied().unwrap_or(Term::FALSE));
                let (way, known) =
                    (self.terms.and(source, edge.when), next.entry(edge.to).or_insert(Term::FALSE));
                *known = self.terms.or(*known, way);
            }
            self.unrolling.steps += edges.len();
            if next.into_iter().filter(|&(block, now)| reached.insert(block, now) != Some(now)).count() == 0 {
                break;
            }
        }
        reached
    }
}
