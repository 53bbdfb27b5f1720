//! Nodes that no pattern has told apart so far, up to negation.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::simulate::patterns::{KINDS, next_word};
use crate::circuit::simulate::{edge_value, run_gates};
use fastrand::Rng;
use rustc_hash::FxHashMap;

const RANDOM_WORDS: usize = 2 * KINDS;

pub struct Classes {
    /// The gates of the cone, each after its operands.
    pub gates: Vec<(usize, [Lit; 2])>,
    /// The node of each input.
    inputs: Vec<usize>,
    /// By node: the first node of its class, with the sign that makes the two agree.
    leaders: Vec<Lit>,
    /// The nodes that are not their own leaders, in order.
    followers: Vec<usize>,
    /// By node: its values under the latest 64 patterns.
    words: Vec<[u64; 1]>,
    new_leaders: FxHashMap<(usize, u64), Lit>,
    random: Rng,
    pub work: u64,
}

impl Classes {
    /// All nodes start in the constant's class, with the value that they have when all inputs are 0.
    pub fn new(aig: &Aig, roots: &[Lit], seed: u64) -> Classes {
        let references = aig.references(roots);
        let (gates, mut words) = (Vec::from_iter(aig.gates(roots)), vec![[0]; aig.len()]);
        run_gates(&mut words, &gates);
        Classes {
            gates,
            inputs: aig.inputs().iter().map(|input| input.node()).collect(),
            leaders: words.iter().map(|&[at_zero]| Lit::constant(at_zero != 0)).collect(),
            followers: (1..aig.len()).filter(|&node| references[node] > 0).collect(),
            words,
            new_leaders: FxHashMap::default(),
            random: Rng::with_seed(seed),
            work: 10 * aig.len() as u64,
        }
    }

    /// An earlier edge that may equal the node.
    pub fn candidate(&self, node: usize) -> Option<Lit> {
        Some(self.leaders[node]).filter(|leader| leader.node() != node)
    }

    /// Splits the classes by one word of random patterns. Tells whether more such rounds are due.
    pub fn refine_randomly(&mut self, round: usize, budget: &Budget) -> Result<bool, Stop> {
        let mut word = self.random.u64(..);
        for &input in &self.inputs {
            word = next_word(&mut self.random, round, word);
            self.words[input] = [word];
        }
        self.refine(budget)?;
        Ok(round + 1 < RANDOM_WORDS)
    }

    /// Splits the classes by a counterexample, given for some inputs, and by 63 of its neighbours,
    /// which tend to part further pairs (Mishchenko and others, "Improvements to combinational
    /// equivalence checking").
    pub fn refine_near(&mut self, counterexample: &[(usize, bool)], budget: &Budget) -> Result<(), Stop> {
        for &input in &self.inputs {
            self.words[input] = [self.random.u64(..)];
        }
        for &(position, value) in counterexample {
            self.words[self.inputs[position]] = [Lit::constant(value).mask()];
        }
        for pattern in (1..64).filter(|_| !counterexample.is_empty()) {
            let (position, _) = counterexample[self.random.u32(..counterexample.len() as u32) as usize];
            self.words[self.inputs[position]][0] ^= 1 << pattern;
        }
        self.refine(budget)
    }

    /// One of the latest patterns that makes the edge true.
    pub fn witness(&self, edge: Lit) -> Option<Vec<bool>> {
        let [hits] = edge_value(&self.words, edge);
        (hits != 0).then(|| {
            self.inputs.iter().map(|&input| self.words[input][0] >> hits.trailing_zeros() & 1 == 1).collect()
        })
    }

    fn refine(&mut self, budget: &Budget) -> Result<(), Stop> {
        run_gates(&mut self.words, &self.gates);
        let words = self.words.as_flattened();
        self.work += (3 * self.gates.len() + 2 * self.inputs.len() + 2 * self.followers.len()) as u64 + 300;
        self.new_leaders.clear();
        let mut in_time = Ok(());
        self.followers.retain(|&node| {
            let leader = self.leaders[node];
            let word = words[node] ^ leader.mask();
            if word == words[leader.node()] || in_time.is_err() {
                return true;
            }
            in_time = budget.tick();
            self.work += 25;
            let own = Lit::of(node).negate_if(leader.is_negated());
            let first = *self.new_leaders.entry((leader.node(), word)).or_insert(own);
            self.leaders[node] = first.negate_if(leader.is_negated());
            first != own
        });
        in_time
    }
}
