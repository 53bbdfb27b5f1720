//! What the library's functions do to memory. Their accesses are one call deeper than the call itself.

use super::access::Access;
use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::target::Pointer;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::word::Word;
use crate::c::format::{Amount, Argument, Problem};
use crate::c::{ExprId, Int, IntKind, Lvalue, Misuse, Type, format};

pub(super) fn misused(call: ExprId, misuse: &Misuse) -> Halt {
    Fault::new(FaultKind::LibraryCall, call, misuse.message.clone()).against(&misuse.clause).into()
}

impl Machine<'_> {
    fn access_in_call(&self, call: ExprId, ty: Type, writes: bool) -> Access {
        let lvalue = Lvalue { align: self.program.types.alignment(ty.into()), ..Lvalue::default() };
        Access { expr: call, ty, lvalue, writes, depth: self.callers.len() + 1 }
    }

    pub fn store_in_call(
        &mut self,
        call: ExprId,
        (target, ty): (Pointer, Argument),
        value: Word,
    ) -> Result<(), Halt> {
        let (Argument::Pointer(Some(ty)), since) = (ty, self.order.now()) else {
            unreachable!("the IR is well typed")
        };
        self.write(self.access_in_call(call, ty.into(), true), target, Value::Number(value))?;
        self.order.settle(since);
        Ok(())
    }

    /// The characters before the terminator, or the first `limit` of them.
    pub fn string(&mut self, call: ExprId, start: Pointer, limit: u64) -> Result<Vec<u8>, Halt> {
        let (life, mut text) = (self.follow(call, start, "read")?, Vec::new());
        let size = self.require_alive(call, life, |name| format!("{name} is read through a pointer"))?;
        let access = self.access_in_call(call, Int::new(IntKind::Char, 8, false).into(), false);
        for offset in (start.offset..).take_while(|offset| offset - start.offset < limit) {
            if offset >= size {
                let name = self.object_name(life.object);
                let message =
                    format!("the string in {name} has no terminating zero, so it is read past its end");
                return Err(self.fault_on(life.object, FaultKind::OutOfBounds, call, message, "7.1.4p1"));
            } else if text.len() as u64 > super::memory::MAX_BYTES {
                return Err(Halt::End(Ending::Unfinished));
            }
            match self.read(access, start.at(offset))?.word().low_u64() {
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
