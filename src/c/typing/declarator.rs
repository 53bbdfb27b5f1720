//! Declarators: how `*`, `[n]` and `(parameters)` build a name's type on its specifiers (C17 6.7.6).

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid, outside};
use super::prototype::{Parameter, Prototype};
use super::value::{Children, Declarator, Step, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::Kind;
use crate::c::types::Signature;
use crate::c::{Qualified, Qualifiers, Type};

/// The [weight](crate::c::Types::weight) of one type.
const MAX_WEIGHT: u32 = 1000;

pub enum Declared {
    Object(Qualified),
    Function(Prototype),
}

impl Declared {
    pub fn ty(&self) -> Qualified {
        match self {
            Declared::Object(ty) => *ty,
            Declared::Function(prototype) => Type::Function(prototype.signature).into(),
        }
    }
}

impl Children {
    /// The declarator that comes next after any specifiers, if there is one.
    pub(super) fn declarator(&mut self) -> Declarator {
        self.next_if(|value| matches!(value, Value::Specifiers));
        match self.next_if(|value| matches!(value, Value::Declarator(_))) {
            Some(Value::Declarator(declarator)) => declarator,
            _ => Declarator::default(),
        }
    }
}

impl Checker<'_> {
    pub(super) fn declarator(&mut self, kind: Kind, children: &mut Children) -> Checked<Declarator> {
        let span = children.span;
        let (before, mut declarator, after) =
            (children.modifiers(), children.declarator(), children.modifiers());
        let step = match kind {
            Kind::DeclaredName(name) => return Ok(Declarator { name: Some((name, span)), ..declarator }),
            Kind::Pointer => Step::Pointer(before),
            Kind::Array => {
                let length = (!children.is_empty()).then(|| self.length(children)).transpose()?;
                Step::Array { length, qualifiers: before.qualifiers.or(after.qualifiers) }
            }
            _ => parameters(children),
        };
        declarator.steps.push((step, span));
        Ok(declarator)
    }

    fn length(&mut self, children: &mut Children) -> Checked<i128> {
        let length = children.operand()?;
        self.constant_value(&length)?.ok_or_else(|| match length.object() {
            Some(object) if self.undeclared.last() == Some(&object) => self
                .missing(length.span, format!("`{}` is not defined", self.out.program[object].name))
                .into(),
            _ => outside(length.span, "a variable-length array"),
        })
    }

    pub(super) fn array_of(
        &mut self,
        element: Qualified,
        length: Option<i128>,
        span: Span,
    ) -> Checked<Qualified> {
        self.layout(element, span)?;
        let length = length.map(|length| match u32::try_from(length) {
            Ok(length) => Ok(length),
            Err(_) if length < 0 => Err(invalid(span, "an array's length must be positive")),
            Err(_) => Err(Failure::deferred(
                Error::limit(u32::MAX as usize, "elements of an array").with_span(span),
            )),
        });
        Ok(self.types_mut().array_of(element, length.transpose()?))
    }

    /// What the declarator makes of the open specifiers.
    pub(super) fn derive(&mut self, declarator: Declarator) -> Checked<Declared> {
        let specifiers = self.open_specifiers();
        let (mut ty, mut declared) = (specifiers.ty, None);
        for (step, span) in declarator.steps.into_iter().rev() {
            declared = None;
            ty = match step {
                Step::Pointer(own) => Qualified {
                    unqualified: self.types_mut().pointer_to(ty),
                    qualifiers: own.qualifiers,
                    align: own.last_aligned,
                },
                Step::Array { length, .. } => self.array_of(ty, length, span)?,
                Step::Function { .. } if matches!(ty.unqualified, Type::Array(..) | Type::Function(_)) => {
                    return Err(invalid(span, "a function cannot return an array or a function"));
                }
                Step::Function { parameters, variadic } => {
                    let has_prototype = parameters.is_some();
                    let list = declared.insert(parameters.unwrap_or_default());
                    let parameters = list.iter().map(|parameter| parameter.ty.unqualified).collect();
                    let signature =
                        Signature { returns: ty.unqualified, parameters, variadic, has_prototype };
                    Type::Function(self.types_mut().function(signature)).into()
                }
            };
            if self.types().weight(ty.unqualified) > MAX_WEIGHT {
                return Err(Failure::deferred(
                    Error::limit(MAX_WEIGHT as usize, "parts of one type").with_span(span),
                ));
            }
        }
        let Type::Function(signature) = ty.unqualified else { return Ok(Declared::Object(ty)) };
        let span = declarator.name.map_or(specifiers.span, |(_, name)| specifiers.span.to(name));
        // The type may come from a typedef, which has kept no names.
        let unnamed = |&ty: &Type| Parameter { name: None, ty: ty.into(), written: ty, span };
        let parameters =
            declared.unwrap_or_else(|| self.types()[signature].parameters.iter().map(unnamed).collect());
        Ok(Declared::Function(Prototype { signature, parameters, span }))
    }

    pub(super) fn type_name(&mut self, children: &mut Children) -> Checked<Qualified> {
        let ty = self.derive(children.declarator())?.ty();
        Ok(Qualified { align: self.open_specifiers().modifiers.last_aligned.or(ty.align), ..ty })
    }

    pub(super) fn parameter(&mut self, children: &mut Children) -> Checked<Parameter> {
        let declarator = children.declarator();
        let qualifiers = match declarator.steps.first() {
            Some(&(Step::Array { qualifiers, .. }, _)) => qualifiers,
            _ => Qualifiers::default(),
        };
        let (name, written) = (declarator.name, self.derive(declarator)?.ty());
        let ty = match written.unqualified {
            Type::Array(..) | Type::Function(_) => {
                Qualified::from(self.types_mut().decayed(written)).with(qualifiers)
            }
            _ => written,
        };
        Ok(Parameter { name, ty, written: written.unqualified, span: children.span })
    }
}

fn parameters(children: &mut Children) -> Step {
    let (mut list, mut variadic, has_prototype) = (Vec::new(), false, !children.is_empty());
    for value in children.values.by_ref() {
        match value {
            Value::Parameter(parameter) => list.push(parameter),
            _ => variadic = true,
        }
    }
    if matches!(list[..], [Parameter { name: None, ty, .. }] if ty.unqualified.is_void()) {
        list.clear();
    }
    Step::Function { parameters: has_prototype.then_some(list), variadic }
}
