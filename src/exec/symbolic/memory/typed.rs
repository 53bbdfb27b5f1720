//! Between bytes and values of a type, and which types an object may be used as (C17 6.5p6, p7).

use super::access::Access;
use super::read::plain;
use super::write::MAX_SMALL;
use crate::base::fault::FaultKind;
use crate::base::options::Aliasing;
use crate::c::{BitField, ObjectId, Owner, Storage, Type};
use crate::exec::symbolic::event::Gap;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, bits_for, number};
use crate::exec::symbolic::store::Block;
use crate::exec::symbolic::target::{Home, Key, Target, gather};
use crate::exec::symbolic::value::{Cell, Contents, Value};
use crate::term::{Term, Terms};
use num_integer::gcd;
use std::rc::Rc;

impl Machine<'_> {
    /// The alias set that the object must agree with, if any.
    fn required_set(&self, Access { ty, lvalue, .. }: Access) -> Option<u16> {
        Some(ty.alias_set())
            .filter(|&set| set != 0 && lvalue.is_typed && self.options.aliasing == Aliasing::Strict)
    }

    /// What a write makes the type of the bytes of a block.
    pub fn stored_type(&mut self, access: Access, object: ObjectId) -> Term {
        let set = self.required_set(access).filter(|_| !self.program[object].is_declared());
        set.map_or(Term::FALSE, |set| self.terms.number(16, set.into()))
    }

    /// Whether a declared object has nothing of the access's type at the offset.
    pub fn lacks_type(&mut self, access: Access, object: ObjectId, at: Offset) -> Term {
        let (object, types) = (&self.program[object], &self.program.types);
        if self.required_set(access).is_none() || !object.is_declared() {
            return Term::FALSE;
        }
        let lacks = |offset: u64| !types.has_scalar(object.ty.unqualified, offset, access.ty);
        // The answer repeats with each element of an array.
        let element = if object.ty.unqualified.is_array() {
            types.size(types.innermost(object.ty.unqualified))
        } else {
            0
        };
        let period = if element == 0 { u64::MAX } else { element / gcd(element, at.scale) };
        let count = period.min(at.last_index().saturating_add(1));
        let (wrong, right): (Vec<u64>, Vec<u64>) =
            (0..count).partition(|index| lacks(at.least + index * at.scale));
        self.unrolling.steps += count as usize;
        if wrong.is_empty() || right.is_empty() {
            return Terms::truth(right.is_empty());
        }
        let terms = &mut self.terms;
        let bits = bits_for(at.last_index()) + 1;
        let (index, count) = (terms.resize(at.index, bits, false), number(terms, bits, count.into()));
        let phase = terms.urem(index, count);
        let is_among = if wrong.len() <= right.len() { &wrong } else { &right }.iter().fold(
            Term::FALSE,
            |any, &index| {
                let index = number(terms, bits, index.into());
                let is_it = terms.eq(phase, index);
                terms.or(any, is_it)
            },
        );
        if wrong.len() <= right.len() { is_among } else { terms.not(is_among) }
    }

    /// The value at an offset, after the checks on what is there.
    pub fn get_checked(&mut self, access: Access, target: &Target, block: &Block, at: Offset) -> Value {
        let Access { expr, ty, lvalue, .. } = access;
        let size = self.program.types.size(ty);
        if !ty.is_scalar() {
            return Value::Record(Rc::new(self.excerpt(block, at, size)));
        }
        let number = self.number_of(ty);
        let (bytes, input) =
            lvalue.bits.map_or((size as u32, number), |field| (field.bytes(), plain(field.bytes())));
        let cell = self.read_cell(&block.contents, at, bytes, input);
        if let Some(set) = self
            .required_set(access)
            .filter(|_| cell.types != Term::FALSE && !self.program[block.object].is_declared())
        {
            let others = self.terms.number(16, (!set).into());
            let others = self.terms.and(cell.types, others);
            let is_wrong = self.terms.is_nonzero(others);
            if self.target_fails(expr, target, FaultKind::WrongType, is_wrong) {
                return Value::Void;
            }
        }
        let field = lvalue.bits.map(|field| (self.field_of(&cell, field), field.signed));
        let missing = if cell.value == Value::Void {
            Term::TRUE
        } else {
            self.lacks_bits(field.map_or(cell.defined, |field| field.0.1))
        };
        let object = &self.program[block.object];
        if missing != Term::FALSE
            && ty.is_character()
            && object.is_declared()
            && self.program.types.is_padding(object.ty.unqualified, at.constant())
        {
            let when = self.terms.and(target.when, missing);
            self.give_up_if(when, expr, Gap::Padding);
        }
        if self.target_fails(expr, target, FaultKind::Uninitialised, missing) {
            return Value::Void;
        }
        match (&cell.value, field) {
            (_, Some(((bits, _), signed))) => Value::Number(self.terms.resize(bits, number.bits(), signed)),
            (&Value::Number(term), _) if !ty.is_pointer() && self.terms.width(term) == number.bits() => {
                cell.value
            }
            (Value::Pointer(targets), _) if ty.is_pointer() => self.without_integers(block, targets),
            _ => {
                let bits = self.bits_of(&cell);
                if ty.int().is_some_and(|int| int.is_bool()) {
                    let one = self.terms.number(8, 1);
                    let is_no_truth = self.terms.ult(one, bits);
                    self.target_fails(expr, target, FaultKind::WrongType, is_no_truth);
                }
                let bits = self.terms.extract(bits, 0, number.bits());
                if ty.is_pointer() {
                    Value::Pointer(self.pointer_in(block, bits))
                } else {
                    Value::Number(bits)
                }
            }
        }
    }

    /// The pointer that some bytes of a block are. One that the caller's side has made is not taken for null when it is
    /// followed, since nothing is known of it.
    fn pointer_in(&mut self, block: &Block, bits: Term) -> Rc<[Target]> {
        let is_foreign = self.program[block.object].storage == Storage::Block(Owner::Outside)
            && self.terms.value(bits).is_none();
        if is_foreign && !self.memory.addresses.origins.contains_key(&bits) {
            Rc::new([Home::Nowhere(bits).start()])
        } else {
            self.pointer_from(bits)
        }
    }

    fn without_integers(&mut self, block: &Block, targets: &Rc<[Target]>) -> Value {
        if !targets.iter().any(|target| matches!(target.home, Home::Integer(_))) {
            return Value::Pointer(targets.clone());
        }
        let mut all = Vec::new();
        for target in targets.iter() {
            let Home::Integer(bits) = target.home else {
                all.push(target.clone());
                continue;
            };
            for own in self.pointer_in(block, bits).iter() {
                all.push(Target { when: self.terms.and(target.when, own.when), ..own.clone() });
            }
        }
        Value::Pointer(gather(&mut self.terms, all))
    }

    /// Some bytes of a block, from the offset 0.
    fn excerpt(&mut self, block: &Block, at: Offset, size: u64) -> Contents {
        // Small ones all lie over the same, so that a choice between two needs no layer.
        let below = block.contents.below;
        let is_small = size <= MAX_SMALL && below.is_uniform();
        if block.size == Offset::at(size) && !is_small {
            return block.contents.clone();
        }
        let mut excerpt =
            if below.is_uniform() && !is_small { Contents::over(below) } else { Contents::default() };
        self.copy((&mut excerpt, Offset::ZERO), (&block.contents, at), Offset::at(size));
        excerpt
    }

    /// Copies into a living block where the condition holds.
    pub fn put_bytes(
        &mut self,
        when: Term,
        (key, to): (Key, Offset),
        (source, from): (&Contents, Offset),
        length: Offset,
    ) {
        let is_whole = from == Offset::ZERO
            && to == Offset::ZERO
            && self.state.store.block(key).is_some_and(|block| block.size == length);
        self.change(key, |this, contents| {
            let mut changed = if when == Term::TRUE { std::mem::take(contents) } else { contents.clone() };
            // A small block stays over what it was, so that paths can meet with no layer.
            let is_small =
                length.greatest <= MAX_SMALL && source.below.is_uniform() && changed.below.is_uniform();
            if is_whole && (!is_small || source.below == changed.below || length.constant().is_none()) {
                changed = source.clone()
            } else {
                this.copy((&mut changed, to), (source, from), length)
            }
            *contents =
                if when == Term::TRUE { changed } else { this.choose_contents(when, &changed, contents) };
        });
    }

    /// Writes into a living block where the condition holds, with no check.
    pub fn put(
        &mut self,
        when: Term,
        (key, at): (Key, Offset),
        (ty, bits): (Type, Option<BitField>),
        value: &Value,
        types: Term,
    ) {
        let size = self.program.types.size(ty);
        if let Value::Record(source) = value {
            return self.put_bytes(when, (key, at), (source, Offset::ZERO), Offset::at(size));
        }
        self.change(key, |this, contents| {
            let cell = match bits {
                Some(field) => {
                    let old = this.read_cell(contents, at, field.bytes(), plain(field.bytes()));
                    this.with_field(&old, field, Some(value.term()))
                }
                None => Cell { types, ..Cell::of(value.clone(), size as u32) },
            };
            this.write_if(when, contents, at, cell);
        });
    }
}
