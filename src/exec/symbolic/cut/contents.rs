//! What is still known of a block that a loop overwrites: which bytes are initialised, and as which types.

use crate::c::Number;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, number};
use crate::exec::symbolic::plan::Writes;
use crate::exec::symbolic::store::{Havoc, Initialised, Layer, Patch};
use crate::exec::symbolic::value::{Below, Cell, Contents, Value};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashSet;

/// All the bits that the [types of a cell](Cell::types) may have.
pub(super) fn alias_sets(terms: &Terms, types: Term) -> u16 {
    let constant = |term| terms.value(term).map(|word| word.low_u64() as u16);
    let (mut sets, mut pending, mut seen) = (0, vec![types], FxHashSet::default());
    while let Some(term) = pending.pop() {
        match terms.op(term) {
            _ if !seen.insert(term) => {}
            Op::Ite(_, a, b) | Op::Binary(Binary::Or, a, b) => pending.extend([a, b]),
            Op::Binary(Binary::And, _, mask) => sets |= constant(mask).unwrap_or(u16::MAX),
            _ => sets |= constant(term).unwrap_or(u16::MAX),
        }
    }
    sets
}

/// The one cell that a patch writes, and where.
pub(super) fn lone_cell(patch: &Patch) -> Option<(Offset, &Cell)> {
    let Patch::Copy { to, length, source, from: Offset::ZERO } = patch else { return None };
    source.cells.get(0).filter(|cell| length.constant() == Some(cell.bytes.into())).map(|cell| (*to, cell))
}

impl Machine<'_> {
    /// Sums up all that lies above `floor`, or with none all.
    pub(super) fn writes(&mut self, contents: &Contents, floor: Option<Below>) -> Writes {
        let (mut writes, mut pending, mut seen) =
            (Writes::default(), vec![(contents.clone(), floor)], FxHashSet::default());
        while let Some((contents, floor)) = pending.pop() {
            let mut cells: Vec<Cell> =
                contents.cells.within(0..u64::MAX).into_iter().map(|cell| cell.1).collect();
            match contents.below {
                below if Some(below) == floor => {}
                Below::Uninitialised => writes.has_uninitialised = true,
                Below::Layer(index) if seen.insert((index, floor.is_some())) => {
                    let Layer { patch, below, .. } = &self.memory.layers[index as usize];
                    pending.push((Contents::over(*below), floor));
                    match (patch, lone_cell(patch)) {
                        (_, Some((_, cell))) => cells.push(cell.clone()),
                        (Patch::Cells(own), _) => pending.push((own.clone(), Some(own.below))),
                        (Patch::Copy { source, .. }, _) => pending.push((source.clone(), None)),
                    }
                }
                Below::Havoc(index) => {
                    let Havoc { old, initialised, types, .. } = &self.memory.havocs[index as usize];
                    writes.types |= types;
                    writes.has_uninitialised |= *initialised == Initialised::None;
                    pending.push((old.clone(), floor));
                }
                _ => {}
            }
            self.unrolling.steps += cells.len() + 1;
            for cell in cells {
                writes = writes.with(Writes {
                    has_pointers: matches!(cell.value, Value::Pointer(_)),
                    has_uninitialised: cell.defined != Term::TRUE,
                    types: alias_sets(&self.terms, cell.types),
                    widest: cell.bytes,
                });
            }
        }
        writes
    }

    pub(super) fn any_of_the_types(&mut self, sets: u16) -> Term {
        if sets == 0 {
            return Term::FALSE;
        }
        let (any, sets) = (self.terms.variable(16), self.terms.number(16, sets.into()));
        self.terms.and(any, sets)
    }

    pub fn read_havoc(&mut self, index: u32, at: Offset, bytes: u32, ty: Number) -> Cell {
        let Havoc { source, old, initialised, types } = self.memory.havocs[index as usize].clone();
        let cell = self.read_source(source, at, bytes, ty);
        let defined = match initialised {
            Initialised::All => Term::TRUE,
            Initialised::None => self.terms.variable(1),
            Initialised::Grows(prefix) => {
                let old = self.read_cell(&old, at, bytes, ty);
                let was_missing = self.lacks_bits(old.defined);
                let ways = [
                    at.plus(bytes.into()).at_most(&mut self.terms, prefix),
                    self.terms.not(was_missing),
                    self.terms.variable(1),
                ];
                self.terms.any(ways)
            }
        };
        Cell { defined, types: self.any_of_the_types(types), ..cell }
    }

    /// The layers of some contents, oldest first, and what lies below them.
    pub(super) fn layers_of(&self, contents: &Contents) -> (Vec<(Term, Patch)>, Below) {
        let (mut layers, mut below) = (vec![(Term::TRUE, Patch::Cells(contents.clone()))], contents.below);
        while let Below::Layer(index) = below {
            let layer = &self.memory.layers[index as usize];
            layers.push((layer.when, layer.patch.clone()));
            below = layer.below;
        }
        layers.reverse();
        (layers, below)
    }

    /// A count of elements from the start that are all initialised, as the index of an offset like `like`. It grows
    /// with each write of the next element.
    pub(super) fn initialised_prefix(&mut self, contents: &Contents, like: Offset) -> Term {
        let bits = self.terms.width(like.index);
        let ([zero, one], (layers, below)) =
            ([0, 1].map(|value| number(&mut self.terms, bits, value)), self.layers_of(contents));
        let mut count = zero;
        if let Below::Havoc(index) = below
            && let Initialised::Grows(prefix) = self.memory.havocs[index as usize].initialised
            && (prefix.scale, prefix.greatest) == (like.scale, like.greatest)
        {
            count = prefix.index;
        }
        for (when, patch) in layers {
            let cells = match (&patch, lone_cell(&patch)) {
                (_, Some((at, cell))) => vec![(at, cell.clone())],
                (Patch::Cells(own), _) => own
                    .cells
                    .within(0..u64::MAX)
                    .into_iter()
                    .map(|(at, cell)| (Offset::at(at), cell))
                    .collect(),
                (Patch::Copy { source, .. }, _) if !self.writes(source, None).has_uninitialised => continue,
                _ => vec![(Offset::ZERO, Cell::uninitialised(1))],
            };
            for (at, cell) in cells {
                if cell.defined != Term::TRUE {
                    count = zero;
                } else if u64::from(cell.bytes) == like.scale {
                    let is_next = at.equals(&mut self.terms, Offset { index: count, ..like });
                    let (grows, more) = (self.terms.and(when, is_next), self.terms.add(count, one));
                    count = self.terms.ite(grows, more, count);
                }
            }
        }
        count
    }
}
