//! What a script has declared, defined and asserted, in levels that `pop` undoes.

use super::sexpr::{Expr, Kind};
use super::sort::{Sort, Sorted, checked_width};
use super::{operator, theory};
use crate::base::source::{Error, Span};
use crate::term::{Term, Terms};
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
        let value = Sorted { term: self.terms.variable(sort.width()), sort };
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
                return Ok(OpenSort::Known(Sort::BitVec(checked_width(width.numeral()?, width)?)));
            }
            let name = expr.child(0).unwrap_or(expr).symbol().map_err(|_| expr.expected("a sort"))?;
            let (wanted, meaning) = match parameters.iter().position(|&parameter| parameter == name) {
                Some(position) if expr.kind() != Kind::List => return Ok(OpenSort::Parameter(position)),
                _ if name == "Bool" => (0, OpenSort::Known(Sort::Bool)),
                _ => *self.sorts.get(name).ok_or_else(|| theory::unknown(expr, "sort", name))?,
            };
            operator::check_count(expr, wanted, wanted)?;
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
        if self.keeps_declarations {
            return;
        }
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
