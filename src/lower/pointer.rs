//! Pointers: a known object, and an offset that may depend on the inputs.

use super::End;
use super::machine::Machine;
use super::store::Value;
use crate::c::{CompareOp, ExprId, ObjectId};
use crate::interpret::FaultKind;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub object: ObjectId,
    /// Its place among the living objects.
    pub instance: u32,
    pub life: u32,
    /// In cells, from 0 to one past the last.
    pub offset: Term,
    /// No run that is still going has a greater offset.
    pub greatest: u32,
}

impl Pointer {
    pub fn offset_bits(cells: u32) -> u32 {
        cells.max(1).ilog2() + 1
    }
}

impl Machine<'_> {
    /// `pointer + index * stride`, where an index into an array must be below its `bound`.
    pub fn offset(
        &mut self,
        expr: ExprId,
        pointer: Pointer,
        (index, signed): (Term, bool),
        stride: i32,
        bound: Option<u32>,
    ) -> Pointer {
        let cells = self.program[pointer.object].cells();
        let mut greatest = u64::MAX;
        if let Some(length) = bound {
            let outside = self.not_below(index, signed, length);
            self.check(expr, FaultKind::OutOfBounds, outside);
            if let Ok(stride) = u64::try_from(stride) {
                greatest = u64::from(pointer.greatest) + u64::from(length.saturating_sub(1)) * stride;
            }
        }
        let bits = Pointer::offset_bits(cells);
        let exact_bits = bits.max(self.terms.width(index) + Pointer::offset_bits(stride.unsigned_abs())) + 2;
        let mut moved = |width| {
            let (start, steps) =
                (self.terms.resize(pointer.offset, width, false), self.terms.resize(index, width, signed));
            let stride = self.terms.number(width, stride.into());
            let distance = self.terms.mul(steps, stride);
            self.terms.add(start, distance)
        };
        let offset = moved(bits);
        if greatest > cells.into() {
            let exact = moved(exact_bits);
            let outside = self.not_below(exact, true, cells + 1);
            self.check(expr, FaultKind::OutOfBounds, outside);
        }
        let greatest = self.terms.value(offset).map_or(greatest, |offset| offset.low_u64());
        Pointer { offset, greatest: greatest.min(cells.into()) as u32, ..pointer }
    }

    pub fn compare_pointers(&mut self, expr: ExprId, op: CompareOp, a: Pointer, b: Pointer) -> Term {
        if a.life == b.life {
            return self.compare(op, a.offset, b.offset, false);
        }
        if !matches!(op, CompareOp::Equal | CompareOp::NotEqual) {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::UnrelatedPointers));
        }
        if op == CompareOp::NotEqual { Term::TRUE } else { Term::FALSE }
    }

    pub fn distance(&mut self, expr: ExprId, a: Pointer, b: Pointer, stride: u32) -> Value {
        if a.life != b.life {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::UnrelatedPointers));
            return Value::Void;
        }
        let width = self.terms.width(a.offset).max(Pointer::offset_bits(stride)) + 1;
        let [a, b] = [a, b].map(|pointer| self.terms.resize(pointer.offset, width, false));
        let mut distance = self.terms.sub(a, b);
        if stride > 1 {
            let stride = self.terms.number(width, stride.into());
            distance = self.terms.sdiv(distance, stride);
        }
        Value::Int(self.terms.resize(distance, self.program.int(expr).bits, true))
    }
}
