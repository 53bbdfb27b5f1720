//! Local search by propagation (Niemetz, Preiner and Biere): the value that the goal should have is passed
//! down one path, each operation choosing an operand value that would give it, until a variable changes.

use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::Word;
use crate::solve::Verdict;
use crate::solve::goal::WordGoal;
use crate::term::{Assignment, Binary, Op, Term, Terms};
use fastrand::Rng;

pub struct LocalSearch {
    cone: Vec<Term>,
    goal: Term,
    values: Vec<Word>,
    /// The last move that changed each value.
    changed_in: Vec<u64>,
    moves: u64,
    random: Rng,
}

impl Method<WordGoal<'_>> for LocalSearch {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        self.run(goal.terms, &turn.slice())
    }
}

impl LocalSearch {
    pub fn new(terms: &Terms, goal: Term) -> Option<LocalSearch> {
        let cone = terms.cone(&[goal]);
        let values = terms.evaluate_cone(&cone, &Assignment::default())?;
        Some(LocalSearch {
            cone,
            goal,
            changed_in: vec![0; values.len()],
            values,
            moves: 0,
            random: Rng::with_seed(2),
        })
    }

    /// Ends only with a witness or with the budget.
    fn run(&mut self, terms: &Terms, budget: &Budget) -> Result<Verdict, Stop> {
        while self.values[self.goal.index()].is_zero() {
            let (mut term, mut target, mut work) = (self.goal, Word::one(1), 100);
            while let Some(next) = self.step_down(terms, term, &target) {
                (term, target) = next;
                work += 100 + u64::from(target.width());
            }
            if terms.value(term).is_none() {
                work += self.assign(terms, term, target);
            }
            budget.spend(work)?;
        }
        let mut witness = Assignment::default();
        for &term in self.cone.iter().filter(|&&term| matches!(terms.op(term), Op::Variable(_))) {
            witness.set(term, self.values[term.index()].clone());
        }
        Ok(Verdict::Witness(witness))
    }

    /// Changes a variable and what depends on it, and gives the work done.
    fn assign(&mut self, terms: &Terms, variable: Term, value: Word) -> u64 {
        self.moves += 1;
        (self.values[variable.index()], self.changed_in[variable.index()]) = (value, self.moves);
        let mut work = 5 * self.cone.len() as u64;
        for &term in &self.cone {
            let (op, width) = (terms.op(term), terms.width(term));
            if op.operands().any(|operand| self.changed_in[operand.index()] == self.moves)
                && let Some(value) = op.apply(width, |operand| &self.values[operand.index()])
            {
                work += 30 + u64::from(width / 4);
                if value != self.values[term.index()] {
                    (self.values[term.index()], self.changed_in[term.index()]) = (value, self.moves);
                }
            }
        }
        work
    }

    /// An operand and a new value for it: one that gives the target if there is one, else one that comes closer.
    fn step_down(&mut self, terms: &Terms, term: Term, target: &Word) -> Option<(Term, Word)> {
        let op = terms.op(term);
        let mut operands: Vec<(usize, Term)> =
            op.operands().enumerate().filter(|(_, operand)| terms.value(*operand).is_none()).collect();
        self.random.shuffle(&mut operands);
        let mut fallback = None;
        for &(position, operand) in &operands {
            let value = self.propose(op, position, operand, target);
            let result =
                op.apply(
                    target.width(),
                    |other| if other == operand { &value } else { &self.values[other.index()] },
                );
            // Now and then a move that does not work at once leads out of a local optimum.
            if result.as_ref() == Some(target) && self.random.u8(..32) > 0 {
                return Some((operand, value));
            } else if value != self.values[operand.index()] {
                fallback = fallback.or(Some((operand, value)));
            }
        }
        fallback
            .or_else(|| operands.first().map(|&(_, operand)| (operand, self.any_value(terms.width(operand)))))
    }

    fn any_value(&mut self, width: u32) -> Word {
        Word::random(width, &mut self.random).ashr(self.random.u32(..width))
    }

    fn propose(&mut self, op: Op, position: usize, operand: Term, target: &Word) -> Word {
        let own = self.values[operand.index()].clone();
        let width = own.width();
        match op {
            Op::Not(_) => target.not(),
            Op::Neg(_) => target.neg(),
            Op::Ite(..) if position == 0 => own.not(),
            Op::Concat(..) if position == 0 => target.extract(target.width() - width, width),
            Op::Extract(_, low) => {
                let kept = own.and(&Word::low_ones(width, target.width()).shl(low).not());
                kept.or(&target.resize(width, false).shl(low))
            }
            Op::Binary(kind, a, b) => {
                let other = self.values[if position == 0 { b } else { a }.index()].clone();
                self.propose_binary(kind, position == 0, &own, &other, target)
            }
            _ => target.extract(0, width),
        }
    }

    fn propose_binary(
        &mut self,
        kind: Binary,
        is_first: bool,
        own: &Word,
        other: &Word,
        target: &Word,
    ) -> Word {
        use Binary::*;
        let (width, any) = (own.width(), self.any_value(own.width()));
        match (kind, is_first) {
            (And, _) => target.or(&own.and(&other.not())),
            (Or, _) => target.and(&own.or(&other.not())),
            (Xor, _) => target.xor(other),
            (Add, _) => target.sub(other),
            (Sub, true) => target.add(other),
            (Sub, false) => other.sub(target),
            (Mul, _) => {
                let twos = other.trailing_zeros();
                other.lshr(twos).inverse().map_or(any, |inverse| target.lshr(twos).mul(&inverse))
            }
            (Udiv | Sdiv, true) => target.mul(other),
            (Udiv, false) => other.udiv(target),
            (Sdiv, false) => other.sdiv(target),
            (Urem | Srem, true) => own.sub(&kind.apply(own, other)).add(target),
            (Urem | Srem, false) if other != target => other.sub(target),
            (Shl, true) => target.lshr(other.shift_count()),
            (Lshr | Ashr, true) => {
                target.shl(other.shift_count()).or(&own.and(&Word::low_ones(width, other.shift_count())))
            }
            (Shl, false) => {
                Word::new(width, target.trailing_zeros().saturating_sub(other.trailing_zeros()).into())
            }
            (Lshr | Ashr, false) => {
                Word::new(width, other.bit_length().saturating_sub(target.bit_length()).into())
            }
            (Eq, _) if target.is_one() => other.clone(),
            (Ult | Slt, _) => {
                // Flipping the sign bit turns signed order into unsigned order.
                let bias = if kind == Slt { Word::signed_min(width) } else { Word::zero(width) };
                let (bound, is_below) = (other.xor(&bias), is_first == target.is_one());
                let room = if is_below { bound.clone() } else { bound.not() };
                let gap = if self.random.bool() { any.urem(&room) } else { Word::zero(width) }
                    .add(&target.resize(width, false));
                bound.add(&gap.negated_if(is_below)).xor(&bias)
            }
            _ => any,
        }
    }
}
