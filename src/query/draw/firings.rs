//! The way from the rung below to a rung, one firing at a time.

use super::build;
use super::drawing::Drawing;
use crate::base::limits::{Budget, Stop};
use crate::base::options::Config;
use crate::base::source::Error;
use crate::circuit::aig::{Aig, Copied, Lit, apply_two_level_rules, rewrite_cuts};
use crate::query::formula::Widths;
use crate::query::problem::{Body, Document, Problem};
use crate::query::why::steps;
use crate::report::drawing::{Focus, Rung};
use crate::report::firing::{Firing, Firings, Side};
use crate::solve::bits::merge_equal_nodes;
use crate::term::rewrite::simplify_and_record;

/// Each firing is found by a pass of its own, and both of its graphs are drawn whole.
pub const MAX_GATES: usize = 100;

const CUT: [&str; 2] =
    ["Cut rewriting", "As a function of a few nodes below it, this gate has a form that needs fewer gates."];
const MERGE: [&str; 2] =
    ["Equal nodes", "For every input this gate has the value of an earlier node, or always the opposite."];

/// How many firings lead to the rung in focus, and the one at `position`.
pub fn firings(
    documents: &[Document],
    (focus, position): (&Focus, usize),
    config: &Config,
    budget: &Budget,
) -> Result<Firings, Error> {
    let rung = focus.rung.unwrap_or(Rung::TwoLevel);
    let below = match rung {
        Rung::Written | Rung::TwoLevel => Rung::Written,
        Rung::Words => return of_words(documents, config, budget),
        Rung::Cuts => Rung::Words,
        Rung::Merged => Rung::Cuts,
    };
    let whole = Focus { function: focus.function.clone(), ..Focus::default() };
    let mut network = build::network(documents, &whole, below, config, budget)?;
    if network.gates() > MAX_GATES {
        return Err(Error::new(format!("only a graph of up to {MAX_GATES} gates is stepped through")));
    }
    let (aig, roots) = (network.aig.clone(), network.roots());
    let after = |count| -> Result<(Copied, [&str; 2]), Stop> {
        Ok(match rung {
            Rung::Cuts => (rewrite_cuts(&aig, &roots, count, budget)?, CUT),
            Rung::Merged => (merge(&aig, &roots, count, budget)?, MERGE),
            _ => apply_two_level_rules(&aig, &roots, count),
        })
    };
    let (mut shown, mut count, mut before) = (None, 0, after(0)?.0);
    loop {
        let (next, [rule, law]) = after(before.changed.len() + 1)?;
        let Some(&gate) = next.changed.get(before.changed.len()) else { break };
        let images = Vec::from_iter(roots.iter().map(|root| root.through(&before.images)));
        // A firing on a gate that nothing reads any more changes no drawing.
        if before.aig.references(&images)[before.images[gate].node()] > 0 {
            if count == position {
                let [before, after] = [&before, &next].map(|copy| {
                    let (aig, roots) = copy.clone().with(&roots);
                    network.adopt(aig, &roots);
                    Side { graph: Drawing::new(&network, &whole).graph, edge: copy.images[gate].code() }
                });
                shown = Some(Firing { rule, law, before, after });
            }
            count += 1;
        }
        before = next;
    }
    Ok(Firings { count, firing: shown, rewriting: None })
}

fn of_words(documents: &[Document], config: &Config, budget: &Budget) -> Result<Firings, Error> {
    let problem = Problem::of(documents, config, budget)?;
    if matches!(problem.body, Body::Bits(_) | Body::Machine(_)) {
        return Ok(Firings { count: 0, firing: None, rewriting: None });
    }
    let words = problem.into_words(Widths::Narrow, budget)?;
    let record = simplify_and_record(&words.terms, words.cases.witness, budget)?;
    let rewriting = steps::describe(record, words.cases.witness, &words, config.target.width);
    Ok(Firings { count: rewriting.steps.len(), firing: None, rewriting: Some(rewriting) })
}

/// A copy in which the first `most` gates that equal an earlier node are replaced by it.
fn merge(aig: &Aig, roots: &[Lit], most: usize, budget: &Budget) -> Result<Copied, Stop> {
    let references = aig.references(roots);
    let nodes = Vec::from_iter((0..aig.len()).filter(|&node| node == 0 || references[node] > 0).map(Lit::of));
    let (_, classes) = merge_equal_nodes(aig, &nodes, budget)?;
    let mut copy = Copied::of_inputs(aig);
    for (&node, &class) in nodes.iter().zip(&classes) {
        let Some([left, right]) = aig.operands(node.node()) else { continue };
        let mut image = copy.aig.and(left.through(&copy.images), right.through(&copy.images));
        let first =
            classes.iter().position(|other| other.node() == class.node()).expect("it is in its class");
        let equal = nodes[first].negate_if(classes[first] != class).through(&copy.images);
        if nodes[first] != node && equal != image && copy.changed.len() < most {
            copy.changed.push(node.node());
            image = equal;
        }
        copy.images[node.node()] = image;
    }
    Ok(copy)
}
