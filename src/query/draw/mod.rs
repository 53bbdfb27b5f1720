//! What the playground draws: the parse tree, the graph, the clauses and their solving, as they are taught.
//!
//! They are built here from the source alone, apart from what the engines do, so they exist however the answer
//! was found.

mod build;
mod clauses;
mod drawing;
mod fault_tree;
mod firings;
mod label;
mod ladder;
mod network;
mod operations;
mod solving;
#[cfg(test)]
mod tests;
mod tree;

pub use fault_tree::fault_tree;
pub use firings::firings;
pub use solving::{solve, step};

use super::export;
use super::problem::{Document, Problem};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c::{self, ExprKind};
use crate::circuit::aig::RuleCounts;
use crate::format::{Export, Exported, logic};
use crate::report::drawing::{Focus, Form, Pipeline, Rung, Sizes};
use drawing::{Drawing, MAX_UNBOXED_GATES};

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

    let (tree, tree_size) = match documents {
        _ if is_lone_c => tree::list(&c::parse(source, &config.target, budget)?, source),
        [Document { format: Format::Logic, .. }] if Feature::OtherFormats.is_built() => {
            tree::list_logic(&logic::read(source.text(), budget)?, source)
        }
        _ => Default::default(),
    };
    let tree_seconds = lap();

    let build = |rung| build::network(documents, focus, rung, config, budget);
    let written = build(Rung::Written)?;
    let (mut ladder, mut graph_seconds) = (written.ladder.clone(), lap());
    let is_plain = ladder[0] <= MAX_UNBOXED_GATES || !config.search.two_level;
    let rung = focus.rung.unwrap_or(if is_plain { Rung::Written } else { Rung::TwoLevel });
    // A graph that is not drawn is dropped before the next is built.
    let written = Some(written).filter(|_| rung == Rung::Written);
    let optimised = build(rung.max(Rung::TwoLevel))?;
    ladder.extend(&optimised.ladder);
    let RuleCounts { contradiction, subsumption, idempotency, resolution } = optimised.rules;
    let seconds = lap();
    if written.is_none() {
        graph_seconds = seconds;
    }
    let network = written.unwrap_or(optimised);
    let encoding = network.encoding(focus);
    let clause_seconds = lap();

    let (variables, clause_count) = encoding.cnf.size();
    let mut drawing = Drawing::new(&network, focus);
    drawing.number(&encoding);
    let (clauses, names) =
        clauses::list(&network, (&encoding, network.own_clauses(focus).is_some()), &drawing);
    Ok(Pipeline {
        tree,
        sizes: Sizes {
            tree: tree_size,
            inputs: network.aig.input_count(),
            ladder,
            variables,
            clauses: clause_count,
            tree_seconds,
            graph_seconds,
            clause_seconds,
        },
        rung,
        is_cnf: network.own_clauses.is_some(),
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
    focus: &Focus,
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
    export_graph(documents, form, focus, config, budget)
}

pub fn export_graph(
    documents: &[Document],
    form: Export,
    focus: &Focus,
    config: &Config,
    budget: &Budget,
) -> Result<Exported, Error> {
    let rung = focus.rung.unwrap_or(if config.search.two_level { Rung::TwoLevel } else { Rung::Written });
    let network = build::network(documents, focus, rung, config, budget)?;
    if network.ladder.len() < rung as usize {
        return Err(Error::new("the graph is too large to be optimised that far"));
    }
    Ok(network.export(form, focus))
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
