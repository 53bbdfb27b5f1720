//! The sorts, and how their values are written.

use super::sexpr::Expr;
use crate::base::limits::MAX_WIDTH;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Bool,
    BitVec(u32),
    /// Only where widths are unknown, and then each term has a given value.
    Int,
}

impl Sort {
    pub fn width(self) -> u32 {
        match self {
            Sort::Bool => 1,
            Sort::BitVec(width) => width,
            Sort::Int => 128,
        }
    }

    pub fn literal(self, value: &Word) -> String {
        match self {
            Sort::Bool => value.is_one().to_string(),
            Sort::BitVec(_) => format!("#b{}", value.to_binary()),
            Sort::Int if value.is_negative() => format!("(- {})", value.magnitude().to_decimal(false)),
            Sort::Int => value.to_decimal(false),
        }
    }
}

impl std::fmt::Display for Sort {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Sort::Bool => formatter.write_str("Bool"),
            Sort::Int => formatter.write_str("Int"),
            Sort::BitVec(width) => write!(formatter, "(_ BitVec {width})"),
        }
    }
}

/// A term with its sort, which tells a `Bool` from a word of one bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sorted {
    pub term: Term,
    pub sort: Sort,
}

impl Sorted {
    pub fn truth(term: Term) -> Sorted {
        Sorted { term, sort: Sort::Bool }
    }

    /// The term, if it has this sort. It was written at `place`.
    pub fn of_sort(self, sort: Sort, place: Expr) -> Result<Term, Error> {
        if self.sort == sort {
            Ok(self.term)
        } else {
            Err(place.expected(&format!("{sort}, but this is {}", self.sort)))
        }
    }
}

pub fn checked_width(bits: u64, place: Expr) -> Result<u32, Error> {
    if bits == 0 {
        return Err(place.error("a bit-vector needs at least one bit"));
    }
    let width = u32::try_from(bits).ok().filter(|&width| width <= MAX_WIDTH);
    width.ok_or_else(|| {
        Error::limit(MAX_WIDTH as usize, "bits in a bit-vector's width").with_span(place.span())
    })
}
