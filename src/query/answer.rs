//! The one dispatch from a request to the query that answers it.

use super::formula::Widths;
use super::problem::{Document, Problem, Words};
use super::request::Request;
use super::{
    all, bound, check, compare, count, cuts, diagram, evaluate, every_width, fix, frames, machine, normal,
    picture, solve, subformulas, synthesise, when, why,
};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format};
use crate::base::source::Error;
use crate::format::logic;
use crate::report::{Conclusion, Remark, Report};

/// With no timeout, the work after which a question beyond yes and no is unknown: about two minutes.
const DEFAULT_WORK: u64 = 120_000_000_000;
const UNCERTIFIABLE: &str = "no proof can be checked for this question";

/// `documents` holds the source, and for `equiv`, or `why` of that, the one to compare it with.
pub fn answer(request: &Request, documents: &[Document], config: &Config, budget: &Budget) -> Report {
    let mut report = dispatch(request, documents, config, budget);
    let Document { source, format } = &documents[0];
    if Feature::OtherFormats.is_built()
        && *format == Format::Logic
        && let Some(span) = logic::caret(source.text(), budget)
    {
        report.notes.push(Remark::at(span, source, "`^` is read as exclusive or; for \"and\", write `&`"));
    }
    report
}

fn dispatch(request: &Request, documents: &[Document], config: &Config, budget: &Budget) -> Report {
    let document = &documents[0];
    let refuse = |error| Report::of_error(error, &document.source);
    let of_words = |widths, query: Query| ask_of_words(document, widths, query, config, budget);
    let uncertified = |mut report: Report| {
        report.withhold_uncertified(&config.search, UNCERTIFIABLE);
        report
    };
    match request {
        Request::Check => check::check(document, config, budget),
        Request::EveryWidth => every_width::check(document, config, budget),
        Request::Evaluate { model } => evaluate::evaluate(document, model, config, budget),
        Request::Equiv if !Feature::Comparison.is_built() => refuse(Error::needs_extended()),
        Request::Equiv => match documents.try_into() {
            Ok(sides) => compare::compare(sides, config, budget),
            Err(_) => refuse(Error::internal("`equiv` needs two sources")),
        },
        _ if !Feature::FurtherQuestions.is_built() => refuse(Error::needs_extended()),
        Request::Count { witnesses } => of_words(Widths::Whole, &|words, report, budget| {
            count::count(words, *witnesses, config.search.engine, report, budget)
        }),
        Request::All { most } => of_words(Widths::Whole, &|words, _, budget| all::all(words, *most, budget)),
        Request::When => uncertified(when::when(document, config, &bounded(budget))),
        Request::Fix => uncertified(fix::fix(document, config, &bounded(budget))),
        Request::Range => of_words(Widths::Whole, &bound::range),
        Request::Solve if frames::has_unknown_widths(document, budget) => {
            uncertified(frames::solve(document, &bounded(budget)))
        }
        Request::Solve => of_words(Widths::Whole, &|words, report, budget| {
            solve::solve(words, &config.target, report, budget)
        }),
        Request::Synth { holes } => {
            of_words(Widths::Whole, &|words, _, budget| synthesise::synthesise(words, holes, budget))
        }
        Request::Picture => {
            of_words(Widths::Narrow, &|words, report, budget| match picture::has_table(words) {
                true => {
                    let inputs = Vec::from_iter(words.inputs.iter().map(|input| input.name.clone()));
                    let columns = subformulas::columns(Problem::read(document, config, budget)?, &inputs);
                    picture::table(words, columns, budget)
                }
                false => picture::plane(&mut read(document, Widths::Whole, config, report, budget)?, budget),
            })
        }
        &Request::Normal { form } => uncertified(normal::normal(document, form, config, &bounded(budget))),
        &Request::Cuts { order, most } => {
            uncertified(cuts::cuts(document, [order, most], config, &bounded(budget)))
        }
        Request::Simulate { stimulus } => machine::simulate(documents, stimulus, config, budget),
        Request::Why => why::why(documents, config, budget),
        Request::Diagram { order } => {
            of_words(Widths::Narrow, &|words, _, budget| diagram::diagram(words, order, budget))
        }
    }
}

/// A question beyond yes and no. Each takes every format, but for `range`, which needs the value of C.
/// The report is for what it has to say beside its finding.
type Query<'a> = &'a dyn Fn(&mut Words, &mut Report, &Budget) -> Result<Conclusion, Error>;

fn bounded(budget: &Budget) -> Budget {
    budget.slice(if budget.seconds_left().is_finite() { u64::MAX } else { DEFAULT_WORK })
}

fn ask_of_words(
    document: &Document,
    widths: Widths,
    query: Query,
    config: &Config,
    budget: &Budget,
) -> Report {
    let budget = &bounded(budget);
    let mut report = document.empty_report(&config.target);
    let result = read(document, widths, config, &mut report, budget)
        .and_then(|mut words| query(&mut words, &mut report, budget))
        .map(|conclusion| report.record(conclusion));
    let mut report = report.finish(result, &document.source, budget);
    report.withhold_uncertified(&config.search, UNCERTIFIABLE);
    report
}

fn read<'a>(
    document: &'a Document,
    widths: Widths,
    config: &'a Config,
    report: &mut Report,
    budget: &Budget,
) -> Result<Words<'a>, Error> {
    let words = Problem::read(document, config, budget)?.into_words(widths, budget)?;
    words.require_named_inputs()?;
    words.describe(report);
    Ok(words)
}
