//! What can be asked of the typed tree without knowing each kind of node.

use super::{ExprId, ExprKind, Form, Int, Number, ObjectId, Part, Place, Program, Type};
use crate::base::options::Mode;

impl ExprKind {
    /// The operands from left to right. An assignment's pointer comes before its value.
    pub fn operand(&self, at: usize) -> Option<ExprId> {
        match *self {
            ExprKind::Read(Place::Pointee(a, _))
            | ExprKind::Member(a, _)
            | ExprKind::Assign { place: Place::Object(_), value: a, .. }
            | ExprKind::Convert(_, a)
            | ExprKind::Unary(_, a)
            | ExprKind::Quantifier { body: a, .. }
            | ExprKind::Statements(_, Some(a)) => (at == 0).then_some(a),
            ExprKind::Assign { place: Place::Pointee(a, _), value: b, .. }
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
            | ExprKind::Function(_)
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
        let asked = self.goal_line.map(|_| Mode::Sat).or(asked);
        asked.unwrap_or(if has_final_expression { Mode::Sat } else { Mode::Defined })
    }

    /// The type of an expression that is known to be an integer.
    pub fn int(&self, expr: ExprId) -> Int {
        self[expr].ty.int().expect("the tree is well typed")
    }

    /// The type of an expression that is known to be a number.
    pub fn number(&self, expr: ExprId) -> Number {
        self[expr].ty.number().expect("the tree is well typed")
    }

    /// What an expression points at, or `void` if it is no pointer.
    pub fn pointee(&self, expr: ExprId) -> Type {
        self.types.pointee(self[expr].ty).unwrap_or_default().unqualified
    }

    /// The name of the part of an object that is used as this type, such as `x` or `a[1].next`.
    pub fn part_name(&self, object: ObjectId, Part { offset, bits }: Part, used: Type) -> String {
        let (object, types) = (&self[object], &self.types);
        let (bit, width) = (
            offset.saturating_mul(8) + bits.map_or(0, |bits| bits.start.into()),
            bits.map(|bits| bits.width),
        );
        let is_alike = |own: Type| own.is_scalar() == used.is_scalar() && types.size(own) == types.size(used);
        let find = |is_wanted: &dyn Fn(Type) -> bool| {
            types.find_part(object.ty.unqualified, bit, &|own, own_width| {
                own_width == width && (width.is_some() || is_wanted(own))
            })
        };
        match find(&|own| types.agree(own, used)).or_else(|| find(&is_alike)) {
            Some(path) => object.name.clone() + &path,
            _ if offset.is_multiple_of(types.size(used).max(1)) => {
                let pointer = types.declaration(used.into(), "*");
                format!(
                    "(({pointer}){}{})[{}]",
                    object.address_of(),
                    object.name,
                    offset / types.size(used).max(1)
                )
            }
            _ => format!(
                "*({})((char *){}{} + {offset})",
                types.declaration(used.into(), "*"),
                object.address_of(),
                object.name
            ),
        }
    }
}
