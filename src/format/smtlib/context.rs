//! What a script has declared, defined and asserted, in levels that `pop` undoes.

use super::sexpr::{Expr, Kind, check_count};
use super::sort::{Sort, Sorted, checked_width};
use super::{operator, theory};
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::term::{Term, Terms};
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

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
}

/// A sort that may depend on the parameters of a `define-sort`.
#[derive(Clone, Copy)]
pub(super) enum OpenSort {
    Known(Sort),
    Parameter(usize),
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
    /// All functions share one variable for each position and width of a parameter.
    pub(super) parameters: FxHashMap<(usize, u32), Term>,
    /// The parameters, and the variables that a quantifier inside a function binds.
    pub(super) placeholders: FxHashSet<Term>,
    /// Terms that are known to hold no placeholder.
    pub(super) closed: FxHashSet<Term>,
    pub(super) constant_bits: u64,
    function_names: Vec<Rc<str>>,
    /// Each with its number of parameters.
    sorts: FxHashMap<Rc<str>, (usize, OpenSort)>,
    sort_names: Vec<Rc<str>>,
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

    /// The conjunction of the assertions and the assumptions.
    pub fn goal(&mut self, assumptions: &[Term]) -> Term {
        self.terms.all(
            self.assertions.iter().map(|assertion| assertion.condition).chain(assumptions.iter().copied()),
        )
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

    pub(super) fn declare(&mut self, place: Expr, sort: Expr) -> Result<(), Error> {
        let sort = self.sort(sort)?;
        let value =
            self.integer(place)?.unwrap_or_else(|| Sorted { term: self.terms.variable(sort.width()), sort });
        self.account(value.term, place)?;
        let name = self.define(place, Function { parameters: Vec::new(), body: value })?;
        self.inputs.push(Named { name, value });
        Ok(())
    }

    pub(super) fn define_sort(&mut self, place: Expr, parameters: Expr, body: Expr) -> Result<(), Error> {
        let name: Rc<str> = place.symbol()?.into();
        if &*name == "Bool" || self.sorts.contains_key(&name) {
            return Err(place.error(format!("the sort `{name}` is already defined")));
        }
        let parameters =
            parameters.list("a list of names")?.map(Expr::symbol).collect::<Result<Vec<_>, _>>()?;
        self.sorts.insert(name.clone(), (parameters.len(), self.open_sort(body, &parameters)?));
        self.sort_names.push(name);
        Ok(())
    }

    pub(super) fn sort(&self, expr: Expr) -> Result<Sort, Error> {
        match self.open_sort(expr, &[])? {
            OpenSort::Known(sort) => Ok(sort),
            OpenSort::Parameter(_) => Err(expr.expected("a sort")),
        }
    }

    fn open_sort(&self, mut expr: Expr, parameters: &[&str]) -> Result<OpenSort, Error> {
        loop {
            if expr.head() == Some("_") {
                let name = expr.child(1).unwrap_or(expr).symbol()?;
                if name != "BitVec" {
                    return Err(theory::unknown(expr, "sort", name));
                }
                let [_, _, width] = expr.parts("(_ BitVec width)")?;
                return Ok(OpenSort::Known(Sort::BitVec(checked_width(self.integers.index(width)?, width)?)));
            }
            let name = expr.child(0).unwrap_or(expr).symbol().map_err(|_| expr.expected("a sort"))?;
            let (wanted, meaning) = match parameters.iter().position(|&parameter| parameter == name) {
                Some(position) if expr.kind() != Kind::List => return Ok(OpenSort::Parameter(position)),
                _ if name == "Bool" => (0, OpenSort::Known(Sort::Bool)),
                _ if name == "Int" && !self.integers.0.is_empty() => (0, OpenSort::Known(Sort::Int)),
                _ => *self.sorts.get(name).ok_or_else(|| theory::unknown(expr, "sort", name))?,
            };
            check_count(expr, wanted, wanted)?;
            match meaning {
                OpenSort::Known(_) => return Ok(meaning),
                OpenSort::Parameter(position) => {
                    expr = expr.child(position + 1).ok_or_else(|| expr.expected("a sort"))?
                }
            }
        }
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
