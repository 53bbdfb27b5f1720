//! From a parse tree to the typed tree: C's types, names, conversions and constant expressions.

mod bare;
mod fold;
pub mod format;
mod int;
mod lint;
mod operands;
mod predefined;
mod program;
mod reach;
mod target;
mod typing;
mod volatile;

pub use int::{Int, IntKind};
pub use program::*;

use crate::limits::{Budget, MAX_SOURCE_BYTES};
use crate::options::{Options, Rules};
use crate::source::{Error, Source, Span};
use crate::syntax::{self, Dialect, Kind, Tree};
use target::Target;
use typing::{Output, Role};

pub fn compile(source: &Source, options: &Options, budget: &Budget) -> Result<Program, Error> {
    let tree = parse(source, options, budget)?;
    let mut output = Output::default();
    typing::check(&tree, source, Role::Alone, &mut output, options, budget)?;
    Ok(output.into_program(source, options))
}

/// Compiles two parts of one source apart, as a compiler does two files. All that links them is that a
/// function which `claim` declares with no body is the one that `answer` defines. The claim says what to
/// check.
pub fn compile_linked(
    source: &Source,
    answer: Span,
    claim: Span,
    options: &Options,
    budget: &Budget,
) -> Result<Program, Error> {
    let mut output = Output::default();
    for (range, role) in [(answer, Role::Answer), (claim, Role::Claim)] {
        let tree = parse_part(source, range, options, budget)?;
        typing::check(&tree, source, role, &mut output, options, budget)?;
    }
    Ok(output.into_program(source, options))
}

/// The functions that a part of the source declares and does not define, each with its whole declaration.
pub fn prototypes(
    source: &Source,
    part: Span,
    options: &Options,
    budget: &Budget,
) -> Result<Vec<(String, Span)>, Error> {
    let tree = parse_part(source, part, options, budget)?;
    let defined = typing::definitions(&tree);
    let mut found = Vec::new();
    for item in tree.children(tree.root()).into_iter().filter(|&item| tree[item].kind == Kind::Declaration) {
        for declared in tree.children(item) {
            let is_function = tree.subtree(declared).any(|node| tree[node].kind == Kind::Parameters);
            let name =
                tree.declared_name(declared).filter(|(name, _)| is_function && !defined.contains_key(name));
            found.extend(name.map(|(name, _)| (tree.symbols[name].to_owned(), tree[item].span)));
        }
    }
    Ok(found)
}

pub fn parse(source: &Source, options: &Options, budget: &Budget) -> Result<Tree, Error> {
    parse_part(source, Span::new(0, source.text().len()), options, budget)
}

fn parse_part(source: &Source, part: Span, options: &Options, budget: &Budget) -> Result<Tree, Error> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return Err(Error::limit(MAX_SOURCE_BYTES, "bytes of source"));
    }
    let dialect = match options.rules {
        _ if options.strict_c32sat => Dialect::StrictC32sat,
        Rules::C => Dialect::C,
        _ => Dialect::C32sat,
    };
    syntax::parse(source, part, dialect, &Target::new(options)?, budget)
}
