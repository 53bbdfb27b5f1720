//! Choosing between two values, and between the memories of two paths.

use super::read::plain;
use crate::base::features::Feature;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, select};
use crate::exec::symbolic::store::{Block, Instance, Layer, Patch, Store};
use crate::exec::symbolic::target::{self, Key};
use crate::exec::symbolic::value::{Below, Contents, Value};
use crate::term::Term;
use std::rc::Rc;

impl Machine<'_> {
    pub fn choose(&mut self, condition: Term, then: Value, otherwise: Value) -> Value {
        match (then, otherwise) {
            (then, _) if condition == Term::TRUE => then,
            (_, otherwise) if condition == Term::FALSE => otherwise,
            (Value::Void, only) | (only, Value::Void) => only,
            (Value::Number(a), Value::Number(b)) => Value::Number(select(&mut self.terms, condition, a, b)),
            (then, otherwise) if !Feature::Memory.is_built() || then == otherwise => then,
            (Value::Pointer(a), Value::Pointer(b)) => {
                self.unrolling.steps += a.len() * b.len() / 8;
                Value::Pointer(target::choose(&mut self.terms, condition, &a, &b))
            }
            (Value::Record(a), Value::Record(b)) => {
                Value::Record(Rc::new(self.choose_contents(condition, &a, &b)))
            }
            _ => unreachable!("the IR is well typed"),
        }
    }

    /// Makes memory that of other runs where the condition holds.
    pub fn merge_store(&mut self, condition: Term, others: &Store) {
        let own = &self.state.store;
        let (stack, heap) = (
            others.stack.differing(&own.stack, self.living().into()),
            others.heap.differing(&own.heap, u64::MAX),
        );
        let stack = stack.into_iter().map(|(position, sides)| (Key::Stack(position as u32), sides));
        for (key, sides) in stack.chain(heap.into_iter().map(|(life, sides)| (Key::Heap(life as u32), sides)))
        {
            self.unrolling.steps += 1;
            *self.state.store.entry(key) = match sides {
                [Some(Instance::Variable(a, has_a)), Some(Instance::Variable(b, has_b))] => {
                    Some(Instance::Variable(
                        self.choose(condition, a, b),
                        select(&mut self.terms, condition, has_a, has_b),
                    ))
                }
                [Some(Instance::Block(a)), Some(Instance::Block(b))] if Feature::Memory.is_built() => {
                    Some(Instance::Block(Rc::new(self.choose_block(condition, &a, &b))))
                }
                // The runs that did not allocate a block have no pointer to it.
                [a, b] => a.or(b),
            };
        }
    }

    fn choose_block(&mut self, condition: Term, a: &Block, b: &Block) -> Block {
        let life = select(&mut self.terms, condition, a.life, b.life);
        if a.life == Term::FALSE || b.life == Term::FALSE {
            return Block { life, ..if a.life == Term::FALSE { b } else { a }.clone() };
        }
        let size = Offset::select(&mut self.terms, condition, a.size, b.size);
        Block {
            object: a.object,
            life,
            size,
            contents: self.choose_contents(condition, &a.contents, &b.contents),
        }
    }

    pub fn choose_contents(&mut self, condition: Term, then: &Contents, otherwise: &Contents) -> Contents {
        if then.below != otherwise.below {
            return self.choose_layers(condition, then, otherwise);
        }
        let (mut merged, mut done) = (otherwise.clone(), 0);
        for (offset, cells) in then.cells.differing(&otherwise.cells, u64::MAX).into_iter().rev() {
            let bytes = cells.iter().flatten().map(|cell| cell.bytes).max().expect("one side has a cell");
            if offset + u64::from(bytes) > done {
                let [a, b] = [then, otherwise]
                    .map(|side| self.read_cell(side, Offset::at(offset), bytes, plain(bytes)));
                let cell = self.choose_cell(condition, a, b);
                self.write_cell(&mut merged, Offset::at(offset), cell);
                self.unrolling.steps += 1;
                done = offset + u64::from(bytes);
            }
        }
        merged
    }

    /// Stacks what each side has written since they parted on what they share, each under its condition.
    fn choose_layers(&mut self, condition: Term, then: &Contents, otherwise: &Contents) -> Contents {
        let mut patches = [then, otherwise].map(|side| {
            Vec::from_iter((!side.cells.is_empty()).then(|| (Term::TRUE, Patch::Cells(side.clone()))))
        });
        let mut below = [then.below, otherwise.below];
        while below[0] != below[1] {
            let deeper = usize::from(self.depth_of(below[0]) < self.depth_of(below[1]));
            let Below::Layer(index) = below[deeper] else {
                let (start, length) = (Offset::ZERO, Offset::at(i64::MAX as u64));
                patches[0].push((
                    Term::TRUE,
                    Patch::Copy { to: start, length, source: Contents::over(below[0]), from: start },
                ));
                break;
            };
            let Layer { when, patch, below: next, .. } = self.memory.layers[index as usize].clone();
            patches[deeper].push((when, patch));
            below[deeper] = next;
        }
        let (sides, mut merged) = ([condition, self.terms.not(condition)], below[1]);
        for (side, patches) in sides.into_iter().zip(patches) {
            for (when, patch) in patches.into_iter().rev() {
                let when = self.terms.and(side, when);
                merged = self.stack_layer(merged, when, patch);
            }
        }
        Contents::over(merged)
    }
}
