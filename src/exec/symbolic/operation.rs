//! The term that each operation makes.

use super::machine::Machine;
use super::memory::Access;
use super::value::{Pointer, Value};
use crate::base::source::Error;
use crate::c::{ExprId, Int, LogicalOp, Type, UnaryOp};
use crate::ir::{Operation, Place};
use crate::term::Term;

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
                Value::Int(
                    *self.constants[index as usize].get_or_insert_with(|| self.terms.constant(word.clone())),
                )
            }
            Operation::Input(ref name, ty) => self.fresh_input(expr, name, ty)?,
            Operation::Copy => operands[0],
            Operation::Address(slot) => Value::Pointer(self.address(slot)),
            Operation::Load(place, ty) => {
                let source = self.cell_of(place, expr)?;
                self.read(Access { expr, ty: ty.int() }, source)?
            }
            Operation::Store { place, ty, gives } => {
                let target = self.cell_of(place, expr)?;
                self.write(Access { expr, ty: ty.int() }, target, operands[0]);
                self.get(gives)
            }
            Operation::Convert { to: Type::Void, .. } => Value::Void,
            Operation::Convert { from, to } => self.convert(expr, operands[0], from, to)?,
            Operation::EnterRow(cells) => {
                let row = self.known(operands[0], expr)?;
                self.check_row_end(expr, row);
                Value::Pointer(row.within_row(cells))
            }
            Operation::Unary(UnaryOp::Negate, ty) => Value::Int(self.negate(expr, term(0), ty)),
            Operation::Unary(UnaryOp::Complement, _) => Value::Int(self.terms.not(term(0))),
            Operation::Unary(UnaryOp::Not, ty) => {
                let is_zero = self.terms.is_zero(term(0));
                self.widen(is_zero, ty)
            }
            Operation::Binary { op, ty, right } => {
                Value::Int(self.binary(expr, op, (term(0), ty), (term(1), right)))
            }
            Operation::Compare { op, operands: Type::Int(int), ty } => {
                let holds = self.compare(op, term(0), term(1), int.signed);
                self.widen(holds, ty)
            }
            Operation::Compare { op, ty, .. } => {
                let holds = self.compare_pointers(
                    expr,
                    op,
                    self.known(operands[0], expr)?,
                    self.known(operands[1], expr)?,
                );
                self.widen(holds, ty)
            }
            Operation::Equivalent(ty) => {
                let [a, b] = [0, 1].map(|at| self.terms.is_nonzero(term(at)));
                let same = self.terms.eq(a, b);
                self.widen(same, ty)
            }
            Operation::Lenient(op, ty) => self.lenient(op, operands, ty),
            Operation::Offset { index, stride, bound } => Value::Pointer(self.offset(
                expr,
                self.known(operands[0], expr)?,
                (term(1), index.signed),
                stride,
                bound,
            )),
            Operation::Distance { stride, ty } => self.distance(
                expr,
                self.known(operands[0], expr)?,
                self.known(operands[1], expr)?,
                stride,
                ty,
            ),
            Operation::Builtin { builtin, ref arguments, ty } => {
                self.builtin(expr, builtin, arguments, operands, ty)?
            }
            Operation::Call { .. } => unreachable!("it has a frame of its own"),
        })
    }

    /// A truth as 0 or 1 of a type.
    pub fn widen(&mut self, truth: Term, ty: Int) -> Value {
        Value::Int(self.terms.resize(truth, ty.bits, false))
    }

    /// A pointer, unless its object cannot be told without running the code.
    pub fn known(&self, pointer: Value, expr: ExprId) -> Result<Pointer, Error> {
        let Value::Pointer(pointer) = pointer else {
            let message = "a pointer that may point into either of two objects is outside the language";
            return Err(Error::at(self.program[expr].span, message)
                .with_help("choose between the values, as in `c ? a[i] : b[i]`, or put both in one array"));
        };
        Ok(pointer)
    }

    fn cell_of(&mut self, place: Place, expr: ExprId) -> Result<Pointer, Error> {
        match place {
            Place::Object(slot) => Ok(self.by_name(slot)),
            Place::Pointee(register) => self.known(self.get(register), expr),
        }
    }

    fn convert(&mut self, expr: ExprId, value: Value, from: Type, to: Type) -> Result<Value, Error> {
        Ok(match (from, to, self.program.cell_at(to)) {
            (_, Type::Int(to), _) if to.is_bool() => Value::Int(self.terms.is_nonzero(value.term())),
            (Type::Int(from), Type::Int(to), _) => {
                Value::Int(self.terms.resize(value.term(), to.bits, from.signed))
            }
            (_, _, Some(to)) => {
                let candidates = self.choices.candidates(&mut self.terms, value);
                let mut objects = candidates.iter().map(|(_, pointer)| &self.program[pointer.object]);
                if let Some(object) =
                    objects.find(|object| object.cell.int().is_none_or(|cell| cell.bits != to.bits))
                {
                    let message = format!(
                        "reading `{}` through a pointer to {to}, a type of another width, is outside the language",
                        object.name
                    );
                    return Err(Error::at(self.program[expr].span, message)
                        .with_help("take the parts with shifts and masks"));
                }
                value
            }
            _ => value,
        })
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
        Value::Int(value)
    }
}
