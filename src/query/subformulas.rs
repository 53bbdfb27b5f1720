//! The columns of a truth table between its inputs and its outcome.

use super::problem::proposition::{atom_of_variable, of_c};
use super::problem::{Body, Problem};
use crate::format::logic::Node;
use crate::report::Place;
use crate::report::question::Column;
use rustc_hash::FxHashSet;

/// Of more, those nearest to the whole formula are kept.
const MAX_COLUMNS: usize = 40;

/// One for each subformula but the atoms and the whole, operands first. Only logic, and C that is logic, have any.
pub fn columns(problem: Problem, inputs: &[String]) -> Option<Vec<Column>> {
    let source = &problem.documents[0].source;
    let formula = match problem.body {
        Body::Logic(formula) => formula,
        Body::Program(program) => of_c(&program, &mut |expr, _| atom_of_variable(&program, expr))?,
        _ => return None,
    };
    let place = |atom| Some(inputs.len() - 1 - inputs.iter().position(|input| input == atom)?);
    let places: Vec<usize> = formula.atoms.iter().map(place).collect::<Option<_>>()?;

    // All of a macro's body has one place, and the last node there is its value.
    let mut spans = FxHashSet::from_iter(formula.spans[formula.root]);
    let is_compound = |&node: &usize| matches!(formula.nodes[node], Node::Not(_) | Node::Binary(..));
    let written = (0..formula.root).rev().filter(is_compound).filter_map(|node| {
        let span = formula.spans[node].filter(|&span| spans.insert(span))?;
        Some((node, span))
    });
    let written: Vec<_> = written.take(4 * MAX_COLUMNS).collect();
    let mut texts = FxHashSet::default();
    let mut shown: Vec<_> =
        written.into_iter().rev().filter(|own| texts.insert(source.slice(own.1))).collect();
    shown.drain(..shown.len().saturating_sub(MAX_COLUMNS));

    let heading = |span| Place::quote(span, source).split_whitespace().collect::<Vec<_>>().join(" ");
    let mut columns: Vec<Column> =
        shown.iter().map(|&(_, span)| Column { text: heading(span), cells: String::new() }).collect();
    for row in 0..1usize << inputs.len() {
        let values = formula.values(|atom| row >> places[atom] & 1 == 1);
        for (column, &(node, _)) in columns.iter_mut().zip(&shown) {
            column.cells.push(if values[node] { 't' } else { 'f' });
        }
    }
    Some(columns).filter(|columns| !columns.is_empty())
}
