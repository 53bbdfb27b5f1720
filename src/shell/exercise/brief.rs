//! What a student is told of an exercise before answering.

use super::form::Form;
use super::points::Points;
use super::task::Task;
use crate::base::options::Format;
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
    /// The head of each function to define.
    signatures: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    operators: Option<Vec<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_operators: Option<usize>,
    /// In decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    max_constant: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<Form>,
}

impl Brief {
    pub(super) fn of(tasks: &[Task]) -> Brief {
        let mut stubs: Vec<String> = Vec::new();
        for stub in tasks.iter().flat_map(|task| &task.wanted).map(stub) {
            if !stubs.contains(&stub) {
                stubs.push(stub);
            }
        }
        Brief {
            tasks: tasks.iter().map(TaskBrief::of).collect(),
            format: Format::C,
            start: stubs.join("\n\n"),
        }
    }
}

impl TaskBrief {
    fn of(Task { heading, settings, wanted, .. }: &Task) -> TaskBrief {
        TaskBrief {
            name: heading.as_ref().map(|heading| heading.name.clone()),
            points: heading.as_ref().map(|heading| heading.points),
            signatures: wanted.iter().map(|wanted| wanted.head.clone()).collect(),
            operators: settings.limits.allowed.clone(),
            max_operators: settings.limits.most,
            max_constant: settings.max_constant.map(|most| most.to_string()),
            form: settings.form,
        }
    }
}

fn stub(Wanted { head, is_void, .. }: &Wanted) -> String {
    format!("{head} {{\n{}}}", if *is_void { "" } else { "    return 0;\n" })
}
