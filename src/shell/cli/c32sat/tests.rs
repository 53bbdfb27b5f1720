//! Printing and then parsing keeps a formula's meaning, faults included.

use super::{pretty, strict};
use crate::base::limits::Budget;
use crate::base::options::{Config, Rules, TargetOptions};
use crate::base::source::Source;
use crate::query::problem::Document;
use crate::query::{Request, answer};
use crate::report::Model;

const OPERATORS: &str = "<=> => || && | ^ & == != < <= > >= << >> + - * / %";

/// A formula with every pair of parentheses written. Operators often repeat, where grouping matters most.
fn formula(random: &mut fastrand::Rng, depth: u32, outer: &str) -> String {
    let operator =
        if random.bool() { outer } else { random.choice(OPERATORS.split(' ').collect::<Vec<_>>()).unwrap() };
    let shape = if depth == 0 { 0 } else { random.u8(..10) };
    let leaf = random.choice(["a", "b", "c", "a", "b", "c", "0", "1", "3", "INT_MIN", "INT_MAX"]).unwrap();
    let prefix = random.choice(["-", "-", "~", "!"]).unwrap();
    let mut part = || formula(random, depth - 1, operator);
    match shape {
        0 => leaf.to_owned(),
        1 | 2 => format!("({prefix}{})", part()),
        3 => format!("({} ? {} : {})", part(), part(), part()),
        _ => format!("({} {operator} {})", part(), part()),
    }
}

#[test]
fn printing_keeps_values_and_faults() {
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..600 {
        let rules = [Rules::C, Rules::C32sat, Rules::C32sat14][round % 3];
        let target =
            TargetOptions { width: 4, rules, strict_c32sat: rules == Rules::C32sat14, ..Default::default() };
        let (config, budget) = (Config { target, ..Config::default() }, Budget::new(None));
        let print = |text: &str| pretty(&Source::new(text), &target, &budget).unwrap();
        let original = format!("({}) ^ (a & b & c & 0)", formula(&mut random, 3, "+"));
        let printed = print(&original);
        assert_eq!(print(&printed), printed);
        strict::check(&printed, 4).unwrap();
        for _ in 0..12 {
            let model: Model =
                ["a", "b", "c"].map(|name| (name.to_owned(), random.i8(-8..8).to_string())).into();
            let request = Request::Evaluate { model: model.clone() };
            let [before, after] = [&original, &printed]
                .map(|text| answer(&request, &[Document::new(text, None)], &config, &budget));
            assert!(before.outcome.is_some(), "{original}: {:?}", before.error);
            assert_eq!(
                (before.outcome, before.value),
                (after.outcome, after.value),
                "{original} as {printed} at {model:?}"
            );
        }
    }
}
