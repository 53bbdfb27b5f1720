use super::proof::{Checker, Step};
use super::{Cdcl, Solver, Style, Varisat, exchange};
use crate::base::limits::Budget;
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::aig::testing::assignments;
use crate::circuit::cnf::Cnf;
use fastrand::Rng;

fn clause(numbers: &[i32]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::of(number.unsigned_abs() as usize).negate_if(number < 0)).collect()
}

fn holds(lits: &[Lit], model: &[bool]) -> bool {
    lits.iter().all(|lit| model[lit.node() - 1] != lit.is_negated())
}

/// Adds random clauses over ever more variables, and asks under random assumptions in between. Counts the
/// models, the refutations, and those refutations whose failed assumptions were several, but not all.
fn compare_with_enumeration<S: Solver>(new: impl Fn() -> S, seeds: u64) -> [usize; 3] {
    const VARIABLES: usize = 8;
    let (budget, mut counts) = (Budget::new(None), [0; 3]);
    for seed in 0..seeds {
        let (mut solver, mut random) = (new(), Rng::with_seed(seed));
        let (mut formula, mut models) = (Cnf::default(), Vec::from_iter(assignments(VARIABLES)));
        for step in 0..30 {
            let mut lits = |lengths: std::ops::Range<usize>| -> Vec<Lit> {
                let known = VARIABLES.min(4 + step);
                let length = random.usize(lengths);
                (0..length).map(|_| Lit::of(random.usize(1..=known)).negate_if(random.bool())).collect()
            };
            let (clause, assumptions) = (lits(2..5), lits(0..6));
            solver.add_clause(&clause);
            formula.add(&clause);
            models.retain(|model| clause.iter().any(|&lit| holds(&[lit], model)));
            match solver.solve(&assumptions, &budget) {
                Verdict::Witness(model) => {
                    assert!(formula.is_satisfied_by(&model) && holds(&assumptions, &model), "seed {seed}");
                    counts[0] += 1;
                }
                Verdict::Proved(_) => {
                    let failed = solver.failed_assumptions();
                    assert!(failed.iter().all(|lit| assumptions.contains(lit)), "seed {seed}");
                    assert!(!models.iter().any(|model| holds(&failed, model)), "seed {seed}");
                    counts[1] += 1;
                    counts[2] +=
                        usize::from(failed.len() > 1 && assumptions.iter().any(|lit| !failed.contains(lit)));
                }
                Verdict::Unknown(reason) => panic!("seed {seed}: {reason:?}"),
            }
        }
    }
    counts
}

#[test]
fn models_and_failed_assumptions_agree_with_enumeration() {
    for counts in
        [compare_with_enumeration(Cdcl::default, 1000), compare_with_enumeration(Varisat::default, 1000)]
    {
        assert!(counts.iter().all(|&count| count > 3000), "{counts:?}");
    }
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn an_outside_solver_is_given_the_assumptions() {
    // It tries every assignment.
    let program = r#"$1 == "p" { n = $3; next } { clauses[++m] = $0 }
        END { for (a = 0; a < 2 ^ n; a++) {
            model = " "; for (v = 1; v <= n; v++) model = model (int(a / 2 ^ (v - 1)) % 2 ? v : -v) " "
            ok = 1
            for (c = 1; ok && c <= m; c++) {
                ok = 0; for (k = split(clauses[c], lits) - 1; k > 0; k--) if (index(model, " " lits[k] " ")) ok = 1
            }
            if (ok) { print "s SATISFIABLE"; print "v" model "0"; exit }
        } print "s UNSATISFIABLE" }"#;
    let command = ["awk".into(), program.into()];
    let [models, refutations, _] = compare_with_enumeration(|| super::External::new(&command), 3);
    assert!(models > 10 && refutations > 10, "{models} {refutations}");
}

/// Eight pigeons do not fit into seven holes. Pigeon `n` needs a hole only if variable `n` is true.
fn pigeons() -> Cnf {
    let (mut formula, sits) = (Cnf::default(), |pigeon: usize, hole: usize| Lit::of(10 * pigeon + hole));
    for pigeon in 1..=8 {
        formula.add(&Vec::from_iter((0..7).map(|hole| sits(pigeon, hole)).chain([!Lit::of(pigeon)])));
        for (other, hole) in (1..pigeon).flat_map(|other| (0..7).map(move |hole| (other, hole))) {
            formula.add(&[!sits(pigeon, hole), !sits(other, hole)]);
        }
    }
    formula
}

/// It takes enough conflicts to be simplified, and has gates to eliminate.
fn hard_formula(seed: u64) -> Cnf {
    let (mut random, mut formula) = (Rng::with_seed(seed), Cnf::new(170));
    for _ in 0..724 {
        let [a, b, c] = [(); 3].map(|()| Lit::of(random.usize(1..=170)).negate_if(random.bool()));
        let gate = Lit::of(formula.variable_count() + 1);
        let clauses: &[&[Lit]] = match random.u8(..3) {
            0 => &[&[a, b, c]],
            1 => &[&[gate, c], &[!gate, a, b], &[gate, !a], &[gate, !b]],
            _ => &[&[gate], &[!gate, a, b, c], &[a, b, c, !a]],
        };
        clauses.iter().for_each(|clause| formula.add(clause));
    }
    formula
}

#[test]
fn solvers_trade_clauses_only_on_one_formula() {
    let (budget, mut saved) = (Budget::new(None), 0i64);
    for seed in 0..8 {
        let formulas = [seed, seed, seed + 1].map(hard_formula);
        let traders: Vec<_> =
            exchange::members(3).zip(&formulas).map(|(member, formula)| member.trade_on(formula)).collect();
        for (at, (trader, formula)) in traders.iter().zip(&formulas).enumerate() {
            let [mut trading, mut alone] = [(); 2].map(|()| Cdcl::for_one_formula(Style::Focused));
            trading.add_formula(formula, &budget).and(alone.add_formula(formula, &budget)).unwrap();
            let verdict = trader.solve(&mut trading, &budget);
            assert_eq!(verdict.is_proved(), alone.solve(&[], &budget).is_proved(), "seed {seed}");
            if at == 1 && verdict.is_proved() {
                saved += alone.work() as i64 - 2 * trading.work() as i64;
            }
            assert!(verdict.witness().is_none_or(|model| formula.is_satisfied_by(&model)), "seed {seed}");
        }
    }
    assert!(saved > 0, "with the first one's clauses, the second should need under half the work");
}

#[test]
fn the_first_of_an_exchange_searches_as_it_would_alone() {
    let (budget, formula) = (Budget::new(None), hard_formula(0));
    let traders: Vec<_> = exchange::members(2).map(|member| member.trade_on(&formula)).collect();
    let [mut first, mut second, mut alone] = [(); 3].map(|()| {
        let mut solver = Cdcl::for_one_formula(Style::Focused);
        solver.add_formula(&formula, &budget).unwrap();
        solver
    });
    traders[1].solve(&mut second, &budget);
    assert_eq!(traders[0].solve(&mut first, &budget), alone.solve(&[], &budget));
    assert_eq!(first.work(), alone.work());
}

#[test]
fn simplifying_keeps_verdicts_and_models() {
    let (budget, mut counts) = (Budget::new(None), [0; 2]);
    for seed in 0..12 {
        let formula = hard_formula(seed);
        let style = [Style::Alternating, Style::Focused, Style::Stable][seed as usize % 3];
        let verdict = Cdcl::for_one_formula(style).decide(&formula, &budget);
        assert_eq!(verdict.is_proved(), Cdcl::default().decide(&formula, &budget).is_proved(), "seed {seed}");
        counts[usize::from(verdict.is_proved())] += 1;
        assert!(verdict.witness().is_none_or(|model| formula.is_satisfied_by(&model)), "seed {seed}");
    }
    assert!(counts.iter().all(|&count| count > 1), "{counts:?}");
}

#[test]
fn a_solver_that_ran_out_of_work_can_be_asked_again() {
    let solvers: [&mut dyn Solver; 2] = [&mut Cdcl::default(), &mut Varisat::default()];
    for solver in solvers {
        let (budget, assumptions) = (Budget::new(None), Vec::from_iter((1..=9).rev().map(Lit::of)));
        solver.add_formula(&pigeons(), &budget).unwrap();
        assert_eq!(solver.solve(&assumptions, &budget.slice(100_000)), Verdict::OUT_OF_WORK);
        assert_eq!(solver.solve(&assumptions, &budget), Verdict::PROVED);
        let mut failed = solver.failed_assumptions();
        failed.sort_unstable();
        assert_eq!(failed, Vec::from_iter((1..=8).map(Lit::of)));
        assert!(matches!(solver.solve(&assumptions[..8], &budget), Verdict::Witness(_)));
    }
}

#[test]
fn a_new_variable_is_not_taken_for_a_link_of_a_long_clause() {
    let (mut solver, budget) = (Varisat::default(), Budget::new(None));
    solver.add_clause(&Vec::from_iter((1..=600).map(Lit::of)));
    let mut assumptions = Vec::from_iter((1..600).map(|variable| !Lit::of(variable)));
    assert!(matches!(solver.solve(&assumptions, &budget), Verdict::Witness(_)));
    assumptions.push(!Lit::of(601));
    assert!(matches!(solver.solve(&assumptions, &budget), Verdict::Witness(_)));
}

#[test]
fn the_checker_accepts_a_proof_and_rejects_damaged_ones() {
    let mut formula = Cnf::new(3);
    for signs in assignments(3) {
        formula.add(&[1, 2, 3].map(|variable| Lit::of(variable).negate_if(signs[variable - 1])));
    }
    let budget = Budget::new(None);
    let check = |deleted: &[i32], lemmas: &[&[i32]]| {
        let mut checker = Checker::new(&formula, &budget)?;
        checker.take(Step::Delete(&clause(deleted)), &budget)?;
        lemmas.iter().try_for_each(|lemma| checker.take(Step::Add(&clause(lemma)), &budget))?;
        checker.finish()
    };
    let proof: [&[i32]; 3] = [&[1, 2], &[1], &[2]];
    assert_eq!(check(&[], &proof), Ok(3));
    assert!(check(&[], &proof[1..]).is_err(), "a lemma is missing");
    assert!(check(&[], &proof[..2]).is_err(), "the end is missing");
    assert!(check(&[], &[&[1, 2], &[-1], &[2]]).is_err(), "a sign is wrong");
    assert!(check(&[], &[&[]]).is_err(), "the contradiction is only claimed");
    assert!(check(&[], &[&[9]]).is_err(), "a variable is unknown");
    assert!(check(&[3, 2, 1], &proof).is_err(), "a needed clause is deleted");
}
