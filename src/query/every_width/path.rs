//! Path conditions, as a tree of the branches that were taken.
//!
//! Where two paths meet, only the branches since they parted choose between their values. So an expression is the
//! same word wherever it stands, which lets equal products cancel and guesses be shared.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};

/// An index into [`Paths`], greater than those of the paths that it extends. The default is the path of all runs.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path(usize);

struct Branch {
    parent: Path,
    taken_if: Lit,
    /// Of this branch and all before it.
    condition: Lit,
}

pub struct Paths(Vec<Branch>);

impl Paths {
    pub fn new() -> Paths {
        Paths(vec![Branch { parent: Path::default(), taken_if: Lit::TRUE, condition: Lit::TRUE }])
    }

    pub fn condition(&self, path: Path) -> Lit {
        self.0[path.0].condition
    }

    pub fn extend(&mut self, aig: &mut Aig, parent: Path, taken_if: Lit) -> Path {
        if taken_if == Lit::TRUE {
            return parent;
        }
        self.0.push(Branch { parent, taken_if, condition: aig.and(self.condition(parent), taken_if) });
        Path(self.0.len() - 1)
    }

    /// The union of two disjoint paths, and the condition under which a run on it took the first.
    pub fn join(
        &mut self,
        aig: &mut Aig,
        mut paths: [Path; 2],
        budget: &Budget,
    ) -> Result<(Path, Lit), Stop> {
        let mut since_fork = [Lit::TRUE; 2];
        while paths[0] != paths[1] {
            budget.spend(50)?;
            let later = usize::from(paths[1] > paths[0]);
            let Branch { parent, taken_if, .. } = self.0[paths[later].0];
            (paths[later], since_fork[later]) = (parent, aig.and(taken_if, since_fork[later]));
        }
        let either = aig.or(since_fork[0], since_fork[1]);
        Ok((self.extend(aig, paths[0], either), since_fork[0]))
    }
}
