//! A normal form for mixed arithmetic and bitwise terms: a polynomial modulo 2^width over conjunctions
//! and slices. Terms with one polynomial become one term, and an equation whose sides differ by a
//! constant is decided. Different polynomials prove nothing.
//!
//! Whatever does not fit, or would grow too large, is an atom: a factor that stands for its own value.

mod bitwise;
mod polynomial;
mod table;
mod wiring;

use super::analysis::Analysis;
use super::record::{Firings, Law, Summand};
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::term::{Binary, Op, Term};
use polynomial::{Monomials, Polynomial, UNIT};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use table::Table;

const MAX_SUMMANDS: usize = 1500;
const MAX_SUMMANDS_SHOWN: usize = 8;
const MAX_PRODUCT_STEPS: usize = 20_000;
/// A choice is `b + p·(a - b)` only while the difference is this short.
const MAX_SUMMANDS_CHOSEN: usize = 6;
/// The summands of one pass, in limbs, which bound its time and memory.
const MAX_LIMBS: usize = 1_000_000;
const WORK_PER_LIMB: u64 = 40;

struct Normaliser<'a> {
    arena: &'a mut Analysis,
    monomials: Monomials,
    polynomials: FxHashMap<Term, Rc<Polynomial>>,
    /// The first term met with each polynomial.
    representatives: FxHashMap<Rc<Polynomial>, Term>,
    /// The first equation met with each difference of sides.
    equations: FxHashMap<Polynomial, Term>,
    tables: FxHashMap<Term, Table>,
    limbs: usize,
}

/// The roots, with terms of equal normal form merged.
pub fn merge(
    arena: &mut Analysis,
    roots: &[Term],
    firings: &mut Firings,
    budget: &Budget,
) -> Result<Vec<Term>, Stop> {
    let cone = arena.cone(roots);
    // A representative could carry a bound variable out of its quantifier.
    if cone.iter().any(|&term| matches!(arena.op(term), Op::Exists(..))) {
        return Ok(roots.to_vec());
    }
    let mut merged = vec![Term::FALSE; arena.len()];
    let mut normaliser = Normaliser {
        arena,
        monomials: Monomials::new(),
        polynomials: FxHashMap::default(),
        representatives: FxHashMap::default(),
        equations: FxHashMap::default(),
        tables: FxHashMap::default(),
        limbs: 0,
    };
    for term in cone {
        let (old, width, before) =
            (normaliser.arena.op(term), normaliser.arena.width(term), normaliser.limbs);
        let op = old.map(|operand| merged[operand.index()]);
        let rebuilt = if op == old { term } else { normaliser.arena.build(op, width) };
        merged[term.index()] = if before < MAX_LIMBS { normaliser.representative(rebuilt) } else { rebuilt };
        let after = merged[term.index()];
        firings.note(rebuilt, after, || Law::Polynomial(normaliser.summands(after)));
        budget.spend((normaliser.limbs - before + 1) as u64 * WORK_PER_LIMB)?;
    }
    Ok(roots.iter().map(|root| merged[root.index()]).collect())
}

impl Normaliser<'_> {
    fn representative(&mut self, term: Term) -> Term {
        let width = self.arena.width(term);
        if width == 1 {
            return match self.arena.op(term) {
                Op::Binary(Binary::Eq, a, b) if self.arena.width(a) > 1 => self.equation(term, a, b),
                _ => term,
            };
        }
        if self.polynomials.contains_key(&term) {
            return term;
        }
        let table = self.table_of_operation(term);
        let expanded = match &table {
            Some(table) => self.expand(table, width),
            None => self.arithmetic(term).unwrap_or_else(|| self.value_of_bits(term, width)),
        };
        let polynomial = if expanded.len() <= MAX_SUMMANDS { expanded } else { self.atom(term) };
        self.charge(polynomial.len(), width);
        if let Some(word) = polynomial.as_constant() {
            return self.arena.constant(word);
        }
        let polynomial = Rc::new(polynomial);
        let representative = *self.representatives.entry(polynomial.clone()).or_insert(term);
        self.polynomials.entry(representative).or_insert(polynomial);
        if let Some(table) = table {
            self.tables.entry(representative).or_insert(table);
        }
        representative
    }

    /// The polynomial of a term, or nothing if it is too long to read.
    fn summands(&self, term: Term) -> Vec<Summand> {
        let polynomial = self.polynomials.get(&term).filter(|own| own.len() <= MAX_SUMMANDS_SHOWN);
        let factors =
            |monomial| self.monomials.factors(monomial).map(|own| (own.conjuncts.to_vec(), own.shift));
        let summands = polynomial.into_iter().flat_map(|polynomial| &polynomial.summands);
        summands.map(|(monomial, word)| (word.clone(), factors(*monomial).collect())).collect()
    }

    fn charge(&mut self, summands: usize, width: u32) {
        self.limbs += summands * width.div_ceil(64) as usize;
    }

    fn atom(&mut self, term: Term) -> Polynomial {
        let width = self.arena.width(term);
        Polynomial::sum(width, vec![(self.monomials.of(&[term], 0), Word::one(width))])
    }

    fn polynomial(&mut self, term: Term) -> Rc<Polynomial> {
        match (self.polynomials.get(&term), self.arena.value(term)) {
            (Some(known), _) => known.clone(),
            (_, Some(word)) => Rc::new(Polynomial::constant(word.clone())),
            _ => Rc::new(self.atom(term)),
        }
    }

    fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let steps = a.len() * b.len();
        if steps * (a.width.div_ceil(64) as usize).pow(2) > MAX_PRODUCT_STEPS && a.len().min(b.len()) > 1 {
            return None;
        }
        self.charge(steps, a.width);
        a.times(b, &mut self.monomials)
    }

    fn arithmetic(&mut self, term: Term) -> Option<Polynomial> {
        let width = self.arena.width(term);
        Some(match self.arena.op(term) {
            Op::Constant(_) => (*self.polynomial(term)).clone(),
            Op::Neg(a) => self.polynomial(a).taken_from(0),
            Op::Not(a) => self.polynomial(a).taken_from(-1),
            Op::Binary(Binary::Add, a, b) => self.polynomial(a).plus(1, &self.polynomial(b)),
            Op::Binary(Binary::Sub, a, b) => self.polynomial(a).plus(-1, &self.polynomial(b)),
            Op::Binary(Binary::Mul, a, b) => self.product_of_terms(a, b)?,
            // a << n = a · (1 << n).
            Op::Binary(Binary::Shl, a, count) => {
                let one = self.arena.number(width, 1);
                let power = self.arena.shl(one, count);
                self.product_of_terms(a, power)?
            }
            // a % b = a - a / b · b, also when b is zero.
            Op::Binary(kind @ (Binary::Urem | Binary::Srem), a, b) => {
                let quotient =
                    self.arena.binary(if kind == Binary::Urem { Binary::Udiv } else { Binary::Sdiv }, a, b);
                self.polynomial(a).plus(-1, &self.product_of_terms(quotient, b)?)
            }
            Op::Ite(condition, a, b) => {
                let (a, b) = (self.polynomial(a), self.polynomial(b));
                let difference =
                    Some(a.plus(-1, &b)).filter(|difference| difference.len() <= MAX_SUMMANDS_CHOSEN)?;
                if self.vanishes_when(condition, &difference).is_some() {
                    return Some((*b).clone());
                }
                let taken = self.value_of_bits(condition, width);
                b.plus(1, &self.product(&taken, &difference)?)
            }
            _ => return None,
        })
    }

    /// Whether the condition is an equation and the polynomial a multiple of the difference of its sides.
    /// Then leaving a loop early, as `while (b)` does in a multiplier, changes nothing.
    fn vanishes_when(&mut self, condition: Term, polynomial: &Polynomial) -> Option<()> {
        let Op::Binary(Binary::Eq, x, y) = self.arena.op(condition) else { return None };
        let zero = self.value_of_bits(x, polynomial.width).plus(-1, &self.value_of_bits(y, polynomial.width));
        let (lead, _) = zero.summands.iter().find(|(monomial, word)| *monomial != UNIT && word.is_one())?;
        let quotient = polynomial
            .summands
            .iter()
            .filter_map(|(monomial, word)| Some((self.monomials.quotient(*monomial, *lead)?, word.clone())));
        let quotient = Polynomial::sum(polynomial.width, quotient.collect());
        (self.product(&quotient, &zero)? == *polynomial).then_some(())
    }

    fn product_of_terms(&mut self, a: Term, b: Term) -> Option<Polynomial> {
        let (a, b) = (self.polynomial(a), self.polynomial(b));
        self.product(&a, &b)
    }

    fn equation(&mut self, equation: Term, a: Term, b: Term) -> Term {
        let (a, b) = (self.polynomial(a), self.polynomial(b));
        let difference = a.plus(-1, &b);
        self.charge(a.len() + b.len(), a.width);
        if let Some(word) = difference.as_constant() {
            return crate::term::Terms::truth(word.is_zero());
        }
        // The low bits in which all other coefficients are zero must be zero in the constant too.
        if let Some(((UNIT, constant), rest)) = difference.summands.split_first()
            && rest.iter().all(|summand| summand.1.trailing_zeros() > constant.trailing_zeros())
        {
            return Term::FALSE;
        }
        if let Some(&same) =
            self.equations.get(&difference).or_else(|| self.equations.get(&difference.taken_from(0)))
        {
            return same;
        }
        let unknowns =
            |polynomial: &Polynomial| polynomial.summands.iter().filter(|summand| summand.0 != UNIT).count();
        let has_cancelled = unknowns(&difference) < unknowns(&a) + unknowns(&b);
        let shorter = if has_cancelled { self.short_equation(&difference) } else { None };
        *self.equations.entry(difference).or_insert(shorter.unwrap_or(equation))
    }

    /// `difference = 0` as a term, if it is a sum of at most three atoms and a constant, with signs for coefficients.
    fn short_equation(&mut self, difference: &Polynomial) -> Option<Term> {
        let zero = self.arena.number(difference.width, 0);
        let mut sides = [zero; 2];
        for (monomial, word) in Some(&difference.summands).filter(|summands| summands.len() <= 4)? {
            let (side, summand) = match self.monomials.as_conjunction(*monomial) {
                _ if *monomial == UNIT => (1, self.arena.constant(word.neg())),
                Some(&[atom]) if self.arena.width(atom) == word.width() && word.magnitude().is_one() => {
                    (usize::from(word.is_negative()), atom)
                }
                _ => return None,
            };
            sides[side] = self.arena.add(sides[side], summand);
        }
        Some(self.arena.eq(sides[0], sides[1]))
    }
}
