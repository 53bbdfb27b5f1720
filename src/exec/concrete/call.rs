//! Calls and their frames.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::memory::MAX_CELLS;
use super::stack::{Call, Frame};
use super::value::Value;
use crate::base::word::Word;
use crate::c::{ExprId, Function, Type};
use crate::ir::{Body, FaultKind, Register};

/// More than the symbolic executor follows, so that every witness can be replayed.
const MAX_CALL_DEPTH: usize = 250_000;

impl<'a> Machine<'a> {
    pub fn function_of(&self, frame: &Frame) -> &'a Function {
        &self.program[frame.body.function.expect("it is no entry")]
    }

    pub fn call(
        &mut self,
        origin: ExprId,
        body: &'a Body,
        arguments: Vec<Value>,
        result: Register,
        used: bool,
    ) -> Result<(), Halt> {
        if self.callers.len() == MAX_CALL_DEPTH
            || self.memory.size() + self.registers.len() as u64 > 2 * MAX_CELLS
        {
            return Err(Halt::End(Ending::Unfinished));
        }
        self.charge(u64::from(body.registers));
        let (registers, objects, since) = (self.registers.len(), self.memory.objects(), self.order.now());
        let frame = Frame { registers, objects, since, ..Frame::of_entry(body) };
        self.callers.push(std::mem::replace(&mut self.frame, frame));
        self.registers.resize(registers + body.registers as usize, Value::Void);
        self.record.enter(body.function.expect("it is no entry"));
        for ((&scope, value), expr) in
            body.parameters.iter().zip(&arguments).zip(self.program[origin].kind.operands())
        {
            self.allocate(scope, false)?;
            self.initialise(body[scope].slot, 0, value.clone(), self.program[expr].span);
        }
        self.frame.call = Some(Call { origin, arguments, result, used });
        Ok(())
    }

    pub fn pop_frame(&mut self) {
        let caller = self.callers.pop().expect("a call is in progress");
        let frame = std::mem::replace(&mut self.frame, caller);
        self.registers.truncate(frame.registers);
        self.memory.truncate(frame.objects);
        self.record.leave(frame.body.function.expect("it is no entry"));
    }

    pub fn return_with(&mut self, value: Option<Value>) -> Result<(), Halt> {
        let Some(Call { origin, result, used, .. }) = self.frame.call else {
            return Err(Halt::End(Ending::Value(value.map(|value| value.word().clone()))));
        };
        let function = self.function_of(&self.frame);
        let value = match (value, function.returns) {
            (Some(value), _) => value,
            (None, _) if used => {
                let message =
                    format!("`{}` ends without `return`, so using its value is undefined", function.name);
                let fault = Fault::new(FaultKind::MissingReturn, origin, message);
                return Err(fault.against("6.9.1p12").beside(function.end).into());
            }
            (None, Type::Int(int)) => Value::Int(Word::zero(int.bits)),
            (None, _) => Value::Void,
        };
        self.pop_frame();
        self.give(origin, result, value);
        Ok(())
    }
}
