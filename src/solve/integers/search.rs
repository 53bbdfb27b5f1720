//! Branch and bound. Each node finds a rational point, and branches on whatever that point gets wrong:
//! a disjunction, the sign of a product, or a fraction.

use super::form::Form;
use super::lattice::thin_directions;
use super::products::pairs_to_compare;
use super::simplex::{Levels, Simplex};
use super::system::{Condition, Node, System};
use crate::base::limits::{Budget, Stop};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

pub enum Ending {
    /// No solution, given the decisions at these levels.
    Conflict(Levels),
    /// The simplex is at an integer point that satisfies the system, though maybe not its products.
    Point,
    TooDeep,
}

/// Two forms and their product.
struct Product([Form; 3]);

/// A threshold, and the sign of a form's distance from it.
type Side = (BigInt, i32);

/// The lower and upper bound in force on each form with no constant and a positive lead.
type Bounds = BTreeMap<Form, [Option<BigInt>; 2]>;

pub struct Search<'b> {
    system: System,
    pub simplex: Simplex,
    products: Vec<Product>,
    /// The disjunctions in force, each with the level that added it.
    choices: Vec<(Condition, Levels)>,
    budget: &'b Budget,
}

impl<'b> Search<'b> {
    pub fn new(mut system: System, further_pairs: Vec<[Form; 2]>, budget: &'b Budget) -> Search<'b> {
        let pairs = pairs_to_compare(&mut system, further_pairs);
        let products = pairs.into_iter().map(|[a, b]| Product([system.expand(&a, &b), a, b])).collect();
        Search { simplex: Simplex::new(system.factors.len()), system, products, choices: Vec::new(), budget }
    }

    pub fn run(&mut self, goal: Condition) -> Result<Ending, Stop> {
        let root = self.system.all([&self.system.definitions[..], &[goal]].concat());
        self.assume(root, 1);
        self.explore(1, None)
    }

    fn assume(&mut self, condition: Condition, level: Levels) {
        let (mut pending, mut seen) = (vec![condition], rustc_hash::FxHashSet::default());
        while let Some(condition) = pending.pop() {
            match &self.system.nodes[condition] {
                _ if !seen.insert(condition) => {}
                Node::Holds(form) => self.simplex.inequalities.push((form.clone(), level)),
                Node::All(parts) => pending.extend(parts.iter().rev()),
                Node::Any(_) => self.choices.push((condition, level)),
            }
        }
    }

    /// Recurses once for each bit of [`Levels`] at most.
    fn explore(&mut self, level: Levels, directions: Option<&[Form]>) -> Result<Ending, Stop> {
        if let Some(levels) = self.simplex.conflict(self.budget)? {
            return Ok(Ending::Conflict(levels));
        }
        if let Some((cases, reason)) = self.broken_choice()? {
            return self.branch(&cases, reason, level, None);
        }
        let bounds = self.bounds()?;
        let is_plain =
            |form: &Form| form.summands.iter().all(|summand| self.system.factors[summand.0].len() == 1);
        let slabs = bounds.iter().filter(|(form, _)| is_plain(form));
        let slabs: Vec<(Form, BigInt)> = slabs
            .filter_map(|(form, [low, high])| Some((form.clone(), high.as_ref()? - low.as_ref()?)))
            .collect();
        let fractions: Vec<&(Form, BigInt)> =
            slabs.iter().filter(|slab| slab.0.summands.len() == 1 && self.is_fraction(&slab.0)).collect();
        let size = |form: &Form| self.simplex.scaled_value(form).abs();
        let smallest = fractions.iter().map(|slab| &slab.0).min_by_key(|form| size(form));
        // Unknowns that count wraps have few values or stay near zero. Until they are whole, the rest means little.
        let wrap = fractions.iter().find(|slab| slab.1.bits() <= 2).map(|slab| &slab.0);
        let wrap = wrap
            .or(smallest.filter(|form| !self.products.is_empty() && size(form) < self.simplex.denominator));
        let mut found = None;
        let cases = match (wrap, smallest) {
            (Some(wrap), _) => self.split(wrap).to_vec(),
            // The lattice knows nothing of products, whose laws need bounds on single unknowns.
            (None, Some(smallest)) if self.products.is_empty() => {
                if directions.is_none() {
                    found = Some(thin_directions(self.system.factors.len(), &slabs, self.budget)?);
                }
                let mut thin = directions.or(found.as_deref()).into_iter().flatten();
                self.split(thin.find(|form| self.is_fraction(form)).unwrap_or(smallest)).to_vec()
            }
            _ => match (self.broken_product(&bounds)?, smallest) {
                (Some(cases), _) => cases,
                (None, Some(smallest)) => self.split(smallest).to_vec(),
                (None, None) => return Ok(Ending::Point),
            },
        };
        self.branch(&cases, 0, level, directions.or(found.as_deref()))
    }

    /// Tries cases of which one must hold, given the decisions in `reason`.
    fn branch(
        &mut self,
        cases: &[Condition],
        mut reason: Levels,
        level: Levels,
        directions: Option<&[Form]>,
    ) -> Result<Ending, Stop> {
        let Some(next) = level.checked_mul(2) else { return Ok(Ending::TooDeep) };
        let (inequalities, choices) = (self.simplex.inequalities.len(), self.choices.len());
        for &case in cases {
            self.assume(case, next);
            let levels = match self.explore(next, directions)? {
                Ending::Conflict(levels) => levels,
                ending => return Ok(ending),
            };
            self.simplex.truncate(inequalities);
            self.choices.truncate(choices);
            // A conflict that this decision had no part in rules out the other cases too.
            if levels & next == 0 {
                return Ok(Ending::Conflict(levels));
            }
            reason |= levels & !next;
        }
        Ok(Ending::Conflict(reason))
    }

    /// The cases of the newest disjunction that is false at the current point, and its level.
    fn broken_choice(&self) -> Result<Option<(Vec<Condition>, Levels)>, Stop> {
        let count = self.choices.iter().map(|choice| choice.0 + 1).max().unwrap_or(0);
        self.budget.spend(150 * count as u64)?;
        let mut truths: Vec<bool> = Vec::with_capacity(count);
        for node in &self.system.nodes[..count] {
            truths.push(match node {
                Node::Holds(form) => !self.simplex.scaled_value(form).is_negative(),
                Node::All(parts) => parts.iter().all(|&part| truths[part]),
                Node::Any(cases) => cases.iter().any(|&case| truths[case]),
            });
        }
        Ok(self.choices.iter().rev().find_map(|&(choice, level)| match &self.system.nodes[choice] {
            Node::Any(cases) if !truths[choice] => Some((cases.clone(), level)),
            _ => None,
        }))
    }

    fn bounds(&self) -> Result<Bounds, Stop> {
        self.budget.spend(500 * self.simplex.inequalities.len() as u64)?;
        let mut bounds = Bounds::new();
        for (form, _) in &self.simplex.inequalities {
            let (part, sign) = linear_part(form);
            let (bound, [low, high]) = (-&form.constant * sign, bounds.entry(part).or_default());
            if sign > 0 {
                *low = low.take().max(Some(bound));
            } else {
                *high = high.take().into_iter().chain([bound]).min();
            }
        }
        Ok(bounds)
    }

    /// If `a - s` and `b - t` have known signs, so has their product. Gives that law, as cases, where the
    /// current point breaks it. The thresholds `s` and `t` are small numbers and the bounds in force; the smallest do most.
    fn broken_product(&mut self, bounds: &Bounds) -> Result<Option<Vec<Condition>>, Stop> {
        let mut best: Option<(u64, &Product, [Side; 2])> = None;
        for product in &self.products {
            self.budget.spend(12_000)?;
            let [product_value, a_value, b_value] =
                product.0.each_ref().map(|form| self.simplex.scaled_value(form));
            if &product_value * &self.simplex.denominator == &a_value * &b_value {
                continue;
            }
            let b_sides = self.sides(&product.0[2], &b_value, bounds);
            for (s, a_sign) in self.sides(&product.0[1], &a_value, bounds) {
                let (a_gap, rest) =
                    (&a_value - &s * &self.simplex.denominator, &product_value - &s * &b_value);
                for (t, b_sign) in &b_sides {
                    let rank = s.bits() + t.bits();
                    if best.as_ref().is_none_or(|best| rank < best.0)
                        && ((&rest - t * &a_gap) * (a_sign * b_sign)).is_negative()
                    {
                        best = Some((rank, product, [(s.clone(), a_sign), (t.clone(), *b_sign)]));
                    }
                }
            }
        }
        let Some((_, Product([product, a, b]), [(s, a_sign), (t, b_sign)])) = best else { return Ok(None) };
        let (a_gap, b_gap) = (a.offset(-&s), b.offset(-&t));
        let law = product.plus_times(&-s, b).plus_times(&-t, &a_gap).times(&(a_sign * b_sign).into());
        let [a_fails, b_fails] =
            [(a_gap, a_sign), (b_gap, b_sign)].map(|(gap, sign)| gap.times(&(-sign).into()).offset(-1));
        Ok(Some([law, a_fails, b_fails].map(|form| self.system.is_not_negative(form)).to_vec()))
    }

    /// The sides that a form is on now. A bound counts on its own side only, or branching
    /// would move it one step at a time.
    fn sides(&self, form: &Form, scaled_value: &BigInt, bounds: &Bounds) -> Vec<Side> {
        let (part, sign) = linear_part(form);
        let in_force = bounds.get(&part).into_iter().flatten().zip([sign, -sign]);
        let in_force =
            in_force.filter_map(|(bound, side)| Some((bound.as_ref()? * sign + &form.constant, side)));
        let small = [0, 1, -1, 2, -2]
            .into_iter()
            .flat_map(|threshold| [(threshold.into(), 1), (threshold.into(), -1)]);
        let holds = |(threshold, side): &Side| {
            !((scaled_value - threshold * &self.simplex.denominator) * side).is_negative()
        };
        in_force.chain(small).filter(holds).collect()
    }

    fn is_fraction(&self, form: &Form) -> bool {
        !(self.simplex.scaled_value(form) % &self.simplex.denominator).is_zero()
    }

    /// The two sides of a form's fractional value, the nearer first.
    fn split(&mut self, form: &Form) -> [Condition; 2] {
        let (floor, fraction) = self.simplex.scaled_value(form).div_mod_floor(&self.simplex.denominator);
        let [below, above] = [form.negated().offset(floor.clone()), form.offset(-floor - 1)]
            .map(|side| self.system.is_not_negative(side));
        if fraction * 2 < self.simplex.denominator { [below, above] } else { [above, below] }
    }
}

/// A form with no constant and a positive lead, and the sign that turns it back.
fn linear_part(form: &Form) -> (Form, i32) {
    let part = form.offset(-&form.constant);
    if part.leads_positive() { (part, 1) } else { (part.negated(), -1) }
}
