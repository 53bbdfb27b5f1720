//! A fault tree as boxes, with those lit that happen under some events.

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::format::open_psa::{FaultTree, Kind};
use crate::query::cuts::figure;
use crate::query::problem::{Bits, Body, Document, Problem};
use crate::report::Model;
use crate::report::cuts::{DrawnTree, TreeBox};
use crate::report::drawing::Extent;
use std::collections::VecDeque;

const MAX_BOXES: usize = 120;

/// Of a large tree, what happens comes first, and then what is nearest to the top.
pub fn fault_tree(
    document: &Document,
    model: &Model,
    config: &Config,
    budget: &Budget,
) -> Result<DrawnTree, Error> {
    let Body::Bits(Bits::Tree(tree)) = Problem::read(document, config, budget)?.body else {
        return Err(Error::new("this is no fault tree"));
    };
    let (graph, edges) = tree.to_graph(false, budget)?;
    let events = tree.events.iter().map(|event| model.get(&event.name).is_some_and(|value| value != "0"));
    let values = graph.aig.values(&Vec::from_iter(events));
    let happens = |node: usize| !model.is_empty() && values.of(edges[node]);

    let (mut is_drawn, mut count) = (vec![false; tree.nodes.len()], 0);
    let mut waiting = VecDeque::from([tree.nodes.len() - 1]);
    while let Some(node) = waiting.pop_front().filter(|_| count < MAX_BOXES) {
        if !std::mem::replace(&mut is_drawn[node], true) {
            count += 1;
            for &operand in &tree.nodes[node].operands {
                if happens(operand) { waiting.push_front(operand) } else { waiting.push_back(operand) }
            }
        }
    }
    // In the order of the tree, so that choosing other events moves nothing in a small one.
    let drawn: Vec<usize> = (0..tree.nodes.len()).filter(|&node| is_drawn[node]).collect();
    let boxes = drawn.iter().map(|&at| {
        let node = &tree.nodes[at];
        TreeBox {
            name: node.name.clone(),
            detail: detail(&tree, node.kind, node.operands.len()),
            is_event: matches!(node.kind, Kind::Event(_)),
            extent: Extent::new(node.span, &document.source),
            operands: node.operands.iter().filter_map(|operand| drawn.binary_search(operand).ok()).collect(),
            happens: happens(at),
        }
    });
    Ok(DrawnTree { boxes: boxes.collect(), hidden: tree.nodes.len() - count })
}

fn detail(tree: &FaultTree, kind: Kind, operands: usize) -> String {
    match kind {
        Kind::Event(position) => tree.events[position].probability.map(figure).unwrap_or_default(),
        Kind::Constant(value) => value.to_string(),
        Kind::And => "and".into(),
        Kind::Or => "or".into(),
        Kind::Nand => "nand".into(),
        Kind::Nor => if operands == 1 { "not" } else { "nor" }.into(),
        Kind::Xor => "xor".into(),
        Kind::Iff => "iff".into(),
        Kind::Imply => "imply".into(),
        Kind::Between(least, most) if most >= operands => format!("at least {least}"),
        Kind::Between(least, most) => format!("{least} to {most}"),
    }
}
