//! Pairing the ports of two sides: by name where the names allow it, else by position.

use crate::base::source::Error;
use crate::query::wording::listed_names;
use crate::report::circuit::{Matched, Matching};
use crate::report::{Remark, Report};
use rustc_hash::FxHashMap;

pub struct Pairing {
    pub by: Matching,
    /// For each port of the second side, its partner's position on the first, if it has one.
    pub partners: Vec<Option<usize>>,
    pub warning: Option<Remark>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A side may lack an input that the other has, as after an optimisation that found it unused.
    Input,
    Output,
}

/// The partners of the second side's inputs and outputs. `names` is by kind and then side, and `is_named` the reverse.
pub fn pair_all(
    names: [[&[String]; 2]; 2],
    is_named: [[bool; 2]; 2],
    report: &mut Report,
) -> Result<[Vec<Option<usize>>; 2], Error> {
    let of = |kind, at: usize| pair(kind, names[at][0], names[at][1], is_named[0][at] && is_named[1][at]);
    let (inputs, outputs) = (of(Kind::Input, 0)?, of(Kind::Output, 1)?);
    report.warnings.extend(inputs.warning.into_iter().chain(outputs.warning));
    report.circuit.matched = Some(Matched { inputs: inputs.by, outputs: outputs.by });
    Ok([inputs.partners, outputs.partners])
}

pub fn pair(kind: Kind, first: &[String], second: &[String], are_named: bool) -> Result<Pairing, Error> {
    let what = if kind == Kind::Input { "inputs" } else { "outputs" };
    let positions: FxHashMap<&String, usize> = first.iter().zip(0..).filter(|_| are_named).collect();
    let partners: Vec<Option<usize>> = second.iter().map(|name| positions.get(name).copied()).collect();
    let shared = partners.iter().flatten().count();
    let (fewer, more) = (first.len().min(second.len()), first.len().max(second.len()));
    let unpaired_names = || {
        let mut is_paired = vec![false; first.len()];
        partners.iter().flatten().for_each(|&partner| is_paired[partner] = true);
        let unpaired =
            first.iter().zip(is_paired).chain(second.iter().zip(partners.iter().map(Option::is_some)));
        listed_names(unpaired.filter(|port| !port.1).map(|port| port.0.as_str()))
    };
    if shared == more || (shared == fewer && kind == Kind::Input) {
        let warning = (shared < more)
            .then(|| Remark::new(format!("only one side has the {what} {}", unpaired_names())));
        Ok(Pairing { by: Matching::Name, partners, warning })
    } else if fewer == more {
        let is_moved =
            partners.iter().enumerate().any(|(position, partner)| partner.is_some_and(|at| at != position));
        let warning = is_moved.then(|| {
            Remark::new(format!(
                "{what} of the same name are not paired, because only one side has {}",
                unpaired_names()
            ))
        });
        Ok(Pairing { by: Matching::Position, partners: (0..more).map(Some).collect(), warning })
    } else {
        let error = Error::new(format!(
            "the sides cannot be paired: they have {} and {} {what}",
            first.len(),
            second.len()
        ));
        Err(if are_named {
            error.with_help(format!("only one side has {}", unpaired_names()))
        } else {
            error
        })
    }
}

pub fn describe(matched: Matched) -> String {
    let word = |matching| if matching == Matching::Name { "name" } else { "position" };
    if matched.inputs == matched.outputs {
        format!("Ports are matched by {}.", word(matched.inputs))
    } else {
        format!("Inputs are matched by {}, and outputs by {}.", word(matched.inputs), word(matched.outputs))
    }
}
