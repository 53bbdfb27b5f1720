//! How an answer fared.

use super::points::Points;
use super::sections::Heading;
use crate::report::{Answer, Report};
use serde::Serialize;

/// How an answer to an exercise fared. Nothing in it quotes the claim.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Grade {
    /// Whether it keeps the exercise's rules and was proved right for all inputs.
    pub correct: bool,
    /// How many operators it has, once its macros are expanded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operators: Option<usize>,
    /// Of a homework or a task, the points that it earns.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "number", optional))]
    pub points: Option<Points>,
    /// The points that there are to earn.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "number", optional))]
    pub max_points: Option<Points>,
    /// Of a homework, the grade of each task.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(type = "Array<Grade & { name: string; result: Mark }>"))]
    pub tasks: Vec<TaskGrade>,
    /// Its places are in the answer.
    #[serde(flatten)]
    pub report: Report,
}

#[derive(Clone, Debug, Serialize)]
pub struct TaskGrade {
    pub name: String,
    pub result: Mark,
    #[serde(flatten)]
    pub grade: Grade,
}

/// A grade in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    Correct,
    Wrong,
    /// It breaks a rule, does not compile or is missing.
    Refused,
    Unknown,
}

impl Grade {
    pub(super) fn of(report: Report, operators: Option<usize>) -> Grade {
        Grade { correct: report.answer == Some(Answer::Yes), operators, report, ..Grade::default() }
    }

    pub(super) fn of_tasks<'a>(grades: impl Iterator<Item = (&'a Heading, Grade)>) -> Grade {
        let scored = |(heading, grade): (&Heading, Grade)| {
            let points = Some(if grade.correct { heading.points } else { Points::default() });
            let grade = Grade { points, max_points: Some(heading.points), ..grade };
            TaskGrade { name: heading.name.clone(), result: grade.mark(), grade }
        };
        let tasks: Vec<TaskGrade> = grades.map(scored).collect();
        let points = tasks.iter().filter_map(|task| task.grade.points).sum();
        let most = tasks.iter().filter_map(|task| task.grade.max_points).sum();
        let are_all = |marks: &[Mark]| tasks.iter().all(|task| marks.contains(&task.result));

        let mut report =
            Report { verdict: Some(format!("Points: {points} of {most}.")), ..Report::default() };
        report.stats.seconds = tasks.iter().map(|task| task.grade.report.stats.seconds).sum();
        if are_all(&[Mark::Refused]) {
            report.error = tasks[0].grade.report.error.clone();
        } else if are_all(&[Mark::Correct]) {
            report.answer = Some(Answer::Yes);
        } else if are_all(&[Mark::Correct, Mark::Unknown]) {
            report.answer = Some(Answer::Unknown);
            report.reason = tasks.iter().find_map(|task| task.grade.report.reason.clone());
        } else {
            report.answer = Some(Answer::No);
        }
        Grade { points: Some(points), max_points: Some(most), tasks, ..Grade::of(report, None) }
    }

    pub fn mark(&self) -> Mark {
        match self.report.answer {
            Some(Answer::Yes) => Mark::Correct,
            Some(Answer::No) => Mark::Wrong,
            Some(Answer::Unknown) => Mark::Unknown,
            None => Mark::Refused,
        }
    }
}
