//! What the library's functions do to memory.

use super::event::{Cause, End, Gap};
use super::machine::Machine;
use super::memory::Access;
use super::value::{Pointer, Value};
use crate::base::source::Error;
use crate::c::format::{Amount, Argument, Problem};
use crate::c::{ExprId, format};
use crate::ir::FaultKind;
use crate::term::Term;

/// The width of a limit on the characters that are read. A negative precision is too large to be one.
const LIMIT_BITS: u32 = 64;

impl Machine<'_> {
    /// Makes accesses as a called function does: between sequence points, and in some order with other operands.
    pub fn in_call<T>(&mut self, call: ExprId, accesses: impl FnOnce(&mut Self) -> T) -> T {
        let (since, caller) = (self.order.now(), self.order.enter_call(call));
        let result = accesses(self);
        self.order.settle(since);
        self.order.leave_call(caller);
        result
    }

    pub fn note_output(&mut self) {
        let guard = self.guard();
        if !self.in_quantifier() && self.findings.output.last() != Some(&guard) {
            self.findings.output.push(guard);
        }
    }

    fn give_up(&mut self, call: ExprId, gap: Gap) {
        self.end_if(Term::TRUE, End::Undecided(Cause::Unmodelled(call, gap)));
    }

    /// Calls `then` for each pointer that the value may be, with only the runs for which it is.
    fn for_each_candidate(
        &mut self,
        value: Value,
        mut then: impl FnMut(&mut Self, Pointer) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for (when, pointer) in self.choices.candidates(&mut self.terms, value) {
            self.count_step()?;
            let others = self.split(when);
            if !self.is_dead() {
                then(self, pointer)?;
            }
            self.join(others);
        }
        Ok(())
    }

    pub fn print_string(&mut self, call: ExprId, text: Value, limit: Option<Term>) -> Result<(), Error> {
        self.for_each_candidate(text, |this, start| this.string(call, start, limit).map(drop))
    }

    /// Reads up to the terminator, or `limit` characters. Gives them if they do not depend on the inputs.
    fn string(
        &mut self,
        call: ExprId,
        start: Pointer,
        limit: Option<Term>,
    ) -> Result<Option<Vec<u8>>, Error> {
        let (object, first) = (&self.program[start.object], self.fixed_cell(start));
        let is_narrow = object.cell.int().is_some_and(|cell| cell.bits == 8);
        if let Some(rest) =
            first.and_then(|first| object.literal.as_ref().filter(|_| is_narrow)?.get(first as usize..))
        {
            return Ok(Some(rest.iter().copied().take_while(|&byte| byte != 0).collect()));
        }
        if !is_narrow {
            self.give_up(call, Gap::Conversion);
            return Ok(None);
        }
        let (mut text, mut reading) = (first.map(|_| Vec::new()), Term::FALSE);
        for cell in first.unwrap_or(0)..=object.cells() {
            self.count_step()?;
            let offset = self.terms.number(self.terms.width(start.offset), cell.into());
            let starts = self.terms.eq(start.offset, offset);
            reading = self.terms.or(reading, starts);
            if let Some(limit) = limit {
                let count = self.terms.sub(offset, start.offset);
                let count = self.terms.resize(count, LIMIT_BITS, false);
                let is_within = self.terms.ult(count, limit);
                reading = self.terms.and(reading, is_within);
            }
            let others = self.split(reading);
            let character =
                self.read(Access { expr: call, ty: None }, Pointer { offset, greatest: cell, ..start })?;
            self.join(others);
            let character = if let Value::Int(term) = character { term } else { self.terms.number(8, 0) };
            let is_nonzero = self.terms.is_nonzero(character);
            reading = self.terms.and(reading, is_nonzero);
            if reading == Term::FALSE && cell >= first.unwrap_or(start.greatest) {
                break;
            }
            match (&mut text, self.terms.value(character)) {
                (Some(text), Some(byte)) => text.push(byte.low_u64() as u8),
                _ => text = None,
            }
        }
        Ok(text)
    }

    pub fn printf(&mut self, call: ExprId, types: &[Argument], values: &[Value]) -> Result<(), Error> {
        self.for_each_candidate(values[0], |this, format| {
            let Some(text) = this.string(call, format, None)? else {
                this.give_up(call, Gap::Format);
                return Ok(());
            };
            this.unrolling.steps += text.len() / 8;
            match format::check_printf(&text, &types[1..], this.options) {
                Err(Problem::Misuse(_)) => this.check(call, FaultKind::LibraryCall, Term::TRUE),
                Err(Problem::Unmodelled(_)) => this.give_up(call, Gap::Conversion),
                Ok(strings) => {
                    for string in strings {
                        let limit = string.precision.map(|precision| match precision {
                            Amount::Fixed(limit) => this.terms.number(LIMIT_BITS, limit.into()),
                            Amount::Argument(at) => {
                                this.terms.resize(values[1 + at].term(), LIMIT_BITS, true)
                            }
                        });
                        this.print_string(call, values[1 + string.at], limit)?;
                    }
                }
            }
            Ok(())
        })
    }
}
