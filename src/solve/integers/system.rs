//! Bounded integer unknowns, and conditions on them made of inequalities, "all" and "any".

use super::form::{Form, Unknown};
use crate::base::sort;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

pub type Condition = usize;
pub const NEVER: Condition = 0;
pub const ALWAYS: Condition = 1;

/// The solver's work grows with the square of the unknowns.
const MAX_UNKNOWNS: usize = 48;
const MAX_DEGREE: usize = 6;

pub enum Node {
    /// The form is at least zero.
    Holds(Form),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// A form, with bounds that hold at every real solution.
#[derive(Clone, Debug)]
pub struct Value {
    pub form: Form,
    pub low: BigInt,
    pub high: BigInt,
}

impl Value {
    pub fn number(number: impl Into<BigInt>) -> Value {
        let number = number.into();
        Value { form: Form::number(number.clone()), low: number.clone(), high: number }
    }

    /// `self + times · other`.
    pub fn plus(&self, times: impl Into<BigInt>, other: &Value) -> Value {
        let times = times.into();
        let (low, high) =
            if times.is_negative() { (&other.high, &other.low) } else { (&other.low, &other.high) };
        Value {
            form: self.form.plus_times(&times, &other.form),
            low: &self.low + &times * low,
            high: &self.high + &times * high,
        }
    }

    pub fn times(&self, times: impl Into<BigInt>) -> Value {
        Value::number(0).plus(times, self)
    }

    /// Adds bounds that are known for another reason.
    pub fn within(self, low: BigInt, high: BigInt) -> Value {
        Value { form: self.form, low: self.low.max(low), high: self.high.min(high) }
    }
}

pub struct System {
    pub nodes: Vec<Node>,
    /// What holds of the unknowns by their definitions.
    pub definitions: Vec<Condition>,
    /// For each unknown, the unknowns that it is the product of: itself alone, for most.
    pub factors: Vec<Vec<Unknown>>,
    /// The factors of each product. The linear solver takes a product for an unknown like any other.
    pub products: Vec<[Value; 2]>,
    /// The unknowns with only a few values, such as the counts of wraps.
    pub flags: Vec<Unknown>,
    floors: FxHashMap<(Form, BigInt), Value>,
}

impl System {
    pub fn new() -> System {
        let nodes = vec![Node::Any(Vec::new()), Node::All(Vec::new())];
        System {
            nodes,
            definitions: Vec::new(),
            factors: Vec::new(),
            products: Vec::new(),
            flags: Vec::new(),
            floors: FxHashMap::default(),
        }
    }

    /// Once this is true, values are placeholders and the system must not be solved.
    pub fn is_too_large(&self) -> bool {
        self.factors.len() > MAX_UNKNOWNS || self.factors.iter().any(|factors| factors.len() > MAX_DEGREE)
    }

    fn push(&mut self, node: Node) -> Condition {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn all(&mut self, conditions: impl IntoIterator<Item = Condition>) -> Condition {
        self.junction(conditions.into_iter().collect(), ALWAYS, Node::All)
    }

    pub fn any(&mut self, conditions: impl IntoIterator<Item = Condition>) -> Condition {
        self.junction(conditions.into_iter().collect(), NEVER, Node::Any)
    }

    fn junction(
        &mut self,
        mut conditions: Vec<Condition>,
        neutral: Condition,
        node: fn(Vec<Condition>) -> Node,
    ) -> Condition {
        conditions.retain(|&condition| condition != neutral);
        match conditions[..] {
            [] => neutral,
            [only] => only,
            _ if conditions.contains(&(1 - neutral)) => 1 - neutral,
            _ => self.push(node(conditions)),
        }
    }

    /// Requires that all conditions of one of the cases hold.
    pub fn define_by_cases(&mut self, cases: &[&[Condition]]) {
        let cases: Vec<Condition> = cases.iter().map(|case| self.all(case.iter().copied())).collect();
        let definition = self.any(cases);
        self.definitions.push(definition);
    }

    pub fn is_not_negative(&mut self, form: Form) -> Condition {
        match form.as_number() {
            Some(number) => Condition::from(!number.is_negative()),
            None => self.push(Node::Holds(form.tightened())),
        }
    }

    /// `a + gap <= b`.
    pub fn below(&mut self, a: &Value, gap: i32, b: &Value) -> Condition {
        let room = b.plus(-1, a).plus(-gap, &Value::number(1));
        match (room.low.is_negative(), room.high.is_negative()) {
            (false, _) => ALWAYS,
            (_, true) => NEVER,
            _ => self.is_not_negative(room.form),
        }
    }

    pub fn equal(&mut self, a: &Value, b: &Value) -> Condition {
        let both = [self.below(a, 0, b), self.below(b, 0, a)];
        self.all(both)
    }

    /// Requires bounds of a form, and gives it as a value.
    pub fn bound(&mut self, form: Form, low: BigInt, high: BigInt) -> Value {
        let both = [
            self.is_not_negative(form.offset(-&low)),
            self.is_not_negative(form.negated().offset(high.clone())),
        ];
        self.definitions.extend(both);
        Value { form, low, high }
    }

    pub fn unknown(&mut self, low: BigInt, high: BigInt) -> Value {
        self.flags.extend(((&high - &low).bits() <= 2).then_some(self.factors.len()));
        self.factors.push(vec![self.factors.len()]);
        self.bound(Form::unknown(self.factors.len() - 1), low, high)
    }

    /// The quotient by a positive number, rounded down.
    pub fn floor(&mut self, value: &Value, divisor: &BigInt) -> Value {
        let (low, high) = (value.low.div_floor(divisor), value.high.div_floor(divisor));
        if divisor.is_one() {
            return value.clone();
        } else if low == high {
            return Value::number(low);
        }
        let key = (value.form.clone(), divisor.clone());
        if let Some(known) = self.floors.get(&key) {
            return known.clone();
        }
        let quotient = self.unknown(low, high);
        self.bound(value.form.plus_times(&-divisor, &quotient.form), BigInt::ZERO, divisor - 1);
        self.floors.insert(key, quotient.clone());
        quotient
    }

    pub fn product(&mut self, a: &Value, b: &Value) -> Value {
        if let Some((number, other)) =
            [(a, b), (b, a)].into_iter().find_map(|(a, b)| Some((a.form.as_number()?, b)))
        {
            return other.times(number.clone());
        } else if self.is_too_large() {
            return Value::number(0);
        }
        let mut corners = [&a.low * &b.low, &a.low * &b.high, &a.high * &b.low, &a.high * &b.high];
        sort::ascending(&mut corners);
        let ([low, _, _, high], form) = (corners, self.expand(&a.form, &b.form));
        if self.products.iter().any(|[x, y]| (&x.form, &y.form) == (&a.form, &b.form)) {
            return Value { form, low, high };
        }
        self.products.push([a.clone(), b.clone()]);
        self.bound(form, low, high)
    }

    /// The product of two forms, with an unknown for each product of unknowns.
    pub fn expand(&mut self, a: &Form, b: &Form) -> Form {
        let mut form = b.times(&a.constant).plus_times(&b.constant, &a.offset(-&a.constant));
        for ((x, x_times), (y, y_times)) in
            a.summands.iter().flat_map(|x| b.summands.iter().map(move |y| (x, y)))
        {
            let mut factors = [&self.factors[*x][..], &self.factors[*y]].concat();
            sort::ascending(&mut factors);
            form = form.plus_times(&(x_times * y_times), &Form::unknown(self.monomial(factors)));
        }
        form
    }

    /// The unknown for the product of these, which are sorted.
    pub fn monomial(&mut self, factors: Vec<Unknown>) -> Unknown {
        self.factors.iter().position(|known| *known == factors).unwrap_or_else(|| {
            self.factors.push(factors);
            self.factors.len() - 1
        })
    }
}
