//! Reading and writing.

use crate::base::float::Format;
use crate::base::float::digits::Digits;
use crate::base::float::testing::values;
use crate::base::word::Word;

const FORMATS: [Format; 3] = [Format::SINGLE, Format::DOUBLE, Format::X87];

#[test]
fn what_is_written_reads_back() {
    for (format, count) in FORMATS.into_iter().zip([3000, 2000, 200]) {
        for a in values(format, count) {
            let text = format.to_decimal(&a);
            let is_pseudo_denormal = format.explicit_one && a.extract(63, 16).is_one();
            let expected = if is_pseudo_denormal { a.or(&Word::power_of_two(80, 64)) } else { a };
            assert_eq!(format.parse(&text), Some(expected), "{text}");
        }
    }
}

#[test]
fn as_few_digits_are_written_as_rust_writes() {
    let count = |text: &str| text.split('e').next().unwrap().replace(['-', '.'], "").trim_matches('0').len();
    let powers_of_two = (1..2047).map(|biased| Word::new(64, biased << 52));
    for a in values(Format::DOUBLE, 1000).into_iter().chain(powers_of_two) {
        let (value, text) = (f64::from_bits(a.low_u64()), Format::DOUBLE.to_decimal(&a));
        if value.is_finite() {
            assert_eq!(text.parse::<f64>().unwrap().to_bits(), a.low_u64(), "{text}");
            assert_eq!(count(&text), count(&format!("{value:e}")), "{text}");
        }
    }
}

#[test]
fn floats_are_written_as_c_reads_them() {
    let finite = ["1.5", "0.1", "16777216.0", "2147483648.0", "1e+30", "-0.0", "0.0001", "1.5e-05", "100.0"];
    for format in FORMATS {
        for text in finite.into_iter().chain(["inf", "-inf", "nan", "-nan", "nan(0x1)"]) {
            assert_eq!(format.to_decimal(&format.parse(text).unwrap()), text);
        }
    }
}

#[test]
fn each_spelling_is_read_and_nothing_else() {
    let read = |text| Format::SINGLE.parse(text).map(|a| Format::SINGLE.to_decimal(&a));
    for text in ["12", "+12.", "012.0", ".12e2", "1200E-2", "1.2e+1", "0xc", "0X1.8P3", "0x.Cp+4", "0x18.p-1"]
    {
        assert_eq!(read(text).as_deref(), Some("12.0"), "{text}");
    }
    assert_eq!(read("-Infinity").unwrap(), "-inf");
    assert_eq!(read("NAN(0x0)").unwrap(), "nan");
    let numbers =
        ["", "-", ".", "e1", "1e", "1e+", "1e1.0", "1.0f", "1..", "--1", " 1", "1_0", "0x", "0xp1", "é"];
    let nans = ["in", "nano", "nan(", "nan(0x)", "nan(0x+1)", "nan(0x800000)", "nan(0x7fc00000)"];
    for text in numbers.into_iter().chain(nans) {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn long_texts_and_huge_exponents_are_read() {
    let (zeros, nines) = ("0".repeat(1_000_000), "9".repeat(1_000_000));
    for (text, expected) in [
        (format!("1{zeros}e-1000000"), "1.0"),
        (format!("0.{zeros}1e1000001"), "1.0"),
        (format!("0.{nines}"), "1.0"),
        (format!("0x1{zeros}p-4000000"), "1.0"),
        (format!("1e{nines}"), "inf"),
        (format!("0e{nines}"), "0.0"),
        (format!("-{nines}e-{nines}"), "-0.0"),
        (format!("0x1p{nines}"), "inf"),
        (format!("0x1p-{nines}"), "0.0"),
        (nines, "inf"),
    ] {
        assert_eq!(Format::X87.to_decimal(&Format::X87.parse(&text).unwrap()), expected);
    }
}

/// The midpoints of the largest subnormals have the most digits.
#[test]
fn a_digit_far_after_a_midpoint_breaks_the_tie() {
    for (format, least) in FORMATS.into_iter().zip([-149, -1074, -16445]) {
        let even = (1 << format.fraction_bits()) - 2;
        let midpoint = Digits::of(2 * even + 1, least - 1).fixed(20_000, false);
        assert_eq!(format.parse(&midpoint), Some(Word::new(format.bits(), even)));
        assert_eq!(format.parse(&format!("{midpoint}1")), Some(Word::new(format.bits(), even + 1)));
    }
}
