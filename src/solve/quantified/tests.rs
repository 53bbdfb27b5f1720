use super::*;
use crate::base::source::ErrorKind;
use crate::base::word::Word;
use crate::solve::solve;
use crate::term::{Assignment, Binary, Op};
use fastrand::Rng;

const WIDTH: u32 = 2;

fn random_word(terms: &mut Terms, scope: &[Term], depth: u32, random: &mut Rng) -> Term {
    use Binary::*;
    match random.u8(..8) {
        0 => terms.number(WIDTH, random.i64(..)),
        1..=3 if depth > 0 => {
            let [a, b] = [(); 2].map(|()| random_word(terms, scope, depth - 1, random));
            terms.binary(random.choice([Add, Sub, Mul, And, Or, Xor, Shl, Udiv]).unwrap(), a, b)
        }
        _ => scope[random.usize(..scope.len())],
    }
}

fn random_formula(terms: &mut Terms, scope: &[Term], depth: u32, random: &mut Rng) -> Term {
    let formula = if depth == 0 {
        let [a, b] = [(); 2].map(|()| random_word(terms, scope, 2, random));
        terms.binary(random.choice([Binary::Eq, Binary::Ult, Binary::Slt]).unwrap(), a, b)
    } else if random.bool() {
        let variable = terms.variable(WIDTH);
        let body = random_formula(terms, &[scope, &[variable]].concat(), depth - 1, random);
        terms.exists(variable, body)
    } else {
        let [a, b] = [(); 2].map(|()| random_formula(terms, scope, depth - 1, random));
        terms.binary(random.choice([Binary::And, Binary::Or, Binary::Xor]).unwrap(), a, b)
    };
    if random.bool() { terms.not(formula) } else { formula }
}

fn enumerate(terms: &Terms, formula: Term, model: &Assignment) -> bool {
    match terms.op(formula) {
        Op::Exists(variable, body) => (0..1 << WIDTH).any(|value| {
            let mut model = model.clone();
            model.set(variable, Word::new(WIDTH, value));
            enumerate(terms, body, &model)
        }),
        Op::Not(a) => !enumerate(terms, a, model),
        Op::Binary(kind @ (Binary::And | Binary::Or | Binary::Xor), a, b) => {
            let [a, b] = [a, b].map(|part| Word::from_bool(enumerate(terms, part, model)));
            kind.apply(&a, &b).is_one()
        }
        _ => terms.holds(formula, model),
    }
}

#[test]
fn each_method_agrees_with_enumeration() {
    let (budget, options) = (Budget::new(None), SearchOptions::default());
    let mut satisfiable = 0;
    for seed in 0..200 {
        let mut terms = Terms::default();
        let free = terms.variable(WIDTH);
        let goal = random_formula(&mut terms, &[free], 4, &mut Rng::with_seed(seed));
        let closure = terms.exists(free, goal);
        let expected = enumerate(&terms, closure, &Assignment::default());
        satisfiable += usize::from(expected);
        let refined = [Instances::Constants, Instances::Terms].map(|kind| {
            Refinement::new(&terms, goal, kind)
                .run(&QuantifiedGoal::new(&terms, goal, &options, solve), &budget)
                .unwrap()
                .verdict
        });
        for verdict in refined.into_iter().chain([search_diagram(&terms, goal, &budget).unwrap()]) {
            match verdict {
                Verdict::Witness(model) => {
                    assert!(enumerate(&terms, goal, &model), "seed {seed}");
                    assert!(evaluate(&terms, &[goal], &model, &budget).unwrap()[0].is_one(), "seed {seed}");
                }
                verdict => assert!(verdict.is_proved() && !expected, "seed {seed}"),
            }
        }
    }
    assert!((40..180).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn one_term_does_the_work_of_all_constants() {
    let mut terms = Terms::default();
    let [x, y, z] = [(); 3].map(|()| terms.variable(64));
    let product = terms.mul(x, z);
    let sum = terms.add(product, y);
    let differs = terms.ne(sum, z);
    let goal = terms.forall(y, differs);
    assert_eq!(
        solve(&terms, goal, &SearchOptions::default(), &Budget::new(None).slice(1 << 32)).verdict,
        Verdict::PROVED
    );
}

#[test]
fn deep_alternation_is_refused() {
    let mut terms = Terms::default();
    let goal = (0..1000).fold(terms.variable(1), |body, _| {
        let variable = terms.variable(1);
        let body = terms.xor(body, variable);
        terms.forall(variable, body)
    });
    let verdict = solve(&terms, goal, &SearchOptions::default(), &Budget::new(None)).verdict;
    assert!(matches!(verdict, Verdict::Unknown(reason) if reason.kind() == ErrorKind::Limit));
}
