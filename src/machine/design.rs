//! A machine with what its source says about it: named signals, and properties.

use super::formula::Formula;
use super::model::Machine;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::circuit::aig::{Lit, Values};
use num_bigint::BigInt;

pub struct Design {
    pub machine: Machine,
    pub signals: Vec<Signal>,
    pub properties: Vec<Property>,
    /// By its form, every run can go on, and go on fairly.
    pub is_total: bool,
    /// Whether the source names the inputs, and the outputs.
    pub is_named: [bool; 2],
    pub warnings: Vec<(Span, String)>,
}

pub struct Property {
    pub text: String,
    pub span: Option<Span>,
    pub claim: Claim,
    /// If it stands for several bad states or outputs, those.
    pub parts: Vec<Lit>,
}

pub enum Claim {
    /// No run has a step where this holds.
    Never(Lit),
    /// No fair run has each of these again and again.
    NeverForEver(Vec<Lit>),
    Ctl(Formula),
    Ltl(Formula),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Input,
    Register,
    Output,
}

/// What a signal's bits stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    /// A number, counted from this one.
    From(i64),
    Signed,
    /// `FALSE` or `TRUE`.
    Truth,
    Names(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    pub role: Role,
    /// The lowest first.
    pub bits: Vec<Lit>,
    pub reading: Reading,
    /// What a witness of BTOR2 calls it.
    pub slot: Option<String>,
}

impl Design {
    pub fn new(machine: Machine, signals: Vec<Signal>, properties: Vec<Property>) -> Design {
        Design { machine, signals, properties, is_total: false, is_named: [true; 2], warnings: Vec::new() }
    }

    pub fn signals_of(&self, role: Role) -> impl Iterator<Item = &Signal> {
        self.signals.iter().filter(move |signal| signal.role == role)
    }
}

impl Property {
    pub fn new(text: String, claim: Claim) -> Property {
        Property { text, span: None, claim, parts: Vec::new() }
    }
}

impl Signal {
    pub fn unsigned(name: String, role: Role, bits: Vec<Lit>) -> Signal {
        Signal { name, role, bits, reading: Reading::From(0), slot: None }
    }

    /// Each bit with its name, as in `x[3]`.
    pub fn named_bits(&self) -> impl Iterator<Item = (String, Lit)> {
        let name = |at| if self.bits.len() == 1 { self.name.clone() } else { format!("{}[{at}]", self.name) };
        self.bits.iter().enumerate().map(move |(at, &bit)| (name(at), bit))
    }

    pub fn word(&self, values: &Values) -> Word {
        Word::from_bits(self.bits.len() as u32, |at| values.of(self.bits[at as usize]))
    }

    /// The edges that hold where it has the value with this text, if it can have that.
    pub fn parse(&self, text: &str) -> Option<Vec<Lit>> {
        let code = match &self.reading {
            Reading::From(least) => text.parse::<BigInt>().ok()? - least,
            Reading::Signed => text.parse().ok()?,
            Reading::Truth | Reading::Names(_) => {
                self.reading.names().iter().position(|name| name == text)?.into()
            }
        };
        let word = Word::from_bigint(self.bits.len() as u32, &code);
        let edges = (0..).zip(&self.bits).map(|(at, bit)| bit.negate_if(!word.bit(at)));
        (word.to_bigint(self.reading == Reading::Signed) == code).then(|| edges.collect())
    }
}

impl Reading {
    /// Its values, unless they are numbers.
    pub fn names(&self) -> Vec<String> {
        match self {
            Reading::Truth => vec!["FALSE".into(), "TRUE".into()],
            Reading::Names(names) => names.clone(),
            _ => Vec::new(),
        }
    }

    pub fn show(&self, word: &Word) -> String {
        match self {
            Reading::From(0) => word.to_decimal(false),
            Reading::From(least) => (word.to_bigint(false) + least).to_string(),
            Reading::Signed => word.to_decimal(true),
            Reading::Truth => if word.is_zero() { "FALSE" } else { "TRUE" }.into(),
            Reading::Names(names) => names.get(word.low_u64() as usize).cloned().unwrap_or("?".into()),
        }
    }
}
