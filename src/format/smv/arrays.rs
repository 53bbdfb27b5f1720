//! Arrays, which are lists of meanings, and the choice of an element.

use super::evaluate::Halt;
use super::model::{Meaning, Model};
use super::value::{Atom, Value};
use crate::base::source::Error;
use crate::term::Term;
use std::rc::Rc;

pub const MAX_DIMENSIONS: usize = 16;

impl Model<'_> {
    pub fn array(&self, first: i64, items: Vec<Meaning>) -> Result<Meaning, Error> {
        let depth_of = |item: &Meaning| if let Meaning::Array { depth, .. } = item { *depth } else { 0 };
        match 1 + items.iter().map(depth_of).max().unwrap_or(0) {
            depth if depth > MAX_DIMENSIONS => {
                Err(Error::limit(MAX_DIMENSIONS, "dimensions").with_span(self.builder.span))
            }
            depth => Ok(Meaning::Array { first, depth, items: items.into() }),
        }
    }

    pub fn in_next_state(&self, meaning: &Meaning) -> Result<Meaning, Error> {
        self.builder.charge(1)?;
        match *meaning {
            Meaning::Variable(variable, _) => Ok(Meaning::Variable(variable, true)),
            Meaning::Array { first, ref items, .. } => self
                .array(first, items.iter().map(|item| self.in_next_state(item)).collect::<Result<_, _>>()?),
            _ => Ok(meaning.clone()),
        }
    }

    pub fn element(&mut self, first: i64, items: &[Meaning], index: &Meaning) -> Result<Meaning, Halt> {
        let mut index = self.value(index)?;
        if let Atom::Word(..) = self.builder.atom(&index)? {
            index = self.builder.call("toint", &[index])?;
        }
        let last = first + (items.len() as i64 - 1);
        self.builder.whole(&index)?;
        if let Some(at) = self.builder.constant(&index).ok().filter(|at| (first..=last).contains(at)) {
            return Ok(items[(at - first) as usize].clone());
        }
        let builder = &mut self.builder;
        let is_inside = builder.subset(&index, &builder.single(Atom::Range(first, last)))?;
        let is_outside = builder.terms.not(is_inside);
        let outside = builder.fault_if(is_outside, format!("this index is outside {first}..{last}"));
        let fault = builder.first_fault([index.fault, outside]);
        let is_at = |at| {
            let at = Atom::Integer(builder.number(at));
            builder.subset(&index, &builder.single(at))
        };
        let guards = (first..=last).map(is_at).collect::<Result<Vec<Term>, Error>>()?;
        self.select(&guards, &Vec::from_iter(items), fault)
    }

    /// The item whose guard holds. Of arrays, that is done for each element.
    fn select(&mut self, guards: &[Term], items: &[&Meaning], fault: Term) -> Result<Meaning, Halt> {
        if let Meaning::Array { first, items: inner, .. } = items[0] {
            let mut elements = Vec::new();
            for at in 0..inner.len() {
                let column = items.iter().map(|item| match item {
                    Meaning::Array { items, .. } if items.len() == inner.len() => Ok(&items[at]),
                    _ => Err(self.builder.error("the elements of this array differ in size")),
                });
                let column = column.collect::<Result<Vec<_>, _>>()?;
                elements.push(self.select(guards, &column, fault)?);
            }
            return Ok(self.array(*first, elements)?);
        }
        let values = items.iter().map(|item| self.value(item)).collect::<Result<Vec<Value>, Halt>>()?;
        let (builder, guarded) = (&mut self.builder, Vec::from_iter(guards.iter().copied().zip(&values)));
        let own: Vec<Term> = guarded
            .iter()
            .map(|&(guard, value)| builder.terms.ite(guard, value.fault, builder.no_fault))
            .collect();
        let value = Value {
            fault: builder.first_fault([fault].into_iter().chain(own)),
            ..builder.choose(&guarded, false)?
        };
        Ok(Meaning::Value(Rc::new(value), self.reads))
    }
}
