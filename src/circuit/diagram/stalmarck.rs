//! Stålmarck's method, with the operator vertices of a Boolean expression diagram as its triplets (section 3.4 of
//! Williams's dissertation; Sheeran and Stålmarck, "A tutorial on Stålmarck's proof procedure").
//!
//! All that is known is which vertices are equal or opposite. Vertex 0 is false, so that covers values too.

use super::bdd::Edge;
use super::bed::{Bed, Connective, Vertex};
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use rustc_hash::FxHashMap;

const WORK_PER_TRIPLET: u64 = 25;
/// Saturation meets a witness only by chance, so each pass is followed by so many guesses at one.
const GUESSES: usize = 4;

/// Why a saturation ends early.
enum Ending {
    Contradiction,
    Witness(Vec<bool>),
    Stopped(Stop),
}

struct Saturation<'a> {
    bed: &'a Bed<'a>,
    input_count: usize,
    /// By vertex, the triplets that mention it.
    triplets: Vec<Vec<usize>>,
    /// Those with the most neighbours first, since they spread what is learnt fastest.
    order: Vec<usize>,
    /// By vertex, its edge to the leader of its class. False leads its own.
    leaders: Vec<Edge>,
    /// By leader.
    members: Vec<Vec<usize>>,
    /// The leaders that have been absorbed, oldest first.
    trail: Vec<usize>,
    to_examine: Vec<usize>,
    random: fastrand::Rng,
}

/// Inputs that make the goal true. A proof comes with its hardness: the least depth of dilemmas that it needs.
pub fn by_stalmarck(aig: &Aig, goal: Lit, budget: &Budget) -> Result<(Verdict<Vec<bool>>, u32), Stop> {
    let (bed, root) = Bed::of_graph(aig, goal, budget)?;
    let mut saturation = Saturation::new(&bed, root, aig.input_count());
    let (mut result, mut depth) = (saturation.assume(root), 0);
    loop {
        match result {
            Ok(()) => depth += 1,
            Err(Ending::Contradiction) => return Ok((Verdict::PROVED, depth)),
            Err(Ending::Witness(inputs)) => return Ok((Verdict::Witness(inputs), depth)),
            Err(Ending::Stopped(stop)) => return Err(stop),
        }
        result = saturation.saturate(depth);
    }
}

impl<'a> Saturation<'a> {
    fn new(bed: &'a Bed<'a>, root: Edge, input_count: usize) -> Saturation<'a> {
        let (size, mut order) = (bed.vertices.len(), Vec::from_iter(bed.reachable(root)));
        let mut triplets = vec![Vec::new(); size];
        for &vertex in &order {
            if let Vertex::Operator(_, [left, right]) = bed.vertices[vertex] {
                [vertex, left.node(), right.node()].into_iter().for_each(|own| triplets[own].push(vertex));
            }
        }
        crate::base::sort::by_key(&mut order, |&vertex| usize::MAX - triplets[vertex].len());
        Saturation {
            bed,
            input_count,
            triplets,
            order,
            leaders: (0..size).map(Edge::of).collect(),
            members: (0..size).map(|vertex| vec![vertex]).collect(),
            trail: Vec::new(),
            to_examine: Vec::new(),
            random: fastrand::Rng::with_seed(0),
        }
    }

    /// Applies the dilemma rule, this many deep, until it finds nothing new.
    fn saturate(&mut self, depth: u32) -> Result<(), Ending> {
        let mut known = None;
        while depth > 0 && known.replace(self.trail.len()) != Some(self.trail.len()) {
            (0..GUESSES).try_for_each(|_| self.guess())?;
            for at in 0..self.order.len() {
                let edge = Edge::of(self.order[at]);
                if edge.node() != 0 && self.leader(edge) == edge {
                    self.dilemma(edge, depth)?;
                }
            }
        }
        Ok(())
    }

    /// Keeps what follows both from an edge and from its negation.
    fn dilemma(&mut self, edge: Edge, depth: u32) -> Result<(), Ending> {
        let start = self.trail.len();
        if !self.is_consistent(edge, depth - 1)? {
            self.undo(start);
            return self.assume(!edge);
        }
        let absorbed = self.trail[start..].iter().map(|&vertex| Edge::of(vertex));
        let equal: Vec<[Edge; 2]> = absorbed.map(|own| [own, self.leader(own)]).collect();
        self.undo(start);
        if !self.is_consistent(!edge, depth - 1)? {
            self.undo(start);
            return self.assume(edge);
        }
        // Two edges are equal in both branches if they have the same pair of leaders.
        let (mut firsts, mut common) = (FxHashMap::default(), Vec::new());
        for pair in equal {
            let [own, leader] = pair.map(|edge| edge.negate_if(pair[1].is_negated()));
            for member in [leader, own] {
                common.push([member, *firsts.entry([leader, self.leader(member)]).or_insert(member)]);
            }
        }
        self.undo(start);
        common.into_iter().try_for_each(|[a, b]| self.equate(a, b))?;
        self.propagate()
    }

    fn is_consistent(&mut self, assumed: Edge, depth: u32) -> Result<bool, Ending> {
        match self.assume(assumed).and_then(|()| self.saturate(depth)) {
            Err(Ending::Contradiction) => Ok(false),
            other => other.map(|()| true),
        }
    }

    /// Gives each input a value that leads to no contradiction at once, for as long as there is one.
    fn guess(&mut self) -> Result<(), Ending> {
        let (start, mut inputs) = (self.trail.len(), vec![false; self.input_count]);
        self.bed.budget.spend(5 * self.leaders.len() as u64).map_err(Ending::Stopped)?;
        for vertex in 0..self.leaders.len() {
            let Vertex::Variable(position, _) = self.bed.vertices[vertex] else { continue };
            let (before, mut value) = (self.trail.len(), self.random.bool());
            if !self.is_consistent(Edge::of(vertex).negate_if(!value), 0)? {
                self.undo(before);
                value = !value;
                if !self.is_consistent(Edge::of(vertex).negate_if(!value), 0)? {
                    self.undo(start);
                    return Ok(());
                }
            }
            inputs[position as usize] = value;
        }
        Err(Ending::Witness(inputs))
    }

    fn assume(&mut self, edge: Edge) -> Result<(), Ending> {
        self.equate(edge, Edge::TRUE)?;
        self.propagate()
    }

    /// 0-saturation: the simple rules, until none applies.
    fn propagate(&mut self) -> Result<(), Ending> {
        while let Some(vertex) = self.to_examine.pop() {
            self.bed.budget.spend(WORK_PER_TRIPLET).map_err(Ending::Stopped)?;
            let Vertex::Operator(connective, [a, b]) = self.bed.vertices[vertex] else { continue };
            let [x, a, b] = [Edge::of(vertex), a, b].map(|edge| self.leader(edge));
            match connective {
                Connective::And => self.conjunction(x, a, b).and_then(|()| self.conjunction(x, b, a))?,
                Connective::Xor => [[x, a, b], [a, b, x], [b, x, a]]
                    .into_iter()
                    .try_for_each(|[x, a, b]| self.exclusive_or(x, a, b))?,
            }
        }
        Ok(())
    }

    /// The rules for `x = a & b` that start from `a`.
    fn conjunction(&mut self, x: Edge, a: Edge, b: Edge) -> Result<(), Ending> {
        if a == Edge::FALSE || a == !b {
            self.equate(x, Edge::FALSE)
        } else if a == Edge::TRUE || a == b {
            self.equate(x, b)
        } else if x == Edge::TRUE || x == !a {
            self.equate(a, Edge::TRUE)
        } else {
            Ok(())
        }
    }

    /// The rules for `x = a ^ b` that start from `x`, or from both of the others.
    fn exclusive_or(&mut self, x: Edge, a: Edge, b: Edge) -> Result<(), Ending> {
        match x.as_constant() {
            Some(differs) => self.equate(a, b.negate_if(differs)),
            None if a.node() == b.node() => self.equate(x, Edge::constant(a != b)),
            None => Ok(()),
        }
    }

    fn leader(&self, edge: Edge) -> Edge {
        edge.through(&self.leaders)
    }

    fn equate(&mut self, a: Edge, b: Edge) -> Result<(), Ending> {
        let (mut kept, mut absorbed) = (self.leader(a), self.leader(b));
        if kept.node() == absorbed.node() {
            return if kept == absorbed { Ok(()) } else { Err(Ending::Contradiction) };
        }
        let rank = |edge: Edge| (edge.node() == 0, self.members[edge.node()].len());
        if rank(kept) < rank(absorbed) {
            (kept, absorbed) = (absorbed, kept);
        }
        for at in 0..self.members[absorbed.node()].len() {
            let member = self.members[absorbed.node()][at];
            self.leaders[member] = kept.negate_if(self.leaders[member] != absorbed);
            self.members[kept.node()].push(member);
            self.to_examine.extend(&self.triplets[member]);
        }
        self.trail.push(absorbed.node());
        Ok(())
    }

    fn undo(&mut self, length: usize) {
        self.to_examine.clear();
        for absorbed in self.trail.drain(length..).rev() {
            let (leader, members) = (self.leaders[absorbed], &self.members[absorbed]);
            for &member in members {
                self.leaders[member] = Edge::of(absorbed).negate_if(self.leaders[member] != leader);
            }
            let left = self.members[leader.node()].len() - members.len();
            self.members[leader.node()].truncate(left);
        }
    }
}
