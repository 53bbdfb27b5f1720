use super::bed::{Bed, Connective};
use super::*;
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::testing::{assignments, is_satisfiable, random_graph, random_question};
use crate::circuit::aig::{Aig, Lit};

fn shuffled(aig: &Aig, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..aig.input_count()).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut order);
    order
}

#[test]
fn every_method_agrees_with_enumeration() {
    let budget = Budget::new(None);
    for seed in 0..300 {
        let (aig, goal) = random_question(seed);
        let order = shuffled(&aig, seed);
        let (bed, root) = Bed::of_graph(&aig, goal, &budget).unwrap();
        let widths = [aig.input_count() as u32 / 2; 2];
        let results = [
            decide(&aig, goal, &order, &budget),
            bed.up_all(root, &order),
            bed.up_each(root, &order),
            by_bdd(&aig, goal, &widths, &budget),
            by_bed(&aig, goal, &[], &budget),
        ];
        let expected = if is_satisfiable(&aig, goal) { Verdict::Witness(true) } else { Verdict::PROVED };
        for (method, result) in results.into_iter().enumerate() {
            assert_eq!(
                result.unwrap().map(|inputs| aig.evaluate(goal, &inputs)),
                expected,
                "{seed} {method}"
            );
        }
    }
}

#[test]
fn counts_and_quantifiers_agree_with_enumeration_after_a_collection() {
    let budget = Budget::new(None);
    for seed in 0..100 {
        let (aig, edges) = random_graph(seed, false, 6, 40);
        let (order, mut bdd) = (shuffled(&aig, seed), Bdd::new(&budget));
        let mut variables = bdd.variables(&order).unwrap();
        let mut roots = bdd.convert(&aig, &edges, &mut variables).unwrap().split_off(35);
        bdd.keep_only(&mut roots);
        for (&root, &edge) in roots.iter().zip(&edges[35..]) {
            let models: Vec<_> = assignments(6).filter(|inputs| aig.evaluate(edge, inputs)).collect();
            assert_eq!(bdd.count(root, 6).unwrap(), models.len().into());
            let projected = bdd.exists(root, |level| order[level] < 2).unwrap();
            for inputs in assignments(6) {
                let expected = models.iter().any(|model| model[2..] == inputs[2..]);
                assert_eq!(bdd.follow(projected, |level| inputs[order[level]]), Edge::constant(expected));
            }
        }
    }
}

#[test]
fn the_rules_absorb_distribute_and_find_exclusive_or() {
    let budget = Budget::new(None);
    let mut bed = Bed::new(&budget);
    let [f, g, h] = [0, 1, 2].map(|position| bed.variable(position, Edge::FALSE, Edge::TRUE).unwrap());
    let exclusive = bed.operator(Connective::Xor, [f, g]).unwrap();
    assert_eq!(bed.operator(Connective::Xor, [exclusive, g]), Ok(f));
    let mut and = |left, right| bed.operator(Connective::And, [left, right]).unwrap();
    let (both, neither, other, either) = (and(f, g), and(!f, !g), and(f, h), !and(!g, !h));
    assert_eq!(and(f, !neither), f);
    assert_eq!(and(!both, !neither), exclusive);
    assert_eq!(!and(!both, !other), and(f, either));
}

fn parity_of(count: usize) -> (Aig, Lit) {
    let mut aig = Aig::new(false);
    let parity = (0..count).fold(Lit::FALSE, |parity, _| {
        let input = aig.input();
        aig.xor(parity, input)
    });
    (aig, parity)
}

#[test]
fn a_deep_diagram_needs_no_deep_stack() {
    let (mut aig, parity) = parity_of(100_000);
    let goal = aig.and(parity, aig.inputs()[0]);
    let order: Vec<usize> = (0..aig.input_count()).rev().collect();
    let verdict = decide(&aig, goal, &order, &Budget::new(None)).unwrap();
    assert_eq!(verdict.map(|witness| aig.evaluate(goal, &witness)), Verdict::Witness(true));
}

#[test]
fn a_spent_budget_gives_no_answer() {
    let (aig, parity) = parity_of(500);
    for search in [by_bdd, by_bed] {
        assert_eq!(search(&aig, parity, &[], &Budget::new(None).slice(1000)), Err(Stop::Work));
        assert_eq!(search(&aig, parity, &[], &Budget::new(Some(0.0))), Err(Stop::Timeout));
    }
}

#[test]
fn the_orders_follow_depth_weight_and_bit_position() {
    let mut aig = Aig::new(false);
    let [a, b, c] = [(); 3].map(|()| aig.input());
    let deep = aig.and(b, c);
    let root = aig.or(a, deep);
    assert_eq!(order::fanin(&aig, &[root]), [1, 2, 0]);
    assert_eq!(order::depth_fanout(&aig, &[root], &Budget::new(None)), Ok(vec![0, 1, 2]));
    assert_eq!(order::interleaved(&[2, 0, 1, 3, 4], &[2, 2, 1]), [4, 3, 1, 2, 0]);
}
