//! Linear inequalities over unknowns with no bounds of their own.

use super::form::Form;
use super::search::{Ending, Search};
use super::system::System;
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use num_bigint::BigInt;
use num_traits::Signed;

/// Integers at which each form is at least zero.
pub fn integer_point(
    unknowns: usize,
    forms: Vec<Form>,
    budget: &Budget,
) -> Result<Verdict<Vec<BigInt>>, Stop> {
    budget.spend(2000 * (unknowns + forms.len()) as u64)?;
    // If there is a point, there is one within (n + 1) times the greatest subdeterminant (von zur Gathen and
    // Sieveking), and a determinant is at most the product of its rows' lengths (Hadamard).
    let length = |form: &Form| {
        form.summands.iter().map(|summand| summand.1.abs()).sum::<BigInt>() + form.constant.abs() + 1
    };
    let mut lengths: Vec<BigInt> = forms.iter().map(length).collect();
    lengths.sort_unstable();
    let bound = lengths.into_iter().rev().take(unknowns + 1).product::<BigInt>() * (unknowns + 1);
    let mut system = System::new();
    (0..unknowns).for_each(|_| _ = system.unknown(-&bound, bound.clone()));
    let conditions: Vec<_> = forms.into_iter().map(|form| system.is_not_negative(form)).collect();
    let goal = system.all(conditions);
    let mut search = Search::new(system, Vec::new(), budget);
    match search.run(goal)? {
        Ending::Conflict(_) => Ok(Verdict::PROVED),
        Ending::TooDeep => Err(Stop::Work),
        Ending::Point => {
            let value =
                |unknown| search.simplex.scaled_value(&Form::unknown(unknown)) / &search.simplex.denominator;
            Ok(Verdict::Witness((0..unknowns).map(value).collect()))
        }
    }
}
