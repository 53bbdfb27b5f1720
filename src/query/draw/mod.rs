//! What the playground draws: the parse tree, the graph and the clauses of a question, as they are taught.
//!
//! They are built here from the source alone, without the rewriting that the engines do, so they exist
//! however the answer was found.

mod build;
mod clauses;
mod drawing;
mod label;
mod network;
mod operations;
#[cfg(test)]
mod tests;
mod tree;

use super::export;
use super::problem::{Document, Problem};
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c::{self, ExprKind};
use crate::circuit::aig::RuleCounts;
use crate::circuit::cnf::tseitin_any;
use crate::format::{Export, Exported};
use crate::report::drawing::{Focus, Form, Pipeline, Sizes};
use drawing::Drawing;
use network::Network;

/// The width at which a formula's graph fits on a slide.
const SMALL_WIDTH: u32 = 4;

pub fn stages(
    documents: &[Document],
    focus: &Focus,
    config: &Config,
    budget: &Budget,
) -> Result<Pipeline, Error> {
    let source = &documents[0].source;
    let is_lone_c = matches!(documents, [Document { format: Format::C, .. }]);
    let mut last_lap = budget.elapsed_seconds();
    let mut lap = || {
        let start = std::mem::replace(&mut last_lap, budget.elapsed_seconds());
        last_lap - start
    };

    let (tree, tree_size) = if is_lone_c {
        tree::list(&c::parse(source, &config.target, budget)?, source)
    } else {
        Default::default()
    };
    let tree_seconds = lap();

    let build = |two_level| {
        build::network(documents, focus, &config.with(|config| config.search.two_level = two_level), budget)
    };
    let measure = |network: &Network| (network.aig.gate_count(&network.roots()), network.aig.rule_counts());
    // The graph that is not drawn is dropped before the other is built.
    let unseen = measure(&build(focus.plain)?);
    lap();
    let network = build(!focus.plain)?;
    let graph_seconds = lap();
    let encoding = tseitin_any(&network.aig, &network.roots());
    let clause_seconds = lap();

    let seen = measure(&network);
    let ((ands_plain, _), (ands, rules)) = if focus.plain { (seen, unseen) } else { (unseen, seen) };
    let RuleCounts { contradiction, subsumption, idempotency, resolution } = rules;
    let (variables, clause_count) = encoding.cnf.size();
    let mut drawing = Drawing::new(&network, focus);
    let (clauses, names) = clauses::list(&network, &encoding, &mut drawing);
    Ok(Pipeline {
        tree,
        sizes: Sizes {
            tree: tree_size,
            inputs: network.aig.input_count(),
            ands_plain,
            ands,
            variables,
            clauses: clause_count,
            tree_seconds,
            graph_seconds,
            clause_seconds,
        },
        rules: vec![
            ("contradiction", contradiction),
            ("subsumption", subsumption),
            ("idempotency", idempotency),
            ("resolution", resolution),
        ],
        graph: drawing.graph,
        clauses,
        names,
        fits_four_bits: is_lone_c && fits_small_width(source, config, budget),
        functions: network.functions,
        function: network.function,
        caveat: network.caveat,
    })
}

/// The whole of what [`stages`] draws a part of, as a file.
pub fn export(
    documents: &[Document],
    form: Form,
    config: &Config,
    budget: &Budget,
) -> Result<Exported, Error> {
    let form = match form {
        Form::Smtlib => return export::script(Problem::of(documents, config, budget)?, budget),
        Form::Dot => Export::Dot,
        Form::Aiger => Export::Aiger,
        Form::BinaryAiger => Export::BinaryAiger,
        Form::Dimacs => Export::Dimacs,
    };
    Ok(build::network(documents, &Focus::default(), config, budget)?.export(form))
}

fn fits_small_width(source: &Source, config: &Config, budget: &Budget) -> bool {
    let small = TargetOptions { width: SMALL_WIDTH, long: None, ..config.target };
    config.target.width > SMALL_WIDTH
        && c::compile(source, &small, config.question.function.as_deref(), budget).is_ok_and(|program| {
            program.exprs.iter().all(|expr| match expr.kind {
                ExprKind::Binary(op, _, count) if op.is_shift() => match &program[count].kind {
                    ExprKind::Constant(count) => count.shift_count() < SMALL_WIDTH,
                    _ => true,
                },
                _ => true,
            })
        })
}
