//! Functions with a variable number of arguments (C17 7.16).
//!
//! A call puts the further arguments in a hidden `struct`, each in a slot of its own, and a `va_list` points at the
//! next slot. So taking too many is an access out of bounds, and taking another type an access of the wrong type.

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::function::require_count;
use super::value::{Children, Operand};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::RecordKind;
use crate::c::types::{Field, Layout, Members};
use crate::c::{BinaryOp, ExprId, ExprKind, Type};

impl Checker<'_> {
    pub(super) fn va_list(&mut self) -> Type {
        let char = self.target.char();
        self.types_mut().pointer_to(char)
    }

    fn slot_size(&self, ty: Type) -> u64 {
        self.types().size(ty).max(1).next_multiple_of(self.types().model.greatest_alignment().into())
    }

    /// A `va_list` of these arguments.
    pub(super) fn pack(&mut self, arguments: &[Operand], call: Span) -> Checked<ExprId> {
        Feature::Memory.require()?;
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        let mut layout = Layout { size: 0, align: self.types().model.greatest_alignment() };
        for (number, argument) in (1..).zip(arguments) {
            let value = self.passed(argument)?;
            let (ty, name) = (self.out.program[value].ty, Some(format!("argument{number}").into()));
            let field =
                Field { name, ty: ty.into(), offset: 8 * layout.size, width: None, align: layout.align };
            values.push((field.part(0), value));
            fields.push(field);
            layout.size += self.slot_size(ty);
        }
        let record = self.new_record(RecordKind::Struct, None);
        self.types_mut()[record].members = Some(Ok(Members { fields, layout, depth: 1, weight: 1 }));
        let object = self.hidden_object("...", call, Type::Record(record).into());
        let (place, list) = (self.temporary(object, values), self.va_list());
        let address = self.address(&place.into(), call)?;
        self.assigned(&address, list)
    }

    pub(super) fn va_arg(&mut self, children: &mut Children) -> Checked<Operand> {
        Feature::Memory.require()?;
        let (span, list, ty) = (children.span, children.operand()?, self.type_of(children)?);
        self.layout(ty, span)?;
        if list.ty != self.va_list() {
            return Err(invalid(list.span, "this must be a `va_list`"));
        }
        let slot = self.make_number(self.slot_size(ty.unqualified).into(), self.target.size(true), span);
        let (next, pointer) =
            (self.assign(Some(BinaryOp::Add), &list, &slot, true, span)?, self.types_mut().pointer_to(ty));
        let next = self.assigned(&next, pointer)?;
        let place = self.dereference(&self.operand(next), span)?;
        let value = self.load(&place)?;
        Ok(self.operand(value))
    }

    /// `va_start`, `va_copy` or `va_end`.
    pub(super) fn va_macro(&mut self, name: &str, arguments: &[Operand], span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let is_short = name == "va_end" || name == "va_start" && arguments.len() == 1;
        require_count(name, if is_short { 1 } else { 2 }, arguments.len(), span)?;
        let value = match name {
            "va_copy" => arguments[1].clone(),
            "va_end" => self.make_number(0, self.target.int(), span),
            _ => {
                let function = self.current.map(|function| &self.out.program[function]);
                let variadic = function.filter(|function| self.types()[function.signature].variadic);
                let Some(&rest) = variadic.and_then(|function| function.parameters.last()) else {
                    return Err(invalid(span, "`va_start` needs a function whose parameters end in `...`"));
                };
                self.variable(rest, span)
            }
        };
        let stored = self.assign(None, &arguments[0], &value, false, span)?;
        let kind = ExprKind::Convert(crate::c::Conversion::Cast, self.load(&stored)?);
        Ok(self.make(kind, Type::Void, span))
    }
}
