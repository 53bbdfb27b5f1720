//! The terms that say where two C functions or expressions differ.
//!
//! They differ on an input if they end in different ways (with a value, by `exit`, or undefined), or both come to
//! their ends with different values or [effects], or leave different values where a caller can see them. An input that either
//! side's assumptions drop does not count.

use super::parameters::{self, is_function};
use super::ports::Pairing;
use super::{effects, sides, world};
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::exec::symbolic::End;
use crate::query::formula::{Formula, Widths};
use crate::query::problem::{Failure, Origin};
use crate::report::circuit::{Matched, Matching, Side};
use crate::report::{Input, Report};
use crate::term::{Term, Terms, float};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each with its variable.
type Inputs = Vec<(Input, Term)>;

pub struct FunctionMiter<'a> {
    /// Its terms hold the other side's too, and all the terms below are among them.
    pub first: Formula<'a>,
    pub second: Formula<'a>,
    /// The first side's inputs, then those that only the second has.
    pub inputs: Inputs,
    /// For each input of the second side, its place among `inputs`.
    pub second_places: Vec<usize>,
    /// The places among `inputs` of the cells that a side may write and a caller can see.
    pub written: Vec<usize>,
    /// What each term of the second side became.
    images: FxHashMap<Term, Term>,
    first_roots: Vec<Term>,
    /// For each side, in its own terms.
    pub undecided: [Term; 2],
    /// When the sides may differ in what is not compared, and what that is.
    pub gaps: Vec<(Term, String)>,
    pub kept: Term,
    pub differs: Term,
    pub differs_or_is_open: Term,
}

/// The conditions for each way in which a side can end.
struct Behaviour {
    value: Term,
    returns: Term,
    exits: Term,
    undefined: Term,
    /// One of the ways to be undefined.
    overruns: Term,
    dropped: Term,
    undecided: Term,
    has_output: Term,
}

impl Behaviour {
    /// With the value at this width.
    fn of(formula: &mut Formula, width: u32) -> Behaviour {
        Behaviour {
            value: formula.terms.resize(formula.value, width, formula.ty.signed()),
            returns: formula.ending(|_| false, Term::TRUE),
            exits: formula.ending(|end| end == End::Exited, Term::FALSE),
            undefined: formula.undefined(),
            overruns: formula.ending(|end| matches!(end, End::Fault(_, FaultKind::OutOfBounds)), Term::FALSE),
            dropped: formula.dropped(),
            undecided: formula.undecided(),
            has_output: formula.terms.any(formula.findings.output.iter().copied()),
        }
    }

    fn terms(&mut self) -> [&mut Term; 8] {
        let Behaviour { value, returns, exits, undefined, overruns, dropped, undecided, has_output } = self;
        [value, returns, exits, undefined, overruns, dropped, undecided, has_output]
    }

    /// With the last values of the side's inputs.
    fn roots(&mut self, formula: &Formula) -> Vec<Term> {
        self.terms()
            .map(|term| *term)
            .into_iter()
            .chain(formula.findings.final_inputs.iter().copied())
            .chain(sides::roots(formula))
            .collect()
    }
}

impl<'a> FunctionMiter<'a> {
    pub fn new(
        sources: [&'a Source<'a>; 2],
        config: &'a Config,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<FunctionMiter<'a>, Failure> {
        let read = |source, side| read(source, config, budget).map_err(|error| Failure(error, Some(side)));
        let (mut first, mut second) = (read(sources[0], Side::First)?, read(sources[1], Side::Second)?);
        if first.run().value.is_some() != second.run().value.is_some() {
            return Err(Error::new("one side gives a value and the other is `void`").into());
        }
        let pairing = parameters::pair(&first, &second)?;
        let (inputs, second_places) = share_inputs(&mut first, &second, pairing, report)?;

        if first.ty.format() != second.ty.format() {
            return Err(Error::new(format!("one side gives {} and the other {}", first.ty, second.ty))
                .with_help("give them one type, and cast")
                .into());
        }
        let width =
            first.ty.bits().max(second.ty.bits()) + u32::from(first.ty.signed() != second.ty.signed());
        let (mut ours, mut theirs) = (Behaviour::of(&mut first, width), Behaviour::of(&mut second, width));
        let (first_roots, undecided) = (ours.roots(&first), [ours.undecided, theirs.undecided]);
        let renamed =
            second.inputs.iter().zip(&second_places).map(|(input, &at)| (input.variable, inputs[at].1));
        let images = first.terms.import(&second.terms, &theirs.roots(&second), renamed.collect());
        theirs.terms().into_iter().for_each(|term| *term = images[term]);
        let mut miter = FunctionMiter {
            first,
            second,
            inputs,
            second_places,
            written: Vec::new(),
            images,
            first_roots,
            undecided,
            gaps: Vec::new(),
            kept: Term::TRUE,
            differs: Term::FALSE,
            differs_or_is_open: Term::FALSE,
        };
        miter.compare(&ours, &theirs)?;
        Ok(miter)
    }

    fn compare(&mut self, ours: &Behaviour, theirs: &Behaviour) -> Result<(), Error> {
        let mut terms = std::mem::take(&mut self.first.terms);
        let both = [(&self.first, None), (&self.second, Some(&self.images))]
            .map(|(formula, images)| sides::Side { formula, images });
        let (agreement, effects) =
            (world::agreement(&mut terms, &both)?, effects::compare(&mut terms, &both)?);
        self.first.terms = terms;

        let both_return = self.first.terms.and(ours.returns, theirs.returns);
        let memory_differs = self.compare_memory(both_return);
        let (terms, refines) = (&mut self.first.terms, self.first.config.question.refine);
        let values_differ = differ(terms, self.first.ty, [ours.value, theirs.value]);
        let results_differ = terms.any([values_differ, memory_differs, effects.differ]);
        let mut ways = vec![terms.and(both_return, results_differ)];
        let mut gaps = vec![(
            terms.and(ours.exits, theirs.exits),
            "both exit, and how they do so is not compared".into(),
        )];
        for (one, other, may_be_undefined) in [(ours, theirs, false), (theirs, ours, refines)] {
            ways.push(terms.and(one.returns, other.exits));
            if !may_be_undefined {
                let (ends, is_unfair) =
                    (terms.or(one.returns, one.exits), terms.and(other.overruns, effects.sizes_differ));
                let is_fair = terms.not(is_unfair);
                ways.push(terms.all([ends, other.undefined, is_fair]));
                gaps.push((
                    terms.and(ends, is_unfair),
                    "the sides are given objects of different sizes, and one leaves its own".into(),
                ));
            }
        }
        let (some_way, has_output) = (terms.any(ways), terms.or(ours.has_output, theirs.has_output));
        let output = (has_output, "what they write to a `volatile` or to a file is not compared".into());
        gaps.extend(
            effects.gaps.into_iter().chain([output]).map(|(when, gap)| (terms.and(both_return, when), gap)),
        );
        self.gaps.extend(gaps);

        let mut open = terms.any(self.gaps.iter().map(|gap| gap.0).chain([ours.undecided, theirs.undecided]));
        if refines {
            let is_defined = terms.not(ours.undefined);
            open = terms.and(open, is_defined);
        }
        let dropped = terms.or(ours.dropped, theirs.dropped);
        let is_kept = terms.not(dropped);
        (self.kept, self.differs) = (terms.and(is_kept, agreement), terms.and(some_way, agreement));
        let kept_and_open = terms.and(self.kept, open);
        self.differs_or_is_open = terms.or(self.differs, kept_and_open);
        Ok(())
    }

    /// Whether the sides leave different values for a caller to see. An expression has no caller.
    fn compare_memory(&mut self, both_return: Term) -> Term {
        if !is_function(&self.first) && !is_function(&self.second) {
            return Term::FALSE;
        }
        let mut finals: Vec<[Term; 2]> = self.inputs.iter().map(|&(_, variable)| [variable; 2]).collect();
        finals.iter_mut().zip(&self.first.findings.final_inputs).for_each(|(both, &ours)| both[0] = ours);
        for (&at, theirs) in self.second_places.iter().zip(&self.second.findings.final_inputs) {
            finals[at][1] = self.images[theirs];
        }
        let (mut private, mut paired_private) = (FxHashSet::default(), Vec::new());
        let ours = parameters::variables(&self.first);
        private.extend(ours.iter().filter(|ours| ours.object.private).flat_map(|ours| ours.scalars()));
        for theirs in
            parameters::variables(&self.second).into_iter().filter(|theirs| !theirs.scalars().is_empty())
        {
            let places = &self.second_places[theirs.scalars()];
            let partner =
                ours.binary_search_by_key(&places[0], |ours| ours.first).ok().map(|at| ours[at].object);
            if partner.is_some_and(|ours| is_function(&self.first) && ours.initial != theirs.object.initial) {
                let gap = format!("`{}` starts with different values on the two sides", theirs.object.name);
                self.gaps.push((Term::TRUE, gap));
            }
            if theirs.object.private {
                private.extend(places);
                paired_private.extend(places.iter().filter(|_| partner.is_some()));
            }
        }
        let terms = &mut self.first.terms;
        self.written = (0..finals.len())
            .filter(|at| !private.contains(at) && finals[*at] != [self.inputs[*at].1; 2])
            .collect();
        let [state_differs, memory_differs] = [&paired_private, &self.written].map(|places: &Vec<usize>| {
            let differences: Vec<Term> =
                places.iter().map(|&at| terms.ne(finals[at][0], finals[at][1])).collect();
            terms.any(differences)
        });
        let gap = "they leave different values in a `static` local, which a later call may show";
        self.gaps.push((terms.and(both_return, state_differs), gap.into()));
        memory_differs
    }

    /// By the index of each term: the side and the place that it comes from. The comparison's own have none.
    pub fn origins(&self) -> Vec<Option<Origin>> {
        let mut origins = vec![None; self.first.terms.len()];
        let mut images: Vec<(&Term, &Term)> = self.images.iter().collect();
        images.sort_unstable();
        for (&term, image) in images {
            origins[image.index()] = self.second.origin(term).map(|span| Origin { side: 1, span });
        }
        for term in self.first.terms.cone(&self.first_roots) {
            origins[term.index()] = self.first.origin(term).map(|span| Origin { side: 0, span });
        }
        origins
    }
}

/// C does not say which NaN an operation gives, so all are alike.
fn differ(terms: &mut Terms, ty: crate::c::Number, values: [Term; 2]) -> Term {
    let bits_differ = terms.ne(values[0], values[1]);
    let Some(format) = ty.format() else { return bits_differ };
    let are_numbers = values.map(|value| float::equal(terms, format, value, value));
    let is_one_a_number = terms.any(are_numbers);
    terms.and(bits_differ, is_one_a_number)
}

/// Gives paired inputs one variable. Returns all the inputs, and the place among them of each of the second side's.
fn share_inputs(
    first: &mut Formula,
    second: &Formula,
    pairing: Pairing,
    report: &mut Report,
) -> Result<(Inputs, Vec<usize>), Error> {
    report.warnings.extend(pairing.warning);
    report.circuit.matched = Some(Matched { inputs: pairing.by, outputs: pairing.by });
    let variables = first.inputs.iter().map(|input| input.variable);
    let mut inputs: Inputs = first.described_inputs(None).into_iter().zip(variables).collect();
    let names: FxHashSet<String> = inputs.iter().map(|(input, _)| input.name.clone()).collect();
    let mut places = Vec::new();
    for (mut input, partner) in second.described_inputs(None).into_iter().zip(pairing.partners) {
        places.push(partner.unwrap_or(inputs.len()));
        match partner.map(|position| &inputs[position].0) {
            Some(other)
                if (other.bits, other.signed, other.float) == (input.bits, input.signed, input.float) => {}
            Some(other) => return Err(different_types(other, &input, pairing.by)),
            None => {
                if names.contains(&input.name) {
                    input.name += "'";
                }
                let variable = first.terms.variable(input.bits);
                inputs.push((input, variable));
            }
        }
    }
    let is_initial = first.inputs.iter().map(|input| input.is_initial());
    let mut is_initial: Vec<bool> = is_initial.chain(std::iter::repeat(false)).take(inputs.len()).collect();
    second.inputs.iter().zip(&places).for_each(|(input, &at)| is_initial[at] = input.is_initial());
    report.inputs = inputs
        .iter()
        .zip(is_initial)
        .filter(|(_, is_initial)| *is_initial)
        .map(|((input, _), _)| input.clone())
        .collect();
    [&*first, second].into_iter().for_each(|side| side.list_assumptions(report));
    // A place does not say which side it is on.
    report.assumptions.iter_mut().for_each(|assumption| assumption.place = None);
    report.stats.inputs = inputs.iter().map(|(input, _)| input.bits as usize).sum();
    Ok((inputs, places))
}

fn read<'a>(source: &'a Source<'a>, config: &'a Config, budget: &Budget) -> Result<Formula<'a>, Error> {
    let formula = Formula::new(source, config, Widths::Whole, budget)?;
    if formula.run().value.is_none() && !is_function(&formula) {
        Err(Error::new("there is no value to compare").with_help("give a function, or a final expression"))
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
