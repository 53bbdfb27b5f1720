//! Cuts a claim into its tasks. What comes before the first belongs to all of them.

use super::blank::{Layout, contains};
use super::logic::text as logic;
use super::points::Points;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Source, Span};
use crate::c;
use crate::c::syntax::Pragma;

const MAX_TASKS: usize = 200;

/// What `#pragma bitproof task` says.
#[derive(Clone)]
pub struct Heading {
    pub name: String,
    pub points: Points,
    pub pragma: Span,
    /// From the pragma to the next task.
    pub extent: Span,
    /// The exercise has no other task.
    pub is_alone: bool,
}

impl Heading {
    /// Says which task an error of the claim is in.
    pub fn blame(&self, error: Error) -> Error {
        let message = format!("in the task `{}`, {}", self.name, error.message);
        let span =
            error.span.filter(|&span| span.end > 0 && !contains(span, self.pragma)).unwrap_or(self.pragma);
        Error { message, ..error }.with_span(span)
    }
}

pub struct Section {
    /// The claim without the other tasks.
    pub text: String,
    /// None for an exercise that is not divided into tasks.
    pub heading: Option<Heading>,
    pub is_logic: bool,
}

pub fn split(claim: &str, config: &Config) -> Result<Vec<Section>, Error> {
    let (source, budget) = (Source::in_project(claim, &config.project), Budget::new(None));
    let is_logic = logic::is_chosen(claim, config);
    let mut pragmas =
        if is_logic { logic::pragmas(claim) } else { c::pragmas(&source, &config.target, &budget)? };
    pragmas.retain(|pragma| pragma.text.split_whitespace().take(2).eq(["bitproof", "task"]));
    if pragmas.is_empty() {
        return Ok(vec![Section { text: claim.into(), heading: None, is_logic }]);
    } else if pragmas.len() > MAX_TASKS {
        return Err(Error::limit(MAX_TASKS, "tasks"));
    }
    let layout = if is_logic { Layout::plain(claim) } else { Layout::new(claim, &budget)? };
    let mut headings: Vec<Heading> = Vec::new();
    for pragma in &pragmas {
        let span = source.in_main(pragma.span);
        let (name, points) = name_and_points(pragma, &headings).map_err(|error| error.with_span(span))?;
        let line = layout.directives.iter().find(|&&(line, name)| name == "pragma" && contains(line, span));
        let pragma = line.map(|&(line, _)| line).or(is_logic.then_some(span));
        let pragma = pragma.ok_or_else(|| Error::at(span, "a task may not begin in a header"))?;
        if let Some(last) = headings.last_mut() {
            last.extent.end = pragma.start;
        }
        let extent = Span { start: pragma.start, end: claim.len() as u32 };
        headings.push(Heading { name, points, pragma, extent, is_alone: pragmas.len() == 1 });
    }
    // An `#if` may stand around a task, and so begin in the one before.
    let is_conditional = |name: &str| ["if", "el", "endif"].iter().any(|start| name.starts_with(start));
    let section = |own: &Heading| {
        let others = Vec::from_iter(headings.iter().map(|other| other.extent).filter(|&it| it != own.extent));
        Section { text: layout.blanked(&others, is_conditional), heading: Some(own.clone()), is_logic }
    };
    Ok(headings.iter().map(section).collect())
}

fn name_and_points(pragma: &Pragma, earlier: &[Heading]) -> Result<(String, Points), Error> {
    let [_, _, name, points] = Vec::from_iter(pragma.text.split_whitespace())[..] else {
        return Err(Error::new("a task needs a name of one word, then its points")
            .with_help("write it as in `#pragma bitproof task negate 2`"));
    };
    if earlier.iter().any(|heading| heading.name == name) {
        return Err(Error::new(format!("there is already a task `{name}`")));
    }
    Ok((name.into(), Points::read(points)?))
}
