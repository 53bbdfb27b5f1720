//! Every witness.

use super::problem::{Enumeration, Words};
use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind};
use crate::report::{Conclusion, Finding, Model};
use num_bigint::BigInt;

const MAX_WITNESSES: u32 = 100_000;

/// With the values to sort it by.
type Witness = (Vec<BigInt>, Model);

pub fn all(problem: &mut Words, most: u32, budget: &Budget) -> Result<Conclusion, Error> {
    if most > MAX_WITNESSES {
        return Err(Error::limit(MAX_WITNESSES as usize, "witnesses to list"));
    }
    budget.stage("listing");
    let mut found = Vec::new();
    let ending = list(problem, most as usize, &mut found, budget);
    let (count, is_complete) = (found.len(), matches!(ending, Ok(true)));
    let these = if count == 1 { "This is 1".into() } else { format!("These are {count}") };
    let (verdict, explanation) = match ending {
        Ok(true) if count == 0 => ("There is no witness.".into(), None),
        Ok(true) if count == 1 => ("This is the only witness.".into(), None),
        Ok(true) => (format!("These are all {count} witnesses."), None),
        Ok(false) => (format!("{these} of the witnesses, and there are more."), None),
        Err(error) if count > 0 && matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => (
            format!("{these} of the witnesses, and there may be more."),
            Some(format!("The search did not end: {error}.")),
        ),
        Err(error) => return Err(error),
    };
    found.sort();
    let list = found.into_iter().map(|(_, model)| model).collect();
    Ok(Finding::Witnesses { list, is_complete }.worded(verdict).explained(explanation))
}

/// Says whether there are no others.
fn list(problem: &mut Words, most: usize, found: &mut Vec<Witness>, budget: &Budget) -> Result<bool, Error> {
    let mut enumeration = Enumeration::new(problem, &problem.variables, problem.cases.witness, budget)?;
    while let Some(witness) = enumeration.next(problem, budget)? {
        if found.len() == most {
            return Ok(false);
        }
        // Two runs that differ only in what neither reads are one.
        let (model, is_read) = problem.replay(&witness, budget)?;
        enumeration.exclude(problem, &witness, |at| is_read[at]);
        let inputs = problem.inputs.iter().zip(&problem.variables);
        let values = inputs.map(|(input, &own)| witness.get(&problem.terms, own).to_bigint(input.signed));
        found.push((values.collect(), model));
    }
    problem.require_decided(budget).map(|()| true)
}
