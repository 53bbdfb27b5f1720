//! What a caller could see of a run, for a comparison with another.

use super::bytes::whole_pointer;
use super::machine::{LastByte, Machine, Watch};
use super::memory::Instance;
use super::target::Home;
use super::value::Value;
use crate::base::features::Feature;
use crate::c::{Function, Type};
use std::cell::Cell;

/// The widest scalar.
const MAX_SCALAR_BYTES: u64 = 16;

impl Machine<'_> {
    pub fn observe_call(&mut self, function: &Function, arguments: &[Value]) {
        let shown = function.parameters.iter().zip(arguments).map(|(&parameter, value)| match value {
            Value::Pointer(pointer) if matches!(pointer.home, Home::Object(life) if self.program[life.object].literal.is_none()) => "...".into(),
            _ => self.describe_value(value, self.program[parameter].ty.unqualified),
        });
        let shown = shown.collect();
        self.ledger.calls.push((function.name.clone(), shown));
    }

    pub fn last_bytes(&mut self) -> Vec<LastByte> {
        let (Watch::Offset(offset), true) = (self.watch, Feature::Comparison.is_built()) else {
            return Vec::new();
        };
        let instances = self.memory.stack.iter().chain(&self.memory.heap);
        let visible: Vec<Instance> =
            instances.filter(|own| self.module.visible.contains(&own.life.object)).cloned().collect();
        visible.iter().map(|instance| self.last_byte(instance, offset)).collect()
    }

    fn last_byte(&mut self, &Instance { life, size, ref value, .. }: &Instance, offset: u64) -> LastByte {
        let (object, types) = (&self.program[life.object], &self.program.types);
        let mut last = LastByte {
            object: life.object,
            size,
            value: None,
            name: object.name.clone(),
            shown: "freed".into(),
        };
        let bytes = match value {
            Value::Record(bytes) => bytes,
            &Value::Pointer(pointer) => {
                let place = if self.options.endian == crate::base::options::Endian::Big {
                    size.wrapping_sub(1).wrapping_sub(offset)
                } else {
                    offset
                };
                let value = self.address_in(pointer).to_le_bytes().get(place as usize).copied();
                return LastByte { value: value.or(Some(0)), shown: self.describe_pointer(pointer), ..last };
            }
            _ => return last,
        };
        let own = self.fetch(bytes, offset, 1);
        let (byte, defined) = self.decode(&own, None);
        last.value = Some(byte.and(&defined).low_u64() as u8);
        (last.name, last.shown) =
            (format!("((char *){}{})[{offset}]", object.address_of(), object.name), byte.to_decimal(false));
        let ty = Cell::new(Type::Void);
        for start in (offset.saturating_sub(MAX_SCALAR_BYTES)..=offset).rev() {
            let holds_it = |own: Type, width: Option<u32>| {
                (width.is_none() && own.is_scalar() && start + types.size(own) > offset)
                    .then(|| ty.set(own))
                    .is_some()
            };
            if let Some(path) = types.find_part(object.ty.unqualified, start.saturating_mul(8), &holds_it) {
                let own = self.fetch(bytes, start, types.size(ty.get()));
                let number = |word: crate::base::word::Word| {
                    ty.get().number().map_or(format!("{:#x}", word.low_u64()), |ty| {
                        ty.decimal(&word.resize(ty.bits(), false))
                    })
                };
                last.shown = match whole_pointer(self.options.endian, &own) {
                    Some(pointer) => self.describe_pointer(pointer),
                    None => number(self.decode(&own, None).0),
                };
                last.name = object.name.clone() + &path;
                break;
            }
        }
        last
    }
}
