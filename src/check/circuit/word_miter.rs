//! The terms that say where two C functions or expressions differ.
//!
//! They differ on an input if both give a value and those are different numbers, or if exactly one
//! of them is undefined. An input that either side's assumptions drop does not count.

use super::equiv::Failure;
use super::ports::{self, Kind};
use crate::check::{Formula, Widths};
use crate::limits::Budget;
use crate::lower::End;
use crate::options::Options;
use crate::report::circuit::{Matched, Matching, Side};
use crate::report::{Input, Report};
use crate::source::{Error, Source, Span};
use crate::term::{Op, Term, Terms};
use rustc_hash::FxHashMap;

pub struct WordMiter<'a> {
    /// Its terms hold the other side's too, and all the terms below are among them.
    pub first: Formula<'a>,
    pub second: Formula<'a>,
    /// The first side's inputs, then those that only the second has.
    pub inputs: Vec<(Input, Term)>,
    pub second_variables: Vec<Term>,
    /// What each term of the second side became.
    images: FxHashMap<Term, Term>,
    first_roots: [Term; 5],
    pub kept: Term,
    pub differs: Term,
    pub differs_or_is_open: Term,
}

impl<'a> WordMiter<'a> {
    pub fn new(
        sources: &'a [Source<'a>; 2],
        options: &'a Options,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<WordMiter<'a>, Failure> {
        let read = |source, side| read(source, options, budget).map_err(|error| Failure(error, Some(side)));
        let (mut first, mut second) = (read(&sources[0], Side::First)?, read(&sources[1], Side::Second)?);
        let names =
            |formula: &Formula| formula.inputs.iter().map(|input| input.name.clone()).collect::<Vec<_>>();
        let pairing = ports::pair(Kind::Input, &names(&first), &names(&second), true)?;
        report.warnings.extend(pairing.warning);
        report.circuit.matched = Some(Matched { inputs: pairing.by, outputs: pairing.by });

        first.list_inputs(report, None);
        let mut inputs: Vec<(Input, Term)> = std::mem::take(&mut report.inputs)
            .into_iter()
            .zip(first.inputs.iter().map(|input| input.variable))
            .collect();
        second.list_inputs(report, None);
        let mut second_variables = Vec::new();
        for (input, partner) in std::mem::take(&mut report.inputs).into_iter().zip(pairing.partners) {
            second_variables.push(match partner.map(|position| &inputs[position]) {
                Some((other, variable)) if (other.bits, other.signed) == (input.bits, input.signed) => {
                    *variable
                }
                Some((other, _)) => return Err(different_types(other, &input, pairing.by).into()),
                None => {
                    let variable = first.terms.variable(input.bits);
                    inputs.push((input, variable));
                    variable
                }
            });
        }
        report.function = None;
        report.inputs = inputs.iter().map(|(input, _)| input.clone()).collect();
        report.stats.inputs = inputs.iter().map(|(input, _)| input.bits as usize).sum();

        let width = first.ty.bits.max(second.ty.bits) + u32::from(first.ty.signed != second.ty.signed);
        let (ours, theirs) = (behaviour(&mut first, width), behaviour(&mut second, width));
        let renamed = second.inputs.iter().map(|input| input.variable).zip(second_variables.iter().copied());
        let terms = &mut first.terms;
        let images = import(terms, &second.terms, &theirs, renamed.collect());
        let [values, returns, undefined, dropped, open] =
            std::array::from_fn(|at| [ours[at], images[&theirs[at]]]);
        let unequal = terms.ne(values[0], values[1]);
        let ways = [
            terms.all([returns[0], returns[1], unequal]),
            terms.and(returns[0], undefined[1]),
            terms.and(undefined[0], returns[1]),
        ];
        let (differs, dropped, open) = (terms.any(ways), terms.any(dropped), terms.any(open));
        let kept = terms.not(dropped);
        let kept_and_open = terms.and(kept, open);
        let differs_or_is_open = terms.or(differs, kept_and_open);
        Ok(WordMiter {
            first_roots: ours,
            first,
            second,
            inputs,
            second_variables,
            images,
            kept,
            differs,
            differs_or_is_open,
        })
    }

    /// By the index of each term: the side and the place that it comes from. The comparison's own have none.
    pub fn origins(&self) -> Vec<Option<(Side, Span)>> {
        let mut origins = vec![None; self.first.terms.len()];
        let mut images: Vec<(&Term, &Term)> = self.images.iter().collect();
        images.sort_unstable();
        for (&term, image) in images {
            origins[image.index()] = self.second.origin(term).map(|span| (Side::Second, span));
        }
        for term in self.first.terms.cone(&self.first_roots) {
            origins[term.index()] = self.first.origin(term).map(|span| (Side::First, span));
        }
        origins
    }
}

fn read<'a>(source: &'a Source<'a>, options: &'a Options, budget: &Budget) -> Result<Formula<'a>, Error> {
    let formula = Formula::new(source, options, Widths::Whole, budget)?;
    if formula.run().value.is_none() {
        Err(Error::new("there is no value to compare")
            .with_help("give a function that returns an integer, or a final expression"))
    } else if let Some(input) = formula.inputs.iter().find(|input| input.fresh.is_some()) {
        Err(Error::new(format!("`{}` may differ from run to run, so it cannot be paired", input.name))
            .with_help("make it a parameter"))
    } else if formula.findings.quantifiers.is_empty() {
        Ok(formula)
    } else {
        Err(Error::new("a formula with a quantifier cannot be compared")
            .with_help("ask whether `(A) == (B)` is always true"))
    }
}

fn different_types(first: &Input, second: &Input, by: Matching) -> Error {
    let how = if by == Matching::Name { "name" } else { "position" };
    let [first, second] = [first, second].map(|input| format!("`{} {}`", input.type_name, input.name));
    Error::new(format!("{first} and {second} are paired by {how}, but their types differ"))
        .with_help("give them one type, and cast")
}

/// The value at this width, then the conditions for: giving it, being undefined, being dropped, and all else.
fn behaviour(formula: &mut Formula, width: u32) -> [Term; 5] {
    [
        formula.terms.resize(formula.value, width, formula.ty.signed),
        formula.ending(|_| false, Term::TRUE),
        formula.undefined(),
        formula.dropped(),
        formula.ending(|end| matches!(end, End::Exited | End::Undecided(_)), Term::FALSE),
    ]
}

/// Copies terms from another arena. `images` starts with those of its variables.
fn import(
    terms: &mut Terms,
    other: &Terms,
    roots: &[Term],
    mut images: FxHashMap<Term, Term>,
) -> FxHashMap<Term, Term> {
    for term in other.cone(roots) {
        let image = match (other.value(term), other.op(term)) {
            (Some(word), _) => terms.constant(word.clone()),
            (_, Op::Variable(_)) => {
                images.get(&term).copied().unwrap_or_else(|| terms.variable(other.width(term)))
            }
            (_, op) => terms.build(op.map(|operand| images[&operand]), other.width(term)),
        };
        images.insert(term, image);
    }
    images
}
