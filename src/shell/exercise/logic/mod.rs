//! A task in the format `logic`. Its claim is a formula, and the answer must be an equivalent one.

pub mod text;

use super::blank::Layout;
use super::feedback::{CORRECT, WRONG};
use super::form::{self, Role};
use super::sections::Heading;
use super::settings::Settings;
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode};
use crate::base::source::{Error, Span};
use crate::format::logic::{self, Connective, Formula, Node};
use crate::query::problem::Document;
use crate::query::wording::listed_names;
use crate::query::{self, Request};
use crate::report::{Answer, Report};
use text::{lines, name};

pub struct Claim {
    text: String,
    pub atoms: Vec<String>,
}

impl Claim {
    pub fn read(text: &str, budget: &Budget) -> Result<Claim, Error> {
        Ok(Claim { text: text.into(), atoms: logic::read(text, budget)?.atoms })
    }

    /// An error is the answer's.
    pub fn check(
        &self,
        answer: &str,
        (heading, settings): (Option<&Heading>, &Settings),
        count: &mut Option<usize>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let (text, label) = heading.map_or(Ok((answer.into(), None)), |heading| excerpt(answer, heading))?;
        let formula = logic::read(&text, budget).map_err(|error| match error.span {
            Some(Span { end: 0, .. }) => Error { span: label, ..error },
            _ => error,
        })?;
        self.enforce(&formula, settings, count)?;

        let mut config = settings.config.clone();
        config.question.mode = Some(Mode::Taut);
        let both = format!("({}\n) <-> ({text}\n)", self.text);
        let full =
            query::answer(&Request::Check, &[Document::in_format(&both, Format::Logic)], &config, budget);
        if let Some(refusal) = full.error {
            return Err(Error::new(refusal.message));
        }
        let explanation = full.model.as_ref().map(|model| {
            let is_true = |atom: usize| model.get(&formula.atoms[atom]).is_some_and(|value| value == "1");
            let value = formula.values(is_true)[formula.root];
            format!("The formula is {value}, but should be {}.", !value)
        });
        let verdict = Some(if full.answer == Some(Answer::Yes) { CORRECT } else { WRONG }.into());
        let Report { answer, reason, model, inputs, format, stats, .. } = full;
        Ok(Report { answer, reason, verdict, explanation, model, inputs, format, stats, ..Report::default() })
    }

    fn enforce(
        &self,
        formula: &Formula,
        settings: &Settings,
        count: &mut Option<usize>,
    ) -> Result<(), Error> {
        let nodes =
            || formula.nodes.iter().zip(&formula.spans).map(|(&node, span)| (node, span.unwrap_or_default()));
        let used = Vec::from_iter(nodes().filter_map(|(node, span)| Some((name(node)?, span))));
        *count = Some(used.len());
        settings.limits.enforce(&used)?;
        let known = rustc_hash::FxHashSet::from_iter(&self.atoms);
        for (node, span) in nodes() {
            let operands = match node {
                Node::Atom(atom) if !known.contains(&formula.atoms[atom]) => {
                    let names = listed_names(self.atoms.iter().map(String::as_str));
                    return Err(Error::at(
                        span,
                        format!("this exercise has no name `{}`", formula.atoms[atom]),
                    )
                    .with_help(format!("use {names}")));
                }
                Node::Atom(_) | Node::Constant(_) => continue,
                Node::Not(operand) => vec![operand],
                Node::Binary(_, left, right) => vec![left, right],
            };
            let operands = Vec::from_iter(operands.into_iter().map(|operand| role(formula.nodes[operand])));
            settings.form.map_or(Ok(()), |wanted| form::enforce(wanted, role(node), span, &operands))?;
        }
        Ok(())
    }
}

fn role(node: Node) -> Role {
    match node {
        Node::Constant(_) | Node::Atom(_) => Role::Atom,
        Node::Not(_) => Role::Not,
        Node::Binary(Connective::And, ..) => Role::And,
        Node::Binary(Connective::Or, ..) => Role::Or,
        Node::Binary(..) => Role::Other,
    }
}

/// What follows the line's start `NAME:` up to the next such label, and the label's place.
fn excerpt(answer: &str, Heading { name, is_alone, .. }: &Heading) -> Result<(String, Option<Span>), Error> {
    let label = |(span, line): (Span, &'_ str)| {
        let length = line.rfind(':')?;
        Some((Span { end: span.start + length as u32 + 1, ..span }, line[..length].trim_end() == name))
    };
    let labels = Vec::from_iter(lines(answer).into_iter().filter_map(label));
    let mut own = labels.iter().enumerate().filter(|(_, (_, is_own))| *is_own);
    let (at, span) = match (own.next(), own.next()) {
        (None, _) if *is_alone && labels.is_empty() => return Ok((answer.into(), None)),
        (None, _) => return Err(Error::new(format!("begin a line with `{name}:`, then write its formula"))),
        (_, Some((_, &(again, _)))) => return Err(Error::at(again, format!("`{name}` is answered twice"))),
        (Some((at, &(span, _))), None) => (at, span),
    };
    let end = answer.len() as u32;
    let after = Span { start: labels.get(at + 1).map_or(end, |(next, _)| next.start), end };
    Ok((Layout::plain(answer).without(&[Span { start: 0, end: span.end }, after]), Some(span)))
}
