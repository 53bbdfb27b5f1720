//! The terms and the interpreter agree on generated functions that use records, pointers, the heap and floats.

use super::generator::{Generator, Style, UNROLL};
use super::{agreed_ending, edge_or_random, seeds};
use crate::Options;
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::base::options::{Aliasing, Config, Endian, Malloc, Mode, Uninitialised};
use crate::base::source::Source;
use crate::base::word::Word;
use crate::c::ALLOCATION_FAILS;
use crate::exec::concrete::Ending;
use crate::exec::symbolic::Input;
use crate::query::formula::{Formula, Widths};
use crate::report::Answer;
use std::collections::BTreeMap;

/// None if it is too large.
pub fn lowered<'a>(source: &'a Source<'a>, config: &'a Config) -> Option<Formula<'a>> {
    match Formula::new(source, config, Widths::Whole, &Budget::new(None)) {
        Err(error) if error.to_string().contains("passes the limit") => None,
        formula => Some(formula.unwrap_or_else(|error| panic!("{}\n{error}", source.text()))),
    }
}

/// At most one case in a thousand may pass a limit.
pub fn assert_few_are_too_large(too_large: &[u64], count: usize) {
    println!("these seeds pass a limit: {too_large:?}");
    assert!(too_large.len() <= count / 1000);
}

/// As [`Circuit::run`](super::Circuit::run), but on the terms, which costs far less where there are floats.
pub fn run(formula: &Formula, values: &[Word]) -> Ending {
    let events = &formula.findings.events;
    let roots: Vec<_> = events.iter().map(|event| event.when).chain([formula.value]).collect();
    let mut words = formula.terms.evaluate(&roots, &formula.assignment(values)).unwrap();
    let first = events.iter().zip(&words).find(|(_, holds)| holds.is_one()).map(|(event, _)| event.end);
    agreed_ending(formula, values, (first, words.pop().unwrap()))
}

/// Objects lie apart, and few allocations fail.
pub fn some_input(formula: &Formula, random: &mut fastrand::Rng) -> Vec<Word> {
    let value = |(at, input): (u64, &Input)| match input.ty.bits() {
        bits if input.lazy.is_some_and(|lazy| lazy.offset.is_none()) => {
            Word::new(bits, at << 16 | random.u64(..64))
        }
        _ if input.name.starts_with(ALLOCATION_FAILS) => Word::from_bool(random.u8(..20) == 0),
        bits if random.bool() => Word::random(bits, random),
        bits => edge_or_random(bits, random),
    };
    (1..).zip(&formula.inputs).map(value).collect()
}

/// Each option that changes what memory means, now and then.
fn some_options(random: &mut fastrand::Rng) -> Options {
    let mut rarely = || random.u8(..4) == 0;
    Options {
        unroll: UNROLL,
        long: rarely().then_some(32),
        endian: if rarely() { Endian::Big } else { Endian::Little },
        aliasing: if rarely() { Aliasing::Off } else { Aliasing::Strict },
        malloc: if rarely() { Malloc::Succeeds } else { Malloc::MayFail },
        uninitialised: if rarely() { Uninitialised::Input } else { Options::default().uninitialised },
        ..Options::default()
    }
}

#[test]
fn careless_uses_of_memory_end_alike_as_terms_and_in_the_interpreter() {
    let (mut faults, mut values, mut failed, mut too_large) = (BTreeMap::new(), 0, Vec::new(), Vec::new());
    for seed in seeds(400) {
        let endings = std::panic::catch_unwind(|| {
            let mut random = fastrand::Rng::with_seed(seed);
            let text = Generator::new(seed, Style::Careless).with_memory().case().source();
            let (source, config) = (Source::new(&text), some_options(&mut random).config());
            let formula = lowered(&source, &config)?;
            Some((0..12).map(|_| run(&formula, &some_input(&formula, &mut random))).collect::<Vec<_>>())
        });
        let Ok(endings) = endings.inspect_err(|_| failed.push(seed)) else { continue };
        too_large.extend(endings.is_none().then_some(seed));
        for ending in endings.unwrap_or_default() {
            match ending {
                Ending::Fault(fault) => *faults.entry(fault.kind).or_insert(0) += 1,
                Ending::Value(_) => values += 1,
                _ => {}
            }
        }
    }
    println!("{values} values, and these faults: {faults:?}");
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    assert_few_are_too_large(&too_large, seeds(400).count());
    assert!(values > seeds(400).count() * 2, "too few runs end with a value");
    use FaultKind::*;
    for kind in
        [NullPointer, UseAfterFree, InvalidFree, DanglingPointer, WrongType, FloatConversion, Uninitialised]
    {
        assert!(faults.contains_key(&kind), "no case had the fault {kind:?}");
    }
}

/// The solver finds the inputs that random ones miss, and each must replay from its names and numbers.
#[cfg(feature = "cli")]
#[test]
fn verdicts_on_careless_uses_of_memory_agree_with_runs() {
    let (mut answers, mut failed) = (Vec::new(), Vec::new());
    for seed in seeds(400).step_by(8) {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = Generator::new(seed, Style::Careless).with_memory().case().source();
        // With no fault it looks for a value, so that the whole function matters.
        let (text, mode) =
            if seed % 16 == 0 { (text, Mode::Defined) } else { (text + " % 16 == 3", Mode::Sat) };
        let options = Options { mode: Some(mode), ..some_options(&mut random) };
        let report = crate::cli::testing::check_within_work(&text, &options, 20_000_000);
        let is_right = match &report.model {
            _ if report.error.is_some() => false,
            Some(model) => crate::evaluate(&text, &options, model).outcome == report.outcome,
            None if report.answer == Some(Answer::Unknown) => true,
            None => {
                let (source, config) = (Source::new(&text), options.config());
                let formula = lowered(&source, &config).expect("it has a verdict");
                let replay =
                    |_| formula.replay(&some_input(&formula, &mut random), &Budget::new(None)).unwrap();
                (0..20).map(replay).all(|replay| !formula.is_witness(replay.outcome(), mode))
            }
        };
        if !is_right {
            println!(
                "{text}\n{:?}\nseed {seed}: {:?} {:?}",
                options.config().target,
                report.verdict,
                report.error
            );
            failed.push(seed);
        }
        answers.push(report.answer);
    }
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    assert!(answers.contains(&Some(Answer::Yes)) && answers.contains(&Some(Answer::No)));
}
