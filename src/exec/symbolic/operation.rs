//! The term that each operation makes.

use super::machine::Machine;
use super::memory::Access;
use super::offset::Offset;
use super::target::Home;
use super::value::Value;
use crate::base::features::Feature;
use crate::base::source::Error;
use crate::c::{Exact, ExprId, Int, LogicalOp, Type, UnaryOp};
use crate::ir::{Operation, Place};
use crate::term::{Term, float};

impl Machine<'_> {
    pub fn compute(
        &mut self,
        operation: &Operation,
        operands: &[Value],
        expr: ExprId,
    ) -> Result<Value, Error> {
        let term = |at: usize| operands[at].term();
        Ok(match *operation {
            Operation::Constant(index) => {
                let word = &self.module.constants[index as usize];
                Value::Number(
                    *self.constants[index as usize].get_or_insert_with(|| self.terms.constant(word.clone())),
                )
            }
            Operation::Input(ref name, ty) => Value::Number(self.fresh_input(expr, Term::TRUE, name, ty)?),
            Operation::Copy => operands[0].clone(),
            Operation::Load(Place::Object(slot), ty) => self.read_by_name(expr, slot, ty)?,
            Operation::Store { place: Place::Object(slot), ty, gives } => {
                self.write_by_name(expr, slot, ty, operands[0].clone());
                gives.map_or_else(|| operands[0].clone(), |register| self.get(register))
            }
            Operation::Convert { to: Type::Void, .. } => Value::Void,
            Operation::Convert { from: Type::Int(from), to: Type::Int(to) } => {
                self.convert(term(0), from.signed, to)
            }
            Operation::Unary(UnaryOp::Negate, ty) => Value::Number(self.negate(expr, term(0), ty)),
            Operation::Unary(UnaryOp::Complement, _) => Value::Number(self.terms.not(term(0))),
            Operation::Unary(UnaryOp::Not, ty) => {
                let is_zero = self.terms.is_zero(term(0));
                self.widen(is_zero, ty)
            }
            Operation::Binary { op, ty, right } => {
                Value::Number(self.binary(expr, op, (term(0), ty), (term(1), right)))
            }
            Operation::Compare { op, operands: Type::Int(int), ty } => {
                let holds = self.compare(op, term(0), term(1), int.signed);
                self.widen(holds, ty)
            }
            Operation::Equivalent(ty) => {
                let [a, b] = [0, 1].map(|at| self.terms.is_nonzero(term(at)));
                let same = self.terms.eq(a, b);
                self.widen(same, ty)
            }
            Operation::Lenient(op, ty) => self.lenient(op, operands, ty),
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
    ) -> Result<Value, Error> {
        let (term, targets) = (|at: usize| operands[at].term(), |at: usize| operands[at].targets());
        Ok(match *operation {
            Operation::Address(slot) => self.home(slot).start().into(),
            Operation::Function(function) => Home::Function(function).start().into(),
            Operation::Callee(ref functions) => self.callee(expr, targets(0), functions),
            Operation::Load(Place::Pointee(pointer, lvalue), ty) => {
                self.read(Access { expr, ty, lvalue, writes: false }, self.get(pointer).targets())?
            }
            Operation::Store { place: Place::Pointee(pointer, lvalue), ty, gives } => {
                let stored = self.write(
                    Access { expr, ty, lvalue, writes: true },
                    self.get(pointer).targets(),
                    operands[0].clone(),
                );
                gives.map_or(stored, |register| self.get(register))
            }
            Operation::Convert { from, to } => self.convert_scalar(expr, &operands[0], from, to),
            Operation::EnterRow(bytes) => self.enter_row(expr, targets(0), Offset::at(bytes)),
            Operation::Member(bytes) => self.member(targets(0), bytes),
            Operation::FlipSign => {
                let format = self.program.number(expr).format().expect("it is floating");
                Value::Number(float::negate(&mut self.terms, format, term(0)))
            }
            Operation::Float(op, ty) => {
                let op = Exact::Arithmetic(op.on_floats().expect("the IR is well typed"));
                Value::Number(self.exact(op, ty.format(), [term(0), term(1)]))
            }
            Operation::Compare { op, operands: Type::Float(float), ty } => {
                let holds = self.compare_floats(op, float.format(), term(0), term(1));
                self.widen(holds, ty)
            }
            Operation::Compare { op, ty, .. } => {
                match self.compare_pointers(expr, op, [targets(0), targets(1)]) {
                    Value::Number(holds) => self.widen(holds, ty),
                    none => none,
                }
            }
            Operation::Offset { index, stride, bound } => {
                self.offset(expr, targets(0), (term(1), index.signed), stride, bound)
            }
            Operation::Distance { stride, ty } => self.distance(expr, [targets(0), targets(1)], stride, ty),
            _ => unreachable!("it is on integers, or has a frame of its own"),
        })
    }

    /// A truth as 0 or 1 of a type.
    pub fn widen(&mut self, truth: Term, ty: Int) -> Value {
        Value::Number(self.terms.resize(truth, ty.bits, false))
    }

    fn convert(&mut self, a: Term, signed: bool, to: Int) -> Value {
        Value::Number(if to.is_bool() {
            self.terms.is_nonzero(a)
        } else {
            self.terms.resize(a, to.bits, signed)
        })
    }

    fn convert_scalar(&mut self, expr: ExprId, value: &Value, from: Type, to: Type) -> Value {
        match (value, from.number(), to.number()) {
            (_, Some(from), Some(to)) => Value::Number(self.convert_float(expr, value.term(), from, to)),
            (_, Some(from), None) => {
                let address = self.terms.resize(value.term(), self.number_of(to).bits(), from.signed());
                Value::Pointer(self.pointer_from(address))
            }
            (Value::Pointer(pointer), _, Some(_)) => match to.int().expect("the IR is well typed") {
                to if to.is_bool() => {
                    let is_null = self.is_null(pointer);
                    Value::Number(self.terms.not(is_null))
                }
                to => {
                    let address = self.address_in(pointer);
                    self.convert(address, false, to)
                }
            },
            _ => self.convert_pointer(value, to),
        }
    }

    /// The logic of the C32SAT thesis, in which a fault counts only where the other operands do not decide the result.
    fn lenient(&mut self, op: Option<LogicalOp>, operands: &[Value], ty: Int) -> Value {
        let bounds = self.events.take_marks(operands.len() + 1);
        let mut undefined = [Term::FALSE; 3];
        for at in (0..operands.len()).rev() {
            undefined[at] = self.events.summarise(&mut self.terms, bounds[at]);
        }
        let terms = &mut self.terms;
        let first = terms.is_nonzero(operands[0].term());
        let (value, counts) = if let Some(op) = op {
            let right = terms.is_nonzero(operands[1].term());
            let needs_right = if op == LogicalOp::Or { terms.not(first) } else { first };
            let (truth, right_leaves_open) = match op {
                LogicalOp::And => (terms.and(needs_right, right), right),
                _ => (terms.implies(needs_right, right), terms.not(right)),
            };
            (
                terms.resize(truth, ty.bits, false),
                [terms.or(undefined[1], right_leaves_open), needs_right, Term::FALSE],
            )
        } else {
            let (then, otherwise) = (operands[1].term(), operands[2].term());
            let differ = terms.ne(then, otherwise);
            let needs_condition = terms.any([undefined[1], undefined[2], differ]);
            (terms.ite(first, then, otherwise), [needs_condition, first, terms.not(first)])
        };
        for at in 0..operands.len() {
            self.events.mask(&mut self.terms, bounds[at]..bounds[at + 1], undefined[at], counts[at]);
        }
        Value::Number(value)
    }
}
