//! Expressions: which operands are evaluated, and what each operator makes of them.

use super::arithmetic::{ordering, satisfies};
use super::machine::{Halt, Machine, Task, Value};
use super::memory::Pointer;
use super::{Ending, Fault, FaultKind};
use crate::c::{CompareOp, Conversion, ExprId, ExprKind, LogicalOp, Place, Type, UnaryOp};
use crate::options::Rules;
use crate::source::Error;
use crate::word::Word;
use smallvec::SmallVec;

/// The truth of the left operand that decides the result alone, and that result.
fn short_circuit(op: LogicalOp) -> (bool, bool) {
    (op == LogicalOp::Or, op != LogicalOp::And)
}

impl Machine<'_> {
    /// Takes the next step of an expression, the values of whose first `done` operands are on the stack.
    pub fn resume(&mut self, expr: ExprId, done: u32, since: u64) -> Result<(), Halt> {
        let kind = &self.program[expr].kind;
        let again = Task::Resume { expr, done: done + 1, since };
        let thesis = self.options.rules == Rules::C32sat;
        match *kind {
            ExprKind::Constant(ref word) => self.give(expr, Value::Int(word.clone())),
            ExprKind::Read(Place::Object(object)) => {
                let value = self.read(expr, self.memory.address(object, self.program))?;
                self.give(expr, value);
            }
            ExprKind::Logical(LogicalOp::Equivalent, ..) => return self.resume_strict(expr, done, since),
            ExprKind::Logical(..) | ExprKind::Conditional(..) if thesis => {
                match kind.operand(done as usize) {
                    Some(operand) => {
                        self.tasks.push(again);
                        self.begin_trial(operand);
                    }
                    None => match self.choose_by_the_thesis(expr) {
                        Value::Failed(ending) => return Err(Halt::End(ending)),
                        value => self.give(expr, value),
                    },
                }
            }
            ExprKind::Logical(_, first, _) | ExprKind::Conditional(first, ..) if done == 0 => {
                self.tasks.push(again);
                self.evaluate_fully(first);
            }
            ExprKind::Logical(op, _, right) => {
                let (truth, (decisive, result)) = (self.pop().is_true(), short_circuit(op));
                if done == 1 && truth != decisive {
                    self.tasks.extend([again, Task::Evaluate(right)]);
                } else {
                    self.give(expr, self.truth(expr, if done == 1 { result } else { truth }));
                }
            }
            ExprKind::Conditional(_, then, otherwise) => {
                let arm = if self.pop().is_true() { then } else { otherwise };
                self.tasks.extend([Task::Yield(expr), Task::Evaluate(arm)]);
            }
            ExprKind::Comma(first, second) => {
                self.tasks.extend([Task::Yield(expr), Task::Evaluate(second), Task::Discard]);
                self.evaluate_fully(first);
            }
            ExprKind::Statements(ref statements, value) => {
                self.tasks.extend([Task::Yield(expr), Task::EndScope { objects: self.memory.living() }]);
                match value {
                    Some(value) => self.evaluate_fully(value),
                    None => self.values.push(Value::Void),
                }
                self.tasks.push(Task::Execute(statements));
            }
            ExprKind::Quantifier { .. } => self.resume_quantifier(expr, done == 0),
            _ => return self.resume_strict(expr, done, since),
        }
        Ok(())
    }

    /// In the thesis, every operand has been tried, and a defined one can hide one that is not.
    fn choose_by_the_thesis(&mut self, expr: ExprId) -> Value {
        let (right, left) = (self.pop(), self.pop());
        let truth = |value: &Value| if let Value::Int(word) = value { Some(!word.is_zero()) } else { None };
        if let ExprKind::Logical(op, ..) = self.program[expr].kind {
            let (decisive, result) = short_circuit(op);
            return match (truth(&left), truth(&right)) {
                (a, b) if a == Some(decisive) || b == Some(result) => self.truth(expr, result),
                (None, _) => left,
                (_, None) => right,
                _ => self.truth(expr, !result),
            };
        }
        let condition = self.pop();
        match (truth(&condition), &left, &right) {
            (Some(true), ..) => left,
            (Some(false), ..) => right,
            (None, Value::Int(a), Value::Int(b)) if a == b => left,
            (None, ..) => condition,
        }
    }

    /// An operator that evaluates all of its operands, in an order that C leaves open.
    fn resume_strict(&mut self, expr: ExprId, done: u32, since: u64) -> Result<(), Halt> {
        let kind = &self.program[expr].kind;
        if done > 1 {
            self.order.close();
        }
        if let Some(operand) = kind.operand(done as usize) {
            if done > 0 {
                self.order.open(since, Some(self.frames.len()));
            }
            if let ExprKind::Assign { place, value, .. } = *kind
                && operand == value
            {
                let target = match place {
                    Place::Object(object) => Value::Pointer(self.memory.address(object, self.program)),
                    Place::Pointee(_) => self.values[self.values.len() - 1].clone(),
                };
                self.targets.push((target, Value::Void));
            }
            self.tasks.push(Task::Resume { expr, done: done + 1, since });
            if kind.operand(1).is_some() {
                self.defer_stops(operand);
            }
            self.tasks.push(Task::Evaluate(operand));
            return Ok(());
        }
        self.resume_stops()?;
        let operands: SmallVec<[Value; 2]> = self.values.drain(self.values.len() - done as usize..).collect();
        if matches!(kind, ExprKind::Call { .. } | ExprKind::Builtin(..)) {
            self.order.settle(since);
        }
        if let ExprKind::Call { function, .. } = *kind {
            return self.enter_function(expr, function, operands.into_vec());
        }
        match self.apply(expr, &operands) {
            Ok(value) => self.give(expr, value),
            Err(Halt::End(Ending::Fault(mut fault))) => {
                for (operand, value) in kind.operands().zip(operands) {
                    if let Value::Int(word) = value {
                        fault.operands.push((operand, word));
                    }
                }
                return Err(fault.into());
            }
            Err(halt) => return Err(halt),
        }
        Ok(())
    }

    fn apply(&mut self, expr: ExprId, operands: &[Value]) -> Result<Value, Halt> {
        let program = self.program;
        let word = |at: usize| operands[at].word();
        Ok(match program[expr].kind {
            ExprKind::Fresh(_) => self.fresh_input(program.int(expr))?,
            ExprKind::Address(object) => Value::Pointer(self.memory.address(object, program)),
            ExprKind::Read(_) => self.read(expr, operands[0].pointer())?,
            ExprKind::Old => {
                let assignment = self.targets.len() - 1;
                let Value::Pointer(target) = self.targets[assignment].0 else {
                    return Err(Halt::End(self.stops.last().expect("the place stopped the run").1.clone()));
                };
                self.targets[assignment].1 = self.read(expr, target)?;
                self.targets[assignment].1.clone()
            }
            ExprKind::Assign { postfix, .. } => {
                let (target, old) = self.targets.pop().expect("the place has been evaluated");
                let new = &operands[operands.len() - 1];
                self.write(expr, target.pointer(), new.clone(), self.frames.len())?;
                if postfix { old } else { new.clone() }
            }
            ExprKind::Convert(Conversion::Row(cells), _) => {
                Value::Pointer(self.enter_row(expr, operands[0].pointer(), cells)?)
            }
            ExprKind::Convert(_, from) => match (program[expr].ty, &operands[0]) {
                (Type::Void, _) => Value::Void,
                (Type::Int(to), value) if to.is_bool() => self.truth(expr, value.is_true()),
                (Type::Int(to), _) => Value::Int(word(0).resize(to.bits, program.int(from).signed)),
                (Type::Pointer(Some(to)), Value::Pointer(pointer))
                    if program[pointer.object].ty.int().is_none_or(|cell| cell.bits != to.bits) =>
                {
                    return Err(
                        Error::at(program[expr].span, "this pointer cast is outside the language").into()
                    );
                }
                (Type::Pointer(_), pointer) => pointer.clone(),
            },
            ExprKind::Unary(UnaryOp::Negate, _) => Value::Int(self.negate(expr, word(0))?),
            ExprKind::Unary(UnaryOp::Complement, _) => Value::Int(word(0).not()),
            ExprKind::Unary(UnaryOp::Not, _) => self.truth(expr, !operands[0].is_true()),
            ExprKind::Binary(op, _, right) => {
                Value::Int(self.binary(expr, op, word(0), word(1), program.int(right))?)
            }
            ExprKind::Logical(..) => self.truth(expr, operands[0].is_true() == operands[1].is_true()),
            ExprKind::Compare(op, left, _) => {
                self.require_alive(expr, operands)?;
                let truth = match operands {
                    [Value::Pointer(a), Value::Pointer(b)] if a.same_object(*b) => {
                        satisfies(op, a.cell.cmp(&b.cell))
                    }
                    [Value::Pointer(a), Value::Pointer(b)] => match op {
                        CompareOp::Equal | CompareOp::NotEqual => op == CompareOp::NotEqual,
                        _ => return Err(self.unrelated(expr, *a, *b).against("6.5.8p5").into()),
                    },
                    _ => satisfies(op, ordering(word(0), word(1), program.int(left).signed)),
                };
                self.truth(expr, truth)
            }
            ExprKind::Offset { index, stride, bound, .. } => {
                self.require_alive(expr, operands)?;
                let index = (word(1), program.int(index).signed);
                Value::Pointer(self.offset(expr, operands[0].pointer(), index, stride, bound)?)
            }
            ExprKind::Distance { stride, .. } => {
                self.require_alive(expr, operands)?;
                let (a, b) = (operands[0].pointer(), operands[1].pointer());
                if !a.same_object(b) {
                    return Err(self.unrelated(expr, a, b).against("6.5.6p9").into());
                }
                let distance = (i64::from(a.cell) - i64::from(b.cell)) / i64::from(stride);
                Value::Int(Word::from_i64(program.int(expr).bits, distance))
            }
            ExprKind::Builtin(builtin, ref arguments) => self.builtin(expr, builtin, arguments, operands)?,
            _ => unreachable!("it is a leaf, or chooses which operands to evaluate"),
        })
    }

    fn unrelated(&self, expr: ExprId, a: Pointer, b: Pointer) -> Box<Fault> {
        let (a, b) = (a.describe(self.program), b.describe(self.program));
        Fault::new(FaultKind::UnrelatedPointers, expr, format!("{a} and {b} point into different objects"))
    }
}
