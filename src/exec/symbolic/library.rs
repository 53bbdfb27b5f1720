//! What the library's functions do to memory.

use super::event::{Cause, End, Gap};
use super::machine::Machine;
use super::memory::Access;
use super::offset::{Offset, number};
use super::target::Target;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::source::Error;
use crate::c::format::{Amount, Argument, Problem};
use crate::c::{ExprId, Int, IntKind, format};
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

    /// Calls `then` for each target of the pointer, with only the runs that have it.
    fn for_each_target(
        &mut self,
        pointer: &Value,
        mut then: impl FnMut(&mut Self, &Target) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for target in pointer.targets() {
            self.count_step()?;
            let others = self.split(target.when);
            if !self.is_dead() {
                then(self, &Target { when: Term::TRUE, ..target.clone() })?;
            }
            self.join(others);
        }
        Ok(())
    }

    pub fn print_string(&mut self, call: ExprId, text: &Value, limit: Option<Term>) -> Result<(), Error> {
        self.for_each_target(text, |this, start| this.string(call, start, limit).map(drop))
    }

    /// Reads up to the terminator, or `limit` characters. Gives them if they do not depend on the inputs.
    fn string(
        &mut self,
        call: ExprId,
        start: &Target,
        limit: Option<Term>,
    ) -> Result<Option<Vec<u8>>, Error> {
        let Some(block) = self.follow(call, start) else { return Ok(None) };
        let (literal, first) = (&self.program[block.object].literal, start.offset.constant());
        if let Some(rest) =
            first.and_then(|first| literal.as_ref()?.get(first as usize..)).filter(|rest| !rest.is_empty())
        {
            return Ok(Some(rest.iter().copied().take_while(|&byte| byte != 0).collect()));
        }
        // In an object of constant size each byte is read once, wherever the string starts.
        let is_absolute = block.size.constant().is_some();
        let last_start = if is_absolute { start.offset.greatest - start.offset.least } else { 0 };
        let (mut text, mut reading) = (first.map(|_| Vec::new()), Term::FALSE);
        for step in 0.. {
            self.count_step()?;
            let offset =
                if is_absolute { Offset::at(start.offset.least + step) } else { start.offset.plus(step) };
            let starts = start.offset.equals(&mut self.terms, offset);
            reading = self.terms.or(reading, starts);
            if let Some(limit) = limit {
                let [here, first] =
                    [offset, start.offset].map(|offset| offset.term(&mut self.terms, LIMIT_BITS));
                let count = self.terms.sub(here, first);
                let is_within = self.terms.ult(count, limit);
                reading = self.terms.and(reading, is_within);
            }
            if !is_absolute && text.is_none() && step > self.unrolling.bounds.unroll.into() {
                self.end_if(reading, End::Undecided(Cause::String(call)));
                break;
            }
            let (others, access) =
                (self.split(reading), Access::plain(call, Int::new(IntKind::Char, 8, false).into(), false));
            let character = if self.is_dead() {
                Value::Void
            } else {
                self.read(access, &[Target { offset, ..start.clone() }])?
            };
            self.join(others);
            let character =
                if let Value::Number(term) = character { term } else { number(&mut self.terms, 8, 0) };
            let is_nonzero = self.terms.is_nonzero(character);
            reading = self.terms.and(reading, is_nonzero);
            if reading == Term::FALSE && step >= last_start || self.is_dead() {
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
        self.for_each_target(&values[0], |this, format| {
            let Some(text) = this.string(call, format, None)? else {
                this.give_up_if(Term::TRUE, call, Gap::Format);
                return Ok(());
            };
            this.unrolling.steps += text.len() / 8;
            match format::check_printf(&text, &types[1..], this.options) {
                Err(Problem::Misuse(_)) => this.check(call, FaultKind::LibraryCall, Term::TRUE),
                Err(Problem::Unmodelled(_)) => this.give_up_if(Term::TRUE, call, Gap::Conversion),
                Ok(strings) => {
                    for string in strings {
                        let limit = string.precision.map(|precision| match precision {
                            Amount::Fixed(limit) => this.terms.number(LIMIT_BITS, limit.into()),
                            Amount::Argument(at) => {
                                this.terms.resize(values[1 + at].term(), LIMIT_BITS, true)
                            }
                        });
                        this.print_string(call, &values[1 + string.at], limit)?;
                    }
                }
            }
            Ok(())
        })
    }
}
