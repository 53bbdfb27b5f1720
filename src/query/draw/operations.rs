//! The graph of a question about words, with each gate put down to the operation of the source that made it.

use super::network::{Bus, Network, Outputs};
use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::blast::Blaster;
use crate::query::problem::{Document, Origin};
use crate::report::drawing::Rung;
use crate::term::rewrite::simplify;
use crate::term::{Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// With more operations than this, all rounds of one in a loop or a function share a box. Its faults always do.
const MAX_SEPARATE_OPERATIONS: usize = 16;

/// A goal over words, with the places of its operations.
pub struct Operations<'a> {
    /// One, or the two that are compared.
    pub sources: &'a [Document<'a>],
    pub terms: &'a Terms,
    pub goal: Term,
    /// What it means for the goal to be true.
    pub meaning: String,
    pub inputs: Vec<(String, Term)>,
    /// For each operation that can fault, the conditions under which it does: of every kind, in every round.
    pub faults: FxHashMap<Origin, FxHashSet<Term>>,
    pub origin: &'a dyn Fn(Term) -> Option<Origin>,
}

/// The terms that compute an operation's value, or those that say whether it faults.
struct Part {
    origin: Option<Origin>,
    is_fault: bool,
    result: Term,
    terms: Vec<Term>,
}

impl Operations<'_> {
    pub fn network(&self, rung: Rung, budget: &Budget) -> Result<Network, Error> {
        let cone = self.terms.cone(&[self.goal]);
        if cone.iter().any(|&term| matches!(self.terms.op(term), Op::Exists(..))) {
            return Err(Error::new("a formula with quantifiers has no circuit of its own"));
        }
        let mut blaster = Blaster::new(self.terms, rung > Rung::Written);
        let mut inputs = Vec::new();
        for (name, variable) in &self.inputs {
            inputs.push(Bus::input(name.clone(), blaster.bits(*variable, budget)?.to_vec()));
        }
        // A value comes before its fault, so that it gets the gates that the two share.
        let mut parts = self.parts(&cone);
        for part in &parts {
            blaster.bits(part.result, budget)?;
        }
        let goal = blaster.literal(self.goal, budget)?;

        let gates =
            (0..blaster.aig.len()).map(|node| blaster.aig.operands(node).map(|_| blaster.made_by(node)));
        let makers: Vec<Option<Term>> = gates.collect();
        let has_gates: FxHashSet<Term> = makers.iter().flatten().copied().collect();
        parts.retain(|part| part.terms.iter().any(|term| has_gates.contains(term)));

        let mut operations = Vec::new();
        let mut operation_of = FxHashMap::default();
        let mut by_place = FxHashMap::default();
        // Backward, so that a shared box shows the result of its last round.
        for part in parts.iter().rev() {
            let shares = part.is_fault || parts.len() > MAX_SEPARATE_OPERATIONS;
            let next = operations.len() as u32;
            let operation =
                if shares { *by_place.entry((part.origin, part.is_fault)).or_insert(next) } else { next };
            if operation == next {
                operations.push(self.bus(part, &mut blaster, budget)?);
            }
            operation_of.extend(part.terms.iter().map(|&term| (term, operation)));
        }
        let made_by = makers.into_iter().map(|maker| operation_of.get(&maker?).copied()).collect();
        let outputs = Outputs::Goal(self.meaning.clone(), goal);
        let mut network = Network { operations, made_by, ..Network::new(blaster.aig, inputs, outputs) };
        network.climb(rung, &|budget| self.rewritten(budget).map(Some), budget);
        Ok(network)
    }

    fn rewritten(&self, budget: &Budget) -> Result<(Aig, Lit), Stop> {
        let (terms, roots) = simplify(self.terms, &[self.goal], budget)?;
        let mut blaster = Blaster::new(&terms, true);
        for (_, variable) in &self.inputs {
            blaster.bits(*variable, budget)?;
        }
        let goal = blaster.literal(roots[0], budget)?;
        Ok((blaster.aig, goal))
    }

    /// Terms are numbered as they are made, so those of one evaluation of an operation lie side by side.
    fn parts(&self, cone: &[Term]) -> Vec<Part> {
        let mut last_reader = FxHashMap::default();
        for &term in cone {
            last_reader.extend(self.terms.op(term).operands().map(|operand| (operand, term)));
        }
        let mut parts = Vec::new();
        for run in cone.chunk_by(|&a, &b| (self.origin)(a) == (self.origin)(b)) {
            let (origin, last) = ((self.origin)(run[0]), run[run.len() - 1]);
            let is_result = |term: &&Term| last_reader.get(*term).is_none_or(|&reader| reader > last);
            let has_circuit = |term: &&Term| self.terms.op(**term).operands().next().is_some();
            let results = run.iter().filter(is_result).filter(has_circuit).copied();
            let (faults, values): (Vec<Term>, Vec<Term>) =
                results.partition(|term| self.faults_of(origin).is_some_and(|own| own.contains(term)));
            let value = values.into_iter().max_by_key(|&term| self.terms.width(term));

            let mut needed: FxHashSet<Term> = value.into_iter().collect();
            for term in run.iter().rev() {
                if needed.contains(term) {
                    needed.extend(self.terms.op(*term).operands());
                }
            }
            let (of_value, of_fault) =
                run.iter().partition(|term| faults.is_empty() || needed.contains(term));
            parts.extend(value.map(|result| Part { origin, is_fault: false, result, terms: of_value }));
            parts.extend(faults.last().map(|&result| Part {
                origin,
                is_fault: true,
                result,
                terms: of_fault,
            }));
        }
        parts
    }

    fn faults_of(&self, origin: Option<Origin>) -> Option<&FxHashSet<Term>> {
        self.faults.get(&origin?)
    }

    fn bus(&self, part: &Part, blaster: &mut Blaster, budget: &Budget) -> Result<Bus, Error> {
        // Another operation may have made one of the conditions first, as `n == 0` does for `s / n`.
        let conditions = self.faults_of(part.origin).filter(|_| part.is_fault).into_iter().flatten();
        let faults = conditions.map(|&fault| blaster.literal(fault, budget)).collect::<Result<_, _>>()?;
        let operands = part.terms.iter().flat_map(|&term| self.terms.op(term).operands());
        let label = part.origin.map_or("combine".into(), |origin| {
            origin.label(self.sources, operands.filter_map(self.origin), part.is_fault)
        });
        let bits = blaster.blasted(part.result).unwrap_or_default();
        // C widens a truth value to `int`.
        let is_truth = bits.iter().skip(1).all(|&bit| bit == Lit::FALSE);
        let bits = bits.iter().take(if is_truth { 1 } else { bits.len() }).copied().collect();
        Ok(Bus { label, extent: part.origin.and_then(|origin| origin.extent(self.sources)), bits, faults })
    }
}
