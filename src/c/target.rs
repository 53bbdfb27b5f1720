//! The target: the widths of C's types, and the conversions between them.

use super::types::{DataModel, Int, IntKind};
use crate::base::options::{CharSign, Endian, TargetOptions};
use crate::base::source::Error;

#[derive(Clone, Copy, Debug)]
pub struct Target {
    width: u32,
    long: u32,
    char_is_signed: bool,
    pub is_big_endian: bool,
    pub has_annotations: bool,
}

impl Target {
    pub fn new(options: &TargetOptions) -> Result<Target, Error> {
        let width = options.width;
        if !(2..=64).contains(&width) {
            return Err(Error::new(format!("the width must be from 2 to 64, not {width}")));
        }
        let long = options.long.unwrap_or(if width <= 16 { 32 } else { 64 });
        if !matches!(long, 32 | 64) {
            return Err(Error::new(format!("`long` has 32 or 64 bits, not {long}")));
        }
        if long < width {
            return Err(Error::new(format!("`long` cannot have {long} bits when `int` has {width}")));
        }
        Ok(Target {
            width,
            long,
            char_is_signed: options.char == CharSign::Signed,
            is_big_endian: options.endian == Endian::Big,
            has_annotations: options.acsl,
        })
    }

    pub fn of_width(width: u32) -> Target {
        Target::new(&TargetOptions { width, ..TargetOptions::default() }).expect("the width is in range")
    }

    /// At other widths there are only `int` and `unsigned`.
    pub fn has_all_types(self) -> bool {
        matches!(self.width, 8 | 16 | 32 | 64)
    }

    pub fn int(self) -> Int {
        self.standard(IntKind::Int, true)
    }

    pub fn char(self) -> Int {
        self.standard(IntKind::PlainChar, self.char_is_signed)
    }

    pub fn standard(self, kind: IntKind, signed: bool) -> Int {
        let bits = match kind {
            IntKind::Bool => 1,
            IntKind::PlainChar | IntKind::Char => 8,
            IntKind::Short => self.width.min(16),
            IntKind::Long => self.long,
            IntKind::LongLong => 64,
            IntKind::Int128 => 128,
            IntKind::Int | IntKind::BitInt | IntKind::Extended => self.width,
        };
        Int::new(kind, bits, signed)
    }

    /// `size_t`, or `ptrdiff_t` if signed.
    pub fn size(self, signed: bool) -> Int {
        let is_long = self.has_all_types() && self.width >= 32;
        self.standard(if is_long { IntKind::Long } else { IntKind::Int }, signed)
    }

    pub fn data_model(self) -> DataModel {
        DataModel { pointer: self.size(false).bits.div_ceil(8) }
    }

    pub fn exact(self, bits: u32, signed: bool) -> Int {
        let kinds =
            [IntKind::Char, IntKind::Int, IntKind::Short, IntKind::Long, IntKind::LongLong, IntKind::Int128];
        let kind = kinds.into_iter().find(|&kind| self.standard(kind, signed).bits == bits);
        Int { bits, signed, kind: kind.unwrap_or(IntKind::Extended), exact: true }
    }

    /// The integer promotions (C17 6.3.1.1).
    pub fn promoted(self, ty: Int) -> Int {
        if ty.kind == IntKind::BitInt || ty.rank() >= self.int().rank() {
            return ty;
        }
        self.standard(IntKind::Int, ty.signed || ty.bits < self.width)
    }

    /// The usual arithmetic conversions (C17 6.3.1.8).
    pub fn balanced(self, a: Int, b: Int) -> Int {
        let (a, b) = (self.promoted(a), self.promoted(b));
        let (high, low) = if a.rank() >= b.rank() { (a, b) } else { (b, a) };
        Int { signed: high.signed && (low.signed || high.bits > low.bits), ..high }
    }
}
