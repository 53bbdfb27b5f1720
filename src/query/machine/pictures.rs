//! What the page draws of a machine: its states, and the graph of one step.

use super::traces;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::format::Graph;
use crate::machine::{Claim, Design, MAX_DRAWN_STATES, Role, Signal, StateGraph};
use crate::query::problem::{Document, Problem};
use crate::report::Place;
use crate::report::machine::{StatePart, States};

/// With the parts of one property.
pub fn states(
    documents: &[Document],
    property: usize,
    config: &Config,
    budget: &Budget,
) -> Result<States, Error> {
    let (design, source) = (Problem::of(documents, config, budget)?.into_design()?, &documents[0].source);
    let too_many = || Error::new(format!("more than {MAX_DRAWN_STATES} states can be reached"));
    let mut graph = StateGraph::new(&design.machine, budget)?.ok_or_else(too_many)?;
    let mut parts = Vec::new();
    if let Some(property) = design.properties.get(property) {
        let place = |span| Place::new(span, source);
        match &property.claim {
            Claim::Ctl(formula) | Claim::Ltl(formula) => {
                for (&(span, _), holds) in formula.written.iter().zip(graph.parts(&property.claim)?) {
                    parts.push(StatePart { text: place(span).text, place: Some(place(span)), holds });
                }
            }
            &Claim::Never(bad) => {
                // A specification says what should hold, and a circuit what should not.
                let holds = graph
                    .allowing(bad)?
                    .into_iter()
                    .map(|is_bad| is_bad == property.span.is_none())
                    .collect();
                parts.push(StatePart { text: property.text.clone(), place: property.span.map(place), holds });
            }
            Claim::NeverForEver(_) => {}
        }
    }
    let states = graph
        .states
        .iter()
        .map(|state| traces::values(&design, state, |role| role == Role::Register))
        .collect();
    Ok(States { states, initial: graph.initial, edges: graph.edges, parts })
}

/// Each register is an input, and its next value an output.
pub fn one_step(Design { mut machine, signals, properties, .. }: Design) -> Graph {
    let mut names: Vec<String> =
        (0..machine.aig.input_count()).map(|position| format!("choice {position}")).collect();
    let (shown, given): (Vec<&Signal>, Vec<_>) =
        signals.iter().partition(|signal| signal.role == Role::Output);
    given
        .into_iter()
        .flat_map(Signal::named_bits)
        .for_each(|(name, bit)| names[machine.position(bit)] = name);
    let nexts = machine
        .registers
        .iter()
        .map(|register| (format!("next({})", names[machine.position(register.current)]), register.next));
    let mut outputs: Vec<(String, Lit)> =
        shown.into_iter().flat_map(Signal::named_bits).chain(nexts).collect();
    let conditions =
        ["initial", "constraint", "transition"].map(String::from).into_iter().zip(machine.conditions());
    outputs.extend(conditions.filter(|&(_, edge)| edge != Lit::TRUE));
    if let (true, Some(Claim::Never(bad))) =
        (outputs.is_empty(), properties.first().map(|property| &property.claim))
    {
        outputs.push(("bad".into(), *bad));
    }
    let goal = machine.aig.any(outputs.iter().map(|output| output.1));
    Graph { outputs, ..Graph::new(machine.aig, goal, names) }
}
