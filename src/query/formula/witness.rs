//! What each input of a run is a part of, and whether a reader needs it.

use super::Formula;
use super::lazy::Location;
use super::model::{decimal, describe};
use super::replay::Replay;
use crate::base::features::Feature;
use crate::c::{ALLOCATION_FAILS, IntKind, Owner, Storage, Type};
use crate::exec::concrete::{block_name, nth};
use crate::exec::symbolic::Input;
use crate::query::wording::listed;
use crate::report::Binding;
use crate::report::witness::{self, Scalar, Subject};
use rustc_hash::FxHashMap;
use std::cell::LazyCell;

/// Where all the characters of a string were read, the input for its length stands for its terminator.
fn end_strings(scalars: &mut [Scalar]) {
    for at in 0..scalars.len() {
        let own = &scalars[at].input.name;
        let given = own.strip_prefix("strlen(").and_then(|rest| rest.strip_suffix(')')).map(String::from);
        let name = given.or(own.strip_prefix("length of ").map(|read| format!("text of {read}")));
        let Some((string, Ok(length))) =
            name.map(|name| (Subject::Pointee(name), scalars[at].text.parse::<usize>()))
        else {
            continue;
        };
        if length == 0 && own.starts_with("length of ") {
            continue;
        }
        let index = |scalar: &Scalar| scalar.path.trim_matches(['[', ']']).parse::<usize>().ok();
        let read: Vec<usize> = (0..scalars.len()).filter(|&own| scalars[own].subject == string).collect();
        let is_inside = |&own: &usize| {
            scalars[own].input.bits == 8 && index(&scalars[own]).is_some_and(|index| index < length)
        };
        if read.len() == length && read.iter().all(is_inside) {
            read.into_iter().chain([at]).for_each(|own| scalars[own].is_character = true);
            let end = &mut scalars[at];
            (end.subject, end.path, end.text) = (string, format!("[{length}]"), "0".into());
        }
    }
}

impl Formula<'_> {
    /// The inputs that matter as C would write them, unless the model says the same.
    pub fn witness(&self, replay: &Replay) -> Option<Vec<Binding>> {
        if Feature::Memory.is_built() { witness::witness(&self.scalars(replay)) } else { None }
    }

    /// As in "x = 1 and y = 2".
    pub fn describe_input(&self, replay: &Replay) -> String {
        let plain = |(name, input, at)| format!("{name} = {}", decimal(input, &replay.values[at]));
        let phrases: Vec<String> = match self.witness(replay) {
            Some(bindings) => bindings.into_iter().map(|binding| binding.phrase).collect(),
            None => self.named(Some(replay)).map(plain).collect(),
        };
        listed(phrases.into_iter())
    }

    fn scalars(&self, replay: &Replay) -> Vec<Scalar> {
        let grounds = LazyCell::new(|| self.grounds(&replay.values));
        let mut calls = FxHashMap::default();
        let scalar = |(name, input, at): (String, &Input, usize)| {
            let mut scalar =
                Scalar::of_variable(describe(name, input), decimal(input, &replay.values[at]), true);
            if let Some(&location) = replay.locations.get(&at) {
                (scalar.subject, scalar.path) = self.subject_at(location, &scalar.input.name);
                scalar.is_character =
                    scalar.path.ends_with(']') && input.ty.bits() == 8 && self.is_character(location);
                scalar.matters = location.2.is_some() || grounds[0].include(input.variable);
            } else if let Some(call) = input.read_by.filter(|_| input.name.starts_with(ALLOCATION_FAILS)) {
                let span = self.program[call].span;
                let earlier = calls.entry(span.start).and_modify(|earlier| *earlier += 1).or_insert(0);
                let call = match *earlier {
                    0 => self.quote(span),
                    earlier => format!("the {} call of {}", nth(earlier), self.quote(span)),
                };
                (scalar.subject, scalar.text) =
                    (Subject::Told(call, ["returns", "returning"]), "null".into());
                scalar.matters = replay.values[at].is_one();
            } else if let Some(pointer) = input.name.split_once(" is null").map(|(pointer, _)| pointer) {
                (scalar.subject, scalar.path) = (Subject::Told(pointer.into(), ["="; 2]), String::new());
                (scalar.text, scalar.matters) = ("NULL".into(), replay.values[at].is_one());
            } else if input.fresh.is_some() || input.lazy.is_some() {
                (scalar.subject, scalar.path) = (Subject::Read(scalar.input.name.clone()), String::new());
            } else if !scalar.path.is_empty() {
                scalar.matters = grounds[1].include(input.variable);
            }
            scalar
        };
        let mut scalars: Vec<Scalar> = self.named(Some(replay)).map(scalar).collect();
        end_strings(&mut scalars);
        scalars
    }

    /// Whether the object has a plain `char` there, as whatever type it was read.
    fn is_character(&self, (object, _, offset): Location) -> bool {
        let is_plain = |ty: Type, _| ty.int().is_some_and(|int| int.kind == IntKind::PlainChar);
        let bit = offset.unwrap_or(0).saturating_mul(8);
        self.program.types.find_part(self.program[object].ty.unqualified, bit, &is_plain).is_some()
    }

    /// Takes a [`Formula::lazy_name`] apart.
    fn subject_at(&self, (id, ordinal, offset): Location, key: &str) -> (Subject, String) {
        let (object, number) = (&self.program[id], self.life_number((id, ordinal, offset)));
        let is_allocated = matches!(object.storage, Storage::Block(Owner::Heap | Owner::Stack));
        let path = key.strip_prefix(&object.name).and_then(|rest| rest.strip_suffix(&number));
        let subject = match path.filter(|path| path.is_empty() || path.starts_with(['[', '.'])) {
            _ if is_allocated && offset.is_none() => {
                return (Subject::Told(block_name(object, ordinal, "`"), ["is at", "at"]), String::new());
            }
            None => return (Subject::Read(key.into()), String::new()),
            _ if is_allocated => Subject::Told(block_name(object, ordinal, "`"), ["holds", "holding"]),
            _ if object.is_declared() => Subject::Read(format!("{}{number}", object.name)),
            _ if !self.is_pointee(id) && !object.name.contains(" of ") => {
                Subject::Told(format!("`{}`{number}", object.name), ["writes", "writing"])
            }
            _ => Subject::Pointee(format!("{}{number}", object.name)),
        };
        (subject, path.unwrap_or_default().into())
    }
}
