//! Grows a shape until it covers the difference between two states.

use super::contents::alias_sets;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::memory::plain;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::plan::{Aim, Change, Row, Shape, Spot, Values};
use crate::exec::symbolic::store::{Block, Instance, Store};
use crate::exec::symbolic::target::{Home, Key, Target};
use crate::exec::symbolic::value::{Cell, Value};
use crate::term::Term;
use num_integer::gcd;

/// A block in which more scalars change is overwritten as a whole.
const MAX_SCALARS_OF_A_BLOCK: usize = 8;
const MAX_AIMS: usize = 4;

impl Machine<'_> {
    /// What a state has at a spot.
    pub(super) fn scalar(&mut self, store: &Store, spot: Spot) -> Cell {
        match (spot, store.block(spot.key())) {
            (Spot::Cell { offset, bytes, .. }, Some(block)) => {
                self.read_cell(&block.contents, Offset::at(offset), bytes, plain(bytes))
            }
            (Spot::Variable(position), _) => match store.stack.get(position.into()) {
                Some(Instance::Variable(value, defined)) => {
                    Cell { defined: *defined, ..Cell::of(value.clone(), 0) }
                }
                _ => Cell::uninitialised(0),
            },
            (Spot::Cell { bytes, .. }, None) => Cell::uninitialised(bytes),
        }
    }

    /// `head` is the earlier state, with so many objects on its stack.
    pub(super) fn widen_shape(&mut self, shape: &mut Shape, head: &Store, living: u32) {
        let now = self.state.store.clone();
        let stack = head.stack.differing(&now.stack, living.into()).into_iter().rev();
        let heap = head.heap.differing(&now.heap, u64::MAX).into_iter().rev();
        let stack = stack.map(|(position, sides)| (Key::Stack(position as u32), sides));
        for (key, sides) in stack.chain(heap.map(|(life, sides)| (Key::Heap(life as u32), sides))) {
            let is_covered = match (key, sides) {
                (Key::Stack(position), [Some(Instance::Variable(..)), Some(Instance::Variable(..))]) => {
                    self.widen_scalar(shape, Spot::Variable(position), [head, &now], living)
                }
                (_, [Some(Instance::Block(old)), Some(Instance::Block(new))]) => {
                    (old.life, old.size) == (new.life, new.size)
                        && self.widen_block(shape, key, [(head, &old), (&now, &new)], living)
                }
                // A block of this round. No later one can name it but through a pointer that is lost, so it matters
                // only if it has leaked.
                (Key::Heap(_), [None, Some(Instance::Block(new))]) => {
                    !self.options.leaks || new.life == Term::FALSE
                }
                _ => false,
            };
            if !is_covered {
                return self.give_up_cutting();
            }
        }
    }

    /// The state on entry may have changed since the shape was found.
    pub(super) fn cover_entry(&mut self, shape: &mut Shape) {
        let (store, living) = (self.state.store.clone(), self.living());
        let is_alive =
            |key| store.block(key).is_some() && !matches!(key, Key::Stack(position) if position >= living);
        shape.blocks.retain(|&(key, _)| is_alive(key));
        shape.scalars.retain(|&(spot, _)| matches!(spot, Spot::Variable(_)) || is_alive(spot.key()));
        for (spot, change) in &mut shape.scalars {
            let cell = self.scalar(&store, *spot);
            if let Values::Pointers(aims) = &mut change.values {
                aims.retain(|aim| aim.key.is_none_or(is_alive));
            }
            if !self.allow(change, *spot, [&cell, &cell], (&store, living)) {
                self.cuts.has_failed = true;
            }
        }
    }

    fn widen_block(
        &mut self,
        shape: &mut Shape,
        key: Key,
        sides: [(&Store, &Block); 2],
        living: u32,
    ) -> bool {
        let [old, new] = sides.map(|(_, block)| &block.contents);
        if old.below == new.below && shape.blocks.iter().all(|known| known.0 != key) {
            let mut wider = shape.clone();
            let differing = old.cells.differing(&new.cells, u64::MAX);
            let is_covered = differing.len() <= MAX_SCALARS_OF_A_BLOCK
                && differing.into_iter().rev().all(|(offset, cells)| {
                    let bytes =
                        cells.iter().flatten().map(|cell| cell.bytes).max().expect("one side has a cell");
                    let spot = Spot::Cell { key, offset, bytes };
                    self.widen_scalar(&mut wider, spot, sides.map(|(store, _)| store), living)
                });
            if is_covered && are_few_and_apart(&wider, key) {
                *shape = wider;
                return true;
            }
        }
        let mut writes = self.writes(new, Some(old.below));
        // The cells that were there before are among these. The next pass sees only what a round writes.
        writes.has_uninitialised &= shape.blocks.iter().any(|known| known.0 == key);
        shape.overwrite(key, writes);
        !writes.has_pointers
    }

    fn widen_scalar(&mut self, shape: &mut Shape, spot: Spot, stores: [&Store; 2], living: u32) -> bool {
        let [old, new] = stores.map(|store| self.scalar(store, spot));
        let change = shape.change(spot);
        change.defined |= old.defined != new.defined;
        if old.types != new.types {
            change.types.get_or_insert(0);
        }
        if old.value != new.value && change.values == Values::Same {
            change.values = match (&old.value, &new.value) {
                (Value::Pointer(_), _) | (_, Value::Pointer(_)) => Values::Pointers(Vec::new()),
                _ => Values::Numbers(0),
            };
        }
        self.allow(change, spot, [&old, &new], (stores[0], living))
    }

    /// Lets whatever changes take the values of both cells. The first is the one at the cut.
    fn allow(&self, change: &mut Change, spot: Spot, cells: [&Cell; 2], head: (&Store, u32)) -> bool {
        for cell in cells {
            change.types = change.types.map(|types| types | alias_sets(&self.terms, cell.types));
            if change.defined && self.terms.width(cell.defined) > 1 {
                return false;
            }
            match (&mut change.values, &cell.value) {
                (Values::Same | Values::Lost, _) | (_, Value::Void) => {}
                (Values::Numbers(bits), &Value::Number(term)) => *bits = self.terms.width(term).max(*bits),
                (Values::Pointers(aims), Value::Pointer(targets)) => {
                    let add = |target| add_aim(aims, aim_at(target, &cells[0].value, head)?);
                    if targets.iter().map(add).any(|added| added.is_none()) {
                        change.values = Values::Lost;
                    }
                }
                _ => return false,
            }
        }
        change.values != Values::Lost || matches!(spot, Spot::Variable(_)) && !self.options.leaks
    }
}

fn are_few_and_apart(shape: &Shape, block: Key) -> bool {
    let range = |(spot, _): &(Spot, Change)| match *spot {
        Spot::Cell { key, offset, bytes } if key == block => Some(offset..offset + u64::from(bytes)),
        _ => None,
    };
    let ranges: Vec<_> = shape.scalars.iter().filter_map(range).collect();
    ranges.len() <= MAX_SCALARS_OF_A_BLOCK
        && (0..ranges.len()).all(|at| {
            ranges[..at].iter().all(|other| other.end <= ranges[at].start || ranges[at].end <= other.start)
        })
}

/// `None` unless the target is null, or lies within an object that is alive at the cut.
fn aim_at(target: &Target, at_the_cut: &Value, (store, living): (&Store, u32)) -> Option<Aim> {
    let (key, basis, offset) = (target.home.key(), target.basis, target.offset);
    let most = match (target.home, key.and_then(|key| store.block(key))) {
        (Home::Null, _) => 0,
        (Home::Heap(_), Some(block)) => block.size.greatest,
        (Home::Stack { position, life, .. }, Some(block)) if position < living && life == block.life => {
            block.size.greatest
        }
        _ => return None,
    };
    let row = match target.row.as_deref().map(|row| row.map(Offset::constant)) {
        None => Row::None,
        Some([Some(start), Some(end)]) => Row::Constant([start, end]),
        Some(_) => {
            let Value::Pointer(known) = at_the_cut else { return None };
            (row_on_entry(known, key)? == target.row.as_ref()?).then_some(Row::AsOnEntry)?
        }
    };
    (offset.greatest <= most).then_some(Aim { key, basis, row, stride: gcd(offset.least, offset.scale) })
}

/// The row of a pointer into this object whose ends depend on the inputs.
pub(super) fn row_on_entry(targets: &[Target], key: Option<Key>) -> Option<&std::rc::Rc<[Offset; 2]>> {
    let mut rows =
        targets.iter().filter(|target| target.home.key() == key).filter_map(|target| target.row.as_ref());
    rows.find(|row| row.iter().any(|end| end.constant().is_none()))
}

fn add_aim(aims: &mut Vec<Aim>, new: Aim) -> Option<()> {
    match aims.iter_mut().find(|aim| (aim.key, aim.basis, aim.row) == (new.key, new.basis, new.row)) {
        Some(aim) => aim.stride = gcd(aim.stride, new.stride),
        None => aims.push(new),
    }
    (aims.len() <= MAX_AIMS).then_some(())
}
