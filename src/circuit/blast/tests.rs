use super::*;
use crate::term::testing::{BINARY, Generator, show};

fn assert_circuit_computes(terms: &Terms, root: Term, patterns: impl Iterator<Item = u128>) {
    let (budget, mut blaster) = (Budget::new(None), Blaster::new(terms, true));
    let bits = blaster.bits(root, &budget).unwrap().to_vec();
    for pattern in patterns {
        let inputs: Vec<bool> = (0..blaster.input_bits().count()).map(|at| pattern >> at & 1 == 1).collect();
        let expected = terms.evaluate(&[root], &blaster.assignment(&inputs)).unwrap();
        let computed =
            Word::from_bits(terms.width(root), |at| blaster.aig.evaluate(bits[at as usize], &inputs));
        assert_eq!(computed, expected[0], "{} on {pattern:x}", show(terms, root));
    }
}

#[test]
fn each_operation_is_right_on_all_operands_and_with_each_constant() {
    for (kind, width) in BINARY.into_iter().flat_map(|kind| (1..=5).map(move |width| (kind, width))) {
        let mut terms = Terms::default();
        let (x, y) = (terms.variable(width), terms.variable(width));
        let mut pairs = vec![(x, x)];
        for value in 0..1 << width {
            let constant = terms.number(width, value);
            pairs.extend([(x, constant), (constant, x)]);
        }
        for (a, b) in pairs {
            let root = terms.binary(kind, a, b);
            assert_circuit_computes(&terms, root, 0..1 << width);
        }
        let root = terms.binary(kind, x, y);
        assert_circuit_computes(&terms, root, 0..1 << (2 * width));
    }
}

#[test]
fn random_terms_are_right() {
    for seed in 0..600 {
        let mut generator = Generator::small(seed);
        let root = generator.word(6, 3);
        assert_circuit_computes(&generator.terms, root, (0..40).map(|_| generator.random.u128(..)));
    }
}

#[test]
fn a_huge_multiplier_stops_at_the_budget() {
    let mut terms = Terms::default();
    let (x, y) = (terms.variable(60_000), terms.variable(60_000));
    let product = terms.mul(x, y);
    let stopped = Blaster::new(&terms, true).bits(product, &Budget::new(None).slice(8_000_000)).err();
    assert_eq!(stopped, Some(Stop::Work));
}

#[test]
fn wires_count_against_the_limit_even_where_they_make_no_gates() {
    let mut terms = Terms::default();
    let mut word = terms.variable(60_000);
    for _ in 0..300 {
        let (high, low) = (terms.extract(word, 1, 59_999), terms.extract(word, 0, 1));
        word = terms.concat(low, high);
    }
    assert_eq!(Blaster::new(&terms, true).bits(word, &Budget::new(None)).err(), Some(Stop::Gates));
}
