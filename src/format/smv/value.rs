//! The values of expressions as terms: choices among truth values, numbers, words and symbols.

use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;

/// The most members of a range that is compared one member at a time.
const MAX_LISTED: i64 = 1 << 16;
const FAULT_WIDTH: u32 = 32;

/// A signed term that is just wide enough for its bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Integer {
    pub term: Term,
    pub least: i64,
    pub most: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Truth(Term),
    Integer(Integer),
    /// With whether it is signed.
    Word(Term, bool),
    Symbol(usize),
    /// Only in a set.
    Range(i64, i64),
}

#[derive(Clone, Debug)]
pub struct Value {
    /// Each with the condition under which it is the value, or in a set, a member. There is at least one.
    pub choices: Vec<(Term, Atom)>,
    pub is_set: bool,
    /// Where it has no meaning, the number of the [site](Builder::sites) that says why. Else 0.
    pub fault: Term,
}

pub struct Builder<'a> {
    pub terms: Terms,
    pub budget: &'a Budget,
    /// The places that can go wrong, numbered from 1.
    pub sites: Vec<(Span, String)>,
    pub no_fault: Term,
    /// Of the expression that is being built.
    pub span: Span,
}

impl<'a> Builder<'a> {
    pub fn new(budget: &'a Budget) -> Builder<'a> {
        let mut terms = Terms::default();
        Builder {
            no_fault: terms.number(FAULT_WIDTH, 0),
            terms,
            budget,
            sites: Vec::new(),
            span: Span::default(),
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::at(self.span, message)
    }

    pub fn charge(&self, steps: usize) -> Result<(), Error> {
        self.terms.check_size().map_err(|error| error.with_span(self.span))?;
        Ok(self.budget.spend(50 * steps as u64)?)
    }

    pub fn single(&self, atom: Atom) -> Value {
        Value { choices: vec![(Term::TRUE, atom)], is_set: false, fault: self.no_fault }
    }

    pub fn fault_if(&mut self, condition: Term, message: impl Into<String>) -> Term {
        if condition == Term::FALSE {
            return self.no_fault;
        }
        self.sites.push((self.span, message.into()));
        let site = self.terms.number(FAULT_WIDTH, self.sites.len() as i64);
        self.terms.ite(condition, site, self.no_fault)
    }

    pub fn first_fault(&mut self, faults: impl IntoIterator<Item = Term>) -> Term {
        faults.into_iter().fold(self.no_fault, |first, second| {
            let is_clear = self.terms.is_zero(first);
            if second == self.no_fault { first } else { self.terms.ite(is_clear, second, first) }
        })
    }

    /// `term` is taken as signed.
    pub fn integer(&mut self, term: Term, least: i64, most: i64) -> Integer {
        let exact = self.terms.value(term).map(|word| word.resize(64, true).low_u64() as i64);
        let (least, most) = exact.map_or((least, most), |value| (value, value));
        Integer {
            term: self.terms.resize(term, signed_width(least).max(signed_width(most)), true),
            least,
            most,
        }
    }

    pub fn number(&mut self, value: i64) -> Integer {
        let term = self.terms.number(signed_width(value), value);
        Integer { term, least: value, most: value }
    }

    /// Both at one width, which is at least this.
    pub fn aligned(&mut self, pair: [Integer; 2], width: u32) -> [Term; 2] {
        let width = pair.iter().fold(width, |width, each| width.max(self.terms.width(each.term)));
        pair.map(|each| self.terms.resize(each.term, width, true))
    }

    pub fn at_most(&mut self, a: Integer, b: Integer) -> Term {
        if a.most <= b.least || a.least > b.most {
            return Terms::truth(a.most <= b.least);
        }
        let [a, b] = self.aligned([a, b], 1);
        self.terms.at_most(a, b, true)
    }

    pub fn type_name(&self, atom: Atom) -> String {
        match atom {
            Atom::Truth(_) => "a boolean".into(),
            Atom::Integer(_) | Atom::Range(..) => "an integer".into(),
            Atom::Symbol(_) => "a symbol".into(),
            Atom::Word(term, true) => format!("a signed word[{}]", self.terms.width(term)),
            Atom::Word(term, false) => format!("an unsigned word[{}]", self.terms.width(term)),
        }
    }

    pub fn mismatch(&self, what: &str, [a, b]: [Atom; 2]) -> Error {
        let error = self.error(format!("{what} {} and {}", self.type_name(a), self.type_name(b)));
        match (a, b) {
            (Atom::Truth(_), Atom::Integer(_)) | (Atom::Integer(_), Atom::Truth(_)) => {
                error.with_help("the truth values are `TRUE` and `FALSE`, and `toint` and `bool` convert")
            }
            (Atom::Word(..), Atom::Integer(_)) | (Atom::Integer(_), Atom::Word(..)) => {
                error.with_help("a word is written as in `0ud8_5` or `uwconst(5, 8)`")
            }
            _ => error,
        }
    }

    fn require_alike(&self, what: &str, pair: [Atom; 2]) -> Result<(), Error> {
        let is_alike = match pair {
            [Atom::Word(a, is_signed), Atom::Word(b, too)] => {
                is_signed == too && self.terms.width(a) == self.terms.width(b)
            }
            [Atom::Truth(_), Atom::Truth(_)] => true,
            _ => pair.iter().all(|atom| !matches!(atom, Atom::Truth(_) | Atom::Word(..))),
        };
        if is_alike { Ok(()) } else { Err(self.mismatch(what, pair)) }
    }

    /// The value of whichever guard holds, or as a set, the members of all that hold. It has no fault.
    pub fn choose(&mut self, guarded: &[(Term, &Value)], is_set: bool) -> Result<Value, Error> {
        let is_set = is_set || guarded.iter().any(|(_, value)| value.is_set);
        let (mut choices, mut places) = (Vec::<(Term, Atom)>::new(), FxHashMap::default());
        for &(outer, value) in guarded {
            self.charge(value.choices.len())?;
            self.require_alike("this mixes", [guarded[0].1.choices[0].1, value.choices[0].1])?;
            for &(inner, atom) in &value.choices {
                let guard = self.terms.and(outer, inner);
                // Outside a set, all that is no symbol becomes one term.
                let place = *places
                    .entry((is_set || matches!(atom, Atom::Symbol(_))).then_some(atom))
                    .or_insert(choices.len());
                match choices.get(place) {
                    Some(&(known, old)) => {
                        choices[place] = (self.terms.or(known, guard), self.either(guard, atom, old))
                    }
                    None => choices.push((guard, atom)),
                }
            }
        }
        if let ([only], false) = (&mut choices[..], is_set) {
            only.0 = Term::TRUE;
        }
        Ok(Value { choices, is_set, fault: self.no_fault })
    }

    fn either(&mut self, condition: Term, then: Atom, otherwise: Atom) -> Atom {
        match (then, otherwise) {
            (Atom::Truth(a), Atom::Truth(b)) => Atom::Truth(self.terms.ite(condition, a, b)),
            (Atom::Word(a, is_signed), Atom::Word(b, _)) => {
                Atom::Word(self.terms.ite(condition, a, b), is_signed)
            }
            (Atom::Integer(a), Atom::Integer(b)) => {
                let [x, y] = self.aligned([a, b], 1);
                let term = self.terms.ite(condition, x, y);
                Atom::Integer(self.integer(term, a.least.min(b.least), a.most.max(b.most)))
            }
            _ => then,
        }
    }

    /// Whether each member of the first is one of the second. For values that are no sets, that is equality.
    pub fn subset(&mut self, part: &Value, whole: &Value) -> Result<Term, Error> {
        self.require_alike("this compares", [part.choices[0].1, whole.choices[0].1])?;
        let (mut pending, mut all) = (part.choices.clone(), Term::TRUE);
        let covers = |low, high| {
            whole.choices.iter().any(|&choice| matches!(choice, (Term::TRUE, Atom::Range(least, most)) if least <= low && high <= most))
        };
        while let Some((guard, atom)) = pending.pop() {
            self.charge(1 + whole.choices.len() / 8)?;
            match atom {
                Atom::Range(low, high) if covers(low, high) => {}
                Atom::Range(low, high) if high.saturating_sub(low) >= MAX_LISTED => {
                    return Err(Error::limit(MAX_LISTED as usize, "members of a set").with_span(self.span));
                }
                Atom::Range(low, high) => {
                    pending.extend((low..=high).map(|value| (guard, Atom::Integer(self.number(value)))))
                }
                _ => {
                    let is_member = whole.choices.iter().fold(Term::FALSE, |any, &(is_there, other)| {
                        let is_same = self.matches(atom, other);
                        let is_this = self.terms.and(is_there, is_same);
                        self.terms.or(any, is_this)
                    });
                    let holds = self.terms.implies(guard, is_member);
                    all = self.terms.and(all, holds);
                }
            }
        }
        Ok(all)
    }

    fn matches(&mut self, atom: Atom, other: Atom) -> Term {
        match (atom, other) {
            (Atom::Truth(a), Atom::Truth(b)) | (Atom::Word(a, _), Atom::Word(b, _)) => self.terms.eq(a, b),
            (Atom::Integer(a), Atom::Integer(b)) if a.least <= b.most && b.least <= a.most => {
                let [a, b] = self.aligned([a, b], 1);
                self.terms.eq(a, b)
            }
            (Atom::Integer(a), Atom::Range(low, high)) => {
                let (low, high) = (self.number(low), self.number(high));
                let bounds = [self.at_most(low, a), self.at_most(a, high)];
                self.terms.all(bounds)
            }
            _ => Terms::truth(atom == other),
        }
    }

    /// The one term of a value that is no set and no symbol.
    pub fn atom(&self, value: &Value) -> Result<Atom, Error> {
        match value.choices[..] {
            _ if value.is_set => {
                Err(self.error("a set cannot stand here").with_help("test for a member with `in`"))
            }
            [(_, atom)] => Ok(atom),
            _ => Ok(value
                .choices
                .iter()
                .map(|choice| choice.1)
                .find(|atom| matches!(atom, Atom::Symbol(_)))
                .expect("the rest are one")),
        }
    }

    pub fn truth(&self, value: &Value) -> Result<Term, Error> {
        match self.atom(value)? {
            Atom::Truth(term) => Ok(term),
            atom @ Atom::Integer(_) => {
                Err(self.expected("a boolean", atom).with_help("the truth values are `TRUE` and `FALSE`"))
            }
            atom => Err(self.expected("a boolean", atom)),
        }
    }

    pub fn whole(&self, value: &Value) -> Result<Integer, Error> {
        match self.atom(value)? {
            Atom::Integer(integer) => Ok(integer),
            atom => Err(self.expected("an integer", atom)),
        }
    }

    pub fn constant(&self, value: &Value) -> Result<i64, Error> {
        let integer = self.whole(value)?;
        let is_constant = integer.least == integer.most && value.fault == self.no_fault;
        is_constant.then_some(integer.least).ok_or_else(|| self.error("expected a constant"))
    }

    pub fn expected(&self, what: &str, found: Atom) -> Error {
        self.error(format!("expected {what}, not {}", self.type_name(found)))
    }
}

pub fn signed_width(value: i64) -> u32 {
    65 - (value ^ value >> 63).leading_zeros()
}
