//! Circuits for x87's format give what `base::float` gives, on its odd encodings too.

use super::circuit::{Circuit, comparison, truncation};
use crate::base::float::Format;
use crate::base::float::testing::{ARITHMETIC, ROUNDINGS, pairs, runs, some_exponent, values};
use crate::term::float;
use fastrand::Rng;

const X87: Format = Format::X87;

#[test]
fn operations_on_two_floats_agree_with_their_values() {
    let pairs = pairs(X87, 2000);
    for op in ARITHMETIC {
        let circuit = Circuit::new([80; 2], |terms, [a, b]| float::arithmetic(terms, X87, op, a, b));
        for [a, b] in &pairs {
            assert_eq!(circuit.run(&[a, b]), X87.arithmetic(op, a, b), "{op:?} {a:?} {b:?}");
        }
    }
    let compare = comparison(X87);
    for [a, b] in &pairs {
        assert_eq!(compare(a, b), X87.compare(a, b), "{a:?} {b:?}");
    }
}

#[test]
fn operations_on_one_float_agree_with_their_values() {
    let mut random = Rng::with_seed(1);
    let [sqrt, is_zero] =
        [float::sqrt, float::is_zero].map(|build| Circuit::new([80], |terms, [a]| build(terms, X87, a)));
    let scale = Circuit::new([80, 32], |terms, [a, exponent]| float::scale(terms, X87, a, exponent));
    let rounds = ROUNDINGS.map(|rounding| {
        Circuit::new([80], |terms, [a]| float::round(terms, float::Target::rounding(X87, rounding), a))
    });
    for a in &values(X87, 2000) {
        assert_eq!(sqrt.run(&[a]), X87.sqrt(a), "{a:?}");
        assert_eq!(is_zero.run(&[a]).is_one(), X87.is_zero(a), "{a:?}");
        let exponent = &some_exponent(X87, a, &mut random);
        assert_eq!(scale.run(&[a, exponent]), X87.scale(a, exponent), "{a:?} {exponent:?}");
        for (round, rounding) in rounds.iter().zip(ROUNDINGS) {
            assert_eq!(round.run(&[a]), X87.round(a, rounding), "{rounding:?} {a:?}");
        }
    }
}

#[test]
fn conversions_between_formats_agree_with_their_values() {
    for (from, to) in
        [Format::SINGLE, Format::DOUBLE, X87].into_iter().flat_map(|other| [(X87, other), (other, X87)])
    {
        let convert = Circuit::new([from.bits()], |terms, [a]| float::convert(terms, from, a, to));
        for a in &values(from, 2000) {
            assert_eq!(convert.run(&[a]), from.convert(a, to), "{a:?} {to:?}");
        }
    }
}

#[test]
fn conversions_with_integers_agree_with_their_values() {
    let (mut random, values) = (Rng::with_seed(1), values(X87, 500));
    for (bits, signed) in [1, 32, 64, 65, 128, 512].into_iter().flat_map(|bits| [(bits, false), (bits, true)])
    {
        let of_int = Circuit::new([bits], |terms, [a]| float::of_int(terms, X87, a, signed));
        let to_int = truncation(X87, bits, signed);
        for a in &values {
            let integer = runs(bits, &mut random);
            let near = X87.of_int(&integer, signed);
            assert_eq!(of_int.run(&[&integer]), near, "{integer:?} {signed}");
            for a in [a, &near] {
                assert_eq!(to_int(a), X87.to_int(a, bits, signed), "{a:?} {bits} {signed}");
            }
        }
    }
}
