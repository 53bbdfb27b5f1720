//! What the library's functions do to memory. Their accesses are one call deeper than the call itself.

use super::access::Access;
use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::target::Pointer;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::float::transcendental;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{ExprId, Guessed, Int, IntKind, Lvalue, Misuse, Number, Type};

const NUMERAL_WORK: u64 = 200;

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

    /// The types and the values of the arguments that a `va_list` has yet to come to.
    pub fn listed_arguments(
        &mut self,
        call: ExprId,
        list: Pointer,
    ) -> Result<(Vec<Argument>, Vec<Value>), Halt> {
        let (life, program, mut listed) = (self.follow(call, list, "read")?, self.program, Vec::new());
        self.require_alive(call, life, |_| "a `va_list` is used".into())?;
        for field in program.types.fields(program[life.object].ty.unqualified) {
            let (ty, offset) = (field.ty.unqualified, field.offset / 8);
            if offset >= list.offset {
                let value = self.read(self.access_in_call(call, ty, false), list.at(offset))?;
                listed.push((Argument::of_type(&program.types, ty), value));
            }
        }
        Ok(listed.into_iter().unzip())
    }

    /// What the real function gives.
    pub fn guessed(
        &mut self,
        call: ExprId,
        function: Guessed,
        (types, values): (&[Argument], &[Value]),
        ty: Number,
    ) -> Result<Word, Halt> {
        let words = || values.iter().map(|value| value.word().clone()).collect::<Vec<_>>();
        let result = match (function, ty.format(), types[0]) {
            (Guessed::Maths(function), Some(format), _) => {
                transcendental(self.program[function].name.trim_end_matches("()"), format, &words())
            }
            (Guessed::Parse, Some(format), _) => {
                let text = self.string(call, values[0].pointer(), values[1].word().low_u64())?;
                format.parse(&String::from_utf8_lossy(&text))
            }
            (Guessed::Numeral, _, Argument::Float(float)) => {
                self.charge(NUMERAL_WORK);
                Some(Word::new(ty.bits(), float.format().numeral(&words())))
            }
            _ => unreachable!("the IR is well typed"),
        };
        result.ok_or(Halt::End(Ending::Unmodelled))
    }
}
