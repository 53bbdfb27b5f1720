//! The two ways from a Boolean expression diagram to a BDD.

use super::bdd::{Bdd, Edge};
use super::bed::{Bed, Connective, Vertex};
use super::network::Gate;
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;

impl<'a> Bed<'a> {
    /// UP_ALL: all variables rise at once, which is Bryant's apply at each operator. No variable
    /// may have been pulled up before.
    pub fn up_all(&self, root: Edge, order: &[usize]) -> Result<Verdict<Vec<bool>>, Stop> {
        let (bdd, root) = self.to_bdd(root, order, self.budget)?;
        Ok(bdd.satisfy(root, order))
    }

    pub(super) fn to_bdd(&self, root: Edge, order: &[usize], budget: &Budget) -> Result<(Bdd, Edge), Stop> {
        let gate = |index: usize| match self.vertices[index] {
            Vertex::False => Gate::False,
            Vertex::Variable(position, _) => Gate::Given(position as usize),
            Vertex::Operator(Connective::And, [left, right]) => Gate::Ite([left, right, Edge::FALSE]),
            Vertex::Operator(Connective::Xor, [left, right]) => Gate::Ite([left, !right, right]),
        };
        let mut bdd = Bdd::new(budget);
        let mut variables = bdd.variables(order)?;
        let root = bdd.convert_gates(gate, &[root], &mut variables)?[0];
        Ok((bdd, root))
    }

    /// UP_ONE for each variable in turn, until the diagram is false or has a path of decisions to true.
    pub fn up_each(mut self, mut root: Edge, order: &[usize]) -> Result<Verdict<Vec<bool>>, Stop> {
        let mut pulled = vec![false; order.len()];
        for &position in order {
            if root == Edge::FALSE {
                break;
            }
            (self, root) = self.up_one(root, position, &pulled)?;
            pulled[position] = true;
            if let Some(inputs) = self.path_to_true(root, order.len()) {
                return Ok(Verdict::Witness(inputs));
            }
        }
        Ok(match self.path_to_true(root, order.len()) {
            Some(inputs) => Verdict::Witness(inputs),
            None if root == Edge::FALSE => Verdict::PROVED,
            None => Verdict::DOES_NOT_APPLY,
        })
    }

    /// UP_ONE: a new diagram with this variable just below those that were `pulled` up before.
    pub(super) fn up_one(
        &self,
        root: Edge,
        position: usize,
        pulled: &[bool],
    ) -> Result<(Bed<'a>, Edge), Stop> {
        let mut new = Bed::new(self.budget);
        // Below the pulled variables, a vertex's two cofactors. Above, its image twice.
        let mut images = [vec![Edge::FALSE; self.vertices.len()], vec![Edge::FALSE; self.vertices.len()]];
        for index in self.reachable(root) {
            let cofactors = |edge: Edge| images.each_ref().map(|side| edge.through(side));
            [images[0][index], images[1][index]] = match self.vertices[index] {
                Vertex::False => continue,
                Vertex::Variable(own, [low, high]) if own as usize == position => {
                    [cofactors(low)[0], cofactors(high)[1]]
                }
                Vertex::Variable(own, children) if pulled[own as usize] => {
                    let [low, high] =
                        children.map(cofactors).map(|[low, high]| new.variable(position as u32, low, high));
                    [new.variable(own, low?, high?)?; 2]
                }
                Vertex::Variable(own, [low, high]) => [new.variable(own, low, high)?; 2],
                Vertex::Operator(connective, children) => {
                    let [left, right] = children.map(cofactors);
                    let low = new.operator(connective, [left[0], right[0]])?;
                    let is_free = left[0] == left[1] && right[0] == right[1];
                    [low, if is_free { low } else { new.operator(connective, [left[1], right[1]])? }]
                }
            };
        }
        let root = new.variable(position as u32, root.through(&images[0]), root.through(&images[1]))?;
        Ok((new, root))
    }

    /// The vertices under a root, children first.
    pub(super) fn reachable(&self, root: Edge) -> impl Iterator<Item = usize> {
        let mut reached = vec![false; root.node() + 1];
        reached[root.node()] = true;
        for index in (0..reached.len()).rev() {
            if let (true, Vertex::Variable(_, children) | Vertex::Operator(_, children)) =
                (reached[index], self.vertices[index])
            {
                children.iter().for_each(|child| reached[child.node()] = true);
            }
        }
        (0..reached.len()).filter(move |&index| reached[index])
    }

    fn path_to_true(&self, mut edge: Edge, input_count: usize) -> Option<Vec<bool>> {
        // By the code of an edge, whether decisions alone lead from it to true.
        let mut leads = vec![false; 2 * self.vertices.len()];
        leads[Edge::TRUE.code() as usize] = true;
        let children = |edge: Edge| match self.vertices[edge.node()] {
            Vertex::Variable(position, children) => {
                Some((position, children.map(|child| child.negate_if(edge.is_negated()))))
            }
            _ => None,
        };
        for code in 2..leads.len() {
            let below = children(Edge::from_code(code as u32));
            leads[code] =
                below.is_some_and(|(_, children)| children.iter().any(|child| leads[child.code() as usize]));
        }
        let mut inputs = vec![false; input_count];
        while let Some((position, [low, high])) = children(edge) {
            inputs[position as usize] = !leads[low.code() as usize];
            edge = if inputs[position as usize] { high } else { low };
        }
        (edge == Edge::TRUE).then_some(inputs)
    }
}
