//! Cuts: sets of at most four nodes that lie on every path from a gate to the inputs.

use super::table::{Table, VARIABLES, rename};
use crate::circuit::aig::{Aig, Lit};
use smallvec::SmallVec;

const MAX_CUTS: usize = 10;

#[derive(Clone)]
pub struct Cut {
    /// In order.
    pub leaves: SmallVec<[u32; 4]>,
    /// The gate as a function of the leaves.
    pub table: Table,
}

/// The cuts of each node of a growing graph. The first of them is the node alone.
#[derive(Default)]
pub struct Cuts(Vec<Vec<Cut>>);

impl Cuts {
    pub fn of(&mut self, aig: &Aig, node: usize) -> &[Cut] {
        for next in self.0.len()..=node {
            let mut cuts = vec![Cut { leaves: SmallVec::from_slice(&[next as u32]), table: VARIABLES[0] }];
            if let Some([left, right]) = aig.operands(next) {
                for first in &self.0[left.node()] {
                    cuts.extend(
                        self.0[right.node()]
                            .iter()
                            .filter_map(|second| join([(left, first), (right, second)])),
                    );
                }
                cuts[1..].sort_by(|a, b| (a.leaves.len(), &a.leaves).cmp(&(b.leaves.len(), &b.leaves)));
                cuts.dedup_by(|a, b| a.leaves == b.leaves);
                cuts.truncate(MAX_CUTS);
                cuts.shrink_to_fit();
            }
            self.0.push(cuts);
        }
        &self.0[node]
    }
}

fn join(operands: [(Lit, &Cut); 2]) -> Option<Cut> {
    let mut leaves = operands[0].1.leaves.clone();
    for &leaf in &operands[1].1.leaves {
        if let Err(position) = leaves.binary_search(&leaf) {
            (leaves.len() < VARIABLES.len()).then(|| leaves.insert(position, leaf))?;
        }
    }
    let [left, right] = operands.map(|(edge, cut)| {
        let places = cut.leaves.iter().map(|leaf| leaves.partition_point(|other| other < leaf));
        places.enumerate().rev().fold(cut.table, |table, (from, to)| rename(table, from, to))
            ^ edge.mask() as Table
    });
    Some(Cut { leaves, table: left & right })
}
