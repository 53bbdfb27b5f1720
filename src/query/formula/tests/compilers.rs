//! Generated functions give what GCC and Clang give under their sanitizers: the value where there is one, and a trap
//! where there is a fault. Each compiler misses some faults, because it narrows or folds first, so one trap
//! is enough. `FUZZ_CASES` sets how many functions are tried.

use super::generator::{Case, Generator, Style, UNROLL};
use super::memory::{assert_few_are_too_large, lowered, run, some_input};
use super::sanitizers::Batch;
use super::seeds;
use crate::Options;
use crate::base::options::Malloc;
use crate::base::source::Source;
use crate::exec::concrete::Ending;
use std::collections::BTreeSet;

const FUNCTIONS_PER_PROGRAM: usize = 100;
const INPUTS_PER_FUNCTION: usize = 8;

fn options() -> Options {
    Options { unroll: UNROLL, malloc: Malloc::Succeeds, ..Options::default() }
}

/// What a call must print, and how to describe it.
struct Expected {
    seed: u64,
    line: String,
    why: String,
}

/// Adds the case and some calls of it to the batch, unless it is too large.
fn expect(seed: u64, case: &Case, batch: &mut Batch) -> Option<Vec<Expected>> {
    let (text, config, mut random) = (case.source(), options().config(), fastrand::Rng::with_seed(seed));
    let source = Source::new(&text);
    let (formula, mut expected) = (lowered(&source, &config)?, Vec::new());
    batch.define(&case.functions, &case.name);
    for _ in 0..INPUTS_PER_FUNCTION {
        let values = some_input(&formula, &mut random);
        let (line, why) = match run(&formula, &values) {
            Ending::Value(Some(word)) => {
                (word.resize(64, formula.ty.signed()).to_decimal(false), String::new())
            }
            Ending::Fault(fault) => (
                "fault".into(),
                format!("{}: {}", source.slice(formula.program[fault.expr].span), fault.message),
            ),
            ending => panic!("{text}\nwith {values:?}: {ending:?}"),
        };
        let why = format!("with {:?}: ours {line} {why}", &values[..3]);
        // A second call that faults in the same place would cost a process and show little.
        let place = |expected: &str| expected.split(": ").nth(1).map(String::from);
        if line != "fault" || expected.iter().all(|earlier: &Expected| place(&earlier.why) != place(&why)) {
            batch.call(&case.name, &values);
            expected.push(Expected { seed, line, why });
        }
    }
    Some(expected)
}

fn compare_with_compilers(usual: u64, generate: impl Fn(u64) -> Case) {
    let (seeds, folder) = (seeds(usual).collect::<Vec<_>>(), tempfile::tempdir().unwrap());
    let (mut runs, mut faults, mut failed, mut too_large) = (0, 0, BTreeSet::new(), Vec::new());
    for seeds in seeds.chunks(FUNCTIONS_PER_PROGRAM) {
        let mut batch = Batch::default();
        let mut expected = Vec::new();
        for &seed in seeds {
            match expect(seed, &generate(seed), &mut batch) {
                Some(calls) => expected.extend(calls),
                None => too_large.push(seed),
            }
        }
        let [gcc, clang] = ["gcc", "clang"].map(|compiler| batch.results(compiler, folder.path()));
        assert_eq!([gcc.len(), clang.len()], [expected.len(); 2]);
        for ((Expected { seed, line, why }, gcc), clang) in expected.into_iter().zip(gcc).zip(clang) {
            (runs, faults) = (runs + 1, faults + usize::from(line == "fault"));
            let agree =
                if line == "fault" { gcc == line || clang == line } else { gcc == line && clang == line };
            if !agree && failed.insert(seed) {
                println!("{}\nseed {seed} {why}, GCC {gcc}, Clang {clang}", generate(seed).source());
            }
        }
        println!("up to seed {}: {runs} runs, {faults} with a fault", seeds[seeds.len() - 1]);
    }
    assert!(failed.is_empty(), "these seeds disagree: {failed:?}");
    assert_few_are_too_large(&too_large, seeds.len());
    assert!(runs / 25 < faults && faults < runs * 3 / 4, "the generator should give both values and faults");
}

#[test]
fn generated_arithmetic_agrees_with_gcc_and_clang() {
    compare_with_compilers(200, |seed| Generator::new(seed, Style::Sanitizable).case());
}

#[test]
fn generated_uses_of_memory_agree_with_gcc_and_clang() {
    compare_with_compilers(200, |seed| Generator::new(seed, Style::Sanitizable).with_memory().case());
}

#[cfg(feature = "cli")]
#[test]
fn dumped_programs_end_as_their_witnesses_do() {
    let (options, folder) = (options(), tempfile::tempdir().unwrap());
    for seed in seeds(300).step_by(15) {
        let generator = Generator::new(seed, Style::Sanitizable);
        let text = if seed % 4 == 0 { generator } else { generator.with_memory() }.case().source();
        let model = [("x0".into(), "1".into()), ("x2".into(), (seed % 2).to_string())].into();
        let report = crate::evaluate(&text, &options, &model);
        let dump = crate::query::export::dump_c(&Source::new(&text), &options.config(), &report).unwrap();
        let printed = super::sanitizers::compile_and_run("gcc", &dump, folder.path());
        assert_eq!(printed, report.value.map(|value| vec![format!("value = {}", value.decimal)]), "{text}");
    }
}
