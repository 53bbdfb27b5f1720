//! What can be asked of the typed tree without knowing each kind of node.

use super::{ExprId, ExprKind, Form, Int, Place, Program, Type};
use crate::base::options::Mode;

impl ExprKind {
    /// The operands from left to right. An assignment's pointer comes before its value.
    pub fn operand(&self, at: usize) -> Option<ExprId> {
        match *self {
            ExprKind::Read(Place::Pointee(a))
            | ExprKind::Assign { place: Place::Object(_), value: a, .. }
            | ExprKind::Convert(_, a)
            | ExprKind::Unary(_, a)
            | ExprKind::Quantifier { body: a, .. }
            | ExprKind::Statements(_, Some(a)) => (at == 0).then_some(a),
            ExprKind::Assign { place: Place::Pointee(a), value: b, .. }
            | ExprKind::Binary(_, a, b)
            | ExprKind::Compare(_, a, b)
            | ExprKind::Logical(_, a, b)
            | ExprKind::Comma(a, b)
            | ExprKind::Offset { pointer: a, index: b, .. }
            | ExprKind::Distance { left: a, right: b, .. } => [a, b].get(at).copied(),
            ExprKind::Conditional(a, b, c) => [a, b, c].get(at).copied(),
            ExprKind::Call { ref arguments, .. } | ExprKind::Builtin(_, ref arguments) => {
                arguments.get(at).copied()
            }
            ExprKind::Constant(_)
            | ExprKind::Fresh(_)
            | ExprKind::Read(Place::Object(_))
            | ExprKind::Old
            | ExprKind::Address(_)
            | ExprKind::Statements(_, None) => None,
        }
    }

    pub fn operands(&self) -> impl Iterator<Item = ExprId> {
        (0..).map_while(|at| self.operand(at))
    }
}

impl Program {
    /// The question that is asked, or the one that suits the source.
    pub fn question(&self, asked: Option<Mode>) -> Mode {
        let has_final_expression = matches!(self.form, Form::BareFormula | Form::Expression);
        asked.unwrap_or(if has_final_expression { Mode::Sat } else { Mode::Defined })
    }

    /// The type of an expression that is known to be an integer.
    pub fn int(&self, expr: ExprId) -> Int {
        self[expr].ty.int().expect("the tree is well typed")
    }

    /// The type of the cells of an expression that is known to point at integers.
    pub fn pointee(&self, expr: ExprId) -> Int {
        self.cell_at(self[expr].ty).expect("the tree is well typed")
    }

    /// The type of the cells that a pointer points at, unless it is a `void *` or no pointer.
    pub fn cell_at(&self, pointer: Type) -> Option<Int> {
        self.types.dimensions(self.types.pointee(pointer)?.unqualified).0.int()
    }
}
