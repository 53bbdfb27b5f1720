//! What a student is told of an exercise before answering.

use super::points::Points;
use super::task::{Claim, Task};
use crate::base::options::{Format, NormalForm, Overflow};
use crate::c::Wanted;
use serde::Serialize;

/// The rules of an exercise. Nothing in it quotes the claim.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Brief {
    /// An exercise that is not divided has one, with no name.
    tasks: Vec<TaskBrief>,
    /// The language of the answers.
    format: Format,
    /// A file to start from.
    start: String,
}

/// The rules of one task.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
struct TaskBrief {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "number", optional))]
    points: Option<Points>,
    /// The head of each function to define, or the names that a formula may have.
    signatures: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    operators: Option<Vec<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_operators: Option<usize>,
    /// In decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    max_constant: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<NormalForm>,
    /// The bits of `int`.
    width: u32,
    overflow: Overflow,
}

impl Brief {
    pub(super) fn of(tasks: &[Task]) -> Brief {
        let mut stubs: Vec<String> = Vec::new();
        for stub in tasks.iter().flat_map(stubs_of) {
            if !stubs.contains(&stub) {
                stubs.push(stub);
            }
        }
        let format = if matches!(tasks[0].claim, Claim::Logic(_)) { Format::Logic } else { Format::C };
        Brief { tasks: tasks.iter().map(TaskBrief::of).collect(), format, start: stubs.join("\n\n") }
    }
}

impl TaskBrief {
    fn of(Task { heading, settings, claim }: &Task) -> TaskBrief {
        TaskBrief {
            name: heading.as_ref().map(|heading| heading.name.clone()),
            points: heading.as_ref().map(|heading| heading.points),
            signatures: match claim {
                Claim::C(claim) => claim.wanted.iter().map(|wanted| wanted.head.clone()).collect(),
                Claim::Logic(claim) => vec![claim.atoms.join(", ")],
            },
            operators: settings.limits.allowed.clone(),
            max_operators: settings.limits.most,
            max_constant: settings.max_constant.map(|most| most.to_string()),
            form: settings.form,
            width: settings.config.target.width,
            overflow: settings.config.target.overflow,
        }
    }
}

fn stubs_of(Task { heading, claim, .. }: &Task) -> Vec<String> {
    match claim {
        Claim::C(claim) => claim.wanted.iter().map(stub).collect(),
        Claim::Logic(_) => heading.iter().map(|heading| format!("{}: true", heading.name)).collect(),
    }
}

fn stub(Wanted { head, is_void, .. }: &Wanted) -> String {
    format!("{head} {{\n{}}}", if *is_void { "" } else { "    return 0;\n" })
}
