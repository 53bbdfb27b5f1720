//! The clauses that define a variable as a function of others. The rest need not be resolved with each other when it
//! is eliminated (Eén and Biere).

use super::Cdcl;
use super::clauses::ClauseId;
use crate::circuit::aig::Lit;
use smallvec::SmallVec;

/// The truth tables of three variables.
const TABLES: [u8; 3] = [0xaa, 0xcc, 0xf0];
/// How many clauses are tried as the start of a gate with up to three inputs.
const MAX_SEEDS: usize = 6;

type Gate = SmallVec<[ClauseId; 8]>;

impl Cdcl {
    /// Given the clauses that have the variable, and those that have its negation. Empty if none is found.
    pub(super) fn definition(&mut self, variable: usize, sides: &[Vec<ClauseId>; 2]) -> Gate {
        self.work += 30 * (sides[0].len() + sides[1].len()) as u64;
        let conjunction = |side: usize| self.conjunction(variable, &sides[side], &sides[1 - side]);
        conjunction(0)
            .or_else(|| conjunction(1))
            .or_else(|| self.small_gate(variable, sides))
            .unwrap_or_default()
    }

    fn others(&self, id: ClauseId, variable: usize) -> impl Iterator<Item = Lit> {
        self.clauses.literals(id).iter().copied().filter(move |lit| lit.node() != variable)
    }

    /// One long clause, and a binary one for each of its literals.
    fn conjunction(&self, variable: usize, long: &[ClauseId], binary: &[ClauseId]) -> Option<Gate> {
        let binary = binary.iter().filter(|&&id| self.clauses.literals(id).len() == 2);
        let implied: SmallVec<[(Lit, ClauseId); 8]> =
            binary.filter_map(|&id| Some((self.others(id, variable).next()?, id))).collect();
        long.iter().filter(|&&id| self.clauses.literals(id).len() <= implied.len() + 1).find_map(|&id| {
            let partners =
                self.others(id, variable).map(|lit| Some(implied.iter().find(|pair| pair.0 == !lit)?.1));
            partners.chain([Some(id)]).collect()
        })
    }

    /// Clauses over three other variables, which leave it no choice: a multiplexer, a sum or a carry.
    fn small_gate(&self, variable: usize, sides: &[Vec<ClauseId>; 2]) -> Option<Gate> {
        let short = || sides.iter().flatten().copied().filter(|&id| self.clauses.literals(id).len() <= 4);
        short().take(MAX_SEEDS).find_map(|seed| {
            let (mut inputs, mut gate, mut is_free) = (SmallVec::<[usize; 6]>::new(), Gate::new(), u8::MAX);
            for id in [seed].into_iter().chain(short().filter(|&id| id != seed)) {
                let known = inputs.len();
                let table = self.others(id, variable).fold(0, |table, lit| {
                    let at = inputs.iter().position(|&input| input == lit.node()).unwrap_or_else(|| {
                        inputs.push(lit.node());
                        inputs.len() - 1
                    });
                    table | (TABLES[at % 3] ^ if lit.is_negated() { u8::MAX } else { 0 })
                });
                if inputs.len() > TABLES.len() {
                    inputs.truncate(known);
                } else {
                    gate.push(id);
                    is_free &= table;
                }
            }
            (is_free == 0).then_some(gate)
        })
    }
}
