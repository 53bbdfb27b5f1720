//! The binary decision diagram of "defined and true", in an order that the user may choose.

use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::circuit::diagram::{self, Edge};
use crate::query::problem::Words;
use crate::report::question::{Decision, Diagram};
use crate::report::{Conclusion, Finding};
use crate::solve::quantified::Circuit;
use rustc_hash::FxHashMap;

/// Of a larger diagram only the size is given.
const MAX_LISTED_NODES: usize = 2000;

pub fn diagram(problem: &mut Words, wanted: &[String], budget: &Budget) -> Result<Conclusion, Error> {
    problem.require_decided(budget)?;
    budget.stage("bdd");
    let (mut names, mut bits_of_inputs) = (Vec::new(), Vec::new());
    for (input, &variable) in problem.inputs.iter().zip(&problem.variables) {
        let (first, width) = (names.len(), problem.terms.width(variable));
        names.extend(
            (0..width)
                .map(|bit| if width == 1 { input.name.clone() } else { format!("{}[{bit}]", input.name) }),
        );
        bits_of_inputs.push(first..names.len());
    }
    let names = crate::format::port_names(&names);
    let positions: FxHashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    let mut chosen = Vec::new();
    for name in wanted {
        match positions.get(&**name) {
            Some(&position) => chosen.push(position),
            None => chosen.extend(
                problem.inputs_named(name)?.into_iter().flat_map(|input| bits_of_inputs[input].clone().rev()),
            ),
        }
    }
    let circuit = Circuit::new(&problem.terms, &problem.variables, &[problem.cases.holds], budget)?;
    let mut orders = circuit.orders(budget)?;
    if !chosen.is_empty() {
        let mut is_placed = vec![false; circuit.aig.input_count()];
        chosen.extend(&orders[0]);
        chosen.retain(|&position| !std::mem::replace(&mut is_placed[position], true));
        orders = vec![chosen];
    }
    let diagram = diagram::race(orders, budget, |order, slice| draw(&circuit, order, &names, slice))?;
    let verdict =
        format!("The diagram has {} decision{}.", diagram.size, if diagram.size == 1 { "" } else { "s" });
    Ok(Finding::Diagram(diagram).worded(verdict))
}

fn draw(circuit: &Circuit, order: &[usize], names: &[String], budget: &Budget) -> Result<Diagram, Stop> {
    let (bdd, roots) = circuit.diagrams(order, budget)?;
    let edges = bdd.reachable(roots[0])?;
    // Bound variables have levels too, which are left out.
    let levels: Vec<usize> = (0..order.len()).filter(|&level| order[level] < names.len()).collect();
    let number = |edge: Edge| edges.binary_search(&edge).map_or(edge.code(), |at| at as u32 + 2);
    let decision = |(level, [low, high]): (usize, [Edge; 2])| Decision {
        variable: levels.partition_point(|&earlier| earlier < level) as u32,
        low: number(low),
        high: number(high),
    };
    let listed = if edges.len() <= MAX_LISTED_NODES { &edges[..] } else { &[] };
    Ok(Diagram {
        order: levels.iter().map(|&level| names[order[level]].clone()).collect(),
        size: edges.len() as u32,
        nodes: listed.iter().filter_map(|&edge| bdd.split(edge)).map(decision).collect(),
        root: number(roots[0]),
    })
}
