//! Choices by type: `_Generic` (C17 6.5.1.1), and GNU C's `__builtin_types_compatible_p`.

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid};
use super::value::{Children, Form, Operand, Value};
use crate::c::{Qualified, Qualifiers};

impl Checker<'_> {
    pub(super) fn association(&mut self, children: &mut Children) -> Checked<Value> {
        let ty = (children.values.len() == 2).then(|| self.type_of(children)).transpose()?;
        Ok(Value::Association(ty, children.operand()?))
    }

    pub(super) fn generic(&mut self, children: &mut Children) -> Checked<Operand> {
        let control = children.operand()?;
        if let Form::Place(place) = &control.form
            && place.selection().is_some_and(|selection| selection.part.bits.is_some())
        {
            let message = "`_Generic` of a bit-field is not supported: compilers differ on its type";
            let error = invalid(control.span, message).error.with_help("cast it to the type that you mean");
            return Err(Failure::deferred(error));
        }
        let (own, mut default) = (self.value_type(&control), None);
        self.depend_on_width("_Generic");
        let fits = |ty: Qualified| {
            ty.qualifiers == Qualifiers::default() && self.types().are_compatible(own, ty.unqualified)
        };
        for value in children.values.by_ref() {
            match value {
                Value::Association(Some(ty), operand) if fits(ty) => return Ok(operand),
                Value::Association(None, operand) => default = Some(operand),
                _ => {}
            }
        }
        default.ok_or_else(|| {
            invalid(control.span, format!("`_Generic` has no choice for `{}`", self.types().spell(own)))
        })
    }

    pub(super) fn compatible(&mut self, children: &mut Children) -> Checked<Operand> {
        let (a, b) = (self.type_of(children)?, self.type_of(children)?);
        self.depend_on_width("__builtin_types_compatible_p");
        let truth = self.types().are_compatible(a.unqualified, b.unqualified);
        Ok(self.make_number(truth.into(), self.target.int(), children.span))
    }
}
