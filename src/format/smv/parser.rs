//! Runs the generated parser, and words its errors.

use super::lexer::{Placed, SECTIONS, Token, lex};
use super::syntax::{Module, Tree};
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(
    #[allow(clippy::all, unused_parens)]
    grammar,
    "/smv.rs"
);

pub fn parse(text: &str, budget: &Budget) -> Result<(Tree, Vec<Module>), Error> {
    let (tokens, mut tree) = (lex(text, budget)?, Tree::default());
    let (stop, expected) =
        match grammar::ProgramParser::new().parse(&mut tree, tokens.iter().copied().map(Ok)) {
            Ok(modules) => return Ok((tree, modules)),
            Err(ParseError::UnrecognizedToken { token, expected }) => (token.0, expected),
            Err(ParseError::UnrecognizedEof { expected, .. }) => (text.len(), expected),
            Err(_) => (text.len(), Vec::new()),
        };
    let (before, after) = tokens.split_at(tokens.partition_point(|token| token.0 < stop));
    let expected: Vec<&str> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    Err(mistake(text, before, after, &expected))
}

/// Why the tokens `after` cannot follow those `before`.
fn mistake(text: &str, before: &[Placed], after: &[Placed], expected: &[&str]) -> Error {
    let at = |(start, _, end): Placed, message: &str| {
        Error::at(Span::new(start, end), message.replace("{}", &quoted(&text[start..end])))
    };
    let Some(&last) = before.last() else {
        let start = after.first().map_or(Span::default(), |token| Span::new(token.0, token.2));
        return Error::at(start, "expected `MODULE main`");
    };
    let found = after.first().copied();
    let spelling = |token: Option<Placed>| token.map_or("", |token| token.1.spelling());
    let is_keyword = |token: Placed| token.1.spelling().starts_with(char::is_alphabetic);
    let starts_section = found.is_none() || SECTIONS.contains(&spelling(found));
    let (expects, open) = (|terminal| expected.contains(&terminal), unclosed(before));
    let place = found.unwrap_or(last);
    let reserved = |token| at(token, "{} is a keyword, so it cannot be a name");
    match (last.1.spelling(), spelling(found)) {
        ("&", "&") | ("|", "|") | ("=", "=") if last.2 == place.0 => {
            at((last.0, last.1, place.2), "{} is not SMV").with_help(format!("write `{}`", spelling(found)))
        }
        (_, "=") if expects(":=") => at(place, "expected `:=` here"),
        (_, ":=") if expects(":") && !expects("&") => {
            at(place, "a variable is declared with `:` and its type")
        }
        (_, ":=") if expects("=") => {
            at(place, "`:=` belongs in `ASSIGN` and `DEFINE`").with_help("compare with `=`")
        }
        (_, "U") if !expects("U") => at(place, "in CTL, `U` stands once in `A [ p U q ]` or `E [ p U q ]`"),
        ("A" | "E", _) => at(last, "expected `[ p U q ]` after {}")
            .with_help("the other operators are single words, as in `AG`"),
        _ if expects("name")
            && is_keyword(place)
            && !starts_section
            && (!expects("number") || spelling(after.get(1).copied()) != "(") =>
        {
            reserved(place)
        }
        _ if last.1.spelling().len() == 1 && is_keyword(last) => reserved(last),
        _ if expects(";") && !expects("MODULE") && !matches!(spelling(found), ")" | "]" | "}") => {
            at(last, "expected `;` after {}")
        }
        _ if starts_section && !expects("number") && open.is_some() => {
            at(open.unwrap_or(last), "this {} is never closed")
        }
        _ if starts_section && expects("esac") => at(open.unwrap_or(last), "this {} has no `esac`"),
        _ if expects("boolean") => {
            at(last, "expected a type after {}").with_help("such as `boolean`, `0..7` or `{idle, busy}`")
        }
        _ if expects("number") => at(last, "expected an expression after {}"),
        (_, ")" | "]" | "}" | "esac") if open.is_none() => at(place, "this {} closes nothing"),
        _ if expects("MODULE") => at(place, "expected an operator or a section before {}").with_help(
            "the sections are `VAR`, `ASSIGN`, `DEFINE`, `INIT`, `TRANS`, `SPEC` and so on, in capitals",
        ),
        _ => {
            let wanted =
                [")", "]", "}", ":=", ":", "of", "U", "name"].into_iter().find(|&terminal| expects(terminal));
            let wanted = wanted.or(expected.first().copied()).unwrap_or("the end");
            at(
                last,
                &format!(
                    "expected {} after {{}}",
                    if wanted == "name" { "a name".into() } else { quoted(wanted) }
                ),
            )
        }
    }
}

/// The last bracket or `case` that is still open.
fn unclosed(tokens: &[Placed]) -> Option<Placed> {
    let mut open = Vec::new();
    for &token in tokens {
        match token.1 {
            Token::Fixed("(" | "[" | "{" | "case") => open.push(token),
            Token::Fixed(")" | "]" | "}" | "esac") => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}
