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
            by_bedsat(&aig, goal, &budget),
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

#[test]
fn cuts_and_probabilities_agree_with_enumeration_whether_or_not_the_diagram_is_truncated() {
    let (budget, mut exact_bounds) = (Budget::new(None), 0);
    for seed in 0..200 {
        let ((aig, goal), mut random) = (random_question(seed), fastrand::Rng::with_seed(seed));
        let (order, most) = (shuffled(&aig, seed), random.usize(..5));
        let mut models: Vec<Vec<bool>> =
            assignments(aig.input_count()).filter(|row| aig.evaluate(goal, row)).collect();
        let chances: Vec<f64> = order.iter().map(|_| random.f64()).collect();
        let weight = |row: &Vec<bool>| -> f64 {
            row.iter()
                .zip(&chances)
                .map(|(&holds, &chance)| if holds { chance } else { 1.0 - chance })
                .product()
        };
        let chance: f64 = models.iter().map(weight).sum();
        let [low, high] = probability::bounds(&aig, goal, &chances, &budget).unwrap();
        assert!(low - 1e-9 <= chance && chance <= high + 1e-9, "seed {seed}");
        exact_bounds += usize::from(high - low < 1e-9);

        models.retain(|row| row.iter().filter(|&&holds| holds).count() <= most);
        let is_below = |a: &Vec<bool>, b: &Vec<bool>| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
        let levels = |row: &Vec<bool>| {
            Vec::from_iter((0..order.len() as u32).filter(|&level| row[order[level as usize]]))
        };
        let cost = |cut: &Vec<u32>| cut.iter().map(|&level| 1 << level).sum::<u64>();
        let minimal = models.iter().filter(|row| !models.iter().any(|other| is_below(other, row)));
        let mut expected: Vec<_> = minimal.map(levels).map(|cut| (cost(&cut), cut)).collect();
        expected.sort();

        let (mut whole, mut truncated) = (Bdd::new(&budget), Bdd::new(&budget));
        let mut variables = whole.variables(&order).unwrap();
        let root = whole.convert(&aig, &[goal], &mut variables).unwrap()[0];
        let by_level: Vec<f64> = order.iter().map(|&position| chances[position]).collect();
        assert!((probability::exact(&whole, root, &by_level).0 - chance).abs() < 1e-9, "seed {seed}");
        let short_root = truncated.convert_truncated(&aig, goal, &order, most).unwrap();
        for (bdd, root) in [(&whole, root), (&truncated, short_root)] {
            let (found, costs) = (
                cuts::Cuts::new(bdd, root, most, &budget).unwrap(),
                Vec::from_iter((0..40).map(|level| 1 << level)),
            );
            assert_eq!(
                found.counts(&budget).unwrap().iter().sum::<num_bigint::BigUint>(),
                expected.len().into()
            );
            for count in [0, 1, 2, 1000] {
                let listed = found.cheapest(&costs, count, &budget).unwrap();
                assert_eq!(listed, expected[..count.min(expected.len())], "seed {seed}");
            }
        }
    }
    assert!(exact_bounds > 20, "{exact_bounds}");
}
