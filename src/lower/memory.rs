//! Objects and their lives, inputs, and reading and writing cells.
//!
//! Which objects live at a point follows from the program's structure alone, so it is the same on all paths.
//! They take their addresses as on a stack.

use super::choice::Choices;
use super::history::History;
use super::machine::Machine;
use super::pointer::{Pointer, Row};
use super::restrict::{Basis, Promises};
use super::store::{Cell, Value};
use super::{End, Input, Widths};
use crate::c::{ExprId, Int, ObjectId, Program, Storage};
use crate::interpret::FaultKind;
use crate::source::Error;
use crate::term::{Term, Terms};

/// The most cells of all objects that live at one time.
const MAX_CELLS: u32 = 2_000_000;

pub(super) struct Instance {
    slot: usize,
    /// Tells it apart from all other instances.
    life: u32,
    address: u32,
    cells: u32,
    pub history: History,
}

pub(super) struct Memory {
    /// For each object of the program, then the locals of each call in progress: its place in `living`.
    slots: Vec<Option<u32>>,
    /// The first slot of each call in progress.
    frames: Vec<usize>,
    living: Vec<Instance>,
    lives: u32,
    pub promises: Promises,
}

impl Memory {
    pub fn new(program: &Program) -> Memory {
        let slots = vec![None; program.objects.len()];
        Memory { slots, frames: Vec::new(), living: Vec::new(), lives: 0, promises: Promises::default() }
    }

    fn slot(&self, object: ObjectId, program: &Program) -> usize {
        match (program[object].storage, self.frames.last()) {
            (Storage::Local(index), Some(first)) => first + index as usize,
            _ => object.index(),
        }
    }

    /// The address after the last living cell.
    pub fn end(&self) -> u32 {
        self.living.last().map_or(0, |last| last.address + last.cells)
    }

    pub fn living(&self) -> usize {
        self.living.len()
    }

    pub fn end_scope(&mut self, living: usize) {
        self.living.drain(living..).for_each(|instance| self.slots[instance.slot] = None);
        self.promises.end_after(self.living.last().map_or(0, |last| last.life));
    }

    pub fn push_frame(&mut self, locals: usize) {
        self.frames.push(self.slots.len());
        self.slots.resize(self.slots.len() + locals, None);
    }

    pub fn pop_frame(&mut self) {
        self.slots.truncate(self.frames.pop().expect("a call is in progress"));
    }

    /// What a pointer points into, unless its life has ended.
    pub fn instance(&mut self, pointer: Pointer) -> Option<&mut Instance> {
        self.living.get_mut(pointer.instance as usize).filter(|instance| instance.life == pointer.life)
    }
}

impl Machine<'_> {
    /// A pointer to the first cell of a living object.
    pub fn address(&mut self, object: ObjectId) -> Pointer {
        let instance =
            self.memory.slots[self.memory.slot(object, self.program)].expect("it has been declared");
        let offset = match Pointer::offset_bits(self.program[object].cells()) {
            1 => Term::FALSE,
            bits => self.terms.number(bits, 0),
        };
        let life = self.memory.living[instance as usize].life;
        Pointer { object, instance, life, offset, greatest: 0, row: Row::NONE, basis: Basis::NONE }
    }

    /// Starts an object's life with `content` in every cell.
    pub fn declare(&mut self, object: ObjectId, content: Cell) -> Result<(), Error> {
        let (slot, cells) = (self.memory.slot(object, self.program), self.program[object].cells());
        if self.memory.slots[slot].is_none() {
            let address = self.memory.end();
            if cells > MAX_CELLS - address {
                return Err(Error::limit(MAX_CELLS as usize, "variables and array elements")
                    .with_span(self.program[object].span));
            }
            self.memory.slots[slot] = Some(self.memory.living.len() as u32);
            self.memory.lives += 1;
            let history = self.order.new_history();
            self.memory.living.push(Instance { slot, life: self.memory.lives, address, cells, history });
            if self.program[object].restrict {
                self.memory.promises.begin(object, self.memory.lives);
            }
        }
        self.unrolling.steps += cells as usize;
        (0..cells).for_each(|cell| self.put(object, cell, content));
        Ok(())
    }

    /// Writes with no check.
    pub fn put(&mut self, object: ObjectId, cell: u32, content: Cell) {
        let instance =
            self.memory.slots[self.memory.slot(object, self.program)].expect("it has been declared");
        self.state.store.set(self.memory.living[instance as usize].address + cell, content);
    }

    pub fn declare_input(&mut self, input: ObjectId, widths: Widths) -> Result<(), Error> {
        self.declare(input, Cell::EMPTY)?;
        let object = &self.program[input];
        let Some(ty) = object.ty.int().filter(|_| !object.volatile) else { return Ok(()) };
        for cell in 0..object.cells() {
            self.count_step()?;
            let variable =
                self.terms.variable(if object.truth_only && widths == Widths::Narrow { 1 } else { ty.bits });
            self.inputs.push(Input {
                name: object.cell_name(cell),
                ty,
                variable,
                fresh: None,
                read_by: None,
            });
            let value = self.terms.resize(variable, ty.bits, false);
            self.put(input, cell, Cell::of(Value::Int(value)));
        }
        Ok(())
    }

    /// What the cells of the entry's inputs hold. They were declared first, so they come first in memory.
    pub fn final_inputs(&self) -> Vec<Term> {
        let cells = self.inputs.iter().take_while(|input| input.fresh.is_none()).zip(0..);
        let content = |(input, address): (&Input, u32)| match self.state.store.get(address).value {
            Value::Int(term) if !self.is_dead() => term,
            _ => input.variable,
        };
        cells.map(content).collect()
    }

    /// An input that is read here. After the first, those of one name are `name#2`, `name#3` and so on.
    pub fn fresh_input(&mut self, expr: ExprId, name: &str, ty: Int) -> Result<Value, Error> {
        if !self.binders.is_empty() {
            let message = "a `nondet` call or a volatile read inside a quantifier is outside the language";
            return Err(Error::at(self.program[expr].span, message));
        }
        if self.input_names.is_empty() {
            self.input_names.extend(self.inputs.iter().map(|input| (input.name.clone(), 1)));
        }
        let count = self.input_names.entry(name.into()).or_default();
        *count += 1;
        let name = if *count == 1 { name.into() } else { format!("{name}#{count}") };
        let (fresh, variable) = (Some(self.guard()), self.terms.variable(ty.bits));
        self.inputs.push(Input { name, ty, variable, fresh, read_by: Some(expr) });
        Ok(Value::Int(variable))
    }

    pub fn read(&mut self, expr: ExprId, pointer: Pointer) -> Result<Value, Error> {
        let Some(address) = self.access(expr, pointer, false) else { return Ok(Value::Void) };
        let (object, fixed) = (&self.program[pointer.object], self.fixed_cell(pointer));
        if let Some(ty) = object.ty.int().filter(|_| object.volatile) {
            let name = fixed.map_or_else(|| object.name.clone(), |cell| object.cell_name(cell));
            return self.fresh_input(expr, &name, ty);
        }
        let cell = match fixed {
            Some(cell) => self.state.store.get(address + cell),
            None => {
                let cells =
                    self.reachable_cells(pointer).map(|cell| self.state.store.get(address + cell)).collect();
                select_by_bits(&mut self.terms, &mut self.choices, pointer.offset, cells)
            }
        };
        if cell.initialised != Term::TRUE {
            let missing = self.terms.not(cell.initialised);
            self.check(
                expr,
                FaultKind::Uninitialised,
                if cell.value == Value::Void { Term::TRUE } else { missing },
            );
        }
        Ok(match cell.value {
            Value::Pointer(held) if object.restrict => {
                Value::Pointer(self.memory.promises.read(pointer.life, held))
            }
            value => value,
        })
    }

    pub fn write(&mut self, expr: ExprId, pointer: Pointer, value: Value) {
        let Some(address) = self.access(expr, pointer, true) else { return };
        let object = &self.program[pointer.object];
        if object.volatile {
            self.note_output();
        }
        let value = match value {
            Value::Pointer(new) if object.restrict => {
                Value::Pointer(self.memory.promises.stored(pointer.life, new))
            }
            value => value,
        };
        if let Some(cell) = self.fixed_cell(pointer) {
            return self.state.store.set(address + cell, Cell::of(value));
        }
        for cell in self.reachable_cells(pointer) {
            let here = self.terms.number(self.terms.width(pointer.offset), cell.into());
            let hit = self.terms.eq(pointer.offset, here);
            let content = self.choices.cell(
                &mut self.terms,
                hit,
                Cell::of(value),
                self.state.store.get(address + cell),
            );
            self.state.store.set(address + cell, content);
        }
    }

    pub fn fixed_cell(&self, pointer: Pointer) -> Option<u32> {
        self.terms.value(pointer.offset).map(|offset| offset.low_u64() as u32)
    }

    fn reachable_cells(&mut self, pointer: Pointer) -> std::ops::Range<u32> {
        let end = self.program[pointer.object].cells().min(pointer.greatest + 1);
        self.unrolling.steps += end as usize;
        0..end
    }

    /// Makes the checks on an access, and gives the object's address if any run passes them.
    fn access(&mut self, expr: ExprId, pointer: Pointer, write: bool) -> Option<u32> {
        let object = &self.program[pointer.object];
        if pointer.greatest >= object.cells() {
            let end = self.terms.number(self.terms.width(pointer.offset), object.cells().into());
            let past = self.terms.at_most(end, pointer.offset, false);
            self.check(expr, FaultKind::OutOfBounds, past);
        }
        self.check_row_end(expr, pointer);
        let address = self.memory.instance(pointer).map(|instance| instance.address);
        if address.is_none() {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::DanglingPointer));
        } else if write && object.constant {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::WriteToConstant));
        } else if self.program.wrong_access_type(expr, pointer.object).is_some() {
            self.check(expr, FaultKind::WrongType, Term::TRUE);
        } else if !self.is_dead() {
            self.check_order(expr, pointer, write);
            self.check_restrict(expr, pointer, write);
        }
        address.filter(|_| !self.is_dead())
    }
}

/// A balanced tree of choices, one level for each bit of the offset.
fn select_by_bits(terms: &mut Terms, choices: &mut Choices, offset: Term, mut cells: Vec<Cell>) -> Cell {
    for position in 0.. {
        if cells.len() <= 1 {
            break;
        }
        let bit = terms.extract(offset, position, 1);
        cells = cells.chunks(2).map(|pair| choices.cell(terms, bit, pair[pair.len() - 1], pair[0])).collect();
    }
    cells.pop().unwrap_or(Cell::EMPTY)
}
