//! Edits of a C source, and what the checker says of the edited text.

use super::check::check;
use super::problem::Document;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode, OutputOptions, Rules};
use crate::base::source::{Error, Source, Span};
use crate::c::Function;
use crate::report::Report;
use std::ops::Range;

/// Some bytes of the main text, and what takes their place.
pub type Replacement = (Range<usize>, String);

/// The replacements do not overlap.
pub fn edited(text: &str, replacements: &[Replacement]) -> String {
    let (mut text, mut replacements) = (text.to_owned(), Vec::from_iter(replacements));
    replacements.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    replacements.into_iter().rev().for_each(|(bytes, new)| text.replace_range(bytes.clone(), new));
    text
}

/// Unless it lies in another file.
pub fn bytes_in_main(source: &Source, span: Span) -> Option<Range<usize>> {
    let Span { start, end } = source.bytes(span);
    let bytes = start as usize..end as usize;
    (source.stretch(span.start).file.is_none() && source.text().get(bytes.clone()).is_some()).then_some(bytes)
}

/// Inserts a statement at a place between two others, on a line of its own if the next one has that.
pub fn statement_at(text: &str, at: usize, statement: &str) -> Replacement {
    let next = text.len() - text[at..].trim_start().len();
    let gap = &text[at..next];
    let gap = gap.rfind('\n').map_or(" ", |end| &gap[end - usize::from(gap[..end].ends_with('\r'))..]);
    (at..at, if at == 0 { format!("{statement}\n") } else { format!("{gap}{statement}") })
}

/// The place just after its opening brace.
pub fn start_of_body(source: &Source, function: &Function) -> Option<usize> {
    let name = bytes_in_main(source, function.span)?;
    Some(name.end + source.text()[name.end..].find('{')? + 1)
}

pub fn document<'a>(text: &'a str, config: &'a Config) -> Document<'a> {
    Document::in_format(text, Format::C).in_project(&config.project)
}

pub fn check_text(text: &str, config: &Config, budget: &Budget) -> Report {
    check(&document(text, config), config, budget)
}

/// The first step of a question on what goes wrong: a plain check, and the options that ask it again of the function
/// that it names.
pub fn first_check(
    document: &Document,
    (question, mode): (&str, Mode),
    config: &Config,
    budget: &Budget,
) -> Result<(Report, Config), Error> {
    if document.format != Format::C || config.target.rules != Rules::C {
        return Err(Error::new(format!("`{question}` needs C, under the rules of C")));
    }
    let mut config = config.with(|config| {
        (config.question.mode, config.question.reach) = (Some(mode), None);
        (config.search, config.output) = (Default::default(), OutputOptions::default());
        config.question.exclude.clear();
    });
    let report = check(document, &config, budget);
    // To name `main` would check it as any other function, with its globals as inputs.
    if let Some(name) = report.function.as_ref().filter(|name| *name != "main") {
        config.question.function = Some(name.clone());
    }
    Ok((report, config))
}
