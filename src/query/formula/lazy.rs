//! The inputs that belong to one life of an object: its address, and its bytes where those are unknown. Which they
//! are, and so their names, depends on the other inputs.

use super::Formula;
use crate::base::options::{Endian, Uninitialised};
use crate::base::word::Word;
use crate::c::{Number, ObjectId, Owner, Part, Storage};
use crate::exec::symbolic::{Input, Lazy};
use crate::term::Assignment;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The life of an object, by its ordinal, and an offset into it. With none it is the address.
pub type Location = (ObjectId, u32, Option<u64>);

/// What one assignment makes of them.
#[derive(Default)]
pub struct Placed {
    /// The position of the first input that gives each byte or address, and its value.
    pub bytes: FxHashMap<Location, (usize, u64)>,
    /// By its position, each input that is part of its object, with the value that a run sees.
    pub inputs: FxHashMap<usize, (Location, Word)>,
}

impl Formula<'_> {
    pub fn has_lazy_inputs(&self) -> bool {
        self.inputs.iter().any(|input| input.lazy.is_some())
    }

    pub(super) fn place_lazy_inputs(&self, assignment: &Assignment) -> Placed {
        let lazy: Vec<(usize, Lazy)> =
            self.inputs.iter().enumerate().filter_map(|(at, input)| Some((at, input.lazy?))).collect();
        let roots: Vec<_> = lazy
            .iter()
            .flat_map(|(_, lazy)| {
                [lazy.is_valid, lazy.ordinal, lazy.offset.unwrap_or(lazy.ordinal), lazy.value]
            })
            .collect();
        let (values, mut placed) =
            (self.terms.evaluate(&roots, assignment).unwrap_or_default(), Placed::default());
        for (&(at, lazy), words) in lazy.iter().zip(values.chunks(4)).filter(|(_, words)| words[0].is_one()) {
            let (object, ordinal, offset, value) =
                (lazy.object, words[1].low_u64() as u32, lazy.offset.map(|_| words[2].low_u64()), &words[3]);
            placed.inputs.insert(at, ((object, ordinal, offset), value.clone()));
            let Some(offset) = offset else {
                placed.bytes.insert((object, ordinal, None), (at, value.low_u64()));
                continue;
            };
            let size = self.program.types.size(self.inputs[at].ty.into());
            for byte in 0..size {
                let low =
                    8 * if self.config.target.endian == Endian::Big { size - 1 - byte } else { byte } as u32;
                let own = value.resize(8 * size as u32, false).extract(low, 8).low_u64();
                placed.bytes.entry((object, ordinal, Some(offset.wrapping_add(byte)))).or_insert((at, own));
            }
        }
        placed
    }

    /// As in `&x` or `a[5].next`.
    pub(super) fn lazy_name(&self, (id, ordinal, offset): Location, ty: Number) -> String {
        let (program, object) = (&self.program, &self.program[id]);
        let name = match offset {
            Some(offset) => program.part_name(id, Part { offset, bits: None }, ty.into()),
            None => format!("&{}", object.name),
        };
        name + &self.life_number((id, ordinal, offset))
    }

    /// The name of a lazy input that is the same part of what an input points at in every run.
    pub fn fixed_name(&self, input: &Input) -> Option<String> {
        let lazy = input.lazy.filter(|lazy| lazy.value == input.variable && self.is_pointee(lazy.object))?;
        let [ordinal, offset] =
            [lazy.ordinal, lazy.offset?].map(|term| self.terms.value(term).map(Word::low_u64));
        Some(self.lazy_name((lazy.object, ordinal? as u32, Some(offset?)), input.ty))
    }

    /// The bytes of objects that are inputs of a run, given which inputs it reads.
    pub fn given_bytes(&self, values: &[Word], is_read: &[bool]) -> BTreeMap<Location, u8> {
        let bytes = self.place_lazy_inputs(&self.assignment(values)).bytes.into_iter();
        bytes.filter_map(|(location, (at, byte))| is_read[at].then_some((location, byte as u8))).collect()
    }

    /// Whether an input points at it. Other blocks from outside are named by a call, or in words as "text of buf" is.
    pub(super) fn is_pointee(&self, id: ObjectId) -> bool {
        let object = &self.program[id];
        object.storage == Storage::Block(Owner::Outside)
            && !object.name.ends_with(')')
            && !object.name.contains(' ')
    }

    /// A later life of an object, and another object of its name, are told by a number.
    pub(super) fn life_number(&self, (id, ordinal, offset): Location) -> String {
        // What an input points at is named by the way there. Only an uninitialised namesake could have such bytes too.
        let is_unique = self.is_pointee(id)
            && offset.is_some()
            && self.config.target.uninitialised == Uninitialised::Fault;
        let earlier = self.program.objects[..id.index()].iter();
        let namesakes = earlier.filter(|other| !is_unique && other.name == self.program[id].name).count();
        let primes = if namesakes == 0 { String::new() } else { format!("'{namesakes}") };
        if ordinal == 0 { primes } else { format!("{primes}#{}", u64::from(ordinal) + 1) }
    }
}
