//! Local rules. Each has a name, its law, an example on which it fires and a near miss that it spares.
//! The tests check both examples, and check every firing on random terms against all inputs.

mod affine;
mod arithmetic;
mod bitwise;
mod choice;
mod compare;
mod define;
mod overflow;
mod slice;
#[cfg(test)]
mod tests;

use super::analysis::Analysis;
use crate::term::Term;
use define::{Body, Description};

macro_rules! in_order {
    ($($file:ident),*) => {
        const BODIES: &[&[Body]] = &[$($file::BODIES),*];
        const DESCRIPTIONS: &[&[Description]] = &[$($file::DESCRIPTIONS),*];
    };
}

in_order!(bitwise, arithmetic, compare, slice, choice, overflow, affine);

/// Identifies a rule by its position in the order in which rules are tried. Outside one build, use its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(usize);

impl Rule {
    pub fn all() -> impl Iterator<Item = Rule> {
        (0..bodies().count()).map(Rule)
    }

    /// The first rule that fires on the term, and its result.
    pub(super) fn first_to_fire(arena: &mut Analysis, term: Term) -> Option<(Rule, Term)> {
        bodies().enumerate().find_map(|(index, body)| Some((Rule(index), body(arena, term)?)))
    }

    pub fn index(self) -> usize {
        self.0
    }

    pub fn name(self) -> &'static str {
        self.description().name
    }

    /// The equation that it applies, for people to read.
    pub fn law(self) -> &'static str {
        self.description().law.trim_start()
    }

    fn description(self) -> &'static Description {
        DESCRIPTIONS.iter().copied().flatten().nth(self.0).expect("each rule is described")
    }
}

fn bodies() -> impl Iterator<Item = &'static Body> {
    BODIES.iter().copied().flatten()
}
