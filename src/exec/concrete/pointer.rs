//! Arithmetic on pointers, and their comparison (C17 6.5.6, 6.5.8, 6.5.9).

use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::naming::counted;
use super::target::{Home, Pointer};
use crate::base::fault::FaultKind;
use crate::base::word::{Word, low_mask};
use crate::c::{CompareOp, ExprId, FunctionId, Type};

impl Machine<'_> {
    /// Moves a pointer with no check.
    pub fn advance(&self, pointer: Pointer, bytes: i128) -> Pointer {
        let offset = i128::from(pointer.offset) + bytes;
        pointer.at(match pointer.home {
            Home::Nowhere => offset as u64 & low_mask(self.program.types.model.pointer_bits()),
            _ => u64::try_from(offset).unwrap_or(u64::MAX),
        })
    }

    /// A pointer to characters or to an aggregate may range over its whole object.
    pub fn convert_pointer(&self, pointer: Pointer, to: Type) -> Pointer {
        let pointee = self.program.types.pointee(to).unwrap_or_default().unqualified;
        Pointer {
            row: pointer.row.filter(|_| pointee.is_void() || pointee.is_scalar() && !pointee.is_character()),
            ..pointer
        }
    }

    pub fn enter_row(&self, expr: ExprId, start: Pointer, bytes: u64) -> Result<Pointer, Halt> {
        let (Home::Object(life), end) = (start.home, start.offset.saturating_add(bytes)) else {
            return Ok(start);
        };
        if start.row.is_some_and(|(_, limit)| end > limit) {
            let message =
                format!("the array just past the end of a row of {} is used", self.object_name(life.object));
            return Err(self.fault_on(life.object, FaultKind::OutOfBounds, expr, message, "6.5.6p8"));
        }
        Ok(Pointer { row: Some((start.offset, end)), ..start })
    }

    /// `pointer + index * stride`, where an index into an array must be below its `bound`.
    pub fn offset(
        &mut self,
        expr: ExprId,
        pointer: Pointer,
        (index, signed): (&Word, bool),
        stride: i64,
        bound: Option<u64>,
    ) -> Result<Pointer, Halt> {
        let negative = signed && index.is_negative();
        let count = i128::from(index.clone().negated_if(negative).to_u64().unwrap_or(u64::MAX));
        let (steps, shown) = (if negative { -count } else { count }, || index.to_decimal(signed));
        let pointer =
            Pointer { row: pointer.row.filter(|_| !self.program.pointee(expr).is_character()), ..pointer };
        let (bytes, unit) = (steps * i128::from(stride), stride.unsigned_abs().max(1));
        if let Some(length) = bound.filter(|&length| !(0..length.into()).contains(&steps)) {
            let array = self.array_name(pointer, length.saturating_mul(unit));
            let range = if length > u32::MAX.into() {
                String::new()
            } else {
                format!(", whose indices run from 0 to {}", length - 1)
            };
            let fault = Fault::new(
                FaultKind::OutOfBounds,
                expr,
                format!("the index {} is outside {array}{range}", shown()),
            )
            .against("6.5.6p8");
            return Err(if let Home::Object(life) = pointer.home {
                fault.beside(self.program[life.object].span)
            } else {
                fault
            }
            .into());
        }
        let life = match pointer.home {
            _ if bound.is_some() => return Ok(self.advance(pointer, bytes)),
            Home::Nowhere => return Ok(self.advance(pointer, bytes)),
            Home::Null if steps == 0 => return Ok(pointer),
            Home::Null => {
                let message = format!("a null pointer is moved by {}", shown());
                return Err(Fault::new(FaultKind::NullPointer, expr, message).against("6.5.6p8").into());
            }
            _ => self.follow(expr, pointer, "reached")?,
        };
        let size = self.require_alive(expr, life, |name| format!("a pointer to {name} is used"))?;
        let (offset, direction) =
            (i128::from(pointer.offset) + bytes, if stride < 0 { "back" } else { "on" });
        let left = match pointer.row {
            _ if !(0..=size.into()).contains(&offset) => {
                let extent = if size.is_multiple_of(unit) {
                    counted(size / unit, "element")
                } else {
                    counted(size, "byte")
                };
                format!("{}, which has {extent}", self.object_name(life.object))
            }
            Some((start, end)) if !(start.into()..=end.into()).contains(&offset) => {
                format!(
                    "its row of {}, and each row is an array of its own",
                    counted((end - start) / unit, "element")
                )
            }
            _ => return Ok(pointer.at(offset as u64)),
        };
        let message = format!(
            "moving {direction} by {} from {} leaves {left}",
            shown(),
            self.describe_pointer(pointer)
        );
        Err(self.fault_on(life.object, FaultKind::OutOfBounds, expr, message, "6.5.6p8"))
    }

    /// Whether two pointers can be ordered. A dangling one may still be tested for null.
    fn are_related(&mut self, expr: ExprId, [a, b]: [Pointer; 2]) -> Result<bool, Halt> {
        for pointer in [a, b].into_iter().filter(|_| a.home != Home::Null && b.home != Home::Null) {
            if let Home::Object(life) = pointer.home {
                self.require_alive(expr, life, |name| format!("a pointer to {name} is used"))?;
            }
        }
        Ok(a.home == b.home || a.is_number() && b.is_number())
    }

    fn unrelated(&self, expr: ExprId, pointers: [Pointer; 2], clause: &'static str) -> Halt {
        let [a, b] = pointers.map(|pointer| self.describe_pointer(pointer));
        Fault::new(FaultKind::UnrelatedPointers, expr, format!("{a} and {b} point into different objects"))
            .against(clause)
            .into()
    }

    pub fn compare_pointers(
        &mut self,
        expr: ExprId,
        op: CompareOp,
        [a, b]: [Pointer; 2],
    ) -> Result<bool, Halt> {
        match self.are_related(expr, [a, b])? {
            true => Ok(op.holds(a.offset.cmp(&b.offset))),
            false if op.is_equality() => Ok(op == CompareOp::NotEqual),
            false => Err(self.unrelated(expr, [a, b], "6.5.8p5")),
        }
    }

    pub fn distance(&mut self, expr: ExprId, [a, b]: [Pointer; 2], stride: u64) -> Result<i64, Halt> {
        if !self.are_related(expr, [a, b])? {
            return Err(self.unrelated(expr, [a, b], "6.5.6p9"));
        }
        let unused = if a.is_number() { 64 - self.program.types.model.pointer_bits() } else { 0 };
        Ok(((a.offset.wrapping_sub(b.offset) as i64) << unused >> unused) / stride as i64)
    }

    /// The position among these of the function that is pointed at.
    pub fn callee(&self, expr: ExprId, pointer: Pointer, functions: &[FunctionId]) -> Result<usize, Halt> {
        let fault = |kind, message| Fault::new(kind, expr, message).against("6.5.2.2p9");
        functions.iter().position(|&function| pointer.home == Home::Function(function)).ok_or_else(|| {
            match pointer.home {
                Home::Null => fault(FaultKind::NullPointer, "a null pointer is called".into()),
                Home::Function(function) => {
                    let function = &self.program[function];
                    let own = self.program.types.spell(Type::Function(function.signature));
                    fault(
                        FaultKind::InvalidCall,
                        format!("`{}` has the type {own}, but is called as another", function.name),
                    )
                    .beside(function.span)
                }
                _ => fault(
                    FaultKind::InvalidCall,
                    format!("{} is called, but is no function", self.describe_pointer(pointer)),
                ),
            }
            .into()
        })
    }
}
