//! From a machine on words to one on bits.

use super::model::{Machine, Register};
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::term::{Term, Terms};

pub struct Lowering<'a> {
    blaster: Blaster<'a>,
    registers: Vec<Register>,
    budget: &'a Budget,
}

impl<'a> Lowering<'a> {
    /// These variables become the first inputs, in this order.
    pub fn new(
        terms: &'a Terms,
        variables: &[Term],
        two_level: bool,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let mut lowering =
            Lowering { blaster: Blaster::new(terms, two_level), registers: Vec::new(), budget };
        variables.iter().try_for_each(|&variable| lowering.word(variable).map(drop))?;
        Ok(lowering)
    }

    pub fn word(&mut self, term: Term) -> Result<Vec<Lit>, Stop> {
        Ok(self.blaster.bits(term, self.budget)?.to_vec())
    }

    pub fn bit(&mut self, condition: Term) -> Result<Lit, Stop> {
        self.blaster.literal(condition, self.budget)
    }

    pub fn each(&mut self, conditions: &[Term]) -> Result<Vec<Lit>, Stop> {
        conditions.iter().map(|&condition| self.bit(condition)).collect()
    }

    pub fn register(&mut self, variable: Term, next: Term, reset: Option<&Word>) -> Result<(), Stop> {
        for (at, (current, next)) in (0..).zip(self.word(variable)?.into_iter().zip(self.word(next)?)) {
            self.registers.push(Register { current, next, reset: reset.map(|word| word.bit(at)) });
        }
        Ok(())
    }

    /// With the conjuncts of the machine's `initial`, `constraint` and `transition`.
    pub fn finish(mut self, conditions: [&[Term]; 3], fairness: &[Term]) -> Result<Machine, Stop> {
        let fairness = self.each(fairness)?;
        let [initial, constraint, transition] =
            conditions.map(|conjuncts| self.each(conjuncts).map(|conjuncts| self.blaster.aig.all(conjuncts)));
        Ok(Machine {
            widths: self.blaster.input_widths(),
            aig: self.blaster.aig,
            registers: self.registers,
            initial: initial?,
            constraint: constraint?,
            transition: transition?,
            fairness,
        })
    }
}
