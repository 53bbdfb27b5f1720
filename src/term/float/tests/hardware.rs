//! Circuits for singles and doubles give what the host's floats give.

use super::circuit::{Circuit, comparison, truncation};
use crate::base::float::testing::{ARITHMETIC, HARDWARE, ROUNDINGS, pairs, runs, some_exponent, values};
use crate::term::float;
use fastrand::Rng;

#[test]
fn operations_on_two_floats_agree_with_the_hardware() {
    for host in HARDWARE {
        let (format, pairs) = (host.0, pairs(host.0, 4000));
        for op in ARITHMETIC {
            let circuit =
                Circuit::new([format.bits(); 2], |terms, [a, b]| float::arithmetic(terms, format, op, a, b));
            for [a, b] in &pairs {
                assert!(host.agrees(&circuit.run(&[a, b]), &host.arithmetic(op, a, b)), "{op:?} {a:?} {b:?}");
            }
        }
        let compare = comparison(format);
        for [a, b] in &pairs {
            assert_eq!(compare(a, b), host.compare(a, b), "{a:?} {b:?}");
        }
    }
}

#[test]
fn operations_on_one_float_agree_with_the_hardware() {
    let mut random = Rng::with_seed(1);
    for (host, other) in HARDWARE.into_iter().zip(HARDWARE.into_iter().rev()) {
        let (format, bits) = (host.0, host.0.bits());
        let [sqrt, negate, is_zero] = [float::sqrt, float::negate, float::is_zero]
            .map(|build| Circuit::new([bits], |terms, [a]| build(terms, format, a)));
        let convert = Circuit::new([bits], |terms, [a]| float::convert(terms, format, a, other.0));
        let scale = Circuit::new([bits, 32], |terms, [a, exponent]| float::scale(terms, format, a, exponent));
        let rounds = ROUNDINGS.map(|rounding| {
            Circuit::new([bits], |terms, [a]| {
                float::round(terms, float::Target::rounding(format, rounding), a)
            })
        });
        for a in &values(format, 3000) {
            assert!(host.agrees(&sqrt.run(&[a]), &host.sqrt(a)), "{a:?}");
            assert!(other.agrees(&convert.run(&[a]), &other.convert(a)), "{a:?}");
            assert_eq!(negate.run(&[a]).xor(a).exact_log2(), Some(bits - 1));
            assert_eq!(is_zero.run(&[a]).is_one(), a.shl(1).is_zero());
            let exponent = &some_exponent(format, a, &mut random);
            assert!(host.agrees(&scale.run(&[a, exponent]), &host.scale(a, exponent)), "{a:?} {exponent:?}");
            for (round, rounding) in rounds.iter().zip(ROUNDINGS) {
                assert!(host.agrees(&round.run(&[a]), &host.round(a, rounding)), "{rounding:?} {a:?}");
            }
        }
    }
}

#[test]
fn conversions_with_integers_agree_with_the_hardware() {
    let mut random = Rng::with_seed(1);
    for host in HARDWARE {
        let (format, values) = (host.0, values(host.0, 1000));
        for (bits, signed) in
            [1, 2, 8, 25, 32, 64, 126].into_iter().flat_map(|bits| [(bits, false), (bits, true)])
        {
            let of_int = Circuit::new([bits], |terms, [a]| float::of_int(terms, format, a, signed));
            let to_int = truncation(format, bits, signed);
            for a in &values {
                let integer = runs(bits, &mut random);
                let near = host.of_int(&integer, signed);
                assert_eq!(of_int.run(&[&integer]), near, "{integer:?} {signed}");
                for a in [a, &near] {
                    assert_eq!(to_int(a), host.to_int(a, bits, signed), "{a:?} {bits} {signed}");
                }
            }
        }
    }
}
