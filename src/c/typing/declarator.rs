//! Declarators: how `*`, `[n]` and `(parameters)` build a name's type on its specifiers (C17 6.7.6).

use super::checker::Checker;
use super::ctype::CType;
use super::failure::{Checked, Failure, invalid, outside};
use super::signature::{Parameter, Signature};
use super::value::{Children, Declarator, Form, Step, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::Kind;

/// The elements of one array.
pub const MAX_CELLS: u32 = 1 << 20;
const MAX_DIMENSIONS: usize = 12;

pub enum Declared {
    Object(CType),
    Function(Signature),
}

impl Children {
    /// The declarator among the children, if there is one.
    pub(super) fn declarator(&mut self) -> Declarator {
        let mut declarators = self.values.by_ref().filter_map(|value| match value {
            Value::Declarator(declarator) => Some(declarator),
            _ => None,
        });
        declarators.next().unwrap_or_default()
    }
}

impl Checker<'_> {
    pub(super) fn declarator(&mut self, kind: Kind, children: &mut Children) -> Checked<Declarator> {
        let span = children.span;
        let has_inner = matches!(children.values.as_slice(), [Value::Declarator(_), ..]);
        let mut declarator = if has_inner { children.declarator() } else { Declarator::default() };
        let step = match kind {
            Kind::DeclaredName(name) => return Ok(Declarator { name: Some((name, span)), ..declarator }),
            Kind::Pointer { restrict } => Step::Pointer { restrict },
            Kind::Array { restrict } if children.is_empty() => Step::Array { length: None, restrict },
            Kind::Array { restrict } => Step::Array { length: Some(self.length(children)?), restrict },
            _ if children.is_empty() => Step::Function(None),
            _ => Step::Function(Some(parameters(children))),
        };
        declarator.steps.push((step, span));
        Ok(declarator)
    }

    fn length(&mut self, children: &mut Children) -> Checked<i128> {
        let length = children.operand()?;
        self.constant_value(&length)?.ok_or_else(|| match length.form {
            Form::Variable(object) if self.undeclared.last() == Some(&object) => self
                .missing(length.span, format!("`{}` is not defined", self.out.program[object].name))
                .into(),
            _ => outside(length.span, "a variable-length array"),
        })
    }

    pub(super) fn array_of(&self, mut element: CType, length: i128, span: Span) -> Checked<CType> {
        if element.pointer {
            return Err(outside(span, "an array of pointers"));
        }
        if element.is_void() || element.cells() == 0 {
            return Err(invalid(span, "the size of this array's elements is not known"));
        }
        if element.dimensions.len() == MAX_DIMENSIONS {
            return Err(Error::limit(MAX_DIMENSIONS, "dimensions of an array").with_span(span).into());
        }
        if length.saturating_mul(element.cells().into()) > MAX_CELLS.into() {
            return Err(Failure::deferred(
                Error::limit(MAX_CELLS as usize, "elements of an array").with_span(span),
            ));
        }
        element.dimensions.insert(0, length as u32);
        Ok(element)
    }

    /// What the declarator makes of the open specifiers.
    pub(super) fn derive(&self, declarator: Declarator) -> Checked<Declared> {
        let mut declared = Declared::Object(self.open_specifiers().ty);
        for (step, span) in declarator.steps.into_iter().rev() {
            let Declared::Object(ty) = declared else { return Err(outside(span, "a function pointer")) };
            declared = match step {
                Step::Pointer { .. } if ty.pointer => return Err(outside(span, "a pointer to a pointer")),
                Step::Pointer { restrict } => Declared::Object(CType { pointer: true, restrict, ..ty }),
                Step::Array { length: Some(..=0), .. } => {
                    return Err(invalid(span, "an array's length must be positive"));
                }
                Step::Array { length, restrict } => {
                    Declared::Object(CType { restrict, ..self.array_of(ty, length.unwrap_or(0), span)? })
                }
                Step::Function(_) if ty.is_array() => {
                    return Err(invalid(span, "a function cannot return an array"));
                }
                Step::Function(parameters) => {
                    Declared::Function(Signature { returns: ty.decayed(), parameters })
                }
            };
        }
        Ok(declared)
    }

    fn object_type(&self, declarator: Declarator, span: Span) -> Checked<CType> {
        match self.derive(declarator)? {
            Declared::Object(ty) => Ok(ty),
            Declared::Function(_) => Err(outside(span, "a function pointer")),
        }
    }

    pub(super) fn type_name(&mut self, children: &mut Children) -> Checked<CType> {
        self.object_type(children.declarator(), children.span)
    }

    pub(super) fn parameter(&mut self, children: &mut Children) -> Parameter {
        let declarator = children.declarator();
        Parameter {
            name: declarator.name,
            ty: self.object_type(declarator, children.span).map_err(|failure| *failure.error),
        }
    }
}

fn parameters(children: &mut Children) -> Vec<Parameter> {
    let variadic =
        Parameter { name: None, ty: Err(*outside(children.span, "a variable number of arguments").error) };
    let all = children
        .values
        .by_ref()
        .map(|value| if let Value::Parameter(parameter) = value { parameter } else { variadic.clone() });
    let all: Vec<Parameter> = all.collect();
    match &all[..] {
        [Parameter { name: None, ty: Ok(ty) }] if ty.is_void() => Vec::new(),
        _ => all,
    }
}
