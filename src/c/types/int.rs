//! C's integer types, with the widths that the target gave them.

use std::fmt;
use std::hash::{Hash, Hasher};

/// The families of integer types. Among types of one width, a later kind has the greater rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntKind {
    /// One unsigned bit. Converting to it compares with 0.
    Bool,
    /// `_BitInt(N)`, which is never promoted.
    BitInt,
    /// An exact-width type that no standard type of the target matches.
    Extended,
    /// Plain `char`, which is a type of its own whatever its sign.
    PlainChar,
    Char,
    Short,
    Int,
    Long,
    LongLong,
    Int128,
}

/// An integer type. It displays as C spells it.
#[derive(Clone, Copy, Debug)]
pub struct Int {
    pub bits: u32,
    pub signed: bool,
    pub kind: IntKind,
    /// It was written as `uint16_t` or the like. That changes its name and nothing else.
    pub exact: bool,
}

impl Int {
    pub const BOOL: Int = Int::new(IntKind::Bool, 1, false);

    pub const fn new(kind: IntKind, bits: u32, signed: bool) -> Int {
        Int { bits, signed, kind, exact: false }
    }

    pub fn is_bool(self) -> bool {
        self.kind == IntKind::Bool
    }

    pub fn is_character(self) -> bool {
        matches!(self.kind, IntKind::PlainChar | IntKind::Char)
    }

    /// Its place in the order of C17 6.3.1.1.
    pub fn rank(self) -> (u32, IntKind) {
        (self.bits, self.kind)
    }

    pub fn holds(self, value: i128) -> bool {
        let above = value >> (self.bits - u32::from(self.signed)).min(127);
        above == 0 || above == -1 && self.signed
    }
}

impl PartialEq for Int {
    fn eq(&self, other: &Int) -> bool {
        (self.bits, self.signed, self.kind) == (other.bits, other.signed, other.kind)
    }
}

impl Eq for Int {}

impl Hash for Int {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.bits, self.signed, self.kind).hash(state);
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.signed { "" } else { "unsigned " };
        let name = match self.kind {
            kind if self.exact || kind == IntKind::Extended => {
                return write!(f, "{}int{}_t", if self.signed { "" } else { "u" }, self.bits);
            }
            IntKind::Bool => return f.write_str("_Bool"),
            IntKind::BitInt => return write!(f, "{sign}_BitInt({})", self.bits),
            IntKind::PlainChar => return f.write_str("char"),
            IntKind::Char if self.signed => "signed char",
            IntKind::Char => "char",
            IntKind::Short => "short",
            IntKind::Long => "long",
            IntKind::LongLong => "long long",
            IntKind::Int128 => "__int128",
            IntKind::Int | IntKind::Extended => "int",
        };
        write!(f, "{sign}{name}")
    }
}
