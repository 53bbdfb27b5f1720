//! Calls and their frames.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::memory::MAX_OBJECTS;
use super::stack::{Call, Frame};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::word::Word;
use crate::c::{ExprId, Function};
use crate::ir::{Body, Register};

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
            || self.memory.objects() + self.registers.len() > 2 * MAX_OBJECTS
        {
            return Err(Halt::End(Ending::Unfinished));
        }
        self.charge(u64::from(body.registers));
        let (registers, objects, since) = (self.registers.len(), self.memory.stack.len(), self.order.now());
        let function = body.function.expect("it is no entry");
        if self.options.is_compared && self.program[function].is_external && Feature::Comparison.is_built() {
            self.observe_call(&self.program[function], &arguments);
        }
        let frame = Frame {
            registers,
            objects,
            since,
            is_library: self.program[function].is_library,
            ..Frame::of_entry(body)
        };
        self.callers.push(std::mem::replace(&mut self.frame, frame));
        self.registers.resize(registers + body.registers as usize, Value::Void);
        self.record.enter(function);
        // A call through a pointer has that as its first operand.
        let operands: Vec<ExprId> = self.program[origin].kind.operands().collect();
        for ((&scope, value), &expr) in
            body.parameters.iter().zip(&arguments).zip(&operands[operands.len() - arguments.len()..])
        {
            self.allocate(scope, false)?;
            self.initialise_whole(body[scope].slot, value.clone(), self.program[expr].span);
        }
        self.frame.call = Some(Call { origin, arguments, result, used });
        Ok(())
    }

    pub fn pop_frame(&mut self) {
        let caller = self.callers.pop().expect("a call is in progress");
        let frame = std::mem::replace(&mut self.frame, caller);
        self.registers.truncate(frame.registers);
        self.memory.stack.truncate(frame.objects);
        frame.blocks.iter().for_each(|&block| self.end_life(block, self.function_of(&frame).end));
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
            (None, ty) => ty.number().map_or(Value::Void, |ty| Value::Number(Word::zero(ty.bits()))),
        };
        self.pop_frame();
        self.give(origin, result, value);
        Ok(())
    }
}
