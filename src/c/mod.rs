//! From text to the typed tree: preprocessing, parsing, then C's types, names, conversions and constant expressions.

pub mod arithmetic;
mod bare;
mod builtin;
mod constants;
mod fold;
pub mod format;
mod goal_line;
mod library;
mod lint;
mod operands;
mod predefined;
mod program;
mod reach;
pub mod syntax;
mod target;
mod types;
mod typing;
mod usage;
mod volatile;

pub use builtin::{Builtin, Clause, Exact, Guessed, Instantiation, Sink};
pub use program::*;
pub use types::{
    BitField, Float, Int, IntKind, Number, Part, Qualified, Qualifiers, SignatureId, Type, Types,
};
pub use typing::Wanted;

use crate::base::features::Feature;
use crate::base::limits::{Budget, MAX_SOURCE_BYTES};
use crate::base::options::{Rules, TargetOptions};
use crate::base::source::{Error, Source, Span};
use syntax::{Dialect, Pragma, Tree, Unit};
use target::Target;
use typing::{Linkage, Output, Role};

/// With no final expression, `function` names the one function to check.
pub fn compile(
    source: &Source,
    options: &TargetOptions,
    function: Option<&str>,
    budget: &Budget,
) -> Result<Program, Error> {
    link_units(&parse_units(source, options, budget)?, source, options, function, budget)
}

/// The main text and each file that is to be linked with it, preprocessed and parsed apart.
pub fn parse_units(source: &Source, options: &TargetOptions, budget: &Budget) -> Result<Vec<Tree>, Error> {
    let mut trees = vec![parse(source, options, budget)?];
    if Feature::Projects.is_built() {
        for name in &source.files.project.with {
            let missing = || Error::new(format!("there is no file `{name}` to link with"));
            let file = source.files.open(name)?.ok_or_else(missing)?;
            trees.push(parse_unit(source, Unit::File(file), options, budget)?);
        }
    }
    Ok(trees)
}

/// Makes one program of translation units. The first is the main text.
fn link_units(
    trees: &[Tree],
    source: &Source,
    options: &TargetOptions,
    function: Option<&str>,
    budget: &Budget,
) -> Result<Program, Error> {
    let (mut output, (tree, others)) =
        (Output::default(), trees.split_first().expect("there is the main text"));
    if Feature::Projects.is_built() && !others.is_empty() {
        output.linkage = Linkage::of(trees);
        for other in others {
            typing::check(other, source, Role::Linked, &mut output, options, None, budget)?;
        }
    }
    typing::check(tree, source, Role::Alone, &mut output, options, function, budget)?;
    Ok(output.into_program(source, options))
}

/// Compiles two parts of one source apart, as a compiler does two files. All that links them is that a
/// function which `claim` declares with no body is the one that `answer` defines. The claim says what to
/// check.
pub fn compile_linked(
    source: &Source,
    answer: Span,
    claim: Span,
    options: &TargetOptions,
    budget: &Budget,
) -> Result<Program, Error> {
    let mut output = Output::default();
    for (range, role) in [(answer, Role::Answer), (claim, Role::Claim)] {
        let tree = parse_unit(source, Unit::Main(range), options, budget)?;
        typing::check(&tree, source, role, &mut output, options, None, budget)?;
    }
    Ok(output.into_program(source, options))
}

/// Compiles a claim with no answer. Each function that it declares with no body gets a stand-in.
pub fn compile_claim(
    source: &Source,
    options: &TargetOptions,
    budget: &Budget,
) -> Result<(Program, Vec<Wanted>), Error> {
    let mut output = Output::default();
    typing::check(&parse(source, options, budget)?, source, Role::Claim, &mut output, options, None, budget)?;
    let wanted = std::mem::take(&mut output.wanted);
    Ok((output.into_program(source, options), wanted))
}

pub fn pragmas(source: &Source, options: &TargetOptions, budget: &Budget) -> Result<Vec<Pragma>, Error> {
    Ok(syntax::pragmas(source, &Target::new(options)?, budget))
}

pub fn parse(source: &Source, options: &TargetOptions, budget: &Budget) -> Result<Tree, Error> {
    parse_unit(source, Unit::whole(source), options, budget)
}

fn parse_unit(source: &Source, unit: Unit, options: &TargetOptions, budget: &Budget) -> Result<Tree, Error> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return Err(Error::limit(MAX_SOURCE_BYTES, "bytes of source"));
    }
    let dialect = match options.rules {
        _ if options.strict_c32sat => Dialect::StrictC32sat,
        Rules::C => Dialect::C,
        _ => Dialect::C32sat,
    };
    syntax::parse(source, unit, dialect, &Target::new(options)?, budget)
}
