use super::cofactor::Cofactor;
use super::exhaust::Exhaust;
use super::sweep::{Sweep, Swept};
use super::{Search, solve, solve_clauses};
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::ErrorKind;
use crate::circuit::aig::testing::{assignments, is_satisfiable, random_graph, random_question};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::cnf::{Cnf, compact, tseitin, tseitin_within};
use crate::circuit::simulate::program::Program;
use crate::solve::table::on_graph;
use crate::solve::{Solved, Verdict};
use fastrand::Rng;

const COMPLETE: [Engine; 4] = [Engine::Auto, Engine::Exhaust, Engine::Sweep, Engine::Sat];

fn with(engine: Engine) -> SearchOptions {
    SearchOptions { engine, ..SearchOptions::default() }
}

fn certifying() -> SearchOptions {
    SearchOptions { certify: true, ..SearchOptions::default() }
}

/// Whether there is a witness. `solve` has already evaluated it.
fn verdict(solved: &Solved<Vec<bool>>) -> bool {
    match &solved.verdict {
        Verdict::Unknown(reason) => panic!("{}: {reason:?}", solved.engine),
        verdict => !verdict.is_proved(),
    }
}

fn multiply(aig: &mut Aig, left: &[Lit], right: &[Lit]) -> Vec<Lit> {
    let mut sum = vec![Lit::FALSE; left.len()];
    for (shift, &factor) in right.iter().enumerate() {
        let mut carry = Lit::FALSE;
        for (total, &bit) in sum[shift..].iter_mut().zip(left) {
            let term = aig.and(bit, factor);
            let differ = aig.xor(*total, term);
            (*total, carry) = (aig.xor(differ, carry), aig.mux(differ, carry, term));
        }
    }
    sum
}

/// `x * y != y * x`: no witness, and hard for every method as the width grows.
fn commutation(width: usize) -> (Aig, Lit) {
    let mut aig = Aig::new(true);
    let inputs: Vec<Lit> = (0..2 * width).map(|_| aig.input()).collect();
    let (x, y) = inputs.split_at(width);
    let (first, second) = (multiply(&mut aig, x, y), multiply(&mut aig, y, x));
    let differences: Vec<Lit> = first.into_iter().zip(second).map(|(a, b)| aig.xor(a, b)).collect();
    let goal = aig.any(differences);
    (aig, goal)
}

fn random_clauses(seed: u64, variables: usize) -> Cnf {
    let mut random = Rng::with_seed(seed);
    let mut cnf = Cnf::new(variables);
    for _ in 0..variables * 43 / 10 {
        cnf.add(&[(); 3].map(|()| Lit::of(random.usize(1..=variables)).negate_if(random.bool())));
    }
    cnf
}

#[test]
fn every_engine_agrees_with_enumeration() {
    let mut satisfiable = 0;
    for seed in 0..400 {
        let (aig, goal) = random_question(seed);
        let expected = is_satisfiable(&aig, goal);
        satisfiable += usize::from(expected);
        for engine in COMPLETE.into_iter().chain(expected.then_some(Engine::Simulate)) {
            assert_eq!(
                verdict(&solve(&aig, goal, &with(engine), &Budget::new(None))),
                expected,
                "{engine}, seed {seed}"
            );
        }
        let certified = solve(&aig, goal, &certifying(), &Budget::new(None));
        assert_eq!(
            (verdict(&certified), certified.verdict.certificate().is_none()),
            (expected, expected),
            "seed {seed}"
        );
    }
    assert!((100..300).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn engines_agree_where_witnesses_are_rare_and_inputs_many() {
    let mut satisfiable = 0;
    for seed in 0..60 {
        let (mut aig, edges) = random_graph(seed, true, 26, 400);
        let mut random = Rng::with_seed(seed);
        let planted = aig.values(&(0..26).map(|_| random.bool()).collect::<Vec<_>>());
        let mut parts: Vec<Lit> =
            edges.iter().step_by(9).map(|&edge| edge.negate_if(!planted.of(edge))).collect();
        parts[30] = !parts[30];
        let goal = aig.all(parts);
        let expected = verdict(&solve(&aig, goal, &with(Engine::Sat), &Budget::new(None)));
        satisfiable += usize::from(expected);
        for options in COMPLETE.map(with).into_iter().chain([certifying()]) {
            assert_eq!(
                verdict(&solve(&aig, goal, &options, &Budget::new(None))),
                expected,
                "{options:?}, seed {seed}"
            );
        }
    }
    assert!((5..55).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn exhaustion_meets_every_single_assignment() {
    for seed in 0..40 {
        // Parities of prefixes pin one assignment, and imply nothing about any input by themselves.
        let mut random = Rng::with_seed(seed);
        let mut aig = Aig::new(false);
        let wanted: Vec<bool> = (0..3 + seed / 2).map(|_| random.bool()).collect();
        let misses: Vec<Lit> = wanted.iter().map(|&value| aig.input().negate_if(value)).collect();
        let mut parities: Vec<Lit> = misses.windows(2).map(|pair| aig.xor(pair[0], pair[1])).collect();
        parities.push(aig.xor(parities[0], misses[2]));
        let goal = !aig.any(parities);
        let budget = Budget::new(None);
        assert_eq!(Exhaust::new(&aig, goal, &budget).unwrap().run(&budget), Ok(Verdict::Witness(wanted)));
    }
}

#[test]
fn one_sweep_merges_two_forms_of_a_circuit() {
    for seed in 0..20 {
        let (original, edges) = random_graph(seed, false, 24, 300);
        let mut aig = original.clone();
        let mut twins = original.input_images(original.inputs());
        for (gate, operands) in original.gates(&edges) {
            let [left, right] = operands.map(|operand| operand.through(&twins));
            let differ = aig.xor(left, right);
            twins[gate] = aig.and(left, !differ);
        }
        let differences: Vec<Lit> = edges.iter().map(|&edge| aig.xor(edge, edge.through(&twins))).collect();
        let goal = aig.any(differences);
        assert!(matches!(
            Sweep::new(&aig, goal, 1 << 30).run(&Budget::new(None)),
            Ok(Swept::Graph(_, Lit::FALSE))
        ));
    }
}

#[test]
fn the_solvers_agree_on_random_clauses_and_refutations_are_certified() {
    let mut satisfiable = 0;
    for seed in 0..100 {
        let cnf = random_clauses(seed, if seed < 90 { 10 } else { 150 });
        let solved = solve_clauses(&cnf, &certifying(), &Budget::new(None));
        let expected = verdict(&solve_clauses(&cnf, &with(Engine::Sat), &Budget::new(None)));
        assert_eq!(
            (verdict(&solved), solved.verdict.certificate().is_none()),
            (expected, expected),
            "seed {seed}"
        );
        if cnf.variable_count() == 10 {
            assert_eq!(assignments(10).any(|model| cnf.is_satisfied_by(&model)), expected);
            assert_eq!(verdict(&solve_clauses(&cnf, &with(Engine::Exhaust), &Budget::new(None))), expected);
        }
        satisfiable += usize::from(expected);
    }
    assert!((20..90).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn a_proof_with_sweeping_and_many_conflicts_is_accepted() {
    let (aig, goal) = commutation(6);
    let solved = solve(&aig, goal, &certifying(), &Budget::new(None));
    assert!(!verdict(&solved) && solved.verdict.certificate().is_some());
}

#[test]
fn deep_chains_are_swept_and_certified_within_linear_work() {
    const LINKS: u64 = 5000;
    let mut aig = Aig::new(false);
    let (mut first, mut second) = (Lit::FALSE, Lit::FALSE);
    for _ in 0..LINKS {
        let (a, b) = (aig.input(), aig.input());
        let (sum, twin) = (aig.xor(first, a), aig.xor(second, a));
        let differ = aig.xor(twin, b);
        (first, second) = (aig.and(sum, b), aig.and(twin, !differ));
    }
    let goal = aig.xor(first, second);
    let solved = solve(&aig, goal, &certifying(), &Budget::new(None).slice(LINKS * 400_000));
    assert!(!verdict(&solved) && solved.verdict.certificate().is_some());
}

#[test]
fn every_engine_stops_for_work_and_for_time() {
    let (aig, goal) = commutation(24);
    for engine in COMPLETE.into_iter().chain([Engine::Simulate]) {
        let budgets = [
            (Budget::new(None).slice(3_000_000), ErrorKind::Work),
            (Budget::new(Some(0.02)), ErrorKind::Timeout),
        ];
        for (budget, kind) in budgets.into_iter().take(if engine == Engine::Simulate { 1 } else { 2 }) {
            let Verdict::Unknown(reason) = solve(&aig, goal, &with(engine), &budget).verdict else {
                panic!("{engine}")
            };
            assert_eq!(reason.kind(), kind, "{engine}");
        }
    }
}

#[test]
fn a_search_goes_on_where_it_stopped() {
    let (aig, goal) = commutation(10);
    let mut search = Search::new(&aig, goal, on_graph, (0, None), &Budget::new(None)).unwrap();
    let slices = (0..10_000).map(|_| search.run(&Budget::new(None).slice(100_000)));
    let (stops, verdict) = slices.enumerate().find(|(_, result)| *result != Err(Stop::Work)).unwrap();
    assert!(stops > 1);
    assert_eq!(verdict, Ok(Verdict::PROVED));
}

#[test]
fn a_very_long_clause_keeps_its_meaning() {
    const LENGTH: usize = 20_000;
    for open in [None, Some(1), Some(LENGTH / 2), Some(LENGTH)] {
        // Variable `LENGTH + 1` is true, and rules out all but the open literal.
        let (mut cnf, guard) = (Cnf::default(), Lit::of(LENGTH + 1));
        cnf.add(&(1..=LENGTH).map(Lit::of).collect::<Vec<_>>());
        (1..=LENGTH)
            .filter(|&variable| Some(variable) != open)
            .for_each(|variable| cnf.add(&[!guard, !Lit::of(variable)]));
        cnf.add(&[guard]);
        for engine in [Engine::Auto, Engine::Sat] {
            let budget = Budget::new(None).slice(10_000 * LENGTH as u64);
            assert_eq!(verdict(&solve_clauses(&cnf, &with(engine), &budget)), open.is_some(), "{engine}");
        }
    }
}

#[test]
fn each_pass_over_a_large_graph_heeds_the_deadline() {
    let (aig, goal) = commutation(48);
    let (cnf, case) = (tseitin(&aig, goal).cnf, Cofactor::whole(&aig, goal, &Budget::new(None)).unwrap());
    let late = || Budget::new(Some(0.0));
    let stops = [
        ("copying", Search::new(&aig, goal, on_graph, (0, None), &late()).err()),
        ("simplifying", case.restrict(None, &mut 0, &late()).err()),
        ("ordering the inputs", Exhaust::new(&aig, goal, &late()).err()),
        ("compiling", Program::compile(&aig, goal, &late()).err()),
        ("Tseitin's encoding", tseitin_within(&aig, &[goal], &late()).err()),
        ("the compact encoding", compact(&aig, goal, &late()).err()),
        ("clauses to gates", cnf.to_graph(true, &late()).err()),
    ];
    for (pass, stop) in stops {
        assert_eq!(stop, Some(Stop::Timeout), "{pass}");
    }
}
