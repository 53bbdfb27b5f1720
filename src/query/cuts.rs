//! The minimal cuts of a fault tree or of any formula, the probability of its top event, and what that owes to each event.

use super::problem::{Bits, Body, Document, Problem};
use super::wording::{counted, listed, listed_names};
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Config, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::Error;
use crate::circuit::diagram::{self, Bdd, Edge, order, probability};
use crate::format::Graph;
use crate::report::cuts::{Cuts, Event};
use crate::report::{Conclusion, Finding, Remark, Report};
use num_bigint::BigUint;

/// The operations on cuts recurse once for each of their events.
const MAX_ORDER: u32 = 1000;
const MAX_LISTED: u32 = 1_000_000;
/// For the whole diagram: before the truncated one is tried, and after.
const WORK_FOR_THE_DIAGRAM: [u64; 2] = [100 * MILLISECOND, 3500 * MILLISECOND];

/// A function's diagram, with the positions of its inputs from the root down.
struct Diagram {
    bdd: Bdd,
    root: Edge,
    order: Vec<usize>,
}

pub fn cuts(document: &Document, [order, most]: [u32; 2], config: &Config, budget: &Budget) -> Report {
    let mut report = document.empty_report(&config.target);
    let config = config.with(|config| config.question.mode = Some(Mode::Sat));
    let result = Problem::read(document, &config, budget).and_then(|problem| {
        if order > MAX_ORDER {
            return Err(Error::limit(MAX_ORDER as usize, "events in a cut"));
        } else if most > MAX_LISTED {
            return Err(Error::limit(MAX_LISTED as usize, "cuts to list"));
        }
        let chances = probabilities(&problem, &mut report);
        let graph = problem.into_graph(budget)?;
        if let Some(caveat) = graph.caveat {
            return Err(Error::new(caveat));
        }
        budget.stage("cuts");
        report.record(analyse(&graph, chances, [order as usize, most as usize], budget)?);
        Ok(())
    });
    report.finish(result, &document.source, budget)
}

/// One for each input, if the source gives them all.
fn probabilities(problem: &Problem, report: &mut Report) -> Option<Vec<f64>> {
    let Body::Bits(bits) = &problem.body else { return None };
    report.warnings = bits.warnings(&problem.documents[0].source);
    let Bits::Tree(tree) = bits else { return None };
    let chances: Option<Vec<f64>> = tree.events.iter().map(|event| event.probability).collect();
    if chances.is_none() {
        let lacking = tree.events.iter().filter(|event| event.probability.is_none());
        let names = listed_names(lacking.map(|event| event.name.as_str()));
        report
            .notes
            .push(Remark::new(format!("no probability is given for {names}, so the top event has none")));
    }
    chances
}

fn analyse(
    graph: &Graph,
    chances: Option<Vec<f64>>,
    [size, most]: [usize; 2],
    budget: &Budget,
) -> Result<Conclusion, Error> {
    // The order of the source keeps the events of each subsystem together.
    let mut orders = vec![Vec::from_iter(0..graph.aig.input_count())];
    orders.extend(order::candidates(&graph.aig, &[graph.goal], &[], budget)?);
    let build = |truncation, budget: &Budget| Diagram::new(graph, &orders, truncation, budget);
    let mut whole = build(None, &budget.slice(WORK_FOR_THE_DIAGRAM[0])).ok();
    let (mut found, counts) = match &whole {
        Some(diagram) => diagram.list(graph, chances.as_deref(), [size, most], budget)?,
        None => build(Some(size), budget)?.list(graph, chances.as_deref(), [size, most], budget)?,
    };
    if whole.is_none() {
        if let Some(chances) = &chances {
            found.probability_bounds = Some(probability::bounds(&graph.aig, graph.goal, chances, budget)?);
        }
        // The cuts stand even if the deadline passes here.
        whole = build(None, &budget.slice(WORK_FOR_THE_DIAGRAM[1])).ok();
    }
    let event = |(position, name): (usize, &String)| Event {
        name: name.clone(),
        probability: chances.as_ref().map(|chances| chances[position]),
        importance: None,
        criticality: None,
    };
    found.events = graph.input_names.iter().enumerate().map(event).collect();
    whole.inspect(|diagram| diagram.weigh(&mut found));
    Ok(describe(found, &counts, size))
}

impl Diagram {
    /// A truncated one is right only where at most so many inputs are true.
    fn new(
        graph: &Graph,
        orders: &[Vec<usize>],
        truncation: Option<usize>,
        budget: &Budget,
    ) -> Result<Diagram, Stop> {
        diagram::race(orders.iter().collect(), budget, |&order, slice| {
            let mut bdd = Bdd::new(slice);
            let root = match truncation {
                Some(most) => bdd.convert_truncated(&graph.aig, graph.goal, order, most)?,
                None => {
                    let mut variables = bdd.variables(order)?;
                    bdd.convert(&graph.aig, &[graph.goal], &mut variables)?[0]
                }
            };
            Ok(Diagram { bdd, root, order: order.clone() })
        })
    }

    /// The likeliest cuts, and the count of all of each size.
    fn list(
        &self,
        graph: &Graph,
        chances: Option<&[f64]>,
        [size, most]: [usize; 2],
        budget: &Budget,
    ) -> Result<(Cuts, Vec<BigUint>), Stop> {
        let family = diagram::cuts::Cuts::new(&self.bdd, self.root, size, budget)?;
        // In fixed point, equal products have equal costs. Each event costs something, so of those the shorter is first.
        let cost = |&position: &usize| {
            chances.map_or(0, |chances| ((-libm::log(chances[position])).min(1e4) * 1e11) as u64) + 1
        };
        let names = |(_, levels): diagram::cuts::Listed| {
            let mut positions: Vec<usize> =
                levels.into_iter().map(|level| self.order[level as usize]).collect();
            positions.sort_unstable();
            positions.into_iter().map(|position| graph.input_names[position].clone()).collect()
        };
        let cheapest = family.cheapest(&Vec::from_iter(self.order.iter().map(cost)), most, budget)?;
        Ok((
            Cuts { cuts: cheapest.into_iter().map(names).collect(), ..Cuts::default() },
            family.counts(budget)?,
        ))
    }

    /// Fills in the probability and the importances, and sorts the events by those.
    fn weigh(&self, found: &mut Cuts) {
        let by_level: Vec<f64> =
            self.order.iter().map(|&at| found.events[at].probability.unwrap_or(0.5)).collect();
        let (top, slopes) = probability::exact(&self.bdd, self.root, &by_level);
        for (&position, slope) in self.order.iter().zip(slopes) {
            let event = &mut found.events[position];
            event.importance = Some(slope);
            event.criticality = event.probability.filter(|_| top > 0.0).map(|own| own * slope / top);
        }
        if found.events.iter().all(|event| event.probability.is_some()) {
            (found.probability, found.probability_bounds) = (Some(top), None);
        }
        let weight = |event: &Event| event.criticality.or(event.importance).unwrap_or(0.0);
        found.events.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
    }
}

fn describe(mut cuts: Cuts, counts: &[BigUint], size: usize) -> Conclusion {
    let (count, events): (BigUint, _) = (counts.iter().sum(), counted(size, "event"));
    let by_size = counts.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
    let by_size = listed(by_size.map(|(size, count)| format!("{count} of order {size}")));
    let verdict = match u8::try_from(&count) {
        Ok(0) => format!("There is no cut of up to {events}."),
        Ok(1) if cuts.cuts.first().is_some_and(Vec::is_empty) => "It happens with no event at all.".into(),
        Ok(1) => format!("There is 1 minimal cut of up to {events}."),
        _ => format!("There are {count} minimal cuts of up to {events}: {by_size}."),
    };
    let explanation = match (cuts.probability, cuts.probability_bounds) {
        (Some(exact), _) => Some(format!("The top event has the probability {}.", figure(exact))),
        (_, Some([low, high])) => Some(format!(
            "The diagram is too large for the top event's exact probability, which is from {} to {}.",
            figure(low),
            figure(high)
        )),
        _ => None,
    };
    cuts.orders = counts.iter().map(BigUint::to_string).collect();
    let is_complete = count == cuts.cuts.len().into();
    Finding::Cuts { count: count.to_string(), cuts: Box::new(cuts), is_complete }
        .worded(verdict)
        .explained(explanation)
}

/// With at most six significant digits.
pub fn figure(number: f64) -> String {
    let rounded: f64 = format!("{number:.5e}").parse().unwrap_or(number);
    if rounded != 0.0 && rounded.abs() < 1e-4 { format!("{rounded:e}") } else { rounded.to_string() }
}
