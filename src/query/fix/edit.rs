//! One proposal, and the text around the expressions that it changes.

use crate::base::source::{Source, Span};
use crate::c::{ExprId, ExprKind, ObjectId, Place, Program};
use crate::query::editing::{Replacement, bytes_in_main};
use std::ops::Range;

pub struct Edit {
    /// An imperative, in lower case.
    pub title: String,
    pub replacements: Vec<Replacement>,
    /// It only puts one whole expression in the place of another, and neither has effects.
    pub is_local: bool,
}

impl Edit {
    pub fn new(title: impl Into<String>, replacements: impl IntoIterator<Item = Replacement>) -> Edit {
        Edit { title: title.into(), replacements: replacements.into_iter().collect(), is_local: false }
    }
}

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub program: &'a Program,
    pub source: &'a Source<'a>,
}

impl<'a> Site<'a> {
    pub fn bytes(self, span: Span) -> Option<Range<usize>> {
        bytes_in_main(self.source, span)
    }

    pub fn text(self, expr: ExprId) -> &'a str {
        self.source.slice(self.program[expr].span)
    }

    /// In parentheses, unless it is a name or a number.
    pub fn operand(self, expr: ExprId) -> String {
        let text = self.text(expr);
        let is_primary =
            text.replace("->", ".").chars().all(|own| own.is_alphanumeric() || "_.[]".contains(own));
        if is_primary { text.into() } else { format!("({text})") }
    }

    pub fn unconverted(self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Convert(_, inner) = self.program[expr].kind
            && self.program[inner].span == self.program[expr].span
        {
            expr = inner;
        }
        expr
    }

    pub fn exprs(self) -> impl Iterator<Item = ExprId> {
        (0..self.program.exprs.len() as u32).map(ExprId)
    }

    /// The nearest that is written around it.
    pub fn parent(self, expr: ExprId) -> Option<ExprId> {
        let has =
            |&outer: &ExprId| self.program[outer].kind.operands().any(|own| self.unconverted(own) == expr);
        self.exprs().skip(expr.index() + 1).filter(|&outer| self.unconverted(outer) == outer).find(has)
    }

    /// The variable that it reads, also as the left side of `+=`.
    pub fn variable(self, expr: ExprId) -> Option<ObjectId> {
        let expr = self.unconverted(expr);
        let assignment = || std::iter::successors(Some(expr), |&inner| self.parent(inner)).nth(2);
        match (&self.program[expr].kind, assignment) {
            (&ExprKind::Read(Place::Object(object)), _) => Some(object),
            (ExprKind::Old, assignment) => match self.program[assignment()?].kind {
                ExprKind::Assign { place: Place::Object(object), .. } => Some(object),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether no operator around these bytes could bind a part of them.
    fn stands_alone(self, bytes: &Range<usize>) -> bool {
        let (before, after) =
            (self.source.text()[..bytes.start].trim_end(), self.source.text()[bytes.end..].trim_start());
        let is_assigned =
            before.ends_with('=') && !["==", "!=", "<=", ">="].iter().any(|test| before.ends_with(test));
        (before.is_empty()
            || is_assigned
            || before.ends_with(['(', '[', '{', ',', ';'])
            || before.ends_with("return"))
            && (after.is_empty() || after.starts_with([')', ']', '}', ',', ';']))
    }

    /// Puts a text in the place of an expression, in parentheses if it may need them.
    pub fn replace(self, title: impl Into<String>, expr: ExprId, text: String) -> Option<Edit> {
        let bytes = self.bytes(self.program[expr].span)?;
        let stands_alone = self.stands_alone(&bytes);
        let is_local = stands_alone && !self.program[expr].effects && self.program[expr].ty.int().is_some();
        Some(Edit {
            is_local,
            ..Edit::new(title, [(bytes, if stands_alone { text } else { format!("({text})") })])
        })
    }

    pub fn before(self, expr: ExprId, text: impl Into<String>) -> Option<Replacement> {
        let start = self.bytes(self.program[expr].span)?.start;
        Some((start..start, text.into()))
    }

    /// Gives another integer type to the declaration whose first or later name is this one.
    pub fn retype(self, name: Span, ty: &str) -> Option<Replacement> {
        let before = &self.source.text()[..self.bytes(name)?.start];
        let mut end = before.trim_end().len();
        while before[..end].ends_with(',') {
            let start = before[..end].rfind([';', '{', '(']).map_or(0, |at| at + 1);
            end = start + before[start..].find([',', '='])?;
            end = before[..end].trim_end().trim_end_matches(is_in_word).trim_end().len();
        }
        let mut start = end;
        loop {
            let rest = before[..start].trim_end();
            let word = &rest[rest.trim_end_matches(is_in_word).len()..];
            if !(["int", "long", "short", "signed", "char"].contains(&word)
                || word.starts_with("int") && word.ends_with("_t"))
            {
                return (start < end && word != "unsigned").then(|| (start..end, ty.into()));
            }
            start = rest.len() - word.len();
        }
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
