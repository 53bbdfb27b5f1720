//! The functions that need no definition.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::library::misused;
use super::machine::Machine;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{Builtin, Exact, ExprId, Number, Type, arithmetic};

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
            Builtin::Put(sink) if values.iter().all(|value| matches!(value, Value::Number(_))) => {
                values.iter().for_each(|character| self.print(sink, &[character.word().low_u64() as u8]));
                Ok(Value::Void)
            }
            Builtin::Arrive => Err(Halt::End(Ending::Value(Some(Word::from_bool(true))))),
            Builtin::Unmodelled(_) => Err(Halt::End(Ending::Unmodelled)),
            Builtin::Misuse(index) => Err(misused(expr, &self.program.misuses[index as usize])),
            Builtin::Unreachable => {
                Err(fault(FaultKind::Unreachable, "code that is declared unreachable is reached").into())
            }
            Builtin::Exit => Err(Halt::End(Ending::Exited(self.program[expr].span))),
            Builtin::RotateLeft | Builtin::RotateRight => Ok(Value::Number(arithmetic::rotate(
                values[0].word(),
                values[1].word(),
                builtin == Builtin::RotateLeft,
            ))),
            Builtin::Clause(_) | Builtin::Valid { .. } | Builtin::Instances(_) | Builtin::Instance(_)
                if Feature::Induction.is_built() =>
            {
                self.annotation(expr, builtin, values, bits)
            }
            _ if builtin.is_on_words() => match arithmetic::builtin(builtin, values[0].word(), bits) {
                Some(word) => Ok(Value::Number(word)),
                None => Err(outside_domain(expr, builtin, values[0].word()).into()),
            },
            _ => {
                Feature::Memory.require()?;
                self.beyond_integers(expr, builtin, arguments, values, ty)
            }
        }
    }

    fn beyond_integers(
        &mut self,
        expr: ExprId,
        builtin: Builtin,
        arguments: &[Argument],
        values: &[Value],
        ty: Type,
    ) -> Result<Value, Halt> {
        let word = |at: usize| values[at].word();
        Ok(Value::Number(match (builtin, ty.number()) {
            (Builtin::Printf(sink), _) => {
                return match self.printf(expr, sink, values[0].pointer(), (&arguments[1..], &values[1..]))? {
                    true => Err(Halt::End(Ending::Unmodelled)),
                    false => Ok(Value::Void),
                };
            }
            (Builtin::PrintList(sink), Some(ty)) => {
                let (types, listed) = self.listed_arguments(expr, values[1].pointer())?;
                Word::new(ty.bits(), self.printf(expr, sink, values[0].pointer(), (&types, &listed))?.into())
            }
            (Builtin::Put(sink), _) => {
                let text = self.string(expr, values[0].pointer(), u64::MAX)?;
                self.print(sink, &text);
                return Ok(Value::Void);
            }
            (Builtin::Guessed(function), Some(ty)) => {
                self.guessed(expr, function, (arguments, values), ty)?
            }
            (Builtin::Span { inside }, Some(ty)) => {
                let text = self.string(expr, values[0].pointer(), u64::MAX)?;
                let set = self.string(expr, values[1].pointer(), u64::MAX)?;
                Word::new(
                    ty.bits(),
                    text.iter().take_while(|byte| set.contains(byte) == inside).count() as u64,
                )
            }
            (Builtin::Overlap, _) => {
                let [(a, a_end), (b, b_end)] = [0, 2].map(|at| {
                    let start = values[at].pointer();
                    (start, start.offset.saturating_add(word(at + 1).low_u64()))
                });
                Word::from_bool(
                    a.home == b.home && !a.is_number() && a.offset.max(b.offset) < a_end.min(b_end),
                )
            }
            (Builtin::Overflow(op), _) => {
                let Argument::Pointer(Some(Number::Int(result))) = arguments[2] else {
                    unreachable!("the IR is well typed")
                };
                let operands = [0, 1].map(|at| (word(at), arguments[at].int().is_some_and(|int| int.signed)));
                let (wrapped, overflows) = arithmetic::overflowing(op, operands, result);
                self.store_in_call(expr, (values[2].pointer(), arguments[2]), wrapped)?;
                Word::from_bool(overflows)
            }
            (Builtin::Unknown(function), Some(ty)) => {
                let call = (function, values.iter().map(|value| value.word().clone()).collect());
                let known = self.ledger.unknown_calls.get(&call).cloned();
                let value = known.map_or_else(|| self.fresh_input(ty).map(Value::Number), Ok)?;
                return Ok(self.ledger.unknown_calls.entry(call).or_insert(value).clone());
            }
            (Builtin::Exact(function), Some(Number::Float(ty))) => match function {
                Exact::Arithmetic(op) => ty.format().arithmetic(op, word(0), word(1)),
                Exact::SquareRoot => ty.format().sqrt(word(0)),
                Exact::Round(rounding) => ty.format().round(word(0), rounding),
                Exact::Scale => ty.format().scale(word(0), word(1)),
            },
            (Builtin::Length(most), Some(ty)) => {
                let length = word(0).to_bigint(arguments[0].int().is_some_and(|int| int.signed));
                let count = u64::try_from(&length * word(1).low_u64())
                    .ok()
                    .filter(|count| (1..=most).contains(count));
                let why = if length > 0.into() {
                    "more than any object can have"
                } else {
                    "but it must be at least 1"
                };
                let fault = || {
                    Fault::new(
                        FaultKind::ArrayLength,
                        expr,
                        format!("the length of an array is {length}, {why}"),
                    )
                    .against("6.7.6.2p5")
                };
                Word::new(ty.bits(), count.ok_or_else(fault)?)
            }
            _ => return self.on_memory(expr, builtin, values),
        }))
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
