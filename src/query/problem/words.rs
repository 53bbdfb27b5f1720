//! A problem as terms: its inputs, and the cases that they fall into.

use super::bits::{describe_inputs, one_bit};
use super::caveat::caveat;
use super::document::Origin;
use super::miter::FunctionMiter;
use super::proposition;
use crate::base::float::Format;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, Mode, SearchOptions};
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::circuit::aig::{Lit, Node};
use crate::circuit::blast::Blaster;
use crate::exec::concrete::Ending;
use crate::format::smtlib::{Named, Script, Sort};
use crate::format::{Graph, logic};
use crate::query::formula::{Formula, undecided};
use crate::query::meaning;
use crate::query::model::{parse_value, show_value};
use crate::query::wording::listed;
use crate::report::{Input, Model, Remark, Report};
use crate::solve::Verdict;
use crate::term::{Assignment, Term, Terms};

/// Every input is in exactly one of the first five.
#[derive(Clone, Copy)]
pub struct Cases {
    /// Defined and true.
    pub holds: Term,
    /// Defined, but not true.
    pub fails: Term,
    pub undefined: Term,
    pub dropped: Term,
    /// Its run is not followed to its end.
    pub undecided: Term,
    /// The run reaches the final value.
    pub defined: Term,
    /// A counterexample to the source taken as a claim.
    pub refutes: Term,
    /// A witness for `check`.
    pub witness: Term,
}

pub struct Words<'a> {
    pub terms: Terms,
    pub inputs: Vec<Input>,
    /// One for each input.
    pub variables: Vec<Term>,
    /// The final value of C, and whether it is signed.
    pub value: Option<(Term, bool)>,
    /// Whether the final value is not 0, with no regard to faults.
    pub truth: Term,
    pub cases: Cases,
    pub options: SearchOptions,
    /// By the index of a term, where it is written. C has its own record of that, and bits have none.
    pub origins: Vec<Option<Origin>>,
    /// Of C, for the interpreter.
    formula: Option<Formula<'a>>,
}

impl<'a> Words<'a> {
    pub(super) fn of_c(mut formula: Formula<'a>) -> Words<'a> {
        let (truth, has_value) = (formula.truth(), formula.run().value.is_some());
        let holds = formula.witnesses(Mode::Sat);
        let (ends_well, does_not_hold) = (formula.defined(), formula.terms.not(holds));
        let claim = if formula.mode() == Mode::Defined { Mode::Defined } else { Mode::Taut };
        let cases = Cases {
            holds,
            fails: formula.terms.and(ends_well, does_not_hold),
            undefined: formula.undefined(),
            dropped: formula.dropped(),
            undecided: formula.undecided(),
            defined: formula.ending(|_| false, Term::TRUE),
            refutes: formula.witnesses(claim),
            witness: formula.goal(formula.mode()),
        };
        Words {
            terms: formula.terms.clone(),
            inputs: formula.described_inputs(None),
            variables: formula.inputs.iter().map(|input| input.variable).collect(),
            value: (has_value && formula.ty.format().is_none())
                .then_some((formula.value, formula.ty.signed())),
            truth,
            cases,
            options: repeated_search(&formula.config.search),
            origins: Vec::new(),
            formula: Some(formula),
        }
    }

    pub(super) fn of_script(script: Script, options: &SearchOptions) -> Words<'a> {
        let origins =
            (0..script.terms.len()).map(|at| script.origin(Term::at(at)).map(Origin::alone)).collect();
        let inputs = script.inputs.iter().map(|input| (describe_constant(input), input.value.term)).collect();
        let mut words = Words::total(script.terms, inputs, script.goal, options);
        let defined = words.terms.not(script.is_stray);
        let [holds, fails] =
            [words.cases.holds, words.cases.fails].map(|case| words.terms.and(defined, case));
        let cases = Cases {
            holds,
            fails,
            defined,
            dropped: script.is_stray,
            refutes: fails,
            witness: holds,
            ..words.cases
        };
        Words { origins, cases, ..words }
    }

    pub(super) fn of_logic(formula: &logic::Formula, options: &SearchOptions) -> Words<'a> {
        let mut terms = Terms::default();
        let variables: Vec<Term> = formula.atoms.iter().map(|_| terms.variable(1)).collect();
        let (holds, spans) = proposition::to_terms(formula, &variables, &mut terms);
        let inputs = formula.atoms.iter().map(|name| one_bit(name)).zip(variables).collect();
        let origins = spans.into_iter().map(|span| span.map(Origin::alone)).collect();
        Words { origins, ..Words::total(terms, inputs, holds, options) }
    }

    pub(super) fn of_miter(miter: FunctionMiter, options: &SearchOptions) -> Words<'a> {
        let (origins, mut terms) = (miter.origins(), miter.first.terms);
        let undecided = terms.xor(miter.differs, miter.differs_or_is_open);
        let (dropped, is_alike) = (terms.not(miter.kept), terms.not(miter.differs_or_is_open));
        let fails = terms.and(miter.kept, is_alike);
        let defined = terms.or(miter.differs, fails);
        let total = Words::total(terms, miter.inputs, miter.differs, options);
        let cases = Cases { fails, dropped, undecided, defined, refutes: fails, ..total.cases };
        Words { origins, cases, ..total }
    }

    pub(super) fn of_graph(
        graph: Graph,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Result<Words<'a>, Stop> {
        budget.spend(100 * graph.aig.len() as u64)?;
        let (mut terms, mut images) = (Terms::default(), Vec::new());
        let inputs: Vec<_> =
            describe_inputs(&graph).into_iter().map(|input| (input, terms.variable(1))).collect();
        for node in 0..graph.aig.len() {
            let image = |lit: Lit| images[lit.code() as usize];
            let plain = match graph.aig.node(node) {
                Node::False => Term::FALSE,
                Node::Input(position) => inputs[position].1,
                Node::And(left, right) => terms.and(image(left), image(right)),
            };
            images.extend([plain, terms.not(plain)]);
        }
        Ok(Words::total(terms, inputs, images[graph.goal.code() as usize], options))
    }

    /// A formula that is true or false for every input.
    fn total(
        mut terms: Terms,
        inputs: Vec<(Input, Term)>,
        holds: Term,
        options: &SearchOptions,
    ) -> Words<'a> {
        let ((inputs, variables), fails) = (inputs.into_iter().unzip(), terms.not(holds));
        let [undefined, dropped, undecided] = [Term::FALSE; 3];
        let cases = Cases {
            holds,
            fails,
            undefined,
            dropped,
            undecided,
            defined: Term::TRUE,
            refutes: fails,
            witness: holds,
        };
        Words {
            terms,
            inputs,
            variables,
            value: None,
            truth: holds,
            cases,
            options: repeated_search(options),
            origins: Vec::new(),
            formula: None,
        }
    }

    /// Gives a formula that is true or false for every input the witnesses of this question.
    pub(super) fn asking(mut self, mode: Mode, excluded: &[Model]) -> Result<Words<'a>, Error> {
        let witness = meaning::total_witnesses(
            mode,
            [self.cases.holds, self.cases.fails, self.cases.defined, Term::FALSE],
        );
        let inputs = self.inputs.iter().zip(self.variables.iter().copied());
        self.cases.witness = exclude(&mut self.terms, witness, inputs, excluded)?;
        Ok(self)
    }

    /// For the questions that go through the values of the inputs, each of which must be a thing of its own.
    pub fn require_named_inputs(&self) -> Result<(), Error> {
        self.formula.as_ref().and_then(Formula::guess).map_or(Ok(()), Err)?;
        match self.formula.iter().flat_map(|formula| &formula.inputs).find(|input| input.lazy.is_some()) {
            Some(input) => Err(Error::new(format!(
                "this question cannot take the address or the unknown bytes of `{}` as inputs",
                input.name
            ))),
            None => Ok(()),
        }
    }

    /// Lists the inputs in the report, with the warnings about C.
    pub fn describe(&self, report: &mut Report) {
        (report.inputs, report.stats.inputs) = (self.inputs.clone(), self.input_bits());
        if let Some(formula) = &self.formula {
            formula.list_inputs(report, None);
            let warnings = formula.program.remarks.iter().filter(|remark| remark.warning);
            report.warnings =
                warnings.map(|remark| Remark::at(remark.span, formula.source, &remark.message)).collect();
        }
    }

    /// The name and the variable of each input.
    pub fn named_variables(&self) -> impl Iterator<Item = (&str, Term)> {
        self.inputs.iter().map(|input| input.name.as_str()).zip(self.variables.iter().copied())
    }

    pub fn caveat(&self, budget: &Budget) -> Option<&'static str> {
        caveat(&self.terms, self.cases.undecided, budget)
    }

    /// The graph of the witnesses, whose inputs are the bits of the variables in order.
    pub(super) fn blast(&self, two_level: bool, budget: &Budget) -> Result<Graph, Error> {
        let (mut blaster, caveat) = (Blaster::new(&self.terms, two_level), self.caveat(budget));
        for &variable in &self.variables {
            blaster.bits(variable, budget)?;
        }
        let goal = blaster.literal(self.cases.witness, budget)?;
        Ok(Graph { caveat, ..Graph::new(blaster.aig, goal, bit_names(&self.terms, self.named_variables())) })
    }

    pub fn input_bits(&self) -> usize {
        self.variables.iter().map(|&variable| self.terms.width(variable) as usize).sum()
    }

    /// The index of the input with this name, or of all elements of the array with this name.
    pub fn inputs_named(&self, name: &str) -> Result<Vec<usize>, Error> {
        let matches = |input: &Input| {
            input.name.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(['[', '.']))
        };
        let found: Vec<usize> = (0..self.inputs.len()).filter(|&at| matches(&self.inputs[at])).collect();
        if found.is_empty() {
            let names = listed(self.inputs.iter().map(|input| input.name.clone()));
            let help = if names.is_empty() {
                "there are no inputs".into()
            } else {
                format!("the inputs are {names}")
            };
            return Err(Error::new(format!("`{name}` is not an input")).with_help(help));
        }
        Ok(found)
    }

    pub fn model(&self, assignment: &Assignment) -> Model {
        let value = |input: &Input, variable| show_value(input, &assignment.get(&self.terms, variable));
        self.inputs
            .iter()
            .zip(&self.variables)
            .map(|(input, &variable)| (input.name.clone(), value(input, variable)))
            .collect()
    }

    /// Steps to the next values of the inputs, the last input fastest. False after the last values.
    pub fn advance(&self, assignment: &mut Assignment) -> bool {
        self.variables.iter().rev().any(|&variable| {
            let next = assignment.get(&self.terms, variable).add(&Word::one(self.terms.width(variable)));
            assignment.set(variable, next.clone());
            !next.is_zero()
        })
    }

    /// Gives up unless the outcome of every input is known.
    pub fn require_decided(&self, budget: &Budget) -> Result<(), Error> {
        if self.cases.undecided == Term::FALSE {
            return Ok(());
        }
        match (self.search(self.cases.undecided, budget), &self.formula) {
            (Verdict::Proved(_), _) => Ok(()),
            (Verdict::Witness(input), Some(formula)) => {
                let open = undecided::describe(formula, self.cases.undecided, &input, budget)?;
                Err(Error::of_kind(ErrorKind::Work, open.reason))
            }
            (Verdict::Witness(_), None) => Err(Stop::Work.into()),
            (Verdict::Unknown(reason), _) => Err(reason.into()),
        }
    }

    /// Confirms a witness for `check`. Gives its model, and for each input whether the run reads it.
    pub fn replay(&self, witness: &Assignment, budget: &Budget) -> Result<(Model, Vec<bool>), Error> {
        if let Some(formula) = &self.formula {
            let replay = formula.replay_witness(&formula.values_of(witness), formula.mode(), budget)?;
            Ok((formula.model_of(&replay), replay.read))
        } else if self.evaluate(self.cases.witness, witness, budget)?.is_one() {
            Ok((self.model(witness), vec![true; self.inputs.len()]))
        } else {
            Err(Error::internal("a listed witness is none"))
        }
    }

    /// Has the interpreter confirm that the input gives this value, or with none that it makes the source true.
    pub fn confirm(
        &self,
        assignment: &Assignment,
        value: Option<&Word>,
        budget: &Budget,
    ) -> Result<(), Error> {
        let Some(formula) = &self.formula else { return Ok(()) };
        let values = formula.values_of(assignment);
        let Some(value) = value else { return formula.replay_witness(&values, Mode::Sat, budget).map(drop) };
        match formula.replay(&values, budget)?.run.ending {
            Ending::Value(Some(found)) if found == *value => Ok(()),
            Ending::Unfinished => Err(Stop::Work.into()),
            _ => Err(Error::internal("an end of the range does not replay")),
        }
    }
}

/// An engine that cannot answer every search only picks the method of counting.
fn repeated_search(options: &SearchOptions) -> SearchOptions {
    let is_complete = matches!(options.engine, Engine::Sat | Engine::Bdd | Engine::Bed);
    let engine = if is_complete { options.engine } else { Engine::Auto };
    SearchOptions { engine, solver: options.solver.clone(), jobs: options.jobs, ..SearchOptions::default() }
}

/// A script's constant as an input of a report.
pub fn describe_constant(input: &Named) -> Input {
    let sort = &input.value.sort;
    Input {
        name: input.name.to_string(),
        type_name: sort.to_string(),
        bits: sort.width(),
        signed: *sort == Sort::Int,
        float: matches!(sort, Sort::Float(Format::SINGLE | Format::DOUBLE)),
    }
}

/// Bit 3 of `x` is `x[3]`, and an input of one bit has its own name.
pub fn bit_names<'a>(terms: &Terms, inputs: impl Iterator<Item = (&'a str, Term)>) -> Vec<String> {
    let bits = |(name, variable): (&'a str, Term)| {
        let width = terms.width(variable);
        (0..width).map(move |bit| if width == 1 { name.to_owned() } else { format!("{name}[{bit}]") })
    };
    inputs.flat_map(bits).collect()
}

/// The goal, made false wherever the inputs that one of the models names have its values.
pub fn exclude<'a>(
    terms: &mut Terms,
    mut goal: Term,
    inputs: impl Iterator<Item = (&'a Input, Term)> + Clone,
    models: &[Model],
) -> Result<Term, Error> {
    for model in models {
        let mut differs = Term::FALSE;
        for (input @ Input { name, .. }, variable) in inputs.clone() {
            let Some(text) = model.get(name) else { continue };
            let excluded = match text.parse() {
                _ if input.float => parse_value(input, text)?,
                Ok(number) if !input.type_name.starts_with("(Array") => {
                    Word::from_bigint(terms.width(variable), &number)
                }
                _ => {
                    return Err(Error::new(format!(
                        "the value of `{name}` to exclude is not a decimal number"
                    )));
                }
            };
            let excluded = terms.constant(excluded);
            let here = terms.ne(variable, excluded);
            differs = terms.or(differs, here);
        }
        goal = terms.and(goal, differs);
    }
    Ok(goal)
}
