//! Equations between words whose widths are linear forms, and their solutions.

use super::region::{Constraint, Region};
use crate::solve::integers::Form;
use std::rc::Rc;

/// 0 and 1 are themselves, and each greater number is a variable.
pub type Bit = usize;

/// It may have no bits.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Variable(usize),
    /// A pattern again and again, cut off at a width.
    Run(Rc<[Bit]>, Form),
}

/// Its highest piece first.
pub type Word = Vec<Piece>;

/// The two words of a comparison have the same width.
#[derive(Clone)]
pub enum Claim {
    Holds(Constraint),
    Equal(Rc<[Word; 2]>),
    Differ(Rc<[Word; 2]>),
    All(Rc<[Claim]>),
    Any(Rc<[Claim]>),
}

#[derive(Clone, Default)]
pub struct Variables {
    pub widths: Vec<Form>,
    /// How many are single bits, which have numbers of their own.
    pub bits: usize,
}

impl Variables {
    pub fn word(&mut self, width: Form) -> Piece {
        self.widths.push(width);
        Piece::Variable(self.widths.len() - 1)
    }

    pub fn pattern(&mut self, count: usize) -> Rc<[Bit]> {
        self.bits += count;
        (2 + self.bits - count..2 + self.bits).collect()
    }

    pub fn width<'a>(&'a self, piece: &'a Piece) -> &'a Form {
        match piece {
            Piece::Variable(variable) => &self.widths[*variable],
            Piece::Run(_, width) => width,
        }
    }

    pub fn total_width(&self, word: &[Piece]) -> Form {
        word.iter().fold(Form::default(), |sum, piece| sum.plus(self.width(piece)))
    }
}

/// A part of a solution. It has at least one bit.
pub enum Segment {
    Variable(usize, Form),
    Bits(Vec<Bit>),
    /// The width is a multiple of the pattern's.
    Repeated(Vec<Bit>, Form),
}

/// For widths in the region, these values are solutions whatever their variables are.
pub struct Frame {
    pub region: Region,
    pub values: Vec<Vec<Segment>>,
}
