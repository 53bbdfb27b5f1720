//! The sizes that `stats` asks for, which take a graph of their own.

use super::problem::{Document, Problem};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::circuit::cnf;
use crate::report::Stats;
use std::slice;

/// The gates of the graph with structural hashing alone.
pub fn plain_gates(documents: &[Document], config: &Config, budget: &Budget) -> Result<usize, Error> {
    let config = config.with(|config| config.search.two_level = false);
    let graph = Problem::of(documents, &config, budget)?.into_graph(budget)?;
    Ok(graph.aig.gate_count(&[graph.goal]))
}

/// For a search on terms, which may have built no graph. The models that are excluded do not count.
pub fn count_gates(
    document: &Document,
    config: &Config,
    stats: &mut Stats,
    budget: &Budget,
) -> Result<(), Error> {
    let config = config.with(|config| config.question.exclude.clear());
    let plain = plain_gates(slice::from_ref(document), &config, budget)?;
    let graph = Problem::read(document, &config, budget)?.into_graph(budget)?;
    (stats.ands_plain, stats.ands) = (Some(plain), Some(graph.aig.gate_count(&[graph.goal])));
    (stats.cnf_variables, stats.cnf_clauses) =
        Some(cnf::tseitin_within(&graph.aig, &[graph.goal], budget)?.cnf.size()).unzip();
    Ok(())
}
