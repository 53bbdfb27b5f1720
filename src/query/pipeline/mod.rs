//! What the playground draws: the parse tree, the graph and the clauses of a question, as they are taught.
//!
//! They are built here from the source alone, without the rewriting that the engines do, so they exist
//! however the answer was found.

mod clauses;
mod drawing;
mod label;
mod network;
mod subject;
#[cfg(test)]
mod tests;
mod tree;
mod words;

pub use subject::Subject;

use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::{Error, Source};
use crate::c::{self, ExprKind};
use crate::circuit::aig::RuleCounts;
use crate::circuit::cnf::tseitin_any;
use crate::format::{Export, Exported};
use crate::report::pipeline::{Focus, Form, Pipeline, Sizes};
use drawing::Drawing;
use network::Network;

/// The width at which a formula's graph fits on a slide.
const SMALL_WIDTH: u32 = 4;

pub fn pipeline(
    subject: &Subject,
    focus: &Focus,
    options: &Options,
    budget: &Budget,
) -> Result<Pipeline, Error> {
    let (source, is_lone_c) = (&subject.sources[0], subject.is_lone_c());
    let mut last_lap = budget.elapsed_seconds();
    let mut lap = || {
        let start = std::mem::replace(&mut last_lap, budget.elapsed_seconds());
        last_lap - start
    };

    let (tree, tree_size) =
        if is_lone_c { tree::list(&c::parse(source, options, budget)?, source) } else { Default::default() };
    let tree_seconds = lap();

    let build = |two_level| subject.network(focus, &Options { two_level, ..options.clone() }, budget);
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
        fits_four_bits: is_lone_c && fits_small_width(source, options, budget),
        functions: network.functions,
        function: network.function,
        caveat: network.caveat,
    })
}

/// The whole of what [`pipeline`] draws a part of, as a file.
pub fn export(subject: &Subject, form: Form, options: &Options, budget: &Budget) -> Result<Exported, Error> {
    let form = match form {
        Form::Smtlib => return crate::query::question::dump_smt2(subject.sources[0].text(), options, budget),
        Form::Dot => Export::Dot,
        Form::Aiger => Export::Aiger,
        Form::BinaryAiger => Export::BinaryAiger,
        Form::Dimacs => Export::Dimacs,
    };
    Ok(subject.network(&Focus::default(), options, budget)?.export(form))
}

fn fits_small_width(source: &Source, options: &Options, budget: &Budget) -> bool {
    let small = Options { width: SMALL_WIDTH, long: None, ..options.clone() };
    options.width > SMALL_WIDTH
        && c::compile(source, &small, budget).is_ok_and(|program| {
            program.exprs.iter().all(|expr| match expr.kind {
                ExprKind::Binary(op, _, count) if op.is_shift() => match &program[count].kind {
                    ExprKind::Constant(count) => count.shift_count() < SMALL_WIDTH,
                    _ => true,
                },
                _ => true,
            })
        })
}
