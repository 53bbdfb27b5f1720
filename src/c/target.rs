//! The target: the widths of C's types, the conversions between them, and the names that need no header.

use super::{Int, IntKind};
use crate::options::{CharSign, Options};
use crate::source::Error;
use crate::syntax::Environment;

#[derive(Clone, Copy, Debug)]
pub struct Target {
    width: u32,
    long: u32,
    char_is_signed: bool,
}

/// Typedef names of the standard headers that stand for what the language leaves out.
const OUTSIDE_TYPES: [&str; 6] = ["FILE", "va_list", "div_t", "ldiv_t", "lldiv_t", "jmp_buf"];

impl Target {
    pub fn new(options: &Options) -> Result<Target, Error> {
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
        Ok(Target { width, long, char_is_signed: options.char == CharSign::Signed })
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

    /// A typedef of the standard headers or of the kernel.
    pub fn named_type(self, name: &str) -> Option<Int> {
        let bits = |digits: &str| {
            ["8", "16", "32", "64"].iter().position(|&known| known == digits).map(|at| 8 << at)
        };
        Some(match name {
            "bool" => Int::BOOL,
            "size_t" | "uintptr_t" => self.size(false),
            "ssize_t" | "ptrdiff_t" | "intptr_t" => self.size(true),
            "__int128_t" | "__uint128_t" => self.standard(IntKind::Int128, name == "__int128_t"),
            "wchar_t" => self.int(),
            "char16_t" => self.exact(16, false),
            "char32_t" => self.exact(32, false),
            _ => {
                let kernel = name.strip_prefix("__").unwrap_or(name);
                if let Some(bits) = kernel.strip_prefix(['u', 's']).and_then(bits) {
                    return Some(self.exact(bits, kernel.starts_with('s')));
                }
                let signed = !name.starts_with('u');
                let size = name[usize::from(!signed)..].strip_prefix("int")?.strip_suffix("_t")?;
                match size.strip_prefix("_fast").and_then(bits) {
                    // As in glibc: a byte, or else at least a machine word.
                    Some(least) if least > 8 => self.exact(self.size(signed).bits.max(least), signed),
                    Some(least) => self.exact(least, signed),
                    None if size == "max" => self.exact(64, signed),
                    None => self.exact(bits(size.strip_prefix("_least").unwrap_or(size))?, signed),
                }
            }
        })
    }

    /// The type that a limit's name starts with, such as `UINT` or `INT_LEAST8`.
    pub fn limited_type(self, stem: &str) -> Option<Int> {
        let (kind, signed) = match stem {
            "CHAR" => return Some(self.char()),
            "SCHAR" | "UCHAR" => (IntKind::Char, stem == "SCHAR"),
            "SHRT" | "USHRT" => (IntKind::Short, stem == "SHRT"),
            "INT" | "UINT" => (IntKind::Int, stem == "INT"),
            "LONG" | "ULONG" => (IntKind::Long, stem == "LONG"),
            "LLONG" | "ULLONG" => (IntKind::LongLong, stem == "LLONG"),
            _ if stem.bytes().any(|byte| byte.is_ascii_lowercase()) => return None,
            _ => {
                let name = stem.to_ascii_lowercase();
                let is_kernel = name.len() <= 3;
                return self.named_type(&if is_kernel { name } else { name + "_t" });
            }
        };
        Some(self.standard(kind, signed))
    }

    /// A constant of the standard headers or of the compiler.
    pub fn named_constant(self, name: &str) -> Option<(i128, Int)> {
        let value = match name {
            "false" | "NULL" | "nullptr" | "EXIT_SUCCESS" | "stdin" => 0,
            "true" | "EXIT_FAILURE" | "stdout" | "__STDC__" => 1,
            "stderr" => 2,
            "EOF" => -1,
            "CHAR_BIT" | "__CHAR_BIT__" => 8,
            "__STDC_VERSION__" => return Some((201710, self.standard(IntKind::Long, true))),
            "__GNUC__" => 12,
            "__LP64__" | "_LP64" if (self.width, self.long) == (32, 64) => 1,
            "__CHAR_UNSIGNED__" if !self.char_is_signed => 1,
            "__SIZEOF_INT__" => (self.width / 8).into(),
            "__SIZEOF_LONG__" => (self.long / 8).into(),
            "__SIZEOF_LONG_LONG__" => 8,
            "__SIZEOF_POINTER__" | "__SIZEOF_SIZE_T__" => (self.size(false).bits / 8).into(),
            "__SIZEOF_INT128__" => 16,
            "BITS_PER_LONG" => self.long.into(),
            _ => {
                let (stem, limit) = name.rsplit_once('_')?;
                let ty = self.limited_type(stem)?;
                return match limit {
                    "MAX" => Some(((1 << (ty.bits - u32::from(ty.signed))) - 1, self.promoted(ty))),
                    "MIN" if ty.signed => Some((-1 << (ty.bits - 1), self.promoted(ty))),
                    "MIN" if stem == "CHAR" => Some((0, self.promoted(ty))),
                    "WIDTH" => Some((ty.bits.into(), self.int())),
                    _ => None,
                };
            }
        };
        Some((value, self.int()))
    }
}

impl Environment for Target {
    fn is_type(&self, name: &str) -> bool {
        self.named_type(name).is_some() || OUTSIDE_TYPES.contains(&name)
    }

    fn constant(&self, name: &str) -> Option<(i128, bool)> {
        self.named_constant(name).map(|(value, ty)| (value, !ty.signed))
    }
}
