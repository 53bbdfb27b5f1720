//! The functions that need no definition.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::library::misused;
use super::machine::Machine;
use super::value::Value;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{Builtin, ExprId, Type, arithmetic};
use crate::ir::FaultKind;

impl Machine<'_> {
    pub fn builtin(
        &mut self,
        expr: ExprId,
        builtin: Builtin,
        arguments: &[Argument],
        values: &[Value],
        ty: Type,
    ) -> Result<Value, Halt> {
        let bits = ty.int().map_or(1, |int| int.bits);
        let fault = |kind, message: &str| Fault::new(kind, expr, message.into());
        match builtin {
            Builtin::Assert if !values[0].is_true() => {
                Err(fault(FaultKind::Assertion, "the assertion is false").against("7.2.1.1p2").into())
            }
            Builtin::Assume if !values[0].is_true() => {
                Err(Halt::End(Ending::Dropped(self.program[expr].span)))
            }
            Builtin::Assert | Builtin::Assume => Ok(Value::Void),
            Builtin::Printf => self.printf(expr, arguments, values).map(|()| Value::Void),
            Builtin::Put => match values {
                &[Value::Pointer(text)] => self.string(expr, text, u64::MAX).map(|_| Value::Void),
                _ => Ok(Value::Void),
            },
            Builtin::Scan(count) => {
                for (target, value) in values.iter().zip(&values[values.len() - count as usize..]) {
                    self.store_in_call(expr, target.pointer(), value.clone())?;
                }
                Ok(Value::Int(Word::new(bits, count.into())))
            }
            Builtin::Misuse(index) => Err(misused(expr, &self.program.misuses[index as usize])),
            Builtin::Unreachable => {
                Err(fault(FaultKind::Unreachable, "code that is declared unreachable is reached").into())
            }
            Builtin::Exit => Err(Halt::End(Ending::Exited(self.program[expr].span))),
            Builtin::Overflow(op) => {
                let Argument::Pointer(Some(target)) = arguments[2] else {
                    unreachable!("the IR is well typed")
                };
                let operands =
                    [0, 1].map(|at| (values[at].word(), arguments[at].int().is_some_and(|int| int.signed)));
                let (wrapped, overflows) = arithmetic::overflowing(op, operands, target);
                self.store_in_call(expr, values[2].pointer(), Value::Int(wrapped))?;
                Ok(Value::truth(overflows, bits))
            }
            Builtin::RotateLeft | Builtin::RotateRight => Ok(Value::Int(arithmetic::rotate(
                values[0].word(),
                values[1].word(),
                builtin == Builtin::RotateLeft,
            ))),
            _ => match arithmetic::builtin(builtin, values[0].word(), bits) {
                Some(word) => Ok(Value::Int(word)),
                None => Err(outside_domain(expr, builtin, values[0].word()).into()),
            },
        }
    }
}

fn outside_domain(expr: ExprId, builtin: Builtin, argument: &Word) -> Box<Fault> {
    let fault = |message| Fault::new(FaultKind::BuiltinDomain, expr, message);
    if builtin == Builtin::Abs {
        let (given, exact) = (argument.to_decimal(true), argument.to_decimal(false));
        return fault(format!("the absolute value of {given} is {exact}, which does not fit in its type"))
            .against("7.22.6.1p2");
    }
    let end = if builtin == Builtin::Clz { "leading" } else { "trailing" };
    fault(format!("the {end} zeros of 0 are counted, which has no result"))
}
