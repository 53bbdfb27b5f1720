//! Runs the generated parser over tokens.

use super::builder::Builder;
use super::classify::Classifier;
use super::environment::Environment;
use super::mistake::Mistake;
use super::reader::Reader;
use super::terminal::Terminal;
use super::token::{Class, Symbols, Token};
use super::tree::Node;
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use lalrpop_util::{ParseError, lalrpop_mod};
use std::cell::RefCell;

lalrpop_mod!(
    #[allow(clippy::all, unused_parens)]
    grammar,
    "/c.rs"
);

/// Brackets inside brackets. It leaves room for a generated sum of 100,000 terms with every pair written out.
const MAX_NESTING: usize = 200_000;

/// Each takes another run of the parser.
const MAX_UNPARSED: usize = 200;

/// A syntax error, and the opening brace of the `struct` or `union` that it is in.
type Rejection = (Error, Option<usize>);

/// The nodes of the tree of `tokens`, which come from `range`, and the errors among members.
///
/// Members are often declared by the macros of a skipped header. Such an error matters only if the layout does.
pub fn parse(
    mut tokens: Vec<Token>,
    range: Span,
    symbols: &Symbols,
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<(Vec<Node>, Vec<Error>), Error> {
    let mut unparsed = Vec::new();
    loop {
        let (error, brace) = match attempt(&tokens, range, symbols, environment, budget) {
            Ok(nodes) => return Ok((nodes, unparsed)),
            Err((error, Some(brace))) if unparsed.len() < MAX_UNPARSED => (error, brace),
            Err((error, _)) => return Err(error),
        };
        let body = Reader { rest: &tokens[brace..], symbols }.brackets()?.len();
        if &symbols[tokens[brace + body - 1].text] != "}" {
            return Err(error);
        }
        let mark = Token { class: Class::Unparsed(unparsed.len() as u16), ..tokens[brace - 1] };
        tokens = [&tokens[..=brace], &[mark], &tokens[brace + body - 1..]].concat();
        unparsed.push(error);
    }
}

fn attempt(
    tokens: &[Token],
    range: Span,
    symbols: &Symbols,
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<Vec<Node>, Rejection> {
    let scopes = RefCell::default();
    let builder = Builder::new(tokens, &scopes);
    let mut classifier = Classifier::new(tokens, symbols, environment, &scopes);
    let mut refusal = None;
    let mut open_bracket = None;
    let mut terminals = (0..tokens.len()).filter_map(|index| {
        open_bracket = classifier.open_bracket();
        let terminal = classifier.terminal(index)?;
        refusal = budget.spend(10).map_err(Error::from).err();
        if classifier.depth() > MAX_NESTING {
            refusal = Some(Error::limit(MAX_NESTING, "nested brackets").with_span(tokens[index].span));
        }
        Some(if refusal.is_some() { Err(()) } else { Ok((index, terminal, index + 1)) })
    });
    let (at, expected) = match grammar::UnitParser::new().parse(&builder, &mut terminals as &mut Terminals) {
        Ok(()) => return Ok(builder.finish(range)),
        Err(ParseError::UnrecognizedToken { token: (at, ..), expected }) => (at, expected),
        Err(ParseError::UnrecognizedEof { expected, .. }) => (tokens.len(), expected),
        Err(ParseError::ExtraToken { token: (at, ..) }) => (at, Vec::new()),
        Err(_) => return Err((refusal.unwrap_or_else(|| Error::at(range, "this cannot be parsed")), None)),
    };
    let open_bracket = if at == tokens.len() { classifier.open_bracket() } else { open_bracket };
    let error = Mistake { tokens, symbols, at, expected: &expected, open_bracket }.error();
    Err((error, classifier.record_around(at)))
}

type Terminals<'a> = dyn Iterator<Item = Result<(usize, Terminal, usize), ()>> + 'a;
