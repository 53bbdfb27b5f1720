use super::*;
use crate::base::word::Word;
use crate::term::testing::{Generator, assert_same_function, is_satisfiable, read, show};
use crate::term::{Assignment, Op};

fn reduced(width: u32, text: &str) -> Reduced {
    let (terms, goal) = read(width, text);
    reduce(&terms, goal, &Budget::new(None)).unwrap()
}

#[test]
fn the_normal_form_proves_identities_at_any_width() {
    let identities = [
        "(eq (mul (add x y) (sub x y)) (sub (mul x x) (mul y y)))",
        "(eq (add (xor x y) (shl (and x y) 1)) (add y x))",
        "(eq (add (mul (and x y) (or x y)) (mul (and x (not y)) (and y (not x)))) (mul x y))",
        "(eq (and (sub (or x y) (and x y)) z) (xor (and x z) (and y z)))",
        "(eq (and (sub (add (mul x y) z) (and (mul y x) z)) z) z)",
        "(eq (and (sub x 1) y) (and (not (neg x)) y))",
        "(eq (add (or x 22) (and x 22)) (add x 22))",
        "(eq (add (mul (sdiv x y) y) (srem x y)) x)",
        "(not (eq (add (mul x 12) (mul (mul y 8) x)) 6))",
        "(eq (shl x y) (mul (shl 1 y) x))",
        "(eq (add (mul (and x 15) y) (shl (mul (lshr x 4) y) 4)) (mul x y))",
        "(eq (ite (extract 0 1 x) y 0) (mul (and x 1) y))",
        "(eq (ite (eq (lshr x 2) 0) (mul (and x 3) y) (mul x y)) (mul x y))",
    ];
    for (width, identity) in
        identities.into_iter().flat_map(|identity| [8, 64, 200].map(|width| (width, identity)))
    {
        assert_eq!(reduced(width, &format!("(not {identity})")).goal, Term::FALSE, "{identity} at {width}");
    }
}

#[test]
fn simplifying_keeps_the_function() {
    for seed in 0..1500 {
        let mut generator = Generator::small(seed);
        let roots = [generator.word(4, 4), generator.word(7, 3), generator.goal()];
        let (terms, simpler) = simplify(&generator.terms, &roots, &Budget::new(None)).unwrap();
        for (root, simpler) in roots.into_iter().zip(simpler) {
            assert_same_function(&terms, root, simpler, &format!("seed {seed}"));
        }
    }
}

#[test]
fn reducing_keeps_satisfiability_and_witnesses_map_back() {
    for seed in 0..5000 {
        let mut generator = if seed < 3000 { Generator::small(seed) } else { Generator::new(seed, &[1; 5]) };
        let (goal, original) = (generator.goal(), generator.terms);
        let Reduced { terms, goal: smaller, definitions } =
            reduce(&original, goal, &Budget::new(None)).unwrap();
        let free: Vec<Term> = terms
            .cone(&[smaller])
            .into_iter()
            .filter(|&term| matches!(terms.op(term), Op::Variable(_)))
            .collect();
        let mut witnesses =
            crate::term::testing::assignments_of(&terms, &free).filter(|inputs| terms.holds(smaller, inputs));
        match witnesses.next() {
            Some(witness) => assert!(
                original.holds(goal, &definitions.complete(&terms, witness)),
                "{}",
                show(&terms, goal)
            ),
            None => assert!(!is_satisfiable(&original, goal), "{}", show(&terms, goal)),
        }
    }
}

#[test]
fn a_premise_is_substituted_into_both_alternatives() {
    let goal = "(or (and (eq a b) (ult (udiv a c) (udiv b c))) (and (and (ult c 9) (eq a b)) (slt (mul a c) (mul c b))))";
    assert_eq!(reduced(32, goal).goal, Term::FALSE);
}

#[test]
fn equations_that_depend_on_each_other_are_not_all_solved() {
    let Reduced { terms, goal, .. } = reduced(4, "(and (eq x (mul y y)) (eq y (add (mul x x) 1)))");
    assert!(goal != Term::TRUE && !is_satisfiable(&terms, goal));
}

#[test]
fn an_equation_for_a_required_truth_value_still_binds_its_other_side() {
    let (terms, goal) = read(4, "(and (eq p (ult x y)) p)");
    let reduced = reduce(&terms, goal, &Budget::new(None)).unwrap();
    assert!(!reduced.terms.holds(reduced.goal, &Assignment::default()));
}

#[test]
fn each_kind_of_wiring_is_part_of_an_affine_map() {
    let others = [
        "(not (shl x 5))",
        "(xor (shl x 5) 77)",
        "(or (shl x 5) 77)",
        "(and (lshr x 3) 4080)",
        "(shl (ashr (shl x 1) 1) 2)",
        "(zext 32 (extract 9 8 x))",
        "(or (shl x 20) (and (shl x 2) 255))",
    ];
    for other in others {
        assert_eq!(reduced(32, &format!("(eq (xor x {other}) 123456)")).goal, Term::TRUE, "{other}");
    }
}

#[test]
fn a_required_condition_is_known_inside_the_others() {
    assert_eq!(reduced(32, "(and (ult x y) (ult (ite (ult x y) z w) z))").goal, Term::FALSE);
}

#[test]
fn a_hash_is_inverted() {
    let (terms, goal) = read(64, "(eq (mul (xor (add x 9) (lshr (add x 9) 13)) 12345) 777)");
    let reduced = reduce(&terms, goal, &Budget::new(None)).unwrap();
    assert_eq!(reduced.goal, Term::TRUE);
    assert!(terms.holds(goal, &reduced.definitions.complete(&reduced.terms, Assignment::default())));
}

#[test]
fn fixed_bits_of_a_generator_leave_only_the_others_free() {
    let (terms, goal) = read(32, "(eq (and (lshr (add (mul x 69069) 1) 16) 4095) 1234)");
    let reduced = reduce(&terms, goal, &Budget::new(None)).unwrap();
    assert_eq!(reduced.goal, Term::TRUE);
    for fill in [0, -1] {
        let mut free = Assignment::default();
        reduced.terms.variables().iter().for_each(|&variable| free.set(variable, Word::from_i64(32, fill)));
        assert!(terms.holds(goal, &reduced.definitions.complete(&reduced.terms, free)));
    }
}
