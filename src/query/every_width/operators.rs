//! C's operators as parts of the machine.

use super::fragment::{Failure, outside};
use super::generic::Constant;
use super::polynomial::Polynomial;
use super::serial::Machine;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Overflow, Rules};
use crate::c::{BinaryOp, CompareOp, Int, LogicalOp, UnaryOp};
use crate::circuit::aig::Lit;
use num_bigint::BigInt;

const WRAP_HELP: &str = "Signed products are inside the fragment only when overflow wraps.";
const RULES_HELP: &str =
    "Under these rules, operators that can overflow are inside the fragment only when overflow wraps.";

#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    Number(Polynomial),
    /// 1 or 0.
    Truth(Lit),
}

/// 0, which also stands for what has the type `void`.
impl Default for Value {
    fn default() -> Value {
        Value::Truth(Lit::FALSE)
    }
}

impl Value {
    /// The work of copying it.
    pub fn work(&self) -> u64 {
        match self {
            Value::Number(number) => 50 * (1 + number.monomials().len() as u64),
            Value::Truth(_) => 10,
        }
    }
}

pub struct Operators<'a> {
    pub machine: Machine,
    pub rules: Rules,
    pub overflow: Overflow,
    pub first_width: u32,
    pub budget: &'a Budget,
}

impl Operators<'_> {
    pub fn input(&mut self, is_bool: bool) -> Value {
        let bits = self.machine.aig.input();
        if is_bool { Value::Truth(bits) } else { Value::Number(Polynomial::word(bits)) }
    }

    pub fn constant(&self, constant: &Constant) -> Value {
        Value::Number(match constant {
            Constant::Number(number) => Polynomial::constant(number.clone()),
            Constant::Greatest => Polynomial::word(self.machine.is_last()).complement(),
            Constant::Least => Polynomial::word(self.machine.is_last()),
        })
    }

    /// The result, and whether it is undefined.
    pub fn unary(&mut self, operator: UnaryOp, operand: Value, ty: Int) -> Result<(Value, Lit), Failure> {
        match operator {
            UnaryOp::Not => Ok((Value::Truth(!self.truth(operand)?), Lit::FALSE)),
            UnaryOp::Complement => Ok((Value::Number(self.number(operand)?.complement()), Lit::FALSE)),
            UnaryOp::Negate => {
                self.binary(BinaryOp::Subtract, [Value::Number(Polynomial::default()), operand], ty)
            }
        }
    }

    pub fn logical(&mut self, operator: LogicalOp, [left, right]: [Value; 2]) -> Result<Lit, Stop> {
        let (left, right, aig) = (self.truth(left)?, self.truth(right)?, &mut self.machine.aig);
        Ok(match operator {
            LogicalOp::And => aig.and(left, right),
            LogicalOp::Or => aig.or(left, right),
            LogicalOp::Implies => aig.or(!left, right),
            LogicalOp::Equivalent => !aig.xor(left, right),
        })
    }

    /// The result, and whether it is undefined.
    pub fn binary(
        &mut self,
        operator: BinaryOp,
        [left, right]: [Value; 2],
        ty: Int,
    ) -> Result<(Value, Lit), Failure> {
        let (left, right) = (self.number(left)?, self.number(right)?);
        let can_overflow = ty.signed && self.overflow == Overflow::Undefined;
        let (result, overflows) = match operator {
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => {
                let (left, right, aig) = (self.word(&left)?, self.word(&right)?, &mut self.machine.aig);
                let bits = match operator {
                    BinaryOp::And => aig.and(left, right),
                    BinaryOp::Or => aig.or(left, right),
                    _ => aig.xor(left, right),
                };
                return Ok((Value::Number(Polynomial::word(bits)), Lit::FALSE));
            }
            BinaryOp::Divide | BinaryOp::Remainder | BinaryOp::ShiftRight => {
                return Err(outside(operator.symbol(), None));
            }
            _ if can_overflow && self.rules != Rules::C => {
                return Err(outside(operator.symbol(), Some(RULES_HELP)));
            }
            BinaryOp::Multiply if can_overflow => return Err(outside("*", Some(WRAP_HELP))),
            BinaryOp::Multiply => (left.times(&right, self.budget)?, Lit::FALSE),
            BinaryOp::Add | BinaryOp::Subtract => {
                self.sum(left, right, operator == BinaryOp::Subtract, can_overflow)?
            }
            BinaryOp::ShiftLeft => {
                let count = right.as_constant().and_then(|count| u32::try_from(count).ok());
                let count =
                    count.filter(|&count| count < self.first_width).ok_or_else(|| outside("<<", None))?;
                // At the last position a word gives its sign, so this says that a 1 reaches the sign.
                let mut signs = if can_overflow { vec![self.word(&left)?] } else { Vec::new() };
                while (1..=count as usize).contains(&signs.len()) {
                    signs.push(self.machine.delay(signs[signs.len() - 1]));
                }
                (
                    left.times(&Polynomial::constant(BigInt::from(1) << count), self.budget)?,
                    self.machine.aig.any(signs),
                )
            }
        };
        Ok((Value::Number(result), overflows))
    }

    fn sum(
        &mut self,
        left: Polynomial,
        right: Polynomial,
        subtract: bool,
        can_overflow: bool,
    ) -> Result<(Polynomial, Lit), Stop> {
        let signs = if can_overflow {
            Some((self.word(&left)?, self.word(&right)?.negate_if(subtract)))
        } else {
            None
        };
        self.budget.spend(50 * right.monomials().len() as u64)?;
        let sum = left.plus(if subtract { right.negated() } else { right });
        let Some((left, right)) = signs else { return Ok((sum, Lit::FALSE)) };
        let (sign, aig) = (self.word(&sum)?, &mut self.machine.aig);
        let flips = [aig.xor(left, sign), aig.xor(right, sign)];
        Ok((sum, aig.all(flips)))
    }

    pub fn compare(
        &mut self,
        operator: CompareOp,
        [left, right]: [Value; 2],
        signed: bool,
    ) -> Result<Lit, Stop> {
        let (left, right) = (self.number(left)?, self.number(right)?);
        if operator.is_equality() {
            let differ = self.truth(Value::Number(left.plus(right.negated())))?;
            return Ok(differ.negate_if(operator == CompareOp::Equal));
        }
        let (left, right) = (self.word(&left)?, self.word(&right)?);
        let less = match operator {
            CompareOp::Less | CompareOp::GreaterEqual => self.machine.is_less(left, right, signed),
            _ => self.machine.is_less(right, left, signed),
        };
        Ok(less.negate_if(matches!(operator, CompareOp::LessEqual | CompareOp::GreaterEqual)))
    }

    pub fn choose(&mut self, condition: Lit, then: Value, otherwise: Value) -> Result<Value, Stop> {
        if then == otherwise {
            return Ok(then);
        }
        if let (Value::Truth(then), Value::Truth(otherwise)) = (&then, &otherwise) {
            return Ok(Value::Truth(self.machine.aig.mux(condition, *then, *otherwise)));
        }
        let (then, otherwise) = (self.number(then)?, self.number(otherwise)?);
        let (mask, then, otherwise) =
            (self.machine.mask(condition), self.word(&then)?, self.word(&otherwise)?);
        Ok(Value::Number(Polynomial::word(self.machine.aig.mux(mask, then, otherwise))))
    }

    fn word(&mut self, polynomial: &Polynomial) -> Result<Lit, Stop> {
        self.machine.word(polynomial, self.budget)
    }

    pub fn truth(&mut self, value: Value) -> Result<Lit, Stop> {
        match value {
            Value::Truth(truth) => Ok(truth),
            Value::Number(number) => self.word(&number).map(|word| self.machine.is_nonzero(word)),
        }
    }

    fn number(&mut self, value: Value) -> Result<Polynomial, Stop> {
        let number = match value {
            Value::Number(number) => number,
            Value::Truth(truth) => {
                let (mask, one) = (self.machine.mask(truth), self.machine.is_first());
                Polynomial::word(self.machine.aig.and(mask, one))
            }
        };
        self.budget.spend(10 * number.monomials().len() as u64)?;
        Ok(number)
    }
}
