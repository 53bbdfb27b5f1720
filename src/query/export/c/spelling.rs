//! Types and constants, spelt so that they are the same on every host.

use crate::base::word::Word;
use crate::c::{Float, Int, IntKind, Number};

/// Arithmetic narrower than the host's `int` needs `_BitInt`, which is not promoted.
pub fn int_name(int: Int) -> String {
    let sign = if int.signed { "" } else { "unsigned " };
    match (int.bits, int.kind) {
        (_, IntKind::Bool) => "_Bool".into(),
        (8, IntKind::Char | IntKind::PlainChar) if int.signed => "signed char".into(),
        (8, IntKind::Char | IntKind::PlainChar) => "unsigned char".into(),
        (16, IntKind::Short) => format!("{sign}short"),
        (32, kind) if kind != IntKind::BitInt => format!("{sign}int"),
        (64, kind) if kind != IntKind::BitInt => format!("{sign}long long"),
        (128, IntKind::Int128) => format!("{sign}__int128"),
        (bits, _) => format!("{sign}_BitInt({bits})"),
    }
}

pub fn number_name(number: Number) -> String {
    match number {
        Number::Int(int) => int_name(int),
        Number::Float(Float::Single) => "float".into(),
        Number::Float(Float::Double | Float::LongDouble) => "double".into(),
        Number::Float(Float::Extended) => "long double".into(),
    }
}

/// What ends the constants and the library's functions of this type.
pub fn suffix(float: Float) -> &'static str {
    match float {
        Float::Single => "f",
        Float::Double | Float::LongDouble => "",
        Float::Extended => "l",
    }
}

/// A constant of exactly this type, which binds as tightly as a name.
pub fn literal(word: &Word, number: Number) -> String {
    match number {
        Number::Int(int) => integer(word, int),
        Number::Float(float) => floating(&word.resize(number.bits(), false), float),
    }
}

fn floating(word: &Word, float: Float) -> String {
    let (format, suffix) = (float.format(), suffix(float));
    let (decimal, quiet) = (format.to_decimal(word), format.fraction_bits() - 1);
    let magnitude = match decimal.trim_start_matches('-') {
        digits if digits.starts_with(|first: char| first.is_ascii_digit()) => {
            format!("{digits}{}{suffix}", if digits.contains(['.', 'e']) { "" } else { ".0" })
        }
        _ if word.extract(0, quiet + 1).is_zero() => format!("__builtin_inf{suffix}()"),
        _ => {
            let kind = if word.bit(quiet) { "nan" } else { "nans" };
            format!("__builtin_{kind}{suffix}(\"{:#x}\")", word.extract(0, quiet).low_u64())
        }
    };
    if word.is_negative() { format!("(-{magnitude})") } else { magnitude }
}

fn integer(word: &Word, int: Int) -> String {
    let (word, name) = (word.resize(int.bits, false), int_name(int));
    if int.bits > 64 {
        let unsigned = int_name(Int { signed: false, ..int });
        let limb = |at: u32| format!("({unsigned}){:#x}ull << {at}", word.lshr(at).low_u64());
        return format!(
            "(({name})({}))",
            (0..int.bits).step_by(64).map(limb).collect::<Vec<_>>().join(" | ")
        );
    }
    let suffix = format!(
        "{}{}",
        if int.signed || int.bits < 32 { "" } else { "u" },
        if int.bits > 32 { "ll" } else { "" }
    );
    let digits = match word.to_decimal(int.signed) {
        _ if int.signed && word == Word::signed_min(int.bits) => {
            format!("(-{}{suffix} - 1)", word.not().to_decimal(true))
        }
        digits if digits.starts_with('-') => format!("({digits}{suffix})"),
        digits => digits + &suffix,
    };
    if name.ends_with("int") || name.ends_with("long") { digits } else { format!("(({name}){digits})") }
}

pub fn string(bytes: &[u8]) -> String {
    let escaped = |&byte: &u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
        b'\n' => "\\n".into(),
        b' '..=b'~' => (byte as char).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", bytes.iter().map(escaped).collect::<String>())
}
