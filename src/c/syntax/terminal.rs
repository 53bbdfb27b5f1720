//! The grammar's terminals, and which keyword or operator is which.

use super::operator::{BinaryOp, CompareOp, LogicalOp};
use super::token::Symbol;
use super::tree::{Keyword, Kind, Prefix, RecordKind};

/// Tokens that the grammar treats alike are one terminal, which carries the kind of node to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    Name(Symbol),
    Literal(Kind),
    Specifier(Kind),
    Qualifier(Kind),
    /// `struct` or `union`.
    Record(RecordKind),
    Attribute(Kind),
    /// One that follows the closing brace of a `struct`, `union` or `enum`.
    BodyAttribute(Kind),
    Unparsed(Kind),
    /// `sizeof` or `_Alignof`.
    Measure(Kind),
    Quantifier(Kind),
    Jump(Kind),
    Modify(Kind),
    Implication(Kind),
    Equality(Kind),
    Relation(Kind),
    Shift(Kind),
    Division(Kind),
    Prefix(Prefix),
    Step(BinaryOp),
    And,
    Or,
    Arrow,
    Ellipsis,
    /// It comes before an underlying type, and not before the width of a bit-field.
    EnumColon,
    Mark(char),
    BitInt,
    StaticAssert,
    Generic,
    Compatible,
    VaArg,
    Case,
    Default,
    Do,
    Else,
    Enum,
    For,
    Goto,
    If,
    Offsetof,
    Return,
    Switch,
    Typeof,
    While,
    /// What no rule accepts.
    Invalid,
}

pub fn operator(spelling: &str) -> Terminal {
    use BinaryOp::*;
    match spelling {
        "=>" => Terminal::Implication(Kind::Logical(LogicalOp::Implies)),
        "<=>" => Terminal::Implication(Kind::Logical(LogicalOp::Equivalent)),
        "==" => Terminal::Equality(Kind::Compare(CompareOp::Equal)),
        "!=" => Terminal::Equality(Kind::Compare(CompareOp::NotEqual)),
        "<" => Terminal::Relation(Kind::Compare(CompareOp::Less)),
        "<=" => Terminal::Relation(Kind::Compare(CompareOp::LessEqual)),
        ">" => Terminal::Relation(Kind::Compare(CompareOp::Greater)),
        ">=" => Terminal::Relation(Kind::Compare(CompareOp::GreaterEqual)),
        "<<" => Terminal::Shift(Kind::Binary(ShiftLeft)),
        ">>" => Terminal::Shift(Kind::Binary(ShiftRight)),
        "/" => Terminal::Division(Kind::Binary(Divide)),
        "%" => Terminal::Division(Kind::Binary(Remainder)),
        "!" => Terminal::Prefix(Prefix::Not),
        "~" => Terminal::Prefix(Prefix::Complement),
        "++" => Terminal::Step(Add),
        "--" => Terminal::Step(Subtract),
        "&&" => Terminal::And,
        "||" => Terminal::Or,
        "->" => Terminal::Arrow,
        "..." => Terminal::Ellipsis,
        _ => match spelling.as_bytes() {
            [mark] if b"()[]{},;:?.=+-*&|^".contains(mark) => Terminal::Mark(char::from(*mark)),
            _ => [Add, Subtract, Multiply, Divide, Remainder, ShiftLeft, ShiftRight, And, Or, Xor]
                .into_iter()
                .find(|op| spelling.strip_suffix('=') == Some(op.symbol()))
                .map_or(Terminal::Invalid, |op| Terminal::Modify(Kind::Assign(Some(op)))),
        },
    }
}

pub fn keyword(spelling: &str) -> Option<Terminal> {
    Some(match spelling {
        "break" => Terminal::Jump(Kind::Break),
        "continue" => Terminal::Jump(Kind::Continue),
        "_BitInt" => Terminal::BitInt,
        "_Static_assert" | "static_assert" => Terminal::StaticAssert,
        "_Generic" => Terminal::Generic,
        "__builtin_types_compatible_p" => Terminal::Compatible,
        "va_arg" | "__builtin_va_arg" => Terminal::VaArg,
        "case" => Terminal::Case,
        "default" => Terminal::Default,
        "do" => Terminal::Do,
        "else" => Terminal::Else,
        "enum" => Terminal::Enum,
        "for" => Terminal::For,
        "goto" => Terminal::Goto,
        "if" => Terminal::If,
        "return" => Terminal::Return,
        "offsetof" | "__builtin_offsetof" => Terminal::Offsetof,
        "sizeof" => Terminal::Measure(Kind::Sizeof),
        "_Alignof" | "__alignof__" | "__alignof" | "alignof" => {
            Terminal::Measure(Kind::Alignof { preferred: spelling.starts_with("__") })
        }
        "struct" => Terminal::Record(RecordKind::Struct),
        "union" => Terminal::Record(RecordKind::Union),
        "switch" => Terminal::Switch,
        "typeof" | "__typeof" | "__typeof__" => Terminal::Typeof,
        "while" => Terminal::While,
        _ => match specifier(spelling)? {
            word @ (Keyword::Const | Keyword::Volatile | Keyword::Restrict) => {
                Terminal::Qualifier(Kind::Keyword(word))
            }
            word => Terminal::Specifier(Kind::Keyword(word)),
        },
    })
}

/// Whether a declaration's specifiers can start with the word.
pub fn starts_specifiers(spelling: &str) -> bool {
    matches!(keyword(spelling), Some(Terminal::Specifier(_) | Terminal::Qualifier(_) | Terminal::Record(_)))
}

fn specifier(spelling: &str) -> Option<Keyword> {
    Some(match spelling {
        "void" => Keyword::Void,
        "_Bool" => Keyword::Bool,
        "char" => Keyword::Char,
        "short" => Keyword::Short,
        "int" => Keyword::Int,
        "long" => Keyword::Long,
        "__int128" => Keyword::Int128,
        "signed" | "__signed" | "__signed__" => Keyword::Signed,
        "unsigned" => Keyword::Unsigned,
        "float" | "_Float32" => Keyword::Float,
        "double" | "_Float64" | "_Float32x" => Keyword::Double,
        "_Complex" | "__complex__" => Keyword::Outside("a complex type"),
        "_Float16" | "_Float64x" | "_Float128" | "__float128" => {
            Keyword::Outside("floating point of this width")
        }
        "_Atomic" => Keyword::Outside("`_Atomic`"),
        "const" | "__const" | "__const__" | "constexpr" => Keyword::Const,
        "volatile" | "__volatile" | "__volatile__" => Keyword::Volatile,
        "restrict" | "__restrict" | "__restrict__" => Keyword::Restrict,
        "typedef" => Keyword::Typedef,
        "static" => Keyword::Static,
        "extern" => Keyword::Extern,
        "auto" | "__auto_type" => Keyword::Auto,
        "_Noreturn" => Keyword::Noreturn,
        "inline" | "__inline" | "__inline__" => Keyword::Inline,
        "register" | "_Thread_local" | "__thread" => Keyword::Ignored,
        _ => return None,
    })
}
