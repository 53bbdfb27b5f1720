//! Pieces of C, which know when they need parentheses.

use crate::c::{BinaryOp, CompareOp, Int, IntKind};

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    Or,
    And,
    /// Few readers know the precedence of these, so they are in parentheses wherever they are operands.
    Bitwise,
    Comparison,
    Shift,
    Sum,
    Product,
    Unary,
}

/// Inputs stand in it by their [placeholders](super::inputs::placeholder).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub text: String,
    pub level: Level,
}

impl Phrase {
    pub fn primary(text: impl Into<String>) -> Phrase {
        Phrase { text: text.into(), level: Level::Unary }
    }

    pub fn within(&self, least: Level) -> String {
        if self.level < least { format!("({})", self.text) } else { self.text.clone() }
    }

    pub fn prefixed(&self, prefix: &str) -> Phrase {
        let operand = self.within(Level::Unary);
        let space = if prefix == "-" && operand.starts_with('-') { " " } else { "" };
        Phrase::primary(format!("{prefix}{space}{operand}"))
    }

    pub fn cast(&self, ty: impl std::fmt::Display) -> Phrase {
        self.prefixed(&format!("({ty})"))
    }

    pub fn binary(&self, op: BinaryOp, right: &Phrase) -> Phrase {
        use BinaryOp::*;
        let (level, least) = match op {
            Add | Subtract => (Level::Sum, [Level::Sum, Level::Product]),
            Multiply | Divide | Remainder => (Level::Product, [Level::Product, Level::Unary]),
            ShiftLeft | ShiftRight => (Level::Shift, [Level::Unary; 2]),
            And | Or | Xor => (Level::Bitwise, [Level::Unary; 2]),
        };
        Phrase {
            text: format!("{} {} {}", self.within(least[0]), op.symbol(), right.within(least[1])),
            level,
        }
    }

    pub fn compare(&self, op: CompareOp, right: &Phrase) -> Phrase {
        let text = format!("{} {} {}", self.within(Level::Shift), op.symbol(), right.within(Level::Shift));
        Phrase { text, level: Level::Comparison }
    }

    /// Joined by `&&` or by `||`, as the level says. Within the one, the other is in parentheses.
    pub fn joined(parts: &[Phrase], level: Level) -> Phrase {
        let (symbol, neutral) = if level == Level::And { (" && ", "1") } else { (" || ", "0") };
        let operand =
            |part: &Phrase| part.within(if part.level == level { level } else { Level::Comparison });
        match parts {
            [] => Phrase::primary(neutral),
            [only] => only.clone(),
            _ => Phrase { text: parts.iter().map(operand).collect::<Vec<_>>().join(symbol), level },
        }
    }
}

/// The least and the greatest value of a type of up to 128 bits.
pub fn limits(ty: Int) -> [i128; 2] {
    let greatest = i128::MAX >> (127 - (ty.bits - u32::from(ty.signed)).min(127));
    [if ty.signed { -greatest - 1 } else { 0 }, greatest]
}

/// A number to compare with one of this type. The limits of the types go by their names.
pub fn number(value: i128, ty: Int, int_bits: u32) -> Phrase {
    let long = if ty.kind == IntKind::Long { "LONG" } else { "LLONG" };
    let names = [("INT", int_bits), (long, if ty.kind == IntKind::Long { ty.bits } else { 64 })];
    for (name, bits) in names {
        let [[least, greatest], [_, unsigned]] =
            [true, false].map(|signed| limits(Int::new(ty.kind, bits, signed)));
        match value {
            _ if value == least => return Phrase::primary(format!("{name}_MIN")),
            _ if value == greatest => return Phrase::primary(format!("{name}_MAX")),
            _ if value == unsigned => return Phrase::primary(format!("U{name}_MAX")),
            _ => {}
        }
    }
    let is_large = value > limits(Int { signed: true, ..ty })[1] && ty.bits >= int_bits;
    Phrase::primary(format!("{value}{}", if is_large { "u" } else { "" }))
}
