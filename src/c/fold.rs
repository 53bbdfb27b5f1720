//! Constant expressions, for array lengths, enumerators, case labels and static assertions.
//!
//! The typed tree keeps every operation, so a fault among constants is still found when it is run.

use num_traits::ToPrimitive;

use super::{BinaryOp, Expr, ExprId, ExprKind, Int, UnaryOp};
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

pub fn converted(word: &Word, from: Int, to: Int) -> Word {
    if to.is_bool() { Word::from_bool(!word.is_zero()) } else { word.resize(to.bits, from.signed) }
}

pub fn ordering(a: &Word, b: &Word, signed: bool) -> std::cmp::Ordering {
    let less = |a: &Word, b: &Word| if signed { a.slt(b) } else { a.ult(b) };
    less(b, a).cmp(&less(a, b))
}

/// The value of `expr`, given those of the expressions before it.
pub fn fold(expr: &Expr, exprs: &[Expr], constants: &[Option<Constant>]) -> Option<Constant> {
    let ty = expr.ty.int()?;
    let (mut overflowed, mut modular) = (false, is_modular(&expr.kind));
    let mut operand = |id: ExprId| {
        let constant = constants[id.index()].as_ref()?;
        overflowed |= constant.overflowed;
        modular &= constant.modular;
        Some((&constant.word, exprs[id.index()].ty.int()?))
    };
    let truth = |holds: bool| (Word::new(ty.bits, holds.into()), false);
    let (word, wraps) = match expr.kind {
        ExprKind::Constant(ref word) => (word.clone(), false),
        ExprKind::Convert(_, a) => operand(a).map(|(a, from)| (converted(a, from, ty), false))?,
        ExprKind::Unary(UnaryOp::Negate, a) => {
            arithmetic(BinaryOp::Subtract, &Word::zero(ty.bits), operand(a)?, ty)?
        }
        ExprKind::Unary(UnaryOp::Complement, a) => (operand(a)?.0.not(), false),
        ExprKind::Unary(UnaryOp::Not, a) => truth(operand(a)?.0.is_zero()),
        ExprKind::Binary(op, a, b) => arithmetic(op, operand(a)?.0, operand(b)?, ty)?,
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
        ExprKind::Builtin(builtin, ref arguments) if arguments.len() == 1 => {
            (Word::new(ty.bits, count(builtin, operand(arguments[0])?.0)?.into()), false)
        }
        _ => return None,
    };
    Some(Constant { word, overflowed: overflowed || wraps && ty.signed, modular: modular && !wraps })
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

fn count(builtin: super::Builtin, word: &Word) -> Option<u32> {
    match builtin {
        super::Builtin::Popcount => Some(word.count_ones()),
        super::Builtin::Clz if !word.is_zero() => Some(word.leading_zeros()),
        super::Builtin::Ctz if !word.is_zero() => Some(word.trailing_zeros()),
        _ => None,
    }
}

/// The wrapped result, and whether it overflows if signed.
fn arithmetic(op: BinaryOp, a: &Word, (b, right): (&Word, Int), ty: Int) -> Option<(Word, bool)> {
    let count = || value_of(b, right)?.to_u32().filter(|&count| count < ty.bits);
    let is_least_by_minus_one = *a == Word::signed_min(ty.bits) && b.is_ones();
    Some(match op {
        BinaryOp::Add => (a.add(b), a.sadd_overflows(b)),
        BinaryOp::Subtract => (a.sub(b), a.ssub_overflows(b)),
        BinaryOp::Multiply => (a.mul(b), a.mul_overflows(b, true)),
        BinaryOp::Divide | BinaryOp::Remainder if b.is_zero() => return None,
        BinaryOp::Divide => (if ty.signed { a.sdiv(b) } else { a.udiv(b) }, is_least_by_minus_one),
        BinaryOp::Remainder => (if ty.signed { a.srem(b) } else { a.urem(b) }, is_least_by_minus_one),
        BinaryOp::ShiftLeft => (a.shl(count()?), a.leading_zeros() <= count()?),
        BinaryOp::ShiftRight => (if ty.signed { a.ashr(count()?) } else { a.lshr(count()?) }, false),
        BinaryOp::And => (a.and(b), false),
        BinaryOp::Or => (a.or(b), false),
        BinaryOp::Xor => (a.xor(b), false),
    })
}
