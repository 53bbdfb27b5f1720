//! The value of each operation.

use super::access::Access;
use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::value::{Pointer, Value};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::arithmetic::{convert, ordering};
use crate::c::{CompareOp, ExprId, LogicalOp, Type, UnaryOp};
use crate::ir::{FaultKind, Operation, Place};

impl Machine<'_> {
    pub fn compute(
        &mut self,
        operation: &Operation,
        operands: &[Value],
        expr: ExprId,
    ) -> Result<Value, Halt> {
        let word = |at: usize| operands[at].word();
        Ok(match *operation {
            Operation::Constant(index) => Value::Int(self.module.constants[index as usize].clone()),
            Operation::Input(_, ty) => self.fresh_input(ty)?,
            Operation::Copy => operands[0].clone(),
            Operation::Address(slot) => Value::Pointer(self.address(slot)),
            Operation::Load(place, ty) => self.read(self.access(expr, ty), self.cell_of(place))?,
            Operation::Store { place, ty, gives } => {
                self.write(self.access(expr, ty), self.cell_of(place), operands[0].clone())?;
                self.get(gives).clone()
            }
            Operation::Convert { to: Type::Void, .. } => Value::Void,
            Operation::Convert { from, to } => self.convert(expr, &operands[0], from, to)?,
            Operation::EnterRow(cells) => {
                Value::Pointer(self.enter_row(expr, operands[0].pointer(), cells)?)
            }
            Operation::Unary(UnaryOp::Negate, ty) => Value::Int(self.negate(expr, word(0), ty)?),
            Operation::Unary(UnaryOp::Complement, _) => Value::Int(word(0).not()),
            Operation::Unary(UnaryOp::Not, ty) => Value::truth(!operands[0].is_true(), ty.bits),
            Operation::Binary { op, ty, right } => {
                Value::Int(self.binary(expr, op, (word(0), ty), (word(1), right))?)
            }
            Operation::Compare { op, operands: Type::Int(int), ty } => {
                Value::truth(op.holds(ordering(word(0), word(1), int.signed)), ty.bits)
            }
            Operation::Compare { op, ty, .. } => {
                self.require_alive(expr, operands)?;
                Value::truth(
                    self.compare_pointers(expr, op, operands[0].pointer(), operands[1].pointer())?,
                    ty.bits,
                )
            }
            Operation::Equivalent(ty) => {
                Value::truth(operands[0].is_true() == operands[1].is_true(), ty.bits)
            }
            Operation::Lenient(op, ty) => match lenient(op, operands, ty.bits) {
                Value::Failed(ending) => return Err(Halt::End(ending)),
                value => value,
            },
            Operation::Offset { index, stride, bound } => {
                self.require_alive(expr, operands)?;
                Value::Pointer(self.offset(
                    expr,
                    operands[0].pointer(),
                    (word(1), index.signed),
                    stride,
                    bound,
                )?)
            }
            Operation::Distance { stride, ty } => {
                self.require_alive(expr, operands)?;
                let (a, b) = (operands[0].pointer(), operands[1].pointer());
                if !a.same_object(b) {
                    return Err(self.unrelated(expr, a, b).against("6.5.6p9").into());
                }
                Value::Int(Word::from_i64(
                    ty.bits,
                    (i64::from(a.cell) - i64::from(b.cell)) / i64::from(stride),
                ))
            }
            Operation::Builtin { builtin, ref arguments, ty } => {
                self.builtin(expr, builtin, arguments, operands, ty)?
            }
            Operation::Call { .. } => unreachable!("it has a frame of its own"),
        })
    }

    fn access(&self, expr: ExprId, ty: Type) -> Access {
        Access { expr, ty: ty.int(), depth: self.callers.len() }
    }

    fn cell_of(&self, place: Place) -> Pointer {
        match place {
            Place::Object(slot) => self.address(slot),
            Place::Pointee(register) => self.get(register).pointer(),
        }
    }

    fn convert(&self, expr: ExprId, value: &Value, from: Type, to: Type) -> Result<Value, Error> {
        Ok(match (from, to, value) {
            (Type::Int(from), Type::Int(to), _) => Value::Int(convert(value.word(), from, to)),
            (_, _, Value::Pointer(pointer))
                if self.program.cell_at(to).is_some_and(|to| {
                    self.program[pointer.object].cell.int().is_none_or(|cell| cell.bits != to.bits)
                }) =>
            {
                return Err(Error::at(self.program[expr].span, "this pointer cast is outside the language"));
            }
            _ => value.clone(),
        })
    }

    fn compare_pointers(
        &self,
        expr: ExprId,
        op: CompareOp,
        a: Pointer,
        b: Pointer,
    ) -> Result<bool, Box<Fault>> {
        match op {
            _ if a.same_object(b) => Ok(op.holds(a.cell.cmp(&b.cell))),
            CompareOp::Equal | CompareOp::NotEqual => Ok(op == CompareOp::NotEqual),
            _ => Err(self.unrelated(expr, a, b).against("6.5.8p5")),
        }
    }

    fn unrelated(&self, expr: ExprId, a: Pointer, b: Pointer) -> Box<Fault> {
        let (a, b) = (a.describe(self.program), b.describe(self.program));
        Fault::new(FaultKind::UnrelatedPointers, expr, format!("{a} and {b} point into different objects"))
    }
}

/// The logic of the C32SAT thesis, in which a defined operand can hide one that is not.
fn lenient(op: Option<LogicalOp>, operands: &[Value], bits: u32) -> Value {
    let truth = |value: &Value| if let Value::Int(word) = value { Some(!word.is_zero()) } else { None };
    let (left, right) = (&operands[operands.len() - 2], &operands[operands.len() - 1]);
    let Some(op) = op else {
        return match (truth(&operands[0]), left, right) {
            (Some(true), ..) => left.clone(),
            (Some(false), ..) => right.clone(),
            (None, Value::Int(a), Value::Int(b)) if a == b => left.clone(),
            (None, ..) => operands[0].clone(),
        };
    };
    // The truth of the left operand that decides alone, and the result that it gives.
    let (decisive, result) = (op == LogicalOp::Or, op != LogicalOp::And);
    match (truth(left), truth(right)) {
        (a, b) if a == Some(decisive) || b == Some(result) => Value::truth(result, bits),
        (None, _) => left.clone(),
        (_, None) => right.clone(),
        _ => Value::truth(!result, bits),
    }
}
