//! The standard headers' constants that are text, such as `M_PI` and `EINVAL`.
//!
//! They give way to the source's own declarations, which only a parse tree shows. So they are put in after a
//! first parse, and are no macros.

use super::state::Preprocessor;
use crate::base::features::Feature;
use crate::base::source::Error;
use crate::c::syntax::token::{Class, Symbol, Token};
use crate::c::syntax::{Kind, Node};

/// Names that begin so may well be a formula's inputs.
const LIKE_INPUTS: [&str; 5] = ["E", "M_", "FP_", "NAN", "INFINITY"];

pub struct Constant {
    name: Symbol,
    tokens: Vec<Token>,
    /// Its header is not included, and a formula could mean an input by it.
    may_be_input: bool,
}

impl Preprocessor<'_> {
    fn constant(&mut self, name: Symbol) -> Result<Option<Constant>, Error> {
        let spelling = &self.symbols[name];
        let Some(text) = self.environment.constant_text(spelling) else { return Ok(None) };
        let may_be_input =
            LIKE_INPUTS.iter().any(|start| spelling.starts_with(start)) && self.header_of(name).is_none();
        let tokens = if Feature::LibraryConstants.is_built() { self.lex(&text)? } else { Vec::new() };
        Ok(Some(Constant { name, tokens, may_be_input }))
    }

    /// Those whose names have turned up.
    pub(super) fn constants(&mut self) -> Result<Vec<Constant>, Error> {
        let mut constants = Vec::new();
        for name in self.symbols.all() {
            constants.extend(self.constant(name)?);
        }
        Ok(constants)
    }

    /// Asks for the checker that has the constants, if a condition may need one.
    pub(super) fn require_constants(&self, line: &[Token]) -> Result<(), Error> {
        let needs_one = |token: &Token| {
            let name = &self.symbols[token.text];
            self.environment.constant_text(name).is_some()
                && (name.starts_with("__") || self.header_of(token.text).is_some())
        };
        if !Feature::LibraryConstants.is_built() && line.iter().any(needs_one) {
            return Err(Error::needs_extended());
        }
        Ok(())
    }

    /// As for a compiler, a condition knows only those of the headers before it.
    pub(super) fn with_constants(&mut self, line: Vec<Token>) -> Result<Vec<Token>, Error> {
        if !Feature::LibraryConstants.is_built() {
            return self.require_constants(&line).map(|()| line);
        }
        let mut replaced = Vec::new();
        for token in line {
            let constant = self.constant(token.text)?.filter(|_| self.header_of(token.text).is_some());
            replaced.extend(replace(&[token], constant.as_slice()));
        }
        Ok(replaced)
    }
}

/// Keeps the constants that a tree uses and does not declare.
pub fn keep_used(constants: &mut Vec<Constant>, nodes: &[Node]) {
    constants.retain(|&Constant { name, may_be_input, .. }| {
        // A function's nodes come just before it. No undeclared name in it is an input.
        let (mut is_used, mut function_start) = (false, usize::MAX);
        for (at, node) in nodes.iter().enumerate().rev() {
            match node.kind {
                Kind::Function => function_start = at + 1 - node.size as usize,
                Kind::DeclaredName(declared) | Kind::Enumerator(declared) if declared == name => {
                    return false;
                }
                Kind::Name(used) if used == name => is_used |= !may_be_input || at >= function_start,
                _ => {}
            }
        }
        is_used
    });
}

pub fn replace(tokens: &[Token], constants: &[Constant]) -> Vec<Token> {
    let mut replaced = Vec::with_capacity(tokens.len());
    for &token in tokens {
        match constants.iter().find(|constant| constant.name == token.text && token.class == Class::Word) {
            Some(constant) => {
                replaced.extend(constant.tokens.iter().map(|&part| Token { span: token.span, ..part }));
            }
            None => replaced.push(token),
        }
    }
    replaced
}
