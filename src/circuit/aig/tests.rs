use super::testing::{assignments, random_graph, truth_table};
use super::{Aig, Lit, RuleCounts, Shape, optimise};
use crate::base::limits::Budget;

fn four_inputs(two_level: bool) -> (Aig, [Lit; 4]) {
    let mut aig = Aig::new(two_level);
    let inputs = [(); 4].map(|()| aig.input());
    (aig, inputs)
}

#[test]
fn operators_compute_their_functions_on_all_kinds_of_operand() {
    let (mut aig, [a, b, c, _]) = four_inputs(true);
    let edges = [Lit::FALSE, a, b, c, aig.and(a, b), aig.and(!a, b), aig.and(b, c)];
    let edges: Vec<Lit> = edges.into_iter().flat_map(|edge| [edge, !edge]).collect();
    for &x in &edges {
        for &y in &edges {
            for &z in &edges {
                let built = [aig.and(x, y), aig.or(x, y), aig.xor(x, y), aig.mux(x, y, z)];
                for inputs in assignments(4).take(8) {
                    let values = aig.values(&inputs);
                    let [x, y, z] = [x, y, z].map(|edge| values.of(edge));
                    assert_eq!(
                        built.map(|edge| values.of(edge)),
                        [x & y, x | y, x ^ y, if x { y } else { z }]
                    );
                }
            }
        }
    }
}

#[test]
fn equal_structures_are_one_node() {
    let (mut aig, [a, b, ..]) = four_inputs(false);
    assert_eq!(aig.and(a, b), aig.and(b, a));
    assert_eq!(aig.xor(a, b), !aig.xor(!b, a));
    let (mut large, _) = random_graph(1, false, 20, 5000);
    for node in 0..large.len() {
        if let Some([left, right]) = large.operands(node) {
            assert_eq!(large.and(right, left), Lit::of(node));
        }
    }
}

#[test]
fn each_two_level_rule_fires_and_is_counted() {
    let (mut aig, [a, b, c, d]) = four_inputs(true);
    let [ab, not_a_c, ac, a_not_b, cd] =
        [(a, b), (!a, c), (a, c), (a, !b), (c, d)].map(|(x, y)| aig.and(x, y));
    assert_eq!(aig.and(ab, !a), Lit::FALSE);
    assert_eq!(aig.and(ab, not_a_c), Lit::FALSE);
    assert_eq!(aig.and(!ab, !b), !b);
    assert_eq!(aig.and(!ab, not_a_c), not_a_c);
    assert_eq!(aig.and(ab, b), ab);
    assert_eq!(aig.and(ab, ac), aig.and(ab, c));
    assert_eq!(aig.and(!ab, !a_not_b), !a);
    let expected = RuleCounts { contradiction: 2, subsumption: 2, idempotency: 2, resolution: 1 };
    assert_eq!(aig.rule_counts(), expected);

    for (x, y) in [(ab, cd), (!ab, !not_a_c), (!ab, ac), (!ab, a)] {
        aig.and(x, y);
    }
    assert_eq!(aig.rule_counts(), expected, "near misses are left alone");
}

#[test]
fn two_level_rules_keep_the_function_and_save_gates() {
    let mut sizes = [0, 0];
    for seed in 0..200 {
        let [plain, optimised] = [false, true].map(|two_level| random_graph(seed, two_level, 5, 60));
        assert_eq!(truth_table(&plain.0, &plain.1), truth_table(&optimised.0, &optimised.1), "seed {seed}");
        assert_eq!(plain.0.rule_counts(), RuleCounts::default());
        sizes[0] += plain.0.gate_count(&plain.1);
        sizes[1] += optimised.0.gate_count(&optimised.1);
    }
    assert!(sizes[1] < sizes[0]);
}

#[test]
fn extraction_keeps_inputs_and_function_and_drops_the_rest() {
    let (aig, edges) = random_graph(7, false, 6, 80);
    let roots = &edges[20..23];
    let (copy, copied_roots) = aig.extract(roots, &Budget::new(None)).unwrap();
    assert_eq!(truth_table(&aig, roots), truth_table(&copy, &copied_roots));
    assert_eq!(copy.len(), 1 + 6 + aig.gate_count(roots));
}

#[test]
fn a_shape_computes_what_its_gate_does() {
    for seed in 0..300 {
        let (aig, _) = random_graph(seed, false, 3, 60);
        for values in assignments(3).map(|inputs| aig.values(&inputs)) {
            for (node, shape) in (0..aig.len()).filter_map(|node| Some((node, aig.shape(node)?))) {
                let operands: Vec<bool> = shape.operands().iter().map(|&edge| values.of(edge)).collect();
                let ones = operands.iter().filter(|&&value| value).count();
                let expected = match shape {
                    Shape::And(_) | Shape::Majority(_) => ones >= 2,
                    Shape::Xor(_) => ones == 1,
                    Shape::Mux(_) => operands[if operands[0] { 1 } else { 2 }],
                };
                assert_eq!(values.of(Lit::of(node)), expected, "seed {seed}: {shape:?}");
            }
        }
    }
}

#[test]
fn every_usual_carry_is_seen_as_a_majority() {
    for signs in assignments(3) {
        let (mut aig, inputs) = four_inputs(false);
        let [a, b, c] = [0, 1, 2].map(|index| inputs[index].negate_if(signs[index]));
        let (both, differ, either) = (aig.and(a, b), aig.xor(a, b), aig.or(a, b));
        let mut carries = vec![aig.mux(differ, c, a), aig.mux(!differ, b, c)];
        for passes in [differ, either] {
            let passed = aig.and(passes, c);
            carries.push(aig.or(both, passed));
        }
        for carry in carries {
            let Some(Shape::Majority(mut operands)) = aig.shape(carry.node()) else { panic!("{signs:?}") };
            operands.sort();
            assert_eq!(operands.map(|edge| edge.negate_if(carry.is_negated())), [a, b, c]);
        }
    }
}

#[test]
fn rewriting_keeps_the_function_and_never_adds_gates() {
    let mut sizes = [0, 0];
    for seed in 0..200 {
        let (mut aig, edges) = random_graph(seed, true, 4 + seed as usize % 4, 50);
        let goal = edges[40..].iter().fold(Lit::FALSE, |sum, &edge| aig.xor(sum, edge));
        let (optimised, image) = optimise(&aig, goal, &Budget::new(None)).unwrap();
        assert_eq!(truth_table(&optimised, &[image]), truth_table(&aig, &[goal]), "seed {seed}");
        let (before, after) = (aig.gate_count(&[goal]), optimised.gate_count(&[image]));
        assert!(after <= before, "seed {seed}");
        sizes = [sizes[0] + before, sizes[1] + after];
    }
    assert!(sizes[1] < sizes[0] * 3 / 4, "{sizes:?}");
}

#[test]
fn rewriting_finds_the_least_majority() {
    let (mut aig, [a, b, c, _]) = four_inputs(true);
    let pairs = [(a, b), (b, c), (a, c)].map(|(x, y)| aig.and(x, y));
    let goal = aig.any(pairs);
    let (optimised, image) = optimise(&aig, goal, &Budget::new(None)).unwrap();
    assert_eq!((aig.gate_count(&[goal]), optimised.gate_count(&[image])), (5, 4));
}
