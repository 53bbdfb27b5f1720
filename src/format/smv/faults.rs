//! As in NuSMV, a value outside its type, a `case` with no true condition, a bad index or a division by zero is an
//! error if any values of the variables cause it, whether or not a run reaches them.

use super::model::Model;
use crate::base::options::SearchOptions;
use crate::base::source::Error;
use crate::solve::{Verdict, solve};
use crate::term::Term;

const MAX_NAMED: usize = 6;

pub fn require_none(model: &mut Model) -> Result<(), Error> {
    let builder = &mut model.builder;
    let possible: Vec<Term> = model.faults.iter().map(|&fault| builder.terms.is_nonzero(fault)).collect();
    let (some, typed) = (builder.terms.any(possible), builder.terms.all(model.typing.iter().copied()));
    let goal = builder.terms.and(some, typed);
    let terms = &builder.terms;
    let witness = match solve(terms, goal, &SearchOptions::default(), builder.budget).verdict {
        Verdict::Witness(witness) => witness,
        Verdict::Proved(_) => return Ok(()),
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    let sites = terms.evaluate(&model.faults, &witness).unwrap_or_default();
    let (&fault, site) =
        model.faults.iter().zip(sites).find(|(_, site)| !site.is_zero()).expect("the witness has a fault");
    let cone = terms.cone(&[fault]);
    let causes = model.variables.iter().filter(|variable| cone.binary_search(&variable.code).is_ok());
    let values: Vec<String> = causes
        .map(|variable| {
            format!(
                "{} = {}",
                variable.name,
                variable.domain.reading(&model.symbols).show(&witness.get(terms, variable.code))
            )
        })
        .collect();
    let (span, message) = &builder.sites[site.low_u64() as usize - 1];
    let when = match values.len() {
        0 => String::new(),
        1..=MAX_NAMED => format!(" when `{}`", values.join(" & ")),
        _ => " for some values of the variables".into(),
    };
    Err(Error::at(*span, format!("{message}{when}"))
        .with_help("every value of the variables counts, whether or not a run reaches it"))
}
