//! In the smallest formats, each mode gives the neighbour of the true result that it should, on all operands.
//! A double holds their sums and products exactly, and is near enough to their quotients and roots.

use super::circuit::Circuit;
use crate::base::float::{Arithmetic, Format, Rounding};
use crate::base::word::Word;
use crate::term::float::target::MODES;
use crate::term::float::{self, Target};
use crate::term::{Term, Terms};

fn formats() -> [Format; 5] {
    [(2, 2), (2, 4), (3, 2), (3, 3), (4, 2)].map(|(exponent, precision)| Format {
        exponent,
        precision,
        explicit_one: false,
    })
}

/// Of a pattern with no sign. Infinity counts as the power of two after the greatest number.
fn magnitude(format: Format, bits: u64) -> f64 {
    let (biased, fraction) = (bits >> format.fraction_bits(), bits % (1 << format.fraction_bits()));
    let significand = fraction + (biased.min(1) << format.fraction_bits());
    significand as f64
        * 2f64.powi(biased.max(1) as i32 - format.bias() as i32 - format.fraction_bits() as i32)
}

fn numbers(format: Format) -> Vec<(Word, f64)> {
    let (infinity, sign) = (float::infinity(format).low_u64(), 1 << (format.bits() - 1));
    let value = |bits| if bits == infinity { f64::INFINITY } else { magnitude(format, bits) };
    let signed = (0..=infinity).flat_map(|bits| [(bits, value(bits)), (bits | sign, -value(bits))]);
    signed
        .map(|(bits, value)| (Word::new(format.bits(), bits), value))
        .chain([(float::nan(format), f64::NAN)])
        .collect()
}

fn rounded(format: Format, mode: Rounding, value: f64) -> Word {
    if value.is_nan() {
        return float::nan(format);
    }
    let (infinity, negative) = (float::infinity(format).low_u64(), value.is_sign_negative());
    let below = (0..infinity).rfind(|&bits| magnitude(format, bits) <= value.abs()).unwrap();
    let (down, up) = (value.abs() - magnitude(format, below), magnitude(format, below + 1) - value.abs());
    let goes_up = match mode {
        _ if value.is_infinite() => true,
        Rounding::NearestEven => up < down || up == down && below % 2 == 1,
        Rounding::NearestAway => up <= down,
        Rounding::Up => down > 0.0 && !negative,
        Rounding::Down => down > 0.0 && negative,
        Rounding::TowardZero => false,
    };
    Word::new(format.bits(), u64::from(negative) << (format.bits() - 1) | (below + u64::from(goes_up)))
}

/// Rounding down is rounding up in a mirror, as far as the sign of a zero goes.
fn sum(mode: Rounding, x: f64, y: f64) -> f64 {
    if mode == Rounding::Down { -(-x - y) } else { x + y }
}

fn integral(mode: Rounding, x: f64) -> f64 {
    match mode {
        Rounding::NearestEven => x.round_ties_even(),
        Rounding::NearestAway => x.round(),
        Rounding::Up => x.ceil(),
        Rounding::Down => x.floor(),
        Rounding::TowardZero => x.trunc(),
    }
}

fn check<const N: usize>(
    format: Format,
    build: impl Fn(&mut Terms, Target, [Term; N]) -> Term,
    expected: impl Fn(Rounding, [f64; N]) -> Word,
) {
    let numbers = numbers(format);
    for (code, mode) in MODES.into_iter().enumerate() {
        let circuit = Circuit::new([format.bits(); N], |terms, operands| {
            let code = terms.number(3, code as i64);
            let target = Target::with_mode(terms, format, code);
            build(terms, target, operands)
        });
        // Of triples, a share that is prime to the count.
        for case in
            (0..numbers.len().pow(N as u32)).step_by(if N == 3 { 2 * numbers.len() / 3 + 1 } else { 1 })
        {
            let operands: [_; N] =
                std::array::from_fn(|at| &numbers[case / numbers.len().pow(at as u32) % numbers.len()]);
            let (result, values) =
                (circuit.run(&operands.map(|operand| &operand.0)), operands.map(|operand| operand.1));
            assert_eq!(result, expected(mode, values), "{format:?} {mode:?} {values:?}");
        }
    }
}

#[test]
fn arithmetic_rounds_in_each_mode() {
    for format in formats() {
        for op in [Arithmetic::Add, Arithmetic::Subtract, Arithmetic::Multiply, Arithmetic::Divide] {
            let exact = |mode, [x, y]: [f64; 2]| match op {
                Arithmetic::Add => sum(mode, x, y),
                Arithmetic::Subtract => sum(mode, x, -y),
                Arithmetic::Multiply => x * y,
                _ => x / y,
            };
            let expected = |mode, operands| rounded(format, mode, exact(mode, operands));
            check(format, |terms, target, [a, b]| float::arithmetic(terms, target, op, a, b), expected);
        }
        check(format, float::fused_multiply_add, |mode, [x, y, z]| {
            rounded(format, mode, sum(mode, x * y, z))
        });
        check(
            format,
            |terms, target, [a]| float::sqrt(terms, target, a),
            |mode, [x]| rounded(format, mode, x.sqrt()),
        );
        check(
            format,
            |terms, target, [a, b]| float::nearest_remainder(terms, target, a, b),
            |mode, [x, y]| rounded(format, mode, libm::remainder(x, y)),
        );
    }
}

#[test]
fn conversions_round_in_each_mode() {
    for format in formats() {
        check(
            format,
            |terms, target, [a]| float::round(terms, target, a),
            |mode, [x]| rounded(format, mode, integral(mode, x)),
        );
        for to in formats() {
            let build = |terms: &mut Terms, target: Target, [a]: [Term; 1]| {
                float::convert(terms, format, a, target.in_format(to))
            };
            check(format, build, |mode, [x]| rounded(to, mode, x));
        }
        for (bits, signed) in (1..5).flat_map(|bits| [(bits, false), (bits, true)]) {
            let range = if signed { -1 << (bits - 1)..1 << (bits - 1) } else { 0..1 << bits };
            let build = |terms: &mut Terms, target, [a]: [Term; 1]| {
                let ((value, does_not_fit), none) =
                    (float::round_to_int(terms, target, a, bits, signed), terms.number(8, 99));
                let value = terms.resize(value, 8, signed);
                terms.ite(does_not_fit, none, value)
            };
            check(format, build, |mode, [x]| {
                Word::from_i64(
                    8,
                    Some(integral(mode, x) as i64)
                        .filter(|value| !x.is_nan() && range.contains(value))
                        .unwrap_or(99),
                )
            });
        }
        for number in -70..70 {
            let of_int = |terms: &mut Terms, target: Target, []: [Term; 0]| {
                let number = terms.number(8, number);
                float::of_int(terms, target, number, true)
            };
            check(format, of_int, |mode, []| rounded(format, mode, number as f64));
            for denominator in [1u32, 3, 8, 1000] {
                let of_ratio = |terms: &mut Terms, target, []: [Term; 0]| {
                    float::of_ratio(terms, target, &number.into(), &denominator.into())
                };
                check(format, of_ratio, |mode, []| {
                    rounded(format, mode, number as f64 / f64::from(denominator))
                });
            }
        }
    }
}
