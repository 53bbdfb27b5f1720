//! From terms to gates: each operation becomes a circuit over its operands' bits, lowest bit first.

mod add;
mod builder;
mod compare;
mod divide;
mod multiply;
mod shift;
#[cfg(test)]
mod tests;

use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::base::sort;
use crate::base::word::Word;
use crate::circuit::aig::{Aig, Lit};
use crate::term::{Assignment, Binary, Op, Term, Terms};
use builder::{Builder, inverted, select, sign};
use std::sync::LazyLock;

/// Turns terms into one shared graph, on demand.
pub struct Blaster<'t> {
    terms: &'t Terms,
    pub aig: Aig,
    /// Where each blasted term's bits start in `pool`.
    starts: Vec<Option<u32>>,
    pool: Vec<Lit>,
    /// The graph's length after each term that added nodes to it.
    makers: Vec<(usize, Term)>,
    /// The variables, in the order of the graph's inputs.
    variables: Vec<Term>,
}

/// What a blaster has made, for as long as its arena is lent elsewhere and grows.
pub struct Suspended(Blaster<'static>);

impl Suspended {
    pub fn resume(self, terms: &Terms) -> Blaster<'_> {
        self.0.over(terms)
    }
}

impl<'t> Blaster<'t> {
    pub fn suspend(self) -> Suspended {
        static NO_TERMS: LazyLock<Terms> = LazyLock::new(Terms::default);
        Suspended(self.over(&NO_TERMS))
    }

    fn over(self, terms: &Terms) -> Blaster<'_> {
        let Blaster { aig, mut starts, pool, makers, variables, .. } = self;
        starts.resize(starts.len().max(terms.len()), None);
        Blaster { terms, aig, starts, pool, makers, variables }
    }

    pub fn new(terms: &'t Terms, two_level: bool) -> Blaster<'t> {
        let (aig, starts) = (Aig::new(two_level), vec![None; terms.len()]);
        Blaster { terms, aig, starts, pool: Vec::new(), makers: Vec::new(), variables: Vec::new() }
    }

    /// The term's bits. Variables become inputs when first met, so blast them first to fix their order.
    /// A quantifier has no circuit, and gives [`Stop::Work`].
    pub fn bits(&mut self, root: Term, budget: &Budget) -> Result<&[Lit], Stop> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let waiting = pending.len();
            pending.extend(
                self.terms.op(term).operands().rev().filter(|next| self.starts[next.index()].is_none()),
            );
            if pending.len() == waiting {
                pending.pop();
                if self.starts[term.index()].is_none() {
                    self.blast(term, budget)?;
                }
            }
        }
        Ok(self.blasted(root).expect("the root was just blasted"))
    }

    /// The one bit of a truth value.
    pub fn literal(&mut self, condition: Term, budget: &Budget) -> Result<Lit, Stop> {
        Ok(self.bits(condition, budget)?[0])
    }

    pub fn blasted(&self, term: Term) -> Option<&[Lit]> {
        let start = self.starts[term.index()]? as usize;
        Some(&self.pool[start..start + self.terms.width(term) as usize])
    }

    /// The term whose circuit first needed this node.
    pub fn made_by(&self, node: usize) -> Term {
        self.makers
            .get(self.makers.partition_point(|&(end, _)| end <= node))
            .map_or(Term::FALSE, |maker| maker.1)
    }

    /// The variable and bit of each input of the graph.
    pub fn input_bits(&self) -> impl Iterator<Item = (Term, u32)> {
        self.variables
            .iter()
            .flat_map(|&variable| (0..self.terms.width(variable)).map(move |bit| (variable, bit)))
    }

    /// The widths of the words that the graph's inputs form.
    pub fn input_widths(&self) -> Vec<u32> {
        self.variables.iter().map(|&variable| self.terms.width(variable)).collect()
    }

    /// The variables' values under values of the graph's inputs.
    pub fn assignment(&self, inputs: &[bool]) -> Assignment {
        let mut inputs = inputs.iter();
        let mut assignment = Assignment::default();
        for &variable in &self.variables {
            let word = Word::from_bits(self.terms.width(variable), |_| inputs.next() == Some(&true));
            assignment.set(variable, word);
        }
        assignment
    }

    /// The positions of the graph's inputs in an order that suits a decision diagram: truth values and
    /// shift counts on top, since they steer the rest, then the bits of all words interleaved, highest first.
    pub fn interleaved_order(&self) -> Vec<usize> {
        let mut feeds_count = rustc_hash::FxHashSet::default();
        let blasted: Vec<Term> = self.makers.iter().map(|maker| maker.1).collect();
        for term in self.terms.cone(&blasted).into_iter().rev() {
            match self.terms.op(term) {
                op if feeds_count.contains(&term) => feeds_count.extend(op.operands()),
                Op::Binary(Binary::Shl | Binary::Lshr | Binary::Ashr, _, count) => {
                    feeds_count.extend([count])
                }
                _ => {}
            }
        }
        let mut inputs: Vec<_> = self.input_bits().enumerate().collect();
        sort::by_key(&mut inputs, |&(_, (variable, bit))| {
            let steers = self.terms.width(variable) == 1 || feeds_count.contains(&variable);
            (!steers, std::cmp::Reverse(bit))
        });
        inputs.into_iter().map(|(position, _)| position).collect()
    }

    fn blast(&mut self, term: Term, budget: &Budget) -> Result<(), Stop> {
        let (width, before) = (self.terms.width(term) as usize, self.aig.len());
        let (terms, starts, pool) = (self.terms, &self.starts, &self.pool);
        let bits =
            |term: Term| &pool[starts[term.index()].unwrap_or(0) as usize..][..terms.width(term) as usize];
        let extended =
            |a: Term, fill: Lit| bits(a).iter().copied().chain(std::iter::repeat(fill)).take(width).collect();
        let mut builder = Builder { aig: &mut self.aig, budget };
        let result: Vec<Lit> = match terms.op(term) {
            Op::Constant(_) => constant_bits(terms.value(term).expect("it is a constant")),
            Op::Variable(_) => {
                self.variables.push(term);
                (0..width).map(|_| builder.aig.input()).collect()
            }
            Op::Not(a) => inverted(bits(a)),
            Op::Neg(a) => add::negate_if(builder.aig, bits(a), Lit::TRUE),
            Op::Binary(kind, a, b) => binary(&mut builder, kind, bits(a), bits(b))?,
            Op::Ite(condition, a, b) => select(builder.aig, bits(condition)[0], bits(a), bits(b)),
            Op::Concat(high, low) => [bits(low), bits(high)].concat(),
            Op::Extract(a, low) => bits(a)[low as usize..][..width].to_vec(),
            Op::ZeroExtend(a) => extended(a, Lit::FALSE),
            Op::SignExtend(a) => extended(a, sign(bits(a))),
            Op::Exists(..) => return Err(Stop::Work),
        };
        let charged = builder.charge(builder.aig.len() - before + width / 8 + 2);
        self.starts[term.index()] = Some(self.pool.len() as u32);
        self.pool.extend(result);
        if self.aig.len() > before {
            self.makers.push((self.aig.len(), term));
        }
        // Wires cost memory even where they cost no gates.
        if self.pool.len() > 4 * MAX_GATES { Err(Stop::Gates) } else { charged }
    }
}

fn binary(builder: &mut Builder, kind: Binary, a: &[Lit], b: &[Lit]) -> Result<Vec<Lit>, Stop> {
    let mut bitwise = |gate: fn(&mut Aig, Lit, Lit) -> Lit| {
        a.iter().zip(b).map(|(&a, &b)| gate(builder.aig, a, b)).collect()
    };
    Ok(match kind {
        Binary::And => bitwise(Aig::and),
        Binary::Or => bitwise(Aig::or),
        Binary::Xor => bitwise(Aig::xor),
        Binary::Add => add::sum(builder.aig, a, b, Lit::FALSE).bits,
        Binary::Sub => add::difference(builder.aig, a, b).bits,
        Binary::Mul => multiply::product(builder, a, b)?,
        Binary::Udiv => divide::unsigned(builder, a, b)?.quotient,
        Binary::Urem => divide::unsigned(builder, a, b)?.remainder,
        Binary::Sdiv => divide::signed_quotient(builder, a, b)?,
        Binary::Srem => divide::signed_remainder(builder, a, b)?,
        Binary::Shl => shift::left(builder.aig, a, b),
        Binary::Lshr => shift::right(builder.aig, a, b, Lit::FALSE),
        Binary::Ashr => shift::right(builder.aig, a, b, sign(a)),
        Binary::Eq => vec![compare::equal(builder.aig, a, b)],
        Binary::Ult => vec![compare::unsigned_less(builder.aig, a, b)],
        Binary::Slt => vec![compare::signed_less(builder.aig, a, b)],
        Binary::SaddOverflows => vec![add::sum(builder.aig, a, b, Lit::FALSE).overflows(builder.aig)],
        Binary::SsubOverflows => vec![add::difference(builder.aig, a, b).overflows(builder.aig)],
        Binary::SmulOverflows => vec![multiply::signed_overflow(builder, a, b)?],
        Binary::UmulOverflows => vec![multiply::unsigned_overflow(builder, a, b)?],
    })
}

fn constant_bits(word: &Word) -> Vec<Lit> {
    (0..word.width()).map(|at| Lit::constant(word.bit(at))).collect()
}
