//! The value of an `#if`, where every integer has 64 bits (C17 6.10.1).

use super::Preprocessor;
use crate::source::{Error, Span};
use crate::syntax::token::{Class, Token};
use crate::syntax::{BinaryOp, CompareOp, Kind, LogicalOp, Prefix, Remark, literal, parser};

#[derive(Clone, Copy)]
struct Value {
    /// None after a division by zero or a bad shift, which matters only if the value is needed.
    bits: Option<u64>,
    unsigned: bool,
}

impl Value {
    fn truth(holds: Option<bool>) -> Value {
        Value { bits: holds.map(u64::from), unsigned: false }
    }

    fn is_true(self) -> Option<bool> {
        self.bits.map(|bits| bits != 0)
    }

    fn read(self, unsigned: bool) -> Option<i128> {
        self.bits.map(|bits| if unsigned { bits.into() } else { (bits as i64).into() })
    }
}

impl Preprocessor<'_> {
    pub(super) fn condition(&mut self, line: &[Token], span: Span) -> Result<bool, Error> {
        let asks_first = line.iter().any(|token| self.is(token, "defined"));
        let line = self.answer_queries(line)?;
        let line = self.expand(&line, 0)?;
        let mut line = self.answer_queries(&line)?;
        for token in line.iter_mut().filter(|token| token.class == Class::Word) {
            let name = &self.symbols[token.text];
            let known = self.environment.constant(name);
            if known.is_none() && !asks_first {
                let message = format!("`{name}` is not defined, so `#if` takes it for 0");
                self.remarks.push(Remark::warning(token.span, message));
            }
            if known.is_none() {
                *token = Token { class: Class::Number, text: self.symbols.intern("0"), ..*token };
            }
        }
        let nodes = parser::parse(&line, span, self.symbols, self.environment, self.budget)?;
        let mut values: Vec<Value> = Vec::new();
        for node in nodes.iter().filter(|node| node.kind != Kind::Unit) {
            let operands = values.split_off(values.len() - node.arity as usize);
            values
                .push(self.evaluate(node.kind, &operands).map_err(|message| Error::at(node.span, message))?);
        }
        let value = values.pop().ok_or_else(|| Error::at(span, "this directive needs a condition"))?;
        value.is_true().ok_or_else(|| Error::at(span, "this condition divides by zero or shifts too far"))
    }

    /// Replaces `defined X` and the likes of `__has_builtin(X)` by 0 or 1.
    fn answer_queries(&mut self, mut line: &[Token]) -> Result<Vec<Token>, Error> {
        let mut answered = Vec::new();
        while let [first, rest @ ..] = line {
            let query = &self.symbols[first.text];
            let is_feature_test = query.starts_with("__has_") && !self.macros.contains_key(&first.text);
            let (holds, length) = match rest {
                [open, name, close, ..]
                    if query == "defined" && self.is(open, "(") && self.is(close, ")") =>
                {
                    (self.is_defined(name.text), 3)
                }
                [name, ..] if query == "defined" && name.class == Class::Word => {
                    (self.is_defined(name.text), 1)
                }
                _ if query == "defined" => {
                    return Err(Error::at(first.span, "`defined` needs the name of a macro"));
                }
                [open, ..] if is_feature_test && self.is(open, "(") => (
                    false,
                    rest.iter().position(|token| self.is(token, ")")).map_or(rest.len(), |close| close + 1),
                ),
                _ => {
                    answered.push(*first);
                    line = rest;
                    continue;
                }
            };
            let text = self.symbols.intern(if holds { "1" } else { "0" });
            answered.push(Token { class: Class::Number, text, ..*first });
            line = &rest[length..];
        }
        Ok(answered)
    }

    fn evaluate(&self, kind: Kind, operands: &[Value]) -> Result<Value, String> {
        Ok(match (kind, operands) {
            (Kind::Number(text), _) => {
                let number = literal::number(&self.symbols[text])?;
                let bits = u64::try_from(number.value).map_err(|_| "this literal is too large for `#if`")?;
                Value { bits: Some(bits), unsigned: number.unsigned || i64::try_from(bits).is_err() }
            }
            (Kind::Character(text), _) => match literal::units(&self.symbols[text], false)?[..] {
                [unit @ 0..0x80] => Value { bits: Some(unit.into()), unsigned: false },
                _ => return Err("`#if` takes only single ASCII characters".into()),
            },
            (Kind::Name(name), _) => {
                let (value, unsigned) = self.environment.constant(&self.symbols[name]).unwrap_or_default();
                Value { bits: Some(value as u64), unsigned }
            }
            (Kind::Parentheses | Kind::Prefix(Prefix::Plus), &[a]) => a,
            (Kind::Prefix(Prefix::Minus), &[a]) => Value { bits: a.bits.map(u64::wrapping_neg), ..a },
            (Kind::Prefix(Prefix::Complement), &[a]) => Value { bits: a.bits.map(|bits| !bits), ..a },
            (Kind::Prefix(Prefix::Not), &[a]) => Value::truth(a.is_true().map(|holds| !holds)),
            (Kind::Binary(op), &[a, b]) => {
                let unsigned = a.unsigned || b.unsigned && !op.is_shift();
                let exact = a.read(unsigned).zip(b.read(unsigned)).and_then(|(a, b)| arithmetic(op, a, b));
                Value { bits: exact.map(|exact| exact as u64), unsigned }
            }
            (Kind::Compare(op), &[a, b]) => {
                let unsigned = a.unsigned || b.unsigned;
                Value::truth(
                    a.read(unsigned).zip(b.read(unsigned)).map(|(a, b)| CompareOp::holds(op, a.cmp(&b))),
                )
            }
            (Kind::Logical(op), &[a, b]) => Value::truth(LogicalOp::apply(op, a.is_true(), b.is_true())),
            (Kind::Conditional, &[condition, a, b]) => Value {
                bits: condition.is_true().and_then(|holds| if holds { a.bits } else { b.bits }),
                unsigned: a.unsigned || b.unsigned,
            },
            (Kind::Call, _) => return Err("this is not a macro, so `#if` cannot call it".into()),
            _ => return Err("`#if` takes only integers, macros and their operators".into()),
        })
    }
}

fn arithmetic(op: BinaryOp, a: i128, b: i128) -> Option<i128> {
    match op {
        BinaryOp::Add => Some(a + b),
        BinaryOp::Subtract => Some(a - b),
        BinaryOp::Multiply => Some(a.wrapping_mul(b)),
        BinaryOp::Divide => a.checked_div(b),
        BinaryOp::Remainder => a.checked_rem(b),
        BinaryOp::ShiftLeft => (0..64).contains(&b).then(|| a << b),
        BinaryOp::ShiftRight => (0..64).contains(&b).then(|| a >> b),
        BinaryOp::And => Some(a & b),
        BinaryOp::Or => Some(a | b),
        BinaryOp::Xor => Some(a ^ b),
    }
}
