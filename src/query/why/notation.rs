//! Terms in C's notation, for people to read. All arithmetic wraps, and a cast shows each change of width or sign.

use crate::query::problem::Words;
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// A term is cut off at the greatest depth at which its text is no longer than this.
const MAX_CHARACTERS: usize = 240;
const MAX_DEPTH: u32 = 9;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Choice,
    Or,
    And,
    Comparison,
    /// Few readers know the precedence of these, so they are always in parentheses.
    Bitwise,
    Sum,
    Product,
    Unary,
}

struct Piece {
    text: String,
    level: Level,
    /// Constants and truth values suit either.
    signed: Option<bool>,
}

impl Piece {
    fn within(&self, least: Level) -> String {
        if self.level < least { format!("({})", self.text) } else { self.text.clone() }
    }
}

pub struct Printer<'a> {
    terms: &'a Terms,
    inputs: FxHashMap<Term, (&'a str, bool)>,
    int_bits: u32,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a Terms, words: &'a Words, int_bits: u32) -> Printer<'a> {
        let inputs = words.inputs.iter().map(|input| (input.name.as_str(), input.signed));
        Printer { terms, inputs: words.variables.iter().copied().zip(inputs).collect(), int_bits }
    }

    pub fn print(&self, term: Term) -> String {
        let mut texts = (1..=MAX_DEPTH).map(|depth| self.piece(term, depth, None).text);
        let first = texts.next().unwrap_or_default();
        texts.take_while(|text| text.len() <= MAX_CHARACTERS).last().unwrap_or(first)
    }

    /// `sign` says how to read the term where that matters.
    fn piece(&self, term: Term, depth: u32, sign: Option<bool>) -> Piece {
        let width = self.terms.width(term);
        let piece = match self.terms.op(term) {
            Op::Constant(_) => return self.constant(term, sign),
            Op::Variable(position) => match self.inputs.get(&term) {
                Some(&(name, signed)) => primary(name.into(), Some(signed).filter(|_| width > 1)),
                None => primary(format!("${position}"), Some(false).filter(|_| width > 1)),
            },
            _ if depth == 0 => primary("…".into(), None),
            // It is never negative, so it suits either sign. C promotes to `int`.
            Op::ZeroExtend(inner) if self.terms.width(inner) > 1 => self.cast(
                self.piece(inner, depth - 1, Some(false)),
                width,
                sign.unwrap_or(width == self.int_bits),
            ),
            op => self.operation(op, width, depth),
        };
        match (sign, piece.signed) {
            (Some(wanted), Some(own)) if wanted != own => self.cast(piece, width, wanted),
            _ => piece,
        }
    }

    fn constant(&self, term: Term, sign: Option<bool>) -> Piece {
        let word = self.terms.value(term).expect("it is a constant");
        let signed = sign.unwrap_or(true) && word.width() > 1;
        let decimal = word.to_decimal(signed);
        primary(
            if decimal.len() > 5 && sign != Some(true) { format!("0x{}", word.to_hex()) } else { decimal },
            None,
        )
    }

    fn cast(&self, piece: Piece, width: u32, signed: bool) -> Piece {
        let name = match (width, signed) {
            (_, true) if width == self.int_bits => "int".into(),
            (_, false) if width == self.int_bits => "unsigned".into(),
            _ => format!("{}int{width}_t", if signed { "" } else { "u" }),
        };
        primary(format!("({name}){}", piece.within(Level::Unary)), Some(signed))
    }

    fn operation(&self, op: Op, width: u32, depth: u32) -> Piece {
        let operand = |term, sign| self.piece(term, depth - 1, sign);
        let prefix = |sign: &str, piece: Piece| {
            let inner = piece.within(Level::Unary);
            let inner = if inner.starts_with('-') { format!("({inner})") } else { inner };
            primary(format!("{sign}{inner}"), piece.signed)
        };
        match op {
            Op::Not(a) if width == 1 => match self.terms.op(a) {
                Op::Binary(kind @ (Binary::Eq | Binary::Ult | Binary::Slt), a, b) => {
                    self.binary(kind, [a, b], depth, true)
                }
                _ => prefix("!", operand(a, None)),
            },
            Op::Not(a) => prefix("~", operand(a, None)),
            Op::Neg(a) => prefix("-", operand(a, None)),
            Op::Binary(kind, a, b) => self.binary(kind, [a, b], depth, false),
            Op::Ite(condition, a, b) => {
                let [condition, a, b] = [condition, a, b].map(|term| operand(term, None));
                let [first, second, third] = [&condition, &a, &b].map(|piece| piece.within(Level::Or));
                let text = format!("{first} ? {second} : {third}");
                Piece { text, level: Level::Choice, signed: common_sign(&a, &b) }
            }
            Op::Concat(high, low) => {
                let high = self.cast(operand(high, Some(false)), width, false).text;
                let (count, low) = (self.terms.width(low), operand(low, Some(false)).within(Level::Unary));
                Piece {
                    text: format!("{high} << {count} | {low}"),
                    level: Level::Bitwise,
                    signed: Some(false),
                }
            }
            Op::Extract(a, low) => {
                let whole = operand(a, None);
                let shifted = match low {
                    0 => whole,
                    _ => Piece {
                        text: format!("{} >> {low}", whole.within(Level::Unary)),
                        level: Level::Bitwise,
                        ..whole
                    },
                };
                match width {
                    1 => primary(format!("({} & 1)", shifted.within(Level::Unary)), None),
                    _ => self.cast(shifted, width, false),
                }
            }
            Op::ZeroExtend(a) => self.piece(a, depth, None),
            Op::SignExtend(a) if self.terms.width(a) == 1 => prefix("-", operand(a, None)),
            Op::SignExtend(a) => self.cast(operand(a, Some(true)), width, true),
            Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => primary("…".into(), None),
        }
    }

    fn binary(&self, kind: Binary, [a, b]: [Term; 2], depth: u32, is_negated: bool) -> Piece {
        let is_truth = self.terms.width(a) == 1;
        let (symbol, level, sign) = match kind {
            Binary::And if is_truth => ("&&", Level::And, None),
            Binary::Or if is_truth => ("||", Level::Or, None),
            Binary::And => ("&", Level::Bitwise, None),
            Binary::Or => ("|", Level::Bitwise, None),
            Binary::Xor => ("^", Level::Bitwise, None),
            Binary::Add => ("+", Level::Sum, None),
            Binary::Sub => ("-", Level::Sum, None),
            Binary::Mul => ("*", Level::Product, None),
            Binary::Udiv | Binary::Sdiv => ("/", Level::Product, Some(kind == Binary::Sdiv)),
            Binary::Urem | Binary::Srem => ("%", Level::Product, Some(kind == Binary::Srem)),
            Binary::Shl => ("<<", Level::Bitwise, None),
            Binary::Lshr | Binary::Ashr => (">>", Level::Bitwise, Some(kind == Binary::Ashr)),
            Binary::Eq => (if is_negated { "!=" } else { "==" }, Level::Comparison, None),
            Binary::Ult | Binary::Slt => {
                (if is_negated { ">=" } else { "<" }, Level::Comparison, Some(kind == Binary::Slt))
            }
            Binary::SaddOverflows => ("+", Level::Sum, Some(true)),
            Binary::SsubOverflows => ("-", Level::Sum, Some(true)),
            Binary::SmulOverflows | Binary::UmulOverflows => {
                ("*", Level::Product, Some(kind == Binary::SmulOverflows))
            }
        };
        let is_shift = matches!(kind, Binary::Shl | Binary::Lshr | Binary::Ashr);
        let goes_on = matches!(self.terms.op(a), Op::Binary(own, ..) if own == kind) && !kind.is_predicate();
        let left = self.piece(a, depth - 1, sign);
        let right = self.piece(b, depth - 1, sign.filter(|_| !is_shift));
        let least = match level {
            Level::Or | Level::And => Level::Comparison,
            Level::Comparison | Level::Sum => Level::Sum,
            Level::Product => Level::Product,
            _ => Level::Unary,
        };
        let first = if goes_on && left.level == level { left.text.clone() } else { left.within(least) };
        let second = if right.level == level { format!("({})", right.text) } else { right.within(least) };
        let text = format!("{first} {symbol} {second}");
        match kind {
            _ if level == Level::Comparison => Piece { text, level, signed: None },
            _ if kind.is_predicate() => primary(format!("overflows({text})"), None),
            _ if is_shift => Piece { text, level, signed: sign.or(left.signed) },
            _ => Piece { text, level, signed: sign.or(common_sign(&left, &right)) },
        }
    }
}

fn primary(text: String, signed: Option<bool>) -> Piece {
    Piece { text, level: Level::Unary, signed }
}

/// As in C, unsigned wins.
fn common_sign(a: &Piece, b: &Piece) -> Option<bool> {
    a.signed.into_iter().chain(b.signed).min()
}
