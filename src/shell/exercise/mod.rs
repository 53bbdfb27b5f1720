//! Exercises. The author's claim declares a function without a body, and the student's answer defines it.
//! The two are compiled apart, and only a proof of the claim makes an answer correct.
//!
//! A homework is an exercise of several tasks. Each is graded as an exercise of its own, once all that it does not
//! need has been blanked out of the claim and of the answer.

mod advice;
mod blank;
mod brief;
mod claim;
mod constants;
mod draft;
mod excerpt;
mod feedback;
mod form;
mod grade;
mod logic;
mod memory;
mod needs;
mod operators;
mod points;
mod program;
mod purity;
mod recovery;
mod sections;
mod settings;
mod submission;
mod task;
#[cfg(test)]
mod tests;

pub use brief::Brief;
pub use draft::draft;
pub use grade::Grade;
#[cfg(feature = "cli")]
pub use {grade::Mark, points::Points};

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Project, Source};
use task::Task;

/// A claim that has been read, ready for any number of answers.
pub struct Exercise {
    tasks: Vec<Task>,
    /// Its files are all that an answer can include: those that were given as texts, and those that the claim read.
    pub project: Project,
}

/// What to do with a task as it is read. Looking for faults of its claim takes a search.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Skip,
    Trust,
    Vet,
}

impl Exercise {
    /// The claim's pragmas override `config`. An error's place is in the claim.
    pub fn new(claim: &str, config: &Config) -> Result<Exercise, Error> {
        Exercise::read(claim, config, |_| Reading::Vet)
    }

    /// With only the task of this index.
    pub fn of_task(claim: &str, config: &Config, index: usize) -> Result<Exercise, Error> {
        Exercise::read(claim, config, |at| if at == index { Reading::Vet } else { Reading::Skip })
    }

    /// What a student is told before answering.
    pub fn brief(claim: &str, config: &Config) -> Result<Brief, Error> {
        Ok(Brief::of(&Exercise::read(claim, config, |_| Reading::Trust)?.tasks))
    }

    fn read(claim: &str, config: &Config, reading: impl Fn(usize) -> Reading) -> Result<Exercise, Error> {
        if !config.project.with.is_empty() {
            return Err(Error::new("an exercise has no other translation units"));
        }
        let sections = sections::split(claim, config)?;
        let mut exercise = Exercise { tasks: Vec::new(), project: Project::default() };
        for (at, section) in sections.iter().enumerate().filter(|&(at, _)| reading(at) != Reading::Skip) {
            let (task, mut project) = Task::read(section, config, reading(at) == Reading::Vet)?;
            project.files.append(&mut exercise.project.files);
            exercise.tasks.push(task);
            exercise.project = project;
        }
        if exercise.tasks.is_empty() {
            return Err(Error::new("the exercise has no such task"));
        }
        Ok(exercise)
    }

    /// What is probably a mistake of the author's. Each has its place in the claim.
    #[cfg(feature = "cli")]
    pub fn warnings(&self) -> impl Iterator<Item = (crate::base::source::Span, String)> {
        let repeated = self.tasks.iter().flat_map(|task| &task.settings.repeated);
        repeated
            .filter_map(|error| Some((error.span?, format!("{}; {}", error.message, error.help.as_ref()?))))
    }

    /// `start` makes the budget of a task from its seconds.
    /// An error is a fault of the exercise that only this answer brought out. Its place is in the claim.
    pub fn grade(&self, answer: &str, start: impl Fn(Option<f64>) -> Budget) -> Result<Grade, Error> {
        let answer = Source::in_project(answer, &self.project);
        let grade = |task: &Task| task.grade(&answer, &start(task.settings.config.search.timeout));
        Ok(self.total(self.tasks.iter().map(grade).collect::<Result<_, _>>()?))
    }

    /// The grade of an answer that could not be read.
    #[cfg(feature = "cli")]
    pub fn refuse(&self, error: &Error) -> Grade {
        let refusal = Grade::of(crate::report::Report::of_error(error.clone(), &Source::new("")), None);
        self.total(vec![refusal; self.tasks.len()])
    }

    fn total(&self, mut grades: Vec<Grade>) -> Grade {
        match self.tasks.iter().map(|task| task.heading.as_ref()).collect::<Option<Vec<_>>>() {
            Some(headings) => Grade::of_tasks(headings.into_iter().zip(grades)),
            None => grades.remove(0),
        }
    }
}

/// An error in the claim, as a student is told of it.
pub fn faulty_exercise(error: Error) -> Error {
    match error.kind {
        ErrorKind::Input => Error::new(format!("the exercise itself has an error: {}", error.message)),
        _ => Error { span: None, ..error },
    }
}
