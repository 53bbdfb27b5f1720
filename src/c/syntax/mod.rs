//! From text to a parse tree: lexer, preprocessor and parser. Nothing here knows the width of a type.

mod builder;
mod classify;
mod extensions;
mod lexer;
pub mod literal;
mod mistake;
mod operator;
mod parser;
mod preprocess;
mod terminal;
mod token;
mod tree;

pub use extensions::is_among;
pub use mistake::{USE_EQUALITY, is_in_capitals, mistaken_arrow, mistaken_assignment, wrong_count};
pub use operator::{BinaryOp, CompareOp, LogicalOp};
pub use preprocess::Directives;
pub use token::Symbol;
pub use tree::{Keyword, Kind, Node, NodeId, Prefix, Tree};

use crate::base::limits::Budget;
use crate::base::source::{Error, Source, Span};
use token::Class;

/// Tokens in the text, before macros are expanded.
const MAX_TOKENS: usize = 4_000_000;

fn too_many_tokens(span: Span) -> Error {
    Error::limit(MAX_TOKENS, "tokens").with_span(span)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    C,
    /// `--` is two minus signs.
    C32sat,
    /// And every word is a name, with no keywords.
    StrictC32sat,
}

/// The names that are known with no declaration.
pub trait Environment {
    fn is_type(&self, name: &str) -> bool;

    /// The value of a standard header's constant, and whether `#if` takes it as unsigned.
    fn constant(&self, name: &str) -> Option<(i128, bool)>;

    /// For a macro such as `UINT64_C`, whether it makes its literal unsigned.
    fn literal_macro(&self, name: &str) -> Option<bool>;

    /// The replacement of a macro that the compiler defines.
    fn predefined(&self, name: &str) -> Option<String>;

    fn has_builtin(&self, name: &str) -> bool;
}

/// A warning or a note about the source, found without running it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// A warning, rather than a note.
    pub warning: bool,
    pub message: String,
    pub span: Span,
}

impl Remark {
    pub fn warning(span: Span, message: impl Into<String>) -> Remark {
        Remark { warning: true, message: message.into(), span }
    }

    pub fn note(span: Span, message: impl Into<String>) -> Remark {
        Remark { warning: false, message: message.into(), span }
    }
}

/// What follows a `#pragma`, without its comments.
pub struct Pragma {
    pub text: String,
    pub span: Span,
}

/// The pragmas that are in force, up to the first error. That one is left to [`parse`].
pub fn pragmas(source: &Source, environment: &dyn Environment, budget: &Budget) -> Vec<Pragma> {
    let (mut symbols, mut remarks, mut pragmas) = (token::Symbols::default(), Vec::new(), Vec::new());
    let (text, dialect) = (source.text(), Dialect::C);
    if let Ok(tokens) =
        lexer::tokens(text, Span::new(0, text.len()), dialect, &mut symbols, &mut remarks, budget)
    {
        let found = (&mut remarks, &mut pragmas);
        preprocess::preprocess(source, &tokens, dialect, &mut symbols, found, environment, budget).ok();
    }
    pragmas
}

/// Parses the part of the source that `range` covers.
pub fn parse(
    source: &Source,
    range: Span,
    dialect: Dialect,
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<Tree, Error> {
    let mut symbols = token::Symbols::default();
    let mut remarks = Vec::new();
    let tokens = lexer::tokens(source.text(), range, dialect, &mut symbols, &mut remarks, budget)?;
    let found = (&mut remarks, &mut Vec::new());
    let (mut tokens, directives) =
        preprocess::preprocess(source, &tokens, dialect, &mut symbols, found, environment, budget)?;
    let mut attributes = Vec::new();
    if dialect == Dialect::StrictC32sat {
        tokens
            .iter_mut()
            .filter(|token| token.class == Class::Word)
            .for_each(|token| token.class = Class::Name);
    } else {
        extensions::Tidied { tokens, attributes } = extensions::tidy(&tokens, &mut symbols)?;
    }
    let nodes = parser::parse(&tokens, range, &symbols, environment, budget)
        .map_err(|error| directives.blame_headers(error))?;
    Ok(Tree { nodes, symbols, attributes, remarks, directives })
}
