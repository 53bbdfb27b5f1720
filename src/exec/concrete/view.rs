//! A run in progress, as a debugger may look at it. Looking changes nothing.

use super::bytes::{Blank, Byte, assemble, significance, whole_pointer};
use super::ending::Ending;
use super::memory::{Instance, Memory};
use super::pointed::Pointed;
use super::stack::Frame;
use super::target::{Home, Pointer};
use super::value::Value;
use crate::base::options::Endian;
use crate::base::word::Word;
use crate::c::{ExprId, FunctionId, ObjectId, Part, Program, StmtId, Type};

pub trait Observer {
    /// Before an expression of the source, outside quantifiers.
    fn begin(&mut self, expr: ExprId, view: View);

    fn end(&mut self, ending: &Ending, view: View);
}

#[derive(Clone, Copy)]
pub struct View<'v> {
    pub(super) program: &'v Program,
    pub(super) endian: Endian,
    pub(super) frame: &'v Frame<'v>,
    pub(super) callers: &'v [Frame<'v>],
    pub(super) memory: &'v Memory,
    pub(super) printed: &'v [u8],
}

/// One life of an object. A block is seen after it is freed, too.
#[derive(Clone, Copy)]
pub struct Seen<'v>(&'v Instance);

/// What a scalar holds.
pub enum Held<'v> {
    Number(Word),
    /// With the object that it points into, unless there is none or that has left the stack.
    Pointer(Pointed, Option<Seen<'v>>),
    Uninitialised,
    /// It is an input that the run never reads, or a part of an address.
    Unknown,
}

/// What a byte holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    Value(u8),
    Uninitialised,
    Unknown,
}

/// The byte that is an input at an offset, in the life of an object that has an ordinal.
pub type Given<'g> = &'g dyn Fn(ObjectId, u32, u64) -> Option<u8>;

impl<'v> View<'v> {
    /// How many calls are in progress.
    pub fn depth(self) -> usize {
        self.callers.len()
    }

    /// The innermost loop of the running function, and its round from 1.
    pub fn round(self) -> Option<(StmtId, u32)> {
        let id = self.frame.block.in_loop?;
        Some((self.frame.body[id].stmt, self.frame.loops.get(id).map_or(0, |rounds| rounds.finished) + 1))
    }

    pub fn printed(self) -> &'v [u8] {
        self.printed
    }

    /// The function at a depth, which is none for the entry, and its objects.
    pub fn frame(self, depth: usize) -> (Option<FunctionId>, impl Iterator<Item = Seen<'v>>) {
        let at = |depth| self.callers.get(depth).or((depth == self.depth()).then_some(self.frame));
        let (own, end) = (at(depth).expect("it is in progress"), at(depth + 1).map(|inner| inner.objects));
        (
            own.body.function,
            self.memory.stack[own.objects..end.unwrap_or(self.memory.stack.len())].iter().map(Seen),
        )
    }

    /// Oldest first.
    pub fn blocks(self) -> impl DoubleEndedIterator<Item = Seen<'v>> {
        self.memory.heap.iter().map(Seen)
    }

    fn pointer(self, Pointer { home, offset, .. }: Pointer) -> Held<'v> {
        let Home::Object(life) = home else { return Held::Pointer(Pointed { home, offset, size: 0 }, None) };
        let object = &self.program[life.object];
        let list = if object.is_declared() { &self.memory.stack } else { &self.memory.heap };
        let instance = list.get(life.index).filter(|instance| instance.life == life);
        Held::Pointer(
            Pointed { home, offset, size: instance.map_or(object.size, |own| own.size) },
            instance.map(Seen),
        )
    }

    /// A scalar of a living object, and its bytes.
    pub fn read(
        self,
        Seen(instance): Seen<'v>,
        part: Part,
        ty: Type,
        given: Given,
    ) -> (Held<'v>, Vec<Shown>) {
        let count = part.bits.map_or(self.program.types.size(ty), |field| field.bytes().into()) as usize;
        let bytes = match &instance.value {
            Value::Record(bytes) => bytes,
            &Value::Pointer(pointer) => {
                return (
                    self.pointer(pointer),
                    vec![if pointer.is_null() { Shown::Value(0) } else { Shown::Unknown }; count],
                );
            }
            Value::Number(word) => {
                let whole = word.resize(8 * count as u32, false);
                let byte = |at| {
                    Shown::Value(
                        whole.extract(8 * significance(self.endian, at, count) as u32, 8).low_u64() as u8
                    )
                };
                return (Held::Number(word.clone()), (0..count).map(byte).collect());
            }
            _ => return (Held::Uninitialised, vec![Shown::Uninitialised; count]),
        };
        let byte = |offset| match (bytes.get(offset), bytes.blank) {
            (Some(byte), _) => Some(byte.clone()),
            (_, Blank::Uninitialised) => Some(Byte::default()),
            (_, Blank::Filled(value)) => Some(Byte::of(value)),
            (_, Blank::Input(object, ordinal)) => given(object, ordinal, offset).map(Byte::of),
        };
        let own = Vec::from_iter((part.offset..).take(count).map(byte));
        let show = |byte: &Option<Byte>| match byte {
            Some(Byte { defined: 0, .. }) => Shown::Uninitialised,
            Some(Byte { pointer: Some(pointer), .. }) if pointer.is_null() => Shown::Value(0),
            Some(Byte { value, defined, pointer: None, .. }) => Shown::Value(value & defined),
            _ => Shown::Unknown,
        };
        let shown = Vec::from_iter(own.iter().map(show));
        let Some(own) = own.into_iter().collect::<Option<Vec<Byte>>>() else { return (Held::Unknown, shown) };
        let known = |(byte, shown): (&Byte, &Shown)| {
            [if let &Shown::Value(value) = shown { value } else { 0 }, byte.defined]
        };
        let (bits, defined) =
            assemble(self.endian, &Vec::from_iter(own.iter().zip(&shown).map(known)), part.bits);
        let held = match (whole_pointer(self.endian, &own).filter(|_| ty.is_pointer()), ty.number()) {
            (Some(pointer), _) => self.pointer(pointer),
            _ if !defined.is_ones() => Held::Uninitialised,
            _ if shown.contains(&Shown::Unknown) => Held::Unknown,
            (_, Some(ty)) => {
                Held::Number(bits.resize(ty.bits(), part.bits.is_some_and(|field| field.signed)))
            }
            _ => self
                .pointer(if bits.is_zero() { Home::Null } else { Home::Nowhere }.start().at(bits.low_u64())),
        };
        (held, shown)
    }
}

impl<'v> Seen<'v> {
    pub fn object(self) -> ObjectId {
        self.0.life.object
    }

    /// No other life has it.
    pub fn number(self) -> u64 {
        self.0.life.number
    }

    /// How many lives of the object have begun before.
    pub fn ordinal(self) -> u32 {
        self.0.life.ordinal
    }

    pub fn size(self) -> u64 {
        self.0.size
    }

    pub fn is_freed(self) -> bool {
        self.0.freed.is_some()
    }

    /// Some offsets that have been written, if there are only a few such places.
    pub fn written(self, most: u64) -> Vec<u64> {
        match &self.0.value {
            Value::Record(bytes) if bytes.held() <= most => bytes.written().collect(),
            _ => Vec::new(),
        }
    }
}
