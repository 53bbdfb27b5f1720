//! Pointers: a known object, and an offset that may depend on the inputs.

use super::event::{Cause, End, Gap};
use super::machine::Machine;
use super::value::{Pointer, Row, Value};
use crate::c::{CompareOp, ExprId, Int};
use crate::ir::FaultKind;
use crate::term::{Term, Terms};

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
        self.require_alive(expr, pointer);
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
        let moved = |terms: &mut Terms, from, width| {
            let (start, steps) = (terms.resize(from, width, false), terms.resize(index, width, signed));
            let stride = terms.number(width, stride.into());
            let distance = terms.mul(steps, stride);
            terms.add(start, distance)
        };
        let offset = moved(&mut self.terms, pointer.offset, bits);
        if greatest > cells.into() {
            let exact = moved(&mut self.terms, pointer.offset, exact_bits);
            let outside = self.not_below(exact, true, cells + 1);
            self.check(expr, FaultKind::OutOfBounds, outside);
        }
        let mut row = pointer.row;
        if let Some(length) = bound {
            // The index was checked against its own array. If that rules out the row's end, the row has no more say.
            if u64::from(length) * u64::from(stride.unsigned_abs()) <= row.cells.into() {
                row = Row::NONE;
            }
        } else if let Some(place) = self.place_in_row(expr, pointer) {
            let exact = moved(&mut self.terms, place, exact_bits);
            let outside = self.not_below(exact, true, row.cells + 1);
            self.check(expr, FaultKind::OutOfBounds, outside);
        }
        let greatest = self.terms.value(offset).map_or(greatest, |offset| offset.low_u64());
        Pointer { offset, greatest: greatest.min(cells.into()) as u32, row, ..pointer }
    }

    /// How far a pointer is from the start of its row, if it has one.
    fn place_in_row(&mut self, expr: ExprId, pointer: Pointer) -> Option<Term> {
        if pointer.row == Row::MIXED {
            self.end_if(Term::TRUE, End::Undecided(Cause::Unmodelled(expr, Gap::Provenance)));
            return None;
        }
        (pointer.row != Row::NONE).then(|| self.terms.sub(pointer.offset, pointer.row.start))
    }

    pub fn check_row_end(&mut self, expr: ExprId, pointer: Pointer) {
        if let Some(place) = self.place_in_row(expr, pointer) {
            let past = self.not_below(place, false, pointer.row.cells);
            self.check(expr, FaultKind::OutOfBounds, past);
        }
    }

    /// Whether pointers into two objects can be equal: one object may lie right after the other, and string
    /// literals may share their characters (C17 6.5.9p6, 6.4.5p7).
    fn may_be_equal(&mut self, a: Pointer, b: Pointer) -> Term {
        let objects = [a, b].map(|pointer| &self.program[pointer.object]);
        let [(a, a_left), (b, b_left)] = [(a, objects[0]), (b, objects[1])].map(|(pointer, object)| {
            let (offset, end) =
                (self.terms.resize(pointer.offset, 32, false), self.terms.number(32, object.cells().into()));
            (offset, self.terms.sub(end, offset))
        });
        let adjacent = [[a_left, b], [b_left, a]].map(|gaps| {
            let closed = gaps.map(|gap| self.terms.is_zero(gap));
            self.terms.all(closed)
        });
        let shared = match (&objects[0].literal, &objects[1].literal) {
            (Some(a), Some(b)) if a.contains(&0) || b.contains(&0) => Term::TRUE,
            (Some(a), Some(b)) if a.ends_with(b) || b.ends_with(a) => self.terms.eq(a_left, b_left),
            _ => Term::FALSE,
        };
        self.terms.any([adjacent[0], adjacent[1], shared])
    }

    pub fn compare_pointers(&mut self, expr: ExprId, op: CompareOp, a: Pointer, b: Pointer) -> Term {
        self.require_alive(expr, a);
        self.require_alive(expr, b);
        if a.same_place(b) {
            return self.compare(op, a.offset, b.offset, false);
        }
        if !matches!(op, CompareOp::Equal | CompareOp::NotEqual) {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::UnrelatedPointers));
        }
        let is_open = self.may_be_equal(a, b);
        self.end_if(is_open, End::Undecided(Cause::Unmodelled(expr, Gap::Addresses)));
        if op == CompareOp::NotEqual { Term::TRUE } else { Term::FALSE }
    }

    pub fn distance(&mut self, expr: ExprId, a: Pointer, b: Pointer, stride: u32, ty: Int) -> Value {
        self.require_alive(expr, a);
        self.require_alive(expr, b);
        if !a.same_place(b) {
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
        Value::Int(self.terms.resize(distance, ty.bits, true))
    }
}
