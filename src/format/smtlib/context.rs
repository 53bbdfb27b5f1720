//! What a script has declared, defined and asserted, in levels that `pop` undoes.

use super::arrays::{Applications, Symbol};
use super::operator;
use super::sexpr::Expr;
use super::sort::{OpenSort, Sort, Sorted};
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::term::{Term, Terms};
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The most bits of all constants together, which bounds the memory that wide ones take.
const MAX_CONSTANT_BITS: u64 = 1 << 31;

/// A name and its term: a declared constant, or a term marked with `:named`.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: Rc<str>,
    pub value: Sorted,
}

#[derive(Clone)]
pub struct Assertion {
    pub condition: Term,
    pub span: Span,
    /// Its own `:named` label.
    pub name: Option<Rc<str>>,
}

/// A constant has no parameters.
#[derive(Clone)]
pub(super) struct Function {
    pub parameters: Vec<Sorted>,
    pub body: Sorted,
    /// If it is declared, and is more than a variable.
    pub symbol: Option<usize>,
}

/// The sizes of the context's lists when `count` levels were pushed at once.
#[derive(Clone, Copy, Default)]
struct Levels {
    count: u64,
    function_names: usize,
    sort_names: usize,
    inputs: usize,
    labels: usize,
    assertions: usize,
    history: usize,
}

/// In an instance of a script with unknown widths, the value at each place that has an integer.
#[derive(Default)]
pub(super) struct Integers(pub FxHashMap<Span, BigInt>);

impl Integers {
    /// The value of an index, or `u64::MAX` if it is greater.
    pub fn index(&self, place: Expr) -> Result<u64, Error> {
        self.0
            .get(&place.span())
            .map_or_else(|| place.numeral(), |value| Ok(value.try_into().unwrap_or(u64::MAX)))
    }
}

#[derive(Default)]
pub struct Context {
    pub terms: Terms,
    pub applications: Applications,
    /// The declared constants.
    pub inputs: Vec<Named>,
    pub labels: Vec<Named>,
    pub assertions: Vec<Assertion>,
    /// The option `:global-declarations`.
    pub keeps_declarations: bool,
    /// The commands in force that declare, define or assert, and whether each asserts.
    pub(super) history: Vec<(Span, bool)>,
    /// The first of them that declares an integer. From there on they are only recorded.
    pub(super) first_integer: Option<Span>,
    pub(super) integers: Integers,
    /// Where each term was first written, at its index.
    pub(super) origins: Vec<Span>,
    pub(super) logic: Option<String>,
    pub(super) functions: FxHashMap<Rc<str>, Function>,
    parameters: FxHashMap<(usize, Sort), Term>,
    /// The parameters, and the variables that a quantifier inside a function binds.
    pub(super) placeholders: FxHashSet<Term>,
    /// Terms that are known to hold no placeholder.
    pub(super) closed: FxHashSet<Term>,
    pub(super) constant_bits: u64,
    function_names: Vec<Rc<str>>,
    /// Each with its number of parameters.
    pub(super) sorts: FxHashMap<Rc<str>, (usize, OpenSort)>,
    pub(super) sort_names: Vec<Rc<str>>,
    stack: Vec<Levels>,
    depth: u64,
}

impl Context {
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// Whether its widths may be unknown. It is then for [`OpenScript`](super::OpenScript) to read.
    pub fn is_open(&self) -> bool {
        self.first_integer.is_some()
    }

    /// The term's value, if it is an integer.
    pub(super) fn integer(&mut self, place: Expr) -> Result<Option<Sorted>, Error> {
        let Some(value) = self.integers.0.get(&place.span()) else { return Ok(None) };
        let bits = Sort::Int.width();
        if value.bits() >= bits.into() {
            return Err(Error::limit(bits as usize - 1, "bits in an integer").with_span(place.span()));
        }
        Ok(Some(Sorted { term: self.terms.constant(Word::from_bigint(bits, value)), sort: Sort::Int }))
    }

    /// For each level of the stack, the conjunction of its assertions.
    pub fn levels(&mut self) -> Vec<Term> {
        let ends = self.stack.iter().map(|levels| levels.assertions).chain([self.assertions.len()]);
        let level = |start: &mut usize, end| {
            let assertions = &self.assertions[std::mem::replace(start, end)..end];
            Some(self.terms.all(assertions.iter().map(|assertion| assertion.condition)))
        };
        ends.scan(0, level).collect()
    }

    /// Whether the variable of some constant has a pattern that is no value of its sort.
    pub fn is_stray(&mut self) -> Term {
        let each =
            self.inputs.iter().map(|input| input.value.sort.is_stray(&mut self.terms, input.value.term));
        let each: Vec<Term> = each.collect();
        self.terms.any(each)
    }

    pub(super) fn define(&mut self, place: Expr, function: Function) -> Result<Rc<str>, Error> {
        let name: Rc<str> = place.symbol()?.into();
        if operator::named(&name).is_some() || matches!(&*name, "true" | "false") {
            return Err(place.error(format!("`{name}` is an operator of the logic")));
        }
        if self.functions.contains_key(&name) {
            return Err(place.error(format!("`{name}` is already declared")));
        }
        self.functions.insert(name.clone(), function);
        self.function_names.push(name.clone());
        Ok(name)
    }

    /// A constant has no parameters.
    pub(super) fn declare(&mut self, place: Expr, parameters: Vec<Sort>, sort: Expr) -> Result<(), Error> {
        let sort = self.sort(sort)?;
        let placeholders: Vec<Sorted> =
            parameters.iter().enumerate().map(|(at, sort)| self.placeholder(at, sort)).collect();
        let (value, symbol) = if parameters.is_empty() && sort.is_word() {
            (
                self.integer(place)?
                    .unwrap_or_else(|| Sorted { term: self.terms.variable(sort.width()), sort }),
                None,
            )
        } else {
            let symbol = self.applications.declare(Symbol { name: place.symbol()?.into(), parameters, sort });
            (
                self.applications.call(&mut self.terms, symbol, placeholders.iter().map(|value| value.term)),
                Some(symbol),
            )
        };
        let is_constant = placeholders.is_empty();
        let name = self.define(place, Function { parameters: placeholders, body: value.clone(), symbol })?;
        self.account(value.term, place)?;
        self.inputs.extend(is_constant.then_some(Named { name, value }));
        Ok(())
    }

    /// All functions share one variable for each position and sort of a parameter.
    pub(super) fn placeholder(&mut self, position: usize, sort: &Sort) -> Sorted {
        let entry = self.parameters.entry((position, sort.clone()));
        let term = *entry.or_insert_with(|| self.terms.variable(sort.width()));
        self.placeholders.insert(term);
        Sorted { term, sort: sort.clone() }
    }

    /// The symbols of the declared functions that have parameters.
    pub fn declared_functions(&self) -> impl Iterator<Item = usize> {
        let functions = self.function_names.iter().map(|name| &self.functions[name]);
        functions.filter(|function| !function.parameters.is_empty()).filter_map(|function| function.symbol)
    }

    /// Records where the newest terms come from, and holds them to the limits.
    pub(super) fn account(&mut self, made: Term, place: Expr) -> Result<(), Error> {
        if let Some(constant) = self.terms.value(made) {
            self.constant_bits +=
                u64::from(constant.width()) * (self.terms.len() - self.origins.len()) as u64;
        }
        self.origins.resize(self.terms.len(), place.span());
        self.terms.check_size().map_err(|error| error.with_span(place.span()))?;
        if self.constant_bits > MAX_CONSTANT_BITS {
            return Err(
                Error::limit((MAX_CONSTANT_BITS / 8) as usize, "bytes of constants").with_span(place.span())
            );
        }
        Ok(())
    }

    pub(super) fn push(&mut self, count: u64, place: Expr) -> Result<(), Error> {
        self.depth = self.depth.checked_add(count).ok_or_else(|| place.error("too many levels"))?;
        self.stack.push(Levels {
            count,
            function_names: self.function_names.len(),
            sort_names: self.sort_names.len(),
            inputs: self.inputs.len(),
            labels: self.labels.len(),
            assertions: self.assertions.len(),
            history: self.history.len(),
        });
        Ok(())
    }

    pub(super) fn pop(&mut self, mut count: u64, place: Expr) -> Result<(), Error> {
        if count > self.depth {
            return Err(place.error(format!("cannot pop {count} of {} levels", self.depth)));
        }
        self.depth -= count;
        while count > 0
            && let Some(top) = self.stack.pop()
        {
            self.return_to(top);
            if top.count > count {
                self.stack.push(Levels { count: top.count - count, ..top });
            }
            count = count.saturating_sub(top.count);
        }
        Ok(())
    }

    pub(super) fn reset_assertions(&mut self) {
        self.return_to(Levels::default());
        self.stack.clear();
        self.depth = 0;
    }

    fn return_to(&mut self, levels: Levels) {
        self.assertions.truncate(levels.assertions);
        let popped = self.history.split_off(levels.history.min(self.history.len()));
        if self.keeps_declarations {
            return self.history.extend(popped.into_iter().filter(|(_, asserts)| !asserts));
        }
        self.first_integer.take_if(|first| popped.contains(&(*first, false)));
        self.inputs.truncate(levels.inputs);
        self.labels.truncate(levels.labels);
        for name in self.function_names.drain(levels.function_names..) {
            self.functions.remove(&name);
        }
        for name in self.sort_names.drain(levels.sort_names..) {
            self.sorts.remove(&name);
        }
    }
}
