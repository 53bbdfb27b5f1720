//! The builtins that allocate, free, copy and fill.

use super::bytes::Byte;
use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::naming::counted;
use super::target::{Home, Life, Pointer};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{Builtin, ExprId, ObjectId, Owner, Storage, Type};

impl Machine<'_> {
    pub fn on_memory(&mut self, expr: ExprId, builtin: Builtin, values: &[Value]) -> Result<Value, Halt> {
        let (count, pointer) = (|at: usize| values[at].word().low_u64(), |at: usize| values[at].pointer());
        match builtin {
            Builtin::Row(unit) => {
                return self.enter_row(expr, pointer(0), count(1) * unit).map(Value::Pointer);
            }
            Builtin::Resize(unit) => {
                let life = self.follow(expr, pointer(0), "declared")?;
                self.memory.stack[life.index].size = count(1) * unit;
            }
            Builtin::Allocate { object, unit, zeroed } => {
                return self.allocate_block(expr, object, count(0).saturating_mul(unit), zeroed);
            }
            Builtin::BlockSize => {
                let life = self.freeable(expr, pointer(0))?;
                return Ok(Value::Number(Word::new(
                    self.program.int(expr).bits,
                    self.memory.heap[life.index].size,
                )));
            }
            Builtin::Free => {
                let life = self.freeable(expr, pointer(0))?;
                let size = self.memory.heap[life.index].size.min(super::memory::MAX_BYTES / 64);
                self.check_order(self.access(expr, Type::Void, true), life, 0, size)?;
                self.end_life(life.index, self.program[expr].span);
            }
            Builtin::Leaks if self.options.leaks => self.leaks(expr)?,
            Builtin::Leaks => {}
            Builtin::Overwrite(source) => self.overwrite(expr, pointer(0), source)?,
            Builtin::Fill => {
                self.require_length(expr, count(2))?;
                let life = self.check_access(self.access(expr, Type::Void, true), pointer(0), count(2))?;
                self.store(life, pointer(0).offset, vec![Byte::of(count(1) as u8); count(2) as usize]);
            }
            Builtin::Copy { apart } => self.copy_between(expr, [pointer(0), pointer(1)], count(2), apart)?,
            _ => unreachable!("it is no function of memory"),
        }
        Ok(Value::Void)
    }

    fn require_length(&self, expr: ExprId, bytes: u64) -> Result<(), Halt> {
        let message = || format!("no object has {bytes} bytes; is that a negative number?");
        if bytes > self.program.types.model.greatest_size() {
            Err(Fault::new(FaultKind::OutOfBounds, expr, message()).against("7.1.4p1").into())
        } else {
            Ok(())
        }
    }

    fn allocate_block(
        &mut self,
        expr: ExprId,
        object: ObjectId,
        size: u64,
        zeroed: bool,
    ) -> Result<Value, Halt> {
        if size > self.program.types.model.greatest_size() {
            return Err(
                Fault::new(FaultKind::ArrayLength, expr, format!("no object can have {size} bytes")).into()
            );
        }
        let instance = self.new_instance(object, self.memory.heap.len(), size, zeroed)?;
        let life = instance.life;
        self.memory.heap.push(instance);
        self.frame
            .blocks
            .extend((self.program[object].storage == Storage::Block(Owner::Stack)).then_some(life.index));
        Ok(Value::Pointer(Home::Object(life).start()))
    }

    pub fn end_life(&mut self, block: usize, cause: Span) {
        if let Some(block) = self.memory.heap.get_mut(block) {
            (block.freed, block.value, block.histories) = (Some(cause), Value::Void, None);
        }
    }

    /// The block of a pointer that `free` takes (C17 7.22.3.3p2).
    fn freeable(&mut self, expr: ExprId, pointer: Pointer) -> Result<Life, Halt> {
        let fault = |message| Fault::new(FaultKind::InvalidFree, expr, message).against("7.22.3.3p2");
        let Home::Object(life) = pointer.home else {
            return Err(fault(format!(
                "{} is freed, but `malloc` did not give it",
                self.describe_pointer(pointer)
            ))
            .into());
        };
        let (object, name) = (&self.program[life.object], self.object_name(life.object));
        let freed = self.memory.instance(self.program, life).and_then(|instance| instance.freed);
        let mut fault = match object.storage {
            Storage::Block(Owner::Heap | Owner::Outside) if freed.is_some() => {
                fault(format!("{name} is freed a second time"))
            }
            Storage::Block(Owner::Heap | Owner::Outside) if pointer.offset == 0 => return Ok(life),
            Storage::Block(Owner::Heap | Owner::Outside) => fault(format!(
                "a pointer {} into {name} is freed, and not its start",
                counted(pointer.offset, "byte")
            )),
            _ => fault(format!("{name} is freed, but `malloc` did not give it")),
        };
        fault.freed = freed.filter(|_| object.storage != Storage::Block(Owner::Stack));
        Err(fault.beside(object.span).into())
    }

    fn copy_between(
        &mut self,
        expr: ExprId,
        [to, from]: [Pointer; 2],
        length: u64,
        apart: bool,
    ) -> Result<(), Halt> {
        self.require_length(expr, length)?;
        let source = self.check_access(self.access(expr, Type::Void, false), from, length)?;
        if apart && to.home == from.home && to.offset.abs_diff(from.offset) < length {
            let [to, from] = [to, from].map(|pointer| self.describe_pointer(pointer));
            let message = format!(
                "the {} at {from} and at {to} overlap, which only `memmove` allows",
                counted(length, "byte")
            );
            return Err(self.fault_on(source.object, FaultKind::LibraryCall, expr, message, "7.24.2.1p2"));
        }
        let (target, own) =
            (self.check_access(self.access(expr, Type::Void, true), to, length)?, self.bytes_of(source));
        let bytes = self.fetch(&own, from.offset, length);
        drop(own);
        self.store(target, to.offset, bytes);
        Ok(())
    }

    fn overwrite(&mut self, expr: ExprId, pointer: Pointer, source: ObjectId) -> Result<(), Halt> {
        let (Value::Record(inputs), Home::Object(life)) = (self.first_value(source, false).0, pointer.home)
        else {
            return Ok(());
        };
        let size = self.require_alive(expr, life, |name| format!("a pointer to {name} is passed"))?;
        let length = pointer.row.map_or(size, |(_, end)| end.min(size)).saturating_sub(pointer.offset);
        if length == size && size > super::memory::MAX_BYTES && !self.program[life.object].constant {
            self.memory.instance(self.program, life).expect("it is alive").value = Value::Record(inputs);
        } else if length > 0 && !self.program[life.object].constant {
            self.check_access(self.access(expr, Type::Void, true), pointer, length)?;
            let bytes = self.fetch(&inputs, 0, length);
            self.store(life, pointer.offset, bytes);
        }
        Ok(())
    }
}
