//! One claim, and the check of an answer against it.

use super::blank::{Layout, contains};
use super::grade::Grade;
use super::needs::{self, Item, Needs};
use super::sections::{Heading, Section};
use super::settings::Settings;
use super::submission::{Blame, Submission};
use super::{claim, constants, excerpt, feedback, form, memory, operators, purity};
use crate::base::limits::Budget;
use crate::base::options::{Config, TargetOptions};
use crate::base::source::{Error, Project, Source};
use crate::c::syntax::{Kind, Tree};
use crate::c::{self, Builtin, Callee, ExprKind, Program, Wanted};
use crate::exec::symbolic::Bounds;
use crate::query::check::c::check_program;
use crate::query::formula::{Formula, Widths};
use crate::report::{Answer, Report};
use crate::solve::Verdict;
use std::rc::Rc;

pub struct Task {
    pub heading: Option<Heading>,
    pub settings: Settings,
    pub wanted: Vec<Wanted>,
    claim: String,
}

impl Task {
    /// It also gives the files that its claim has read.
    pub fn read(section: &Section, config: &Config, vets: bool) -> Result<(Task, Project), Error> {
        Task::read_unnamed(section, config, vets).map_err(|error| match &section.heading {
            Some(heading) => heading.blame(error),
            None => error,
        })
    }

    fn read_unnamed(section: &Section, config: &Config, vets: bool) -> Result<(Task, Project), Error> {
        let (heading, budget) = (section.heading.clone(), &Budget::new(None));
        let whole = &Source::in_project(&section.text, &config.project);
        let mut settings =
            Settings::read(whole, config, budget).map_err(|error| whole.error_in_main(error))?;
        settings.repeated = settings.repeated.into_iter().map(|error| whole.error_in_main(error)).collect();
        let target = &settings.config.target;
        let text = match &heading {
            Some(heading) => needed_claim(whole, heading, target, budget)?,
            None => section.text.clone(),
        };
        let source = &Source::in_project(&text, &config.project);
        let in_main = |error| source.error_in_main(error);
        let (program, mut wanted) = c::compile_claim(source, target, budget).map_err(in_main)?;
        if heading.is_some() {
            wanted.retain(|wanted| is_used(&program, &wanted.name));
        }
        claim::require_wanted(&wanted).map_err(in_main)?;
        if vets {
            claim::vet(program, &wanted, source, &settings.config, budget).map_err(in_main)?;
        }
        let project = source.files.closed_project();
        Ok((Task { heading, settings, wanted, claim: text.clone() }, project))
    }

    /// An error is a fault of the exercise. Its place is in the claim.
    pub fn grade(&self, answer: &Source, budget: &Budget) -> Result<Grade, Error> {
        let mut operators = None;
        let mut report = match self.check(answer, &mut operators, budget) {
            Ok(report) => report,
            Err(Blame::Answer(error)) => Report::of_error(error, answer),
            Err(Blame::Claim(error)) => return Err(error),
        };
        super::advice::mend(&mut report);
        report.stats.seconds = budget.elapsed_seconds();
        Ok(Grade::of(report, operators))
    }

    fn check(&self, answer: &Source, count: &mut Option<usize>, budget: &Budget) -> Result<Report, Blame> {
        let (mut config, limits) = (self.settings.config.clone(), &self.settings.limits);
        let excerpt = (self.heading.as_ref())
            .map(|heading| excerpt::of(answer, &self.wanted, heading.is_alone, &config.target, budget))
            .transpose()?;
        let part = excerpt.as_ref().map(|text| Source::in_project(text, answer.files.project));
        let tree = match &part {
            Some(part) => self.read_answer(part, count, budget).map_err(|error| part.error_in_main(error))?,
            None => self.read_answer(answer, count, budget)?,
        };

        let (written, mut text) = (excerpt.as_deref().unwrap_or(answer.text()), String::new());
        let submission = Submission::new((answer, written), &tree, &self.claim, &self.wanted, &mut text)?;
        let (source, blame) = (&submission.source, |error| submission.blame(error));
        let program = c::compile_linked(source, submission.unit, submission.claim, &config.target, budget);
        let program = Rc::new(program.map_err(blame)?);
        purity::enforce(&program, &submission).map_err(blame)?;
        limits.enforce_integers(&program, &submission, &self.wanted).map_err(blame)?;
        if let Some(most) = self.settings.max_constant {
            constants::limit_names(&program, &submission, most).map_err(blame)?;
        }
        config.question.mode = Some(claim::mode(&program));
        let report = check_program(program.clone(), source, &config, budget);
        if report.answer == Some(Answer::Yes) {
            require_inputs(&program, source, &config, budget).map_err(blame)?;
        }
        let left = memory::wrong_value(&report, &program, &submission, &config, budget);
        feedback::of(report, &program, &submission, &self.wanted, left, &config.target)
    }

    /// Holds it to the rules on what it may be written with.
    fn read_answer(
        &self,
        answer: &Source,
        count: &mut Option<usize>,
        budget: &Budget,
    ) -> Result<Tree, Error> {
        let Settings { config, limits, max_constant, form, .. } = &self.settings;
        let tree = c::parse(answer, &config.target, budget)?;
        let used = operators::used(&tree);
        *count = Some(used.len());
        limits.enforce(&used)?;
        max_constant.map_or(Ok(()), |most| constants::limit_literals(&tree, most))?;
        form.map_or(Ok(()), |form| form::enforce_in_c(&tree, form))?;
        Ok(tree)
    }
}

/// Without the shared functions and variables that only other tasks use.
fn needed_claim(
    source: &Source,
    heading: &Heading,
    target: &TargetOptions,
    budget: &Budget,
) -> Result<String, Error> {
    let tree = c::parse(source, target, budget).map_err(|error| source.error_in_main(error))?;
    let is_root = |item: &Item| {
        contains(heading.extent, item.span) || !matches!(item.kind, Kind::Function | Kind::Declaration)
    };
    let Needs { spare, .. } = Needs::of(&needs::items(&tree, source), Vec::new(), is_root);
    Ok(Layout::new(source.text(), budget)?.without(&spare))
}

/// A shared header may declare the functions of all tasks.
fn is_used(program: &Program, name: &str) -> bool {
    program.exprs.iter().any(|expr| match expr.kind {
        ExprKind::Call { callee: Callee::Named(function), .. } | ExprKind::Function(function) => {
            program[function].name == name
        }
        _ => false,
    })
}

/// A proof counts only once some input is known to pass the assumptions, which may depend on the answer.
fn require_inputs(
    program: &Rc<Program>,
    source: &Source,
    config: &Config,
    budget: &Budget,
) -> Result<(), Error> {
    if !program.exprs.iter().any(|expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Assume, _))) {
        return Ok(());
    }
    (0..program.entries.len()).try_for_each(|entry| {
        let bounds = Bounds::of(&config.question);
        let mut formula =
            Formula::of_entry((program.clone(), entry), source, config, Widths::Whole, bounds, budget)?;
        match claim::kept_input(&mut formula, budget) {
            Verdict::Witness(_) => Ok(()),
            Verdict::Proved(_) => Err(claim::no_input(&formula)),
            Verdict::Unknown(reason) => Err(reason.into()),
        }
    })
}
