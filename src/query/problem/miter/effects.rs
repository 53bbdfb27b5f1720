//! Where two sides differ in their calls, in what they print, or in the objects that their pointers lead to.

use super::sides::{Side, role};
use crate::base::source::Error;
use crate::exec::symbolic::{LastByte, Observation};
use crate::term::{Term, Terms};

const MAX_PAIRS: usize = 200_000;

pub struct Effects {
    pub differ: Term,
    /// Their objects have different sizes, so that only one side may be able to leave them.
    pub sizes_differ: Term,
    /// When they may differ in what is not compared, and what that is.
    pub gaps: Vec<(Term, String)>,
}

pub fn compare(terms: &mut Terms, sides: &[Side; 2]) -> Result<Effects, Error> {
    let [ours, theirs] = sides.each_ref().map(|side| &side.formula.findings.observed);
    let mut effects = Effects { differ: Term::FALSE, sizes_differ: Term::FALSE, gaps: Vec::new() };
    for series in [[&ours.calls[..], &theirs.calls], [&ours.prints, &theirs.prints]] {
        let differ = series_differ(terms, sides, series)?;
        effects.differ = terms.or(effects.differ, differ);
        for call in series[0].iter().filter(|call| call.is_opaque) {
            effects.gaps.push((
                call.guard,
                format!("what the arguments of `{}` point at is not compared", call.function),
            ));
        }
    }
    for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
        let is_shared = |&object| {
            other.formula.run().visible.iter().any(|&own| other.role_of(own) == side.role_of(object))
        };
        for object in side.formula.run().visible.iter().filter(|object| !is_shared(object)) {
            effects
                .gaps
                .push((Term::TRUE, format!("only one side has `{}`", side.formula.program[*object].name)));
        }
    }
    for last in &ours.last_bytes {
        let partner = theirs
            .last_bytes
            .iter()
            .find(|other| sides[1].role_of(other.object) == sides[0].role_of(last.object));
        if let Some((other, probe)) = partner.zip(ours.probe) {
            let [size, is_alive, value, defined] =
                [other.size, other.is_alive, other.value, other.defined].map(|term| sides[1].image(term));
            effects.add_bytes(terms, probe, *last, LastByte { size, is_alive, value, defined, ..*other });
        }
    }
    Ok(effects)
}

impl Effects {
    fn add_bytes(&mut self, terms: &mut Terms, probe: Term, ours: LastByte, theirs: LastByte) {
        let within = [ours.size, theirs.size].map(|size| terms.ult(probe, size));
        let within = terms.any(within);
        let is_seen = terms.all([within, ours.is_alive, theirs.is_alive]);
        let (bits, both_have) =
            (terms.xor(ours.value, theirs.value), terms.and(ours.defined, theirs.defined));
        let bits = terms.and(bits, both_have);
        let (bytes_differ, one_is_freed) = (terms.is_nonzero(bits), terms.ne(ours.is_alive, theirs.is_alive));
        let (bytes_differ, sizes_differ) =
            (terms.and(is_seen, bytes_differ), terms.ne(ours.size, theirs.size));
        (self.differ, self.sizes_differ) =
            (terms.any([self.differ, bytes_differ, one_is_freed]), terms.or(self.sizes_differ, sizes_differ));
        let one_lacks_bits = terms.ne(ours.defined, theirs.defined);
        self.gaps.push((terms.and(is_seen, one_lacks_bits), "only one side gives some bytes a value".into()));
    }
}

/// How many of the conditions before each hold, and last how many of all.
pub fn positions(terms: &mut Terms, guards: &[Term]) -> Vec<Term> {
    let mut counts = vec![terms.number(16, 0)];
    for &guard in guards {
        let step = terms.resize(guard, 16, false);
        counts.push(terms.add(counts[counts.len() - 1], step));
    }
    counts
}

pub fn equal_numbers(terms: &mut Terms, second: &Side, ours: &Observation, theirs: &Observation) -> Term {
    let mut equal = vec![Terms::truth(ours.numbers.len() == theirs.numbers.len())];
    for (&a, b) in ours.numbers.iter().zip(theirs.numbers.iter().map(|&term| second.image(term))) {
        equal.push(if terms.width(a) == terms.width(b) { terms.eq(a, b) } else { Term::FALSE });
    }
    terms.all(equal)
}

/// They have different lengths, or at some position different members.
fn series_differ(terms: &mut Terms, sides: &[Side; 2], series: [&[Observation]; 2]) -> Result<Term, Error> {
    if series[0].len().max(4) * series[1].len().max(4) > MAX_PAIRS {
        return Err(Error::limit(MAX_PAIRS, "pairs of calls of the two sides"));
    }
    let guards =
        [0, 1].map(|at| series[at].iter().map(|call| sides[at].image(call.guard)).collect::<Vec<_>>());
    let names = [0, 1]
        .map(|at| series[at].iter().map(|call| role(sides[at].formula, &call.function)).collect::<Vec<_>>());
    let places = guards.each_ref().map(|guards| positions(terms, guards));
    let mut ways = vec![terms.ne(places[0][series[0].len()], places[1][series[1].len()])];
    for (a, ours) in series[0].iter().enumerate() {
        for (b, theirs) in series[1].iter().enumerate() {
            let is_alike = names[0][a] == names[1][b]
                && (&ours.texts, ours.is_opaque) == (&theirs.texts, theirs.is_opaque);
            let is_same = if is_alike { equal_numbers(terms, &sides[1], ours, theirs) } else { Term::FALSE };
            let way = [guards[0][a], guards[1][b], terms.eq(places[0][a], places[1][b]), terms.not(is_same)];
            ways.push(terms.all(way));
        }
    }
    Ok(terms.any(ways))
}
