//! Each operator's circuit and undefined condition equals the interpreter.

use super::Circuit;
use crate::Options;
use crate::base::options::{Config, Overflow, Rules};
use crate::base::source::Source;
use crate::exec::concrete::Ending;

const ARITHMETIC: &[&str] = &["x + y", "x - y", "x * y", "x / y", "x % y", "x << y", "x >> y", "-x"];
const TOTAL: &[&str] = &[
    "x & y",
    "x | y",
    "x ^ y",
    "~x",
    "!x",
    "x == y",
    "x != y",
    "x < y",
    "x <= y",
    "x > y",
    "x >= y",
    "x && y",
    "x || y",
    "x => y",
    "x <=> y",
    "x ? y : 1",
];
/// Each operand can be undefined, 0 or not.
const LAZY: &[&str] =
    &["1 / x && 1 / y", "1 / x || 1 / y", "1 / x => 1 / y", "1 / x <=> 1 / y", "1 / x ? 1 / y : y & 1"];

/// Each formula with the options that can change its meaning.
fn questions(width: u32) -> Vec<(String, Config)> {
    let config = |rules, overflow| Options { width, rules, overflow, ..Options::default() }.config();
    let mut all = Vec::new();
    for rules in [Rules::C, Rules::C32sat, Rules::C32sat14] {
        for overflow in [Overflow::Undefined, Overflow::Wrap] {
            all.extend(ARITHMETIC.iter().map(|text| (text.to_string(), config(rules, overflow))));
        }
        all.extend(LAZY.iter().map(|text| (text.to_string(), config(rules, Overflow::Undefined))));
    }
    let usual = config(Rules::C, Overflow::Undefined);
    all.extend(TOTAL.iter().map(|text| (text.to_string(), usual.clone())));
    all.extend(ARITHMETIC.iter().chain(TOTAL).map(|text| (format!("unsigned x, y; {text}"), usual.clone())));
    all
}

#[test]
fn operators_agree_on_all_values_at_small_widths() {
    let mut faults = 0;
    for (text, config) in (2..=6).flat_map(questions) {
        let source = Source::new(&text);
        let circuit = Circuit::new(&source, &config);
        faults +=
            circuit.all_inputs().filter(|values| matches!(circuit.run(values), Ending::Fault(_))).count();
    }
    assert!(faults > 10_000);
}

fn agree_on_samples(text: &str, config: &Config, random: &mut fastrand::Rng) {
    let source = Source::new(text);
    let circuit = Circuit::new(&source, config);
    for _ in 0..100 {
        circuit.run(&circuit.some_input(random));
    }
}

#[test]
fn operators_agree_on_edge_and_random_values_at_real_widths() {
    let mut random = fastrand::Rng::with_seed(1);
    for (text, config) in [8, 16, 32, 64].into_iter().flat_map(questions) {
        agree_on_samples(&text, &config, &mut random);
    }
}

#[test]
fn builtins_and_mixed_types_agree() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut texts: Vec<String> = [
        "abs(x)",
        "long x; labs(x)",
        "__builtin_bswap16(x)",
        "__builtin_bswap32(x)",
        "long x; __builtin_bswap64(x)",
    ]
    .map(String::from)
    .into();
    for name in ["popcount", "clz", "ctz", "ffs", "parity"] {
        texts.extend([format!("__builtin_{name}(x)"), format!("long x; __builtin_{name}ll(x)")]);
    }
    for bits in [8, 32, 64] {
        texts.extend(["left", "right"].map(|side| format!("long x, n; __builtin_rotate{side}{bits}(x, n)")));
    }
    let types = ["int8_t", "uint16_t", "int", "unsigned", "_BitInt(5)", "unsigned _BitInt(70)"];
    for (a, b) in types.into_iter().flat_map(|a| types.map(|b| (a, b))) {
        let target = random.choice([a, b]).unwrap();
        for op in ["add", "sub", "mul"] {
            texts.push(format!("{a} x; {b} y; {target} r = 0; __builtin_{op}_overflow(x, y, &r) ? ~r : r"));
        }
        texts.extend([
            format!("{a} x; {b} y; x << y"),
            format!("{a} t[3]; {b} y; t[y]"),
            format!("{a} t[3]; {b} y; *(t + 2 - y)"),
        ]);
    }
    texts.iter().for_each(|text| agree_on_samples(text, &Config::default(), &mut random));
}
