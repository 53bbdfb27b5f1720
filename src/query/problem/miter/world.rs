//! Both sides run in one world: their pointers see the same bytes, and their calls get the same answers.
//!
//! The inputs that a run makes as it goes cannot share variables, since which is which depends on the run. So each
//! pair of them gets a condition instead.

use super::effects::{equal_numbers, positions};
use super::sides::{Side, role};
use crate::base::options::Endian;
use crate::base::source::Error;
use crate::c::Storage;
use crate::exec::symbolic::{Input, Lazy};
use crate::term::{Term, Terms};
use std::collections::BTreeMap;

const MAX_PAIRS: usize = 200_000;

/// What makes two inputs the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// The result of a call, or a choice of the harness. They pair in the order of reading.
    Answer,
    Bytes,
    Address,
}

/// The condition under which the inputs of the two sides describe one world.
pub fn agreement(terms: &mut Terms, sides: &[Side; 2]) -> Result<Term, Error> {
    let (mut groups, mut rules) = (BTreeMap::<(Kind, String), [Vec<&Input>; 2]>::new(), Vec::new());
    for (at, side) in sides.iter().enumerate() {
        for input in side.formula.inputs.iter().filter(|input| !input.is_initial()) {
            if let Some(key) = classify(side, input)? {
                groups.entry(key).or_default()[at].push(input);
            }
        }
    }
    require_like_objects(sides)?;
    if groups.values().map(|[ours, theirs]| ours.len() * theirs.len()).sum::<usize>() > MAX_PAIRS {
        return Err(Error::limit(MAX_PAIRS, "pairs of inputs of the two sides"));
    }
    for ((kind, role), inputs) in groups {
        let lone = inputs.iter().position(Vec::is_empty).map(|at| (&sides[1 - at], inputs[1 - at][0]));
        match (kind, lone) {
            (Kind::Answer, Some((side, input))) if role.ends_with(" is null") => {
                rules.push(terms.is_zero(side.image(input.variable)))
            }
            (Kind::Answer, Some((_, input))) if !role.ends_with("()") => return Err(unlike(&input.name)),
            (Kind::Answer, _) => pair_answers(terms, sides, &inputs, &mut rules)?,
            _ => {
                for (ours, theirs) in
                    inputs[0].iter().flat_map(|ours| inputs[1].iter().map(move |theirs| (ours, theirs)))
                {
                    rules.push(agree_in_memory(terms, sides, [ours, theirs]));
                }
            }
        }
    }
    let [ours, theirs] = sides.each_ref().map(|side| &side.formula.findings.observed);
    rules.extend(ours.probe.zip(theirs.probe).map(|(ours, theirs)| terms.eq(ours, sides[1].image(theirs))));
    for ((ours, a), (theirs, b)) in
        ours.applications.iter().flat_map(|ours| theirs.applications.iter().map(move |theirs| (ours, theirs)))
    {
        if ours.function == theirs.function && terms.width(*a) == terms.width(sides[1].image(*b)) {
            let applies =
                [ours.guard, sides[1].image(theirs.guard), equal_numbers(terms, &sides[1], ours, theirs)];
            let (applies, is_same) = (terms.all(applies), terms.eq(*a, sides[1].image(*b)));
            rules.push(terms.implies(applies, is_same));
        }
    }
    Ok(terms.all(rules))
}

/// None for an input that is paired in another way.
fn classify(side: &Side, input: &Input) -> Result<Option<(Kind, String)>, Error> {
    let (formula, name) = (side.formula, input.name.split('#').next().unwrap_or_default());
    let (observed, blocks) = (&formula.findings.observed, &formula.run().blocks);
    let is_choice =
        name.ends_with(" is null") || name.starts_with("strlen(") || name.starts_with("length of ");
    Ok(match input.lazy {
        Some(Lazy { object, offset: Some(_), .. }) if blocks.contains(&object) => {
            Some((Kind::Bytes, side.role_of(object)))
        }
        Some(Lazy { object, offset: None, .. })
            if blocks.contains(&object) || is_global(&formula.program[object]) =>
        {
            Some((Kind::Address, side.role_of(object)))
        }
        None if observed.probe == Some(input.variable)
            || observed.applications.iter().any(|(call, _)| call.function == name) =>
        {
            None
        }
        None if is_choice
            || formula.config.question.is_revision
            || observed.calls.iter().any(|call| name.strip_suffix("()") == Some(&call.function)) =>
        {
            Some((Kind::Answer, role(formula, name)))
        }
        _ => {
            let help = if name.starts_with(crate::c::ALLOCATION_FAILS) {
                "use `--malloc succeeds`"
            } else {
                "make it a parameter"
            };
            let name = if input.lazy.is_some_and(|lazy| lazy.offset.is_none()) {
                format!("the address of `{name}`")
            } else {
                format!("`{}`", input.name)
            };
            return Err(Error::new(format!("{name} may differ from run to run, so it cannot be paired"))
                .with_help(help));
        }
    })
}

fn is_global(object: &crate::c::Object) -> bool {
    object.storage == Storage::Static
        && !object.automatic
        && !object.private
        && !object.hidden
        && object.literal.is_none()
}

fn unlike(name: &str) -> Error {
    Error::new(format!("the sides use their pointers in different ways: only one has `{name}`"))
        .with_help("give the parameters lengths, as in `int a[4]`, or write a caller for both")
}

/// An object that only one side makes would be a pointer there, and any bytes on the other.
fn require_like_objects(sides: &[Side; 2]) -> Result<(), Error> {
    for [side, other] in [[&sides[0], &sides[1]], [&sides[1], &sides[0]]] {
        let roles: Vec<String> =
            other.formula.run().blocks.iter().map(|&block| other.role_of(block)).collect();
        if let Some(&block) =
            side.formula.run().blocks.iter().find(|&&block| !roles.contains(&side.role_of(block)))
        {
            return Err(unlike(&side.formula.program[block].name));
        }
    }
    Ok(())
}

fn pair_answers(
    terms: &mut Terms,
    sides: &[Side; 2],
    inputs: &[Vec<&Input>; 2],
    rules: &mut Vec<Term>,
) -> Result<(), Error> {
    let guards = [0, 1].map(|at| {
        inputs[at]
            .iter()
            .map(|input| sides[at].image(input.fresh.expect("it is an answer")))
            .collect::<Vec<_>>()
    });
    let places = guards.each_ref().map(|guards| positions(terms, guards));
    for (a, ours) in inputs[0].iter().enumerate() {
        for (b, theirs) in inputs[1].iter().enumerate() {
            if ours.ty.bits() != theirs.ty.bits() {
                return Err(Error::new(format!(
                    "`{}` is `{}` on one side and `{}` on the other",
                    ours.name, ours.ty, theirs.ty
                )));
            }
            let applies = [guards[0][a], guards[1][b], terms.eq(places[0][a], places[1][b])];
            let (applies, is_same) =
                (terms.all(applies), terms.eq(ours.variable, sides[1].image(theirs.variable)));
            rules.push(terms.implies(applies, is_same));
        }
    }
    Ok(())
}

/// Two reads of one object see the same bytes where they overlap, and it has one address.
fn agree_in_memory(terms: &mut Terms, sides: &[Side; 2], inputs: [&Input; 2]) -> Term {
    let [ours, theirs] = inputs.map(|input| input.lazy.expect("it is lazy"));
    let Some((first, second)) = ours.offset.zip(theirs.offset) else {
        return terms.eq(ours.value, sides[1].image(theirs.value));
    };
    let sizes = [0, 1].map(|at| sides[at].formula.program.types.size(inputs[at].ty.into()) as i64);
    let values = [(ours.value, sizes[0]), (sides[1].image(theirs.value), sizes[1])]
        .map(|(value, size)| terms.resize(value, 8 * size as u32, false));
    let (distance, is_big) =
        (terms.sub(first, sides[1].image(second)), sides[0].formula.config.target.endian == Endian::Big);
    let mut rules = Vec::new();
    for ahead in 1 - sizes[0]..sizes[1] {
        let (starts, constant) = ([(-ahead).max(0), ahead.max(0)], terms.number(64, ahead));
        let (shared, meets) =
            ((sizes[0] - starts[0]).min(sizes[1] - starts[1]), terms.eq(distance, constant));
        if meets != Term::FALSE {
            let low = |at: usize| if is_big { sizes[at] - starts[at] - shared } else { starts[at] };
            let [a, b] = [0, 1].map(|at| terms.extract(values[at], 8 * low(at) as u32, 8 * shared as u32));
            let is_same = terms.eq(a, b);
            rules.push(terms.implies(meets, is_same));
        }
    }
    let (are_valid, hold) = (terms.and(ours.is_valid, sides[1].image(theirs.is_valid)), terms.all(rules));
    terms.implies(are_valid, hold)
}
