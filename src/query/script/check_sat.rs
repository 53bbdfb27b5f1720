//! One `check-sat`: the search, the check of its model, and the report on it.

use super::solver::Solver;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode, SearchOptions};
use crate::base::source::{Error, ErrorKind, Source};
use crate::format::smtlib::{Context, Model, Sort};
use crate::query::model::show_value;
use crate::query::problem::Document;
use crate::query::problem::words::{describe_constant, exclude};
use crate::query::search::conclude;
use crate::query::stats::count_gates;
use crate::report::{Finding, Input, Report, Run};
use crate::solve::{self, Solved, Verdict};
use crate::term::Term;

pub struct CheckSat {
    pub solved: Solved<Model>,
    /// Each as it was written.
    pub assumptions: Vec<(String, Term)>,
    /// For a report: each constant, with its value if there is a model.
    inputs: Vec<(Input, String)>,
    /// Where widths are unknown, the script at those of the model.
    pub instance: Option<Box<Context>>,
}

impl CheckSat {
    /// An undecided outcome is always for lack of time or work. Anything else is an error.
    pub fn find(
        (context, solver): (&mut Context, &mut Solver),
        assumptions: Vec<(String, Term)>,
        config: &Config,
        budget: &Budget,
    ) -> Result<CheckSat, Error> {
        let mut parts = context.levels();
        parts.extend(assumptions.iter().map(|&(_, term)| term));
        if !config.question.exclude.is_empty() {
            let inputs: Vec<_> =
                context.inputs.iter().map(|input| (describe_constant(input), input.value.term)).collect();
            let inputs = inputs.iter().map(|(input, term)| (input, *term));
            parts.push(exclude(&mut context.terms, Term::TRUE, inputs, &config.question.exclude)?);
        }
        let solved = solver.solve(context, parts, &config.search, budget);
        match solved.verdict {
            Verdict::Unknown(reason) if !matches!(reason.kind(), ErrorKind::Timeout | ErrorKind::Work) => {
                Err(reason.into())
            }
            _ => Ok(CheckSat { assumptions, ..CheckSat::of(solved) }),
        }
    }

    /// Keeps what a report says of the constants, since the script may go on. A value that is no number has no bits.
    pub fn list_inputs(&mut self, context: &Context) -> Result<(), Error> {
        let Context { terms, applications, inputs, .. } = self.instance.as_deref().unwrap_or(context);
        // The verdict stands even if the deadline has just passed, and this is no search.
        let budget = &Budget::new(None);
        for constant in inputs {
            let (input, value) = (describe_constant(constant), &constant.value);
            let is_number = value.sort.is_word() && value.sort != Sort::RoundingMode;
            let shown = match &mut self.solved.verdict {
                Verdict::Witness(model) if is_number => {
                    show_value(&input, &model.words(terms, applications, &[value.term], budget)?[0])
                }
                Verdict::Witness(model) => model.literal(terms, applications, value, budget)?,
                _ => String::new(),
            };
            self.inputs.push((Input { bits: if is_number { input.bits } else { 0 }, ..input }, shown));
        }
        Ok(())
    }

    pub fn unknown(reason: Error, options: &SearchOptions) -> CheckSat {
        CheckSat::of(Solved::by(options.engine, Verdict::Unknown(reason.into())))
    }

    /// With no model.
    pub fn of(solved: Solved<Model>) -> CheckSat {
        CheckSat { solved, assumptions: Vec::new(), inputs: Vec::new(), instance: None }
    }

    /// A proof was asked for, and this answer cannot have one.
    pub fn is_withheld(&self, options: &SearchOptions) -> bool {
        self.solved.is_uncertifiable && options.wants_proof()
    }

    pub fn into_report(self, text: &str, config: &Config, budget: &Budget) -> Report {
        let mut report = Report { format: Some(Format::Smtlib), mode: Some(Mode::Sat), ..Report::default() };
        report.inputs = self.inputs.iter().map(|input| input.0.clone()).collect();
        report.stats.inputs = report.inputs.iter().map(|input| input.bits as usize).sum();
        let is_uncertifiable = self.solved.is_uncertifiable;
        match conclude(self.solved, &config.search, &mut report) {
            Verdict::Witness(_) => {
                let run =
                    Run::Formula(self.inputs.into_iter().map(|(input, value)| (input.name, value)).collect());
                report.record(
                    Finding::Witness(Mode::Sat, run)
                        .worded("Satisfiable: the model makes every assertion true."),
                );
            }
            Verdict::Proved(_) => report.record(
                Finding::Proof(Mode::Sat).worded("Unsatisfiable: no values make every assertion true."),
            ),
            Verdict::Unknown(reason) => report.fail(reason.into(), &Source::new(text)),
        }
        if is_uncertifiable {
            report.withhold_uncertified(&config.search, solve::UNCERTIFIABLE);
        }
        if config.output.stats {
            // Counts that pass a limit or the deadline are left out, and the answer stands.
            count_gates(&Document::in_format(text, Format::Smtlib), config, &mut report.stats, budget).ok();
        }
        report.stats.seconds = budget.elapsed_seconds();
        report
    }
}
