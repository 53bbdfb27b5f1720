//! The builtins that allocate, free, copy and fill.

use super::access::Access;
use crate::base::fault::FaultKind;
use crate::c::{Builtin, ExprId, ObjectId, Owner, Storage, Type};
use crate::exec::symbolic::event::Gap;
use crate::exec::symbolic::history::{Extent, History};
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, number};
use crate::exec::symbolic::store::Block;
use crate::exec::symbolic::target::{Home, Key, Target};
use crate::exec::symbolic::value::{Below, Contents, Value};
use crate::term::Term;
use std::rc::Rc;

impl Machine<'_> {
    pub fn on_memory(&mut self, expr: ExprId, builtin: Builtin, values: &[Value]) -> Value {
        let greatest = self.program.types.model.greatest_size();
        let mut bytes = |count: &Value, unit| Offset::of_count(&mut self.terms, count.term(), unit, greatest);
        match builtin {
            Builtin::Row(unit) => {
                let length = bytes(&values[1], unit);
                return self.enter_row(expr, values[0].targets(), length);
            }
            Builtin::Resize(unit) => {
                let (size, key) =
                    (bytes(&values[1], unit), values[0].targets()[0].home.key().expect("it is an object"));
                self.memory.has_open_size |= size.constant().is_none();
                self.state.store.block_mut(key).size = size;
            }
            Builtin::Allocate { object, unit, zeroed } => {
                let size = bytes(&values[0], unit);
                return self.allocate_block(expr, object, (values[0].term(), size), zeroed);
            }
            Builtin::BlockSize => return self.block_size(expr, values[0].targets()),
            Builtin::Leaks => self.leaks(expr),
            Builtin::Free => self.free(expr, values[0].targets()),
            Builtin::Overwrite(source) => self.overwrite(expr, values[0].targets(), source),
            Builtin::Fill => {
                let (length, byte) =
                    (self.length(expr, values[2].term()), Contents::over(Below::Filled(values[1].term())));
                self.write_bytes(expr, values[0].targets(), (&byte, Offset::ZERO), length);
            }
            Builtin::Copy { apart } => {
                let length = self.length(expr, values[2].term());
                self.copy_between(expr, [values[0].targets(), values[1].targets()], length, apart);
            }
            _ => unreachable!("it is no function of memory"),
        }
        Value::Void
    }

    fn exceeds_all_objects(&mut self, bytes: Term) -> Term {
        self.not_below(bytes, false, self.program.types.model.greatest_size() + 1)
    }

    /// A count of bytes that are accessed.
    fn length(&mut self, expr: ExprId, bytes: Term) -> Offset {
        let is_too_long = self.exceeds_all_objects(bytes);
        self.check(expr, FaultKind::OutOfBounds, is_too_long);
        Offset::of_count(&mut self.terms, bytes, 1, self.program.types.model.greatest_size())
    }

    fn allocate_block(
        &mut self,
        expr: ExprId,
        object: ObjectId,
        (count, size): (Term, Offset),
        zeroed: bool,
    ) -> Value {
        let life = self.memory.lives.len() as u32;
        if self.program[object].storage == Storage::Block(Owner::Stack) {
            let is_too_large = self.exceeds_all_objects(count);
            self.check(expr, FaultKind::ArrayLength, is_too_large);
            self.frame.blocks.push(life);
        }
        self.memory.heap_histories.insert(life, History::new(self.order.tick()));
        self.begin_life(object, Home::Heap(life), size, zeroed);
        Home::Heap(life).start().into()
    }

    /// Ends the life of a block where the condition holds.
    pub fn end_life(&mut self, life: u32, when: Term) {
        if self.state.store.block(Key::Heap(life)).is_some() {
            let (block, stays) = (self.state.store.block_mut(Key::Heap(life)), self.terms.not(when));
            block.life = self.terms.and(block.life, stays);
            if block.life == Term::FALSE {
                block.contents = Contents::default();
            }
        }
    }

    /// The block of a pointer that `free` takes (C17 7.22.3.3p2).
    fn freeable(&mut self, expr: ExprId, target: &Target) -> Option<(u32, Rc<Block>)> {
        let found = match target.home {
            Home::Nowhere(address) if self.terms.value(address).is_none() => {
                self.give_up_if(target.when, expr, Gap::Provenance);
                return None;
            }
            Home::Heap(life) => self.block_at(target.home).map(|found| (life, found)),
            _ => None,
        };
        let found = found
            .filter(|(_, (block, _))| self.program[block.object].storage != Storage::Block(Owner::Stack));
        let is_inside = target.offset.exceeds(&mut self.terms, Offset::ZERO);
        let is_wrong =
            found.as_ref().map_or(Term::TRUE, |(_, (_, has_ended))| self.terms.or(*has_ended, is_inside));
        let (life, (block, _)) =
            (!self.target_fails(expr, target, FaultKind::InvalidFree, is_wrong)).then_some(found)??;
        Some((life, block))
    }

    /// The runs that have a null pointer do not come here, though its targets may not show that.
    fn block_size(&mut self, expr: ExprId, targets: &[Target]) -> Value {
        let bits = self.program.int(expr).bits;
        let mut size = Value::Number(number(&mut self.terms, bits, 0));
        for target in
            targets.iter().filter(|target| **target != Target { when: target.when, ..Home::Null.start() })
        {
            if let Some((_, block)) = self.freeable(expr, target) {
                let own = Value::Number(block.size.term(&mut self.terms, bits));
                size = self.choose(target.when, own, size);
            }
        }
        size
    }

    fn free(&mut self, expr: ExprId, targets: &[Target]) {
        for target in
            targets.iter().filter(|target| **target != Target { when: target.when, ..Home::Null.start() })
        {
            if let Some((life, block)) = self.freeable(expr, target) {
                let whole = Extent { start: Offset::ZERO, length: block.size, bits: None };
                self.check_order(expr, (Key::Heap(life), Some(whole)), target.when, true);
                self.end_life(life, target.when);
            }
        }
    }

    fn write_bytes(&mut self, expr: ExprId, targets: &[Target], source: (&Contents, Offset), length: Offset) {
        for target in targets {
            if let Some((size, offset)) = self
                .locate(Access::plain(expr, Type::Void, true), target, length)
                .map(|(block, offset)| (block.size, offset))
            {
                let length = length.at_most_constant(size.greatest);
                self.put_bytes(
                    target.when,
                    (target.home.key().expect("it is an object"), offset),
                    source,
                    length,
                );
            }
        }
    }

    fn copy_between(&mut self, expr: ExprId, [to, from]: [&[Target]; 2], length: Offset, apart: bool) {
        let mut sources = Vec::new();
        for source in from {
            let Some((block, offset)) = self.locate(Access::plain(expr, Type::Void, false), source, length)
            else {
                continue;
            };
            if self.program[block.object].volatile {
                self.give_up_if(source.when, expr, Gap::Volatile);
            }
            sources.push((
                source,
                block.contents.clone(),
                offset,
                length.at_most_constant(block.size.greatest),
            ));
        }
        for (source, contents, offset, length) in sources {
            let targets: Vec<Target> = to
                .iter()
                .map(|target| Target { when: self.terms.and(target.when, source.when), ..target.clone() })
                .collect();
            for target in targets.iter().filter(|target| apart && target.home.key() == source.home.key()) {
                let [a, b] = [target.offset, offset].map(|start| Extent { start, length, bits: None });
                let (overlap, is_alive) =
                    (a.overlaps(&mut self.terms, b), self.require_alive(expr, target).is_some());
                is_alive.then(|| self.target_fails(expr, target, FaultKind::LibraryCall, overlap));
            }
            self.write_bytes(expr, &targets, (&contents, offset), length);
        }
    }

    fn overwrite(&mut self, expr: ExprId, targets: &[Target], source: ObjectId) {
        let (contents, _) = self.first_contents(source, false);
        for target in targets.iter().filter(|target| target.home.key().is_some()) {
            let Some(block) =
                self.require_alive(expr, target).filter(|block| !self.program[block.object].constant)
            else {
                continue;
            };
            let (size, terms) = (block.size, &mut self.terms);
            let end = target.row.as_ref().map_or(size, |row| {
                let is_cut = row[1].exceeds(terms, size);
                Offset::select(terms, is_cut, size, row[1])
            });
            let has_room = end.exceeds(terms, target.offset);
            let (length, when) =
                (end.minus(terms, target.offset, end.greatest), terms.and(target.when, has_room));
            if when != Term::FALSE {
                self.write_bytes(
                    expr,
                    &[Target { when, ..target.clone() }],
                    (&contents, Offset::ZERO),
                    length,
                );
            }
        }
    }
}
