//! Which types a run can have values of: integers, arrays of them, and pointers to either.
//!
//! Any other type may be named and measured, and is refused here when an object or a value would get it.

use super::checker::Checker;
use super::failure::{Checked, Failure, outside};
use super::prototype::Prototype;
use crate::base::source::{Error, Span};
use crate::c::Type;
use crate::c::syntax::FLOATING_POINT;

/// The elements of one array.
pub const MAX_CELLS: u32 = 1 << 20;
const MAX_DIMENSIONS: usize = 12;

impl Checker<'_> {
    pub(super) fn require_supported(&self, ty: Type, span: Span) -> Checked<()> {
        let pointee = self.types().pointee(ty);
        let (cell, lengths) = self.types().dimensions(pointee.map_or(ty, |pointee| pointee.unqualified));
        let limit = |most, what| Err(Failure::deferred(Error::limit(most, what).with_span(span)));
        let cells = lengths.iter().fold(1, |cells: u32, &length| cells.saturating_mul(length.max(1)));
        match cell {
            Type::Float(_) => Err(outside(span, FLOATING_POINT)),
            Type::Record(record) => {
                Err(outside(span, &format!("a `{}`", self.types()[record].kind.keyword())))
            }
            Type::Function(_) => Err(outside(span, "a function pointer")),
            Type::Pointer(_) => {
                let holder =
                    if lengths.is_empty() { "a pointer to a pointer" } else { "an array of pointers" };
                self.require_supported(cell, span).and(Err(outside(span, holder)))
            }
            _ if lengths.len() > MAX_DIMENSIONS => limit(MAX_DIMENSIONS, "dimensions of an array"),
            _ if cells > MAX_CELLS => limit(MAX_CELLS as usize, "elements of an array"),
            _ if self.has_empty_array(pointee.map_or(ty, |pointee| pointee.unqualified)) => {
                Err(Failure::deferred(Error::at(span, "an array's length must be positive")))
            }
            _ => Ok(()),
        }
    }

    fn has_empty_array(&self, ty: Type) -> bool {
        matches!(ty, Type::Array(element, length) if length == Some(0) || self.has_empty_array(self.types()[element].unqualified))
    }

    /// The parameters of `main` may have any type, as they cannot be used.
    pub(super) fn require_callable(&self, name: &str, prototype: &Prototype) -> Checked<()> {
        let signature = &self.types()[prototype.signature];
        self.require_supported(signature.returns, prototype.span)?;
        if signature.variadic {
            return Err(outside(prototype.span, "a variable number of arguments"));
        }
        let mut parameters = prototype.parameters.iter().filter(|_| name != "main");
        parameters.try_for_each(|parameter| self.require_supported(parameter.written, parameter.span))
    }
}
