//! The inputs that a condition can name, and the meaning of C text over them.

use super::phrase::Phrase;
use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::source::Source;
use crate::c::Number;
use crate::exec::symbolic::{Bounds, Input};
use crate::query::formula::{Formula, Widths};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;

const MAX_INPUTS: usize = 24;
/// More are the elements of an array that a loop reads, and no condition lists those.
const MAX_PARTS_OF_AN_OBJECT: usize = 8;
const PREFIX: &str = "__input";

/// A name such as `p->n` is no declarator, so text is compiled with this in its place.
pub fn placeholder(position: usize) -> String {
    format!("{PREFIX}{position}_")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It has its value when the run starts.
    Given,
    /// The run reads it later, as by `scanf`.
    Read,
    /// Its variable says whether a pointer of this name is null.
    Null,
    /// It is called `strlen(s)`, but is the size of the string's object, which may have other zeros before its last.
    Length,
}

pub struct Named {
    pub name: String,
    pub kind: Kind,
    pub ty: Number,
    pub variable: Term,
}

/// What a text comes to.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub value: Term,
    pub ty: Number,
    pub defined: Term,
}

pub struct Inputs {
    pub named: Vec<Named>,
    /// The others that matter, each with a name for people.
    pub hidden: Vec<(String, Term)>,
    config: Config,
}

fn is_path(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || "_.[]".contains(character))
}

fn name_of(formula: &Formula, input: &Input) -> Option<(String, Kind)> {
    let (path, kind) = match input.name.strip_suffix(" is null") {
        _ if input.lazy.is_some() => {
            let parts =
                formula.inputs.iter().filter(|other| other.lazy.is_some() && other.name == input.name);
            (formula.fixed_name(input).filter(|_| parts.count() <= MAX_PARTS_OF_AN_OBJECT)?, Kind::Given)
        }
        Some(pointer) => (pointer.into(), Kind::Null),
        None if input.name.starts_with("strlen(") => {
            return is_path(input.name["strlen(".len()..].strip_suffix(')')?)
                .then(|| (input.name.clone(), Kind::Length));
        }
        None => (input.name.clone(), if input.fresh.is_some() { Kind::Read } else { Kind::Given }),
    };
    let is_indirect = input.lazy.is_some() || kind == Kind::Null;
    is_path(&path).then(|| (if is_indirect { path.replacen("[0].", "->", 1) } else { path }, kind))
}

impl Inputs {
    /// Those that the roots depend on.
    pub fn of(formula: &Formula, roots: &[Term]) -> Inputs {
        let (cone, mut named, mut hidden) = (formula.terms.cone(roots), Vec::<Named>::new(), Vec::new());
        for input in formula.inputs.iter().filter(|input| cone.binary_search(&input.variable).is_ok()) {
            let is_new = |(name, _): &(String, Kind)| named.iter().all(|own| own.name != *name);
            match name_of(formula, input).filter(is_new) {
                Some((name, kind)) if named.len() < MAX_INPUTS => {
                    named.push(Named { name, kind, ty: input.ty, variable: input.variable })
                }
                _ => hidden.push((input.name.clone(), input.variable)),
            }
        }
        let mut config = Config { target: formula.config.target, ..Config::default() };
        config.question.mode = Some(Mode::Sat);
        Inputs { named, hidden, config }
    }

    pub fn int_bits(&self) -> u32 {
        self.config.target.width
    }

    /// The number that goes by this name.
    pub fn find(&self, name: &str) -> Option<Phrase> {
        let position = self.named.iter().position(|own| own.name == name && own.kind != Kind::Null)?;
        Some(Phrase::primary(placeholder(position)))
    }

    pub fn is_constant(text: &str) -> bool {
        !text.contains(PREFIX)
    }

    /// With their positions.
    pub fn mentioned<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, &'a Named)> {
        self.named.iter().enumerate().filter(|&(position, _)| text.contains(&placeholder(position)))
    }

    /// With the source's own names.
    pub fn shown(&self, text: &str) -> String {
        self.mentioned(text)
            .fold(text.into(), |shown, (position, own)| shown.replace(&placeholder(position), &own.name))
    }

    /// The compiler gives it, so that C has no second meaning here. `None` if it refuses the text.
    pub fn meaning(&self, text: &str, terms: &mut Terms, budget: &Budget) -> Option<Meaning> {
        let declare = |(position, own): (usize, &Named)| match (placeholder(position), own.kind) {
            (name, Kind::Null) => format!("_Bool {name}_;\n#define {name} ({name}_ ? (char *)0 : \"\")\n"),
            (name, _) => format!("{} {name};\n", own.ty),
        };
        let whole = String::from_iter(self.mentioned(text).map(declare)) + "(" + text + ")";
        let source = Source::new(&whole);
        let program = crate::query::formula::compile(&source, &self.config, budget).ok()?;
        let bounds = Bounds::of(&self.config.question);
        let mut own =
            Formula::of_entry((program.into(), 0), &source, &self.config, Widths::Whole, bounds, budget)
                .ok()?;
        let mut images = FxHashMap::default();
        for input in &own.inputs {
            let position: usize = input.name.strip_prefix(PREFIX)?.trim_end_matches('_').parse().ok()?;
            let variable = self.named[position].variable;
            images.insert(input.variable, Some(variable).filter(|&it| terms.width(it) == input.ty.bits())?);
        }
        let roots = [own.value, own.defined()];
        let images = terms.import(&own.terms, &roots, images);
        Some(Meaning { value: images[&roots[0]], ty: own.ty, defined: images[&roots[1]] })
    }
}
