//! Declarators: how `*`, `[n]` and `(parameters)` build a name's type on its specifiers (C17 6.7.6).

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid};
use super::prototype::{Behaviour, Parameter, Prototype, VariableLength};
use super::value::{Children, Declarator, Length, Step, Value};
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::syntax::{Kind, NodeId};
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
    pub(super) fn declarator(&mut self, node: NodeId, children: &mut Children) -> Checked<Declarator> {
        let (kind, span) = (self.tree[node].kind, children.span);
        let (before, mut declarator, after) =
            (children.modifiers(), children.declarator(), children.modifiers());
        let step = match kind {
            Kind::DeclaredName(name) => return Ok(Declarator { name: Some((name, span)), ..declarator }),
            Kind::Pointer => Step::Pointer(before),
            Kind::Array => {
                Feature::Memory.require()?;
                let length =
                    if children.is_empty() { Length::Unknown } else { self.length(node - 1, children)? };
                Step::Array { length, qualifiers: before.qualifiers.or(after.qualifiers) }
            }
            _ => parameters(children, self.claim_lengths(node)),
        };
        declarator.steps.push((step, span));
        Ok(declarator)
    }

    fn length(&mut self, node: NodeId, children: &mut Children) -> Checked<Length> {
        let length = children.operand()?;
        if let Some(object) = length.object().filter(|object| self.undeclared.last() == Some(object)) {
            return Err(self
                .missing(length.span, format!("`{}` is not defined", self.out.program[object].name))
                .into());
        }
        let (value, _) = self.integer(&length)?;
        Ok(self.constant_value(&self.operand(value))?.map_or(Length::Variable(value, node), Length::Constant))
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
        let (mut ty, mut declared, mut lengths) = (specifiers.ty, None, Vec::new());
        for (step, span) in declarator.steps.into_iter().rev() {
            declared = None;
            ty = match step {
                Step::Pointer(own) => Qualified {
                    unqualified: self.types_mut().pointer_to(ty),
                    qualifiers: own.qualifiers,
                    align: own.last_aligned,
                },
                Step::Array { length, .. } => match (length, ty.unqualified) {
                    (Length::Variable(..), _) | (_, Type::VariableArray(..)) => {
                        self.variable_array(ty, length, span)?
                    }
                    (Length::Constant(length), _) => self.array_of(ty, Some(length), span)?,
                    (Length::Unknown, _) => self.array_of(ty, None, span)?,
                },
                Step::Function { .. } if ty.unqualified.points() && !ty.unqualified.is_pointer() => {
                    return Err(invalid(span, "a function cannot return an array or a function"));
                }
                Step::Function { parameters, variadic, lengths: own } => {
                    lengths = own;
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
        // The type may come from a typedef, which has kept no names.
        let unnamed = |&ty: &Type| Parameter { name: None, ty: ty.into(), written: ty };
        let parameters =
            declared.unwrap_or_else(|| self.types()[signature].parameters.iter().map(unnamed).collect());
        let behaviour = if specifiers.noreturn { Behaviour::Noreturn } else { Behaviour::Any };
        Ok(Declared::Function(Prototype { signature, parameters, lengths, behaviour }))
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
            Type::Array(..) | Type::VariableArray(..) | Type::Function(_) => {
                Qualified::from(self.types_mut().decayed(written)).with(qualifiers)
            }
            _ => written,
        };
        Ok(Parameter { name, ty, written: written.unqualified })
    }
}

fn parameters(children: &mut Children, lengths: Vec<VariableLength>) -> Step {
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
    Step::Function { parameters: has_prototype.then_some(list), variadic, lengths }
}
