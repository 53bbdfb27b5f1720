//! `forall` and `exists`. The body is a run of its own: a fault or an exit makes it false, and its writes are undone.

use super::machine::{Machine, State};
use super::path::Path;
use super::stop::Stopped;
use super::store::{Cell, Value};
use super::{End, outcome};
use crate::c::{ExprId, ObjectId};
use crate::source::Error;
use crate::term::{Term, Terms};

/// A quantifier in progress, and all that comes back after it.
pub(super) struct Binder {
    variables: Vec<Term>,
    state: State,
    events: usize,
    objects: usize,
    horizon: u32,
    context: Term,
    stopped: Vec<Stopped>,
}

impl Machine<'_> {
    pub fn begin_quantifier(&mut self, objects: &[ObjectId]) -> Result<(), Error> {
        let mut binder = Binder {
            variables: Vec::new(),
            state: self.state.clone(),
            events: self.events.len(),
            objects: self.memory.living(),
            horizon: self.order.enter_quantifier(),
            context: self.unrolling.context,
            stopped: std::mem::take(&mut self.stopped),
        };
        let guard = self.guard();
        self.unrolling.context = self.terms.and(binder.context, guard);
        self.state.path = Path::START;
        for &object in objects {
            let variable = self.terms.variable(self.program[object].ty.int().map_or(1, |int| int.bits));
            self.declare(object, Cell::of(Value::Int(variable)))?;
            binder.variables.push(variable);
        }
        self.binders.push(binder);
        Ok(())
    }

    pub fn end_quantifier(&mut self, expr: ExprId, universal: bool) {
        let body = self.pop_truth();
        let binder = self.binders.pop().expect("a quantifier is in progress");
        self.order.leave_quantifier(binder.horizon);
        self.memory.end_scope(binder.objects);
        (self.state, self.unrolling.context, self.stopped) = (binder.state, binder.context, binder.stopped);
        let terms = &mut self.terms;
        let events = self.events.take(terms, binder.events);

        let decides = if universal { terms.not(body) } else { body };
        let decides =
            outcome(terms, &events, |end| universal && matches!(end, End::Fault(..) | End::Exited), decides);
        let some_value_decides = exists(terms, &binder.variables, decides);
        let truth = if universal { terms.not(some_value_decides) } else { some_value_decides };

        let is_undecided = |end| matches!(end, End::Undecided(_));
        if let Some(first) = events.iter().find(|event| is_undecided(event.end)) {
            // A variable belongs to one quantifier, so this one takes copies.
            let copies: Vec<Term> =
                binder.variables.iter().map(|&variable| terms.variable(terms.width(variable))).collect();
            let undecided = outcome(terms, &events, is_undecided, Term::FALSE);
            let renamed = terms.substitute(
                &[undecided],
                &binder.variables.iter().copied().zip(copies.iter().copied()).collect(),
            );
            let when = exists(terms, &copies, renamed[0]);
            self.end_if(when, first.end);
        }
        if self.binders.is_empty() {
            let guard = self.guard();
            self.findings.quantifiers.push((guard, truth));
        }
        let value = self.truth(expr, truth);
        self.values.push(value);
    }
}

fn exists(terms: &mut Terms, variables: &[Term], body: Term) -> Term {
    variables.iter().rev().fold(body, |body, &variable| terms.exists(variable, body))
}
