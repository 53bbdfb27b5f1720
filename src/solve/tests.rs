use super::*;
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::ErrorKind;
use crate::term::testing::{Generator, is_satisfiable, read, show};
use crate::term::{Term, Terms};

/// Whether there is a witness, if the engine finds out within this much work.
fn answer(terms: &Terms, goal: Term, engine: Engine, work: u64) -> Option<bool> {
    let options = SearchOptions { engine, ..SearchOptions::default() };
    match solve(terms, goal, &options, &Budget::new(None).slice(work)).verdict {
        Verdict::Witness(witness) => {
            assert!(terms.holds(goal, &witness));
            Some(true)
        }
        Verdict::Proved(_) => Some(false),
        Verdict::Unknown(reason) if reason.kind() == ErrorKind::Work => None,
        Verdict::Unknown(reason) => panic!("{engine}: {reason:?} on {}", show(terms, goal)),
    }
}

#[test]
fn each_engine_agrees_with_enumeration_and_decides_its_share() {
    use Engine::*;
    let least_percent = [
        (Auto, 100),
        (Sat, 100),
        (Sweep, 100),
        (Bdd, 100),
        (Bed, 100),
        (Bedsat, 100),
        (Stalmarck, 90),
        (Exhaust, 100),
        (Intervals, 100),
        (Integers, 50),
        (Algebra, 30),
        (Rewrite, 30),
        (Simulate, 30),
        (LocalSearch, 30),
    ];
    let (count, mut decided) = (1000, [0; 14]);
    for seed in 0..count {
        let mut generator = Generator::small(seed);
        let (goal, terms) = (generator.goal(), generator.terms);
        let expected = is_satisfiable(&terms, goal);
        for (at, (engine, percent)) in least_percent.into_iter().enumerate() {
            let work = if percent == 100 {
                u64::MAX
            } else if matches!(engine, Integers | Stalmarck) {
                3_000_000
            } else {
                100_000
            };
            if let Some(answer) = answer(&terms, goal, engine, work) {
                assert_eq!(answer, expected, "{engine} on {}", show(&terms, goal));
                decided[at] += 1;
            }
        }
    }
    for ((engine, percent), decided) in least_percent.into_iter().zip(decided) {
        assert!(decided * 100 >= percent * count, "{engine} decided {decided}");
    }
}

/// A goal that is true at a chosen point must never be refuted, at widths too large to enumerate.
/// Each engine must also decide its share, or giving up would pass.
#[test]
fn no_engine_refutes_a_wide_goal_with_a_planted_witness() {
    use Engine::*;
    let least_decided = [(Auto, 520), (Intervals, 300), (Integers, 240), (Algebra, 170), (Simulate, 300)];
    let mut decided = [0; 5];
    for seed in 0..600 {
        let width = [16, 32, 33, 64, 70][seed as usize % 5];
        let mut generator = Generator::new(seed, &[width; 2]);
        let words = [generator.word(width, 3), generator.condition(2), generator.word(width, 1)];
        let mut planted = crate::term::Assignment::default();
        for &variable in generator.terms.variables() {
            let word = crate::base::word::Word::random(width, &mut generator.random);
            planted.set(variable, word.ashr(generator.random.u32(..width)));
        }
        let terms = &mut generator.terms;
        let goal = words.into_iter().zip(terms.evaluate(&words, &planted).unwrap()).fold(
            Term::TRUE,
            |all, (term, value)| {
                let value = terms.constant(value);
                let equal = terms.eq(term, value);
                terms.and(all, equal)
            },
        );
        for ((engine, _), decided) in least_decided.into_iter().zip(&mut decided) {
            let answer = answer(terms, goal, engine, 1_000_000);
            assert_ne!(answer, Some(false), "{engine} on {}", show(terms, goal));
            *decided += u32::from(answer.is_some());
        }
    }
    for ((engine, least), count) in least_decided.into_iter().zip(decided) {
        assert!(count >= least, "{engine} decided too few: {decided:?}");
    }
}

#[test]
fn each_method_decides_what_it_is_for() {
    let by_seven = "(extract 32 32 (mul (zext 64 x) 613566757:64))";
    let xorshift = |word: &str| format!("(xor (xor {word} (shl {word} 7)) (lshr {word} 9))");
    let cases = [
        (
            Engine::Integers,
            format!("(not (eq (udiv x 7) (lshr (add (lshr (sub x {by_seven}) 1) {by_seven}) 2)))"),
            false,
        ),
        (Engine::Integers, format!("(not (eq (udiv x 7) {by_seven}))"), true),
        (Engine::Integers, "(xor (eq (urem x 5) 0) (ult (mul x 3435973837) 858993460))".into(), false),
        (
            Engine::Integers,
            "(and (not (eq y 0)) (xor (ult (udiv -1 y) x) (umuloverflows x y)))".into(),
            false,
        ),
        (
            Engine::Integers,
            "(and (eq (urem x 1009) 5) (and (eq (urem x 1013) 77) (eq (urem x 1019) 1)))".into(),
            true,
        ),
        (
            Engine::Intervals,
            "(and (and (ult 1 x) (ult 1 y)) (and (not (umuloverflows x y)) (eq (mul x y) 1000003)))".into(),
            false,
        ),
        (
            Engine::Algebra,
            format!("(not (eq {} (xor {} {})))", xorshift("(xor x y)"), xorshift("x"), xorshift("y")),
            false,
        ),
        (
            Engine::Algebra,
            format!("(and (eq {} {}) (not (eq x y)))", "(xor x (shl x 3))", "(xor y (shl y 3))"),
            false,
        ),
        (Engine::Integers, "(and (and (ult 2 x) (eq (add x y) (mul x y))) (not (or (saddoverflows x y) (smuloverflows x y))))".into(), false),
(Engine::Auto, "(and (ult (mul x:4000 y:4000) z:4000) (ult z:4000 (mul y:4000 x:4000)))".into(), false),
(Engine::LocalSearch, "(and (eq (mul x y) 123456789) (ult 1000 x))".into(), true),
        (Engine::Exhaust, "(eq (mul (and x 4095) (lshr y 22)) 4188162)".into(), true),
    ];
    for (engine, text, expected) in cases {
        let (terms, goal) = read(32, &text);
        assert_eq!(answer(&terms, goal, engine, 100_000_000), Some(expected), "{engine} on {text}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn whichever_engine_refutes_a_goal_its_proof_is_made_once() {
    use Engine::*;
    let (terms, goal) = read(4, "(not (eq (xor (xor x y) y) x))");
    let folder = tempfile::tempdir().unwrap();
    for engine in [Auto, Rewrite, Exhaust, Intervals, Algebra, Sweep, Sat, Bdd, Bed, Bedsat, Stalmarck] {
        let (sender, stages) = std::sync::mpsc::channel();
        let budget = Budget::with_listener(
            None,
            Some(Box::new(move |stage| sender.send(stage == "certify").unwrap())),
        );
        let options =
            SearchOptions { engine, proof: Some(folder.path().join("proof")), ..Default::default() };
        assert!(solve(&terms, goal, &options, &budget).verdict.is_proved(), "{engine}");
        assert_eq!(stages.try_iter().filter(|&is_proof| is_proof).count(), 1, "{engine}");
    }
}
