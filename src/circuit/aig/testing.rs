//! Seeded graphs, and truth tables by enumeration, for the tests of every stage from here down.

use fastrand::Rng;

use super::{Aig, Lit};

/// A graph of `steps` random operators, and an edge for each of them.
pub fn random_graph(seed: u64, two_level: bool, inputs: usize, steps: usize) -> (Aig, Vec<Lit>) {
    let mut random = Rng::with_seed(seed);
    let mut aig = Aig::new(two_level);
    let mut edges: Vec<Lit> = (0..inputs).map(|_| aig.input()).collect();
    for _ in 0..steps {
        let [a, b, c] = [(); 3].map(|()| {
            let first = if random.bool() { edges.len().saturating_sub(6) } else { 0 };
            edges[random.usize(first..edges.len())].negate_if(random.bool())
        });
        edges.push(match random.u8(..6) {
            0 => aig.xor(a, b),
            1 => aig.mux(a, b, c),
            _ => aig.and(a, b),
        });
    }
    (aig, edges.split_off(inputs))
}

/// A question that is satisfiable about as often as not.
pub fn random_question(seed: u64) -> (Aig, Lit) {
    let mut random = Rng::with_seed(!seed);
    let (mut aig, edges) = random_graph(seed, random.bool(), random.usize(1..=9), random.usize(8..120));
    let parts = random.usize(1..6);
    let goal = aig.all(edges.iter().rev().take(parts).map(|edge| edge.negate_if(random.bool())));
    (aig, goal)
}

pub fn assignments(inputs: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << inputs).map(move |row| (0..inputs).map(|bit| row >> bit & 1 == 1).collect())
}

/// One row for each assignment, with one column for each root.
pub fn truth_table(aig: &Aig, roots: &[Lit]) -> Vec<Vec<bool>> {
    let row = |inputs: Vec<bool>| {
        let values = aig.values(&inputs);
        roots.iter().map(|&root| values.of(root)).collect()
    };
    assignments(aig.input_count()).map(row).collect()
}

pub fn is_satisfiable(aig: &Aig, goal: Lit) -> bool {
    assignments(aig.input_count()).any(|inputs| aig.evaluate(goal, &inputs))
}
