//! Reading and writing through a name or a pointer, with the checks on each.

use super::bytes::{Bytes, whole_pointer};
use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::memory::MAX_BYTES;
use super::naming::counted;
use super::order::Conflict;
use super::target::{Home, Life, Pointer};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::options::{Aliasing, Uninitialised, Volatile};
use crate::c::{ExprId, Int, IntKind, Lvalue, Number, ObjectId, Owner, Part, Storage, Type};
use crate::ir::Slot;
use std::rc::Rc;

/// A read or a write by an operation.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub expr: ExprId,
    /// It is `void` for bytes that are only copied.
    pub ty: Type,
    pub lvalue: Lvalue,
    pub writes: bool,
    /// Of calls.
    pub depth: usize,
}

impl Access {
    fn verb(self) -> &'static str {
        if self.writes { "written" } else { "read" }
    }
}

impl Machine<'_> {
    pub fn access(&self, expr: ExprId, ty: Type, writes: bool) -> Access {
        Access { expr, ty, lvalue: Lvalue::default(), writes, depth: self.callers.len() }
    }

    pub fn fault_on(
        &self,
        object: ObjectId,
        kind: FaultKind,
        expr: ExprId,
        message: String,
        clause: &'static str,
    ) -> Halt {
        Fault::new(kind, expr, message).against(clause).beside(self.program[object].span).into()
    }

    /// The size of an object that is used in this way. A pointer has no value once the life of its object has ended.
    pub fn require_alive(
        &mut self,
        expr: ExprId,
        life: Life,
        usage: impl FnOnce(String) -> String,
    ) -> Result<u64, Halt> {
        let found = self.memory.instance(self.program, life).map(|instance| (instance.size, instance.freed));
        let (object, name) = (&self.program[life.object], || usage(self.life_name(life)));
        let (kind, message, clause) = match found {
            Some((size, None)) => return Ok(size),
            Some(_) if object.storage == Storage::Block(Owner::Heap) => {
                (FaultKind::UseAfterFree, format!("{} after it is freed", name()), "7.22.3p1")
            }
            _ => (FaultKind::DanglingPointer, format!("{} after its life has ended", name()), "6.2.4p2"),
        };
        let mut fault = Fault::new(kind, expr, message).against(clause).beside(object.span);
        fault.freed = found.and_then(|(_, freed)| freed).filter(|_| kind == FaultKind::UseAfterFree);
        Err(fault.into())
    }

    /// The object that a pointer is followed to.
    pub fn follow(&self, expr: ExprId, pointer: Pointer, verb: &str) -> Result<Life, Halt> {
        let (kind, what) = match pointer.home {
            Home::Object(life) => return Ok(life),
            Home::Null => (FaultKind::NullPointer, "a null pointer".into()),
            _ => (
                FaultKind::OutOfBounds,
                format!("{}, which points at no object", self.describe_pointer(pointer)),
            ),
        };
        Err(Fault::new(kind, expr, format!("memory is {verb} through {what}")).against("6.5.3.2p4").into())
    }

    /// Makes the checks on an access to so many bytes.
    pub fn check_access(&mut self, access: Access, pointer: Pointer, length: u64) -> Result<Life, Halt> {
        let (Access { expr, ty, lvalue, .. }, verb) = (access, access.verb());
        let life = self.follow(expr, pointer, verb)?;
        let size = self.require_alive(expr, life, |name| format!("{name} is {verb} through a pointer"))?;
        let (object, types, offset) = (&self.program[life.object], &self.program.types, pointer.offset);
        let row = pointer.row.filter(|_| !ty.is_void() && !ty.is_character());
        let (name, end) = (|| self.life_name(life), offset.saturating_add(length));
        let (kind, message, clause) = match () {
            _ if end > size => {
                (FaultKind::OutOfBounds, self.overrun(access, life, offset, length, size), "6.5.6p8")
            }
            _ if row.is_some_and(|(start, limit)| offset < start || end > limit) => (
                FaultKind::OutOfBounds,
                format!("the element just past the end of a row of {} is {verb}", name()),
                "6.5.6p8",
            ),
            _ if access.writes && object.constant && length > 0 => {
                let clause = if object.literal.is_some() { "6.4.5p7" } else { "6.7.3p7" };
                (FaultKind::WriteToConstant, format!("the constant {} is written", name()), clause)
            }
            _ if self.required_set(access) != 0
                && object.is_declared()
                && !types.has_scalar(object.ty.unqualified, offset, ty) =>
            {
                (FaultKind::WrongType, self.mistyped(access, life.object, offset), "6.5p7")
            }
            _ => {
                let address = if lvalue.align > object.align { self.address_in(pointer) } else { offset };
                if address.is_multiple_of(lvalue.align.max(1).into()) {
                    self.check_order(access, life, offset, length)?;
                    return self.check_restrict(access, (life, pointer), length).map(|()| life);
                }
                let (ty, place) = (types.spell(ty), self.describe_pointer(pointer));
                let message =
                    format!("{ty} is {verb} at {place}, whose address is not a multiple of {}", lvalue.align);
                (FaultKind::Misaligned, message, "6.3.2.3p7")
            }
        };
        Err(self.fault_on(life.object, kind, expr, message, clause))
    }

    fn overrun(&self, access: Access, life: Life, offset: u64, length: u64, size: u64) -> String {
        let (object, name, verb) = (life.object, self.life_name(life), access.verb());
        match () {
            _ if self.program[object].name == "..." => "more arguments are taken than the call has".into(),
            _ if offset == size && !access.ty.is_void() && self.program[object].is_declared() => {
                format!("the element just past the end of {name} is {verb}")
            }
            _ => {
                let is = if length == 1 { "is" } else { "are" };
                format!(
                    "{} {is} {verb} at offset {offset} of {name}, which has {}",
                    counted(length, "byte"),
                    counted(size, "byte")
                )
            }
        }
    }

    fn mistyped(&self, access: Access, id: ObjectId, offset: u64) -> String {
        let (object, types) = (&self.program[id], &self.program.types);
        let own = std::cell::Cell::new(types.innermost(object.ty.unqualified));
        let path = types.find_part(object.ty.unqualified, 8 * offset, &|ty, _| {
            ty.is_scalar().then(|| own.set(ty)).is_some()
        });
        let name = match path.filter(|path| path.contains('.')) {
            Some(path) if object.name == "..." => {
                format!("further {}", path[1..].replace("argument", "argument "))
            }
            path => format!("`{}{}`", object.name, path.unwrap_or_default()),
        };
        let [own, used] = [own.get(), access.ty].map(|ty| types.spell(ty));
        format!("{name} has the type {own}, but is {} as {used}, which is another type", access.verb())
    }

    /// The alias set that the object must agree with, or 0.
    fn required_set(&self, Access { ty, lvalue, .. }: Access) -> u16 {
        if lvalue.is_typed && self.options.aliasing == Aliasing::Strict { ty.alias_set() } else { 0 }
    }

    pub fn check_order(&mut self, access: Access, life: Life, offset: u64, length: u64) -> Result<(), Halt> {
        if length > MAX_BYTES {
            return Err(Halt::End(Ending::Unfinished));
        }
        let (Access { expr, ty, lvalue, writes, depth }, first) = (access, 8 * u128::from(offset));
        let bits = match lvalue.bits {
            Some(field) => first + u128::from(field.start)..first + u128::from(field.start + field.width),
            None => first..first + 8 * u128::from(length),
        };
        let histories = &mut self.memory.instance(self.program, life).expect("it is alive").histories;
        match self.order.access(histories, bits, writes, depth, self.program[expr].span) {
            None => Ok(()),
            Some(Conflict::Unordered) if self.options.in_written_order => Ok(()),
            Some(Conflict::Unordered) => Err(Halt::End(Ending::Unordered)),
            Some(Conflict::Unsequenced(other)) => {
                let message = format!(
                    "{} is {} here and {} elsewhere in the expression, with no sequence point between",
                    self.part_name(expr, life, (Part { offset, bits: lvalue.bits }, ty), "`"),
                    access.verb(),
                    if writes { "also used" } else { "written" },
                );
                Err(Fault::new(FaultKind::Unsequenced, expr, message).against("6.5p2").beside(other).into())
            }
        }
    }

    /// The number that stands for a scalar of this type.
    fn number_of(&self, ty: Type) -> Number {
        ty.number()
            .unwrap_or(Int::new(IntKind::Extended, self.program.types.model.pointer_bits(), false).into())
    }

    fn length_of(&self, Access { ty, lvalue, .. }: Access) -> u64 {
        lvalue.bits.map_or_else(|| self.program.types.size(ty), |field| field.bytes().into())
    }

    fn is_device(&self, access: Access, pointer: Pointer) -> bool {
        access.lvalue.volatile && pointer.home == Home::Nowhere && access.ty.number().is_some()
    }

    /// A number of the access's type, of which a bit-field has only some bits.
    fn narrowed(&self, Access { lvalue, .. }: Access, value: Value) -> Value {
        let Some(field) = lvalue.bits else { return value };
        Value::Number(value.word().extract(0, field.width).resize(value.word().width(), field.signed))
    }

    fn uninitialised(&self, access: Access, life: Life, offset: u64) -> Halt {
        let name =
            self.part_name(access.expr, life, (Part { offset, bits: access.lvalue.bits }, access.ty), "`");
        self.fault_on(
            life.object,
            FaultKind::Uninitialised,
            access.expr,
            format!("{name} is read before it has a value"),
            "6.3.2.1p2",
        )
    }

    pub fn read(&mut self, access: Access, pointer: Pointer) -> Result<Value, Halt> {
        let (Access { ty, lvalue, .. }, length) = (access, self.length_of(access));
        let life = (!self.is_device(access, pointer))
            .then(|| self.check_access(access, pointer, length))
            .transpose()?;
        let is_volatile = |object: &crate::c::Object| {
            object.volatile
                || lvalue.volatile && !object.automatic && self.options.volatile == Volatile::Input
        };
        let Some(life) =
            life.filter(|life| ty.number().is_none() || !is_volatile(&self.program[life.object]))
        else {
            let input = self.fresh_input(self.number_of(ty))?;
            return Ok(self.narrowed(access, Value::Number(input)));
        };
        let (object, own) = (&self.program[life.object], self.bytes_of(life));
        let bytes = self.fetch(&own, pointer.offset, length);
        if !ty.is_scalar() {
            let mut excerpt = Bytes::default();
            (0..).zip(bytes).for_each(|(offset, byte)| excerpt.set(offset, byte));
            return Ok(Value::Record(Rc::new(excerpt)));
        }
        let (set, name) = (self.required_set(access), || {
            self.part_name(access.expr, life, (Part { offset: pointer.offset, bits: None }, ty), "`")
        });
        if set != 0 && !object.is_declared() && bytes.iter().any(|byte| byte.types & !set != 0) {
            let message = format!(
                "{} is read as {}, but was last written as another type",
                name(),
                self.program.types.spell(ty)
            );
            return Err(self.fault_on(life.object, FaultKind::WrongType, access.expr, message, "6.5p7"));
        } else if let Some(pointer) = whole_pointer(self.options.endian, &bytes).filter(|_| ty.is_pointer()) {
            return Ok(Value::Pointer(pointer));
        }
        let (bits, defined) = self.decode(&bytes, lvalue.bits);
        if !defined.is_ones() {
            return Err(self.uninitialised(access, life, pointer.offset));
        } else if ty.int().is_some_and(Int::is_bool) && bits.low_u64() > 1 {
            let message = format!(
                "a byte of {} is {}, which is no value of _Bool",
                self.object_name(life.object),
                bits.low_u64()
            );
            return Err(self.fault_on(life.object, FaultKind::WrongType, access.expr, message, "6.2.6.1p5"));
        }
        let word = bits.resize(self.number_of(ty).bits(), lvalue.bits.is_some_and(|field| field.signed));
        Ok(if ty.is_pointer() {
            Value::Pointer(self.pointer_from(word.low_u64()))
        } else {
            Value::Number(word)
        })
    }

    /// Gives what is then there, which differs from the value for a bit-field.
    pub fn write(&mut self, access: Access, pointer: Pointer, value: Value) -> Result<Value, Halt> {
        if !self.is_device(access, pointer) {
            let (life, part) = (
                self.check_access(access, pointer, self.length_of(access))?,
                Part { offset: pointer.offset, bits: access.lvalue.bits },
            );
            let types = if self.program[life.object].is_declared() { 0 } else { self.required_set(access) };
            self.trace_write(access.expr, life, (part, access.ty), &value);
            self.put(life, part, access.ty, value.clone(), types);
        }
        Ok(self.narrowed(access, value))
    }

    pub fn read_by_name(&mut self, access: Access, slot: Slot) -> Result<Value, Halt> {
        if !self.is_variable(slot.object) {
            return self.read(access, self.address(slot));
        }
        let (object, life) = (&self.program[slot.object], self.life(slot));
        self.check_order(access, life, 0, 1)?;
        match (self.memory.stack[life.index].value.clone(), access.ty.number()) {
            (_, Some(ty)) if object.volatile => self.fresh_input(ty).map(Value::Number),
            (Value::Void, _)
                if self.options.uninitialised == Uninitialised::Input && Feature::Memory.is_built() =>
            {
                let input = self.fresh_input(self.number_of(access.ty))?;
                let value = if access.ty.is_pointer() {
                    Value::Pointer(self.pointer_from(input.low_u64()))
                } else {
                    Value::Number(input)
                };
                self.memory.stack[life.index].value = value.clone();
                Ok(value)
            }
            (Value::Void, _) => Err(self.uninitialised(access, life, 0)),
            (value, _) => Ok(value),
        }
    }

    pub fn write_by_name(&mut self, access: Access, slot: Slot, value: Value) -> Result<(), Halt> {
        if !self.is_variable(slot.object) {
            return self.write(access, self.address(slot), value).map(drop);
        }
        self.check_order(access, self.life(slot), 0, 1)?;
        self.initialise_whole(slot, value, self.program[access.expr].span);
        Ok(())
    }
}
