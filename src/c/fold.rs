//! Constant expressions, for array lengths, enumerators, case labels and static assertions.
//!
//! The typed tree keeps every operation, so a fault among constants is still found when it is run.

use num_traits::ToPrimitive;

use super::arithmetic::{self, convert, ordering};
use super::{BinaryOp, Builtin, Expr, ExprId, ExprKind, Int, IntKind, Number, Program, Type, UnaryOp};
use crate::base::word::Word;

#[derive(Clone, Debug)]
pub struct Constant {
    pub word: Word,
    /// A signed operation wrapped on the way, which compilers accept with a warning.
    pub overflowed: bool,
    /// At every width of `int` it is this value modulo 2^width: it is made of literals by ring operations.
    pub modular: bool,
}

/// Two's complement, modulo the width.
pub fn word_of(value: i128, bits: u32) -> Word {
    Word::from_limbs(bits, |limb| (value >> (64 * limb).min(127)) as u64)
}

pub fn value_of(word: &Word, ty: Int) -> Option<i128> {
    word.to_bigint(ty.signed).to_i128()
}

/// The value of `expr`, given those of the expressions before it. A pointer has one if it is made from an integer,
/// as in `&((struct s *)0)->member`.
pub fn fold(expr: &Expr, program: &Program, constants: &[Option<Constant>]) -> Option<Constant> {
    let address = Int::new(IntKind::Extended, program.types.model.pointer_bits(), false);
    let int_of = |ty: Type| ty.int().or(ty.is_pointer().then_some(address));
    let is_float = |ty: Type| ty.number().and_then(Number::format).is_some();
    if is_float(expr.ty) || expr.kind.operand(0).is_some_and(|first| is_float(program[first].ty)) {
        let word = fold_floating(expr, program, constants)?;
        return Some(Constant { word, overflowed: false, modular: false });
    }
    let ty = int_of(expr.ty)?;
    let (mut overflowed, mut modular) = (false, is_modular(&expr.kind));
    let mut operand = |id: ExprId| {
        let constant = constants[id.index()].as_ref()?;
        overflowed |= constant.overflowed;
        modular &= constant.modular;
        Some((&constant.word, int_of(program[id].ty)?))
    };
    let truth = |holds: bool| (Word::new(ty.bits, holds.into()), false);
    let (word, wraps) = match expr.kind {
        ExprKind::Constant(ref word) => (word.clone(), false),
        ExprKind::Convert(_, a) => operand(a).map(|(a, from)| (convert(a, from, ty), false))?,
        ExprKind::Member(a, bytes) => (operand(a)?.0.add(&Word::new(ty.bits, bytes)), false),
        ExprKind::Offset { pointer, index, stride, .. } => {
            let steps = operand(index).map(|(index, from)| convert(index, from, ty))?;
            (operand(pointer)?.0.add(&steps.mul(&Word::from_i64(ty.bits, stride))), false)
        }
        ExprKind::Unary(UnaryOp::Negate, a) => {
            binary(BinaryOp::Subtract, &Word::zero(ty.bits), operand(a)?, ty)?
        }
        ExprKind::Unary(UnaryOp::Complement, a) => (operand(a)?.0.not(), false),
        ExprKind::Unary(UnaryOp::Not, a) => truth(operand(a)?.0.is_zero()),
        ExprKind::Binary(op, a, b) => binary(op, operand(a)?.0, operand(b)?, ty)?,
        ExprKind::Compare(op, a, b) => {
            let ((a, from), (b, _)) = (operand(a)?, operand(b)?);
            truth(op.holds(ordering(a, b, from.signed)))
        }
        ExprKind::Logical(op, a, b) => {
            let left = Some(!operand(a)?.0.is_zero());
            truth(op.apply(left, None).or_else(|| op.apply(left, operand(b).map(|(b, _)| !b.is_zero())))?)
        }
        ExprKind::Conditional(condition, a, b) => {
            let taken = if operand(condition)?.0.is_zero() { b } else { a };
            (operand(taken)?.0.clone(), false)
        }
        ExprKind::Builtin(builtin @ (Builtin::Popcount | Builtin::Clz | Builtin::Ctz), ref arguments) => {
            (arithmetic::builtin(builtin, operand(*arguments.first()?)?.0, ty.bits)?, false)
        }
        _ => return None,
    };
    Some(Constant { word, overflowed: overflowed || wraps && ty.signed, modular: modular && !wraps })
}

fn fold_floating(expr: &Expr, program: &Program, constants: &[Option<Constant>]) -> Option<Word> {
    let (ty, word) = (expr.ty.number()?, |id: ExprId| Some(&constants[id.index()].as_ref()?.word));
    Some(match expr.kind {
        ExprKind::Constant(ref word) => word.clone(),
        ExprKind::Convert(_, a) => arithmetic::convert_number(word(a)?, program[a].ty.number()?, ty)?,
        ExprKind::Unary(_, a) => arithmetic::flip_sign(word(a)?),
        ExprKind::Binary(op, a, b) => ty.format()?.arithmetic(op.on_floats()?, word(a)?, word(b)?),
        ExprKind::Compare(op, a, b) => {
            let ordering = program.number(a).format()?.compare(word(a)?, word(b)?);
            Word::new(ty.bits(), op.holds_partly(ordering).into())
        }
        ExprKind::Conditional(condition, a, b) => {
            word(if word(condition)?.is_zero() { b } else { a })?.clone()
        }
        _ => return None,
    })
}

fn is_modular(kind: &ExprKind) -> bool {
    use BinaryOp::*;
    matches!(
        kind,
        ExprKind::Constant(_)
            | ExprKind::Unary(UnaryOp::Negate | UnaryOp::Complement, _)
            | ExprKind::Binary(Add | Subtract | Multiply | ShiftLeft | And | Or | Xor, ..)
    )
}

/// The wrapped result, and whether it overflows if signed. A negative value that is shifted left counts as that.
fn binary(op: BinaryOp, a: &Word, b: (&Word, Int), ty: Int) -> Option<(Word, bool)> {
    let wrapped = arithmetic::binary(op, (a, ty), b).ok()?;
    Some((
        wrapped,
        op == BinaryOp::ShiftLeft && a.is_negative() || arithmetic::overflow(op, a, b.0).is_some(),
    ))
}
