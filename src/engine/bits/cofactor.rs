//! A goal with some inputs fixed, and simplified by what it implies about its own gates.

use crate::aig::{Aig, Lit};

/// The work of one pass over one node.
const NODE_WORK: u64 = 25;
/// Simplifying can expose more implications. It is repeated at most this often.
const MAX_PASSES: usize = 4;

#[derive(Clone)]
pub struct Cofactor {
    pub aig: Aig,
    /// With the fixed inputs, it is true exactly when the original goal is.
    pub goal: Lit,
    /// By position: the inputs that were chosen or implied.
    pub fixed: Vec<Option<bool>>,
}

impl Cofactor {
    /// The goal with one more input fixed, if given. Adds its work to `work`.
    pub fn restrict(&self, choice: Option<(usize, bool)>, work: &mut u64) -> Cofactor {
        let chosen = choice.map(|(position, value)| self.aig.inputs()[position].negate_if(!value));
        *work += NODE_WORK * self.aig.len() as u64;
        let mut result = self.rebuild(&implied_values(&self.aig, self.goal, chosen));
        for _ in 1..MAX_PASSES {
            let values = implied_values(&result.aig, result.goal, None);
            let is_open = |input: &Lit| values.as_ref().is_some_and(|values| values[input.node()].is_none());
            if result.goal.as_constant().is_some() || result.aig.inputs().iter().all(is_open) {
                break;
            }
            *work += NODE_WORK * result.aig.len() as u64;
            result = result.rebuild(&values);
        }
        result
    }

    /// Puts constants in place of the nodes with known values, and requires those values instead.
    fn rebuild(&self, values: &Option<Vec<Option<bool>>>) -> Cofactor {
        let mut fixed = self.fixed.clone();
        let Some(values) = values else { return Cofactor { aig: Aig::new(false), goal: Lit::FALSE, fixed } };
        let mut aig = self.aig.without_gates();
        let mut images = self.aig.input_images(aig.inputs());
        for (input, fixed) in self.aig.inputs().iter().zip(&mut fixed) {
            if let Some(value) = values[input.node()] {
                images[input.node()] = Lit::constant(value);
                *fixed = Some(value);
            }
        }
        let mut required = Vec::new();
        for (gate, [left, right]) in self.aig.gates(&[self.goal]) {
            images[gate] = aig.and(left.through(&images), right.through(&images));
            if let Some(value) = values[gate] {
                required.push(images[gate].negate_if(!value));
                images[gate] = Lit::constant(value);
            }
        }
        required.retain(|&edge| edge != Lit::TRUE);
        let goal = aig.all(required);
        Cofactor { aig, goal, fixed }
    }
}

/// Values that nodes must have for the goal and the chosen edge to be true, found in one pass from
/// the goal down. `None` if they contradict each other.
fn implied_values(aig: &Aig, goal: Lit, chosen: Option<Lit>) -> Option<Vec<Option<bool>>> {
    let mut values = vec![None; aig.len()];
    let require = |values: &mut [Option<bool>], edge: Lit| {
        (*values[edge.node()].get_or_insert(!edge.is_negated()) != edge.is_negated()).then_some(())
    };
    for edge in [Lit::TRUE, goal].into_iter().chain(chosen) {
        require(&mut values, edge)?;
    }
    for node in (1..=goal.node()).rev() {
        let (Some(value), Some([left, right])) = (values[node], aig.operands(node)) else { continue };
        if value {
            require(&mut values, left)?;
            require(&mut values, right)?;
        } else if values[left.node()] == Some(!left.is_negated()) {
            require(&mut values, !right)?;
        } else if values[right.node()] == Some(!right.is_negated()) {
            require(&mut values, !left)?;
        }
    }
    Some(values)
}
