//! Cut rewriting (Mishchenko, Chatterjee and Brayton, "DAG-aware AIG rewriting").
//!
//! The graph is copied gate by gate. Each gate is rebuilt over one of its cuts if that frees more
//! gates than it adds, where gates that are in use elsewhere cost nothing.

mod cuts;
mod table;

use super::{Aig, Copied, Lit};
use crate::base::limits::{Budget, Stop};
use cuts::{Cut, Cuts};
use table::{Library, Split};

/// The work for one gate.
pub const GATE_WORK: u64 = 8000;
/// A larger graph is left as it is, since it would take over a second.
const MAX_GATES: usize = 120_000;
/// How many splits of each cut are tried.
const SPLITS: usize = 4;

/// A graph with the same inputs, a goal with the same function, and no more gates.
pub fn optimise(aig: &Aig, goal: Lit, budget: &Budget) -> Result<(Aig, Lit), Stop> {
    if aig.gates(&[goal]).nth(MAX_GATES).is_some() {
        return Ok((aig.clone(), goal));
    }
    let (copy, goals) = rewrite_cuts(aig, &[goal], usize::MAX, budget)?.with(&[goal]);
    let (optimised, goals) = copy.extract(&goals, budget)?;
    Ok((optimised, goals[0]))
}

/// A copy of the roots' cone in which at most `most` gates are rebuilt.
pub fn rewrite_cuts(aig: &Aig, roots: &[Lit], most: usize, budget: &Budget) -> Result<Copied, Stop> {
    let readers = aig.references(roots);
    let Copied { aig: inputs, mut images, mut changed } = Copied::of_inputs(aig);
    let mut copy = Rewriter {
        readers: vec![PERMANENT; inputs.len()],
        aig: inputs,
        cuts: Cuts::default(),
        library: Library::default(),
    };
    for (gate, operands) in aig.gates(roots) {
        let [left, right] = operands.map(|operand| operand.through(&images));
        let image = copy.aig.and(left, right);
        copy.hold(image, readers[gate]);
        copy.release(left, 1);
        copy.release(right, 1);
        images[gate] = if changed.len() < most { copy.improve(image, readers[gate]) } else { image };
        changed.extend((images[gate] != image).then_some(gate));
        budget.spend(GATE_WORK)?;
    }
    Ok(Copied { aig: copy.aig, images, changed })
}

/// A count of readers that never falls to zero, for the constant and the inputs.
const PERMANENT: u32 = u32::MAX / 2;

struct Rewriter {
    aig: Aig,
    /// By node: the live gates that read it, plus the gates still to be copied that will.
    readers: Vec<u32>,
    cuts: Cuts,
    library: Library,
}

impl Rewriter {
    /// Adds readers to an edge, which brings the unread gates below it to life.
    fn hold(&mut self, edge: Lit, count: u32) {
        self.readers.resize(self.aig.len(), 0);
        self.count(edge, count as i32);
    }

    /// Takes readers from an edge, and tells how many gates that frees.
    fn release(&mut self, edge: Lit, count: u32) -> usize {
        self.count(edge, -(count as i32))
    }

    fn count(&mut self, edge: Lit, change: i32) -> usize {
        let mut pending = smallvec::SmallVec::<[(Lit, i32); 16]>::from_slice(&[(edge, change)]);
        let mut gates = 0;
        while let Some((edge, change)) = pending.pop() {
            let before = self.readers[edge.node()];
            self.readers[edge.node()] = before.wrapping_add_signed(change);
            if before == 0 || self.readers[edge.node()] == 0 {
                gates += 1;
                pending.extend(
                    self.aig
                        .operands(edge.node())
                        .into_iter()
                        .flatten()
                        .map(|operand| (operand, change.signum())),
                );
            }
        }
        gates
    }

    /// The best form of an edge that has this many readers to come, and no others.
    fn improve(&mut self, edge: Lit, readers: u32) -> Lit {
        if self.readers[edge.node()] != readers {
            return edge;
        }
        let mut best: Option<(usize, Cut, Split)> = None;
        let cuts = self.cuts.of(&self.aig, edge.node())[1..].to_vec();
        for cut in cuts {
            let leaves = || cut.leaves.iter().map(|&leaf| Lit::of(leaf as usize));
            // A leaf is below a live gate, so it is alive, and one more reader keeps it so.
            leaves().for_each(|leaf| self.readers[leaf.node()] += 1);
            let freed = self.release(edge, readers);
            for index in 0..SPLITS {
                let Some(&(_, split)) = self.library.splits(cut.table).get(index) else { break };
                let gain = freed.saturating_sub(self.gates_to_add(split, &cut.leaves));
                if gain > best.as_ref().map_or(0, |best| best.0) {
                    best = Some((gain, cut.clone(), split));
                }
            }
            self.hold(edge, readers);
            leaves().for_each(|leaf| self.readers[leaf.node()] -= 1);
        }
        let Some((_, cut, split)) = best else { return edge };
        let better = self.library.build(split, &cut.leaves, &mut |left, right| self.aig.and(left, right));
        self.hold(better, readers);
        self.release(edge, readers);
        better.negate_if(edge.is_negated())
    }

    /// How many gates of a split are not alive yet. The graph is left alone.
    fn gates_to_add(&mut self, split: Split, leaves: &[u32]) -> usize {
        let (aig, mut added) = (&self.aig, 0);
        self.library.build(split, leaves, &mut |left, right| match aig.find(left, right) {
            Some(found) if found == left || found == right || self.readers.get(found.node()) != Some(&0) => {
                found
            }
            found => {
                added += 1;
                found.unwrap_or(Lit::of(aig.len() + added))
            }
        });
        added
    }
}
