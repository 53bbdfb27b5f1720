//! The functions of `<math.h>` whose results are not exact. `libm` gives the same bits on every host.

use super::Format;
use crate::base::word::Word;

/// `None` for x87's format, an unknown name or the wrong number of arguments. The name has no suffix.
pub fn transcendental(name: &str, format: Format, arguments: &[Word]) -> Option<Word> {
    if format != Format::SINGLE && format != Format::DOUBLE {
        return None;
    }
    // Singles go through doubles, which is more accurate and takes half the code.
    let widen = |a: &Word| f64::from_bits(format.convert(a, Format::DOUBLE).low_u64());
    let result = match arguments {
        [a] => unary(name)?(widen(a)),
        [a, b] => binary(name)?(widen(a), widen(b)),
        _ => return None,
    };
    Some(if result.is_nan() {
        // The host's own NaN differs from one processor to another.
        format.propagated_nan(&Vec::from_iter(arguments)).unwrap_or_else(|| format.default_nan())
    } else {
        Format::DOUBLE.convert(&Word::new(64, result.to_bits()), format)
    })
}

fn unary(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "sin" => libm::sin,
        "cos" => libm::cos,
        "tan" => libm::tan,
        "asin" => libm::asin,
        "acos" => libm::acos,
        "atan" => libm::atan,
        "sinh" => libm::sinh,
        "cosh" => libm::cosh,
        "tanh" => libm::tanh,
        "asinh" => libm::asinh,
        "acosh" => libm::acosh,
        "atanh" => libm::atanh,
        "exp" => libm::exp,
        "exp2" => libm::exp2,
        "expm1" => libm::expm1,
        "log" => libm::log,
        "log2" => libm::log2,
        "log10" => libm::log10,
        "log1p" => libm::log1p,
        "cbrt" => libm::cbrt,
        "erf" => libm::erf,
        "erfc" => libm::erfc,
        "tgamma" => libm::tgamma,
        "lgamma" => libm::lgamma,
        _ => return None,
    })
}

fn binary(name: &str) -> Option<fn(f64, f64) -> f64> {
    Some(match name {
        "atan2" => libm::atan2,
        "pow" => libm::pow,
        "hypot" => libm::hypot,
        _ => return None,
    })
}
