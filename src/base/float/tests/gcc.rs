//! x87's format gives what GCC's `long double` gives, and text is that of glibc.

use crate::base::float::Format;
use crate::base::float::testing::{ARITHMETIC, ROUNDINGS, pairs, runs, some_exponent, values};
use crate::base::word::Word;
use fastrand::Rng;
use std::process::Command;

const X87: Format = Format::X87;

/// Operands are read at run time, so that the compiler folds nothing.
const PRELUDE: &str = r#"#include <math.h>
#include <stdio.h>
#include <stdlib.h>
typedef union { unsigned char bytes[16]; long double x; double d; float f; long long i; int n; } value;
static value get(int size) {
    value v = {0};
    while (size--) if (scanf("%2hhx", &v.bytes[size]) != 1) exit(0);
    return v;
}
static void put(value v, int size) { while (size--) printf("%02x", v.bytes[size]); putchar(' '); }
#define X(e) put((value){.x = e}, 10)
#define D(e) put((value){.d = e}, 8)
#define F(e) put((value){.f = e}, 4)
"#;

/// Runs the statements once for each input, and expects them to print its fields.
fn check(statements: &str, cases: impl IntoIterator<Item = (String, Vec<String>)>) {
    let (inputs, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    let folder = tempfile::tempdir().unwrap();
    let [source, program, input] = ["cases.c", "cases", "input"].map(|name| folder.path().join(name));
    std::fs::write(&source, format!("{PRELUDE}int main(void) {{ for (;; puts(\"\")) {{ {statements} }} }}"))
        .unwrap();
    std::fs::write(&input, inputs.join("\n")).unwrap();
    let built = Command::new("gcc").args(["-O0", "-w", "-o"]).args([&program, &source]).arg("-lm").output();
    let built = built.expect("cannot run gcc");
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(program).stdin(std::fs::File::open(input).unwrap()).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().count(), inputs.len());
    for ((input, expected), line) in inputs.iter().zip(expected).zip(printed.lines()) {
        assert_eq!(expected, Vec::from_iter(line.split_whitespace()), "{input}");
    }
}

fn hex(words: &[Word]) -> Vec<String> {
    words.iter().map(Word::to_hex).collect()
}

#[test]
fn operations_on_two_long_doubles_agree_with_gcc() {
    let statements = r#"long double a = get(10).x, b = get(10).x;
        X(a + b); X(a - b); X(a * b); X(a / b); X(fmodl(a, b));
        printf(a < b ? "Some(Less)" : a == b ? "Some(Equal)" : a > b ? "Some(Greater)" : "None");"#;
    let case = |[a, b]: [Word; 2]| {
        let mut fields = hex(&ARITHMETIC.map(|op| X87.arithmetic(op, &a, &b)));
        fields.push(format!("{:?}", X87.compare(&a, &b)));
        (hex(&[a, b]).join(" "), fields)
    };
    check(statements, pairs(X87, 2000).into_iter().map(case));
}

#[test]
fn operations_on_one_long_double_agree_with_gcc() {
    // The library's functions work on the bits, so the processor first settles NaNs and odd encodings.
    let statements = "long double a = get(10).x; volatile long double one = 1; long double b = a * one;
        X(floorl(b)); X(ceill(b)); X(truncl(b)); X(rintl(a)); X(roundl(b));
        X(sqrtl(a)); X(ldexpl(b, get(4).n)); F(a); D(a); X(get(4).f); X(get(8).d); X(get(8).i);
        put((value){.i = a}, 8);";
    let mut random = Rng::with_seed(1);
    let narrower = values(Format::SINGLE, 3000).into_iter().zip(values(Format::DOUBLE, 3000));
    let case = |(a, (single, double)): (Word, (Word, Word))| {
        let (exponent, integer) = (some_exponent(X87, &a, &mut random), runs(64, &mut random));
        let mut results = ROUNDINGS.map(|rounding| X87.round(&a, rounding)).to_vec();
        results.extend([
            X87.sqrt(&a),
            X87.scale(&a, &exponent),
            X87.convert(&a, Format::SINGLE),
            X87.convert(&a, Format::DOUBLE),
            Format::SINGLE.convert(&single, X87),
            Format::DOUBLE.convert(&double, X87),
            X87.of_int(&integer, true),
            X87.to_int(&a, 64, true).unwrap_or(Word::signed_min(64)),
        ]);
        (hex(&[a, exponent, single, double, integer]).join(" "), hex(&results))
    };
    check(statements, values(X87, 3000).into_iter().zip(narrower).map(case));
}

#[test]
fn printing_agrees_with_glibc() {
    let mut random = Rng::with_seed(1);
    for (format, operand, length, count) in [
        (Format::SINGLE, "float a = get(4).f", "", 500),
        (Format::DOUBLE, "double a = get(8).d", "", 1500),
        (X87, "long double a = get(10).x", "L", 300),
    ] {
        let written =
            ["0.5", "2.5", "0.125", "9.5", "0.00009999995", "100000", "1e6", "0xf.f8p0", "0x1.08p0"];
        let mut operands = values(format, count);
        // glibc drops the leading bit of a pseudo-denormal.
        operands.retain(|a| !(format.explicit_one && a.extract(63, 16).is_one()));
        operands.extend(written.iter().cycle().take(200).map(|text| format.parse(text).unwrap()));
        let case = |a: Word| {
            let precision = [None, Some(0), Some(random.u32(..4)), Some(random.u32(..70))][random.usize(..4)];
            let (letters, alternate) = (if random.bool() { b"aefg" } else { b"AEFG" }, random.bool());
            let flag = if alternate { "#" } else { "" };
            let digits = precision.map_or(String::new(), |precision| format!(".{precision}"));
            let specifiers = letters.map(|letter| format!("%{flag}{digits}{length}{}", char::from(letter)));
            let fields = letters.map(|letter| format.printf(&a, letter, precision, alternate));
            (format!("{} {}", a.to_hex(), specifiers.join(" ")), fields.to_vec())
        };
        let statements = format!(r#"{operand}; char s[99]; scanf(" %98[^\n]", s); printf(s, a, a, a, a);"#);
        check(&statements, operands.into_iter().map(case));
    }
}

#[test]
fn reading_agrees_with_glibc() {
    let statements = r#"char s[99]; if (scanf("%98s", s) != 1) break;
        F(strtof(s, 0)); D(strtod(s, 0)); X(strtold(s, 0));"#;
    let mut random = Rng::with_seed(1);
    let case = |a: Word| {
        let text = X87.printf(&a, b"ae"[random.usize(..2)], Some(random.u32(..30)), false);
        let results = [Format::SINGLE, Format::DOUBLE, X87].map(|format| format.parse(&text).unwrap());
        (text, hex(&results))
    };
    check(statements, values(X87, 600).into_iter().map(case));
}
