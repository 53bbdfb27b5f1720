//! Variable-length arrays (C17 6.7.6.2). Each such type has a hidden object, which is given its count of units when
//! its declarator is reached.

use super::checker::Checker;
use super::failure::Checked;
use super::prototype::VariableLength;
use super::value::{Length, Operand, Value};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::NodeId;
use crate::c::{
    BinaryOp, Builtin, Conversion, ExprId, ExprKind, ObjectId, Place, Qualified, StmtId, StmtKind, Type,
};

impl Checker<'_> {
    /// An array whose length, or the size of whose elements, is not constant.
    pub(super) fn variable_array(
        &mut self,
        element: Qualified,
        length: Length,
        span: Span,
    ) -> Checked<Qualified> {
        Feature::Memory.require()?;
        self.layout(self.types().unit(element.unqualified).into(), span)?;
        let size = self.target.size(true);
        let (value, node) = match length {
            Length::Variable(value, node) => (value, Some(node)),
            Length::Constant(length) => (self.out.number(length, size, span), None),
            Length::Unknown => (self.out.number(1, size, span), None),
        };
        let count = self.hidden_object("the length of an array", span, size.into());
        self.lengths.push(VariableLength {
            value,
            node,
            owner: self.node,
            element: element.unqualified,
            count,
        });
        Ok(self.types_mut().variable_array_of(element, count.0))
    }

    /// None unless the type is a variable array.
    pub(super) fn count_of_units(&mut self, ty: Type, span: Span) -> Option<ExprId> {
        let Type::VariableArray(_, count) = ty else { return None };
        Some(self.out.read(ObjectId(count), span))
    }

    /// Multiplies or divides by the units of one element, if that is a variable array.
    pub(super) fn in_units(&mut self, op: BinaryOp, value: ExprId, element: Type) -> ExprId {
        let (span, ty) = (self.out.program[value].span, self.target.size(true).into());
        let Some(count) = self.count_of_units(element, span) else { return value };
        let value = self.convert(value, ty, Conversion::Balancing);
        self.out.expr(ExprKind::Binary(op, value, count), ty, span)
    }

    /// Takes the lengths of the types in the subtree of this node.
    pub(super) fn claim_lengths(&mut self, node: NodeId) -> Vec<VariableLength> {
        let first = self.tree.subtree(node).start;
        self.lengths.split_off(self.lengths.partition_point(|length| length.owner < first))
    }

    fn evaluate_length(&mut self, VariableLength { value, element, count, .. }: VariableLength) -> ExprId {
        let (span, size) = (self.out.program[value].span, self.target.size(true));
        let most = self.types().model.greatest_size() / self.types().size(self.types().unit(element)).max(1);
        let units = self.count_of_units(element, span).unwrap_or_else(|| self.out.number(1, size, span));
        let value =
            self.out.expr(ExprKind::Builtin(Builtin::Length(most), vec![value, units]), size.into(), span);
        self.declare_temporary(count);
        self.out.expr(
            ExprKind::Assign { place: Place::Object(count), value, postfix: false },
            size.into(),
            span,
        )
    }

    pub(super) fn length_statements(&mut self, lengths: Vec<VariableLength>) -> Vec<StmtId> {
        let statement = |length| {
            let store = self.evaluate_length(length);
            self.out.stmt(StmtKind::Expr(store), self.out.program[store].span)
        };
        lengths.into_iter().map(statement).collect()
    }

    /// A length in a parameter's type may name other parameters, so it is checked again once they are in scope.
    pub(super) fn parameter_lengths(&mut self, mut lengths: Vec<VariableLength>) -> Checked<Vec<StmtId>> {
        let here = self.node;
        for length in &mut lengths {
            self.adopt(length.count);
            if let Some(node) = length.node {
                self.run(self.tree.subtree(node))?;
                if let Some(Value::Operand(operand)) = self.values.pop() {
                    length.value = self.integer(&operand)?.0;
                }
            }
        }
        self.node = here;
        Ok(self.length_statements(lengths))
    }

    /// The operand, after the lengths in the type name of the node that gives it.
    pub(super) fn after_lengths(&mut self, node: NodeId, mut operand: Operand) -> Checked<Operand> {
        for length in self.claim_lengths(node).into_iter().rev() {
            let kind = ExprKind::Comma(self.evaluate_length(length), self.load(&operand)?);
            operand = self.make(kind, operand.ty, operand.span);
        }
        Ok(operand)
    }

    /// Gives a variable array that has just been declared its size.
    pub(super) fn resize(&mut self, object: ObjectId) -> Option<StmtId> {
        let (ty, span) = (self.out.program[object].ty, self.out.program[object].span);
        let count = self.count_of_units(ty.unqualified, span)?;
        let (unit, address) = (
            self.types().size(self.types().unit(ty.unqualified)),
            self.pointing(ExprKind::Address(object), ty, span),
        );
        let resize =
            self.out.expr(ExprKind::Builtin(Builtin::Resize(unit), vec![address, count]), Type::Void, span);
        Some(self.out.stmt(StmtKind::Expr(resize), span))
    }
}
