//! The value of each operation.

use super::access::Access;
use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::target::Home;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::word::Word;
use crate::c::arithmetic::{convert, convert_number, flip_sign, ordering};
use crate::c::{ExprId, LogicalOp, Type, UnaryOp};
use crate::ir::{Operation, Place};

impl Machine<'_> {
    pub fn compute(
        &mut self,
        operation: &Operation,
        operands: &[Value],
        expr: ExprId,
    ) -> Result<Value, Halt> {
        let word = |at: usize| operands[at].word();
        Ok(match *operation {
            Operation::Constant(index) => Value::Number(self.module.constants[index as usize].clone()),
            Operation::Input(_, ty) => Value::Number(self.fresh_input(ty)?),
            Operation::Copy => operands[0].clone(),
            Operation::Load(Place::Object(slot), ty) => {
                match self.read_by_name(self.access(expr, ty, false), slot)? {
                    Value::Pointer(pointer)
                        if Feature::Memory.is_built() && self.program[slot.object].restrict =>
                    {
                        Value::Pointer(self.ledger.promises.read(self.life(slot), pointer))
                    }
                    value => value,
                }
            }
            Operation::Store { place: Place::Object(slot), ty, gives } => {
                self.write_by_name(self.access(expr, ty, true), slot, operands[0].clone())?;
                gives.map_or(&operands[0], |register| self.get(register)).clone()
            }
            Operation::Convert { to: Type::Void, .. } => Value::Void,
            Operation::Convert { from: Type::Int(from), to: Type::Int(to) } => {
                Value::Number(convert(word(0), from, to))
            }
            Operation::Unary(UnaryOp::Negate, ty) => Value::Number(self.negate(expr, word(0), ty)?),
            Operation::Unary(UnaryOp::Complement, _) => Value::Number(word(0).not()),
            Operation::Unary(UnaryOp::Not, ty) => Value::truth(!operands[0].is_true(), ty.bits),
            Operation::Binary { op, ty, right } => {
                Value::Number(self.binary(expr, op, (word(0), ty), (word(1), right))?)
            }
            Operation::Compare { op, operands: Type::Int(int), ty } => {
                Value::truth(op.holds(ordering(word(0), word(1), int.signed)), ty.bits)
            }
            Operation::Equivalent(ty) => {
                Value::truth(operands[0].is_true() == operands[1].is_true(), ty.bits)
            }
            Operation::Lenient(op, ty) => match lenient(op, operands, ty.bits) {
                Value::Failed(ending) => return Err(Halt::End(ending)),
                value => value,
            },
            Operation::Builtin { builtin, ref arguments, ty } => {
                self.builtin(expr, builtin, arguments, operands, ty)?
            }
            _ => {
                Feature::Memory.require()?;
                self.compute_beyond_integers(operation, operands, expr)?
            }
        })
    }

    fn compute_beyond_integers(
        &mut self,
        operation: &Operation,
        operands: &[Value],
        expr: ExprId,
    ) -> Result<Value, Halt> {
        let (word, pointer) = (|at: usize| operands[at].word(), |at: usize| operands[at].pointer());
        Ok(match *operation {
            Operation::Address(slot) => Value::Pointer(self.address(slot)),
            Operation::Function(function) => Value::Pointer(Home::Function(function).start()),
            Operation::Callee(ref functions) => {
                Value::Number(Word::new(32, self.callee(expr, pointer(0), functions)? as u64))
            }
            Operation::Load(Place::Pointee(source, lvalue), ty) => {
                self.read(Access { lvalue, ..self.access(expr, ty, false) }, self.get(source).pointer())?
            }
            Operation::Store { place: Place::Pointee(target, lvalue), ty, gives } => {
                let stored = self.write(
                    Access { lvalue, ..self.access(expr, ty, true) },
                    self.get(target).pointer(),
                    operands[0].clone(),
                )?;
                gives.map_or(stored, |register| self.get(register).clone())
            }
            Operation::Convert { from, to } => self.convert_scalar(expr, &operands[0], from, to)?,
            Operation::EnterRow(bytes) => Value::Pointer(self.enter_row(expr, pointer(0), bytes)?),
            Operation::Member(bytes) => Value::Pointer(self.advance(pointer(0), bytes.into())),
            Operation::FlipSign => Value::Number(flip_sign(word(0))),
            Operation::Float(op, ty) => Value::Number(ty.format().arithmetic(
                op.on_floats().expect("the IR is well typed"),
                word(0),
                word(1),
            )),
            Operation::Compare { op, operands: Type::Float(float), ty } => {
                Value::truth(op.holds_partly(float.format().compare(word(0), word(1))), ty.bits)
            }
            Operation::Compare { op, ty, .. } => {
                Value::truth(self.compare_pointers(expr, op, [0, 1].map(pointer))?, ty.bits)
            }
            Operation::Offset { index, stride, bound } => {
                Value::Pointer(self.offset(expr, pointer(0), (word(1), index.signed), stride, bound)?)
            }
            Operation::Distance { stride, ty } => {
                Value::Number(Word::from_i64(ty.bits, self.distance(expr, [0, 1].map(pointer), stride)?))
            }
            _ => unreachable!("it is on integers, or has a frame of its own"),
        })
    }

    fn convert_scalar(&mut self, expr: ExprId, value: &Value, from: Type, to: Type) -> Result<Value, Halt> {
        let bits = self.program.types.model.pointer_bits();
        Ok(match (from.number(), to.number()) {
            (Some(from), Some(to)) => {
                Value::Number(convert_number(value.word(), from, to).ok_or_else(|| {
                    let message =
                        format!("{} is converted to {to}, which cannot hold it", from.decimal(value.word()));
                    Fault::new(FaultKind::FloatConversion, expr, message).against("6.3.1.4p1")
                })?)
            }
            (Some(from), None) => {
                Value::Pointer(self.pointer_from(value.word().resize(bits, from.signed()).low_u64()))
            }
            (None, Some(_)) if to.int().is_some_and(|int| int.is_bool()) => {
                Value::truth(!value.pointer().is_null(), 1)
            }
            (None, Some(to)) => {
                Value::Number(Word::new(bits, self.address_in(value.pointer())).resize(to.bits(), false))
            }
            (None, None) => Value::Pointer(self.convert_pointer(value.pointer(), to)),
        })
    }
}

/// The logic of the C32SAT thesis, in which a defined operand can hide one that is not.
fn lenient(op: Option<LogicalOp>, operands: &[Value], bits: u32) -> Value {
    let truth = |value: &Value| if let Value::Number(word) = value { Some(!word.is_zero()) } else { None };
    let (left, right) = (&operands[operands.len() - 2], &operands[operands.len() - 1]);
    let Some(op) = op else {
        return match (truth(&operands[0]), left, right) {
            (Some(true), ..) => left.clone(),
            (Some(false), ..) => right.clone(),
            (None, Value::Number(a), Value::Number(b)) if a == b => left.clone(),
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
