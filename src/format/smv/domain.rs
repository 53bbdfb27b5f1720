//! The types of variables, and how their values are coded in bits.

use super::value::{Atom, Builder, Value};
use crate::base::source::{Error, ErrorKind};
use crate::machine::Reading;
use crate::term::Term;
use std::rc::Rc;

#[derive(Clone)]
pub enum Domain {
    Boolean,
    /// Coded from its least member.
    Range(i64, i64),
    /// Symbols and constant integers, coded by their places.
    Listed(Rc<[Atom]>),
    Word {
        width: u32,
        is_signed: bool,
    },
}

impl Domain {
    /// The greatest code, unless all are used.
    fn last_code(&self) -> Option<u64> {
        match self {
            Domain::Range(least, most) => Some(most.abs_diff(*least)),
            Domain::Listed(atoms) => Some(atoms.len() as u64 - 1),
            _ => None,
        }
    }

    pub fn width(&self) -> u32 {
        match self {
            Domain::Word { width, .. } => *width,
            _ => (self.last_code().unwrap_or(1) | 1).ilog2() + 1,
        }
    }

    pub fn reading(&self, symbols: &[&str]) -> Reading {
        let name = |atom: &Atom| match atom {
            Atom::Symbol(symbol) => symbols[*symbol].into(),
            Atom::Integer(integer) => integer.least.to_string(),
            _ => unreachable!("only those are listed"),
        };
        match self {
            Domain::Boolean => Reading::Truth,
            Domain::Range(least, _) => Reading::From(*least),
            Domain::Listed(atoms) => Reading::Names(atoms.iter().map(name).collect()),
            Domain::Word { is_signed: true, .. } => Reading::Signed,
            Domain::Word { .. } => Reading::From(0),
        }
    }

    /// The least that holds every value of an expression, unless it mixes symbols and numbers.
    pub fn of(value: &Value, builder: &Builder) -> Option<Domain> {
        let atoms = value.choices.iter().map(|choice| choice.1);
        match value.choices[..] {
            _ if value.is_set => None,
            [(_, Atom::Truth(_))] => Some(Domain::Boolean),
            [(_, Atom::Integer(integer))] => Some(Domain::Range(integer.least, integer.most)),
            [(_, Atom::Word(term, is_signed))] => {
                Some(Domain::Word { width: builder.terms.width(term), is_signed })
            }
            _ => atoms
                .clone()
                .all(|atom| matches!(atom, Atom::Symbol(_)))
                .then(|| Domain::Listed(atoms.collect())),
        }
    }
}

impl Builder<'_> {
    pub fn is_code(&mut self, domain: &Domain, code: Term) -> Term {
        let Some(last) = domain.last_code() else { return Term::TRUE };
        let last = self.terms.number(domain.width(), last as i64);
        self.terms.at_most(code, last, false)
    }

    pub fn decode(&mut self, domain: &Domain, code: Term) -> Result<Value, Error> {
        let atom = match *domain {
            Domain::Boolean => Atom::Truth(code),
            Domain::Word { is_signed, .. } => Atom::Word(code, is_signed),
            Domain::Range(least, most) => {
                let bounds = [self.number(least), self.number(most)];
                let [first, _] = self.aligned(bounds, domain.width());
                let offset = self.terms.resize(code, self.terms.width(first), false);
                let term = self.terms.add(offset, first);
                Atom::Integer(self.integer(term, least, most))
            }
            Domain::Listed(ref atoms) => {
                let values: Vec<Value> = atoms.iter().map(|&atom| self.single(atom)).collect();
                let is_at = |(at, value)| {
                    let at = self.terms.number(domain.width(), at);
                    (self.terms.eq(code, at), value)
                };
                let guarded: Vec<_> = (0..).zip(&values).map(is_at).collect();
                return self.choose(&guarded, false);
            }
        };
        Ok(self.single(atom))
    }

    /// Of a value that is no set, where it is in the domain.
    pub fn encode(&mut self, domain: &Domain, value: &Value) -> Result<Term, Error> {
        let zero = self.terms.number(domain.width(), 0);
        if let Domain::Listed(atoms) = domain {
            return (0..).zip(atoms.iter()).try_fold(zero, |code, (at, &atom)| {
                let (is_this, at) =
                    (self.subset(&self.single(atom), value)?, self.terms.number(domain.width(), at));
                Ok(self.terms.ite(is_this, at, code))
            });
        }
        let code = |&(_, atom): &(Term, Atom)| match (atom, domain) {
            (Atom::Integer(integer), &Domain::Range(least, _)) => {
                let (low, least) = (
                    self.terms.resize(integer.term, domain.width(), true),
                    self.terms.number(domain.width(), least),
                );
                Some(self.terms.sub(low, least))
            }
            (Atom::Truth(term) | Atom::Word(term, _), _) => Some(term),
            _ => None,
        };
        Ok(value.choices.iter().find_map(code).unwrap_or(zero))
    }

    /// Whether every member of a value is in the domain. One of another type is an error.
    pub fn fits(&mut self, domain: &Domain, value: &Value, name: &str) -> Result<Term, Error> {
        let zero = self.terms.number(domain.width(), 0);
        let choices = match domain {
            Domain::Listed(atoms) => atoms.iter().map(|&atom| (Term::TRUE, atom)).collect(),
            &Domain::Range(least, most) => vec![(Term::TRUE, Atom::Range(least, most))],
            _ => self.decode(domain, zero)?.choices,
        };
        let own = self.type_name(choices[0].1);
        let fits =
            self.subset(value, &Value { choices, is_set: true, fault: self.no_fault }).map_err(|error| {
                match error.kind {
                    ErrorKind::Input => Error {
                        message: format!(
                            "`{name}` is {own}, and this is {}",
                            self.type_name(value.choices[0].1)
                        ),
                        ..error
                    },
                    _ => error,
                }
            })?;
        Ok(if domain.last_code().is_some() { fits } else { Term::TRUE })
    }
}
