//! Generated programs with loops over narrow values: each verdict against a full search of the states.

mod generator;
mod program;
mod states;

use bitproof::cli::testing::check_within_work;
use bitproof::{Answer, Engine, Options};
use generator::Kind;

const WORK: u64 = 60_000_000;

fn number(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

#[test]
fn generated_loops_get_the_verdict_of_a_full_search() {
    let (first, count) = (number("FUZZ_FIRST", 0), number("FUZZ_CASES", 300));
    let mut options = Options::default();
    // With so few rounds unrolled, a proof has to be one by induction.
    options.unroll = 2;
    let (mut inductions, mut deep_faults, mut unknown, mut wrong) = (0, 0, 0, Vec::new());
    for seed in first..first + count {
        let kind = [Kind::Safe, Kind::Planted, Kind::Safe, Kind::Any][seed as usize % 4];
        let case = generator::generate(seed, kind);
        let report = check_within_work(&case.source, &options, WORK);
        let says_it_ends = report.explanation.as_ref().is_some_and(|words| words.contains("Every run ends"));
        let is_right = match report.answer {
            Some(Answer::Yes) => case.is_safe && (case.always_ends || !says_it_ends),
            Some(Answer::No) => !case.is_safe,
            answer => answer.is_some(),
        };
        if !is_right {
            println!(
                "seed {seed}: {:?} {:?} {:?}\n{}",
                report.verdict, report.explanation, report.error, case.source
            );
            wrong.push(seed);
        }
        inductions +=
            u64::from(report.answer == Some(Answer::Yes) && report.engine == Some(Engine::Induction));
        deep_faults += u64::from(report.answer == Some(Answer::No) && kind == Kind::Planted);
        unknown += u64::from(report.answer == Some(Answer::Unknown));
        if (seed + 1) % 1000 == 0 || seed + 1 == first + count {
            println!(
                "up to seed {seed}: {inductions} by induction, {deep_faults} planted faults found, {unknown} unknown"
            );
        }
    }
    assert!(wrong.is_empty(), "these seeds disagree: {wrong:?}");
    assert!(inductions > count / 5 && deep_faults > count / 8, "too few were decided to show anything");
}
