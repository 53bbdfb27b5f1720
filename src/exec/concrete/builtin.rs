//! The functions that need no definition.

use super::arithmetic::{fits, wrapping};
use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::library::misused;
use super::machine::Machine;
use super::value::Value;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{Builtin, ExprId, Type};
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
                let Type::Pointer(Some(target)) = arguments[2].ty else {
                    unreachable!("the IR is well typed")
                };
                let [a, b] = [0, 1]
                    .map(|at| (values[at].word(), arguments[at].ty.int().is_some_and(|int| int.signed)));
                let width = (a.0.width() + b.0.width() + 2).max(target.bits + 1);
                let exact = wrapping(op, &a.0.resize(width, a.1), &b.0.resize(width, b.1), true);
                self.store_in_call(expr, values[2].pointer(), Value::Int(exact.resize(target.bits, false)))?;
                Ok(Value::truth(!fits(&exact, target), bits))
            }
            _ => match on_words(builtin, values, bits) {
                Ok(word) => Ok(Value::Int(word)),
                Err(message) if builtin == Builtin::Abs => {
                    Err(fault(FaultKind::BuiltinDomain, &message).against("7.22.6.1p2").into())
                }
                Err(message) => Err(fault(FaultKind::BuiltinDomain, &message).into()),
            },
        }
    }
}

/// A builtin from words to a word of `bits`, or why the argument is outside its domain.
fn on_words(builtin: Builtin, values: &[Value], bits: u32) -> Result<Word, String> {
    let a = values[0].word();
    let width = a.width();
    let count = |count: u32| Word::new(bits, count.into());
    Ok(match builtin {
        Builtin::Abs if a.magnitude().is_negative() => {
            let (given, exact) = (a.to_decimal(true), a.to_decimal(false));
            return Err(format!("the absolute value of {given} is {exact}, which does not fit in its type"));
        }
        Builtin::Abs => a.magnitude(),
        Builtin::Clz if a.is_zero() => {
            return Err("the leading zeros of 0 are counted, which has no result".into());
        }
        Builtin::Ctz if a.is_zero() => {
            return Err("the trailing zeros of 0 are counted, which has no result".into());
        }
        Builtin::Clz => count(a.leading_zeros()),
        Builtin::Ctz => count(a.trailing_zeros()),
        Builtin::Ffs => count(if a.is_zero() { 0 } else { a.trailing_zeros() + 1 }),
        Builtin::Popcount => count(a.count_ones()),
        Builtin::Parity => count(a.count_ones() % 2),
        Builtin::Bswap => Word::from_bits(width, |at| a.bit(width - 8 - at / 8 * 8 + at % 8)),
        Builtin::RotateLeft | Builtin::RotateRight => {
            let by = values[1].word().urem(&Word::new(width, width.into())).low_u64() as u32;
            let from = if builtin == Builtin::RotateLeft { width - by } else { by };
            Word::from_bits(width, |at| a.bit((at + from) % width))
        }
        _ => unreachable!("it is no function of words"),
    })
}
