//! Terms as a graph, where each quantifier is an input whose diagram comes from its body's.

use super::scope::block;
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::blast::Blaster;
use crate::circuit::diagram::{Bdd, Edge, order};
use crate::term::rewrite;
use crate::term::{Assignment, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// In positions of the graph's inputs.
struct Quantifier {
    result: usize,
    bound: FxHashSet<usize>,
    body: Lit,
}

pub struct Circuit {
    pub aig: Aig,
    /// The bits of all roots, lowest first.
    pub roots: Vec<Lit>,
    /// Of the words that the graph's inputs form.
    widths: Vec<u32>,
    /// For each word, the caller's variable, unless it stands for a quantifier.
    variables: Vec<Option<Term>>,
    /// Inner ones first.
    quantifiers: Vec<Quantifier>,
    interleaved: Vec<usize>,
}

impl Circuit {
    /// The bits of `inputs` are the graph's first inputs, whether or not the roots depend on them.
    pub fn new(original: &Terms, inputs: &[Term], roots: &[Term], budget: &Budget) -> Result<Circuit, Stop> {
        let (mut terms, mut wanted) = rewrite::simplify(original, roots, budget)?;
        let cone = terms.cone(&wanted);
        let is_quantifier = |term: &Term| matches!(terms.op(*term), Op::Exists(..));
        let operands =
            cone.iter().filter(|term| !is_quantifier(term)).flat_map(|&term| terms.op(term).operands());
        let mut heads: Vec<Term> = operands.chain(wanted.iter().copied()).filter(is_quantifier).collect();
        heads.sort_unstable();
        heads.dedup();
        let stand_ins: FxHashMap<Term, Term> = heads.iter().map(|&head| (head, terms.variable(1))).collect();
        wanted.extend(heads.iter().map(|&head| block(&terms, head).1));
        let wanted = terms.substitute(&wanted, &stand_ins);

        let mut blaster = Blaster::new(&terms, true);
        for &input in inputs {
            blaster.bits(terms.variables()[position_of(original, input)], budget)?;
        }
        let mut bits = Vec::new();
        for &root in &wanted[..roots.len()] {
            bits.extend_from_slice(blaster.bits(root, budget)?);
        }
        let mut quantifiers = Vec::new();
        for (head, &body) in heads.iter().zip(&wanted[roots.len()..]) {
            let mut bound = FxHashSet::default();
            for variable in block(&terms, *head).0 {
                bound.extend(positions(&mut blaster, variable, budget)?);
            }
            let result = positions(&mut blaster, stand_ins[head], budget)?.start;
            quantifiers.push(Quantifier { result, bound, body: blaster.literal(body, budget)? });
        }
        let words: Vec<Term> =
            blaster.input_bits().filter(|&(_, bit)| bit == 0).map(|(word, _)| word).collect();
        Ok(Circuit {
            roots: bits,
            widths: words.iter().map(|&word| terms.width(word)).collect(),
            variables: words
                .iter()
                .map(|&word| original.variables().get(position_of(&terms, word)).copied())
                .collect(),
            quantifiers,
            interleaved: blaster.interleaved_order(),
            aig: blaster.aig,
        })
    }

    /// If so, the graph alone does not compute the roots.
    pub fn has_quantifiers(&self) -> bool {
        !self.quantifiers.is_empty()
    }

    /// The orders that are worth a try, most promising first.
    pub fn orders(&self, budget: &Budget) -> Result<Vec<Vec<usize>>, Stop> {
        let roots: Vec<Lit> = self
            .quantifiers
            .iter()
            .map(|quantifier| quantifier.body)
            .chain(self.roots.iter().copied())
            .collect();
        let mut orders = order::candidates(&self.aig, &roots, &self.widths, budget)?;
        orders.retain(|order| *order != self.interleaved);
        orders.insert(0, self.interleaved.clone());
        Ok(orders)
    }

    /// A diagram for each of the roots' bits.
    pub fn diagrams(&self, order: &[usize], budget: &Budget) -> Result<(Bdd, Vec<Edge>), Stop> {
        let mut bdd = Bdd::new(budget);
        let mut given = bdd.variables(order)?;
        for Quantifier { result, bound, body } in &self.quantifiers {
            let body = bdd.convert(&self.aig, &[*body], &mut given)?[0];
            given[*result] = bdd.exists(body, |level| bound.contains(&order[level]))?;
        }
        let roots = bdd.convert(&self.aig, &self.roots, &mut given)?;
        Ok((bdd, roots))
    }

    /// The variables' values under values of the graph's inputs.
    pub fn assignment(&self, mut bits: &[bool]) -> Assignment {
        let mut assignment = Assignment::default();
        for (variable, &width) in self.variables.iter().zip(&self.widths) {
            if let Some(variable) = *variable {
                assignment.set(variable, Word::from_bits(width, |bit| bits[bit as usize]));
            }
            bits = &bits[width as usize..];
        }
        assignment
    }
}

fn position_of(terms: &Terms, variable: Term) -> usize {
    terms.variables().partition_point(|&earlier| earlier < variable)
}

/// Where a variable's bits are among the graph's inputs.
fn positions(blaster: &mut Blaster, variable: Term, budget: &Budget) -> Result<std::ops::Range<usize>, Stop> {
    let bits = blaster.bits(variable, budget)?;
    let (lowest, width) = (bits[0], bits.len());
    let start = blaster.aig.inputs().partition_point(|&earlier| earlier < lowest);
    Ok(start..start + width)
}
