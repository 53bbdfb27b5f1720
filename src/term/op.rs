//! Terms, and the operations that they are made of.

use crate::base::word::Word;

/// An index into an arena of terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(super) u32);

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);

    /// For passes that number the terms of a cone afresh, and keep operations over those numbers.
    pub fn at(index: usize) -> Term {
        Term(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An operation on two words of one width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    And,
    Or,
    Xor,
    Add,
    Sub,
    Mul,
    Udiv,
    Urem,
    Sdiv,
    Srem,
    Shl,
    Lshr,
    Ashr,
    Eq,
    Ult,
    Slt,
    SaddOverflows,
    SsubOverflows,
    SmulOverflows,
    UmulOverflows,
}

impl Binary {
    /// Whether the result is one bit, whatever the operands' width.
    pub fn is_predicate(self) -> bool {
        use Binary::*;
        matches!(self, Eq | Ult | Slt | SaddOverflows | SsubOverflows | SmulOverflows | UmulOverflows)
    }

    pub fn commutes(self) -> bool {
        use Binary::*;
        matches!(self, And | Or | Xor | Add | Mul | Eq | SaddOverflows | SmulOverflows | UmulOverflows)
    }

    pub fn apply(self, a: &Word, b: &Word) -> Word {
        match self {
            Binary::And => a.and(b),
            Binary::Or => a.or(b),
            Binary::Xor => a.xor(b),
            Binary::Add => a.add(b),
            Binary::Sub => a.sub(b),
            Binary::Mul => a.mul(b),
            Binary::Udiv => a.udiv(b),
            Binary::Urem => a.urem(b),
            Binary::Sdiv => a.sdiv(b),
            Binary::Srem => a.srem(b),
            Binary::Shl => a.shl(b.shift_count()),
            Binary::Lshr => a.lshr(b.shift_count()),
            Binary::Ashr => a.ashr(b.shift_count()),
            Binary::Eq => Word::from_bool(a == b),
            Binary::Ult => Word::from_bool(a.ult(b)),
            Binary::Slt => Word::from_bool(a.slt(b)),
            Binary::SaddOverflows => Word::from_bool(a.sadd_overflows(b)),
            Binary::SsubOverflows => Word::from_bool(a.ssub_overflows(b)),
            Binary::SmulOverflows => Word::from_bool(a.mul_overflows(b, true)),
            Binary::UmulOverflows => Word::from_bool(a.mul_overflows(b, false)),
        }
    }
}

/// What a term computes. The width of the result stands beside it in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// See [`super::Terms::value`].
    Constant(u32),
    /// The position in [`super::Terms::variables`].
    Variable(u32),
    Not(Term),
    Neg(Term),
    /// Where the operation commutes, a constant operand is the second.
    Binary(Binary, Term, Term),
    /// Condition, then, else.
    Ite(Term, Term, Term),
    /// High part, low part.
    Concat(Term, Term),
    /// The operand's bits from this position up.
    Extract(Term, u32),
    ZeroExtend(Term),
    SignExtend(Term),
    /// Whether some value of the variable makes the body true. "For all" is its dual.
    Exists(Term, Term),
}

impl Op {
    #[inline]
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Term> {
        let (all, count) = match self {
            Op::Constant(_) | Op::Variable(_) => ([Term::FALSE; 3], 0),
            Op::Not(a) | Op::Neg(a) | Op::Extract(a, _) | Op::ZeroExtend(a) | Op::SignExtend(a) => {
                ([a; 3], 1)
            }
            Op::Binary(_, a, b) | Op::Concat(a, b) | Op::Exists(a, b) => ([a, b, b], 2),
            Op::Ite(a, b, c) => ([a, b, c], 3),
        };
        all.into_iter().take(count)
    }

    /// The same operation on other operands.
    #[inline]
    pub fn map(self, mut change: impl FnMut(Term) -> Term) -> Op {
        match self {
            Op::Constant(_) | Op::Variable(_) => self,
            Op::Not(a) => Op::Not(change(a)),
            Op::Neg(a) => Op::Neg(change(a)),
            Op::Binary(kind, a, b) => Op::Binary(kind, change(a), change(b)),
            Op::Ite(a, b, c) => Op::Ite(change(a), change(b), change(c)),
            Op::Concat(a, b) => Op::Concat(change(a), change(b)),
            Op::Extract(a, low) => Op::Extract(change(a), low),
            Op::ZeroExtend(a) => Op::ZeroExtend(change(a)),
            Op::SignExtend(a) => Op::SignExtend(change(a)),
            Op::Exists(variable, body) => Op::Exists(change(variable), change(body)),
        }
    }

    /// The result on its operands' values. Leaves and quantifiers have none.
    pub fn apply<'a>(self, width: u32, value: impl Fn(Term) -> &'a Word) -> Option<Word> {
        Some(match self {
            Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => return None,
            Op::Not(a) => value(a).not(),
            Op::Neg(a) => value(a).neg(),
            Op::Binary(kind, a, b) => kind.apply(value(a), value(b)),
            Op::Ite(condition, a, b) => value(if value(condition).is_zero() { b } else { a }).clone(),
            Op::Concat(high, low) => value(high).concat(value(low)),
            Op::Extract(a, low) => value(a).extract(low, width),
            Op::ZeroExtend(a) => value(a).resize(width, false),
            Op::SignExtend(a) => value(a).resize(width, true),
        })
    }
}
