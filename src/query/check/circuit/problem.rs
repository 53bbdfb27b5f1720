//! Any question as one graph with named inputs, to be drawn or exported.

use crate::base::limits::Budget;
use crate::base::options::{Format, Options};
use crate::base::source::{Error, Source};
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::format::circuit::{self, Circuit};
use crate::format::{Export, Exported, Problem, detect, dimacs, smtlib};
use crate::query::check::{Formula, Widths};
use crate::term::{Term, Terms};

/// The graph that is true for the witnesses of a source in any format.
pub fn problem(text: &str, options: &Options, budget: &Budget) -> Result<Problem, Error> {
    match options.format.unwrap_or_else(|| detect(text)) {
        Format::C => {
            let source = Source::new(text);
            let mut formula = Formula::new(&source, options, Widths::Narrow, budget)?;
            let goal = formula.goal(formula.mode());
            let (aig, goal) = formula.graph(goal, options.two_level, budget)?;
            let inputs = formula.inputs.iter().map(|input| (input.name.as_str(), input.variable));
            let problem = Problem::new(aig, goal, bit_names(&formula.terms, inputs));
            Ok(Problem { caveat: formula.caveat(budget), ..problem })
        }
        _ if !cfg!(feature = "extended") => Err(Error::needs_extended()),
        Format::Smtlib => {
            let script = smtlib::Problem::read(text, budget)?;
            let inputs = script.inputs.iter().map(|input| (&*input.name, input.value.term));
            of_terms(&script.terms, script.goal, inputs, options, budget)
        }
        Format::Dimacs => {
            let (aig, goal) = dimacs::read(text, budget)?.cnf.to_graph(options.two_level, budget)?;
            let input_names = (1..=aig.input_count()).map(|variable| variable.to_string()).collect();
            Ok(Problem::new(aig, goal, input_names))
        }
        format => Ok(of_circuit(circuit::read(text, format, options.two_level, budget)?, options)),
    }
}

pub fn export(text: &str, form: Export, options: &Options, budget: &Budget) -> Result<Exported, Error> {
    let is_dimacs = options.format.unwrap_or_else(|| detect(text)) == Format::Dimacs;
    if is_dimacs && matches!(form, Export::Dimacs | Export::C32satDimacs) {
        return Ok(Exported {
            bytes: dimacs::read(text, budget)?.cnf.to_string().into_bytes(),
            caveat: None,
        });
    }
    Ok(problem(text, options, budget)?.export(form))
}

/// The inputs must include every variable that the goal depends on.
pub(super) fn of_terms<'a>(
    terms: &Terms,
    goal: Term,
    inputs: impl Iterator<Item = (&'a str, Term)> + Clone,
    options: &Options,
    budget: &Budget,
) -> Result<Problem, Error> {
    let mut blaster = Blaster::new(terms, options.two_level);
    for (_, variable) in inputs.clone() {
        blaster.bits(variable, budget)?;
    }
    let goal = blaster.literal(goal, budget)?;
    Ok(Problem::new(blaster.aig, goal, bit_names(terms, inputs)))
}

fn bit_names<'a>(terms: &Terms, inputs: impl Iterator<Item = (&'a str, Term)>) -> Vec<String> {
    let bits = |(name, variable): (&'a str, Term)| {
        let width = terms.width(variable);
        (0..width).map(move |bit| if width == 1 { name.to_owned() } else { format!("{name}[{bit}]") })
    };
    inputs.flat_map(bits).collect()
}

/// Can some output be 1?
pub(super) fn of_circuit(
    Circuit { mut aig, input_names, output_names, outputs, .. }: Circuit,
    options: &Options,
) -> Problem {
    let goal = aig.any(outputs.iter().copied());
    exclude(
        Problem {
            outputs: output_names.into_iter().zip(outputs).collect(),
            ..Problem::new(aig, goal, input_names)
        },
        options,
    )
}

/// Makes the goal false for the models that the options rule out.
pub(super) fn exclude(mut problem: Problem, options: &Options) -> Problem {
    for model in &options.exclude {
        let inputs = problem.input_names.iter().zip(problem.aig.inputs());
        let changes: Vec<Lit> =
            inputs.filter_map(|(name, input)| Some(input.negate_if(model.get(name)? != "0"))).collect();
        let differs = problem.aig.any(changes);
        problem.goal = problem.aig.and(problem.goal, differs);
    }
    problem
}
