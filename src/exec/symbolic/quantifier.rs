//! `forall` and `exists`. The body is a run of its own: a fault or an exit makes it false, and its writes are undone.

use super::event::{End, outcome};
use super::machine::Machine;
use super::stack::{Binder, Kind};
use super::value::Value;
use crate::base::source::Error;
use crate::ir::{Quantifier, ScopeId};
use crate::term::{Term, Terms};

impl<'a> Machine<'a> {
    pub fn begin_quantifier(&mut self, quantifier: &'a Quantifier) -> Result<(), Error> {
        let body = self.frame.body;
        let width = |&scope: &ScopeId| {
            self.program[body[scope].slot.object].ty.unqualified.int().map_or(1, |int| int.bits)
        };
        let variables: Vec<Term> =
            quantifier.variables.iter().map(|scope| self.terms.variable(width(scope))).collect();
        let binder = Binder {
            quantifier,
            variables: variables.clone(),
            state: self.state.clone(),
            events: self.events.len(),
            horizon: self.order.enter_quantifier(),
            context: self.unrolling.context,
        };
        let guard = self.guard();
        self.unrolling.context = self.terms.and(binder.context, guard);
        self.state.path = self.paths.root();
        self.activate(Kind::Quantifier(Box::new(binder)));
        for (&scope, variable) in quantifier.variables.iter().zip(variables) {
            self.allocate(scope, false)?;
            self.initialise_whole(body[scope].slot, Value::Number(variable));
        }
        self.enter(quantifier.body);
        Ok(())
    }

    /// Takes the truth of the body, which has none if no run came to its end.
    pub fn end_quantifier(&mut self, binder: Binder, body: Value) {
        let body = if let Value::Number(truth) = body { truth } else { Term::FALSE };
        let Quantifier { universal, result, origin, next, .. } = *binder.quantifier;
        self.order.leave_quantifier(binder.horizon);
        (self.state, self.unrolling.context) = (binder.state, binder.context);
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
        if !self.in_quantifier() {
            let guard = self.guard();
            self.findings.quantifiers.push((guard, truth));
        }
        self.attribute(Some(self.program[origin].span));
        self.set(result, Value::Number(truth));
        self.enter(next);
    }
}

fn exists(terms: &mut Terms, variables: &[Term], body: Term) -> Term {
    variables.iter().rev().fold(body, |body, &variable| terms.exists(variable, body))
}
