//! Verdicts on random sources equal what running the interpreter on the inputs gives.

use super::generator::{Generator, Style, UNROLL};
use super::{Circuit, case_count};
use crate::Options;
use crate::base::fault::FaultKind;
use crate::base::options::{Mode, Overflow, Rules};
use crate::base::source::Source;
use crate::check;
use crate::exec::concrete::Ending;
use crate::report::Answer;
use std::collections::BTreeSet;

fn formula(random: &mut fastrand::Rng, depth: u32) -> String {
    if depth == 0 || random.u8(..8) == 0 {
        return random.choice(["x", "y", "x", "y", "0", "1", "2", "3", "7", "INT_MIN"]).unwrap().into();
    }
    let [a, b] = [(); 2].map(|()| formula(random, depth - 1));
    let operators = "+ - * / % << >> & | ^ == != < <= > >= && || => <=> && || =>";
    match random.u8(..10) {
        0 => format!("{}({a})", random.choice(['-', '~', '!']).unwrap()),
        1 => format!("({a} ? {b} : {})", formula(random, depth - 1)),
        _ => format!("({a} {} {b})", random.choice(operators.split(' ').collect::<Vec<_>>()).unwrap()),
    }
}

#[test]
fn formulas_at_width_4_get_the_verdict_of_enumeration() {
    for seed in 0..case_count(400) {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = formula(&mut random, 3);
        let rules = random.choice([Rules::C, Rules::C32sat, Rules::C32sat14]).unwrap();
        let overflow = random.choice([Overflow::Undefined, Overflow::Wrap]).unwrap();
        let options = Options { width: 4, rules, overflow, all_faults: true, ..Options::default() };
        let config = options.config();
        let source = Source::new(&text);
        let circuit = Circuit::new(&source, &config);
        let (mut seen, mut faults) = (BTreeSet::new(), BTreeSet::new());
        for values in circuit.all_inputs() {
            seen.insert(match circuit.run(&values) {
                Ending::Value(value) => Some(!value.unwrap().is_zero()),
                Ending::Fault(fault) => {
                    faults.insert((circuit.formula.program[fault.expr].span, fault.kind));
                    None
                }
                ending => panic!("{text}: {ending:?}"),
            });
        }
        let only = |truth| seen == BTreeSet::from([truth]);
        let answers = [
            (Mode::Sat, seen.contains(&Some(true))),
            (Mode::Taut, only(Some(true))),
            (Mode::Defined, !seen.contains(&None)),
            (Mode::Undefined, only(None)),
        ];
        for (mode, yes) in answers {
            let report = check(&text, &Options { mode: Some(mode), ..options.clone() });
            assert_eq!(report.answer, Some(Answer::of(yes)), "{text} {mode} {options:?} {report:?}");
            if let Some(claim) = report.true_where_defined {
                assert_eq!(claim, !seen.contains(&Some(false)), "{text} {options:?}");
            }
            let unsafe_ones =
                report.operations.unwrap().into_iter().filter(|operation| operation.safe != Answer::Yes);
            assert_eq!(
                faults,
                unsafe_ones.map(|operation| (operation.place.span, operation.kind)).collect(),
                "{text} {options:?}"
            );
        }
    }
}

/// These programs also make the mistakes that no sanitizer sees.
#[test]
fn careless_programs_end_alike_as_circuits_and_in_the_interpreter() {
    let mut kinds = BTreeSet::new();
    for seed in 0..case_count(400) {
        let case = Generator::new(seed, Style::Careless).case();
        let text = case.source();
        let (source, config) =
            (Source::new(&text), Options { unroll: UNROLL, ..Options::default() }.config());
        let circuit = Circuit::new(&source, &config);
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..20 {
            if let Ending::Fault(fault) = circuit.run(&circuit.some_input(&mut random)) {
                kinds.insert(fault.kind);
            }
        }
    }
    for kind in
        [FaultKind::Uninitialised, FaultKind::Unsequenced, FaultKind::MissingReturn, FaultKind::OutOfBounds]
    {
        assert!(kinds.contains(&kind), "no case had the fault {kind:?}");
    }
}
