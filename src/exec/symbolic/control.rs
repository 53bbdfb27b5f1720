//! Which runs go on next.
//!
//! The runs that jump to a later block wait there, and the machine always takes up the lowest block where some wait.
//! So all runs that can meet at a block are joined before it is run.

use super::machine::Machine;
use super::path::Path;
use super::stack::{Activation, END, Kind, State};
use super::value::Value;
use crate::base::source::Error;
use crate::c::CompareOp;
use crate::ir::{BlockId, Register, Switch};
use crate::term::{Term, Terms};
use std::cmp::Reverse;
use std::collections::BTreeMap;

impl<'a> Machine<'a> {
    pub fn is_dead(&self) -> bool {
        self.state.path == Path::DEAD
    }

    /// The events so far have ended all the runs that are here.
    pub fn end_all(&mut self) {
        self.state = State::dead();
    }

    pub fn in_quantifier(&self) -> bool {
        self.control.innermost().in_quantifier
    }

    pub fn guard(&mut self) -> Term {
        let is_attributed =
            self.findings.origins.last().is_some_and(|&(end, _)| end as usize == self.terms.len());
        let guard = self.paths.guard(&mut self.terms, self.state.path);
        // A guard is built when it is first needed, but is no part of the operation that needs it.
        if is_attributed {
            self.attribute(None);
        }
        guard
    }

    /// Starts a call or a region, after which the objects of the frame's present scope are still alive.
    pub fn activate(&mut self, kind: Kind<'a>) {
        let Activation { catcher, in_quantifier, .. } = *self.control.innermost();
        let (catcher, in_quantifier) = match kind {
            Kind::Operand(_) => (Some(self.control.activations.len()), in_quantifier),
            Kind::Quantifier(_) => (None, true),
            _ => (catcher, in_quantifier),
        };
        let (since, scope, waiting) = (self.order.now(), self.frame.scope, BTreeMap::new());
        self.control.activations.push(Activation { kind, since, catcher, in_quantifier, scope, waiting });
    }

    /// Has runs wait at a block of an activation.
    fn park(&mut self, activation: usize, block: BlockId, runs: State, value: Value) {
        if runs.path != Path::DEAD {
            let now = self.paths.tick();
            self.control.waiting_since.insert(now);
            self.control.activations[activation].waiting.insert((block, Reverse(now)), (runs, value));
        }
    }

    /// Sends runs to the end of an activation, with a value.
    pub fn send_out(&mut self, activation: usize, runs: State, value: Value) {
        self.park(activation, END, runs, value);
    }

    /// The runs that are here leave the innermost activation.
    pub fn leave(&mut self, value: Value) {
        let runs = std::mem::replace(&mut self.state, State::dead());
        self.send_out(self.control.activations.len() - 1, runs, value);
    }

    /// Has the runs that are here wait at a block, with the objects that come to life on the way.
    fn send(&mut self, target: BlockId) -> Result<(), Error> {
        if self.is_dead() {
            return Ok(());
        }
        let (body, scope) = (self.frame.body, self.frame.scope);
        body.entered(scope, body[target].scope)
            .into_iter()
            .try_for_each(|scope| self.allocate(scope, false))?;
        self.frame.scope = scope;
        let value = body[target].merges.map_or(Value::Void, |(register, _)| self.get(register));
        let runs = std::mem::replace(&mut self.state, State::dead());
        self.park(self.control.activations.len() - 1, target, runs, value);
        Ok(())
    }

    pub fn jump(&mut self, target: BlockId) -> Result<(), Error> {
        let lowest = self.control.innermost().waiting.first_key_value().map_or(END, |((block, _), _)| *block);
        if target < lowest && self.frame.body[target].scope == self.frame.scope {
            self.enter(target);
            return Ok(());
        }
        self.send(target)
    }

    pub fn branch(&mut self, register: Register, then: BlockId, otherwise: BlockId) -> Result<(), Error> {
        let condition = self.truth(register);
        if self.terms.value(condition).is_some() {
            return self.jump(if condition == Term::TRUE { then } else { otherwise });
        }
        let others = self.split(condition);
        let taken = std::mem::replace(&mut self.state, State::dead());
        for (runs, target, truth) in [(others, otherwise, false), (taken, then, true)] {
            // A block that merges the condition gets its truth on this side, which keeps `a && b` one conjunction.
            self.set(register, Value::Number(Terms::truth(truth)));
            self.state = runs;
            self.send(target)?;
        }
        self.set(register, Value::Number(condition));
        Ok(())
    }

    pub fn switch(&mut self, switch: &Switch) -> Result<(), Error> {
        let given = self.get(switch.value).term();
        let (mut targets, mut matched) = (BTreeMap::new(), Term::FALSE);
        self.unrolling.steps += switch.cases.len();
        for (low, high, target) in &switch.cases {
            let (low, high) = (self.terms.constant(low.clone()), self.terms.constant(high.clone()));
            let matches = if low == high {
                self.terms.eq(given, low)
            } else {
                let within = [(low, given), (given, high)]
                    .map(|(a, b)| self.compare(CompareOp::LessEqual, a, b, switch.signed));
                self.terms.all(within)
            };
            if *target != switch.default && matches != Term::FALSE {
                let reached = targets.entry(*target).or_insert(Term::FALSE);
                (*reached, matched) = (self.terms.or(*reached, matches), self.terms.or(matched, matches));
            }
        }
        targets.insert(switch.default, self.terms.not(matched));
        let State { path, store } = std::mem::replace(&mut self.state, State::dead());
        self.paths.note_whole(path);
        for (target, when) in targets {
            self.state = State { path: self.paths.extend(&self.terms, path, when), store: store.clone() };
            self.send(target)?;
        }
        Ok(())
    }

    /// No run is here. Takes up the next runs that wait, or ends the innermost activation if they have all left it.
    /// Gives the entry's value once that has ended.
    pub fn resume(&mut self) -> Result<Option<Value>, Error> {
        let innermost = self.control.innermost();
        let block = innermost.waiting.first_key_value().map_or(END, |((block, _), _)| *block);
        if block == END {
            self.frame.scope = innermost.scope;
        } else {
            self.enter(block);
        }
        let mut value = Value::Void;
        while let Some(next) =
            self.control.activations.last_mut().and_then(|innermost| innermost.waiting.first_entry())
            && next.key().0 == block
        {
            let ((_, Reverse(since)), (runs, brought)) = next.remove_entry();
            self.control.waiting_since.remove(&since);
            self.count_step()?;
            let selector = self.join(runs);
            value = self.choose(selector, brought, value);
        }
        let merges = self.frame.body.blocks.get(block.0 as usize).and_then(|block| block.merges);
        self.attribute(merges.map(|(_, origin)| self.program[origin].span));
        if block != END {
            if let Some((register, _)) = merges {
                self.set(register, value);
            }
            return Ok(None);
        }
        if self.control.activations.len() == 1 {
            return Ok(Some(value));
        }
        match self.control.activations.pop().expect("there are several").kind {
            Kind::Entry => unreachable!("it is the first"),
            Kind::Call(call) => self.end_call(*call, value),
            Kind::Operand(operands) => self.end_operand(operands, value != Value::Void),
            Kind::Quantifier(binder) => self.end_quantifier(*binder, value),
        }
        Ok(None)
    }

    /// Goes on with the runs for which `condition` holds, and gives the others.
    pub fn split(&mut self, condition: Term) -> State {
        let (here, opposite) = (self.state.path, self.terms.not(condition));
        self.paths.note_whole(here);
        let path = self.paths.extend(&self.terms, here, opposite);
        self.state.path = self.paths.extend(&self.terms, here, condition);
        match (self.state.path, path) {
            (_, Path::DEAD) => State::dead(),
            (Path::DEAD, _) => State { path, store: std::mem::take(&mut self.state.store) },
            _ => State { path, store: self.state.store.clone() },
        }
    }

    /// Adds other runs to the current ones, and gives a condition that is true for those that were added.
    pub fn join(&mut self, others: State) -> Term {
        let newest_waiting = self.control.waiting_since.last().copied();
        let (path, selector) = self.paths.join(&mut self.terms, others.path, self.state.path, newest_waiting);
        self.state.path = path;
        if selector == Term::TRUE {
            self.state.store = others.store;
        } else if selector != Term::FALSE {
            self.merge_store(selector, &others.store);
        }
        selector
    }
}
