//! The functions that need no definition.

use super::arithmetic::ring_operation;
use super::event::{End, Gap};
use super::machine::Machine;
use super::memory::Access;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::source::Error;
use crate::c::format::Argument;
use crate::c::{BinaryOp, Builtin, ExprId, Int, Lvalue, Number, Type};
use crate::term::{Term, Terms};

impl Machine<'_> {
    pub fn builtin(
        &mut self,
        expr: ExprId,
        builtin: Builtin,
        arguments: &[Argument],
        values: &[Value],
        ty: Type,
    ) -> Result<Value, Error> {
        match builtin {
            Builtin::Assert => {
                let fails = self.terms.is_zero(values[0].term());
                self.check(expr, FaultKind::Assertion, fails);
            }
            Builtin::Assume => {
                let fails = self.terms.is_zero(values[0].term());
                self.stop_if(fails, End::Dropped(expr));
            }
            Builtin::Unreachable => self.check(expr, FaultKind::Unreachable, Term::TRUE),
            Builtin::Exit => self.stop_if(Term::TRUE, End::Exited),
            Builtin::Arrive => self.end_if(Term::TRUE, End::Arrived),
            Builtin::Misuse(_) => self.check(expr, FaultKind::LibraryCall, Term::TRUE),
            Builtin::Unmodelled(gap) => self.give_up_if(Term::TRUE, expr, Gap::Library(gap)),
            Builtin::Put(sink) if values.iter().all(|value| matches!(value, Value::Number(_))) => {
                self.note_print(expr, sink, "putchar", values)
            }
            Builtin::Clause(_) | Builtin::Valid { .. } | Builtin::Instances(_) | Builtin::Instance(_)
                if Feature::Induction.is_built() =>
            {
                return Ok(self.annotation(expr, builtin, values));
            }
            _ if builtin.is_on_words() => {
                return Ok(Value::Number(self.on_words(expr, builtin, values, self.program.int(expr).bits)));
            }
            _ => {
                Feature::Memory.require()?;
                return self.beyond_integers(expr, builtin, arguments, values, ty);
            }
        }
        Ok(Value::Void)
    }

    fn beyond_integers(
        &mut self,
        expr: ExprId,
        builtin: Builtin,
        arguments: &[Argument],
        values: &[Value],
        ty: Type,
    ) -> Result<Value, Error> {
        Ok(Value::Number(match (builtin, ty.number()) {
            (Builtin::Printf(sink) | Builtin::PrintList(sink) | Builtin::Put(sink), result) => {
                self.note_print(
                    expr,
                    sink,
                    if builtin == Builtin::Put(sink) { "puts" } else { "printf" },
                    values,
                );
                let stores = self.in_call(expr, |this| match builtin {
                    Builtin::Printf(_) => this.printf(expr, &values[0], (&arguments[1..], &values[1..])),
                    Builtin::PrintList(_) => this.print_list(expr, &values[0], &values[1]),
                    _ => this.print_string(expr, &values[0], None).map(|()| false),
                })?;
                let Some(ty) = result else {
                    self.give_up_if(Terms::truth(stores), expr, Gap::Conversion);
                    return Ok(Value::Void);
                };
                self.terms.number(ty.bits(), stores.into())
            }
            (Builtin::Guessed(function), Some(ty)) => {
                self.guessed(expr, function, (arguments, values), ty)?
            }
            (Builtin::Span { inside }, Some(ty)) => {
                self.in_call(expr, |this| this.span(expr, [&values[0], &values[1]], inside, ty.bits()))?
            }
            (Builtin::Overlap, _) => self.overlap(values),
            (Builtin::Overflow(op), _) => {
                let (Some(a), Some(b), Argument::Pointer(Some(Number::Int(result)))) =
                    (arguments[0].int(), arguments[1].int(), arguments[2])
                else {
                    unreachable!("the IR is well typed")
                };
                let (wrapped, overflows) =
                    checked(&mut self.terms, op, [(values[0].term(), a), (values[1].term(), b)], result);
                self.store_in_call(expr, (&values[2], arguments[2]), wrapped);
                overflows
            }
            (Builtin::Unknown(function), Some(ty)) => self.unknown_function(expr, function, values, ty)?,
            (Builtin::Exact(function), Some(Number::Float(ty))) => {
                self.exact(function, ty.format(), [values[0].term(), values[values.len() - 1].term()])
            }
            (Builtin::Length(most), Some(ty)) => {
                let own = arguments[0].int().expect("the IR is well typed");
                self.array_length(expr, (values[0].term(), own.signed), values[1].term(), most, ty.bits())
            }
            _ => return Ok(self.on_memory(expr, builtin, values)),
        }))
    }

    fn store_in_call(&mut self, call: ExprId, (pointer, ty): (&Value, Argument), value: Term) {
        let Argument::Pointer(Some(ty)) = ty else { unreachable!("the IR is well typed") };
        let lvalue = Lvalue { align: self.program.types.alignment(ty.into()), ..Lvalue::default() };
        let access = Access { expr: call, ty: ty.into(), lvalue, writes: true };
        self.in_call(call, |this| this.write(access, pointer.targets(), Value::Number(value)));
    }

    /// `length * units`, which must be from 1 to `most`.
    fn array_length(
        &mut self,
        expr: ExprId,
        (length, signed): (Term, bool),
        units: Term,
        most: u64,
        bits: u32,
    ) -> Term {
        let ways = [self.terms.is_zero(length), self.not_below(length, signed, most + 1)];
        let length = self.terms.resize(length, bits, signed);
        let (product, wraps) = (self.terms.mul(length, units), self.terms.umul_overflows(length, units));
        let more_ways = if product == length {
            [Term::FALSE; 2]
        } else {
            [wraps, self.not_below(product, false, most + 1)]
        };
        let is_bad = self.terms.any(ways.into_iter().chain(more_ways));
        self.check(expr, FaultKind::ArrayLength, is_bad);
        product
    }

    fn on_words(&mut self, expr: ExprId, builtin: Builtin, values: &[Value], result_bits: u32) -> Term {
        let a = values[0].term();
        let outside = match builtin {
            Builtin::Abs => Some(self.is_least(a)),
            Builtin::Clz | Builtin::Ctz => Some(self.terms.is_zero(a)),
            _ => None,
        };
        if let Some(outside) = outside {
            self.check(expr, FaultKind::BuiltinDomain, outside);
        }
        let terms = &mut self.terms;
        let width = terms.width(a);
        match builtin {
            Builtin::Abs => {
                let (negative, negated) = (terms.is_negative(a), terms.neg(a));
                terms.ite(negative, negated, a)
            }
            Builtin::Popcount => {
                let bits = pieces(terms, a, 1)
                    .into_iter()
                    .map(|bit| terms.resize(bit, result_bits, false))
                    .collect();
                fold_in_pairs(terms, bits, Terms::add)
            }
            Builtin::Parity => {
                let bits = pieces(terms, a, 1);
                let parity = fold_in_pairs(terms, bits, Terms::xor);
                terms.resize(parity, result_bits, false)
            }
            Builtin::Clz | Builtin::Ctz | Builtin::Ffs => {
                let mut bits = pieces(terms, a, 1);
                if builtin == Builtin::Clz {
                    bits.reverse();
                }
                let none_set = terms.number(result_bits, 0);
                bits.into_iter().enumerate().rev().fold(none_set, |later, (position, bit)| {
                    let found =
                        terms.number(result_bits, position as i64 + i64::from(builtin == Builtin::Ffs));
                    terms.ite(bit, found, later)
                })
            }
            Builtin::Bswap => {
                let bytes = pieces(terms, a, 8);
                fold_in_pairs(terms, bytes, Terms::concat)
            }
            Builtin::RotateLeft | Builtin::RotateRight => {
                let whole = terms.number(width, width.into());
                let count = terms.urem(values[1].term(), whole);
                let rest = terms.sub(whole, count);
                let (left, right) =
                    if builtin == Builtin::RotateLeft { (count, rest) } else { (rest, count) };
                let (high, low) = (terms.shl(a, left), terms.lshr(a, right));
                terms.or(high, low)
            }
            _ => unreachable!("it is no function of words"),
        }
    }
}

/// Lowest first.
fn pieces(terms: &mut Terms, a: Term, bits: u32) -> Vec<Term> {
    (0..terms.width(a) / bits).map(|at| terms.extract(a, at * bits, bits)).collect()
}

fn fold_in_pairs(
    terms: &mut Terms,
    mut parts: Vec<Term>,
    combine: fn(&mut Terms, Term, Term) -> Term,
) -> Term {
    while parts.len() > 1 {
        parts = parts
            .chunks(2)
            .map(|pair| if let [a, b] = *pair { combine(terms, a, b) } else { pair[0] })
            .collect();
    }
    parts[0]
}

/// The exact result wrapped to the target, and whether that changed it.
fn checked(terms: &mut Terms, op: BinaryOp, operands: [(Term, Int); 2], target: Int) -> (Term, Term) {
    let (operation, signed_overflow) = ring_operation(op);
    let target_holds = |ty: Int| {
        if ty.signed == target.signed {
            ty.bits <= target.bits
        } else {
            target.signed && ty.bits < target.bits
        }
    };
    if operands.iter().all(|&(_, ty)| target_holds(ty)) {
        let [a, b] = operands.map(|(term, ty)| terms.resize(term, target.bits, ty.signed));
        let wrapped = terms.binary(operation, a, b);
        let overflows = match op {
            _ if target.signed => terms.binary(signed_overflow, a, b),
            BinaryOp::Add => terms.ult(wrapped, a),
            BinaryOp::Subtract => terms.ult(a, b),
            _ => terms.umul_overflows(a, b),
        };
        return (wrapped, overflows);
    }
    let [a_bits, b_bits] = operands.map(|(_, ty)| ty.bits);
    let width =
        target.bits.max(if op == BinaryOp::Multiply { a_bits + b_bits } else { a_bits.max(b_bits) + 1 }) + 1;
    let [a, b] = operands.map(|(term, ty)| terms.resize(term, width, ty.signed));
    let exact = terms.binary(operation, a, b);
    let wrapped = terms.resize(exact, target.bits, false);
    let back = terms.resize(wrapped, width, target.signed);
    (wrapped, terms.ne(back, exact))
}
