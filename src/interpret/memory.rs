//! Objects, their lives, and the checks on each access.

use super::machine::{Halt, Machine, Value};
use super::order::{Conflict, History};
use super::{Ending, Fault, FaultKind};
use crate::c::{ExprId, Int, ObjectId, Program, Storage};
use crate::source::{Error, Span};
use crate::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub object: ObjectId,
    slot: usize,
    /// Tells apart the instances that have had this slot.
    life: u64,
    pub cell: u32,
    /// The first cell and the end of the row that it was derived from.
    row: Option<(u32, u32)>,
}

impl Pointer {
    pub fn same_object(self, other: Pointer) -> bool {
        self.life == other.life
    }

    pub fn at(self, cell: u32) -> Pointer {
        Pointer { cell, ..self }
    }

    pub fn describe(self, program: &Program) -> String {
        let object = &program[self.object];
        if self.cell < object.cells() {
            format!("&{}", object.cell_name(self.cell))
        } else {
            format!("the end of {}", object.name)
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// `Void` until it is initialised.
    value: Value,
    /// Boxed, since most cells of a large array are never used.
    history: Option<Box<History>>,
}

#[derive(Clone, Default)]
struct Instance {
    /// 0 while no object lives here.
    life: u64,
    cells: Vec<Cell>,
}

#[derive(Clone)]
pub(super) struct Memory {
    /// One for each object of the program, then the locals of each call in progress.
    slots: Vec<Instance>,
    /// The first slot of each call in progress.
    frames: Vec<usize>,
    /// The slots of living objects, oldest first.
    living: Vec<usize>,
    lives: u64,
    /// Of all living objects.
    cells: u64,
}

impl Memory {
    pub fn new(program: &Program) -> Memory {
        let slots = vec![Instance::default(); program.objects.len()];
        Memory { slots, frames: Vec::new(), living: Vec::new(), lives: 0, cells: 0 }
    }

    pub fn address(&self, object: ObjectId, program: &Program) -> Pointer {
        let slot = match (program[object].storage, self.frames.last()) {
            (Storage::Local(index), Some(first)) => first + index as usize,
            _ => object.index(),
        };
        Pointer { object, slot, life: self.slots[slot].life, cell: 0, row: None }
    }

    /// Starts an object's life with `value` in every cell.
    pub fn declare(&mut self, object: ObjectId, value: Value, program: &Program) -> Pointer {
        let slot = self.address(object, program).slot;
        if self.slots[slot].life == 0 {
            self.lives += 1;
            self.slots[slot].life = self.lives;
            self.living.push(slot);
            self.cells += u64::from(program[object].cells());
        }
        let cell = Cell { value, history: None };
        self.slots[slot].cells = vec![cell; program[object].cells() as usize];
        self.address(object, program)
    }

    pub fn living(&self) -> usize {
        self.living.len()
    }

    pub fn end_scope(&mut self, living: usize) {
        for slot in self.living.drain(living..) {
            self.cells -= std::mem::take(&mut self.slots[slot]).cells.len() as u64;
        }
    }

    pub fn push_frame(&mut self, locals: usize) {
        self.frames.push(self.slots.len());
        self.slots.resize(self.slots.len() + locals, Instance::default());
    }

    pub fn pop_frame(&mut self) {
        let first = self.frames.pop().expect("a call is in progress");
        self.end_scope(self.living.iter().rposition(|&slot| slot < first).map_or(0, |last| last + 1));
        self.slots.truncate(first);
    }

    /// The cell, unless its object's life has ended.
    pub fn cell(&mut self, pointer: Pointer) -> Option<&mut Cell> {
        let instance = self.slots.get_mut(pointer.slot).filter(|instance| instance.life == pointer.life)?;
        instance.cells.get_mut(pointer.cell as usize)
    }

    /// The integers in a static object.
    pub fn words_of(&self, object: ObjectId) -> impl Iterator<Item = Word> {
        let cells = self.slots[object.index()].cells.iter();
        cells.filter_map(|cell| if let Value::Int(word) = &cell.value { Some(word.clone()) } else { None })
    }

    /// Writes with no check.
    pub fn put(&mut self, pointer: Pointer, value: Value) {
        if let Some(cell) = self.cell(pointer) {
            cell.value = value;
        }
    }

    fn contents(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.living.iter().flat_map(|&slot| &self.slots[slot].cells).map(|cell| &cell.value)
    }

    pub fn size(&self) -> u64 {
        self.cells + self.slots.len() as u64
    }

    /// Whether all objects hold what they do in `other`, and how many cells it took to see.
    pub fn compare(&self, other: &Memory) -> (bool, u64) {
        let mut compared = 0;
        let same = self.living == other.living
            && self.contents().rev().zip(other.contents().rev()).all(|pair| {
                compared += 1;
                match pair {
                    (Value::Int(a), Value::Int(b)) => a == b,
                    (Value::Pointer(a), Value::Pointer(b)) => a == b,
                    (a, b) => matches!((a, b), (Value::Void, Value::Void)),
                }
            });
        (same, compared)
    }
}

impl Machine<'_> {
    pub fn declare_input(&mut self, input: ObjectId) -> Result<(), Error> {
        let start = self.memory.declare(input, Value::Void, self.program);
        let object = &self.program[input];
        if let Some(int) = object.ty.int().filter(|_| !object.volatile) {
            for cell in 0..object.cells() {
                self.memory.put(Pointer { cell, ..start }, Value::Int(self.world.input(int.bits)?));
            }
        }
        Ok(())
    }

    pub fn fresh_input(&mut self, ty: Int) -> Result<Value, Halt> {
        self.snapshots.clear();
        Ok(Value::Int(self.world.input(ty.bits)?))
    }

    pub fn read(&mut self, expr: ExprId, pointer: Pointer) -> Result<Value, Halt> {
        self.read_at_depth(expr, pointer, self.frames.len())
    }

    pub fn read_at_depth(&mut self, expr: ExprId, pointer: Pointer, depth: usize) -> Result<Value, Halt> {
        let object = &self.program[pointer.object];
        let value = self.access(expr, pointer, false, depth)?.value.clone();
        match (value, object.ty.int()) {
            (_, Some(int)) if object.volatile => self.fresh_input(int),
            (Value::Void, _) => {
                let message = format!("`{}` is read before it has a value", object.cell_name(pointer.cell));
                Err(Fault::new(FaultKind::Uninitialised, expr, message)
                    .against("6.3.2.1p2")
                    .beside(object.span)
                    .into())
            }
            (value, _) => Ok(value),
        }
    }

    /// Writes as a part of `expr`, from this depth of calls.
    pub fn write(&mut self, expr: ExprId, pointer: Pointer, value: Value, depth: usize) -> Result<(), Halt> {
        self.access(expr, pointer, true, depth)?.value = value.clone();
        self.trace(pointer, &value, self.program[expr].span);
        Ok(())
    }

    pub fn trace(&mut self, pointer: Pointer, value: &Value, span: Span) {
        if let Value::Int(word) = value
            && !self.quantifiers.in_progress()
        {
            self.record.write(pointer.object, pointer.cell, word, span);
        }
    }

    fn access(
        &mut self,
        expr: ExprId,
        pointer: Pointer,
        write: bool,
        depth: usize,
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
        if let Some((used, own)) = self.program.wrong_access_type(expr, pointer.object).zip(object.ty.int()) {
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
