//! Circuits for formats of a few bits give what `rustc_apfloat` gives, on all operands.

use super::circuit::{Circuit, comparison, truncation};
use crate::base::float::testing::{ARITHMETIC, ROUNDINGS};
use crate::base::float::{Arithmetic, Format};
use crate::base::word::Word;
use crate::term::float;
use rustc_apfloat::ieee::{Double, IeeeFloat, Semantics};
use rustc_apfloat::{Float, FloatConvert, Round, Status};

struct Small<const EXPONENT: usize, const BITS: usize>;

impl<const EXPONENT: usize, const BITS: usize> Semantics for Small<EXPONENT, BITS> {
    const BITS: usize = BITS;
    const EXP_BITS: usize = EXPONENT;
}

fn format<S: Semantics>() -> Format {
    Format { exponent: S::EXP_BITS as u32, precision: S::PRECISION as u32, explicit_one: false }
}

fn words(width: u32) -> impl Iterator<Item = Word> {
    (0..1 << width).map(move |bits| Word::new(width, bits))
}

fn all<S: Semantics>() -> impl Iterator<Item = (Word, IeeeFloat<S>)> {
    words(S::BITS as u32).map(|word| (word.clone(), IeeeFloat::from_bits(word.low_u64().into())))
}

/// The library has its own choice of NaN.
fn same<F: Float>(result: Word, expected: F) -> bool {
    let result = F::from_bits(result.low_u64().into());
    result.bitwise_eq(expected) || result.is_nan() && expected.is_nan()
}

fn check_pairs<S: Semantics>() {
    let format = format::<S>();
    let compare = comparison(format);
    let circuits = ARITHMETIC.map(|op| {
        Circuit::new([format.bits(); 2], |terms, [a, b]| float::arithmetic(terms, format, op, a, b))
    });
    for (a, x) in all::<S>() {
        for (b, y) in all::<S>() {
            assert_eq!(compare(&a, &b), x.partial_cmp(&y), "{a:?} {b:?}");
            for (circuit, op) in circuits.iter().zip(ARITHMETIC) {
                let expected = match op {
                    Arithmetic::Add => x + y,
                    Arithmetic::Subtract => x - y,
                    Arithmetic::Multiply => x * y,
                    Arithmetic::Divide => x / y,
                    Arithmetic::Remainder => x.c_fmod(y),
                };
                assert!(same(circuit.run(&[&a, &b]), expected.value), "{op:?} {a:?} {b:?}");
            }
        }
    }
}

fn check_each<S: Semantics>() {
    use Round::*;
    let (format, bits) = (format::<S>(), S::BITS as u32);
    let sqrt = Circuit::new([bits], |terms, [a]| float::sqrt(terms, format, a));
    let scale = Circuit::new([bits, 8], |terms, [a, exponent]| float::scale(terms, format, a, exponent));
    let rounds = ROUNDINGS.map(|rounding| {
        Circuit::new([bits], |terms, [a]| float::round(terms, float::Target::rounding(format, rounding), a))
    });
    let modes = [TowardNegative, TowardPositive, TowardZero, NearestTiesToEven, NearestTiesToAway];
    for (a, x) in all::<S>() {
        // A double has so many more bits that rounding twice does no harm.
        let wide: Double = x.convert(&mut false).value;
        let narrow = |wide: Double| -> IeeeFloat<S> { wide.convert(&mut false).value };
        let root = Double::from_bits(f64::from_bits(wide.to_bits() as u64).sqrt().to_bits().into());
        assert!(same(sqrt.run(&[&a]), narrow(root)), "{a:?}");
        for (round, mode) in rounds.iter().zip(modes) {
            assert!(same(round.run(&[&a]), narrow(wide.round_to_integral(mode).value)), "{mode:?} {a:?}");
        }
        for exponent in (-20..20).chain([-128, -65, -64, 63, 64, 127]) {
            let result = scale.run(&[&a, &Word::from_i64(8, exponent.into())]);
            assert!(same(result, x.scalbn(exponent)), "{a:?} {exponent}");
        }
    }
}

fn check_integers<S: Semantics>() {
    let format = format::<S>();
    for (bits, signed) in (2..10).flat_map(|bits| [(bits, false), (bits, true)]) {
        let of_int = Circuit::new([bits], |terms, [a]| float::of_int(terms, format, a, signed));
        for a in words(bits) {
            let expected = IeeeFloat::<S>::from_i128(a.to_bigint(signed).try_into().unwrap());
            assert!(same(of_int.run(&[&a]), expected.value), "{a:?} {signed}");
        }
        let to_int = truncation(format, bits, signed);
        for (a, x) in all::<S>() {
            let value = x.to_i128(64);
            let word = Word::from_i64(bits, value.value as i64);
            let fits =
                !value.status.contains(Status::INVALID_OP) && word.to_bigint(signed) == value.value.into();
            assert_eq!(to_int(&a), fits.then_some(word), "{a:?} {bits} {signed}");
        }
    }
}

fn check_conversion<From: Semantics, To: Semantics>() {
    let (from, to) = (format::<From>(), format::<To>());
    let convert = Circuit::new([from.bits()], |terms, [a]| float::convert(terms, from, a, to));
    for (a, x) in all::<From>() {
        let expected: IeeeFloat<To> = x.convert(&mut false).value;
        assert!(same(convert.run(&[&a]), expected), "{a:?} {from:?} {to:?}");
    }
}

#[test]
fn operations_on_two_floats_agree_with_the_library() {
    check_pairs::<Small<4, 8>>();
    check_pairs::<Small<3, 6>>();
}

#[test]
fn operations_on_one_float_agree_with_the_library() {
    check_each::<Small<4, 8>>();
    check_each::<Small<3, 9>>();
}

#[test]
fn conversions_agree_with_the_library() {
    check_integers::<Small<4, 8>>();
    check_integers::<Small<3, 9>>();
    check_conversion::<Small<4, 8>, Small<3, 9>>();
    check_conversion::<Small<3, 9>, Small<4, 8>>();
    check_conversion::<Small<4, 8>, Small<4, 11>>();
    check_conversion::<Small<4, 11>, Small<4, 8>>();
    check_conversion::<Small<4, 8>, Small<5, 12>>();
    check_conversion::<Small<5, 12>, Small<4, 8>>();
}
