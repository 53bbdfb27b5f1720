//! Words as integers. Wrapping subtracts a multiple of 2^width, and what has no arithmetic meaning is a new
//! unknown, so every witness of the goal is a solution of the system, though not the reverse.

use super::division::divide;
use super::system::{ALWAYS, Condition, NEVER, System, Value};
use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_RUNS_IN_A_MASK: usize = 2;

pub struct Translation<'t> {
    terms: &'t Terms,
    pub system: System,
    pub variables: Vec<(Term, Value)>,
    /// The widths at which the goal has signed operations. Reading those words as signed saves wrapping.
    signed_widths: FxHashSet<u32>,
    congruents: FxHashMap<(Term, bool), Value>,
    conditions: FxHashMap<(Term, bool), Condition>,
    conjunctions: FxHashMap<(Term, Term), Value>,
    divisions: FxHashMap<(Term, Term, bool), [Value; 2]>,
}

fn power(exponent: u32) -> BigInt {
    BigInt::from(1) << exponent
}

fn limits(width: u32, signed: bool) -> (BigInt, BigInt) {
    if signed { (-power(width - 1), power(width - 1) - 1) } else { (BigInt::ZERO, power(width) - 1) }
}

impl<'t> Translation<'t> {
    pub fn new(terms: &'t Terms, cone: &[Term]) -> Translation<'t> {
        use Binary::*;
        let signed_widths = cone.iter().filter_map(|&term| match terms.op(term) {
            Op::SignExtend(a) => Some([a, term]),
            Op::Binary(Sdiv | Srem | Ashr | Slt | SaddOverflows | SsubOverflows | SmulOverflows, a, b) => {
                Some([a, b])
            }
            _ => None,
        });
        Translation {
            terms,
            system: System::new(),
            variables: Vec::new(),
            signed_widths: signed_widths.flatten().map(|word| terms.width(word)).collect(),
            congruents: FxHashMap::default(),
            conditions: FxHashMap::default(),
            conjunctions: FxHashMap::default(),
            divisions: FxHashMap::default(),
        }
    }

    fn reads_signed(&self, term: Term) -> bool {
        self.signed_widths.contains(&self.terms.width(term))
    }

    /// The condition that a truth value is `wanted`.
    pub fn condition(&mut self, term: Term, wanted: bool) -> Condition {
        if let Some(&known) = self.conditions.get(&(term, wanted)) {
            return known;
        }
        let condition = match self.terms.op(term) {
            Op::Constant(_) => {
                if (term == Term::TRUE) == wanted {
                    ALWAYS
                } else {
                    NEVER
                }
            }
            Op::Not(a) => self.condition(a, !wanted),
            Op::Binary(kind @ (Binary::And | Binary::Or), a, b) => {
                let both = [self.condition(a, wanted), self.condition(b, wanted)];
                if (kind == Binary::And) == wanted { self.system.all(both) } else { self.system.any(both) }
            }
            Op::Ite(test, a, b) => self.either(test, (a, wanted), (b, wanted)),
            Op::Binary(kind @ (Binary::Xor | Binary::Eq), a, b) if self.terms.width(a) == 1 => {
                let same = wanted == (kind == Binary::Eq);
                self.either(a, (b, same), (b, !same))
            }
            Op::Binary(kind, a, b) if kind.is_predicate() => self.predicate(kind, a, b, wanted),
            _ => {
                let bit = self.exact(term, false);
                self.system.equal(&bit, &Value::number(u8::from(wanted)))
            }
        };
        self.conditions.insert((term, wanted), condition);
        condition
    }

    fn either(&mut self, test: Term, then: (Term, bool), otherwise: (Term, bool)) -> Condition {
        let cases = [(true, then), (false, otherwise)].map(|(taken, (arm, wanted))| {
            let both = [self.condition(test, taken), self.condition(arm, wanted)];
            self.system.all(both)
        });
        self.system.any(cases)
    }

    fn predicate(&mut self, kind: Binary, a: Term, b: Term, wanted: bool) -> Condition {
        let signed = if kind == Binary::Eq {
            self.reads_signed(a)
        } else {
            !matches!(kind, Binary::Ult | Binary::UmulOverflows)
        };
        let (least, greatest) = limits(self.terms.width(a), signed);
        let (a, b, system) = (self.exact(a, signed), self.exact(b, signed), &mut self.system);
        let (value, least, greatest, is_inside) = match kind {
            Binary::Ult | Binary::Slt => {
                return if wanted { system.below(&a, 1, &b) } else { system.below(&b, 0, &a) };
            }
            Binary::Eq => (a.plus(-1, &b), BigInt::ZERO, BigInt::ZERO, wanted),
            Binary::SaddOverflows => (a.plus(1, &b), least, greatest, !wanted),
            Binary::SsubOverflows => (a.plus(-1, &b), least, greatest, !wanted),
            _ => (system.product(&a, &b), least, greatest, !wanted),
        };
        let (least, greatest) = (Value::number(least), Value::number(greatest));
        if is_inside {
            let both = [system.below(&least, 0, &value), system.below(&value, 0, &greatest)];
            system.all(both)
        } else {
            let either = [system.below(&value, 1, &least), system.below(&greatest, 1, &value)];
            system.any(either)
        }
    }

    /// The term's value as a signed or unsigned number.
    fn exact(&mut self, term: Term, signed: bool) -> Value {
        let (width, value) = (self.terms.width(term), self.congruent(term, signed));
        let (least, greatest) = limits(width, signed);
        let wraps = self.system.floor(&value.plus(-1, &Value::number(least.clone())), &power(width));
        value.plus(-power(width), &wraps).within(least, greatest)
    }

    /// Some number that equals the term modulo 2^width. `signed` is only a hint at the reading wanted.
    fn congruent(&mut self, term: Term, signed: bool) -> Value {
        if let Some(known) = self.congruents.get(&(term, signed)) {
            return known.clone();
        }
        let value = if self.system.is_too_large() { Value::number(0) } else { self.operation(term, signed) };
        self.congruents.insert((term, signed), value.clone());
        value
    }

    /// One unknown for both readings of a term.
    fn unknown(&mut self, term: Term, signed: bool) -> Value {
        let (least, greatest) = limits(self.terms.width(term), signed);
        let value = self.system.unknown(least, greatest);
        self.congruents.insert((term, !signed), value.clone());
        value
    }

    fn operation(&mut self, term: Term, signed: bool) -> Value {
        let terms = self.terms;
        match terms.op(term) {
            Op::Constant(_) => Value::number(terms.value(term).expect("it is a constant").to_bigint(signed)),
            Op::Variable(_) | Op::Exists(..) => {
                let value = self.unknown(term, self.reads_signed(term));
                self.congruents.insert((term, !signed), value.clone());
                self.variables.push((term, value.clone()));
                value
            }
            Op::Not(a) => Value::number(-1).plus(-1, &self.congruent(a, signed)),
            Op::Neg(a) => self.congruent(a, signed).times(-1),
            Op::ZeroExtend(a) => self.exact(a, false),
            Op::SignExtend(a) => self.exact(a, true),
            Op::Concat(high, low) => {
                self.exact(low, false).plus(power(terms.width(low)), &self.congruent(high, signed))
            }
            Op::Extract(a, low) => {
                let value = self.congruent(a, self.reads_signed(a));
                self.system.floor(&value, &power(low))
            }
            Op::Ite(test, a, b) => {
                let (a, b) = (self.exact(a, signed), self.exact(b, signed));
                let value = self.system.unknown((&a.low).min(&b.low).clone(), (&a.high).max(&b.high).clone());
                let then = [self.condition(test, true), self.system.equal(&value, &a)];
                let otherwise = [self.condition(test, false), self.system.equal(&value, &b)];
                self.system.define_by_cases(&[&then, &otherwise]);
                self.congruents.insert((term, !signed), value.clone());
                value
            }
            Op::Binary(kind, ..)
                if kind.is_predicate()
                    || (terms.width(term) == 1 && matches!(kind, Binary::And | Binary::Or | Binary::Xor)) =>
            {
                let value = self.unknown(term, false);
                let cases = [false, true].map(|truth| {
                    [self.condition(term, truth), self.system.equal(&value, &Value::number(u8::from(truth)))]
                });
                self.system.define_by_cases(&[&cases[0], &cases[1]]);
                value
            }
            Op::Binary(kind, a, b) => {
                self.binary(kind, a, b, signed).unwrap_or_else(|| self.unknown(term, signed))
            }
        }
    }

    fn binary(&mut self, kind: Binary, a: Term, b: Term, signed: bool) -> Option<Value> {
        let (width, constant) = (self.terms.width(a), self.terms.value(b));
        Some(match (kind, constant) {
            (Binary::Add, Some(word)) => {
                self.congruent(a, signed).plus(1, &Value::number(word.to_bigint(true)))
            }
            (Binary::Add, _) => self.congruent(a, signed).plus(1, &self.congruent(b, signed)),
            (Binary::Sub, _) => self.congruent(a, signed).plus(-1, &self.congruent(b, signed)),
            (Binary::Mul, Some(word)) => self.congruent(a, signed).times(word.to_bigint(signed)),
            (Binary::Mul, _) => {
                let (a, b) = (self.exact(a, signed), self.exact(b, signed));
                self.system.product(&a, &b)
            }
            (Binary::Shl, Some(count)) => {
                self.congruent(a, signed).times(power(count.shift_count().min(width)))
            }
            (Binary::Lshr | Binary::Ashr, Some(count)) => {
                let value = self.exact(a, kind == Binary::Ashr);
                self.system.floor(&value, &power(count.shift_count().min(width)))
            }
            (Binary::And, _) => self.conjunction(a, b),
            // a | b = a + b - (a & b), and a ^ b = a + b - 2·(a & b).
            (Binary::Or | Binary::Xor, _) => {
                let sum = self.exact(a, false).plus(1, &self.exact(b, false));
                sum.plus(if kind == Binary::Or { -1 } else { -2 }, &self.conjunction(a, b))
                    .within(BigInt::ZERO, power(width) - 1)
            }
            (Binary::Udiv | Binary::Sdiv, _) => self.division(a, b, kind == Binary::Sdiv)[0].clone(),
            (Binary::Urem | Binary::Srem, _) => self.division(a, b, kind == Binary::Srem)[1].clone(),
            _ => return None,
        })
    }

    /// The unsigned value of `a & b`.
    fn conjunction(&mut self, a: Term, b: Term) -> Value {
        if let Some(known) = self.conjunctions.get(&(a, b)) {
            return known.clone();
        }
        let (x, y) = (self.exact(a, false), self.exact(b, false));
        let most = (&x.high).min(&y.high).clone();
        let runs = self.terms.value(b).map(Word::runs_of_ones).map(|runs| runs.collect::<Vec<_>>());
        let value = match runs.filter(|runs| runs.len() <= MAX_RUNS_IN_A_MASK) {
            Some(runs) => runs.into_iter().fold(Value::number(0), |sum, (start, end)| {
                let [from_start, from_end] = [start, end].map(|bit| self.system.floor(&x, &power(bit)));
                sum.plus(power(start), &from_start).plus(-power(end), &from_end)
            }),
            None => {
                let both = self.system.unknown(BigInt::ZERO, most.clone());
                let ones = Value::number(power(self.terms.width(a)) - 1);
                let either = x.plus(1, &y).plus(-1, &both);
                let laws = [(&both, &x), (&both, &y), (&either, &ones)]
                    .map(|(less, more)| self.system.below(less, 0, more));
                self.system.definitions.extend(laws);
                both
            }
        };
        self.conjunctions.entry((a, b)).or_insert(value.within(BigInt::ZERO, most)).clone()
    }

    fn division(&mut self, a: Term, b: Term, signed: bool) -> [Value; 2] {
        let key = (a, b, signed);
        if let Some(known) = self.divisions.get(&key) {
            return known.clone();
        }
        let (limits, a, b) =
            (limits(self.terms.width(a), signed), self.exact(a, signed), self.exact(b, signed));
        let results = divide(&mut self.system, &a, &b, limits);
        self.divisions.entry(key).or_insert(results).clone()
    }
}
