//! The `results.json` that Gradescope reads from an autograder.

use super::marks::feedback;
use crate::base::source::Error;
use crate::shell::exercise::{Grade, Points};
use serde_json::{Value, json};
use std::path::Path;

/// An exercise with no tasks is one test, with this name and one point.
pub fn write(path: &Path, grade: &Grade, name: &str) -> Result<(), Error> {
    let tests = match &grade.tasks[..] {
        [] => vec![test(name, grade)],
        tasks => tasks.iter().map(|task| test(&task.name, &task.grade)).collect(),
    };
    let results = json!({ "score": score(grade), "tests": tests });
    std::fs::write(path, format!("{results:#}\n"))
        .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}

fn score(grade: &Grade) -> Points {
    grade.points.unwrap_or(if grade.correct { Points::ONE } else { Points::default() })
}

/// The output quotes the student's code, which as `text` is not read as HTML.
fn test(name: &str, grade: &Grade) -> Value {
    json!({
        "name": name,
        "score": score(grade),
        "max_score": grade.max_points.unwrap_or(Points::ONE),
        "status": if grade.correct { "passed" } else { "failed" },
        "output": feedback(grade),
        "output_format": "text",
    })
}
