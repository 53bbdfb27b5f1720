//! Calls, each of which is run anew with its arguments.

use super::event::{Cause, End};
use super::machine::Machine;
use super::stack::{Call, Frame, Kind};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::source::Error;
use crate::c::ExprId;
use crate::ir::{BodyId, Register};
use crate::term::Term;

impl<'a> Machine<'a> {
    pub fn call(
        &mut self,
        origin: ExprId,
        id: BodyId,
        arguments: &[Value],
        result: Register,
        used: bool,
    ) -> Result<(), Error> {
        let (body, entry, recursion) =
            (&self.module[id], self.state.path, self.control.recursions[id.0 as usize]);
        if self.is_cutting()
            && let Some(cut) = self.recursion_in_progress(id)
        {
            let value = self.call_again(cut, arguments);
            self.give(origin, result, value);
            return Ok(());
        }
        let mut levels = recursion.map_or(0, |(_, levels)| levels);
        if self.is_cutting() {
            recursion.inspect(|&(outer, _)| self.note_recursion(id, outer != entry));
        } else if recursion.is_some_and(|(outer, _)| outer != entry) {
            levels += 1;
            if self.count_round(levels, self.unrolling.bounds.unroll)? {
                self.end_if(Term::TRUE, End::Undecided(Cause::Recursion(origin)));
            }
        }
        self.cut_if_spent(self.program[origin].span);
        if self.is_dead() {
            return Ok(());
        }
        if let Some(function) = body.function.map(|function| &self.program[function])
            && self.is_compared()
            && function.is_external
        {
            let call = self.observe(origin, &function.name, arguments);
            self.findings.observed.calls.push(call);
        }
        let (registers, base) = (self.control.registers.len(), self.living());
        let frame = Frame { registers, base, used_by: used.then_some(origin), ..Frame::of_entry(body) };
        let (caller, context) = (std::mem::replace(&mut self.frame, frame), self.order.enter_call(origin));
        self.activate(Kind::Call(Box::new(Call { origin, caller, body: id, result, recursion, context })));
        self.control.recursions[id.0 as usize] = Some((entry, levels));
        self.control.registers.resize(registers + body.registers as usize, Value::Void);
        self.control.calls += 1;
        self.unrolling.steps += body.registers as usize;
        for (&parameter, value) in body.parameters.iter().zip(arguments) {
            self.allocate(parameter, false)?;
            self.initialise_whole(body[parameter].slot, value.clone());
        }
        if self.is_cutting() {
            self.cut_if_recursive();
        }
        Ok(())
    }

    /// The runs that are here leave the function with no value. Gives what the call then has.
    pub fn missing_return(&mut self) -> Value {
        if let Some(call) = self.frame.used_by {
            self.check(call, FaultKind::MissingReturn, Term::TRUE);
        }
        let returns = self.frame.body.function.and_then(|function| self.program[function].returns.number());
        returns.map_or(Value::Void, |number| Value::Number(self.terms.number(number.bits(), 0)))
    }

    pub fn end_call(&mut self, call: Call<'a>, value: Value) {
        for life in std::mem::take(&mut self.frame.blocks) {
            self.end_life(life, Term::TRUE);
        }
        self.control.registers.truncate(self.frame.registers);
        self.control.recursions[call.body.0 as usize] = call.recursion;
        self.control.calls -= 1;
        self.order.leave_call(call.context);
        self.frame = call.caller;
        self.give(call.origin, call.result, value);
    }
}
