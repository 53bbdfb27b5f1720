//! `distinct(a, b, c)`, and `distinct(array)`: whether no two of the numbers are equal.

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::{BinaryOp, CompareOp, ExprKind, ObjectId, Type};

/// Each pair is compared.
const MAX_VALUES: usize = 256;

impl Checker<'_> {
    pub(super) fn distinct(&mut self, arguments: &[Operand], span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let too_many = || Error::limit(MAX_VALUES, "values for `distinct`").with_span(span).into();
        let (mut stores, mut values) = (Vec::new(), Vec::new());
        if let [array @ Operand { ty: Type::Array(_, Some(length)), .. }] = arguments {
            if *length as usize > MAX_VALUES {
                return Err(too_many());
            }
            let pointer = self.load(array)?;
            let start = self.holder(self.out.program[pointer].ty, span);
            stores.push(self.store(start, pointer, span));
            for index in 0..*length {
                let index = self.make_number(index.into(), self.target.size(false), span);
                let element = self.subscript(&self.variable(start, span), &index, span)?;
                let (value, ty) = self.arithmetic(&element)?;
                values.push(self.holder(ty.into(), span));
                stores.push(self.store(values[values.len() - 1], value, span));
            }
        } else if arguments.len() < 2 {
            return Err(invalid(span, "`distinct` takes two or more numbers, or one array of known length"));
        } else if arguments.len() > MAX_VALUES {
            return Err(too_many());
        } else {
            for argument in arguments {
                let (value, ty) = self.arithmetic(argument)?;
                values.push(self.holder(ty.into(), span));
                stores.push(self.store(values[values.len() - 1], value, span));
            }
        }
        let mut all = self.make_number(1, self.target.int(), span);
        for (at, &later) in values.iter().enumerate() {
            for &earlier in &values[..at] {
                let [a, b] = [earlier, later].map(|object| self.variable(object, span));
                let (a, b, _) = self.balanced(&a, &b)?;
                let differ = self.make(ExprKind::Compare(CompareOp::NotEqual, a, b), self.target.int(), span);
                all = self.binary(BinaryOp::And, &all, &differ, span)?;
            }
        }
        let kind = ExprKind::Comma(self.in_sequence(stores, span), self.load(&all)?);
        Ok(self.make(kind, self.target.int(), span))
    }

    /// A variable that lets an argument be evaluated once.
    fn holder(&mut self, ty: Type, span: Span) -> ObjectId {
        let object = self.hidden_object("distinct", span, ty.into());
        self.declare_temporary(object);
        object
    }
}
