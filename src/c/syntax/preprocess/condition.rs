//! The value of an `#if`, where every integer has 64 bits (C17 6.10.1).

use super::headers::Provided;
use super::state::Preprocessor;
use crate::base::source::{Error, Span};
use crate::c::syntax::token::{Class, Token};
use crate::c::syntax::{
    BinaryOp, CompareOp, Kind, LogicalOp, Node, Prefix, Remark, is_among, literal, parser,
};

/// The operators that ask about the compiler. They count as defined macros.
const FEATURE_TESTS: &str = "__has_include __has_builtin __has_attribute __has_c_attribute";

#[derive(Clone, Copy)]
struct Value {
    /// None if it is not known, or after a division by zero or a bad shift. That matters only if it is needed.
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
    /// A name that a header may define is 0, as it is without the header, and casts doubt if it matters.
    pub(super) fn condition(&mut self, line: &[Token], span: Span) -> Result<bool, Error> {
        let asks_first = line.iter().any(|token| self.is(token, "defined"));
        self.require_constants(line)?;
        let mut doubts = Vec::new();
        let line = self.answer_queries(line, &mut doubts)?;
        let line = self.expand_in_directive(&line)?;
        let line = self.answer_queries(&line, &mut doubts)?;
        let mut line = self.with_constants(line)?;
        for at in 0..line.len() {
            let is_called = line.get(at + 1).is_some_and(|next| self.is(next, "("));
            if line[at].class == Class::Word && !is_called {
                line[at] = self.remaining_name(line[at], asks_first, &mut doubts);
            }
        }
        let value =
            parser::parse(line, span, self.symbols, self.environment, self.budget).and_then(|(nodes, _)| {
                // Even where its value is not needed, a name can make a `?:` unsigned.
                let [signed, unsigned] =
                    [false, true].map(|unsigned| self.evaluate(&nodes, Value { bits: None, unsigned }, span));
                let is_certain = signed?.zip(unsigned?).is_some_and(|(first, second)| first == second);
                if !is_certain && self.directives.doubt.is_none() {
                    self.directives.doubt = doubts.into_iter().next();
                }
                self.evaluate(&nodes, Value::truth(Some(false)), span)
            });
        let value = value.map_err(|error| self.directives.blame_headers(error))?;
        value.ok_or_else(|| Error::at(span, "this condition divides by zero or shifts too far"))
    }

    /// What stands for a name that is no macro of the source or of the compiler.
    fn remaining_name(&mut self, token: Token, asks_first: bool, doubts: &mut Vec<Remark>) -> Token {
        let (provided, name) = (self.provides(token), &self.symbols[token.text]);
        let provided = match provided {
            Provided::Yes if self.environment.constant(name).is_some() => {
                self.directives.constants_used.push(token.text);
                return token;
            }
            Provided::Yes => {
                self.header_of(token.text).map_or(Provided::No, |(header, _)| Provided::Perhaps(header))
            }
            other => other,
        };
        if !asks_first && !matches!(provided, Provided::Perhaps(_)) {
            let message = format!("`{name}` is not defined, so `#if` takes it for 0");
            self.remarks.push(Remark::warning(token.span, message));
        }
        self.answer(token, provided, doubts)
    }

    /// 1, 0, or a name with no value.
    fn answer(&mut self, token: Token, provided: Provided, doubts: &mut Vec<Remark>) -> Token {
        let (class, text) = match provided {
            Provided::Yes => (Class::Number, "1"),
            Provided::No => (Class::Number, "0"),
            Provided::Perhaps(cause) => {
                let name = &self.symbols[token.text];
                let message = format!(
                    "{cause} may give `{name}` a value that changes the branch taken on {}; \
                     settle it with `#define` or `#undef`",
                    self.source.line_name(token.span.start)
                );
                doubts.push(Remark::warning(token.span, message));
                (Class::Name, "?")
            }
        };
        Token { class, text: self.symbols.intern(text), ..token }
    }

    /// Replaces `defined X` and the likes of `__has_builtin(X)` by their answers.
    fn answer_queries(&mut self, mut line: &[Token], doubts: &mut Vec<Remark>) -> Result<Vec<Token>, Error> {
        let mut answered = Vec::new();
        while let [first, rest @ ..] = line {
            let query = &self.symbols[first.text];
            // A macro that names a header is expanded first.
            let waits = query == "__has_include"
                && rest.get(1).is_some_and(|name| !name.inert && self.macros.contains_key(&name.text));
            let is_feature_test =
                query.starts_with("__has_") && !self.macros.contains_key(&first.text) && !waits;
            let (subject, provided, length) = match rest {
                [open, name, close, ..]
                    if query == "defined" && self.is(open, "(") && self.is(close, ")") =>
                {
                    (name, self.is_defined(*name), 3)
                }
                [name, ..] if query == "defined" && name.class == Class::Word => {
                    (name, self.is_defined(*name), 1)
                }
                _ if query == "defined" => {
                    return Err(Error::at(first.span, "`defined` needs the name of a macro"));
                }
                [open, inside @ ..] if is_feature_test && self.is(open, "(") => {
                    let close = inside.iter().position(|token| self.is(token, ")")).unwrap_or(inside.len());
                    (first, self.has_feature(query, &inside[..close]), rest.len().min(close + 2))
                }
                _ => {
                    answered.push(*first);
                    line = rest;
                    continue;
                }
            };
            answered.push(self.answer(*subject, provided, doubts));
            line = &rest[length..];
        }
        Ok(answered)
    }

    fn is_defined(&mut self, name: Token) -> Provided {
        if self.macros.contains_key(&name.text) || is_among(FEATURE_TESTS, &self.symbols[name.text]) {
            return Provided::Yes;
        }
        self.provides(name)
    }

    /// The compiler is this checker, which has the builtins that it models, and no attributes.
    fn has_feature(&self, query: &str, argument: &[Token]) -> Provided {
        match query {
            "__has_include" => self.has_header(argument),
            "__has_builtin" if self.environment.has_builtin(&self.spell(argument)) => Provided::Yes,
            _ => Provided::No,
        }
    }

    /// Whether the condition holds, if `unknown` stands for each name with no value.
    fn evaluate(&self, nodes: &[Node], unknown: Value, span: Span) -> Result<Option<bool>, Error> {
        let mut values: Vec<Value> = Vec::new();
        for node in nodes.iter().filter(|node| node.kind != Kind::Unit) {
            let operands = values.split_off(values.len() - node.arity as usize);
            let value = self.apply(node.kind, &operands, unknown);
            values.push(value.map_err(|message| Error::at(node.span, message))?);
        }
        Ok(values.pop().ok_or_else(|| Error::at(span, "this directive needs a condition"))?.is_true())
    }

    fn apply(&self, kind: Kind, operands: &[Value], unknown: Value) -> Result<Value, String> {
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
            (Kind::Name(name), _) => match self.environment.constant(&self.symbols[name]) {
                Some((value, unsigned)) => Value { bits: Some(value as u64), unsigned },
                None => unknown,
            },
            (Kind::Callee(name), _) => {
                let unsigned = self.environment.literal_macro(&self.symbols[name]);
                Value {
                    bits: None,
                    unsigned: unsigned.ok_or("this is not a macro, so `#if` cannot call it")?,
                }
            }
            (Kind::Call, &[suffix, a]) => Value { unsigned: a.unsigned || suffix.unsigned, ..a },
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
            (Kind::Logical(op), &[a, b]) => {
                let commutes = matches!(op, LogicalOp::And | LogicalOp::Or);
                let swapped = op.apply(b.is_true(), a.is_true()).filter(|_| commutes);
                Value::truth(op.apply(a.is_true(), b.is_true()).or(swapped))
            }
            (Kind::Conditional, &[condition, a, b]) => Value {
                bits: condition.is_true().and_then(|holds| if holds { a.bits } else { b.bits }),
                unsigned: a.unsigned || b.unsigned,
            },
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
