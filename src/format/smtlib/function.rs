//! `define-fun`: a body is built once over placeholders, and copied for each application.

use super::context::{Context, Function};
use super::sexpr::{Expr, check_count};
use super::sort::Sorted;
use super::term::TermReader;
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::term::{Op, Term};
use rustc_hash::FxHashMap;

impl Context {
    pub(super) fn define_function<'a>(
        &mut self,
        [name, sort, body]: [Expr<'a>; 3],
        parameters: impl Iterator<Item = Expr<'a>>,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut bindings = Vec::new();
        for (position, parameter) in parameters.enumerate() {
            let [name, sort] = parameter.parts("(name sort)")?;
            bindings.push((name, self.placeholder(position, &self.sort(sort)?)));
        }
        let sort = self.sort(sort)?;
        let term = TermReader::with_parameters(self, &bindings, budget)?.read(body)?.of_sort(&sort, body)?;
        let parameters = bindings.into_iter().map(|(_, value)| value).collect();
        self.define(name, Function { parameters, body: Sorted { term, sort }, symbol: None }).map(drop)
    }

    pub(super) fn call(
        &mut self,
        function: &Function,
        call: Expr,
        arguments: &[Sorted],
        budget: &Budget,
    ) -> Result<Sorted, Error> {
        check_count(call, function.parameters.len(), function.parameters.len())?;
        if arguments == function.parameters {
            return Ok(function.body.clone());
        }
        let mut copies = FxHashMap::default();
        for ((parameter, argument), place) in
            function.parameters.iter().zip(arguments).zip(call.children().skip(1))
        {
            copies.insert(parameter.term, argument.of_sort(&parameter.sort, place)?);
        }
        let mut waiting = vec![function.body.term];
        while let Some(&term) = waiting.last() {
            budget.spend(50)?;
            let is_done = |term: &Term| self.closed.contains(term) || copies.contains_key(term);
            if is_done(&term) {
                waiting.pop();
                continue;
            }
            let (op, width) = (self.terms.op(term), self.terms.width(term));
            let operands = || self.applications.operands(&self.terms, term);
            if let Some(operand) = operands().find(|operand| !is_done(operand)) {
                waiting.push(operand);
            } else if matches!(op, Op::Variable(_)) && self.placeholders.contains(&term) {
                // A bound variable. Each copy gets its own, so none can capture another's.
                let renamed = self.terms.variable(width);
                self.placeholders.insert(renamed);
                copies.insert(term, renamed);
            } else if operands().all(|operand| self.closed.contains(&operand)) {
                self.closed.insert(term);
            } else {
                let copy = self
                    .applications
                    .copy(&mut self.terms, term, |operand| *copies.get(&operand).unwrap_or(&operand));
                self.account(copy, call)?;
                copies.insert(term, copy);
            }
        }
        Ok(Sorted {
            term: *copies.get(&function.body.term).unwrap_or(&function.body.term),
            ..function.body.clone()
        })
    }
}
