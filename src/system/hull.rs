//! The linear equations that some samples all satisfy: their affine hull (Karr).
//!
//! Elimination is done modulo a prime, where numbers cannot grow. An equation is read back as one with small
//! integers if there is such a one, and else it is only an accident of too few samples.

use super::lemma::{Form, Literal, Relation, wrapped};
use num_integer::Integer;

const PRIME: i128 = (1 << 61) - 1;
/// The greatest numerator and denominator of a coefficient.
const MAX_NUMERATOR: i128 = 1 << 32;
const MAX_DENOMINATOR: i128 = 1 << 14;

fn residue(value: i128) -> i128 {
    value.rem_euclid(PRIME)
}

fn inverse(value: i128) -> i128 {
    residue(value.extended_gcd(&PRIME).x)
}

/// The small fraction that is this modulo the prime (Wang's rational reconstruction).
fn fraction(value: i128) -> Option<(i128, i128)> {
    let (mut earlier, mut later) = ((PRIME, 0), (value, 1));
    while later.0 > MAX_NUMERATOR {
        let quotient = earlier.0 / later.0;
        (earlier, later) = (later, (earlier.0 - quotient * later.0, earlier.1 - quotient * later.1));
    }
    (i128::abs(later.1) <= MAX_DENOMINATOR).then_some(later)
}

/// A coefficient for each column and then a constant, which sum to 0. It has a column that no other row has.
#[derive(Clone)]
struct Row {
    numbers: Vec<i128>,
    /// In whole numbers, with the inverse of what they were multiplied by.
    equation: Option<(Literal, i128)>,
}

#[derive(Clone)]
pub struct Hull {
    /// Features with their widths. Equations are solved for the later ones.
    columns: Vec<(usize, u32)>,
    /// In the order of their own columns.
    rows: Vec<Row>,
}

impl Hull {
    pub fn of(columns: Vec<(usize, u32)>, sample: &[i128]) -> Hull {
        let mut hull = Hull { columns, rows: Vec::new() };
        for (column, &(feature, _)) in hull.columns.iter().enumerate() {
            let mut numbers = vec![0; hull.columns.len() + 1];
            (numbers[column], numbers[hull.columns.len()]) = (1, residue(-sample[feature]));
            hull.rows.push(Row { equation: hull.equation(&numbers), numbers });
        }
        hull
    }

    fn equation(&self, numbers: &[i128]) -> Option<(Literal, i128)> {
        let (&constant, coefficients) = numbers.split_last()?;
        let mut scale: i128 = 1;
        for &coefficient in coefficients.iter().filter(|&&coefficient| coefficient > 1) {
            scale = Some(scale.lcm(&fraction(coefficient)?.1)).filter(|&scale| scale <= MAX_DENOMINATOR)?;
        }
        let whole = |number: i128| residue(number * scale + PRIME / 2) - PRIME / 2;
        let (mut form, mut bits) = (Form::default(), 0);
        for (&(feature, width), &coefficient) in
            self.columns.iter().zip(coefficients).filter(|column| *column.1 != 0)
        {
            (form, bits) = (form.plus(whole(coefficient) as i64, &Form::of(feature))?, bits.max(width));
        }
        Some((Literal::new(form, Relation::Wraps(bits), -whole(constant)), inverse(scale)))
    }

    /// By how much a sample misses a row. A sum that has only wrapped round misses nothing.
    fn excess(&self, row: &Row, sample: &[i128]) -> i128 {
        if let Some((Literal { form, relation: Relation::Wraps(bits), constant }, factor)) = &row.equation {
            let exact = form.value(sample) - constant;
            return residue(residue(if *bits > 1 { wrapped(exact, *bits) } else { exact }) * factor);
        }
        let values = self.columns.iter().map(|&(feature, _)| residue(sample[feature])).chain([1]);
        row.numbers.iter().zip(values).fold(0, |sum, (number, value)| residue(sum + number * value))
    }

    pub fn add(&mut self, sample: &[i128]) {
        let mut excesses: Vec<i128> = self.rows.iter().map(|row| self.excess(row, sample)).collect();
        let Some(first) = excesses.iter().position(|&excess| excess != 0) else { return };
        let (pivot, factor) = (self.rows.remove(first), inverse(excesses.remove(first)));
        for (at, excess) in excesses.into_iter().enumerate().filter(|&(_, excess)| excess != 0) {
            let times = residue(excess * factor);
            let numbers: Vec<i128> = self.rows[at]
                .numbers
                .iter()
                .zip(&pivot.numbers)
                .map(|(own, taken)| residue(own - times * taken))
                .collect();
            self.rows[at] = Row { equation: self.equation(&numbers), numbers };
        }
    }

    /// Samples that have wrapped round may have misled it, so these are still to be tried on them.
    pub fn equations(&self) -> impl Iterator<Item = &Literal> {
        self.rows.iter().filter_map(|row| Some(&row.equation.as_ref()?.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn equations(bits: u32, samples: &[[i128; 3]]) -> Vec<(Vec<(usize, i64)>, i128)> {
        let mut hull = Hull::of((0..3).map(|feature| (feature, bits)).collect(), &samples[0]);
        samples.iter().for_each(|sample| hull.add(sample));
        hull.equations().map(|equation| (equation.form.0.to_vec(), equation.constant)).collect()
    }

    #[test]
    fn it_finds_an_equation_with_fractions() {
        let samples = [[0, 0, 5], [3, 2, 6], [6, 4, 9], [300, 200, -1]];
        assert_eq!(equations(32, &samples), [(vec![(0, -2), (1, 3)], 0)]);
    }

    #[test]
    fn a_sum_that_wraps_keeps_its_equation() {
        let samples = [[0, 1, 0], [1, 3, 7], [2, 5, 1], [200, 401 % 256, 3]];
        assert_eq!(equations(8, &samples), [(vec![(0, -2), (1, 1)], 1)]);
        assert_eq!(equations(32, &samples), []);
    }
}
