//! Calls, each of which is lowered anew with its arguments.

use super::machine::{Machine, Task};
use super::path::Path;
use super::statement::Kind;
use super::store::{Cell, Value};
use super::{Cause, End};
use crate::c::{ExprId, ExprKind, FunctionId, Type};
use crate::interpret::FaultKind;
use crate::source::Error;
use crate::term::Term;

pub(super) struct Frame {
    pub call: ExprId,
    function: FunctionId,
    entry: Path,
    /// The levels of this function's recursion that not all runs went down.
    counted: u32,
    /// The frame of the same function that was the innermost before.
    outer: Option<usize>,
    caller: Option<u32>,
    objects: usize,
}

impl Machine<'_> {
    pub fn begin_call(&mut self, call: ExprId, id: FunctionId, arguments: &[Value]) -> Result<(), Error> {
        let (function, outer) = (&self.program[id], self.active[id.index()]);
        let (mut counted, entry) = (0, self.state.path);

        if let Some(outer) = outer.map(|outer| &self.frames[outer]) {
            counted = outer.counted;
            if outer.entry != entry {
                counted += 1;
                if self.count_round(counted, self.unrolling.bounds.unroll)? {
                    self.end_if(Term::TRUE, End::Undecided(Cause::Recursion(call)));
                }
            }
        }
        self.cut_if_spent(self.program[call].span);
        if self.is_dead() {
            self.values.push(Value::Void);
            return Ok(());
        }
        self.active[id.index()] = Some(self.frames.len());
        let (caller, objects) = (self.order.enter_call(call), self.memory.living());
        self.frames.push(Frame { call, function: id, entry, counted, outer, caller, objects });
        self.memory.push_frame(function.locals.len());
        self.unrolling.steps += function.locals.len();
        for (&parameter, &value) in function.locals.iter().zip(arguments) {
            self.declare(parameter, Cell::of(value))?;
        }
        self.begin_construct(Kind::Function);
        self.tasks.extend([Task::EndCall, Task::Execute(&function.body)]);
        Ok(())
    }

    /// The runs that are here leave the function with no value. Gives what the call then has.
    pub fn missing_return(&mut self) -> Value {
        let frame = self.frames.last().expect("a call is in progress");
        let (call, returns) = (frame.call, self.program[frame.function].returns);
        let used = matches!(self.program[call].kind, ExprKind::Call { used: true, .. });
        if used && returns != Type::Void && !self.is_dead() {
            self.check(call, FaultKind::MissingReturn, Term::TRUE);
        }
        returns.int().map_or(Value::Void, |int| Value::Int(self.terms.number(int.bits, 0)))
    }

    pub fn end_call(&mut self) {
        let value = self.missing_return();
        let frame = self.frames.pop().expect("a call is in progress");
        self.memory.end_scope(frame.objects);
        self.memory.pop_frame();
        self.order.leave_call(frame.caller);
        self.active[frame.function.index()] = frame.outer;
        let value = self.end_construct(value);
        self.values.push(value);
    }
}
