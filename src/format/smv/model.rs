//! A program with its modules instantiated, and what is known so far of the values of its expressions.

use super::domain::Domain;
use super::syntax::{Id, Item, Storage, Tree};
use super::value::{Builder, Value};
use crate::base::source::Span;
use crate::term::Term;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An expression in an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub id: Id,
    pub instance: usize,
    /// It is inside `next`.
    pub is_next: bool,
}

impl Site {
    pub fn new(id: Id, instance: usize) -> Site {
        Site { id, instance, is_next: false }
    }
}

/// What a value depends on beside the present state.
#[derive(Clone, Copy, Default)]
pub struct Reads {
    pub input: bool,
    pub next: bool,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Rc<Value>, Reads),
    /// With whether its next value is meant.
    Variable(usize, bool),
    Array {
        first: i64,
        depth: usize,
        items: Rc<[Meaning]>,
    },
    Instance(usize),
}

pub enum Binding {
    Is(Meaning),
    /// A parameter or a `DEFINE`.
    StandsFor(Site),
}

pub struct Instance<'a> {
    /// Its name and a dot. For `main`, nothing.
    pub prefix: String,
    /// The process that it runs in. `main` is 0.
    pub process: usize,
    pub names: FxHashMap<&'a str, Binding>,
    pub items: Vec<&'a Item>,
}

/// The right side of an assignment, or one element of it.
#[derive(Clone)]
pub struct Source {
    pub site: Site,
    pub path: Vec<usize>,
}

pub struct Variable {
    pub name: String,
    pub storage: Storage,
    pub domain: Domain,
    pub code: Term,
    pub initial: Option<Source>,
    /// From `x := ...`.
    pub always: Option<Source>,
    pub updates: Vec<Source>,
    /// The code of its next value, once that is known.
    pub next: Option<Term>,
    /// Its value and its next, once they are needed.
    pub values: [Option<Rc<Value>>; 2],
}

pub struct Model<'a> {
    pub text: &'a str,
    pub tree: &'a Tree,
    pub builder: Builder<'a>,
    pub symbols: Vec<&'a str>,
    pub symbol_numbers: FxHashMap<&'a str, usize>,
    pub instances: Vec<Instance<'a>>,
    pub variables: Vec<Variable>,
    /// The names of the processes, and if there are several, the input that picks one.
    pub processes: Vec<String>,
    pub selector: Option<usize>,
    pub meanings: FxHashMap<Site, Meaning>,
    /// What the expression that is being evaluated has read so far.
    pub reads: Reads,
    /// The conjuncts of the transition relation.
    pub transitions: Vec<Term>,
    /// That each variable, and each next value that is chosen freely, is in its domain.
    pub typing: Vec<Term>,
    /// Faults of values that are used. None may be possible.
    pub faults: Vec<Term>,
}

impl<'a> Model<'a> {
    pub fn new(text: &'a str, tree: &'a Tree, builder: Builder<'a>) -> Model<'a> {
        let (
            symbols,
            symbol_numbers,
            instances,
            variables,
            selector,
            meanings,
            reads,
            transitions,
            typing,
            faults,
        ) = Default::default();
        let processes = vec!["main".into()];
        Model {
            text,
            tree,
            builder,
            symbols,
            symbol_numbers,
            instances,
            variables,
            processes,
            selector,
            meanings,
            reads,
            transitions,
            typing,
            faults,
        }
    }

    pub fn spelling(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    pub fn symbol(&mut self, name: &'a str) -> usize {
        *self.symbol_numbers.entry(name).or_insert_with(|| {
            self.symbols.push(name);
            self.symbols.len() - 1
        })
    }

    /// A term that can have any code of the domain.
    pub fn free_code(&mut self, domain: &Domain) -> Term {
        let code = self.builder.terms.variable(domain.width());
        self.typing.push(self.builder.is_code(domain, code));
        code
    }

    pub fn is_running(&mut self, process: usize) -> Term {
        let Some(selector) = self.selector else { return Term::TRUE };
        let (code, terms) = (self.variables[selector].code, &mut self.builder.terms);
        let own = terms.number(terms.width(code), process as i64);
        terms.eq(code, own)
    }
}
