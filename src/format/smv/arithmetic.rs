//! The operators. Integers are exact, and division rounds toward zero.

use super::value::{Atom, Builder, Integer, Value, signed_width};
use crate::base::limits::MAX_WIDTH;
use crate::base::source::Error;
use crate::term::{Binary, Term};

impl Builder<'_> {
    pub fn operator(&mut self, sign: &str, operands: &[Value]) -> Result<Value, Error> {
        let mut value = match (sign, operands) {
            (_, [a]) => self.unary(sign, self.atom(a)?).map(|atom| self.single(atom))?,
            ("union", [a, b]) => self.choose(&[(Term::TRUE, a), (Term::TRUE, b)], true)?,
            ("..", [a, b]) => match (self.constant(a)?, self.constant(b)?) {
                (low, high) if low > high => return Err(self.error("this range is empty")),
                (low, high) => Value { is_set: true, ..self.single(Atom::Range(low, high)) },
            },
            ("in" | "=" | "!=", [a, b]) => {
                if sign != "in" {
                    self.atom(a).and(self.atom(b))?;
                }
                let holds = self.subset(a, b)?;
                let holds = if sign == "!=" { self.terms.not(holds) } else { holds };
                self.single(Atom::Truth(holds))
            }
            _ => self.binary(sign, [self.atom(&operands[0])?, self.atom(&operands[1])?])?,
        };
        let faults: Vec<Term> =
            operands.iter().map(|operand| self.deciding_fault(sign, operand, operands)).collect();
        value.fault = self.first_fault(faults.into_iter().chain([value.fault]));
        Ok(value)
    }

    /// An operand's fault does not count where another settles the result, so `y != 0 & x / y > 1` is fine.
    fn deciding_fault(&mut self, sign: &str, operand: &Value, operands: &[Value]) -> Term {
        let (settling, mut fault) = match sign {
            "&" => ([false, false], operand.fault),
            "|" => ([true, true], operand.fault),
            "->" => ([false, true], operand.fault),
            _ => return operand.fault,
        };
        for (other, value) in operands.iter().zip(settling) {
            if let (Atom::Truth(term), true) = (other.choices[0].1, fault != self.no_fault) {
                let conditions =
                    [if value { term } else { self.terms.not(term) }, self.terms.is_zero(other.fault)];
                let is_settled = self.terms.all(conditions);
                fault = self.terms.ite(is_settled, self.no_fault, fault);
            }
        }
        fault
    }

    pub fn unary(&mut self, sign: &str, atom: Atom) -> Result<Atom, Error> {
        Ok(match (sign, atom) {
            ("!", Atom::Truth(a)) => Atom::Truth(self.terms.not(a)),
            ("!", Atom::Word(a, is_signed)) => Atom::Word(self.terms.not(a), is_signed),
            ("!", _) => {
                return Err(self
                    .expected("a boolean", atom)
                    .with_help("`!` binds tighter than `=`, so write `!(x = y)`"));
            }
            (_, Atom::Word(a, is_signed)) => Atom::Word(self.terms.neg(a), is_signed),
            (_, Atom::Integer(a)) => {
                let zero = self.number(0);
                Atom::Integer(self.exact("-", zero, a)?)
            }
            _ => return Err(self.expected("a number", atom)),
        })
    }

    pub fn binary(&mut self, sign: &str, pair: [Atom; 2]) -> Result<Value, Error> {
        let is_logical = matches!(sign, "&" | "|" | "xor" | "xnor" | "->" | "<->");
        let mut fault = self.no_fault;
        if let ("/" | "mod", Atom::Word(divisor, _) | Atom::Integer(Integer { term: divisor, .. })) =
            (sign, pair[1])
        {
            let is_zero = self.terms.is_zero(divisor);
            fault = self.fault_if(is_zero, "this divides by zero");
        }
        let atom = match (sign, pair) {
            (">" | ">=", [a, b]) if self.are_numbers(pair) => {
                return self.binary(if sign == ">" { "<" } else { "<=" }, [b, a]);
            }
            (_, [Atom::Truth(a), Atom::Truth(b)]) if is_logical => Atom::Truth(self.bitwise(sign, a, b)),
            ("<=", [Atom::Integer(a), Atom::Integer(b)]) => Atom::Truth(self.at_most(a, b)),
            ("<", [Atom::Integer(a), Atom::Integer(b)]) => {
                let is_not = self.at_most(b, a);
                Atom::Truth(self.terms.not(is_not))
            }
            ("+" | "-" | "*" | "/" | "mod", [Atom::Integer(a), Atom::Integer(b)]) => {
                Atom::Integer(self.exact(sign, a, b)?)
            }
            ("::", [Atom::Word(a, _), Atom::Word(b, _)]) => {
                self.width(i64::from(self.terms.width(a) + self.terms.width(b)))?;
                Atom::Word(self.terms.concat(a, b), false)
            }
            (
                "<<" | ">>",
                [
                    Atom::Word(a, is_signed),
                    count @ (Atom::Word(term, false) | Atom::Integer(Integer { term, .. })),
                ],
            ) => {
                if let Atom::Integer(Integer { least: ..0, .. }) = count {
                    let is_negative = self.terms.is_negative(term);
                    fault = self.fault_if(is_negative, "this shifts by a negative count");
                }
                let (width, wide) = (self.terms.width(a), self.terms.width(a).max(self.terms.width(term)));
                let (a, count) =
                    (self.terms.resize(a, wide, is_signed), self.terms.resize(term, wide, false));
                let kind = if sign == "<<" {
                    Binary::Shl
                } else {
                    [Binary::Lshr, Binary::Ashr][usize::from(is_signed)]
                };
                let shifted = self.terms.binary(kind, a, count);
                Atom::Word(self.terms.resize(shifted, width, false), is_signed)
            }
            (_, [Atom::Word(a, is_signed), Atom::Word(b, _)])
                if self.are_numbers(pair) && !matches!(sign, "<<" | ">>") =>
            {
                match sign {
                    "<" => Atom::Truth(self.terms.less(a, b, is_signed)),
                    "<=" => Atom::Truth(self.terms.at_most(a, b, is_signed)),
                    _ if is_logical => Atom::Word(self.bitwise(sign, a, b), is_signed),
                    _ => Atom::Word(self.terms.binary(operation(sign, is_signed), a, b), is_signed),
                }
            }
            _ => return Err(self.mismatch(&format!("`{sign}` cannot take"), pair)),
        };
        Ok(Value { fault, ..self.single(atom) })
    }

    /// Two integers, or two words of one type.
    fn are_numbers(&self, pair: [Atom; 2]) -> bool {
        match pair {
            [Atom::Word(a, is_signed), Atom::Word(b, too)] => {
                is_signed == too && self.terms.width(a) == self.terms.width(b)
            }
            _ => matches!(pair, [Atom::Integer(_), Atom::Integer(_)]),
        }
    }

    pub fn width(&self, bits: i64) -> Result<u32, Error> {
        match u32::try_from(bits) {
            Ok(bits @ 1..=MAX_WIDTH) => Ok(bits),
            _ if bits < 1 => Err(self.error("a word has at least one bit")),
            _ => Err(Error::limit(MAX_WIDTH as usize, "bits in a word").with_span(self.span)),
        }
    }

    fn bitwise(&mut self, sign: &str, a: Term, b: Term) -> Term {
        match sign {
            "&" => self.terms.and(a, b),
            "|" => self.terms.or(a, b),
            "->" => self.terms.implies(a, b),
            "xor" => self.terms.xor(a, b),
            _ => {
                let opposite = self.terms.not(b);
                self.terms.xor(a, opposite)
            }
        }
    }

    fn exact(&mut self, sign: &str, a: Integer, b: Integer) -> Result<Integer, Error> {
        let [(low, high), (least, most)] = [a, b].map(|each| (i128::from(each.least), i128::from(each.most)));
        let largest_remainder = (least.abs().max(most.abs()) - 1).max(0);
        let ends = match sign {
            "+" => vec![low + least, high + most],
            "-" => vec![low - most, high - least],
            "*" => vec![low * least, low * most, high * least, high * most],
            "/" if least >= 0 => vec![low, high, 0],
            "/" => vec![low, high, -low, -high],
            _ => vec![low.clamp(-largest_remainder, 0), high.clamp(0, largest_remainder)],
        };
        let bound = |end: Option<&i128>| end.and_then(|&end| i64::try_from(end).ok());
        let too_large = || Error::limit(64, "bits in an integer").with_span(self.span);
        let (least, most) = bound(ends.iter().min()).zip(bound(ends.iter().max())).ok_or_else(too_large)?;
        let [x, y] = self.aligned([a, b], signed_width(least).max(signed_width(most)));
        let term = self.terms.binary(operation(sign, a.least < 0 || b.least < 0), x, y);
        Ok(self.integer(term, least, most))
    }
}

fn operation(sign: &str, is_signed: bool) -> Binary {
    match (sign, is_signed) {
        ("+", _) => Binary::Add,
        ("-", _) => Binary::Sub,
        ("*", _) => Binary::Mul,
        ("/", true) => Binary::Sdiv,
        ("/", false) => Binary::Udiv,
        (_, true) => Binary::Srem,
        (_, false) => Binary::Urem,
    }
}
