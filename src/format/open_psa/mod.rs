//! The fault trees of the Open-PSA Model Exchange Format. Whatever else a file uses is refused by name.

mod model;
mod probability;
mod tree;
mod xml;

pub use tree::{FaultTree, Kind};

use super::text::{natural, quoted};
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use model::{Model, unsupported};
use probability::{MISSION_TIME, Probabilities};
use rustc_hash::{FxHashMap, FxHashSet};
use tree::{Event, Node};
use xml::Element;

const MAX_EVENTS: usize = 50_000;

/// The tree below the gate named `top`, or else below the first gate that no other uses.
pub fn read(text: &str, top: Option<&str>, budget: &Budget) -> Result<FaultTree, Error> {
    let model = Model::new(xml::read(text, budget)?)?;
    let (top, warning) = find_top(&model, top)?;
    let mut tree = FaultTree { nodes: Vec::new(), events: Vec::new(), warnings: Vec::from_iter(warning) };
    let (mut probabilities, mut positions) = (Probabilities::default(), FxHashMap::<usize, usize>::default());
    let is_event = |element: &Element| element.tag == "define-basic-event";
    for (at, operands) in model.below(top, is_event, &mut FxHashMap::default())? {
        let element = &model.elements[at];
        let name = element.tag.starts_with("define-").then(|| model.name(at));
        let kind = if !is_event(element) {
            kind(element, operands.len())?
        } else if tree.events.len() < MAX_EVENTS {
            tree.events.push(Event { name: model.name(at), probability: probabilities.of(&model, at)? });
            Kind::Event(tree.events.len() - 1)
        } else {
            return Err(Error::limit(MAX_EVENTS, "basic events").with_span(element.span));
        };
        let operands: Vec<usize> = operands.iter().map(|operand| positions[operand]).collect();
        let mut node = Node { kind, name, span: element.span, operands };
        // A definition and the formula in it are one node.
        if let (Some(_), [only]) = (&node.name, &node.operands[..])
            && tree.nodes[*only].name.is_none()
            && let Some(formula) = tree.nodes.pop()
        {
            (node.kind, node.operands) = (formula.kind, formula.operands);
        }
        positions.insert(at, tree.nodes.len());
        tree.nodes.push(node);
    }
    let timed = |at: usize| {
        (model.elements[at].span, format!("the mission time is taken to be {MISSION_TIME} hours"))
    };
    tree.warnings.extend(probabilities.mission_time.map(timed));
    Ok(tree)
}

/// It comes with a warning if there is a choice.
fn find_top(model: &Model, wanted: Option<&str>) -> Result<(usize, Option<(Span, String)>), Error> {
    if let Some(wanted) = wanted {
        let found = model.gates.iter().find(|&&gate| model.name(gate) == wanted);
        return Ok((*found.ok_or_else(|| Error::new(format!("there is no gate {}", quoted(wanted))))?, None));
    }
    let references =
        (0..model.elements.len()).filter(|&at| matches!(&*model.elements[at].tag, "gate" | "event"));
    let used = references.map(|at| model.resolve(at)).collect::<Result<FxHashSet<usize>, Error>>()?;
    let mut tops = model.gates.iter().filter(|gate| !used.contains(gate));
    // With no top, the gates form a circle, which is then reported.
    let &top = tops.next().or(model.gates.first()).ok_or_else(|| Error::new("the file defines no gate"))?;
    let warning = tops.next().map(|&other| {
        let [top, name] = [top, other].map(|gate| quoted(&model.name(gate)));
        (
            model.elements[other].span,
            format!("the top event is {top}; to take {name} instead, name it with `--function`"),
        )
    });
    Ok((top, warning))
}

fn kind(element: &Element, operands: usize) -> Result<Kind, Error> {
    let count = |key| {
        natural(element.require(key)?)
            .ok_or_else(|| element.error(&format!("needs a whole number as `{key}`")))
    };
    let (kind, wanted) = match &*element.tag {
        "define-house-event" if operands == 0 => (Kind::Constant(false), Some(0)),
        "define-gate" | "define-house-event" => (Kind::Or, Some(1)),
        "constant" => match element.require("value")? {
            value @ ("true" | "1" | "false" | "0") => {
                (Kind::Constant(matches!(value, "true" | "1")), Some(0))
            }
            _ => return Err(element.error("is `true` or `false`")),
        },
        "and" => (Kind::And, None),
        "or" => (Kind::Or, None),
        "nand" => (Kind::Nand, None),
        "nor" => (Kind::Nor, None),
        "xor" => (Kind::Xor, None),
        "not" => (Kind::Nor, Some(1)),
        "iff" => (Kind::Iff, Some(2)),
        "imply" => (Kind::Imply, Some(2)),
        "atleast" => (Kind::Between(count("min")?, usize::MAX), None),
        "cardinality" => (Kind::Between(count("min")?, count("max")?), None),
        _ => return Err(unsupported(element)),
    };
    match wanted {
        Some(wanted) if wanted != operands => {
            Err(element.error(&format!("has {operands} operands, and needs {wanted}")))
        }
        None if operands == 0 => Err(element.error("has no operands")),
        _ => Ok(kind),
    }
}
