//! The two sides of a comparison of C, with the terms of both in one arena.

use crate::c::ObjectId;
use crate::query::formula::Formula;
use crate::term::Term;
use rustc_hash::FxHashMap;

pub struct Side<'s, 'a> {
    pub formula: &'s Formula<'a>,
    /// What its terms became, unless they are the arena's own.
    pub images: Option<&'s FxHashMap<Term, Term>>,
}

impl Side<'_, '_> {
    pub fn image(&self, term: Term) -> Term {
        self.images.map_or(term, |images| images[&term])
    }

    pub fn role_of(&self, object: ObjectId) -> String {
        role(self.formula, &self.formula.program[object].name)
    }
}

/// A name with its parameter replaced by the position of that, so that it is the same on both sides.
pub fn role(formula: &Formula, name: &str) -> String {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    for (position, &argument) in formula.run().arguments.iter().enumerate() {
        let own = formula.program[argument].name.split('#').next().unwrap_or_default();
        for (before, after) in name.match_indices(own).map(|(at, _)| (&name[..at], &name[at + own.len()..])) {
            if matches!(before.trim_end_matches(['*', '(']), "" | "strlen" | "length of ")
                && !after.starts_with(is_letter)
            {
                return format!("{before}${position}{after}");
            }
        }
    }
    name.into()
}

/// The terms of a side that its pairing and its effects are about.
pub fn roots(formula: &Formula) -> Vec<Term> {
    let (observed, mut roots) = (&formula.findings.observed, Vec::new());
    for input in formula.inputs.iter().filter(|input| !input.is_initial()) {
        roots.extend([input.variable].into_iter().chain(input.fresh));
        roots.extend(
            input.lazy.iter().flat_map(|lazy| [lazy.value, lazy.is_valid].into_iter().chain(lazy.offset)),
        );
    }
    for call in observed
        .calls
        .iter()
        .chain(&observed.prints)
        .chain(observed.applications.iter().map(|(call, _)| call))
    {
        roots.extend(call.numbers.iter().chain([&call.guard]));
    }
    roots.extend(observed.applications.iter().map(|&(_, value)| value));
    roots.extend(
        observed.last_bytes.iter().flat_map(|last| [last.size, last.is_alive, last.value, last.defined]),
    );
    roots
}
