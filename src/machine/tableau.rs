//! The tableau of an LTL formula (Clarke, Grumberg and Hamaguchi), as more registers of the machine.

use super::formula::{Formula, Node};
use super::model::Machine;
use crate::circuit::aig::Lit;

/// A machine whose fair runs are those of this one on which the node is false.
pub fn violating(machine: &Machine, formula: &Formula, root: usize) -> Machine {
    let mut product = machine.clone();
    let (mut values, used) = (vec![Lit::FALSE; root + 1], used_by(formula, root));
    for node in (0..=root).filter(|&node| used[node]) {
        values[node] = match formula.nodes[node] {
            Node::Atom(atom) => atom,
            Node::Not(a) => !values[a],
            Node::And(a, b) => product.aig.and(values[a], values[b]),
            Node::Next(a) => {
                let promise = product.aig.input();
                keep(&mut product, promise, values[a]);
                promise
            }
            Node::Until(a, b) => until(&mut product, values[a], values[b]),
            Node::Globally(a) => !until(&mut product, Lit::TRUE, !values[a]),
            Node::Previous(a) => product.add_register(Some(false), |_, _| values[a]),
            Node::Since(a, b) => {
                let mut value = Lit::FALSE;
                product.add_register(Some(false), |aig, before| {
                    let goes_on = aig.and(values[a], before);
                    value = aig.or(values[b], goes_on);
                    value
                });
                value
            }
        };
    }
    let is_first = product.add_register(Some(true), |_, _| Lit::FALSE);
    let holds = product.aig.and(is_first, values[root]);
    product.transition = product.aig.and(product.transition, !holds);
    product
}

fn used_by(formula: &Formula, root: usize) -> Vec<bool> {
    let mut used = vec![false; root + 1];
    used[root] = true;
    for node in (0..=root).rev() {
        match formula.nodes[node] {
            _ if !used[node] => {}
            Node::Atom(_) => {}
            Node::Not(a) | Node::Next(a) | Node::Globally(a) | Node::Previous(a) => used[a] = true,
            Node::And(a, b) | Node::Until(a, b) | Node::Since(a, b) => (used[a], used[b]) = (true, true),
        }
    }
    used
}

/// Makes a free input say what the value will be at the next step.
fn keep(product: &mut Machine, promise: Lit, value: Lit) {
    let promised = product.add_register(None, |_, _| promise);
    let is_broken = product.aig.xor(promised, value);
    product.transition = product.aig.and(product.transition, !is_broken);
}

fn until(product: &mut Machine, before: Lit, goal: Lit) -> Lit {
    let promise = product.aig.input();
    let waits = product.aig.and(before, promise);
    let value = product.aig.or(goal, waits);
    keep(product, promise, value);
    // A promise may not be put off for ever.
    let is_settled = product.aig.or(goal, !value);
    product.fairness.push(is_settled);
    value
}
