//! Text with holes for the parts of the tree, which are filled without recursion.

use crate::c::{ExprId, StmtId};

#[derive(Clone)]
pub enum Piece<'a> {
    Text(String),
    /// In parentheses, unless it binds as tightly as a name.
    Operand(ExprId),
    Bare(ExprId),
    /// Bare, and its value is not used.
    Effect(ExprId),
    Statements(&'a [StmtId]),
    Many(Vec<Piece<'a>>),
    Line,
    Indent,
    Outdent,
}

impl<'a> Piece<'a> {
    pub const NOTHING: Piece<'a> = Piece::Text(String::new());

    pub fn call(function: &str, arguments: impl IntoIterator<Item = Piece<'a>>) -> Piece<'a> {
        let separated = arguments.into_iter().flat_map(|argument| [", ".into(), argument]).skip(1);
        pieces![function, "(", Piece::Many(separated.collect()), ")"]
    }

    /// Each on a line of its own.
    pub fn lines(lines: impl IntoIterator<Item = Piece<'a>>) -> Piece<'a> {
        Piece::Many(lines.into_iter().flat_map(|line| [Piece::Line, line]).collect())
    }

    pub fn braced(self) -> Piece<'a> {
        pieces!["{", Piece::Indent, self, Piece::Outdent, Piece::Line, "}"]
    }
}

impl From<&str> for Piece<'_> {
    fn from(text: &str) -> Self {
        Piece::Text(text.into())
    }
}

impl From<String> for Piece<'_> {
    fn from(text: String) -> Self {
        Piece::Text(text)
    }
}

impl From<ExprId> for Piece<'_> {
    fn from(expr: ExprId) -> Self {
        Piece::Operand(expr)
    }
}

impl<'a> From<&'a [StmtId]> for Piece<'a> {
    fn from(statements: &'a [StmtId]) -> Self {
        Piece::Statements(statements)
    }
}

macro_rules! pieces {
    ($($piece:expr),* $(,)?) => { Piece::Many(vec![$(Piece::from($piece)),*]) };
}
pub(super) use pieces;
