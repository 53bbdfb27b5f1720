//! The contents of memory on one path, as a persistent trie. A copy is free, and comparing two copies costs
//! only as much as has changed between them.

use super::value::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

const LEVEL_BITS: u32 = 4;
const FAN_OUT: usize = 1 << LEVEL_BITS;
/// The bits of an address that the root's children share.
const ROOT_SHIFT: u32 = 5 * LEVEL_BITS;

#[derive(Clone)]
enum Node {
    Cells(Box<[Cell; FAN_OUT]>),
    Children([Store; FAN_OUT]),
}

#[derive(Clone, Default)]
pub(super) struct Store(Option<Rc<Node>>);

fn digit(address: u32, shift: u32) -> usize {
    (address >> shift) as usize % FAN_OUT
}

impl Store {
    pub fn get(&self, address: u32) -> Cell {
        let (mut store, mut shift) = (self, ROOT_SHIFT);
        while let Some(node) = &store.0 {
            match &**node {
                Node::Cells(cells) => return cells[digit(address, 0)],
                Node::Children(children) => store = &children[digit(address, shift)],
            }
            shift -= LEVEL_BITS;
        }
        Cell::EMPTY
    }

    pub fn set(&mut self, address: u32, cell: Cell) {
        let (mut store, mut shift) = (self, ROOT_SHIFT);
        loop {
            let node = store.0.get_or_insert_with(|| {
                Rc::new(if shift == 0 {
                    Node::Cells(Box::new([Cell::EMPTY; FAN_OUT]))
                } else {
                    Node::Children(Default::default())
                })
            });
            match Rc::make_mut(node) {
                Node::Cells(cells) => return cells[digit(address, 0)] = cell,
                Node::Children(children) => store = &mut children[digit(address, shift)],
            }
            shift -= LEVEL_BITS;
        }
    }

    /// Shows `visit` each address below `end` where the two differ, from the highest down. Both must have
    /// been set at every such address.
    pub fn differences(
        &self,
        other: &Store,
        end: u32,
        visit: &mut dyn FnMut(u32, Cell, Cell) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.differences_from(other, (0, ROOT_SHIFT), end, visit)
    }

    fn differences_from(
        &self,
        other: &Store,
        (start, shift): (u32, u32),
        end: u32,
        visit: &mut dyn FnMut(u32, Cell, Cell) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (Some(a), Some(b)) = (&self.0, &other.0) else { return ControlFlow::Continue(()) };
        if Rc::ptr_eq(a, b) {
            return ControlFlow::Continue(());
        }
        let digits = (end - start).div_ceil(1 << shift).min(FAN_OUT as u32);
        (0..digits as usize).rev().try_for_each(|at| {
            let address = start + ((at as u32) << shift);
            match (&**a, &**b) {
                (Node::Cells(a), Node::Cells(b)) if a[at] != b[at] => visit(address, a[at], b[at]),
                (Node::Children(a), Node::Children(b)) => {
                    a[at].differences_from(&b[at], (address, shift - LEVEL_BITS), end, visit)
                }
                _ => ControlFlow::Continue(()),
            }
        })
    }
}
