//! `define-fun`: a body is built once over placeholders, and copied for each application.

use super::context::{Context, Function};
use super::sexpr::{Expr, check_count};
use super::sort::Sorted;
use super::term::TermReader;
use crate::base::limits::{Budget, MAX_TERMS};
use crate::base::source::Error;
use crate::term::{Op, Term};
use rustc_hash::FxHashMap;

/// The most bits of all constants together, which bounds the memory that wide ones take.
const MAX_CONSTANT_BITS: u64 = 1 << 31;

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
            let sort = self.sort(sort)?;
            let width = sort.width();
            let term =
                *self.parameters.entry((position, width)).or_insert_with(|| self.terms.variable(width));
            self.placeholders.insert(term);
            bindings.push((name, Sorted { term, sort }));
        }
        let sort = self.sort(sort)?;
        let term = TermReader::with_parameters(self, &bindings, budget)?.read(body)?.of_sort(sort, body)?;
        let parameters = bindings.into_iter().map(|(_, value)| value).collect();
        self.define(name, Function { parameters, body: Sorted { term, sort } }).map(drop)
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
            return Ok(function.body);
        }
        let mut copies = FxHashMap::default();
        for ((parameter, argument), place) in
            function.parameters.iter().zip(arguments).zip(call.children().skip(1))
        {
            copies.insert(parameter.term, argument.of_sort(parameter.sort, place)?);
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
            if let Some(operand) = op.operands().find(|operand| !is_done(operand)) {
                waiting.push(operand);
            } else if matches!(op, Op::Variable(_)) && self.placeholders.contains(&term) {
                // A bound variable. Each copy gets its own, so none can capture another's.
                let renamed = self.terms.variable(width);
                self.placeholders.insert(renamed);
                copies.insert(term, renamed);
            } else if op.operands().all(|operand| self.closed.contains(&operand)) {
                self.closed.insert(term);
            } else {
                let copy =
                    self.terms.build(op.map(|operand| *copies.get(&operand).unwrap_or(&operand)), width);
                self.account(copy, call)?;
                copies.insert(term, copy);
            }
        }
        Ok(Sorted { term: *copies.get(&function.body.term).unwrap_or(&function.body.term), ..function.body })
    }

    /// Records where the newest terms come from, and holds them to the limits.
    pub(super) fn account(&mut self, made: Term, place: Expr) -> Result<(), Error> {
        if let Some(constant) = self.terms.value(made) {
            self.constant_bits +=
                u64::from(constant.width()) * (self.terms.len() - self.origins.len()) as u64;
        }
        self.origins.resize(self.terms.len(), place.span());
        if self.terms.len() > MAX_TERMS {
            return Err(Error::limit(MAX_TERMS, "terms").with_span(place.span()));
        }
        if self.constant_bits > MAX_CONSTANT_BITS {
            return Err(
                Error::limit((MAX_CONSTANT_BITS / 8) as usize, "bytes of constants").with_span(place.span())
            );
        }
        Ok(())
    }
}
