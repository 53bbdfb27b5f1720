//! Runs the generated parser, and words its errors.

use super::formula::Formula;
use super::lexer::{Lexed, Token, lex};
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(
    #[allow(clippy::all, unused_parens)]
    grammar,
    "/logic.rs"
);

pub fn read(text: &str, budget: &Budget) -> Result<Formula, Error> {
    let Lexed { tokens, names } = lex(text, budget)?;
    let mut formula = Formula { atoms: names, ..Formula::default() };
    let stop = match grammar::WholeParser::new().parse(&mut formula, tokens.iter().copied().map(Ok)) {
        Ok(root) => return Ok(Formula { root, ..formula }),
        Err(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => token.0,
        Err(_) => text.len(),
    };
    let (before, after) = tokens.split_at(tokens.partition_point(|token| token.0 < stop));
    Err(mistake(text, before, after.first().copied()))
}

type Placed = (usize, Token, usize);

/// Why the token that was `found`, or the end, cannot follow those `before` it.
fn mistake(text: &str, before: &[Placed], found: Option<Placed>) -> Error {
    let at = |(start, _, end): Placed, message: &str| {
        Error::at(Span::new(start, end), message.replace("{}", &quoted(&text[start..end])))
    };
    let mut open = Vec::new();
    for &placed in before {
        match placed.1 {
            Token::Open(_) => open.push(placed),
            Token::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    let last = before.last().copied();
    match (found, last, open.pop()) {
        (None, None, _) => Error::at(Span::default(), "expected a formula, such as `p & q -> p`"),
        (None, Some(last), Some(bracket)) if last.1.ends_operand() => at(bracket, "this {} is never closed"),
        (None, Some(last), _) => at(last, "expected a formula after {}"),
        (Some(found), ..) if !last.is_some_and(|last| last.1.ends_operand()) => {
            at(found, "expected a formula before {}")
        }
        (Some(found @ (_, Token::Close(_), _)), ..) => at(found, "this {} has no bracket to match it"),
        (Some(found @ (_, Token::Binary(_) | Token::Equality(_), _)), ..) => {
            at(found, "it is not clear what `==` or `!=` compares here")
                .with_help("put it and both of its sides in parentheses, or write `<->` or `xor`")
        }
        (Some(found), ..) => at(found, "expected a connective before {}")
            .with_help("join two formulas with `&`, `|`, `xor`, `->` or `<->`"),
    }
}
