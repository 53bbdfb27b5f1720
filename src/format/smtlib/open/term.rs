//! The commands and terms of a script with unknown widths. These are short, so it recurses, to a bounded depth.

use super::script::OpenScript;
use crate::base::limits::{Budget, MAX_WIDTH};
use crate::base::source::Error;
use crate::format::smtlib::operator::{self, Operator};
use crate::format::smtlib::sexpr::symbol;
use crate::format::smtlib::sexpr::{Expr, Kind, check_count, is_numeral};
use crate::solve::frames::{Bit, Claim, Constraint, Form, Piece, Region, Word};
use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashMap;
use std::rc::Rc;

const MAX_DEPTH: usize = 100;
const MAX_UNKNOWNS: usize = 24;
const MAX_PIECES: usize = 1000;
/// The widest operand whose repetition an unknown number of times is followed.
const MAX_PATTERN: usize = 64;

#[derive(Clone)]
enum Value {
    /// What follows if it is false and if it is true, and how deep those claims are nested.
    Truth([Claim; 2], usize),
    Integer(Form),
    Word(Word),
}

#[derive(Clone)]
enum Meaning<'a> {
    Value(Value),
    /// The list of its parameters, and its body.
    Function([Expr<'a>; 2]),
}

pub struct Reader<'a> {
    pub script: OpenScript,
    globals: FxHashMap<&'a str, Meaning<'a>>,
    locals: Vec<(&'a str, Value)>,
    sorts: FxHashMap<&'a str, Expr<'a>>,
    depth: usize,
    budget: &'a Budget,
}

fn unsupported(place: Expr) -> Error {
    let name = place.child(usize::from(place.head() == Some("_"))).unwrap_or(place).compact();
    place.error(format!("`{name}` is not declared, or cannot be used where widths are unknown"))
}

fn zeros(width: Form) -> Piece {
    Piece::Run([0].into(), width)
}

fn literal(bits: Vec<Bit>) -> Piece {
    let width = Form::number(bits.len());
    Piece::Run(bits.into(), width)
}

impl<'a> Reader<'a> {
    pub fn new(budget: &'a Budget) -> Reader<'a> {
        let (script, globals, locals, sorts) = Default::default();
        Reader { script, globals, locals, sorts, depth: 0, budget }
    }

    pub fn command(&mut self, command: Expr<'a>) -> Result<(), Error> {
        let parts: Vec<Expr> = command.children().collect();
        let is_empty = |list: &Expr| list.kind() == Kind::List && list.children().len() == 0;
        let (name, meaning) = match (command.head().unwrap_or_default(), &parts[1..]) {
            ("assert", &[term]) => {
                let [_, holds] = self.truth(term)?.0;
                self.script.claims.push(holds);
                return Ok(());
            }
            ("define-sort", &[name, list, sort]) if is_empty(&list) => {
                self.sorts.insert(name.symbol()?, sort);
                return Ok(());
            }
            ("declare-const", &[name, sort]) => (name, Meaning::Value(self.declare(name, sort)?)),
            ("declare-fun", &[name, list, sort]) if is_empty(&list) => {
                (name, Meaning::Value(self.declare(name, sort)?))
            }
            ("define-const", &[name, sort, body]) => (name, Meaning::Value(self.body(sort, body)?)),
            ("define-fun", &[name, list, sort, body]) if is_empty(&list) => {
                (name, Meaning::Value(self.body(sort, body)?))
            }
            ("define-fun", &[name, list, sort, body]) => {
                // Reading it on any arguments finds its mistakes and its integers. It claims nothing.
                let (claims, outside) = (self.script.claims.len(), self.script.outside);
                self.bind_any(list)?;
                self.body(sort, body)?;
                self.locals.clear();
                self.script.claims.truncate(claims);
                self.script.outside = outside;
                (name, Meaning::Function([list, body]))
            }
            _ => return Err(unsupported(command)),
        };
        match self.globals.insert(name.symbol()?, meaning) {
            Some(_) => Err(name.error(format!("`{}` is already declared", name.text()))),
            None => Ok(()),
        }
    }

    fn declare(&mut self, name: Expr<'a>, sort: Expr<'a>) -> Result<Value, Error> {
        if sort.text() == "Int" {
            let form = self.unknown(symbol(name.symbol()?), name)?;
            self.script.integers.insert(name.span(), form.clone());
            return Ok(Value::Integer(form));
        }
        let value = self.any_of(sort)?;
        if let Value::Word(word) = &value {
            self.script.words.push((name.symbol()?.into(), word[0].clone()));
        }
        Ok(value)
    }

    fn body(&mut self, sort: Expr<'a>, body: Expr<'a>) -> Result<Value, Error> {
        let value = self.term(body)?;
        if let Value::Word(word) = &value
            && let Value::Word(declared) = self.any_of(sort)?
        {
            self.require_one_width(&declared, word, body)?;
        }
        Ok(value)
    }

    /// A value of a sort, of which nothing is known.
    fn any_of(&mut self, written: Expr<'a>) -> Result<Value, Error> {
        let sort = self.sorts.get(written.text()).copied().unwrap_or(written);
        match sort.child(1).filter(|_| sort.head() == Some("_")).map(Expr::text) {
            Some("BitVec") => {
                let width = self.index(sort.parts::<3>("(_ BitVec width)")?[2], 1)?;
                Ok(Value::Word(vec![self.script.variables.word(width)]))
            }
            _ if sort.text() == "Bool" => Ok(self.any_truth(written)),
            _ => Err(unsupported(sort)),
        }
    }

    fn bind_any(&mut self, list: Expr<'a>) -> Result<(), Error> {
        for binding in list.list("((name sort) ...)")? {
            let [name, sort] = binding.parts("(name sort)")?;
            let value = self.any_of(sort)?;
            self.locals.push((name.symbol()?, value));
        }
        Ok(())
    }

    fn any_truth(&mut self, place: Expr) -> Value {
        self.script.outside.get_or_insert(place.span());
        Value::Truth([(); 2].map(|()| Claim::All([].into())), 0)
    }

    fn any_word(&mut self, width: Form, place: Expr) -> Value {
        self.script.outside.get_or_insert(place.span());
        Value::Word(vec![self.script.variables.word(width)])
    }

    fn unknown(&mut self, text: String, place: Expr) -> Result<Form, Error> {
        let unknowns = &mut self.script.unknowns;
        let at = unknowns.iter().position(|known| *known == text).unwrap_or_else(|| {
            unknowns.push(text);
            unknowns.len() - 1
        });
        match at < MAX_UNKNOWNS {
            true => Ok(Form::unknown(at)),
            false => {
                Err(Error::limit(MAX_UNKNOWNS, "integer constants and quotients").with_span(place.span()))
            }
        }
    }

    /// Only the integers for which this holds count. One that cannot hold is a mistake.
    fn require(&mut self, constraint: Constraint, place: Expr) -> Result<(), Error> {
        if constraint.form().as_number().is_none() {
            self.script.sorting.push(constraint);
        } else if !Region::default().implies(&constraint, self.budget)? {
            return Err(place.error("the widths here do not fit, whatever the integers are"));
        }
        Ok(())
    }

    fn require_one_width(&mut self, a: &[Piece], b: &[Piece], place: Expr) -> Result<(), Error> {
        self.require(Constraint::Zero(self.width(a).minus(&self.width(b))), place)
    }

    fn width(&self, word: &[Piece]) -> Form {
        self.script.variables.total_width(word)
    }

    fn index(&mut self, expr: Expr<'a>, least: i32) -> Result<Form, Error> {
        let form = self.integer(expr)?;
        self.require(Constraint::NotNegative(form.offset(-least)), expr).map(|()| form)
    }

    fn integer(&mut self, expr: Expr<'a>) -> Result<Form, Error> {
        if let Value::Integer(form) = self.term(expr)? { Ok(form) } else { Err(expr.expected("Int")) }
    }

    fn word(&mut self, expr: Expr<'a>) -> Result<Word, Error> {
        if let Value::Word(word) = self.term(expr)? { Ok(word) } else { Err(expr.expected("a bit-vector")) }
    }

    fn truth(&mut self, expr: Expr<'a>) -> Result<([Claim; 2], usize), Error> {
        if let Value::Truth(claims, depth) = self.term(expr)? {
            Ok((claims, depth))
        } else {
            Err(expr.expected("Bool"))
        }
    }

    fn term(&mut self, expr: Expr<'a>) -> Result<Value, Error> {
        self.budget.spend(500)?;
        self.depth += 1;
        let too_deep =
            || Error::limit(MAX_DEPTH, "levels in a term with unknown widths").with_span(expr.span());
        let value = match expr.kind() {
            _ if self.depth > MAX_DEPTH => return Err(too_deep()),
            Kind::List => self.application(expr)?,
            _ => self.atom(expr)?,
        };
        self.depth -= 1;
        match &value {
            Value::Integer(form) => drop(self.script.integers.insert(expr.span(), form.clone())),
            Value::Truth(_, depth) if *depth > MAX_DEPTH => return Err(too_deep()),
            Value::Word(word) if word.len() > MAX_PIECES => {
                return Err(
                    Error::limit(MAX_PIECES, "pieces in a word of unknown width").with_span(expr.span())
                );
            }
            _ => {}
        }
        Ok(value)
    }

    fn atom(&mut self, expr: Expr<'a>) -> Result<Value, Error> {
        let text = expr.text();
        if expr.kind() == Kind::Number {
            let digits = |radix: u32| {
                text[2..].chars().map(|digit| digit.to_digit(radix)).collect::<Option<Vec<u32>>>()
            };
            let (digits, each) = match text.get(..2) {
                _ if text.len() > MAX_WIDTH as usize => (None, 0),
                Some("#b") => (digits(2), 1),
                Some("#x") => (digits(16), 4),
                _ => {
                    return text
                        .parse::<BigInt>()
                        .map(|number| Value::Integer(Form::number(number)))
                        .map_err(|_| unsupported(expr));
                }
            };
            let digits =
                digits.filter(|digits| !digits.is_empty()).ok_or_else(|| expr.expected("a literal"))?;
            let bits =
                digits.into_iter().flat_map(|digit| (0..each).rev().map(move |at| (digit >> at & 1) as Bit));
            return Ok(Value::Word(vec![literal(bits.collect())]));
        }
        let name = expr.symbol()?;
        match (self.locals.iter().rfind(|local| local.0 == name), self.globals.get(name), name) {
            (Some((_, value)), ..) | (_, Some(Meaning::Value(value)), _) => Ok(value.clone()),
            (.., "true" | "false") => Ok(junction(Vec::new(), name == "true")),
            _ => Err(unsupported(expr)),
        }
    }

    fn application(&mut self, call: Expr<'a>) -> Result<Value, Error> {
        let parts: Vec<Expr> = call.children().collect();
        let [head, first, ..] = parts[..] else { return Err(call.expected("an operator and its arguments")) };
        if head.head() == Some("_") {
            check_count(call, 1, 1)?;
            return self.indexed(head, first, call);
        }
        let (scope, arguments) = (self.locals.len(), &parts[1..]);
        let value = match (head.symbol()?, arguments) {
            ("!", _) => self.term(first)?,
            ("_", &[name, width]) => self.number(name, width)?,
            ("let", &[bindings, body]) => {
                let bound = bindings.list("((name term) ...)")?.map(|binding| {
                    let [name, term] = binding.parts("(name term)")?;
                    Ok((name.symbol()?, self.term(term)?))
                });
                let bound = bound.collect::<Result<Vec<_>, Error>>()?;
                self.locals.extend(bound);
                self.term(body)?
            }
            ("forall" | "exists", &[bindings, body]) => {
                self.bind_any(bindings).and_then(|()| self.truth(body))?;
                self.any_truth(head)
            }
            (name @ ("+" | "-" | "*" | "div" | "mod"), _) => Value::Integer(self.arithmetic(name, call)?),
            (name @ ("=" | "distinct" | "<" | "<=" | ">" | ">="), [_, _, ..]) => {
                self.comparison(name, call)?
            }
            (name @ ("not" | "and" | "or" | "=>"), _) => {
                check_count(call, 1, if name == "not" { 1 } else { usize::MAX })?;
                let mut operands =
                    arguments.iter().map(|&operand| self.truth(operand)).collect::<Result<Vec<_>, _>>()?;
                let negated =
                    if name == "not" { 1 } else { usize::from(name == "=>") * (operands.len() - 1) };
                operands[..negated].iter_mut().for_each(|operand| operand.0.reverse());
                junction(operands, name == "and")
            }
            ("concat", _) => Value::Word(
                arguments.iter().map(|&part| self.word(part)).collect::<Result<Vec<_>, _>>()?.concat(),
            ),
            (name, _) => match self.globals.get(name) {
                Some(&Meaning::Function(function)) => self.call(function, call)?,
                _ => self.outside_the_fragment(name, call)?,
            },
        };
        self.locals.truncate(scope);
        Ok(value)
    }

    fn call(&mut self, [parameters, body]: [Expr<'a>; 2], call: Expr<'a>) -> Result<Value, Error> {
        check_count(call, parameters.children().len(), parameters.children().len())?;
        let mut bound = Vec::new();
        for (parameter, argument) in parameters.children().zip(call.children().skip(1)) {
            let [name, sort] = parameter.parts("(name sort)")?;
            let value = self.body(sort, argument)?;
            if matches!(value, Value::Integer(_)) {
                return Err(argument.expected(&sort.compact()));
            }
            bound.push((name.symbol()?, value));
        }
        let outer = std::mem::replace(&mut self.locals, bound);
        self.term(body).inspect(|_| self.locals = outer)
    }

    /// Only its sort is kept.
    fn outside_the_fragment(&mut self, name: &str, call: Expr<'a>) -> Result<Value, Error> {
        let operator =
            operator::named(name).or_else(|| operator::extension(name)).ok_or_else(|| unsupported(call))?;
        let (head, mut first) = (call.child(0).unwrap_or(call), None);
        for argument in call.children().skip(1) {
            match self.term(argument)? {
                Value::Word(word) => {
                    let first: &Word = first.get_or_insert_with(|| word.clone());
                    self.require_one_width(first, &word, argument)?
                }
                Value::Integer(_) => return Err(argument.error(format!("`{name}` cannot take an integer"))),
                Value::Truth(..) => {}
            }
        }
        Ok(match (operator, first) {
            (Operator::Predicate(_) | Operator::UnaryPredicate(_), _) | (_, None) => self.any_truth(head),
            _ if matches!(name, "bvcomp" | "bvredor" | "bvredand" | "bvredxor") => {
                self.any_word(Form::number(1), head)
            }
            (_, Some(word)) => self.any_word(self.width(&word), head),
        })
    }

    fn arithmetic(&mut self, name: &str, call: Expr<'a>) -> Result<Form, Error> {
        let operands =
            call.children().skip(1).map(|operand| self.integer(operand)).collect::<Result<Vec<_>, _>>()?;
        let nonlinear =
            || call.error("widths and indices must be linear: multiply and divide only by numbers");
        let (first, rest) = (operands[0].clone(), &operands[1..]);
        match (name, rest) {
            ("+", _) => Ok(rest.iter().fold(first, |sum, form| sum.plus(form))),
            ("-", []) => Ok(first.negated()),
            ("-", _) => Ok(rest.iter().fold(first, |sum, form| sum.minus(form))),
            ("*", _) => rest.iter().try_fold(first, |a, b| product(&a, b)).ok_or_else(nonlinear),
            (_, [divisor]) => {
                let by = divisor.as_number().filter(|by| by.is_positive()).ok_or_else(nonlinear)?;
                let quotient = match first.as_number() {
                    Some(number) => Form::number(num_integer::Integer::div_floor(number, by)),
                    None => self.unknown(format!("(div {} {by})", self.script.spell(&first)), call)?,
                };
                let remainder = first.minus(&quotient.times(by));
                self.require(Constraint::NotNegative(remainder.clone()), call)?;
                self.require(Constraint::below(&remainder, 1, divisor), call)?;
                Ok(if name == "div" { quotient } else { remainder })
            }
            _ => Err(nonlinear()),
        }
    }

    fn comparison(&mut self, name: &str, call: Expr<'a>) -> Result<Value, Error> {
        let values =
            call.children().skip(1).map(|operand| self.term(operand)).collect::<Result<Vec<_>, _>>()?;
        let (mut links, is_equality) = (Vec::new(), matches!(name, "=" | "distinct"));
        for (at, b) in values.iter().enumerate().skip(1) {
            for a in &values[if name == "distinct" { 0 } else { at - 1 }..at] {
                self.budget.spend(1000)?;
                let mut claims = match (a, b) {
                    (Value::Integer(a), Value::Integer(b)) => {
                        let constraint = match name {
                            "<" | "<=" => Constraint::below(a, (name == "<").into(), b),
                            ">" | ">=" => Constraint::below(b, (name == ">").into(), a),
                            _ => Constraint::Zero(a.minus(b)),
                        };
                        let failures = constraint.negations().into_iter().map(Claim::Holds).collect();
                        [joined(failures, false), Claim::Holds(constraint)]
                    }
                    (Value::Word(a), Value::Word(b)) if is_equality => {
                        self.require_one_width(a, b, call)?;
                        let sides = Rc::new([a.clone(), b.clone()]);
                        [Claim::Differ(sides.clone()), Claim::Equal(sides)]
                    }
                    (Value::Truth(..), Value::Truth(..)) if is_equality => return Ok(self.any_truth(call)),
                    _ => return Err(call.error(format!("`{name}` cannot compare these sorts"))),
                };
                if name == "distinct" {
                    claims.reverse();
                }
                links.push((claims, 1));
            }
        }
        Ok(junction(links, true))
    }

    /// `(_ bvN width)`: the lowest bits of the number, after as many zeros as it takes.
    fn number(&mut self, name: Expr<'a>, width: Expr<'a>) -> Result<Value, Error> {
        let digits =
            name.text().strip_prefix("bv").filter(|digits| is_numeral(digits) && digits.len() < MAX_PIECES);
        let number: BigInt =
            digits.and_then(|digits| digits.parse().ok()).ok_or_else(|| unsupported(name))?;
        let width = self.index(width, 1)?;
        let bits: Vec<Bit> = (0..number.bits()).rev().map(|at| number.bit(at).into()).collect();
        Ok(Value::Word(match bits.len() {
            0 => vec![zeros(width)],
            count => self.slice(
                vec![zeros(width.clone()), literal(bits)],
                [Form::number(count), width, Form::default()],
            ),
        }))
    }

    /// The middle one of three parts of a word, which have these widths.
    fn slice(&mut self, word: Word, widths: [Form; 3]) -> Word {
        let parts = widths.map(|width| self.script.variables.word(width));
        self.script.claims.push(Claim::Equal([word, parts.to_vec()].into()));
        vec![parts[1].clone()]
    }

    fn indexed(&mut self, head: Expr<'a>, operand: Expr<'a>, call: Expr) -> Result<Value, Error> {
        let (word, name) = (self.word(operand)?, head.child(1).unwrap_or(head).text());
        let indices = head.children().skip(2).map(|index| self.index(index, (name == "repeat").into()));
        let (indices, width) = (indices.collect::<Result<Vec<_>, _>>()?, self.width(&word));
        let small =
            |form: &Form, most| usize::try_from(form.as_number()?).ok().filter(|&number| number <= most);
        Ok(match (name, &indices[..]) {
            ("extract", [high, low]) => {
                self.require(Constraint::below(low, 0, high), head)?;
                self.require(Constraint::below(high, 1, &width), head)?;
                Value::Word(
                    self.slice(word, [width.minus(high).offset(-1), high.minus(low).offset(1), low.clone()]),
                )
            }
            ("zero_extend", [count]) => Value::Word([vec![zeros(count.clone())], word].concat()),
            ("sign_extend", [count]) => {
                let sign = self.script.variables.pattern(1);
                let parts = vec![
                    Piece::Run(sign.clone(), Form::number(1)),
                    self.script.variables.word(width.offset(-1)),
                ];
                self.script.claims.push(Claim::Equal([word.clone(), parts].into()));
                Value::Word([vec![Piece::Run(sign, count.clone())], word].concat())
            }
            ("repeat", [count]) => {
                let total = product(&width, count).ok_or_else(|| call.error("this width is not linear"))?;
                match (small(count, MAX_PIECES), small(&width, MAX_PATTERN)) {
                    (Some(count), _) => Value::Word(vec![word; count].concat()),
                    (_, Some(length)) => {
                        let pattern = self.script.variables.pattern(length);
                        self.script
                            .claims
                            .push(Claim::Equal([word, vec![Piece::Run(pattern.clone(), width)]].into()));
                        Value::Word(vec![Piece::Run(pattern, total)])
                    }
                    _ => self.any_word(total, head),
                }
            }
            ("rotate_left" | "rotate_right", [_]) => self.any_word(width, head),
            _ => return Err(unsupported(head)),
        })
    }
}

/// Unless it is not linear.
fn product(a: &Form, b: &Form) -> Option<Form> {
    let product = a.as_number().map(|number| b.times(number)).or_else(|| Some(a.times(b.as_number()?)))?;
    let numbers = product.summands.iter().map(|summand| &summand.1).chain([&product.constant]);
    numbers.clone().all(|number| number.bits() <= MAX_WIDTH.into()).then(|| product.clone())
}

fn joined(mut claims: Vec<Claim>, is_conjunction: bool) -> Claim {
    match is_conjunction {
        _ if claims.len() == 1 => claims.remove(0),
        true => Claim::All(claims.into()),
        false => Claim::Any(claims.into()),
    }
}

fn junction(operands: Vec<([Claim; 2], usize)>, is_conjunction: bool) -> Value {
    let side = |holds: bool| {
        joined(
            operands.iter().map(|operand| operand.0[usize::from(holds)].clone()).collect(),
            holds == is_conjunction,
        )
    };
    Value::Truth([side(false), side(true)], 1 + operands.iter().map(|operand| operand.1).max().unwrap_or(0))
}
