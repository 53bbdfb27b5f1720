//! Takes an annotation apart into the clauses that are checked, and warns of the others.

use super::writer::{Writer, span_of};
use crate::base::source::{Error, Span};
use crate::c::syntax::Remark;
use crate::c::syntax::token::{Class, Symbol, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Assert,
    Invariant,
    Variant,
    Requires,
    Ensures,
}

#[derive(Clone)]
pub struct Clause {
    pub kind: Kind,
    /// From its keyword to the end of its formula.
    pub span: Span,
    pub formula: Vec<Token>,
}

const BINDERS: [&str; 5] = ["\\forall", "\\exists", "\\let", "forall", "exists"];

pub fn ignored(span: Span, why: &str) -> Remark {
    Remark::warning(span, format!("this annotation is neither checked nor used: {why}"))
}

/// Where the first clause ends: at a `;` that is no binder's, or after braces.
fn end_of_clause(writer: &Writer, tokens: &[Token]) -> Option<usize> {
    let mut open_binders = 0;
    writer.outermost(tokens).find_map(|at| match writer.word(tokens, at) {
        ";" if open_binders == 0 => Some(at),
        "{" if matches!(writer.word(tokens, 0), "axiomatic" | "inductive") => {
            Some(writer.closing(tokens, at)? - 1)
        }
        word => {
            open_binders += i32::from(BINDERS.contains(&word)) - i32::from(word == ";");
            None
        }
    })
}

/// `logic` has the names that annotations have declared, which are no functions of the program.
pub fn clauses(
    writer: &Writer,
    mut tokens: &[Token],
    logic: &mut Vec<Symbol>,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Clause>, Error> {
    let (mut clauses, mut in_behaviour) = (Vec::new(), false);
    while !tokens.is_empty() {
        let end = end_of_clause(writer, tokens);
        let (own, span) =
            (&tokens[..end.unwrap_or(tokens.len())], span_of(&tokens[..end.unwrap_or(tokens.len()).max(1)]));
        tokens = end.map_or(&[], |end| &tokens[end + 1..]);
        let (kind, mut formula) = match [0, 1].map(|at| writer.word(own, at)) {
            ["", _] => continue,
            _ if in_behaviour => {
                remarks.push(ignored(span, "it belongs to a `behavior`"));
                continue;
            }
            ["assert", _] => (Kind::Assert, &own[1..]),
            ["requires", _] => (Kind::Requires, &own[1..]),
            ["ensures", _] => (Kind::Ensures, &own[1..]),
            ["loop", "invariant"] => (Kind::Invariant, &own[2..]),
            ["loop", "variant"] => (Kind::Variant, &own[2..]),
            [first, _] => {
                in_behaviour = matches!(first, "behavior" | "for");
                if matches!(first, "predicate" | "logic" | "axiomatic" | "inductive") {
                    let is_declared = |&at: &usize| {
                        matches!(writer.word(own, at + 1), "(" | "{") && own[at].class == Class::Word
                    };
                    logic.extend((1..own.len()).filter(is_declared).map(|at| own[at].text));
                }
                let known = "only `assert`, `loop invariant`, `loop variant`, `requires` and `ensures` are";
                remarks.push(ignored(span, known));
                continue;
            }
        };
        while writer.word(formula, 1) == ":" {
            formula = &formula[2..];
        }
        if end.is_none() {
            return Err(Error::at(span, "this annotation needs a `;` at its end"));
        } else if formula.is_empty() {
            return Err(Error::at(span, "this annotation needs a condition"));
        }
        match formula.iter().find(|token| logic.contains(&token.text)) {
            Some(name) => remarks
                .push(ignored(span, &format!("`{}` is defined in the logic", &writer.symbols[name.text]))),
            None => clauses.push(Clause { kind, span, formula: formula.to_vec() }),
        }
    }
    Ok(clauses)
}
