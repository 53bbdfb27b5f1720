//! The living objects and their cells.

use super::order::History;
use super::value::{Pointer, Value};
use crate::base::word::Word;

/// More than the symbolic executor allows, so that every witness can be replayed.
pub(super) const MAX_CELLS: u64 = 5_000_000;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// `Void` until it is initialised.
    pub value: Value,
    /// Boxed, since most cells of a large array are never used.
    pub history: Option<Box<History>>,
}

#[derive(Clone)]
pub(super) struct Instance {
    pub life: u64,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Default)]
pub(super) struct Memory {
    /// Oldest first.
    pub living: Vec<Instance>,
    pub lives: u64,
    /// Of all living objects.
    pub cells: u64,
}

impl Memory {
    pub fn objects(&self) -> usize {
        self.living.len()
    }

    /// Ends the lives of all objects but the first.
    pub fn truncate(&mut self, objects: usize) {
        while self.living.len() > objects {
            self.cells -= self.living.pop().map_or(0, |instance| instance.cells.len() as u64);
        }
    }

    /// The cell, unless its object's life has ended.
    pub fn cell(&mut self, pointer: Pointer) -> Option<&mut Cell> {
        let instance = self.living.get_mut(pointer.slot).filter(|instance| instance.life == pointer.life)?;
        instance.cells.get_mut(pointer.cell as usize)
    }

    /// The integers in the first objects.
    pub fn first_words(&self, objects: usize) -> Vec<Word> {
        let cells = self.living[..objects].iter().flat_map(|instance| &instance.cells);
        cells
            .filter_map(|cell| if let Value::Int(word) = &cell.value { Some(word.clone()) } else { None })
            .collect()
    }

    fn contents(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.living.iter().flat_map(|instance| &instance.cells).map(|cell| &cell.value)
    }

    pub fn size(&self) -> u64 {
        self.cells + self.living.len() as u64
    }

    /// Whether all objects hold what they do in `other`, and how many cells it took to see.
    pub fn compare(&self, other: &Memory) -> (bool, u64) {
        let mut compared = 0;
        let same = self.cells == other.cells
            && self.contents().rev().zip(other.contents().rev()).all(|pair| {
                compared += 1;
                match pair {
                    (Value::Int(a), Value::Int(b)) => a == b,
                    (Value::Pointer(a), Value::Pointer(b)) => a == b,
                    (a, b) => matches!((a, b), (Value::Void, Value::Void)),
                }
            });
        (same, compared)
    }
}
