//! What C's operators do to constant words, for constant expressions and for the concrete executor.
//!
//! The symbolic executor must not use it: replay checks a witness only while the two cannot share a mistake.

use super::{BinaryOp, Builtin, Int, Number};
use crate::base::word::Word;
use std::cmp::Ordering;

/// Why an operator has no result, even where overflow wraps.
pub enum Undefined {
    DivisionByZero,
    NegativeCount,
    CountTooLarge,
}

pub fn convert(word: &Word, from: Int, to: Int) -> Word {
    if to.is_bool() { Word::from_bool(!word.is_zero()) } else { word.resize(to.bits, from.signed) }
}

/// None if a floating-point value does not fit an integer type.
pub fn convert_number(word: &Word, from: Number, to: Number) -> Option<Word> {
    Some(match (from, from.format(), to, to.format()) {
        (Number::Int(from), _, Number::Int(to), _) => convert(word, from, to),
        (_, Some(from), Number::Int(to), _) if to.is_bool() => Word::from_bool(!from.is_zero(word)),
        (_, Some(from), Number::Int(to), _) => from.to_int(word, to.bits, to.signed)?,
        (_, Some(from), _, Some(to)) if from == to => word.clone(),
        (_, Some(from), _, Some(to)) => from.convert(word, to),
        (.., to) => to?.of_int(word, from.signed()),
    })
}

/// Unary `-` on floating point.
pub fn flip_sign(word: &Word) -> Word {
    word.xor(&Word::signed_min(word.width()))
}

pub fn ordering(a: &Word, b: &Word, signed: bool) -> Ordering {
    match (a == b, if signed { a.slt(b) } else { a.ult(b) }) {
        (true, _) => Ordering::Equal,
        (_, true) => Ordering::Less,
        _ => Ordering::Greater,
    }
}

/// The result modulo 2^width. The type of `b` differs from that of `a` only for a shift.
pub fn binary(op: BinaryOp, (a, ty): (&Word, Int), (b, right): (&Word, Int)) -> Result<Word, Undefined> {
    if matches!(op, BinaryOp::Divide | BinaryOp::Remainder) && b.is_zero() {
        Err(Undefined::DivisionByZero)
    } else if op.is_shift() && right.signed && b.is_negative() {
        Err(Undefined::NegativeCount)
    } else if op.is_shift() && b.to_u64().is_none_or(|count| count >= ty.bits.into()) {
        Err(Undefined::CountTooLarge)
    } else {
        Ok(wrapping(op, a, b, ty.signed))
    }
}

/// The exact result of a [`binary`] operation on signed words, if it does not fit their width. For a remainder it
/// is the quotient, without which there is none (C17 6.5.5p6).
pub fn overflow(op: BinaryOp, a: &Word, b: &Word) -> Option<Word> {
    let widen = |word: &Word, signed| word.resize(2 * a.width(), signed);
    let op = match op {
        BinaryOp::ShiftRight | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => return None,
        BinaryOp::Remainder => BinaryOp::Divide,
        _ => op,
    };
    let exact = wrapping(op, &widen(a, true), &widen(b, !op.is_shift()), true);
    (!fits(&exact, a.width(), true)).then_some(exact)
}

/// [`Builtin::Overflow`] of two words, each with whether it is signed: the wrapped result, and whether it overflows.
pub fn overflowing(op: BinaryOp, [a, b]: [(&Word, bool); 2], to: Int) -> (Word, bool) {
    let width = (a.0.width() + b.0.width() + 2).max(to.bits + 1);
    let exact = wrapping(op, &a.0.resize(width, a.1), &b.0.resize(width, b.1), true);
    (exact.resize(to.bits, false), !fits(&exact, to.bits, to.signed))
}

/// A builtin from one word to a word of `bits`. None if the argument is outside its domain.
pub fn builtin(builtin: Builtin, a: &Word, bits: u32) -> Option<Word> {
    let count = |count: u32| Word::new(bits, count.into());
    Some(match builtin {
        Builtin::Abs if a.magnitude().is_negative() => return None,
        Builtin::Abs => a.magnitude(),
        Builtin::Clz | Builtin::Ctz if a.is_zero() => return None,
        Builtin::Clz => count(a.leading_zeros()),
        Builtin::Ctz => count(a.trailing_zeros()),
        Builtin::Ffs => count(if a.is_zero() { 0 } else { a.trailing_zeros() + 1 }),
        Builtin::Popcount => count(a.count_ones()),
        Builtin::Parity => count(a.count_ones() % 2),
        Builtin::Bswap => Word::from_bits(a.width(), |at| a.bit(a.width() - 8 - at / 8 * 8 + at % 8)),
        _ => unreachable!("it is no function of one word"),
    })
}

pub fn rotate(a: &Word, count: &Word, left: bool) -> Word {
    let width = a.width();
    let by = count.urem(&Word::new(width, width.into())).low_u64() as u32;
    let from = if left { width - by } else { by };
    Word::from_bits(width, |at| a.bit((at + from) % width))
}

/// Whether a signed word has one of the values of a type that is no wider.
fn fits(exact: &Word, bits: u32, signed: bool) -> bool {
    exact.resize(bits, false).resize(exact.width(), signed) == *exact
}

fn wrapping(op: BinaryOp, a: &Word, b: &Word, signed: bool) -> Word {
    match op {
        BinaryOp::Add => a.add(b),
        BinaryOp::Subtract => a.sub(b),
        BinaryOp::Multiply => a.mul(b),
        BinaryOp::Divide if signed => a.sdiv(b),
        BinaryOp::Divide => a.udiv(b),
        BinaryOp::Remainder if signed => a.srem(b),
        BinaryOp::Remainder => a.urem(b),
        BinaryOp::ShiftLeft => a.shl(b.low_u64() as u32),
        BinaryOp::ShiftRight if signed => a.ashr(b.low_u64() as u32),
        BinaryOp::ShiftRight => a.lshr(b.low_u64() as u32),
        BinaryOp::And => a.and(b),
        BinaryOp::Or => a.or(b),
        BinaryOp::Xor => a.xor(b),
    }
}
