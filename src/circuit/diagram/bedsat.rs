//! BedSat (chapter 6 of Williams's dissertation): Davis and Putnam's splitting, on a Boolean expression diagram.
//! UP_ONE splits, and the rewriting rules do the work of unit propagation.

use super::bdd::Edge;
use super::bed::{Bed, Vertex};
use crate::base::limits::Stop;
use crate::base::verdict::Verdict;
use std::rc::Rc;

/// A cofactor that is still to be searched.
struct Branch<'a> {
    bed: Rc<Bed<'a>>,
    root: Edge,
    /// How many decisions lead to the split that made it, and the one that it adds.
    decision: Option<(usize, (usize, bool))>,
}

impl Bed<'_> {
    /// Values of the inputs that make the root true.
    pub fn split(self, root: Edge, input_count: usize) -> Result<Verdict<Vec<bool>>, Stop> {
        let (none_pulled, mut path) = (vec![false; input_count], Vec::new());
        let mut waiting = vec![Branch { bed: Rc::new(self), root, decision: None }];
        while let Some(Branch { bed, root, decision }) = waiting.pop() {
            if let Some((depth, decision)) = decision {
                path.truncate(depth);
                path.push(decision);
            }
            if root == Edge::TRUE {
                let mut inputs = none_pulled;
                path.into_iter().for_each(|(position, value)| inputs[position] = value);
                return Ok(Verdict::Witness(inputs));
            }
            let Some(position) = bed.first_variable(root) else { continue };
            let (bed, root) = bed.up_one(root, position, &none_pulled)?;
            let mut sides = match bed.vertices[root.node()] {
                Vertex::Variable(own, [low, high]) if own as usize == position => {
                    vec![(low.negate_if(root.is_negated()), false), (high.negate_if(root.is_negated()), true)]
                }
                _ => vec![(root, false)],
            };
            // The smaller branch is searched first, as UP_ONE costs less there.
            sides.sort_by_cached_key(|side| std::cmp::Reverse(bed.reachable(side.0).count()));
            let bed = Rc::new(bed);
            waiting.extend(sides.into_iter().map(|(root, value)| Branch {
                bed: bed.clone(),
                root,
                decision: Some((path.len(), (position, value))),
            }));
        }
        Ok(Verdict::PROVED)
    }

    /// The first that a depth-first walk meets. A constant has none.
    fn first_variable(&self, mut edge: Edge) -> Option<usize> {
        loop {
            match self.vertices[edge.node()] {
                Vertex::False => return None,
                Vertex::Variable(position, _) => return Some(position as usize),
                Vertex::Operator(_, [_, later]) => edge = later,
            }
        }
    }
}
