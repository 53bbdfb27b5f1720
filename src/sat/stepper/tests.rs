//! Replays stepped runs with nothing but the definitions.

use super::{Step, Stepped, run};
use crate::base::limits::Budget;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use crate::sat::Varisat;
use fastrand::Rng;
use std::collections::BTreeSet;

fn random_literal(random: &mut Rng, variables: usize) -> Lit {
    Lit::of(random.usize(1..=variables)).negate_if(random.bool())
}

/// Near the threshold, with a few short, repeating and empty clauses.
fn random_formula(random: &mut Rng) -> Cnf {
    let variables = random.usize(1..=10);
    let mut cnf = Cnf::new(variables);
    for _ in 0..random.usize(0..=7 * variables) {
        let length = match random.usize(0..2000) {
            0 => 0,
            1..30 => 1,
            30..200 => 2,
            _ => 3,
        };
        cnf.add(&Vec::from_iter((0..length).map(|_| random_literal(random, variables))));
    }
    cnf
}

fn models(cnf: &Cnf) -> Vec<Vec<bool>> {
    let values = |row: usize| Vec::from_iter((0..cnf.variable_count()).map(|at| row >> at & 1 == 1));
    (0..1 << cnf.variable_count()).map(values).filter(|model| cnf.is_satisfied_by(model)).collect()
}

/// Every clause is given, or the resolvent of two earlier ones.
fn check_clauses(cnf: &Cnf, stepped: &Stepped) {
    let set = |clause: usize| BTreeSet::from_iter(stepped.clauses[clause].literals.iter().copied());
    for (index, clause) in stepped.clauses.iter().enumerate() {
        let Some(([left, right], variable)) = clause.parents else {
            assert_eq!(set(index), cnf.clause(index).iter().copied().collect());
            continue;
        };
        assert!(left < index && right < index);
        let pivot = Lit::of(variable).negate_if(!set(left).contains(&Lit::of(variable)));
        let (mut first, mut second) = (set(left), set(right));
        assert!(first.remove(&pivot) && second.remove(&!pivot));
        assert_eq!(set(index), &first | &second);
    }
}

/// Gives whether the run found a model.
fn replay(cnf: &Cnf, stepped: &Stepped, learns: bool) -> bool {
    let literals = |clause: usize| stepped.clauses[clause].literals.iter().copied();
    let mut active = Vec::from_iter(0..cnf.clause_count());
    // Each true literal, and whether it is a decision that is not yet flipped.
    let mut trail: Vec<(Lit, bool)> = Vec::new();
    for (index, &step) in stepped.steps.iter().enumerate() {
        let holds = |lit: Lit| trail.iter().any(|own| own.0 == lit);
        let left = |clause: usize| Vec::from_iter(literals(clause).filter(|&lit| !holds(!lit)));
        let is_open = |lit: Lit| !holds(lit) && !holds(!lit);
        let last_decision = trail.iter().rposition(|own| own.1);
        match step {
            Step::Decide { literal } => {
                assert!(is_open(literal));
                assert!(active.iter().all(|&clause| literals(clause).any(holds) || left(clause).len() > 1));
                trail.push((literal, true));
            }
            Step::Propagate { literal, clause } => {
                assert!(active.contains(&clause) && is_open(literal) && left(clause) == [literal]);
                trail.push((literal, false));
            }
            Step::Conflict { clause } => assert!(active.contains(&clause) && left(clause).is_empty()),
            Step::Learn { clause } => {
                let level = &trail[last_decision.unwrap()..];
                assert!(learns && left(clause).is_empty() && !active.contains(&clause));
                assert_eq!(level.iter().filter(|own| literals(clause).any(|lit| lit == !own.0)).count(), 1);
                active.push(clause);
            }
            Step::Backjump { kept } => {
                assert!(trail[kept].1, "it ends a level");
                trail.truncate(kept);
                let falsifies =
                    |own: &&(Lit, bool)| literals(active[active.len() - 1]).any(|lit| lit == !own.0);
                assert_eq!(
                    trail.iter().filter(falsifies).count() + 1,
                    literals(active[active.len() - 1]).count()
                );
                let level = trail.iter().rposition(|own| own.1);
                assert!(
                    level.is_none_or(|start| trail[start..].iter().any(|own| falsifies(&own))),
                    "it can go further"
                );
            }
            Step::Flip { kept, literal } => {
                assert!(!learns && matches!(stepped.steps[index - 1], Step::Conflict { .. }));
                assert_eq!((Some(kept), trail[kept].0), (last_decision, !literal));
                trail.truncate(kept);
                trail.push((literal, false));
            }
            Step::Satisfied => {
                assert!(cnf.clauses().all(|clause| clause.iter().any(|&lit| holds(lit))));
                return true;
            }
            Step::Refuted { clause } => {
                assert!(last_decision.is_none() && literals(clause).count() == 0);
                return false;
            }
        }
    }
    panic!("the run has no end")
}

#[test]
fn each_propagation_is_forced_and_each_learnt_clause_follows_by_resolution() {
    let mut random = Rng::with_seed(14);
    let (mut answers, mut learnt) = ([0; 2], 0);
    for _ in 0..1500 {
        let cnf = random_formula(&mut random);
        let count = random.usize(0..12);
        let wanted = Vec::from_iter((0..count).map(|_| random_literal(&mut random, 11)));
        let has_model = !models(&cnf).is_empty();
        for learns in [true, false] {
            let stepped = run(&cnf, learns, &wanted, usize::MAX);
            check_clauses(&cnf, &stepped);
            assert_eq!(replay(&cnf, &stepped, learns), has_model, "{cnf}");
            learnt += stepped.steps.iter().filter(|step| matches!(step, Step::Learn { .. })).count();
        }
        answers[usize::from(has_model)] += 1;
    }
    assert!(answers[0] > 200 && answers[1] > 200 && learnt > 300, "{answers:?}, {learnt}");
}

#[test]
fn the_wanted_decisions_come_first() {
    let mut cnf = Cnf::default();
    cnf.add(&[1, 2, 3, 4].map(Lit::of));
    let wanted = [!Lit::of(3), Lit::of(3), !Lit::of(1)];
    let decided = [wanted[0], wanted[2], Lit::of(2)].map(|literal| Step::Decide { literal });
    assert_eq!(run(&cnf, true, &wanted, 100).steps[..3], decided);
}

#[test]
fn what_varisat_learns_holds_in_every_model() {
    let (mut random, mut checked) = (Rng::with_seed(7), 0);
    for _ in 0..500 {
        let cnf = random_formula(&mut random);
        let (verdict, learnt) = Varisat::decide_and_list(&cnf, 1000, &Budget::new(None));
        let models = models(&cnf);
        assert_eq!((verdict.is_proved(), learnt.count), (models.is_empty(), learnt.first.clause_count()));
        assert!(models.iter().all(|model| learnt.first.is_satisfied_by(model)), "{cnf}");
        checked += models.len().min(1) * learnt.count;
    }
    assert!(checked > 100, "{checked}");
}
