//! What is kept of a script with unknown widths.

use crate::base::source::Span;
use crate::format::smtlib::sexpr::Tree;
use crate::solve::frames::{Claim, Constraint, Form, Piece, Variables};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct OpenScript {
    /// The text of each integer unknown: a constant, or a quotient by a number.
    pub unknowns: Vec<String>,
    /// What makes every term well sorted, and defines the quotients.
    pub(super) sorting: Vec<Constraint>,
    pub(super) variables: Variables,
    pub(super) claims: Vec<Claim>,
    /// The declared bit-vectors.
    pub(super) words: Vec<(String, Piece)>,
    /// The first term that the claims say less about than the script does.
    pub outside: Option<Span>,
    /// The value of each term of sort `Int`, and of each name that is declared as one, by its place.
    pub(super) integers: FxHashMap<Span, Form>,
    pub(super) commands: Vec<Tree>,
}
