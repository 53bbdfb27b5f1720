use super::{compact, tseitin, tseitin_gate};
use crate::base::limits::Budget;
use crate::circuit::aig::testing::{assignments, random_graph};
use crate::circuit::aig::{Aig, Lit};

#[test]
fn tseitin_prints_what_c32sat_prints() {
    let mut aig = Aig::new(true);
    let [a, b] = [aig.input(), aig.input()];
    let goal = aig.and(a, b);
    assert_eq!(tseitin(&aig, goal).cnf.to_string(), "p cnf 3 4\n3 0\n-3 1 0\n-3 2 0\n-1 -2 3 0\n");
    assert_eq!(tseitin(&aig, Lit::TRUE).cnf.to_string(), "p cnf 1 1\n1 -1 0\n");
    assert_eq!(tseitin(&aig, Lit::FALSE).cnf.to_string(), "p cnf 1 2\n1 0\n-1 0\n");
    assert_eq!(tseitin_gate(&tseitin(&aig, Lit::FALSE), 1), None);

    let c = aig.input();
    let top = aig.and(!goal, c);
    let encoding = tseitin(&aig, top);
    let gates: Vec<_> = (0..7).map(|index| tseitin_gate(&encoding, index)).collect();
    let (top, goal) = (Some(top.node()), Some(goal.node()));
    assert_eq!(gates, [None, top, top, top, goal, goal, goal]);
}

#[test]
fn the_models_of_an_encoding_are_the_witnesses() {
    for seed in 0..200 {
        let (aig, edges) = random_graph(seed, false, 3, 5);
        let goal = edges[4];
        for encoding in [tseitin(&aig, goal), compact(&aig, goal, &Budget::new(None)).unwrap()] {
            let count = encoding.cnf.variable_count();
            for model in assignments(count).filter(|model| encoding.cnf.is_satisfied_by(model)) {
                assert!(aig.evaluate(goal, &encoding.witness(&aig, &model)), "seed {seed}");
            }
            for values in assignments(3).map(|inputs| aig.values(&inputs)) {
                let model: Vec<bool> =
                    encoding.nodes[1..].iter().map(|&node| values.of(Lit::of(node))).collect();
                assert_eq!(encoding.cnf.is_satisfied_by(&model), values.of(goal), "seed {seed}");
            }
        }
    }
}
