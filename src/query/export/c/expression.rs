//! Expressions as text. Each conversion becomes a cast, so that the host makes none of its own.

use super::piece::{Piece, pieces};
use super::printer::Printer;
use super::spelling::literal;
use crate::base::fault::FaultKind;
use crate::base::source::Error;
use crate::c::{Callee, Conversion, ExprId, ExprKind, LogicalOp, Type, UnaryOp};

impl<'a> Printer<'a> {
    pub fn binds_tightly(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        match self.program[expr].kind {
            Convert(_, from) => self.program[from].ty.is_pointer() && self.program[expr].ty.is_pointer(),
            Constant(_)
            | Old
            | Fresh(_)
            | Read(_)
            | Address(_)
            | Member(..)
            | Offset { .. }
            | Call { .. } => true,
            _ => false,
        }
    }

    pub fn expression(&mut self, expr: ExprId, is_used: bool) -> Result<Piece<'a>, Error> {
        let text = self.unguarded(expr, is_used)?;
        Ok(match self.witness.fault.as_ref().filter(|fault| fault.expr == expr).map(|fault| fault.kind) {
            _ if self.program[expr].ty.is_void() => text,
            Some(FaultKind::Uninitialised) if self.program[expr].ty.is_scalar() => {
                pieces!["tested((", text, "))"]
            }
            Some(_) => pieces!["unfolded((", text, "))"],
            None => text,
        })
    }

    fn unguarded(&mut self, expr: ExprId, is_used: bool) -> Result<Piece<'a>, Error> {
        let (program, ty) = (self.program, self.type_name(self.program[expr].ty));
        Ok(match program[expr].kind {
            ExprKind::Constant(ref word) => literal(word, program.number(expr)).into(),
            ExprKind::Fresh(_) => self.input(expr, format!("(({ty})0)").into()),
            ExprKind::Read(place) => self.read(expr, place),
            ExprKind::Assign { place, value, postfix } => {
                self.assignment(expr, place, value, postfix && is_used)
            }
            ExprKind::Old => self.old.remove(&expr).expect("its assignment is in progress"),
            ExprKind::Logical(LogicalOp::Implies, a, b) => truth(&ty, pieces!["!", a, " || ", b]),
            ExprKind::Logical(op, a, b) if op != LogicalOp::Equivalent => {
                truth(&ty, pieces![a, format!(" {} ", op.symbol()), b])
            }
            ExprKind::Conditional(condition, a, b) => pieces![condition, " ? ", a, " : ", b],
            ExprKind::Comma(a, b) => pieces![Piece::Effect(a), ", ", b],
            ExprKind::Address(object) => self.address(object, 0).into(),
            ExprKind::Function(function) => format!("(char *){}", self.function(function)).into(),
            ExprKind::Builtin(builtin, ref arguments) => self.builtin(expr, builtin, arguments),
            ExprKind::Quantifier { .. } => {
                let message = "a quantifier cannot be written as C that a compiler runs";
                return Err(Error::at(program[expr].span, message));
            }
            ExprKind::Statements(ref statements, value) => {
                // The comma makes a pointer of an array, and a value of a variable that is about to end.
                let value = value.map_or("(void)0".into(), |value| pieces!["(void)0, ", value]);
                pieces!["(", pieces![self.block(statements), Piece::Line, value, ";"].braced(), ")"]
            }
            _ => {
                let is_ordered = self.order_matters(expr);
                self.with_operands(expr, is_ordered, |this, operands| this.operation(expr, operands, &ty))
            }
        })
    }

    pub fn order_matters(&self, expr: ExprId) -> bool {
        let operands = || self.program[expr].kind.operands().map(|operand| &self.program[operand]);
        let is_fixed = |kind: &ExprKind| matches!(kind, ExprKind::Constant(_) | ExprKind::Address(_));
        operands().any(|operand| operand.effects)
            && operands().filter(|operand| !is_fixed(&operand.kind)).count() > 1
    }

    /// With `are_named`, each operand is first put in a variable, from left to right as in the interpreter.
    pub fn with_operands(
        &mut self,
        expr: ExprId,
        are_named: bool,
        operation: impl FnOnce(&mut Self, Vec<Piece<'a>>) -> Piece<'a>,
    ) -> Piece<'a> {
        let (program, mut steps, mut operands) = (self.program, Vec::new(), Vec::new());
        for operand in program[expr].kind.operands() {
            let name = format!("operand{}", operand.0);
            if are_named {
                steps.push(pieces![self.typed(program[operand].ty, &name), " = ", operand, "; "]);
            }
            operands.push(if are_named { name.into() } else { operand.into() });
        }
        let text = operation(self, operands);
        if are_named { pieces!["({ ", Piece::Many(steps), text, "; })"] } else { text }
    }

    /// One that evaluates all of its operands.
    fn operation(&mut self, expr: ExprId, mut operands: Vec<Piece<'a>>, ty: &str) -> Piece<'a> {
        let (program, is_fault) = (self.program, self.witness.faults_at(expr));
        if is_fault {
            operands = operands.into_iter().map(|operand| Piece::call("unfolded", [operand])).collect();
        }
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("the tree is well typed");
        match program[expr].kind {
            ExprKind::Convert(why, from) => {
                self.needs.rows |= matches!(why, Conversion::Row(_));
                self.conversion(expr, program[from].ty, next(), ty)
            }
            ExprKind::Unary(UnaryOp::Negate, _) => pieces!["-", next()],
            ExprKind::Unary(UnaryOp::Complement, _) => pieces!["~", next()],
            ExprKind::Unary(UnaryOp::Not, _) => truth(ty, pieces!["!", next()]),
            ExprKind::Binary(op, ..) => pieces![next(), format!(" {} ", op.symbol()), next()],
            ExprKind::Compare(op, ..) => truth(ty, pieces![next(), format!(" {} ", op.symbol()), next()]),
            ExprKind::Logical(..) => truth(ty, pieces!["!", next(), " == !", next()]),
            ExprKind::Member(_, 0) => next(),
            ExprKind::Member(_, bytes) => Piece::call("member", [next(), bytes.to_string().into()]),
            ExprKind::Offset { index, stride, bound, .. } => {
                let (pointer, mut count, int) = (next(), next(), program.int(index));
                if (is_fault || bound.is_some()) && int.bits - u32::from(int.signed) > 63 {
                    count = Piece::call("saturated", [count]);
                }
                let name = if bound.is_some() {
                    "element"
                } else if is_fault {
                    "walked"
                } else {
                    "moved"
                };
                let bound = bound.map(|length| length.to_string().into());
                Piece::call(name, [pointer, count, stride.to_string().into()].into_iter().chain(bound))
            }
            ExprKind::Distance { stride, .. } => {
                pieces![format!("({ty})(("), next(), " - ", next(), format!(") / {stride})")]
            }
            ExprKind::Call { callee: Callee::Named(function), .. } => {
                Piece::call(&self.function(function), operands)
            }
            ExprKind::Call { callee: Callee::Pointer(_), ref arguments, .. } => {
                let types: Vec<_> =
                    arguments[1..].iter().map(|&given| self.type_name(program[given].ty)).collect();
                let types = if types.is_empty() { "void".into() } else { types.join(", ") };
                pieces![format!("(({ty} (*)({types}))"), next(), ")", Piece::call("", operands)]
            }
            _ => unreachable!("it is printed whole"),
        }
    }

    fn conversion(&mut self, expr: ExprId, from: Type, value: Piece<'a>, name: &str) -> Piece<'a> {
        let to = self.program[expr].ty;
        match (from.is_pointer(), to.is_pointer()) {
            (true, true) => value,
            (false, true) => pieces!["(char *)(uintptr_t)", value],
            (true, false) if to.int().is_some_and(|int| !int.is_bool()) => {
                self.needs.data_model.get_or_insert(self.program[expr].span);
                pieces![format!("({name})(uintptr_t)"), value]
            }
            _ => pieces![format!("({name})"), value],
        }
    }
}

/// The host's truth values are its own `int`.
fn truth<'a>(ty: &str, test: Piece<'a>) -> Piece<'a> {
    if ty == "int" { test } else { pieces![format!("({ty})("), test, ")"] }
}
