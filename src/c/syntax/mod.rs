//! From text to a parse tree: lexer, preprocessor and parser. Nothing here knows the width of a type.

mod acsl;
mod attributes;
mod builder;
mod classify;
mod computed_goto;
mod environment;
mod extensions;
mod lexer;
pub mod literal;
mod mistake;
mod old_style;
mod operator;
mod pack;
mod parser;
mod preprocess;
mod reader;
mod remark;
mod terminal;
mod token;
mod tree;

pub use mistake::{USE_EQUALITY, is_in_capitals, mistaken_arrow, mistaken_assignment, wrong_count};
pub use operator::{BinaryOp, CompareOp, LogicalOp};
pub use token::{Attribute, Symbol, is_among};
pub use tree::{Keyword, Kind, Node, NodeId, Prefix, RecordKind, Tree};

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind, Source, Span};
pub use environment::{Dialect, Environment, Unit};
use preprocess::{Preprocessed, constants};
pub use remark::{Pragma, Remark};
use token::Class;

/// The pragmas that are in force, up to the first error. That one is left to [`parse`].
pub fn pragmas(source: &Source, environment: &dyn Environment, budget: &Budget) -> Vec<Pragma> {
    let (mut symbols, mut remarks, mut pragmas) = (token::Symbols::default(), Vec::new(), Vec::new());
    let (unit, found) = (Unit::whole(source), (&mut remarks, &mut pragmas));
    preprocess::preprocess(source, unit, Dialect::C, &mut symbols, found, environment, budget).ok();
    pragmas
}

/// The tokens of each line as they are written, up to a comment that never ends.
pub fn written_lines(text: &str, budget: &Budget) -> Result<Vec<Vec<Span>>, Error> {
    let read = |end: usize| {
        let (mut symbols, mut remarks) = (token::Symbols::default(), Vec::new());
        lexer::tokens(text, Span::new(0, end), (Dialect::C, false), &mut symbols, &mut remarks, budget)
    };
    let tokens = read(text.len()).or_else(|error| match (error.kind, error.span) {
        (ErrorKind::Input, Some(comment)) => read(comment.start as usize),
        _ => Err(error),
    })?;
    Ok(lexer::lines(&tokens).map(|line| line.iter().map(|token| token.span).collect()).collect())
}

pub fn parse(
    source: &Source,
    unit: Unit,
    dialect: Dialect,
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<Tree, Error> {
    let mut symbols = token::Symbols::default();
    let mut remarks = Vec::new();
    let found = (&mut remarks, &mut Vec::new());
    let Preprocessed { mut tokens, range, directives, mut constants } =
        preprocess::preprocess(source, unit, dialect, &mut symbols, found, environment, budget)?;
    let (mut attributes, mut old_style, mut annotations) = (Vec::new(), Vec::new(), Vec::new());
    if Feature::Induction.is_built() && symbols.find(lexer::ANNOTATION_START).is_some() {
        (tokens, annotations) = acsl::translate(&tokens, &mut symbols, &mut remarks)?;
    }
    if dialect == Dialect::StrictC32sat {
        tokens
            .iter_mut()
            .filter(|token| token.class == Class::Word)
            .for_each(|token| token.class = Class::Name);
    } else {
        attributes::Sifted { tokens, refused: attributes } = attributes::sift(&tokens, &mut symbols)?;
        tokens = extensions::tidy(&tokens, &mut symbols)?;
        if symbols.find("{").is_some() {
            (tokens, old_style) = old_style::modernise(&tokens, &mut symbols, environment, &mut remarks);
            if symbols.find("goto").is_some() && symbols.find("&&").is_some() {
                Feature::Memory.require()?;
                tokens = computed_goto::expand(tokens, &mut symbols);
            }
        }
    }
    let parse = |tokens| {
        parser::parse(tokens, range, &symbols, environment, budget)
            .map_err(|error| directives.blame_headers(error))
    };
    let is_kept = Feature::LibraryConstants.is_built() && !constants.is_empty();
    let kept = if is_kept { tokens.clone() } else { Vec::new() };
    let (mut nodes, mut unparsed) = parse(tokens)?;
    constants::keep_used(&mut constants, &nodes);
    if !constants.is_empty() {
        Feature::LibraryConstants.require()?;
        (nodes, unparsed) = parse(constants::replace(&kept, &constants))?;
    }
    Ok(Tree { nodes, symbols, attributes, annotations, old_style, unparsed, remarks, directives })
}
