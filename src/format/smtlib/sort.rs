//! The sorts, and how their values are written.

use super::sexpr::{Expr, symbol};
use crate::base::float::Format;
use crate::base::limits::MAX_WIDTH;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::term::{Term, Terms, float};
use std::rc::Rc;

/// The short and the long name of each rounding mode, in the order of their numbers.
pub const MODES: [[&str; 2]; 5] = [
    ["RNE", "roundNearestTiesToEven"],
    ["RNA", "roundNearestTiesToAway"],
    ["RTP", "roundTowardPositive"],
    ["RTN", "roundTowardNegative"],
    ["RTZ", "roundTowardZero"],
];

/// The elements of a declared sort are numbered. This is enough for twice as many as a script can name.
pub const DECLARED_BITS: u32 = 24;

/// Each value of a sort other than an array's is one pattern of bits, so equality is that of words.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Bool,
    BitVec(u32),
    /// Only where widths are unknown, and then each term has a given value.
    Int,
    Float(Format),
    RoundingMode,
    Declared(Rc<str>),
    /// The index, which is no array, and the element. Its term only names it.
    Array(Rc<[Sort; 2]>),
}

impl Sort {
    pub fn width(&self) -> u32 {
        match self {
            Sort::Bool | Sort::Array(_) => 1,
            Sort::BitVec(width) => *width,
            Sort::Int => 128,
            Sort::Float(format) => format.bits(),
            Sort::RoundingMode => 3,
            Sort::Declared(_) => DECLARED_BITS,
        }
    }

    pub fn array(&self) -> Option<&[Sort; 2]> {
        if let Sort::Array(parts) = self { Some(parts) } else { None }
    }

    /// Whether a variable of its width can stand for a constant of it.
    pub fn is_word(&self) -> bool {
        !matches!(self, Sort::Declared(_) | Sort::Array(_))
    }

    /// The sorts of the indices that lead to an element which is no array.
    pub fn indices(&self) -> impl Iterator<Item = &Sort> {
        std::iter::successors(self.array(), |parts| parts[1].array()).map(|parts| &parts[0])
    }

    /// The sort of that element.
    pub fn innermost(&self) -> &Sort {
        self.array().map_or(self, |parts| parts[1].innermost())
    }

    /// The number of its values, or `u64::MAX` if there are very many. It must be no array.
    pub fn size(&self) -> u64 {
        match self {
            _ if self.width() >= 64 => u64::MAX,
            Sort::Declared(_) => u64::MAX,
            Sort::RoundingMode => MODES.len() as u64,
            Sort::Float(format) => (1 << format.bits()) - (1 << format.precision) + 3,
            _ => 1 << self.width(),
        }
    }

    /// Whether a pattern stands for no value. Zero always stands for one.
    pub fn is_stray(&self, terms: &mut Terms, pattern: Term) -> Term {
        match *self {
            Sort::Float(format) => {
                let nan = terms.constant(float::nan(format));
                let (is_nan, is_other) = (float::is_nan(terms, format, pattern), terms.ne(pattern, nan));
                terms.and(is_nan, is_other)
            }
            Sort::RoundingMode => {
                let last = terms.number(self.width(), MODES.len() as i64 - 1);
                terms.ult(last, pattern)
            }
            _ => Term::FALSE,
        }
    }

    /// A term that takes all values of the sort, and no stray pattern, as the variable goes through its own.
    pub fn spanned_by(&self, terms: &mut Terms, variable: Term) -> Term {
        let (is_stray, zero) = (self.is_stray(terms, variable), terms.number(self.width(), 0));
        terms.ite(is_stray, zero, variable)
    }

    /// It must be no array.
    pub fn literal(&self, value: &Word) -> String {
        match self {
            Sort::Bool => value.is_one().to_string(),
            Sort::BitVec(_) | Sort::Array(_) => format!("#b{}", value.to_binary()),
            Sort::Int if value.is_negative() => format!("(- {})", value.magnitude().to_decimal(false)),
            Sort::Int => value.to_decimal(false),
            Sort::Float(format) if *value == float::nan(*format) => {
                format!("(_ NaN {} {})", format.exponent, format.precision)
            }
            Sort::Float(format) => {
                let (bits, point) = (value.to_binary(), 1 + format.exponent as usize);
                format!("(fp #b{} #b{} #b{})", &bits[..1], &bits[1..point], &bits[point..])
            }
            Sort::RoundingMode => MODES[value.low_u64() as usize][0].into(),
            Sort::Declared(name) => {
                format!("(as {} {self})", symbol(&format!("@{name}_{}", value.low_u64())))
            }
        }
    }
}

impl std::fmt::Display for Sort {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Sort::Bool => formatter.write_str("Bool"),
            Sort::Int => formatter.write_str("Int"),
            Sort::BitVec(width) => write!(formatter, "(_ BitVec {width})"),
            Sort::Float(format) => {
                write!(formatter, "(_ FloatingPoint {} {})", format.exponent, format.precision)
            }
            Sort::RoundingMode => formatter.write_str("RoundingMode"),
            Sort::Declared(name) => formatter.write_str(&symbol(name)),
            Sort::Array(parts) => write!(formatter, "(Array {} {})", parts[0], parts[1]),
        }
    }
}

/// A sort that may depend on the parameters of a `define-sort`.
#[derive(Clone)]
pub enum OpenSort {
    Known(Sort),
    Parameter(usize),
    Array(Rc<[OpenSort; 2]>),
}

/// A term with its sort, which tells a `Bool` from a word of one bit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sorted {
    pub term: Term,
    pub sort: Sort,
}

impl Sorted {
    pub fn truth(term: Term) -> Sorted {
        Sorted { term, sort: Sort::Bool }
    }

    /// The term, if it has this sort. It was written at `place`.
    pub fn of_sort(&self, sort: &Sort, place: Expr) -> Result<Term, Error> {
        if self.sort == *sort {
            Ok(self.term)
        } else {
            Err(place.expected(&format!("{sort}, but this is {}", self.sort)))
        }
    }
}

/// The arguments of an application, and where they are written.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub whole: Expr<'a>,
    pub arguments: &'a [Sorted],
}

impl<'a> Call<'a> {
    pub fn place(self, position: usize) -> Expr<'a> {
        self.whole.child(position + 1).unwrap_or(self.whole)
    }

    pub fn term(self, position: usize, sort: &Sort) -> Result<Term, Error> {
        self.arguments[position].of_sort(sort, self.place(position))
    }

    /// What `part` finds in an argument's sort, which must be of this kind.
    fn of_kind<T>(self, position: usize, kind: &str, part: fn(&'a Sort) -> Option<T>) -> Result<T, Error> {
        let sort = &self.arguments[position].sort;
        part(sort).ok_or_else(|| self.place(position).expected(&format!("{kind}, but this is {sort}")))
    }

    pub fn width(self, position: usize) -> Result<u32, Error> {
        self.of_kind(position, "a bit-vector", |sort| {
            if let Sort::BitVec(width) = sort { Some(*width) } else { None }
        })
    }

    pub fn format(self, position: usize) -> Result<Format, Error> {
        self.of_kind(
            position,
            "a float",
            |sort| if let Sort::Float(format) = sort { Some(*format) } else { None },
        )
    }

    pub fn array(self, position: usize) -> Result<&'a [Sort; 2], Error> {
        self.of_kind(position, "an array", Sort::array)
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

const MAX_PRECISION: u32 = 4096;

pub fn checked_format([exponent, precision]: [u64; 2], place: Expr) -> Result<Format, Error> {
    for (bits, most, part) in
        [(exponent, float::MAX_EXPONENT_BITS, "exponent"), (precision, MAX_PRECISION, "significand")]
    {
        if bits < 2 {
            return Err(place.error(format!("a float needs at least two bits in its {part}")));
        } else if bits > most.into() {
            return Err(
                Error::limit(most as usize, &format!("bits in a float's {part}")).with_span(place.span())
            );
        }
    }
    Ok(Format { exponent: exponent as u32, precision: precision as u32, explicit_one: false })
}
