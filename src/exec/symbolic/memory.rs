//! Objects and their lives, inputs, and reading and writing cells.
//!
//! Objects lie on a stack whose shape follows from the block and the calls in progress, so it is the same for all
//! runs that meet. Each has one cell in front that tells its lives apart: a pointer dangles unless that cell is
//! below the top of the stack and still holds the pointer's life.

use super::choice::Choices;
use super::event::End;
use super::lowered::{Input, Widths};
use super::machine::Machine;
use super::value::{Basis, Cell, Pointer, Row, Value};
use crate::base::source::Error;
use crate::c::{ExprId, Int};
use crate::ir::{Extent, FaultKind, ScopeId, Slot};
use crate::term::{Term, Terms};

/// The most cells of all objects that live at one time.
const MAX_CELLS: u32 = 2_000_000;
/// The life of a pointer that stands for an object's name, which cannot outlive the object.
const NAMED: Term = Term::TRUE;

/// A read or a write by an operation.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub expr: ExprId,
    /// What it uses the cell as, unless that is a pointer or is left to the library.
    pub ty: Option<Int>,
}

/// The address after so much memory.
fn end_of(extent: Extent) -> u32 {
    extent.objects + extent.cells
}

impl Machine<'_> {
    pub fn living(&self) -> Extent {
        self.frame.base + self.frame.body.extent(self.frame.scope)
    }

    pub fn end_of_memory(&self) -> u32 {
        end_of(self.living())
    }

    fn below(&self, slot: Slot) -> Extent {
        if slot.global { slot.below } else { self.frame.base + slot.below }
    }

    /// A pointer to the first cell of a living object, for one access.
    pub fn by_name(&mut self, slot: Slot) -> Pointer {
        let offset = match Pointer::offset_bits(self.program[slot.object].cells()) {
            1 => Term::FALSE,
            bits => self.terms.number(bits, 0),
        };
        let below = self.below(slot);
        Pointer {
            object: slot.object,
            instance: below.objects,
            address: end_of(below) + 1,
            life: NAMED,
            offset,
            greatest: 0,
            row: Row::NONE,
            basis: Basis::NONE,
        }
    }

    /// A pointer to the first cell of a living object.
    pub fn address(&mut self, slot: Slot) -> Pointer {
        let pointer = self.by_name(slot);
        Pointer { life: self.present_life(pointer).expect("it is alive"), ..pointer }
    }

    /// That of the object which lies where the pointer's did, if it is the same variable.
    fn present_life(&self, pointer: Pointer) -> Option<Term> {
        match self.state.store.get(pointer.address - 1).value {
            Value::Life(object, life)
                if object == pointer.object && pointer.address <= self.end_of_memory() =>
            {
                Some(life)
            }
            _ => None,
        }
    }

    /// A pointer has no value once the life of its object has ended.
    pub fn require_alive(&mut self, expr: ExprId, pointer: Pointer) {
        if pointer.life != NAMED && !self.is_dead() {
            let dangles =
                self.present_life(pointer).map_or(Term::TRUE, |life| self.terms.ne(life, pointer.life));
            self.end_if(dangles, End::Fault(expr, FaultKind::DanglingPointer));
        }
    }

    pub fn allocate(&mut self, scope: ScopeId, zeroed: bool) -> Result<(), Error> {
        let slot = self.frame.body[scope].slot;
        let (object, below) = (&self.program[slot.object], self.below(slot));
        self.frame.scope = scope;
        if self.living().cells > MAX_CELLS {
            return Err(
                Error::limit(MAX_CELLS as usize, "variables and array elements").with_span(object.span)
            );
        }
        self.memory.lives += 1;
        let life = if object.addressed { self.terms.number(32, self.memory.lives.into()) } else { NAMED };
        self.state.store.set(end_of(below), Cell::of(Value::Life(slot.object, life)));
        let history = self.order.new_history();
        match self.memory.histories.get_mut(below.objects as usize) {
            Some(earlier) => *earlier = history,
            None => self.memory.histories.push(history),
        }
        self.memory.promises.end_from(end_of(below));
        if object.restrict {
            self.memory.promises.basis_of(slot.object, end_of(below) + 1);
        }
        self.clear(slot, zeroed);
        Ok(())
    }

    pub fn clear(&mut self, slot: Slot, zeroed: bool) {
        let object = &self.program[slot.object];
        let zero = object.cell.int().filter(|_| zeroed).map(|int| self.terms.number(int.bits, 0));
        let content = zero.map_or(Cell::EMPTY, |zero| Cell::of(Value::Int(zero)));
        self.unrolling.steps += object.cells() as usize;
        (0..object.cells()).for_each(|cell| self.put(slot, cell, content));
    }

    /// Writes with no check.
    pub fn put(&mut self, slot: Slot, cell: u32, content: Cell) {
        self.state.store.set(end_of(self.below(slot)) + 1 + cell, content);
    }

    pub fn allocate_input(&mut self, scope: ScopeId, widths: Widths) -> Result<(), Error> {
        self.allocate(scope, false)?;
        let slot = self.frame.body[scope].slot;
        let object = &self.program[slot.object];
        let ty = object.cell.int().expect("an input is an integer");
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
            self.put(slot, cell, Cell::of(Value::Int(value)));
        }
        Ok(())
    }

    /// What the cells of the entry's inputs hold.
    pub fn final_inputs(&self) -> Vec<Term> {
        let entry = self.frame.body;
        let cells = |&scope: &ScopeId| end_of(entry[scope].slot.below) + 1..end_of(entry[scope].extent);
        let content = |(input, address): (&Input, u32)| match self.state.store.get(address).value {
            Value::Int(term) if !self.is_dead() => term,
            _ => input.variable,
        };
        self.inputs.iter().zip(entry.parameters.iter().flat_map(cells)).map(content).collect()
    }

    /// An input that is read here. After the first, those of one name are `name#2`, `name#3` and so on.
    pub fn fresh_input(&mut self, expr: ExprId, name: &str, ty: Int) -> Result<Value, Error> {
        if self.in_quantifier() {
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

    pub fn read(&mut self, access: Access, pointer: Pointer) -> Result<Value, Error> {
        if !self.passes_checks(access, pointer, false) {
            return Ok(Value::Void);
        }
        let (expr, address) = (access.expr, pointer.address);
        let (object, fixed) = (&self.program[pointer.object], self.fixed_cell(pointer));
        if let Some(ty) = object.cell.int().filter(|_| object.volatile) {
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
                Value::Pointer(self.memory.promises.read(pointer, held))
            }
            value => value,
        })
    }

    pub fn write(&mut self, access: Access, pointer: Pointer, value: Value) {
        if !self.passes_checks(access, pointer, true) {
            return;
        }
        let (object, address) = (&self.program[pointer.object], pointer.address);
        if object.volatile {
            self.note_output();
        }
        let value = match value {
            Value::Pointer(new) if object.restrict => {
                Value::Pointer(self.memory.promises.stored(pointer, new))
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

    /// Makes the checks on an access, and says whether any run passes them.
    fn passes_checks(&mut self, Access { expr, ty }: Access, pointer: Pointer, write: bool) -> bool {
        let object = &self.program[pointer.object];
        if pointer.greatest >= object.cells() {
            let end = self.terms.number(self.terms.width(pointer.offset), object.cells().into());
            let past = self.terms.at_most(end, pointer.offset, false);
            self.check(expr, FaultKind::OutOfBounds, past);
        }
        self.check_row_end(expr, pointer);
        self.require_alive(expr, pointer);
        if write && object.constant {
            self.end_if(Term::TRUE, End::Fault(expr, FaultKind::WriteToConstant));
        } else if ty.zip(object.cell.int()).is_some_and(|(used, own)| !used.may_access(own)) {
            self.check(expr, FaultKind::WrongType, Term::TRUE);
        } else if !self.is_dead() {
            self.check_order(expr, pointer, write);
            self.check_restrict(expr, pointer, write);
        }
        !self.is_dead()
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
