//! The expressions that give basic events their probabilities.

use super::model::{Model, unsupported};
use super::xml::Element;
use crate::base::source::Error;
use rustc_hash::FxHashMap;

/// A year in hours, as in SCRAM. The format leaves it to the tool.
pub const MISSION_TIME: f64 = 8760.0;

#[derive(Default)]
pub struct Probabilities {
    values: FxHashMap<usize, f64>,
    is_done: FxHashMap<usize, bool>,
    /// An element that asks for the mission time, if one does.
    pub mission_time: Option<usize>,
}

impl Probabilities {
    /// Of the definition of a basic event, if it gives one.
    pub fn of(&mut self, model: &Model, event: usize) -> Result<Option<f64>, Error> {
        if model.elements[event].children.is_empty() {
            return Ok(None);
        }
        for (at, operands) in model.below(event, |_| false, &mut self.is_done)? {
            let operands: Vec<f64> = operands.iter().map(|operand| self.values[operand]).collect();
            self.values.insert(at, value(&model.elements[at], &operands)?);
            self.mission_time =
                self.mission_time.or((model.elements[at].tag == "system-mission-time").then_some(at));
        }
        match self.values[&event] {
            value if (0.0..=1.0).contains(&value) => Ok(Some(value)),
            value => Err(Error::at(
                model.elements[event].span,
                format!("a probability is from 0 to 1, not {value}"),
            )),
        }
    }
}

fn value(element: &Element, operands: &[f64]) -> Result<f64, Error> {
    Ok(match (&*element.tag, operands) {
        ("float" | "int", []) => {
            element.require("value")?.parse().map_err(|_| element.error("needs a number"))?
        }
        ("system-mission-time", []) => MISSION_TIME,
        ("define-basic-event" | "define-parameter", &[value]) => value,
        ("exponential", [rate, time]) => -libm::expm1(-rate * time),
        ("neg", [value]) => -value,
        ("add", [_, ..]) => operands.iter().sum(),
        ("mul", [_, ..]) => operands.iter().product(),
        ("sub", [first, rest @ ..]) => first - rest.iter().sum::<f64>(),
        ("div", [first, rest @ ..]) => first / rest.iter().product::<f64>(),
        ("exponential", _) => return Err(element.error("needs a rate and a time")),
        ("define-basic-event" | "define-parameter", _) => return Err(element.error("needs one expression")),
        _ => return Err(unsupported(element)),
    })
}
