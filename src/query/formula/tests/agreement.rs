//! Two ways of asking about one generated source give one answer.

use super::generator::{Generator, Style, UNROLL};
use super::{Circuit, case_count};
use crate::Options;
use crate::base::options::{Mode, Overflow};
use crate::base::source::Source;
use crate::check;
use crate::exec::concrete::Ending;
use crate::report::Answer;

/// How a run ends, in terms that two spellings of a program share. None if it is undecided.
fn summary(ending: Ending) -> Option<String> {
    match ending {
        Ending::Value(value) => Some(format!("{value:?}")),
        Ending::Exited(_) => Some("exits".into()),
        Ending::Dropped(_) => Some("is dropped".into()),
        Ending::Fault(_) => Some("faults".into()),
        _ => None,
    }
}

#[test]
fn the_order_of_operands_changes_no_outcome() {
    let config = Options { unroll: UNROLL, ..Options::default() }.config();
    let (mut compared, mut faults_beside_a_stop) = (0, 0);
    for seed in 0..case_count(400) {
        let generator = || Generator::new(seed, Style::Careless);
        let texts = [generator(), generator().reversed()].map(|generator| generator.case().source());
        let sources = texts.each_ref().map(|text| Source::new(text));
        let circuits = sources.each_ref().map(|source| Circuit::new(source, &config));
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..20 {
            let input = circuits[0].some_input(&mut random);
            let endings = circuits.each_ref().map(|circuit| circuit.run(&input));
            faults_beside_a_stop += endings
                .iter()
                .filter(|end| matches!(end, Ending::Fault(fault) if fault.precedes.is_some()))
                .count();
            if let [Some(forward), Some(backward)] = endings.map(summary) {
                assert_eq!(forward, backward, "with {input:?}\n{}\n{}", texts[0], texts[1]);
                compared += 1;
            }
        }
    }
    assert!(
        compared > case_count(400) * 15 && faults_beside_a_stop > 10,
        "{compared} {faults_beside_a_stop}"
    );
}

#[cfg(feature = "extended")]
#[test]
fn the_four_questions_agree_with_the_counts() {
    let mut answers = Vec::new();
    for seed in 0..case_count(400) / 4 {
        let case = Generator::new(seed, Style::Careless).case();
        let text =
            format!("#define K(k) k\n{}signed char x;\n{}(x, x >> 3, x & 1) & 1", case.functions, case.name);
        let options = Options { unroll: UNROLL, ..Options::default() };
        let report = crate::ask(&text, &crate::Question::Count { witnesses: 0 }, &options);
        let json = serde_json::to_value(&report).unwrap();
        if report.answer == Some(Answer::Unknown) {
            continue;
        }
        let [some_true, some_false, some_undefined] =
            ["count", "false", "undefined"].map(|field| json[field].as_str().unwrap() != "0");
        let expected = [
            (Mode::Sat, some_true),
            (Mode::Taut, !some_false && !some_undefined),
            (Mode::Defined, !some_undefined),
            (Mode::Undefined, !some_true && !some_false),
        ];
        for (mode, yes) in expected {
            let answer = check(&text, &Options { mode: Some(mode), ..options.clone() }).answer;
            assert_eq!(answer, Some(Answer::of(yes)), "{mode} of\n{text}\n{json}");
            answers.push((mode, yes));
        }
    }
    for mode in [Mode::Sat, Mode::Taut, Mode::Defined, Mode::Undefined] {
        assert!(answers.contains(&(mode, true)) && answers.contains(&(mode, false)), "{mode} has one answer");
    }
}

/// A claim in which the constant `C` may depend on the width, in one of the ways that a compiler works out.
#[cfg(feature = "extended")]
fn claim_with_a_constant(random: &mut fastrand::Rng) -> String {
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let operand = pick(&[
        "INT_MAX",
        "__INT_MAX__",
        "INT_WIDTH",
        "SHRT_MAX",
        "UINT_MAX",
        "~0u",
        "__SIZEOF_INT__",
        "3",
        "1 + 2",
    ]);
    let value = format!("({operand}) {} {}", pick(&[">", "<", "!=", "&"]), pick(&["2", "7", "100", "32767"]));
    let definition = match pick(&["enum", "if", "macro", "static"]) {
        "enum" => format!("enum {{ C = {value} }};"),
        "if" => format!("#if {value}\n#define C 1\n#else\n#define C 0\n#endif"),
        "macro" => format!("#define C ({value})"),
        _ => format!("int c(void) {{ static const int c = {value}; return c; }}\n#define C c()"),
    };
    format!("{definition}\nint x;\n{}", pick(&["C", "!C", "C || x + 1 != x", "x * C == x", "(x & C) == 0"]))
}

#[cfg(feature = "extended")]
#[test]
fn every_width_agrees_with_single_widths() {
    let (mut proved, mut refuted) = (0, 0);
    for seed in 0..case_count(400) / 2 {
        let text = claim_with_a_constant(&mut fastrand::Rng::with_seed(seed));
        let options = Options { mode: Some(Mode::Taut), overflow: Overflow::Wrap, ..Options::default() };
        let all = check(&text, &Options { every_width: true, ..options.clone() });
        // From here up every literal fits, so none is taken modulo the width.
        let single = |width| check(&text, &Options { width, ..options.clone() }).answer;
        let failing = [16, 17, 20, 32, 33, 64].into_iter().find(|&width| single(width) == Some(Answer::No));
        match (all.answer, all.width) {
            (Some(Answer::No), Some(least)) => {
                assert!(failing.is_none_or(|width| least <= width), "{text}");
                assert!(least < 16 || single(least) == Some(Answer::No), "{text}");
                refuted += 1;
            }
            (answer, _) => {
                assert_eq!(failing, None, "{text}\n{:?}", all.verdict);
                proved += usize::from(answer == Some(Answer::Yes));
            }
        }
    }
    assert!(proved > 10 && refuted > 10, "{proved} {refuted}");
}

#[cfg(feature = "extended")]
#[test]
fn every_width_agrees_with_single_widths_on_statements_and_calls() {
    let (mut proved, mut refuted, mut outside) = (0, 0, 0);
    for seed in 0..case_count(400) / 2 {
        let text = super::loop_free::program(seed);
        let mode = [Mode::Taut, Mode::Taut, Mode::Defined, Mode::Undefined][seed as usize % 4];
        let overflow = if seed % 3 == 0 { Overflow::Wrap } else { Overflow::Undefined };
        let options = Options { mode: Some(mode), overflow, ..Options::default() };
        let all = check(&text, &Options { every_width: true, ..options.clone() });
        assert!(all.error.is_none(), "{mode} with {overflow} of\n{text}\n{:?}", all.error);
        if all.question.widths.unwrap().outside.is_some() || all.answer == Some(Answer::Unknown) {
            outside += 1;
            continue;
        }
        let single = |width| check(&text, &Options { width, ..options.clone() }).answer;
        let least = all.width.filter(|_| all.answer == Some(Answer::No));
        let has_its_types = |&width: &u32| width == 8 || width < 7 && !text.contains("_Bool");
        for width in (2..=least.unwrap_or(8)).filter(has_its_types) {
            let expected = Answer::of(Some(width) != least);
            assert_eq!(single(width), Some(expected), "{mode} with {overflow} at {width} of\n{text}");
        }
        *(if least.is_some() { &mut refuted } else { &mut proved }) += 1;
    }
    let often = case_count(400) / 20;
    assert!(proved > often && refuted > often && outside > often / 4, "{proved} {refuted} {outside}");
}
