//! A circuit with memory that reads words one bit position at a time, lowest first.
//!
//! An edge stands either for a word, whose bits it gives in turn, or for a truth value, which it
//! gives at the last position.

use super::polynomial::Polynomial;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use num_bigint::{BigInt, BigUint, Sign};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MAX_REGISTERS: usize = 10_000;
/// A factor with up to this many ones is a sum of shifts, which all products of a word share.
const MAX_SHIFTS: u64 = 3;

pub struct Register {
    /// Its position among the graph's inputs.
    pub position: usize,
    pub next: Lit,
    /// It starts with either value, rather than with 0.
    pub is_guess: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Part {
    Delay(Lit),
    Carry(Lit, Lit),
    Seen(Lit),
    Guess(Lit),
    Product(Vec<Lit>),
    Multiple(Lit, BigUint),
}

pub struct Machine {
    /// Its first input says that this position is the last. The others are registers and words.
    pub aig: Aig,
    pub registers: Vec<Register>,
    /// At the last position, whether the words are a witness and all guesses were right.
    pub accepts: Lit,
    /// A product of words was taken for a word of its own. That loses no witness, but may add some.
    pub has_opaque_product: bool,
    parts: FxHashMap<Part, Lit>,
    words: BTreeMap<Polynomial, Lit>,
}

impl Machine {
    pub fn new() -> Machine {
        let mut aig = Aig::new(true);
        aig.input();
        Machine {
            aig,
            registers: Vec::new(),
            accepts: Lit::TRUE,
            has_opaque_product: false,
            parts: FxHashMap::default(),
            words: BTreeMap::new(),
        }
    }

    /// The word `INT_MIN`.
    pub fn is_last(&self) -> Lit {
        self.aig.inputs()[0]
    }

    /// The word 1.
    pub fn is_first(&mut self) -> Lit {
        !self.delay(Lit::TRUE)
    }

    pub fn require(&mut self, truth: Lit) {
        self.accepts = self.aig.and(self.accepts, truth);
    }

    /// Twice the word.
    pub fn delay(&mut self, word: Lit) -> Lit {
        if word == Lit::FALSE { word } else { self.register(Part::Delay(word), |_, _| word) }
    }

    pub fn is_nonzero(&mut self, word: Lit) -> Lit {
        if word.as_constant().is_some() {
            return word;
        }
        let seen = self.register(Part::Seen(word), |aig, seen| aig.or(seen, word));
        self.aig.or(seen, word)
    }

    pub fn is_less(&mut self, left: Lit, right: Lit, signed: bool) -> Lit {
        if left == right {
            return Lit::FALSE;
        }
        // The borrow of `left - right` is the carry of `~left + right`.
        let (borrow, differ) = (self.carry(!left, right), self.aig.xor(left, right));
        self.aig.mux(differ, if signed { left } else { right }, borrow)
    }

    /// All ones if the truth value holds, else 0. It is guessed at the start and checked at the end.
    pub fn mask(&mut self, truth: Lit) -> Lit {
        if truth.as_constant().is_some() {
            return truth;
        }
        // A condition and its negation share one guess.
        let plain = Lit::of(truth.node());
        let guess = self.register(Part::Guess(plain), |_, guess| guess).negate_if(truth.is_negated());
        let is_wrong = self.aig.xor(guess, truth);
        self.require(!is_wrong);
        guess
    }

    pub fn word(&mut self, polynomial: &Polynomial, budget: &Budget) -> Result<Lit, Stop> {
        budget.spend(200 * (1 + polynomial.monomials().len() as u64))?;
        if let Some(&known) = self.words.get(polynomial) {
            return Ok(known);
        }
        // A complement is free, where a subtraction would take a register.
        let is_complement = polynomial.monomials().next().is_some_and(|(words, _)| words.is_empty())
            && polynomial.monomials().all(|(_, coefficient)| coefficient.sign() == Sign::Minus);
        let sum = if is_complement {
            !self.sum(&polynomial.clone().complement(), budget)?
        } else {
            self.sum(polynomial, budget)?
        };
        self.words.insert(polynomial.clone(), sum);
        Ok(sum)
    }

    fn sum(&mut self, polynomial: &Polynomial, budget: &Budget) -> Result<Lit, Stop> {
        let mut sum = Lit::FALSE;
        for (words, coefficient) in polynomial.monomials() {
            budget.spend(500 * coefficient.bits())?;
            sum = match words[..] {
                [] => self.constant(coefficient),
                [word] => self.add_multiple(sum, word, coefficient),
                _ => {
                    self.has_opaque_product = true;
                    let product =
                        *self.parts.entry(Part::Product(words.clone())).or_insert_with(|| self.aig.input());
                    self.add_multiple(sum, product, coefficient)
                }
            };
            if self.registers.len() > MAX_REGISTERS {
                return Err(Stop::Work);
            }
        }
        Ok(sum)
    }

    fn constant(&mut self, value: &BigInt) -> Lit {
        let (mut word, mut from_here) = (Lit::constant(value.bit(0)), Lit::TRUE);
        for bit in 1..=value.bits() {
            from_here = self.delay(from_here);
            word = self.aig.mux(from_here, Lit::constant(value.bit(bit)), word);
        }
        word
    }

    fn add_multiple(&mut self, mut sum: Lit, mut word: Lit, factor: &BigInt) -> Lit {
        // `a - b` is `~(~a + b)`.
        let (subtract, mut factor) = (factor.sign() == Sign::Minus, factor.magnitude().clone());
        if factor.count_ones() > MAX_SHIFTS {
            let zeros = factor.trailing_zeros().unwrap_or(0);
            word = self.multiple(word, &factor >> zeros);
            factor = BigUint::from(1u8) << zeros;
        }
        for bit in 0..factor.bits() {
            if bit > 0 {
                word = self.delay(word);
            }
            if factor.bit(bit) {
                let left = sum.negate_if(subtract);
                let (carry, half) = (self.carry(left, word), self.aig.xor(left, word));
                sum = self.aig.xor(half, carry).negate_if(subtract);
            }
        }
        sum
    }

    /// Keeps the whole carry as one binary number, whose values soon form an interval: a small diagram.
    fn multiple(&mut self, word: Lit, factor: BigUint) -> Lit {
        *self.parts.entry(Part::Multiple(word, factor.clone())).or_insert_with(|| {
            let first = self.aig.input_count();
            let (mut total, mut carry) = (Vec::new(), Lit::FALSE);
            for bit in 0..factor.bits() {
                let (kept, added) = (self.aig.input(), if factor.bit(bit) { word } else { Lit::FALSE });
                let differ = self.aig.xor(kept, added);
                total.push(self.aig.xor(differ, carry));
                carry = self.aig.mux(differ, carry, added);
            }
            total.push(carry);
            let register = |(position, &next)| Register { position, next, is_guess: false };
            self.registers.extend((first..).zip(&total[1..]).map(register));
            total[0]
        })
    }

    /// The carry into each position of `left + right`.
    fn carry(&mut self, left: Lit, right: Lit) -> Lit {
        if left == Lit::FALSE || right == Lit::FALSE {
            return Lit::FALSE;
        }
        self.register(Part::Carry(left.min(right), left.max(right)), |aig, carry| {
            let differ = aig.xor(left, right);
            aig.mux(differ, carry, left)
        })
    }

    fn register(&mut self, part: Part, next: impl FnOnce(&mut Aig, Lit) -> Lit) -> Lit {
        let is_guess = matches!(part, Part::Guess(_));
        *self.parts.entry(part).or_insert_with(|| {
            let (position, value) = (self.aig.input_count(), self.aig.input());
            self.registers.push(Register { position, next: next(&mut self.aig, value), is_guess });
            value
        })
    }
}
