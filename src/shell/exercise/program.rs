//! A task in C. Its claim calls the functions that the answer defines.

use super::blank::{Layout, contains};
use super::needs::{self, Item, Needs};
use super::sections::Heading;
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

pub struct Claim {
    text: String,
    pub wanted: Vec<Wanted>,
}

impl Claim {
    /// It also gives the files that the claim has read.
    pub fn read(
        whole: &Source,
        heading: Option<&Heading>,
        config: &Config,
        vets: bool,
        budget: &Budget,
    ) -> Result<(Claim, Project), Error> {
        let text = match heading {
            Some(heading) => needed_claim(whole, heading, &config.target, budget)?,
            None => whole.text().into(),
        };
        let source = &Source::in_project(&text, whole.files.project);
        let in_main = |error| source.error_in_main(error);
        let (program, mut wanted) = c::compile_claim(source, &config.target, budget).map_err(in_main)?;
        if heading.is_some() {
            wanted.retain(|wanted| is_used(&program, &wanted.name));
        }
        claim::require_wanted(&wanted).map_err(in_main)?;
        if vets {
            claim::vet(program, &wanted, source, config, budget).map_err(in_main)?;
        }
        let project = source.files.closed_project();
        Ok((Claim { text, wanted }, project))
    }

    pub fn check(
        &self,
        answer: &Source,
        (heading, settings): (Option<&Heading>, &Settings),
        count: &mut Option<usize>,
        budget: &Budget,
    ) -> Result<Report, Blame> {
        let (mut config, limits) = (settings.config.clone(), &settings.limits);
        let excerpt = heading
            .map(|heading| excerpt::of(answer, &self.wanted, heading.is_alone, &config.target, budget))
            .transpose()?;
        let part = excerpt.as_ref().map(|text| Source::in_project(text, answer.files.project));
        let tree = match &part {
            Some(part) => {
                read_answer(part, settings, count, budget).map_err(|error| part.error_in_main(error))?
            }
            None => read_answer(answer, settings, count, budget)?,
        };

        let (written, mut text) = (excerpt.as_deref().unwrap_or(answer.text()), String::new());
        let submission = Submission::new((answer, written), &tree, &self.text, &self.wanted, &mut text)?;
        let (source, blame) = (&submission.source, |error| submission.blame(error));
        let program = c::compile_linked(source, submission.unit, submission.claim, &config.target, budget);
        let program = Rc::new(program.map_err(blame)?);
        purity::enforce(&program, &submission).map_err(blame)?;
        limits.enforce_integers(&program, &submission, &self.wanted).map_err(blame)?;
        if let Some(most) = settings.max_constant {
            constants::limit_names(&program, &submission, most).map_err(blame)?;
        }
        (config.question.mode, config.question.is_graded) = (Some(claim::mode(&program)), true);
        let mut report = check_program(program.clone(), source, &config, budget);
        if report.answer == Some(Answer::Yes) {
            require_inputs(&program, source, &config, budget).map_err(blame)?;
        }
        let left = memory::wrong_value(&report, &program, &submission, &config, budget);
        if heading.is_some() {
            feedback::drop_unused_inputs(&mut report, &program);
        }
        feedback::of(report, &program, &submission, &self.wanted, left, &config.target)
    }
}

/// Holds it to the rules on what it may be written with.
fn read_answer(
    answer: &Source,
    settings: &Settings,
    count: &mut Option<usize>,
    budget: &Budget,
) -> Result<Tree, Error> {
    let Settings { config, limits, max_constant, form, .. } = settings;
    let tree = c::parse(answer, &config.target, budget)?;
    let used = operators::used(&tree);
    *count = Some(used.len());
    limits.enforce(&used)?;
    max_constant.map_or(Ok(()), |most| constants::limit_literals(&tree, most))?;
    form.map_or(Ok(()), |form| form::enforce_in_c(&tree, form))?;
    Ok(tree)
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
