//! The operations that terms lack. Each application is named by a variable, and equal ones by the same.

use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::format::smtlib::sexpr::check_count;
use crate::format::smtlib::sort::{Call, Sort, Sorted};
use crate::term::{Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::rc::Rc;

/// A function with no meaning but what a model gives it. A constant has no parameters.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub name: Rc<str>,
    pub parameters: Vec<Sort>,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// By the position of its symbol.
    Function(usize),
    Select,
    Store,
    /// The array with one value everywhere.
    Constant,
    /// Of arrays, as is the next.
    Ite,
    Equal,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Application {
    pub kind: Kind,
    pub operands: SmallVec<[Term; 3]>,
    pub sort: Sort,
}

#[derive(Default)]
pub struct Applications {
    pub(super) symbols: Vec<Symbol>,
    by_term: FxHashMap<Term, Application>,
    shared: FxHashMap<Application, Term>,
    /// The symbols for results that a theory leaves open.
    unspecified: FxHashMap<Symbol, usize>,
}

impl Applications {
    pub fn is_empty(&self) -> bool {
        self.by_term.is_empty()
    }

    /// The oldest.
    pub fn first(&self) -> Option<Term> {
        self.by_term.keys().min().copied()
    }

    pub(super) fn get(&self, term: Term) -> Option<&Application> {
        self.by_term.get(&term)
    }

    /// Of any term.
    pub fn operands<'a>(&'a self, terms: &Terms, term: Term) -> impl Iterator<Item = Term> + use<'a> {
        let op = terms.op(term);
        let own = matches!(op, Op::Variable(_)).then(|| self.get(term)).flatten();
        op.operands().chain(own.into_iter().flat_map(|application| application.operands.iter().copied()))
    }

    /// Any term, on other operands.
    pub fn copy(&mut self, terms: &mut Terms, term: Term, change: impl Fn(Term) -> Term) -> Term {
        let Some(Application { kind, operands, sort }) = self.get(term).cloned() else {
            return terms.with_operands(term, change);
        };
        self.make(terms, kind, operands.into_iter().map(change), &sort).term
    }

    fn make(
        &mut self,
        terms: &mut Terms,
        kind: Kind,
        operands: impl IntoIterator<Item = Term>,
        sort: &Sort,
    ) -> Sorted {
        let application = Application { kind, operands: operands.into_iter().collect(), sort: sort.clone() };
        let term = match (kind, &application.operands[..]) {
            (Kind::Equal, [a, b]) if a == b => Term::TRUE,
            (Kind::Ite, &[Term::TRUE, taken, _] | &[Term::FALSE, _, taken]) => taken,
            _ => *self.shared.entry(application).or_insert_with_key(|application| {
                let term = terms.variable(sort.width());
                self.by_term.insert(term, application.clone());
                term
            }),
        };
        Sorted { term, sort: sort.clone() }
    }

    pub fn declare(&mut self, symbol: Symbol) -> usize {
        self.symbols.push(symbol);
        self.symbols.len() - 1
    }

    pub fn call(
        &mut self,
        terms: &mut Terms,
        symbol: usize,
        arguments: impl Iterator<Item = Term>,
    ) -> Sorted {
        self.make(terms, Kind::Function(symbol), arguments, &self.symbols[symbol].sort.clone())
    }

    /// Where the condition holds, the named operator has some value, which depends on its arguments alone.
    pub fn unspecified_if(
        &mut self,
        terms: &mut Terms,
        condition: Term,
        name: &str,
        arguments: &[Sorted],
        otherwise: Sorted,
    ) -> Sorted {
        if condition == Term::FALSE {
            return otherwise;
        }
        let parameters = arguments.iter().map(|argument| argument.sort.clone()).collect();
        let symbol = Symbol { name: name.into(), parameters, sort: otherwise.sort.clone() };
        let position = self.unspecified.get(&symbol).copied().unwrap_or_else(|| self.declare(symbol.clone()));
        self.unspecified.insert(symbol, position);
        let open = self.call(terms, position, arguments.iter().map(|argument| argument.term));
        self.ite(terms, condition, &open, otherwise.term)
    }

    /// Of any sort.
    pub fn equal(&mut self, terms: &mut Terms, a: &Sorted, b: &Sorted) -> Term {
        match a.sort {
            Sort::Array(_) => {
                self.make(terms, Kind::Equal, [a.term.min(b.term), a.term.max(b.term)], &Sort::Bool).term
            }
            _ => terms.eq(a.term, b.term),
        }
    }

    /// Of any sort.
    pub fn ite(&mut self, terms: &mut Terms, condition: Term, then: &Sorted, otherwise: Term) -> Sorted {
        match then.sort {
            Sort::Array(_) => self.make(terms, Kind::Ite, [condition, then.term, otherwise], &then.sort),
            _ => Sorted { term: terms.ite(condition, then.term, otherwise), sort: then.sort.clone() },
        }
    }

    /// An operator of the theory of arrays, if the name is one. `sort` is what `as` gives it.
    pub fn apply(
        &mut self,
        terms: &mut Terms,
        name: &str,
        sort: Option<&Sort>,
        call: Call,
    ) -> Result<Option<Sorted>, Error> {
        Ok(Some(match name {
            "select" => {
                check_count(call.whole, 2, 2)?;
                let [index, element] = call.array(0)?;
                self.make(terms, Kind::Select, [call.arguments[0].term, call.term(1, index)?], element)
            }
            "store" => {
                check_count(call.whole, 3, 3)?;
                let ([index, element], array) = (call.array(0)?, &call.arguments[0]);
                self.make(
                    terms,
                    Kind::Store,
                    [array.term, call.term(1, index)?, call.term(2, element)?],
                    &array.sort,
                )
            }
            "const" => {
                check_count(call.whole, 1, 1)?;
                let (sort, [index, element]) = (sort.zip(sort.and_then(Sort::array)))
                    .ok_or_else(|| call.whole.expected("((as const (Array index element)) value)"))?;
                // Its equations could bound the number of the sort's elements, of which we assume enough.
                if !index.is_word() {
                    return Err(call.whole.error("a constant array over a declared sort is not supported"));
                }
                self.make(terms, Kind::Constant, [call.term(0, element)?], sort)
            }
            _ => return Ok(None),
        }))
    }

    /// Whether an application within the body depends on one of the variables.
    pub fn reads(
        &self,
        terms: &Terms,
        variables: &[Term],
        body: Term,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let Some(&oldest) = variables.iter().min().filter(|_| !self.is_empty()) else { return Ok(false) };
        let (mut pending, mut seen) = (vec![(body, false)], FxHashSet::default());
        while let Some((term, is_inside)) = pending.pop() {
            budget.spend(30)?;
            if is_inside && variables.contains(&term) {
                return Ok(true);
            } else if term > oldest && seen.insert((term, is_inside)) {
                let is_inside = is_inside || self.get(term).is_some();
                pending.extend(self.operands(terms, term).map(|operand| (operand, is_inside)));
            }
        }
        Ok(false)
    }
}
