//! A source in any format as terms: its inputs, and the cases that they fall into.

use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, Format, Mode, Options};
use crate::base::source::{Error, Source};
use crate::base::word::Word;
use crate::circuit::aig::{Lit, Node};
use crate::exec::concrete::Ending;
use crate::format::{self, smtlib};
use crate::query::check::{self, Formula, Widths};
use crate::report::{Input, Model, Remark, Report};
use crate::solve::Settings;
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

pub struct Subject<'a> {
    pub terms: Terms,
    pub inputs: Vec<Input>,
    /// One for each input.
    pub variables: Vec<Term>,
    /// The final value of C, and whether it is signed.
    pub value: Option<(Term, bool)>,
    /// Whether the final value is not 0, with no regard to faults.
    pub truth: Term,
    pub cases: Cases,
    pub settings: Settings,
    formula: Option<Formula<'a>>,
}

impl<'a> Subject<'a> {
    /// Also starts the report.
    pub fn read(
        source: &'a Source<'a>,
        options: &'a Options,
        widths: Widths,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<Subject<'a>, Error> {
        smtlib::check_length(source.text().len())?;
        let format = options.format.unwrap_or_else(|| format::detect(source.text()));
        *report = if format == Format::C {
            Report::on_c(options)
        } else {
            Report { format: Some(format), ..Report::default() }
        };
        let mut subject = match format {
            Format::C => Subject::of_c(Formula::new(source, options, widths, budget)?, report),
            Format::Smtlib => {
                let smtlib::Problem { terms, goal, inputs, .. } =
                    smtlib::Problem::read(source.text(), budget)?;
                let inputs = inputs.iter().map(|input| (check::script::describe(input), input.value.term));
                Subject::total(terms, inputs.collect(), goal)
            }
            _ => Subject::of_graph(check::circuit::problem(source.text(), options, budget)?, budget)?,
        };
        // An engine that cannot answer every search only picks the method of counting.
        subject.settings.solver = options.solver.clone();
        subject.settings.engine = if matches!(options.engine, Engine::Sat | Engine::Bdd | Engine::Bed) {
            options.engine
        } else {
            Engine::Auto
        };
        report.inputs = subject.inputs.clone();
        report.stats.inputs = subject.input_bits();
        Ok(subject)
    }

    fn of_c(mut formula: Formula<'a>, report: &mut Report) -> Subject<'a> {
        for remark in formula.program.remarks.iter().filter(|remark| remark.warning) {
            report.warnings.push(Remark::at(remark.span, formula.source, &remark.message));
        }
        formula.list_inputs(report, None);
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
        Subject {
            terms: formula.terms.clone(),
            inputs: std::mem::take(&mut report.inputs),
            variables: formula.inputs.iter().map(|input| input.variable).collect(),
            value: has_value.then_some((formula.value, formula.ty.signed)),
            truth,
            cases,
            settings: Settings::default(),
            formula: Some(formula),
        }
    }

    fn of_graph(problem: format::Problem, budget: &Budget) -> Result<Subject<'a>, Stop> {
        budget.spend(100 * problem.aig.len() as u64)?;
        let (mut terms, mut images) = (Terms::default(), Vec::new());
        let input =
            |name| (Input { name, type_name: "bit".into(), bits: 1, signed: false }, terms.variable(1));
        let inputs: Vec<_> = problem.input_names.into_iter().map(input).collect();
        for node in 0..problem.aig.len() {
            let image = |lit: Lit| images[lit.code() as usize];
            let plain = match problem.aig.node(node) {
                Node::False => Term::FALSE,
                Node::Input(position) => inputs[position].1,
                Node::And(left, right) => terms.and(image(left), image(right)),
            };
            images.extend([plain, terms.not(plain)]);
        }
        Ok(Subject::total(terms, inputs, images[problem.goal.code() as usize]))
    }

    /// A formula that is true or false for every input.
    fn total(mut terms: Terms, inputs: Vec<(Input, Term)>, holds: Term) -> Subject<'a> {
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
        Subject {
            terms,
            inputs,
            variables,
            value: None,
            truth: holds,
            cases,
            settings: Settings::default(),
            formula: None,
        }
    }

    pub fn input_bits(&self) -> usize {
        self.variables.iter().map(|&variable| self.terms.width(variable) as usize).sum()
    }

    /// The index of the input with this name, or of all elements of the array with this name.
    pub fn inputs_named(&self, name: &str) -> Result<Vec<usize>, Error> {
        let matches = |input: &Input| {
            input.name.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
        };
        let found: Vec<usize> = (0..self.inputs.len()).filter(|&at| matches(&self.inputs[at])).collect();
        if found.is_empty() {
            let names = check::listed(self.inputs.iter().map(|input| input.name.clone()));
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
        let value = |input: &Input, variable| {
            assignment.get(&self.terms, variable).resize(input.bits, false).to_decimal(input.signed)
        };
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
        let Some(formula) = self.formula.as_ref().filter(|_| self.cases.undecided != Term::FALSE) else {
            return Ok(());
        };
        let Some(input) = self.witness(self.cases.undecided, budget)? else { return Ok(()) };
        Err(formula.why_undecided(self.cases.undecided, &input, budget)?)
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
