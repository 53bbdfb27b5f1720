//! Joins neighbouring bits into chunks. Two bits have one shape if their diagrams are alike but for
//! moving every variable as far as the bits are apart.

use crate::base::limits::{Budget, Stop};
use crate::circuit::diagram::{Bdd, Edge};
use rustc_hash::{FxHashMap, FxHashSet};

/// A bit of one of the inputs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit {
    pub word: usize,
    pub at: u32,
}

/// A choice by the bit of `word` that is `offset` places above the one being computed. Its branches
/// are shapes, coded as edges are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Choice {
    pub word: usize,
    pub offset: i64,
    pub branches: [Edge; 2],
}

/// The bits from `low` up that share a shape, or that are all constant.
pub struct Chunk {
    pub low: u32,
    pub shapes: Vec<Edge>,
}

pub struct Chunks<'a> {
    bdd: &'a Bdd,
    order: &'a [usize],
    bits: &'a [Bit],
    budget: &'a Budget,
    /// The choice of shape `n` is at `n - 1`, after those of its branches.
    choices: Vec<Choice>,
    shapes: FxHashMap<Choice, Edge>,
    used: FxHashSet<Bit>,
}

impl<'a> Chunks<'a> {
    pub fn new(bdd: &'a Bdd, order: &'a [usize], bits: &'a [Bit], budget: &'a Budget) -> Chunks<'a> {
        Chunks {
            bdd,
            order,
            bits,
            budget,
            choices: Vec::new(),
            shapes: FxHashMap::default(),
            used: FxHashSet::default(),
        }
    }

    /// Lowest first.
    pub fn of_word(&mut self, functions: &[Edge]) -> Result<Vec<Chunk>, Stop> {
        let mut chunks: Vec<Chunk> = Vec::new();
        for (at, &function) in (0..).zip(functions) {
            let shape = self.shape(function, at)?;
            match chunks.last_mut() {
                Some(last)
                    if last.shapes[0] == shape || (last.shapes[0].node() == 0 && shape.node() == 0) =>
                {
                    last.shapes.push(shape)
                }
                _ => chunks.push(Chunk { low: at, shapes: vec![shape] }),
            }
        }
        Ok(chunks)
    }

    /// The bits that the words so far depend on, in order.
    pub fn used_bits(&self) -> Vec<Bit> {
        let mut used: Vec<Bit> = self.used.iter().copied().collect();
        used.sort_unstable();
        used
    }

    /// The first choice of a shape that is not constant.
    pub fn choice(&self, shape: Edge) -> Option<Choice> {
        let choice = self.choices[shape.node().checked_sub(1)?];
        Some(Choice {
            branches: choice.branches.map(|branch| branch.negate_if(shape.is_negated())),
            ..choice
        })
    }

    fn shape(&mut self, function: Edge, at: u32) -> Result<Edge, Stop> {
        self.budget.spend(100)?;
        let mut shapes = FxHashMap::from_iter([(Edge::FALSE, Edge::FALSE), (Edge::TRUE, Edge::TRUE)]);
        for edge in self.bdd.reachable(function)? {
            let Some((level, children)) = self.bdd.split(edge) else { continue };
            let bit = self.bits[self.order[level]];
            self.used.insert(bit);
            let branches = children.map(|child| shapes[&child].negate_if(edge.is_negated()));
            let choice = Choice { word: bit.word, offset: i64::from(bit.at) - i64::from(at), branches };
            let shape = *self.shapes.entry(choice).or_insert_with(|| {
                self.choices.push(choice);
                Edge::of(self.choices.len())
            });
            shapes.insert(edge, shape.negate_if(edge.is_negated()));
        }
        Ok(shapes[&function])
    }
}
