//! One claim with its rules, and the grade of an answer to it.

use super::grade::Grade;
use super::sections::{Heading, Section};
use super::settings::Settings;
use super::submission::Blame;
use super::{advice, logic, program};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Project, Source};
use crate::report::Report;

pub struct Task {
    pub heading: Option<Heading>,
    pub settings: Settings,
    pub claim: Claim,
}

pub enum Claim {
    C(program::Claim),
    Logic(logic::Claim),
}

impl Task {
    /// It also gives the files that its claim has read.
    pub fn read(section: &Section, config: &Config, vets: bool) -> Result<(Task, Project), Error> {
        let (heading, budget) = (section.heading.as_ref(), &Budget::new(None));
        let source = &Source::in_project(&section.text, &config.project);
        let read = || {
            let settings = Settings::read(source, config, section.is_logic, budget)?;
            let (claim, project) = if section.is_logic {
                (Claim::Logic(logic::Claim::read(&section.text, budget)?), Project::default())
            } else {
                let (claim, project) = program::Claim::read(source, heading, &settings.config, vets, budget)?;
                (Claim::C(claim), project)
            };
            Ok((Task { heading: heading.cloned(), settings, claim }, project))
        };
        read().map_err(|error| match heading {
            Some(heading) => heading.blame(error),
            None => error,
        })
    }

    /// An error is a fault of the exercise. Its place is in the claim.
    pub fn grade(&self, answer: &Source, budget: &Budget) -> Result<Grade, Error> {
        let (rules, mut operators) = ((self.heading.as_ref(), &self.settings), None);
        let checked = match &self.claim {
            Claim::C(claim) => claim.check(answer, rules, &mut operators, budget),
            Claim::Logic(claim) => {
                claim.check(answer.text(), rules, &mut operators, budget).map_err(Blame::Answer)
            }
        };
        let mut report = match checked {
            Ok(report) => report,
            Err(Blame::Answer(error)) => Report::of_error(error, answer),
            Err(Blame::Claim(error)) => return Err(error),
        };
        advice::mend(&mut report);
        report.stats.seconds = budget.elapsed_seconds();
        Ok(Grade::of(report, operators))
    }
}
