//! Statements and calls.

use super::arithmetic::ordering;
use super::machine::{Frame, Halt, Machine, Task, Value};
use super::{Ending, Fault, FaultKind, Watch};
use crate::c::{ExprId, ExprKind, FunctionId, StmtId, StmtKind, Type};
use crate::word::Word;
use std::slice;

// The depth and the memory are more than lowering follows, so that every witness can be replayed.
const MAX_CALL_DEPTH: usize = 250_000;
const MAX_MEMORY: u64 = 5_000_000;
const MAX_MEMORY_TO_COPY: u64 = 200_000;
const WORK_PER_CELL: u64 = 10;

impl<'a> Machine<'a> {
    pub fn execute(&mut self, stmt: StmtId) -> Result<(), Halt> {
        match self.program[stmt].kind {
            StmtKind::Expr(expr) => {
                self.tasks.push(Task::Discard);
                self.evaluate_fully(expr);
            }
            StmtKind::Declare { object, ref initialiser } => {
                let declared = &self.program[object];
                let content = match (initialiser, declared.ty) {
                    (Some(_), Type::Int(int))
                        if !declared.dimensions.is_empty() || initialiser.as_deref() == Some(&[]) =>
                    {
                        Value::Int(Word::zero(int.bits))
                    }
                    _ => Value::Void,
                };
                if self.memory.size() + u64::from(declared.cells()) > MAX_MEMORY {
                    return Err(Halt::End(Ending::Unfinished));
                }
                self.charge(declared.cells().into());
                self.memory.declare(object, content, self.program);
                return self.initialise(stmt, 0, self.order.now());
            }
            StmtKind::Block(ref statements) => {
                self.tasks
                    .extend([Task::EndScope { objects: self.memory.living() }, Task::Execute(statements)]);
            }
            StmtKind::If { condition: expr, .. }
            | StmtKind::Switch { value: expr, .. }
            | StmtKind::Return(Some(expr)) => {
                self.tasks.push(Task::Act(stmt));
                self.evaluate_fully(expr);
            }
            StmtKind::Loop { condition: Some(condition), test_first: true, .. } => {
                self.tasks.push(Task::Test { stmt, round: 1 });
                self.evaluate_fully(condition);
            }
            StmtKind::Loop { .. } => return self.begin_round(stmt, 1),
            StmtKind::Break => {
                self.skip_to(|task| matches!(task, Task::Round { .. } | Task::Switch));
                self.tasks.pop();
            }
            StmtKind::Continue => self.skip_to(|task| matches!(task, Task::Round { .. })),
            StmtKind::Return(None) => return self.unwind_and_return(None),
        }
        Ok(())
    }

    /// The loop that drives the machine sees at its next task if this was too much.
    pub fn charge(&self, cells: u64) {
        self.budget.spend(cells * WORK_PER_CELL).ok();
    }

    fn skip_to(&mut self, wanted: fn(&Task) -> bool) {
        while self.tasks.last().is_some_and(|task| !wanted(task)) {
            self.skip_task();
        }
    }

    pub fn act(&mut self, stmt: StmtId) -> Result<(), Halt> {
        let given = self.pop();
        match &self.program[stmt].kind {
            StmtKind::If { then, .. } if given.is_true() => {
                self.tasks.push(Task::Execute(slice::from_ref(then)))
            }
            StmtKind::If { otherwise, .. } => self.tasks.push(Task::Execute(otherwise.as_slice())),
            StmtKind::Switch { value, cases, default, body } => {
                self.charge(cases.len() as u64);
                let at_most = |a, b| ordering(a, b, self.program.int(*value).signed).is_le();
                let matching = cases
                    .iter()
                    .find(|case| at_most(&case.low, given.word()) && at_most(given.word(), &case.high));
                if let Some(start) = matching.map(|case| case.start).or(*default) {
                    let scope = Task::EndScope { objects: self.memory.living() };
                    self.tasks.extend([Task::Switch, scope, Task::Execute(&body[start..])]);
                }
            }
            _ => return self.unwind_and_return(Some(given)),
        }
        Ok(())
    }

    /// Stores the cell that has just been evaluated, and goes on to the next.
    pub fn initialise(&mut self, stmt: StmtId, done: u32, since: u64) -> Result<(), Halt> {
        let StmtKind::Declare { object, initialiser: Some(cells) } = &self.program[stmt].kind else {
            return Ok(());
        };
        if let Some(last) = done.checked_sub(1) {
            self.order.close();
            let mut pointer = self.memory.address(*object, self.program);
            pointer.cell = cells[last as usize].0;
            let value = self.pop();
            if self.program[*object].dimensions.is_empty() {
                self.trace(pointer, &value, self.program[stmt].span);
            }
            if !matches!(value, Value::Void) {
                self.memory.put(pointer, value);
            }
        }
        let Some(&(_, value)) = cells.get(done as usize) else { return self.resume_stops() };
        self.order.open(since, None);
        self.tasks.push(Task::Initialise { stmt, done: done + 1, since });
        self.defer_stops(value);
        self.evaluate_fully(value);
        Ok(())
    }

    pub fn begin_round(&mut self, stmt: StmtId, round: u32) -> Result<(), Halt> {
        let StmtKind::Loop { body, .. } = &self.program[stmt].kind else { unreachable!() };
        if self.watch == Watch::Repeats && self.repeats_a_state(round) {
            return Err(Halt::End(Ending::Endless(stmt)));
        }
        self.tasks.extend([Task::Round { stmt, round }, Task::Execute(slice::from_ref(body))]);
        Ok(())
    }

    /// Brent's method: each round is compared with the last one whose number was a power of two.
    fn repeats_a_state(&mut self, round: u32) -> bool {
        let height = self.tasks.len();
        while self.snapshots.pop_if(|(at, _)| *at > height || *at == height && round == 1).is_some() {}
        let earlier = self.snapshots.last().filter(|(at, _)| *at == height);
        let (same, compared) = earlier.map_or((false, 0), |(_, old)| self.memory.compare(old));
        self.charge(compared);
        if round.is_power_of_two() && self.memory.size() <= MAX_MEMORY_TO_COPY {
            self.charge(10 * self.memory.size());
            self.snapshots.pop_if(|(at, _)| *at == height);
            self.snapshots.push((height, self.memory.clone()));
        }
        same
    }

    pub fn end_round(&mut self, stmt: StmtId, round: u32) {
        let StmtKind::Loop { condition, step, .. } = self.program[stmt].kind else { unreachable!() };
        self.tasks.push(Task::Test { stmt, round: round + 1 });
        match condition {
            Some(condition) => self.evaluate_fully(condition),
            None => self.values.push(Value::Int(Word::from_bool(true))),
        }
        if let Some(step) = step {
            self.tasks.push(Task::Discard);
            self.evaluate_fully(step);
        }
    }

    pub fn enter_function(
        &mut self,
        call: ExprId,
        id: FunctionId,
        arguments: Vec<Value>,
    ) -> Result<(), Halt> {
        if self.frames.len() == MAX_CALL_DEPTH || self.memory.size() > MAX_MEMORY {
            return Err(Halt::End(Ending::Unfinished));
        }
        let function = &self.program[id];
        self.charge(function.locals.len() as u64);
        self.memory.push_frame(function.locals.len());
        for ((&parameter, value), expr) in
            function.locals.iter().zip(&arguments).zip(self.program[call].kind.operands())
        {
            let pointer = self.memory.declare(parameter, value.clone(), self.program);
            self.trace(pointer, value, self.program[expr].span);
        }
        self.record.enter(id);
        self.frames.push(Frame { call, function: id, arguments });
        self.tasks.extend([Task::Body, Task::Execute(&function.body)]);
        Ok(())
    }

    pub fn leave_function(&mut self) -> Frame {
        let frame = self.frames.pop().expect("a call is in progress");
        self.memory.pop_frame();
        self.record.leave(frame.function);
        frame
    }

    fn unwind_and_return(&mut self, value: Option<Value>) -> Result<(), Halt> {
        self.skip_to(|task| matches!(task, Task::Body));
        self.tasks.pop();
        self.return_with(value)
    }

    pub fn return_with(&mut self, value: Option<Value>) -> Result<(), Halt> {
        let frame = self.frames.last().expect("a call is in progress");
        let (call, function) = (frame.call, &self.program[frame.function]);
        let value = match (value, function.returns) {
            (Some(value), _) => value,
            (None, Type::Void) => Value::Void,
            (None, _) if matches!(self.program[call].kind, ExprKind::Call { used: true, .. }) => {
                let message =
                    format!("`{}` ends without `return`, so using its value is undefined", function.name);
                // The call stays in progress, so that the fault shows its arguments.
                self.tasks.push(Task::Body);
                return Err(Fault::new(FaultKind::MissingReturn, call, message)
                    .against("6.9.1p12")
                    .beside(function.end)
                    .into());
            }
            (None, Type::Int(int)) => Value::Int(Word::zero(int.bits)),
            (None, Type::Pointer(_)) => Value::Void,
        };
        self.leave_function();
        self.give(call, value);
        Ok(())
    }
}
