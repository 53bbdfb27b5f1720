//! Calls, each of which is run anew with its arguments.

use super::control::Kind;
use super::machine::Machine;
use super::path::Path;
use super::rounds::Rounds;
use super::store::{Cell, Value};
use super::{Cause, End};
use crate::base::source::Error;
use crate::c::ExprId;
use crate::ir::{BlockId, Body, BodyId, Extent, FaultKind, Register, ScopeId};
use crate::term::Term;

pub(super) struct Frame<'a> {
    pub body: &'a Body,
    pub block: BlockId,
    /// The index of the block's next instruction.
    pub next: usize,
    pub scope: ScopeId,
    /// The registers and the memory that belong to the callers.
    pub registers: usize,
    pub base: Extent,
    pub loops: Vec<Rounds>,
    /// The call, if it uses the value.
    used_by: Option<ExprId>,
}

/// A call in progress, and all that comes back after it.
pub(super) struct Call<'a> {
    pub origin: ExprId,
    pub caller: Frame<'a>,
    body: BodyId,
    result: Register,
    recursion: Option<(Path, u32)>,
    context: Option<u32>,
}

impl<'a> Frame<'a> {
    pub fn of_entry(body: &'a Body) -> Frame<'a> {
        let (block, scope, loops) =
            (BlockId(0), ScopeId::EMPTY, body.loops.iter().map(Rounds::new).collect());
        Frame { body, block, next: 0, scope, registers: 0, base: Extent::default(), loops, used_by: None }
    }
}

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
        let mut levels = recursion.map_or(0, |(_, levels)| levels);
        if recursion.is_some_and(|(outer, _)| outer != entry) {
            levels += 1;
            if self.count_round(levels, self.unrolling.bounds.unroll)? {
                self.end_if(Term::TRUE, End::Undecided(Cause::Recursion(origin)));
            }
        }
        self.cut_if_spent(self.program[origin].span);
        if self.is_dead() {
            return Ok(());
        }
        let (registers, base) = (self.control.registers.len(), self.living());
        let frame = Frame { registers, base, used_by: used.then_some(origin), ..Frame::of_entry(body) };
        let (caller, context) = (std::mem::replace(&mut self.frame, frame), self.order.enter_call(origin));
        self.activate(Kind::Call(Box::new(Call { origin, caller, body: id, result, recursion, context })));
        self.control.recursions[id.0 as usize] = Some((entry, levels));
        self.control.registers.resize(registers + body.registers as usize, Value::Void);
        self.control.calls += 1;
        self.unrolling.steps += body.registers as usize + body.loops.len();
        for (&parameter, &value) in body.parameters.iter().zip(arguments) {
            self.allocate(parameter, false)?;
            self.put(body[parameter].slot, 0, Cell::of(value));
        }
        Ok(())
    }

    /// The runs that are here leave the function with no value. Gives what the call then has.
    pub fn missing_return(&mut self) -> Value {
        if let Some(call) = self.frame.used_by {
            self.check(call, FaultKind::MissingReturn, Term::TRUE);
        }
        let returns = self.frame.body.function.and_then(|function| self.program[function].returns.int());
        returns.map_or(Value::Void, |int| Value::Int(self.terms.number(int.bits, 0)))
    }

    pub fn end_call(&mut self, call: Call<'a>, value: Value) {
        self.control.registers.truncate(self.frame.registers);
        self.control.recursions[call.body.0 as usize] = call.recursion;
        self.control.calls -= 1;
        self.order.leave_call(call.context);
        self.frame = call.caller;
        self.give(call.origin, call.result, value);
    }
}
