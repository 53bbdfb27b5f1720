//! One `check-sat`: the search, the check of its model, and the report on it.

use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode, SearchOptions};
use crate::base::source::{Error, ErrorKind, Source};
use crate::base::word::Word;
use crate::format::smtlib::{Context, Named, Sort};
use crate::query::problem::Document;
use crate::query::problem::words::{describe_constant, exclude};
use crate::query::search::{conclude, solve_and_confirm};
use crate::query::stats::count_gates;
use crate::report::{Finding, Report, Run};
use crate::solve::{self, Solved, Verdict};
use crate::term::Term;

pub struct CheckSat {
    pub solved: Solved,
    /// Each as it was written.
    pub assumptions: Vec<(String, Term)>,
    pub inputs: Vec<Named>,
    /// One for each input, if there is a model.
    pub values: Vec<Word>,
    /// Where widths are unknown, the script at those of the model.
    pub instance: Option<Box<Context>>,
}

impl CheckSat {
    /// An undecided outcome is always for lack of time or work. Anything else is an error.
    pub fn find(
        context: &mut Context,
        assumptions: Vec<(String, Term)>,
        config: &Config,
        budget: &Budget,
    ) -> Result<CheckSat, Error> {
        let goal = context.goal(&assumptions.iter().map(|&(_, term)| term).collect::<Vec<_>>());
        let inputs = context.inputs.iter().map(|input| (&*input.name, input.value.term));
        let goal = exclude(&mut context.terms, goal, inputs, &config.question.exclude)?;
        let solved = solve_and_confirm(&context.terms, goal, &config.search, budget);
        let values = match &solved.verdict {
            Verdict::Witness(model) => {
                let value = |term| {
                    context.terms.value(term).cloned().unwrap_or_else(|| model.get(&context.terms, term))
                };
                context.inputs.iter().map(|input| value(input.value.term)).collect()
            }
            _ => Vec::new(),
        };
        match solved.verdict {
            Verdict::Unknown(reason) if !matches!(reason.kind(), ErrorKind::Timeout | ErrorKind::Work) => {
                Err(reason.into())
            }
            _ => Ok(CheckSat { solved, assumptions, inputs: context.inputs.clone(), values, instance: None }),
        }
    }

    pub fn unknown(reason: Error, options: &SearchOptions) -> CheckSat {
        CheckSat::of(Solved::by(options.engine, Verdict::Unknown(reason.into())))
    }

    /// With no model.
    pub fn of(solved: Solved) -> CheckSat {
        CheckSat { solved, assumptions: Vec::new(), inputs: Vec::new(), values: Vec::new(), instance: None }
    }

    /// A proof was asked for, and this answer cannot have one.
    pub fn is_withheld(&self, options: &SearchOptions) -> bool {
        self.solved.is_uncertifiable && options.wants_proof()
    }

    pub fn into_report(self, text: &str, config: &Config, budget: &Budget) -> Report {
        let mut report = Report { format: Some(Format::Smtlib), mode: Some(Mode::Sat), ..Report::default() };
        report.inputs = self.inputs.iter().map(describe_constant).collect();
        report.stats.inputs = report.inputs.iter().map(|input| input.bits as usize).sum();
        let is_uncertifiable = self.solved.is_uncertifiable;
        match conclude(self.solved, &config.search, &mut report) {
            Verdict::Witness(_) => {
                let entry = |(input, value): (&Named, &Word)| {
                    (input.name.to_string(), value.to_decimal(input.value.sort == Sort::Int))
                };
                let run = Run::Formula(self.inputs.iter().zip(&self.values).map(entry).collect());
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
