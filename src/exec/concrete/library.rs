//! What the library's functions do to memory. Their accesses are one call deeper than the call itself.

use super::access::Access;
use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::value::{Pointer, Value};
use crate::c::format::{Amount, Argument, Problem};
use crate::c::{ExprId, Misuse, format};
use crate::ir::FaultKind;

pub(super) fn misused(call: ExprId, misuse: &Misuse) -> Halt {
    Fault::new(FaultKind::LibraryCall, call, misuse.message.clone()).against(misuse.clause).into()
}

impl Machine<'_> {
    fn access_in_call(&self, call: ExprId) -> Access {
        Access { expr: call, ty: None, depth: self.callers.len() + 1 }
    }

    pub fn store_in_call(&mut self, call: ExprId, target: Pointer, value: Value) -> Result<(), Halt> {
        let since = self.order.now();
        self.write(self.access_in_call(call), target, value)?;
        self.order.settle(since);
        Ok(())
    }

    /// The characters before the terminator, or the first `limit` of them.
    pub fn string(&mut self, call: ExprId, start: Pointer, limit: u64) -> Result<Vec<u8>, Halt> {
        let object = &self.program[start.object];
        if object.cell.int().is_none_or(|cell| cell.bits != 8) {
            return Err(Halt::End(Ending::Unmodelled));
        }
        let mut text = Vec::new();
        for cell in (start.cell..).take_while(|cell| u64::from(cell - start.cell) < limit) {
            if cell == object.cells() {
                let message = format!(
                    "the string in `{}` has no terminating zero, so it is read past its end",
                    object.name
                );
                return Err(Fault::new(FaultKind::OutOfBounds, call, message)
                    .against("7.1.4p1")
                    .beside(object.span)
                    .into());
            }
            match self.read(self.access_in_call(call), start.at(cell))?.word().low_u64() {
                0 => break,
                character => text.push(character as u8),
            }
        }
        self.charge(text.len() as u64);
        Ok(text)
    }

    pub fn printf(&mut self, call: ExprId, types: &[Argument], values: &[Value]) -> Result<(), Halt> {
        let (text, arguments) = (self.string(call, values[0].pointer(), u64::MAX)?, &values[1..]);
        let strings = match format::check_printf(&text, &types[1..], self.options) {
            Ok(strings) => strings,
            Err(Problem::Misuse(misuse)) => return Err(misused(call, &misuse)),
            Err(Problem::Unmodelled(_)) => return Err(Halt::End(Ending::Unmodelled)),
        };
        for string in strings {
            let limit = match string.precision {
                Some(Amount::Fixed(limit)) => limit.into(),
                Some(Amount::Argument(at)) if !arguments[at].word().is_negative() => {
                    arguments[at].word().low_u64()
                }
                _ => u64::MAX,
            };
            self.string(call, arguments[string.at].pointer(), limit)?;
        }
        Ok(())
    }
}
