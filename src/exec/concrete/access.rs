//! Creating objects, and the checks on each read and write.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::memory::{Cell, Instance, MAX_CELLS};
use super::order::Conflict;
use super::value::{Pointer, Value};
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::{ExprId, Int};
use crate::ir::{FaultKind, ScopeId, Slot};

/// A read or a write by an operation.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub expr: ExprId,
    /// What it uses the cell as, unless that is a pointer or is left to the library.
    pub ty: Option<Int>,
    /// Of calls.
    pub depth: usize,
}

impl Machine<'_> {
    pub fn index(&self, slot: Slot) -> usize {
        slot.below.objects as usize + if slot.global { 0 } else { self.frame.objects }
    }

    pub fn address(&self, slot: Slot) -> Pointer {
        let index = self.index(slot);
        Pointer { object: slot.object, slot: index, life: self.memory.living[index].life, cell: 0, row: None }
    }

    fn new_cells(&self, slot: Slot, zeroed: bool) -> Vec<Cell> {
        let object = &self.program[slot.object];
        let value =
            object.cell.int().filter(|_| zeroed).map_or(Value::Void, |int| Value::Int(Word::zero(int.bits)));
        self.charge(object.cells().into());
        vec![Cell { value, history: None }; object.cells() as usize]
    }

    fn push_object(&mut self, slot: Slot, cells: Vec<Cell>) {
        self.memory.truncate(self.index(slot));
        self.memory.lives += 1;
        self.memory.cells += cells.len() as u64;
        self.memory.living.push(Instance { life: self.memory.lives, cells });
    }

    pub fn allocate(&mut self, scope: ScopeId, zeroed: bool) -> Result<(), Halt> {
        let slot = self.frame.body[scope].slot;
        if self.memory.size() + u64::from(self.program[slot.object].cells()) > MAX_CELLS {
            return Err(Halt::End(Ending::Unfinished));
        }
        self.push_object(slot, self.new_cells(slot, zeroed));
        self.frame.scope = scope;
        Ok(())
    }

    pub fn allocate_input(&mut self, slot: Slot) -> Result<(), Error> {
        let mut cells = self.new_cells(slot, false);
        let ty = self.program[slot.object].cell.int().expect("an input is an integer");
        for cell in &mut cells {
            cell.value = Value::Int(self.world.input(ty.bits)?);
        }
        self.push_object(slot, cells);
        Ok(())
    }

    pub fn clear(&mut self, slot: Slot, zeroed: bool) {
        let index = self.index(slot);
        self.memory.living[index].cells = self.new_cells(slot, zeroed);
    }

    pub fn release(&mut self, scope: ScopeId) {
        self.frame.scope = scope;
        self.memory.truncate(self.frame.objects + self.frame.body.extent(scope).objects as usize);
    }

    pub fn initialise(&mut self, slot: Slot, cell: u32, value: Value, span: Span) {
        if self.program[slot.object].dimensions.is_empty() {
            self.trace(self.address(slot), &value, span);
        }
        let index = self.index(slot);
        self.memory.living[index].cells[cell as usize].value = value;
    }

    pub fn fresh_input(&mut self, ty: Int) -> Result<Value, Halt> {
        self.fresh_inputs += 1;
        Ok(Value::Int(self.world.input(ty.bits)?))
    }

    pub fn read(&mut self, access: Access, pointer: Pointer) -> Result<Value, Halt> {
        let object = &self.program[pointer.object];
        let value = self.checked_cell(access, pointer, false)?.value.clone();
        match (value, object.cell.int()) {
            (_, Some(int)) if object.volatile => self.fresh_input(int),
            (Value::Void, _) => {
                let message = format!("`{}` is read before it has a value", object.cell_name(pointer.cell));
                let fault = Fault::new(FaultKind::Uninitialised, access.expr, message);
                Err(fault.against("6.3.2.1p2").beside(object.span).into())
            }
            (value, _) => Ok(value),
        }
    }

    pub fn write(&mut self, access: Access, pointer: Pointer, value: Value) -> Result<(), Halt> {
        self.checked_cell(access, pointer, true)?.value = value.clone();
        self.trace(pointer, &value, self.program[access.expr].span);
        Ok(())
    }

    fn trace(&mut self, pointer: Pointer, value: &Value, span: Span) {
        if let Value::Int(word) = value
            && !self.quantifiers.in_progress()
        {
            self.record.write(pointer.object, pointer.cell, word, span);
        }
    }

    fn checked_cell(
        &mut self,
        Access { expr, ty, depth }: Access,
        pointer: Pointer,
        write: bool,
    ) -> Result<&mut Cell, Halt> {
        let object = &self.program[pointer.object];
        let (name, verb) = (&object.name, if write { "written" } else { "read" });
        let fault =
            |kind, message, clause| Fault::new(kind, expr, message).against(clause).beside(object.span);
        if pointer.cell >= object.cells() {
            let message = format!("the element just past the end of `{name}` is {verb}");
            return Err(fault(FaultKind::OutOfBounds, message, "6.5.6p8").into());
        }
        if pointer.row.is_some_and(|(_, end)| pointer.cell == end) {
            let message = format!("the element just past the end of a row of `{name}` is {verb}");
            return Err(fault(FaultKind::OutOfBounds, message, "6.5.6p8").into());
        }
        let Some(cell) = self.memory.cell(pointer) else {
            let message = format!("`{name}` is {verb} through a pointer after its life has ended");
            return Err(fault(FaultKind::DanglingPointer, message, "6.2.4p2").into());
        };
        if write && object.constant {
            let clause = if object.literal.is_some() { "6.4.5p7" } else { "6.7.3p7" };
            return Err(fault(
                FaultKind::WriteToConstant,
                format!("the constant `{name}` is written"),
                clause,
            )
            .into());
        }
        if let Some((used, own)) = ty.zip(object.cell.int()).filter(|&(used, own)| !used.may_access(own)) {
            let message =
                format!("`{name}` has the type {own}, but is {verb} as {used}, which is another type");
            return Err(fault(FaultKind::WrongType, message, "6.5p7").into());
        }
        self.quantifiers.remember(pointer, cell);
        match self.order.access(cell.history.get_or_insert_default(), write, depth, self.program[expr].span) {
            None => Ok(cell),
            Some(Conflict::Unordered) => Err(Halt::End(Ending::Unordered)),
            Some(Conflict::Unsequenced(other)) => {
                let message = format!(
                    "`{}` is {verb} here and {} elsewhere in the expression, with no sequence point between",
                    object.cell_name(pointer.cell),
                    if write { "also used" } else { "written" },
                );
                Err(fault(FaultKind::Unsequenced, message, "6.5p2").beside(other).into())
            }
        }
    }

    /// The pointer that the row of `cells` at `start` decays to.
    pub fn enter_row(&self, expr: ExprId, start: Pointer, cells: u32) -> Result<Pointer, Box<Fault>> {
        if start.row.is_some_and(|(_, end)| start.cell == end) {
            let object = &self.program[start.object];
            let message = format!("the array just past the end of a row of `{}` is used", object.name);
            return Err(Fault::new(FaultKind::OutOfBounds, expr, message)
                .against("6.5.6p8")
                .beside(object.span));
        }
        Ok(Pointer { row: Some((start.cell, start.cell + cells)), ..start })
    }

    /// A pointer has no value once the life of its object has ended.
    pub fn require_alive(&mut self, expr: ExprId, operands: &[Value]) -> Result<(), Box<Fault>> {
        for operand in operands {
            if let &Value::Pointer(pointer) = operand
                && self.memory.cell(Pointer { cell: 0, ..pointer }).is_none()
            {
                let object = &self.program[pointer.object];
                let message = format!("a pointer to `{}` is used after its life has ended", object.name);
                return Err(Fault::new(FaultKind::DanglingPointer, expr, message)
                    .against("6.2.4p2")
                    .beside(object.span));
            }
        }
        Ok(())
    }

    /// `pointer + index * stride`, where an index into an array must be below its `bound`.
    pub fn offset(
        &self,
        expr: ExprId,
        pointer: Pointer,
        (index, signed): (&Word, bool),
        stride: i32,
        bound: Option<u32>,
    ) -> Result<Pointer, Box<Fault>> {
        let object = &self.program[pointer.object];
        let negative = signed && index.is_negative();
        // Any index beyond 2^32 leaves every object.
        let size = index.clone().negated_if(negative).to_u64().unwrap_or(u64::MAX).min(1 << 32) as i128;
        let steps = if negative { -size } else { size };
        let cell = i128::from(pointer.cell) + steps * i128::from(stride);
        let shown = || index.to_decimal(signed);
        let direction = if stride < 0 { "back" } else { "on" };
        let message = match (bound, pointer.row) {
            (Some(length), _) if !(0..length.into()).contains(&steps) => {
                format!(
                    "the index {} is outside `{}`, whose indices run from 0 to {}",
                    shown(),
                    object.name,
                    length - 1
                )
            }
            _ if !(0..=object.cells().into()).contains(&cell) => format!(
                "moving {} by {} from {} leaves `{}`, which has {} element{}",
                direction,
                shown(),
                pointer.describe(self.program),
                object.name,
                object.cells(),
                if object.cells() == 1 { "" } else { "s" },
            ),
            (_, Some((first, end))) if !(first.into()..=end.into()).contains(&cell) => format!(
                "moving {direction} by {} from {} leaves its row of {} elements, and each row is an array of its own",
                shown(),
                pointer.describe(self.program),
                end - first,
            ),
            _ => return Ok(Pointer { cell: cell as u32, ..pointer }),
        };
        Err(Fault::new(FaultKind::OutOfBounds, expr, message).against("6.5.6p8").beside(object.span))
    }
}
