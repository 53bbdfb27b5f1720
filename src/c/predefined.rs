//! The names that need no header: the standard headers' types and constants, and the compiler's macros.

use super::target::Target;
use super::{Int, IntKind};
use crate::c::syntax::{Environment, is_among};

/// Typedef names of the standard headers that stand for no integer.
const OTHER_TYPES: &str = "FILE va_list __builtin_va_list __gnuc_va_list div_t ldiv_t lldiv_t imaxdiv_t jmp_buf \
    float_t double_t fpos_t max_align_t pid_t useconds_t clockid_t";

/// The values of `stdin`, `stdout` and `stderr`, which differ from `NULL`.
pub const STDIN: i128 = 3;
pub const STDOUT: i128 = 1;
pub const STDERR: i128 = 2;

/// What the names of the modelled builtins start with, after `__builtin_`.
const BUILTINS: &str =
    "popcount clz ctz ffs parity bswap rotate abs labs llabs expect constant_p unreachable trap";

/// The letters that give a literal this type.
fn suffix(ty: Int) -> String {
    let length = match ty.kind {
        IntKind::Long => "L",
        IntKind::LongLong => "LL",
        _ => "",
    };
    format!("{}{length}", if ty.signed { "" } else { "U" })
}

impl Target {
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
            "wint_t" => self.standard(IntKind::Int, false),
            "time_t" | "clock_t" | "off_t" => self.standard(IntKind::Long, true),
            "char16_t" => self.exact(16, false),
            "char32_t" => self.exact(32, false),
            _ => {
                let kernel = name.strip_prefix("__").unwrap_or(name);
                if let Some(bits) = kernel.strip_prefix(['u', 's']).and_then(bits) {
                    let ty = self.exact(bits, kernel.starts_with('s'));
                    return Some(if bits == 64 { Int { kind: IntKind::LongLong, ..ty } } else { ty });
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

    /// A name that Ghidra or IDA prints.
    pub fn decompiled_type(self, name: &str) -> Option<Int> {
        let (kind, signed) = match name {
            "uchar" | "byte" | "undefined" | "undefined1" | "_BYTE" => (IntKind::Char, false),
            "schar" | "sbyte" | "_BOOL1" => (IntKind::Char, true),
            "__int8" => return Some(self.char()),
            "ushort" => (IntKind::Short, false),
            "uint" => (IntKind::Int, false),
            "ulong" => (IntKind::Long, false),
            "ulonglong" | "qword" | "undefined8" | "_QWORD" => (IntKind::LongLong, false),
            "longlong" | "sqword" | "__int64" | "_BOOL8" => (IntKind::LongLong, true),
            "_OWORD" => (IntKind::Int128, false),
            "undefined2" | "_WORD" => return Some(self.exact(16, false)),
            "__int16" | "_BOOL2" => return Some(self.exact(16, true)),
            "dword" | "undefined4" | "_DWORD" => return Some(self.exact(32, false)),
            "sdword" | "__int32" | "_BOOL4" => return Some(self.exact(32, true)),
            _ => return None,
        };
        Some(self.standard(kind, signed))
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

    /// A constant of the standard headers or of the kernel.
    pub fn named_constant(self, name: &str) -> Option<(i128, Int)> {
        let value = match name {
            "false" | "NULL" | "nullptr" | "EXIT_SUCCESS" => 0,
            "true" | "EXIT_FAILURE" => 1,
            "stdin" => STDIN,
            "stdout" => STDOUT,
            "stderr" => STDERR,
            "EOF" => -1,
            "CHAR_BIT" => 8,
            "BITS_PER_LONG" => self.standard(IntKind::Long, true).bits.into(),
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

    /// The type that a compiler's macro is about, such as `LONG_LONG` or `UINT_FAST8`.
    fn type_in_macro(self, stem: &str) -> Option<Int> {
        match stem {
            "SHORT" => self.limited_type("SHRT"),
            "LONG_LONG" => self.limited_type("LLONG"),
            "INT128" => Some(self.standard(IntKind::Int128, true)),
            "POINTER" => Some(self.size(false)),
            "WINT" => Some(self.standard(IntKind::Int, false)),
            "SIG_ATOMIC" => Some(self.int()),
            _ if stem.len() <= 3 && stem != "INT" => None,
            _ => self.limited_type(stem),
        }
    }

    /// A macro about an integer type, without its `__` on each side.
    fn type_macro(self, name: &str) -> Option<String> {
        if let Some(stem) = name.strip_prefix("SIZEOF_") {
            return Some((self.type_in_macro(stem.trim_end_matches("_T"))?.bits / 8).to_string());
        }
        let (stem, property) = name.rsplit_once('_')?;
        let ty = self.type_in_macro(stem).filter(|ty| ty.bits <= 64)?;
        let (greatest, suffix) =
            (u64::MAX >> (64 - ty.bits + u32::from(ty.signed)), suffix(self.promoted(ty)));
        Some(match property {
            "MAX" => format!("{greatest:#x}{suffix}"),
            "MIN" if ty.signed => format!("(-{greatest:#x}{suffix} - 1)"),
            "MIN" => format!("0{suffix}"),
            "WIDTH" => ty.bits.to_string(),
            "TYPE" => Int { exact: false, ..ty }.to_string(),
            _ => return None,
        })
    }

    /// A macro of `<inttypes.h>`, such as `PRIu32`.
    fn conversion_macro(self, name: &str) -> Option<String> {
        let rest = name.strip_prefix("PRI").or(name.strip_prefix("SCN"))?;
        let (letter, size) = rest.split_at_checked(1).filter(|(letter, _)| "diouxX".contains(letter))?;
        let separator = if size.starts_with(['L', 'F']) { "_" } else { "" };
        let ty = self.limited_type(&format!("INT{separator}{size}")).filter(|_| !size.is_empty())?;
        let length = match ty.kind {
            IntKind::Long => "l",
            IntKind::LongLong => "ll",
            IntKind::Short if name.starts_with("SCN") => "h",
            IntKind::Char if name.starts_with("SCN") => "hh",
            _ => "",
        };
        Some(format!("\"{length}{letter}\""))
    }

    /// Whether a name that needs no header means something else at another width of `int`.
    pub fn depends_on_width(name: &str) -> bool {
        let meaning = |width| {
            let target = Target::of_width(width);
            let constant = target.named_constant(name).map(|(value, ty)| (value, ty.kind, ty.signed));
            let literal = target.literal_type(name).map(|ty| (ty.kind, ty.signed));
            (constant, literal, target.predefined(name), target.library_constant(name))
        };
        [8, 16, 64].into_iter().any(|width| meaning(width) != meaning(32))
    }

    /// The type that a macro such as `UINT64_C` gives its literal.
    pub fn literal_type(self, name: &str) -> Option<Int> {
        Some(self.promoted(self.limited_type(name.strip_suffix("_C")?.trim_start_matches("__"))?))
    }
}

impl Environment for Target {
    fn reads_annotations(&self) -> bool {
        self.has_annotations
    }

    fn is_type(&self, name: &str) -> bool {
        self.named_type(name).is_some() || is_among(OTHER_TYPES, name)
    }

    fn is_decompiled_type(&self, name: &str) -> bool {
        self.decompiled_type(name).is_some()
    }

    fn constant(&self, name: &str) -> Option<(i128, bool)> {
        self.named_constant(name).map(|(value, ty)| (value, !ty.signed))
    }

    fn constant_text(&self, name: &str) -> Option<String> {
        self.library_constant(name)
    }

    fn literal_macro(&self, name: &str) -> Option<bool> {
        self.literal_type(name).map(|ty| !ty.signed)
    }

    /// Those of GCC 12 that say nothing of the processor or the system.
    fn predefined(&self, name: &str) -> Option<String> {
        let long = self.standard(IntKind::Long, true).bits;
        let text = match name {
            "__STDC__" | "__STDC_HOSTED__" | "__STDC_UTF_16__" | "__STDC_UTF_32__" => "1",
            "__STDC_VERSION__" => "201710L",
            "__GNUC__" => "12",
            "__GNUC_MINOR__" => "2",
            "__GNUC_PATCHLEVEL__" => "0",
            "__GNUC_STDC_INLINE__" => "1",
            "__VERSION__" => "\"12.2.0\"",
            "__DATE__" => "\"Jan  1 1970\"",
            "__TIME__" => "\"00:00:00\"",
            "__CHAR_BIT__" => "8",
            "__BYTE_ORDER__" | "__FLOAT_WORD_ORDER__" if self.is_big_endian => "4321",
            "__BYTE_ORDER__" | "__FLOAT_WORD_ORDER__" | "__ORDER_LITTLE_ENDIAN__" => "1234",
            "__ORDER_BIG_ENDIAN__" => "4321",
            "__ORDER_PDP_ENDIAN__" => "3412",
            "__SIZEOF_FLOAT__" => "4",
            "__SIZEOF_DOUBLE__" => "8",
            "__SIZEOF_LONG_DOUBLE__" => {
                return Some(self.data_model().float(self.data_model().long_double()).size.to_string());
            }
            "__BIGGEST_ALIGNMENT__" => return Some(self.data_model().greatest_alignment().to_string()),
            "__LP64__" | "_LP64" if (self.int().bits, long) == (32, 64) => "1",
            "__ILP32__" | "_ILP32" if (self.int().bits, long) == (32, 32) => "1",
            "__CHAR_UNSIGNED__" if !self.char().signed => "1",
            _ => {
                return match name.strip_prefix("__").and_then(|name| name.strip_suffix("__")) {
                    Some(inner) => self.type_macro(inner).or_else(|| self.float_macro(inner)),
                    None => self.conversion_macro(name),
                };
            }
        };
        Some(text.into())
    }

    fn has_builtin(&self, name: &str) -> bool {
        name.strip_prefix("__builtin_").is_some_and(|name| {
            name.ends_with("_overflow") || BUILTINS.split(' ').any(|stem| name.starts_with(stem))
        })
    }
}
