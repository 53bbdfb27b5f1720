//! A goal with some inputs fixed, and simplified by what it implies about its own gates.
//!
//! A node that must equal a constant or an earlier node is replaced by that wherever it is read,
//! and the equation becomes a conjunct of the new goal. So the witnesses stay the same.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit, Node, Shape};

/// The work of one pass over one node.
const NODE_WORK: u64 = 30;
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
    pub fn whole(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Cofactor, Stop> {
        let (aig, goals) = aig.extract(&[goal], budget)?;
        Ok(Cofactor { fixed: vec![None; aig.input_count()], aig, goal: goals[0] })
    }

    /// The goal with one more input fixed, if given. Adds its work to `work`.
    pub fn restrict(
        &self,
        choice: Option<(usize, bool)>,
        work: &mut u64,
        budget: &Budget,
    ) -> Result<Cofactor, Stop> {
        let chosen = choice.map(|(position, value)| self.aig.inputs()[position].negate_if(!value));
        *work += NODE_WORK * self.aig.len() as u64;
        let mut result = self.rebuild(Equations::implied_by(&self.aig, self.goal, chosen), budget)?;
        for _ in 1..MAX_PASSES {
            let equations = Equations::implied_by(&result.aig, result.goal, None);
            let is_open =
                |&input: &Lit| equations.as_ref().is_some_and(|equations| equations.value(input).is_none());
            if result.goal.as_constant().is_some() || result.aig.inputs().iter().all(is_open) {
                break;
            }
            *work += NODE_WORK * result.aig.len() as u64;
            result = result.rebuild(equations, budget)?;
        }
        Ok(result)
    }

    /// A witness of this goal as one of the original.
    pub fn complete(&self, mut inputs: Vec<bool>) -> Vec<bool> {
        for (input, fixed) in inputs.iter_mut().zip(&self.fixed) {
            *input = fixed.unwrap_or(*input);
        }
        inputs
    }

    fn rebuild(&self, equations: Option<Equations>, budget: &Budget) -> Result<Cofactor, Stop> {
        let (mut aig, mut fixed) = (self.aig.without_gates(), self.fixed.clone());
        let Some(equations) = equations else { return Ok(Cofactor { aig, goal: Lit::FALSE, fixed }) };
        let mut images = self.aig.input_images(aig.inputs());
        let references = self.aig.references(&[self.goal]);
        let mut required = Vec::new();
        for node in 1..self.aig.len() {
            budget.tick()?;
            let own = match self.aig.node(node) {
                Node::And(left, right) if references[node] > 0 => {
                    aig.and(left.through(&images), right.through(&images))
                }
                Node::Input(position) if equations.value(Lit::of(node)).is_some() => {
                    fixed[position] = equations.value(Lit::of(node));
                    Lit::constant(fixed[position] == Some(true))
                }
                _ => images[node],
            };
            images[node] = own;
            if equations.0[node].node() != node {
                images[node] = equations.0[node].through(&images);
                required.extend(Some(!aig.xor(own, images[node])).filter(|&equal| equal != Lit::TRUE));
            }
        }
        let goal = aig.all(required);
        Ok(Cofactor { aig, goal, fixed })
    }
}

/// For each node: itself, or an earlier edge that it must equal.
struct Equations(Vec<Lit>);

impl Equations {
    /// What one pass from the goal down finds, if the goal and the chosen edge are to be true.
    /// `None` if that is a contradiction.
    fn implied_by(aig: &Aig, goal: Lit, chosen: Option<Lit>) -> Option<Equations> {
        let mut equations = Equations((0..aig.len()).map(Lit::of).collect());
        for edge in chosen.into_iter().chain([goal]) {
            equations.add(edge, Lit::TRUE)?;
        }
        for node in (1..=goal.node()).rev() {
            let (Some(value), Some([left, right])) = (equations.value(Lit::of(node)), aig.operands(node))
            else {
                continue;
            };
            if let Some(Shape::Xor([first, second])) = aig.shape(node) {
                equations.add(first, second.negate_if(value))?;
            } else if value {
                equations.add(left, Lit::TRUE)?;
                equations.add(right, Lit::TRUE)?;
            } else if equations.value(left) == Some(true) {
                equations.add(right, Lit::FALSE)?;
            } else if equations.value(right) == Some(true) {
                equations.add(left, Lit::FALSE)?;
            }
        }
        for node in 1..aig.len() {
            equations.0[node] = equations.0[node].through(&equations.0);
        }
        Some(equations)
    }

    fn value(&self, edge: Lit) -> Option<bool> {
        edge.through(&self.0).as_constant()
    }

    fn add(&mut self, first: Lit, second: Lit) -> Option<()> {
        let (first, second) = (self.earliest(first), self.earliest(second));
        let (earlier, later) = (first.min(second), first.max(second));
        (earlier != !later).then(|| self.0[later.node()] = earlier.negate_if(later.is_negated()))
    }

    /// Follows the equations to their end, and halves the way for the next time.
    fn earliest(&mut self, mut edge: Lit) -> Lit {
        while self.0[edge.node()].node() != edge.node() {
            self.0[edge.node()] = self.0[edge.node()].through(&self.0);
            edge = edge.through(&self.0);
        }
        edge
    }
}
