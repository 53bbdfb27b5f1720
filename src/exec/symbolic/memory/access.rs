//! Reading and writing through a name or a pointer, with the checks on each.

use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::options::{Uninitialised, Volatile};
use crate::base::source::Error;
use crate::c::{ExprId, Int, IntKind, Lvalue, Number, Owner, Part, Storage, Type};
use crate::exec::symbolic::event::{End, Gap};
use crate::exec::symbolic::history::Extent;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::store::{Block, Instance};
use crate::exec::symbolic::target::{Home, Key, Target, gather, settled};
use crate::exec::symbolic::value::Value;
use crate::ir::Slot;
use crate::term::Term;
use std::rc::Rc;

/// A read or a write by an operation.
#[derive(Clone, Copy)]
pub(in crate::exec::symbolic) struct Access {
    pub expr: ExprId,
    /// It is `void` for bytes that are only copied.
    pub ty: Type,
    pub lvalue: Lvalue,
    pub writes: bool,
}

impl Access {
    /// By a library function.
    pub fn plain(expr: ExprId, ty: Type, writes: bool) -> Access {
        Access { expr, ty, lvalue: Lvalue::default(), writes }
    }
}

impl Machine<'_> {
    /// The runs with this target fault if the condition holds. Gives whether they all do.
    pub fn target_fails(&mut self, expr: ExprId, target: &Target, kind: FaultKind, condition: Term) -> bool {
        if condition != Term::FALSE {
            let fails = self.terms.and(target.when, condition);
            self.check(expr, kind, fails);
        }
        condition == Term::TRUE || self.is_dead()
    }

    /// The block of a pointer that is used. It has no value once the life of its object has ended.
    pub fn require_alive(&mut self, expr: ExprId, target: &Target) -> Option<Rc<Block>> {
        let is_on_heap = |life: u32| {
            self.program[self.memory.lives[life as usize].object].storage == Storage::Block(Owner::Heap)
        };
        let kind = if matches!(target.home, Home::Heap(life) if is_on_heap(life)) {
            FaultKind::UseAfterFree
        } else {
            FaultKind::DanglingPointer
        };
        let (block, has_ended) = self.block_at(target.home).unzip();
        let fails = self.terms.and(target.when, has_ended.unwrap_or(Term::TRUE));
        self.end_if(fails, End::Fault(expr, kind));
        block.filter(|_| !self.is_dead())
    }

    /// The living block that a pointer is followed to.
    pub fn follow(&mut self, expr: ExprId, target: &Target) -> Option<Rc<Block>> {
        match target.home {
            Home::Stack { .. } | Home::Heap(_) => return self.require_alive(expr, target),
            Home::Null => self.check(expr, FaultKind::NullPointer, target.when),
            Home::Nowhere(address) if self.terms.value(address).is_none() => {
                self.give_up_if(target.when, expr, Gap::Provenance)
            }
            _ => self.check(expr, FaultKind::OutOfBounds, target.when),
        }
        None
    }

    /// Makes the checks on an access to so many bytes. Gives its block and its offset, unless no run passes them.
    pub fn locate(&mut self, access: Access, target: &Target, length: Offset) -> Option<(Rc<Block>, Offset)> {
        let (Access { expr, ty, lvalue, writes }, block) = (access, self.follow(access.expr, target)?);
        let (object, terms) = (&self.program[block.object], &mut self.terms);
        let end = target.offset.sum(terms, length);
        let mut outside = end.exceeds(terms, block.size);
        if let Some([start, limit]) = target.row.as_deref().filter(|_| !ty.is_void() && !ty.is_character()) {
            let sides = [outside, start.exceeds(terms, target.offset), end.exceeds(terms, *limit)];
            outside = terms.any(sides);
        }
        if self.target_fails(expr, target, FaultKind::OutOfBounds, outside) {
            return None;
        } else if writes && object.constant {
            let writes_any = length.exceeds(&mut self.terms, Offset::ZERO);
            let fails = self.terms.and(target.when, writes_any);
            self.end_if(fails, End::Fault(expr, FaultKind::WriteToConstant));
        }
        let offset = target.offset.at_most_constant(block.size.greatest.saturating_sub(length.least));
        let wrong_type = self.lacks_type(access, block.object, offset);
        if self.target_fails(expr, target, FaultKind::WrongType, wrong_type) {
            return None;
        }
        let misaligned = match lvalue.align {
            0 | 1 => Term::FALSE,
            align if align <= object.align => offset.misses(&mut self.terms, align),
            align => {
                let address = self.address_at(target);
                let low = self.terms.extract(address, 0, align.ilog2().min(self.terms.width(address)));
                self.terms.is_nonzero(low)
            }
        };
        if self.target_fails(expr, target, FaultKind::Misaligned, misaligned) {
            return None;
        }
        let (key, extent) = (target.home.key()?, Extent { start: offset, length, bits: lvalue.bits });
        self.check_order(expr, (key, Some(extent)), target.when, writes);
        if object.addressed && !object.constant {
            self.check_restrict(expr, target, extent, writes);
        }
        (!self.is_dead()).then_some((block, offset))
    }

    fn length_of(&self, Access { ty, lvalue, .. }: Access) -> Offset {
        Offset::at(lvalue.bits.map_or_else(|| self.program.types.size(ty), |field| field.bytes().into()))
    }

    /// The number that stands for a scalar of this type.
    pub fn number_of(&self, ty: Type) -> Number {
        ty.number()
            .unwrap_or(Int::new(IntKind::Extended, self.program.types.model.pointer_bits(), false).into())
    }

    fn is_device(&self, access: Access, target: &Target) -> bool {
        access.lvalue.volatile && matches!(target.home, Home::Nowhere(_)) && access.ty.number().is_some()
    }

    pub fn read(&mut self, access: Access, targets: &[Target]) -> Result<Value, Error> {
        let mut value = Value::Void;
        for target in targets.iter().rev() {
            let own = self.read_target(access, target)?;
            value = if value == Value::Void { own } else { self.choose(target.when, own, value) };
        }
        Ok(self.loaded(value))
    }

    fn read_target(&mut self, access: Access, target: &Target) -> Result<Value, Error> {
        let Access { expr, ty, lvalue, .. } = access;
        if let (true, Home::Nowhere(address)) = (self.is_device(access, target), target.home) {
            let name = self
                .terms
                .value(address)
                .map_or("a device register".into(), |address| format!("*{:#x}", address.low_u64()));
            return self.volatile_input(access, target.when, &name);
        }
        let Some((block, offset)) = self.locate(access, target, self.length_of(access)) else {
            return Ok(Value::Void);
        };
        let object = &self.program[block.object];
        if object.volatile || lvalue.volatile && !object.automatic && self.options.volatile == Volatile::Input
        {
            if ty.number().is_some() {
                let part = offset.constant().map(|offset| Part { offset, bits: lvalue.bits });
                let name = part.map_or_else(
                    || object.name.clone(),
                    |part| self.program.part_name(block.object, part, ty),
                );
                return self.volatile_input(access, target.when, &name);
            } else if !ty.is_pointer() {
                self.give_up_if(target.when, expr, Gap::Volatile);
            }
        }
        Ok(self.get_checked(access, target, &block, offset))
    }

    fn volatile_input(
        &mut self,
        Access { expr, ty, lvalue, .. }: Access,
        when: Term,
        name: &str,
    ) -> Result<Value, Error> {
        let ty = self.number_of(ty);
        let mut input = self.fresh_input(expr, when, name, ty)?;
        if let Some(field) = lvalue.bits {
            let bits = self.terms.extract(input, 0, field.width);
            input = self.terms.resize(bits, ty.bits(), field.signed);
        }
        Ok(Value::Number(input))
    }

    /// What has been read, without the targets that the way here rules out. With no value, all runs have ended.
    fn loaded(&mut self, value: Value) -> Value {
        match &value {
            Value::Void => self.end_all(),
            Value::Pointer(targets) if targets.len() > 1 && Feature::Memory.is_built() => {
                let truths: Vec<_> = targets
                    .iter()
                    .map(|target| self.facts.truth(&self.terms, &self.paths, self.state.path, target.when))
                    .collect();
                let is_kept = |truth: Option<bool>| {
                    if truths.contains(&Some(true)) { truth == Some(true) } else { truth.is_none() }
                };
                let kept: Vec<Target> = targets
                    .iter()
                    .zip(&truths)
                    .filter(|(_, truth)| is_kept(**truth))
                    .map(|(target, _)| target.clone())
                    .collect();
                if (1..targets.len()).contains(&kept.len()) {
                    return Value::Pointer(settled(kept));
                }
            }
            _ => {}
        }
        value
    }

    /// Gives what is then there, which differs from the value for a bit-field.
    pub fn write(&mut self, access: Access, targets: &[Target], value: Value) -> Value {
        let (Access { ty, lvalue, .. }, mut is_written) = (access, false);
        for target in targets {
            if self.is_device(access, target) {
                self.note_output();
                is_written = true;
            } else if let Some((object, offset)) = self
                .locate(access, target, self.length_of(access))
                .map(|(block, offset)| (block.object, offset))
            {
                if self.program[object].volatile || lvalue.volatile && !self.program[object].automatic {
                    self.note_output();
                }
                let types = self.stored_type(access, object);
                self.put(
                    target.when,
                    (target.home.key().expect("it is an object"), offset),
                    (ty, lvalue.bits),
                    &value,
                    types,
                );
                is_written = true;
            }
        }
        if !is_written {
            self.end_all();
        }
        let Some(field) = lvalue.bits else { return value };
        let bits = self.terms.extract(value.term(), 0, field.width);
        Value::Number(self.terms.resize(bits, self.terms.width(value.term()), field.signed))
    }

    pub fn read_by_name(&mut self, expr: ExprId, slot: Slot, ty: Type) -> Result<Value, Error> {
        let (object, position) = (&self.program[slot.object], self.position(slot));
        let value = if self.is_variable(slot.object) {
            self.read_variable(expr, slot)?
        } else {
            self.read(Access::plain(expr, ty, false), &[self.home(slot).start()])?
        };
        Ok(match &value {
            Value::Pointer(targets) if object.restrict && Feature::Memory.is_built() => Value::Pointer(
                targets
                    .iter()
                    .map(|target| self.memory.promises.read(slot.object, position, target))
                    .collect(),
            ),
            _ => value,
        })
    }

    fn read_variable(&mut self, expr: ExprId, slot: Slot) -> Result<Value, Error> {
        let (object, position) = (&self.program[slot.object], self.position(slot));
        self.check_order(expr, (Key::Stack(position), None), Term::TRUE, false);
        let Some(Instance::Variable(mut value, defined)) =
            self.state.store.stack.get(position.into()).cloned()
        else {
            return Ok(Value::Void);
        };
        let ty = object.ty.unqualified;
        if let Some(ty) = ty.number().filter(|_| object.volatile) {
            return self.fresh_input(expr, Term::TRUE, &object.name, ty).map(Value::Number);
        } else if self.is_cutting() {
            value = self.without_lost_targets(expr, value);
        }
        if defined != Term::TRUE {
            let missing = if value == Value::Void { Term::TRUE } else { self.terms.not(defined) };
            if self.options.uninitialised == Uninitialised::Fault || !Feature::Memory.is_built() {
                self.check(expr, FaultKind::Uninitialised, missing);
            } else if let (true, &Value::Number(term)) = (self.is_cutting(), &value) {
                // It has had its value since its declaration, so that a loop which only reads it does not change it.
                self.fresh_input(expr, missing, &object.name, self.number_of(ty))?;
                self.inputs.last_mut().expect("it has just been made").variable = term;
                self.initialise_whole(slot, value.clone());
            } else {
                let input = self.fresh_input(expr, missing, &object.name, self.number_of(ty))?;
                let input = if ty.is_pointer() {
                    Value::Pointer(self.pointer_from(input))
                } else {
                    Value::Number(input)
                };
                value = self.choose(missing, input, value);
                self.initialise_whole(slot, value.clone());
            }
        }
        Ok(self.loaded(value))
    }

    pub fn write_by_name(&mut self, expr: ExprId, slot: Slot, ty: Type, value: Value) {
        let (object, position) = (&self.program[slot.object], self.position(slot));
        let value = match &value {
            Value::Pointer(targets) if object.restrict && Feature::Memory.is_built() => {
                let stored: Vec<_> = targets
                    .iter()
                    .map(|target| self.memory.promises.stored(slot.object, position, target))
                    .collect();
                Value::Pointer(gather(&mut self.terms, stored))
            }
            _ => value,
        };
        if !self.is_variable(slot.object) {
            return drop(self.write(Access::plain(expr, ty, true), &[self.home(slot).start()], value));
        }
        self.check_order(expr, (Key::Stack(position), None), Term::TRUE, true);
        if object.volatile {
            self.note_output();
        }
        self.initialise_whole(slot, value);
    }
}
