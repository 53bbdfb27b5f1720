//! One `check-sat`: the search, the check of its model, and the report on it.

use crate::base::limits::Budget;
use crate::base::options::{Format, Mode, Options};
use crate::base::source::{Error, ErrorKind, Source};
use crate::base::word::Word;
use crate::circuit::cnf;
use crate::format::smtlib::{Context, Named};
use crate::query::check::circuit;
use crate::report::{Answer, Input, Model, Report, Stats};
use crate::solve::{self, Settings, Solved, Verdict, quantified};
use crate::term::{Term, Terms};

pub struct CheckSat {
    pub solved: Solved,
    /// Each as it was written.
    pub assumptions: Vec<(String, Term)>,
    inputs: Vec<Named>,
    /// One for each input, if there is a model.
    values: Vec<Word>,
}

impl CheckSat {
    /// An undecided outcome is always for lack of time or work. Anything else is an error.
    pub fn find(
        context: &mut Context,
        assumptions: Vec<(String, Term)>,
        options: &Options,
        budget: &Budget,
    ) -> Result<CheckSat, Error> {
        if let Some(mode) = options.mode.filter(|&mode| mode != Mode::Sat) {
            return Err(
                Error::new(format!("the mode `{mode}` is for C")).with_help("a script is only asked `sat`")
            );
        }
        let mut goal = context.goal(&assumptions.iter().map(|&(_, term)| term).collect::<Vec<_>>());
        for model in &options.exclude {
            let other = differs_from(&mut context.terms, &context.inputs, model)?;
            goal = context.terms.and(goal, other);
        }
        let solved = solve_and_confirm(&context.terms, goal, options, budget);
        let values = match &solved.verdict {
            Verdict::Witness(model) => {
                context.inputs.iter().map(|input| model.get(&context.terms, input.value.term)).collect()
            }
            _ => Vec::new(),
        };
        match solved.verdict {
            Verdict::Unknown(reason) if !matches!(reason.kind(), ErrorKind::Timeout | ErrorKind::Work) => {
                Err(reason.into())
            }
            _ => Ok(CheckSat { solved, assumptions, inputs: context.inputs.clone(), values }),
        }
    }

    pub fn unknown(reason: Error, options: &Options) -> CheckSat {
        let solved = Solved::by(options.engine, Verdict::Unknown(reason.into()));
        CheckSat { solved, assumptions: Vec::new(), inputs: Vec::new(), values: Vec::new() }
    }

    /// A proof was asked for, and this answer cannot have one.
    pub fn is_withheld(&self, options: &Options) -> bool {
        self.solved.is_uncertifiable && options.wants_proof()
    }

    pub fn into_report(self, text: &str, options: &Options, budget: &Budget) -> Report {
        let mut report = Report { format: Some(Format::Smtlib), mode: Some(Mode::Sat), ..Report::default() };
        report.inputs = self.inputs.iter().map(describe).collect();
        report.engine = Some(self.solved.engine);
        report.stats.inputs = report.inputs.iter().map(|input| input.bits as usize).sum();
        report.stats.ands = self.solved.ands;
        (report.stats.cnf_variables, report.stats.cnf_clauses) = self.solved.cnf.unzip();
        match self.solved.verdict {
            Verdict::Witness(_) => {
                report.answer = Some(Answer::Yes);
                report.verdict = Some("Satisfiable: the model makes every assertion true.".into());
                let entry =
                    |(input, value): (&Named, &Word)| (input.name.to_string(), value.to_decimal(false));
                report.model = Some(self.inputs.iter().zip(&self.values).map(entry).collect());
            }
            Verdict::Proved(_) => {
                report.answer = Some(Answer::No);
                report.circuit.note_certificate(options, self.solved.verdict.certificate());
                report.verdict = Some("Unsatisfiable: no values make every assertion true.".into());
            }
            Verdict::Unknown(reason) => report.fail(reason.into(), &Source::new(text)),
        }
        if self.solved.is_uncertifiable {
            report.withhold_uncertified(options, solve::UNCERTIFIABLE);
        }
        if options.stats {
            // Counts that pass a limit or the deadline are left out, and the answer stands.
            count_gates(text, options, &mut report.stats, budget).ok();
        }
        report.stats.seconds = budget.elapsed_seconds();
        report
    }
}

fn solve_and_confirm(terms: &Terms, goal: Term, options: &Options, budget: &Budget) -> Solved {
    let cone = terms.extract_cone(goal);
    let mut solved = solve::solve(&cone.terms, cone.root, &Settings::of(options), budget);
    if let Verdict::Witness(model) = &solved.verdict {
        match quantified::evaluate(&cone.terms, &[cone.root], model, budget) {
            Ok(truth) if truth[0].is_one() => {}
            Ok(_) => {
                solved.verdict =
                    Verdict::Unknown(Error::internal("the model does not satisfy the assertions").into())
            }
            Err(error) => solved.verdict = Verdict::Unknown(error.into()),
        }
    }
    solved.map(|model| cone.in_original(&model))
}

fn count_gates(text: &str, options: &Options, stats: &mut Stats, budget: &Budget) -> Result<(), Error> {
    let graph = |two_level| {
        circuit::problem(
            text,
            &Options { two_level, format: Some(Format::Smtlib), ..options.clone() },
            budget,
        )
    };
    let (plain, optimised) = (graph(false)?, graph(options.two_level)?);
    [stats.ands_plain, stats.ands] =
        [&plain, &optimised].map(|problem| Some(problem.aig.gate_count(&[problem.goal])));
    (stats.cnf_variables, stats.cnf_clauses) =
        Some(cnf::tseitin_within(&optimised.aig, &[optimised.goal], budget)?.cnf.size()).unzip();
    Ok(())
}

pub fn describe(input: &Named) -> Input {
    let sort = input.value.sort;
    Input { name: input.name.to_string(), type_name: sort.to_string(), bits: sort.width(), signed: false }
}

fn differs_from(terms: &mut Terms, inputs: &[Named], model: &Model) -> Result<Term, Error> {
    let mut differs = Term::FALSE;
    for Named { name, value } in inputs {
        let Some(text) = model.get(&**name) else { continue };
        let number = text
            .parse()
            .map_err(|_| Error::new(format!("the value of `{name}` to exclude is not a decimal number")))?;
        let excluded = terms.constant(Word::from_bigint(value.sort.width(), &number));
        let here = terms.ne(value.term, excluded);
        differs = terms.or(differs, here);
    }
    Ok(differs)
}
