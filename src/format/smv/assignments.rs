//! Which variable each `ASSIGN` is for, the next values that follow, and the rules that make sure that all of them can hold.

use super::evaluate::Halt;
use super::model::{Meaning, Model, Site, Source};
use super::syntax::{Id, Item, Kind, Storage};
use super::value::{Atom, Value};
use crate::base::source::{Error, Span};
use crate::term::Term;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
enum When {
    Initially,
    Next,
    Always,
}

pub fn distribute(model: &mut Model) -> Result<(), Error> {
    for instance in 0..model.instances.len() {
        for item in model.instances[instance].items.clone() {
            let Item::Assign(left, right) = *item else { continue };
            let (when, target) = split(model, left);
            let target = model.complete(|model| model.meaning(Site::new(target, instance)))?;
            assign(
                model,
                &target,
                when,
                Source { site: Site::new(right, instance), path: Vec::new() },
                model.tree[left].span,
            )?;
        }
    }
    Ok(())
}

fn split(model: &Model, left: Id) -> (When, Id) {
    match (model.tree[left].kind, &model.tree[left].operands[..]) {
        (Kind::Call(name), &[target]) if model.spelling(name) == "init" => (When::Initially, target),
        (Kind::Call(name), &[target]) if model.spelling(name) == "next" => (When::Next, target),
        _ => (When::Always, left),
    }
}

fn assign(model: &mut Model, target: &Meaning, when: When, source: Source, span: Span) -> Result<(), Error> {
    let variable = match *target {
        Meaning::Variable(variable, false) => &mut model.variables[variable],
        Meaning::Array { ref items, .. } => {
            let element = |at| Source { path: [&source.path[..], &[at]].concat(), ..source };
            return items
                .iter()
                .enumerate()
                .try_for_each(|(at, item)| assign(model, item, when, element(at), span));
        }
        _ => {
            return Err(Error::at(
                span,
                "only a variable can be assigned, and an element only by a constant index",
            ));
        }
    };
    let process = |source: &Source| model.instances[source.site.instance].process;
    let is_taken = variable.always.is_some()
        || when != When::Next && variable.initial.is_some()
        || when == When::Always && !variable.updates.is_empty()
        || when == When::Next && variable.updates.iter().any(|other| process(other) == process(&source));
    let refuse = |why: &str| Err(Error::at(span, format!("`{}` {why}", variable.name)));
    match (variable.storage, when) {
        _ if is_taken => return refuse("is assigned twice"),
        (Storage::Input, _) => return refuse("is an `IVAR`, so it cannot be assigned"),
        (Storage::Frozen, When::Next | When::Always) => {
            return refuse("is frozen, so only its `init` can be assigned");
        }
        (_, When::Initially) => variable.initial = Some(source),
        (_, When::Always) => variable.always = Some(source),
        (_, When::Next) => variable.updates.push(source),
    }
    Ok(())
}

impl Model<'_> {
    /// A function of the present where the assignments allow one, and else a free choice that they constrain.
    pub fn find_next(&mut self, index: usize) -> Result<Term, Halt> {
        let variable = &self.variables[index];
        let (current, domain, updates) = (variable.code, variable.domain.clone(), variable.updates.clone());
        if variable.storage == Storage::Frozen {
            return Ok(current);
        }
        let values =
            updates.iter().map(|source| self.value_from(source)).collect::<Result<Vec<Value>, Halt>>()?;
        let is_function = !values.is_empty() && values.iter().all(|value| !value.is_set);
        let (mut next, mut idle) = (if is_function { current } else { self.free_code(&domain) }, Term::TRUE);
        for (source, value) in updates.iter().zip(&values) {
            self.require_fit(index, source, value)?;
            let (runs, builder) =
                (self.is_running(self.instances[source.site.instance].process), &mut self.builder);
            if is_function {
                let code = builder.encode(&domain, value)?;
                next = builder.terms.ite(runs, code, next);
            } else {
                let is_allowed =
                    builder.decode(&domain, next).and_then(|chosen| builder.subset(&chosen, value))?;
                self.transitions.push(builder.terms.implies(runs, is_allowed));
                let rests = builder.terms.not(runs);
                idle = builder.terms.and(idle, rests);
            }
        }
        if !is_function && !values.is_empty() {
            let stays = self.builder.terms.eq(next, current);
            self.transitions.push(self.builder.terms.implies(idle, stays));
        }
        Ok(next)
    }

    pub fn require_fit(&mut self, variable: usize, source: &Source, value: &Value) -> Result<(), Error> {
        let (variable, builder) = (&self.variables[variable], &mut self.builder);
        builder.span = self.tree[source.site.id].span;
        let fits = builder.fits(&variable.domain, value, &variable.name)?;
        let misfits = builder.terms.not(fits);
        let misfit = builder.fault_if(misfits, format!("this is outside the type of `{}`", variable.name));
        self.faults.extend([value.fault, misfit]);
        Ok(())
    }
}

/// Refuses `a := b; b := !a`, and the same with `init`. A circle through `next` shows when that is evaluated.
pub fn require_no_circle(model: &mut Model) -> Result<(), Error> {
    let mut assigned: FxHashMap<Term, (Span, Vec<Term>)> = FxHashMap::default();
    for index in 0..model.variables.len() {
        let variable = &model.variables[index];
        let (code, Some(source)) = (variable.code, variable.always.clone().or(variable.initial.clone()))
        else {
            continue;
        };
        let choices = model.complete(|model| model.value_from(&source))?.choices;
        let terms = choices.into_iter().flat_map(|(guard, atom)| match atom {
            Atom::Truth(term) | Atom::Word(term, _) => [guard, term],
            Atom::Integer(integer) => [guard, integer.term],
            _ => [guard; 2],
        });
        assigned.insert(code, (model.tree[source.site.id].span, terms.collect()));
    }
    let terms = &model.builder.terms;
    // For each term that has been entered, whether it has been left.
    let mut is_done: FxHashMap<Term, bool> = FxHashMap::default();
    let mut pending: Vec<(Term, bool)> =
        model.variables.iter().rev().map(|variable| (variable.code, false)).collect();
    let mut last = Span::default();
    while let Some((term, is_leaving)) = pending.pop() {
        match is_done.get(&term) {
            _ if is_leaving => _ = is_done.insert(term, true),
            Some(true) => {}
            Some(false) => {
                return Err(Error::at(
                    assigned.get(&term).map_or(last, |own| own.0),
                    "this depends on itself",
                ));
            }
            None => {
                is_done.insert(term, false);
                pending.push((term, true));
                let own = assigned
                    .get(&term)
                    .inspect(|own| last = own.0)
                    .into_iter()
                    .flat_map(|own| own.1.iter().copied());
                pending.extend(terms.op(term).operands().chain(own).map(|operand| (operand, false)));
            }
        }
    }
    Ok(())
}
