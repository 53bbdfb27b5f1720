//! Hierarchical equivalence by cut propagation (chapter 4 of Williams's dissertation).
//!
//! The second circuit is copied into the first from its inputs on. The relation on the cut is which signals are equal
//! or opposite, and those have one edge. Where a cell reads the signals that a cell of the first reads, the relation of
//! their outputs is worked out on the two models alone, once for each relation of their inputs. All else is copied
//! gate by gate, so the copy is exact however little the hierarchies have in common.

use crate::base::limits::{Budget, Stop};
use crate::base::source::{Error, ErrorKind};
use crate::circuit::aig::{Aig, Lit};
use crate::format::circuit::{Cell, Circuit, blif};
use crate::solve::bits::merge_equal_nodes;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Of the cells of the first circuit that read the same signals, so many are tried.
const MAX_PARTNERS: usize = 4;
/// A pair of models that takes more is left to the search on the flat circuits.
const WORK_FOR_A_PAIR: u64 = 200_000_000;

/// Two models, and their inputs as edges to numbered signals.
type Pair = ([usize; 2], Vec<Lit>);
/// For each output of the second model, one of the first that it equals, and whether negated.
type Relation = Rc<[Option<(usize, bool)>]>;

pub struct Propagation<'a> {
    texts: [&'a str; 2],
    relations: FxHashMap<Pair, Relation>,
    /// How many cells have been merged with a partner.
    pub merged: usize,
}

/// The second circuit on its way into the first.
struct Import<'a> {
    first: &'a Circuit,
    /// Those of its cells that read each set of signals.
    partners: FxHashMap<Vec<usize>, Vec<&'a Cell>>,
    images: Vec<Option<Lit>>,
}

impl Import<'_> {
    fn image(&self, edge: Lit) -> Option<Lit> {
        self.images[edge.node()].map(|image| image.negate_if(edge.is_negated()))
    }
}

impl<'a> Propagation<'a> {
    pub fn new(texts: [&'a str; 2]) -> Propagation<'a> {
        Propagation { texts, relations: FxHashMap::default(), merged: 0 }
    }

    pub fn pairs_compared(&self) -> usize {
        self.relations.len()
    }

    /// As [`Aig::import`], for the outputs of the second circuit. `aig` holds the first.
    pub fn import(
        &mut self,
        aig: &mut Aig,
        [first, second]: [&Circuit; 2],
        inputs: &[Lit],
        budget: &Budget,
    ) -> Result<Vec<Lit>, Stop> {
        let mut import =
            Import { first, partners: FxHashMap::default(), images: vec![None; second.aig.len()] };
        for cell in &import.first.cells {
            import.partners.entry(signals(&cell.inputs)).or_default().push(cell);
        }
        import.images[0] = Some(Lit::FALSE);
        for (input, &image) in second.aig.inputs().iter().zip(inputs) {
            import.images[input.node()] = Some(image);
        }
        let (mut drivers, first_size) = (recurring_drivers(second), aig.len());
        // By cell: whether its inputs have been asked for, and whether it has been compared.
        let mut progress = vec![[false; 2]; second.cells.len()];
        let mut waiting: Vec<Lit> = second.outputs.iter().rev().copied().collect();
        while let Some(node) = waiting.last().map(|edge| edge.node()) {
            budget.spend(30)?;
            let (None, Some(operands)) = (import.images[node], second.aig.operands(node)) else {
                waiting.pop();
                continue;
            };
            match drivers.get_mut(&node).and_then(|cells| Some((*cells.last()?, cells))) {
                Some((cell, _)) if !std::mem::replace(&mut progress[cell][0], true) => {
                    waiting.extend(second.cells[cell].inputs.iter().flatten())
                }
                Some((cell, cells)) => {
                    cells.pop();
                    if !std::mem::replace(&mut progress[cell][1], true) {
                        self.merge(&second.cells[cell], &mut import, first_size, budget)?;
                    }
                }
                None => match operands.map(|operand| import.image(operand)) {
                    [Some(left), Some(right)] => import.images[node] = Some(aig.and(left, right)),
                    _ => waiting.extend(operands),
                },
            }
        }
        Ok(second.outputs.iter().filter_map(|&output| import.image(output)).collect())
    }

    /// Gives the outputs of a cell the edges of its partners' outputs, where they are equal.
    fn merge(
        &mut self,
        cell: &Cell,
        import: &mut Import,
        first_size: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let inputs: Vec<Option<Lit>> = cell.inputs.iter().map(|&input| import.image(input?)).collect();
        let Some(partners) = import.partners.get(&signals(&inputs)) else { return Ok(()) };
        let mut is_merged = false;
        for partner in partners.iter().take(MAX_PARTNERS) {
            let pair = ([partner.model, cell.model], numbered(partner.inputs.iter().chain(&inputs)));
            for (&own, &equal) in cell.outputs.iter().zip(self.relation(pair, budget)?.iter()) {
                if let (Some(own), Some((position, is_negated))) = (own, equal)
                    && let Some(edge) = partner.outputs[position]
                    && import.images[own.node()].is_none_or(|image| image.node() >= first_size)
                {
                    import.images[own.node()] = Some(edge.negate_if(is_negated != own.is_negated()));
                    is_merged = true;
                }
            }
        }
        self.merged += usize::from(is_merged);
        Ok(())
    }

    fn relation(&mut self, pair: Pair, budget: &Budget) -> Result<Relation, Stop> {
        if let Some(known) = self.relations.get(&pair) {
            return Ok(known.clone());
        }
        let relation = match self.compare(&pair, &budget.slice(WORK_FOR_A_PAIR)) {
            Err(error) if error.kind == ErrorKind::Timeout => return Err(Stop::Timeout),
            // A model may also be unreadable alone, in a part that the circuit does not use.
            result => result.unwrap_or_default(),
        };
        Ok(self.relations.entry(pair).or_insert(relation).clone())
    }

    /// Recurses once for each level of the hierarchy.
    fn compare(&mut self, (models, inputs): &Pair, budget: &Budget) -> Result<Relation, Error> {
        let [first, second] =
            [0, 1].map(|side| blif::read_from(self.texts[side], models[side], true, budget));
        let (mut first, second, mut aig) = (first?, second?, Aig::new(true));
        (0..inputs.iter().map(|input| input.node()).max().unwrap_or(0)).for_each(|_| _ = aig.input());
        let (own_inputs, other_inputs) = inputs.split_at(first.aig.input_count());
        let images =
            aig.import(&first.aig, &Vec::from_iter((0..first.aig.len()).map(Lit::of)), own_inputs, budget)?;
        let ports = first.cells.iter_mut().flat_map(|cell| cell.inputs.iter_mut().chain(&mut cell.outputs));
        ports.flatten().chain(&mut first.outputs).for_each(|edge| *edge = edge.through(&images));
        let outputs = self.import(&mut aig, [&first, &second], other_inputs, budget)?;
        let (_, merged) = merge_equal_nodes(&aig, &[&first.outputs[..], &outputs].concat(), budget)?;
        let (own, other) = merged.split_at(first.outputs.len());
        let positions: FxHashMap<usize, usize> = own.iter().map(|edge| edge.node()).zip(0..).collect();
        Ok(other.iter().map(|edge| positions.get(&edge.node()).map(|&at| (at, own[at] != *edge))).collect())
    }
}

/// By node, the cells that it is an output of, outermost last. A model that is used once has nothing to reuse.
fn recurring_drivers(circuit: &Circuit) -> FxHashMap<usize, Vec<usize>> {
    let (mut uses, mut drivers) = (FxHashMap::<usize, u32>::default(), FxHashMap::<_, Vec<_>>::default());
    circuit.cells.iter().for_each(|cell| *uses.entry(cell.model).or_default() += 1);
    for (at, cell) in circuit.cells.iter().enumerate().rev().filter(|(_, cell)| uses[&cell.model] > 1) {
        cell.outputs.iter().flatten().for_each(|output| drivers.entry(output.node()).or_default().push(at));
    }
    drivers
}

/// The set of the signals that are not constant.
fn signals(ports: &[Option<Lit>]) -> Vec<usize> {
    let mut nodes: Vec<usize> =
        ports.iter().flatten().map(|edge| edge.node()).filter(|&node| node != 0).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The ports with their signals numbered from 1 as they come. One with no edge has a signal of its own.
fn numbered<'p>(ports: impl Iterator<Item = &'p Option<Lit>>) -> Vec<Lit> {
    let mut numbers = FxHashMap::from_iter([(Ok(0), 0)]);
    let number = |(position, port): (usize, &Option<Lit>)| {
        let next = numbers.len();
        let node = *numbers.entry(port.map(Lit::node).ok_or(position)).or_insert(next);
        Lit::of(node).negate_if(port.is_some_and(Lit::is_negated))
    };
    ports.enumerate().map(number).collect()
}
