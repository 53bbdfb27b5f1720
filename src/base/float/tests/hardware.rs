//! Singles and doubles give what the host's give.

use crate::base::float::testing::{ARITHMETIC, HARDWARE, ROUNDINGS, pairs, runs, some_exponent, values};
use crate::base::float::{Format, transcendental};
use crate::base::word::Word;
use fastrand::Rng;

#[test]
fn operations_on_two_floats_agree_with_the_hardware() {
    for host in HARDWARE {
        for [a, b] in pairs(host.0, 10_000) {
            for op in ARITHMETIC {
                let result = host.0.arithmetic(op, &a, &b);
                assert!(host.agrees(&result, &host.arithmetic(op, &a, &b)), "{op:?} {a:?} {b:?}: {result:?}");
            }
            assert_eq!(host.0.compare(&a, &b), host.compare(&a, &b), "{a:?} {b:?}");
        }
    }
}

#[test]
fn operations_on_one_float_agree_with_the_hardware() {
    let mut random = Rng::with_seed(1);
    for (host, other) in HARDWARE.into_iter().zip(HARDWARE.into_iter().rev()) {
        let format = host.0;
        for a in values(format, 10_000) {
            assert!(host.agrees(&format.sqrt(&a), &host.sqrt(&a)), "{a:?}");
            assert!(other.agrees(&format.convert(&a, other.0), &other.convert(&a)), "{a:?}");
            assert_eq!(format.is_zero(&a), a.shl(1).is_zero());
            for rounding in ROUNDINGS {
                assert!(
                    host.agrees(&format.round(&a, rounding), &host.round(&a, rounding)),
                    "{rounding:?} {a:?}"
                );
            }
            let exponent = some_exponent(format, &a, &mut random);
            assert!(
                host.agrees(&format.scale(&a, &exponent), &host.scale(&a, &exponent)),
                "{a:?} {exponent:?}"
            );
        }
    }
}

#[test]
fn conversions_with_integers_agree_with_the_hardware() {
    let mut random = Rng::with_seed(1);
    for host in HARDWARE {
        for a in values(host.0, 10_000) {
            let (integer, signed) = (runs(random.u32(1..=128), &mut random), random.bool());
            assert_eq!(host.0.of_int(&integer, signed), host.of_int(&integer, signed), "{integer:?}");
            for bits in [1, 32, 64, random.u32(1..127)] {
                assert_eq!(host.0.to_int(&a, bits, signed), host.to_int(&a, bits, signed), "{a:?} {bits}");
            }
        }
    }
}

#[test]
fn integers_can_be_wider_than_the_hardware_has() {
    let (double, read) = (Format::DOUBLE, |text| Format::DOUBLE.parse(text).unwrap());
    let tie = Word::power_of_two(512, 500).or(&Word::power_of_two(512, 447));
    assert_eq!(double.of_int(&tie, false), read("0x1p500"));
    assert_eq!(double.of_int(&tie.or(&Word::one(512)), false), read("0x1.0000000000001p500"));
    assert_eq!(Format::SINGLE.to_decimal(&Format::SINGLE.of_int(&Word::signed_min(512), true)), "-inf");
    assert_eq!(double.to_int(&read("-0x1p511"), 512, true), Some(Word::signed_min(512)));
    assert_eq!(double.to_int(&read("0x1p511"), 512, true), None);
    assert_eq!(double.scale(&read("1"), &Word::signed_min(512)), read("0"));
    assert_eq!(double.scale(&read("1"), &Word::power_of_two(512, 64)), read("inf"));
    assert_eq!(double.scale(&read("1"), &Word::ones(1)), read("0.5"));
}

#[test]
fn a_transcendental_function_needs_a_known_name_format_and_number_of_arguments() {
    let call = |name, format: Format, arguments: &[&str]| {
        let arguments: Vec<Word> = arguments.iter().map(|text| format.parse(text).unwrap()).collect();
        transcendental(name, format, &arguments).map(|result| format.to_decimal(&result))
    };
    assert_eq!(call("sin", Format::SINGLE, &["1"]).unwrap(), "0.84147096");
    assert_eq!(call("exp", Format::SINGLE, &["100"]).unwrap(), "inf");
    assert_eq!(call("pow", Format::DOUBLE, &["2", "10"]).unwrap(), "1024.0");
    assert_eq!(call("pow", Format::DOUBLE, &["nan", "0"]).unwrap(), "1.0");
    assert_eq!(call("log", Format::DOUBLE, &["-1"]).unwrap(), "-nan");
    assert_eq!(call("cos", Format::SINGLE, &["nan(0x1)"]).unwrap(), "nan(0x400001)");
    assert_eq!(call("sin", Format::X87, &["1"]), None);
    assert_eq!(call("sine", Format::DOUBLE, &["1"]), None);
    assert_eq!(call("pow", Format::DOUBLE, &["1"]), None);
}
