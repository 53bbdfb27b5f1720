//! Linear algebra over GF(2), for networks of xors and shifts, on which SAT solvers are at their worst.
//!
//! Each node of the graph gets an affine form over the inputs and over the conjunctions that are no xor.
//! The equations that the goal requires are then solved by Gaussian elimination.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit, Node};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A longer sum becomes an unknown of its own.
const MAX_UNKNOWNS_IN_A_SUM: usize = 1024;
const MAX_UNKNOWNS_STORED: usize = 8 << 20;
const SOLUTIONS_TRIED: usize = 8;

/// Affine forms. A form is an edge whose node numbers a set of unknowns, and whose negation adds 1.
struct Forms {
    /// Sorted. The graph's inputs are the first unknowns.
    sets: Vec<Rc<[u32]>>,
    numbers: FxHashMap<Rc<[u32]>, usize>,
    conjunctions: FxHashMap<[Lit; 2], Lit>,
    operands: FxHashMap<Lit, [Lit; 2]>,
    unknowns: u32,
    stored: usize,
}

enum Elimination {
    /// Forms that are zero in every witness, by their highest unknown.
    Rows(BTreeMap<u32, Lit>),
    Contradiction,
}

impl Forms {
    fn of_set(&mut self, set: Vec<u32>) -> Lit {
        self.stored += set.len();
        Lit::of(*self.numbers.entry(set.into()).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        }))
    }

    fn unknown(&mut self) -> Lit {
        self.unknowns += 1;
        self.of_set(vec![self.unknowns - 1])
    }

    fn xor(&mut self, a: Lit, b: Lit, budget: &Budget) -> Result<Lit, Stop> {
        let (left, right) = (&self.sets[a.node()], &self.sets[b.node()]);
        budget.spend(80 + 3 * (left.len() + right.len()) as u64)?;
        let (mut sum, mut rest) =
            (Vec::with_capacity(left.len() + right.len()), right.iter().copied().peekable());
        for &unknown in left.iter() {
            sum.extend(std::iter::from_fn(|| rest.next_if(|&next| next < unknown)));
            if rest.next_if_eq(&unknown).is_none() {
                sum.push(unknown);
            }
        }
        sum.extend(rest);
        if self.stored > MAX_UNKNOWNS_STORED {
            return Err(Stop::Work);
        }
        Ok(self.of_set(sum).negate_if(a.is_negated() != b.is_negated()))
    }

    fn and(&mut self, a: Lit, b: Lit) -> Lit {
        let pair = [a.min(b), a.max(b)];
        if pair[0] == Lit::FALSE || a == !b {
            return Lit::FALSE;
        } else if pair[0] == Lit::TRUE || a == b {
            return pair[1];
        } else if let Some(&known) = self.conjunctions.get(&pair) {
            return known;
        }
        let conjunction = self.unknown();
        self.conjunctions.insert(pair, conjunction);
        self.operands.insert(conjunction, pair);
        conjunction
    }

    /// The goal's form, given the inputs' forms.
    fn of_goal(&mut self, aig: &Aig, goal: Lit, inputs: &[Lit], budget: &Budget) -> Result<Lit, Stop> {
        let mut forms: Vec<Lit> = (0..aig.len())
            .map(|node| if let Node::Input(at) = aig.node(node) { inputs[at] } else { Lit::FALSE })
            .collect();
        for (node, operands) in aig.gates(&[goal]) {
            budget.spend(120)?;
            let below = operands.map(|edge| {
                aig.operands(edge.node())
                    .filter(|_| edge.is_negated())
                    .map(|pair| pair.map(|edge| edge.through(&forms)))
            });
            forms[node] = match linear_choice(below) {
                Some((a, b))
                    if self.sets[a.node()].len() + self.sets[b.node()].len() <= MAX_UNKNOWNS_IN_A_SUM =>
                {
                    !self.xor(a, b, budget)?
                }
                _ => self.and(operands[0].through(&forms), operands[1].through(&forms)),
            };
        }
        Ok(goal.through(&forms))
    }

    /// Gaussian elimination on the equations that the goal requires.
    fn eliminate(&mut self, goal: Lit, budget: &Budget) -> Result<Elimination, Stop> {
        let (mut rows, mut pending, mut seen) = (BTreeMap::new(), vec![goal], FxHashSet::default());
        while let Some(required) = pending.pop() {
            pending.extend(
                self.operands.get(&required).into_iter().flatten().filter(|&&operand| seen.insert(operand)),
            );
            let mut row = !required;
            while let Some(&highest) = self.sets[row.node()].last() {
                row = self.xor(row, *rows.entry(highest).or_insert(row), budget)?;
            }
            if row == Lit::TRUE {
                return Ok(Elimination::Contradiction);
            }
        }
        Ok(Elimination::Rows(rows))
    }

    /// The inputs' forms once the rows are solved for their highest unknowns, given forms for the free inputs.
    fn solution(
        &mut self,
        rows: &BTreeMap<u32, Lit>,
        mut inputs: Vec<Lit>,
        budget: &Budget,
    ) -> Result<Vec<Lit>, Stop> {
        for (&highest, row) in rows.range(..inputs.len() as u32) {
            inputs[highest as usize] = Lit::constant(row.is_negated());
            for &other in self.sets[row.node()].clone().iter().filter(|&&other| other != highest) {
                inputs[highest as usize] =
                    self.xor(inputs[highest as usize], inputs[other as usize], budget)?;
            }
        }
        Ok(inputs)
    }
}

/// Two forms whose sum is `c & t | !c & e`, where `t` and `e` are equal or opposite.
fn linear_choice([first, second]: [Option<[Lit; 2]>; 2]) -> Option<(Lit, Lit)> {
    let (first, second) = first.zip(second)?;
    [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find_map(|(i, j)| {
        let (condition, then, otherwise) = (first[i], first[1 - i], second[1 - j]);
        (condition == !second[j] && then.node() == otherwise.node())
            .then_some((otherwise, if then == otherwise { Lit::FALSE } else { condition }))
    })
}

/// Does not apply where the goal is not linear enough.
pub fn solve(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
    let mut forms = Forms {
        sets: Vec::new(),
        numbers: FxHashMap::default(),
        conjunctions: FxHashMap::default(),
        operands: FxHashMap::default(),
        unknowns: 0,
        stored: 0,
    };
    forms.of_set(Vec::new());
    let inputs: Vec<Lit> = (0..aig.input_count()).map(|_| forms.unknown()).collect();
    let form = forms.of_goal(aig, goal, &inputs, budget)?;
    let Elimination::Rows(rows) = forms.eliminate(form, budget)? else { return Ok(Verdict::PROVED) };
    let has_solved = rows.range(..inputs.len() as u32).next().is_some();
    let mut random = fastrand::Rng::with_seed(3);
    for attempt in 0..if has_solved { SOLUTIONS_TRIED } else { 1 } {
        let free = inputs.iter().map(|_| Lit::constant(attempt > 0 && random.bool())).collect();
        let values: Vec<bool> =
            forms.solution(&rows, free, budget)?.iter().map(|&form| form == Lit::TRUE).collect();
        budget.spend(2 * aig.len() as u64)?;
        if aig.evaluate(goal, &values) {
            return Ok(Verdict::Witness(values));
        }
    }
    if has_solved {
        let solved = forms.solution(&rows, inputs, budget)?;
        if forms.of_goal(aig, goal, &solved, budget)? == Lit::FALSE {
            return Ok(Verdict::PROVED);
        }
    }
    Ok(Verdict::DOES_NOT_APPLY)
}
