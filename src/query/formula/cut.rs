//! An entry with its loops cut rather than unrolled, and the way from its runs back to models.

use super::model::{Namer, decimal};
use super::{Formula, Widths, outcome_of};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::{Builtin, Expr, ExprKind, Program};
use crate::exec::symbolic::{Bounds, CutProgram, End, Input, lower_with_cuts};
use crate::ir;
use crate::report::{Model, Outcome};
use crate::system::{Goal, Prover, Run, System, Watch};
use crate::term::Term;
use std::rc::Rc;

/// A witness that reads more inputs is not replayed.
const MAX_INPUTS_OF_A_WITNESS: usize = 20_000;

pub struct CutFormula<'a> {
    /// Its inputs are those of one round, so no run can be replayed on it.
    pub formula: Formula<'a>,
    pub made: CutProgram,
    /// For each goal of its system, the event unless it is the final value.
    pub ends: Vec<Option<End>>,
}

impl<'a> CutFormula<'a> {
    /// With the goals of its question. `None` if its loops cannot be cut.
    pub fn new(like: &Formula<'a>, budget: &Budget) -> Result<Option<(CutFormula<'a>, System)>, Error> {
        let Formula { source, config, entry, bounds, .. } = *like;
        // The instances of a quantifier may fault where the whole does not, which must not end a run unseen.
        let is_instance = |expr: &Expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Instance(_), _));
        if !like.seeks_all_faults() && like.program.exprs.iter().any(is_instance) {
            return Ok(None);
        }
        let (program, asked) = (like.program.clone(), (like.mode(), config.question.unroll));
        let module = ir::elaborate(&program, like.run(), config.target.rules, budget)?;
        let found = lower_with_cuts((&program, &module), &config.target, asked, budget)?;
        let Some((lowered, made)) = found.filter(|(lowered, _)| lowered.findings.quantifiers.is_empty())
        else {
            return Ok(None);
        };
        let mut formula = Formula::of_lowered((program, entry, module), source, config, bounds, lowered);
        let (mode, mut running, mut goals, mut ends) = (formula.mode(), Term::TRUE, Vec::new(), Vec::new());
        let last = formula.values_where(|formula, outcome| formula.is_witness(outcome, mode));
        let events = formula.findings.events.iter().map(|event| (Some(event.end), event.when));
        for (at, (end, when)) in events.chain([(None, last)]).enumerate().collect::<Vec<_>>() {
            let (outcome, reached) = (end.and_then(outcome_of), formula.terms.and(running, when));
            let is_witness =
                end.is_none() || outcome.is_some_and(|outcome| formula.is_witness(outcome, mode));
            if reached != Term::FALSE && (is_witness || outcome == Some(Outcome::Undecided)) {
                goals.push(Goal {
                    reached,
                    when,
                    sites: made.moments.partition_point(|moment| moment.events <= at),
                    is_witness,
                });
                ends.push(end);
            }
            let passes = formula.terms.not(when);
            running = formula.terms.and(running, passes);
        }
        let system = System { terms: formula.terms.clone(), horn: made.horn.clone(), goals };
        Ok(Some((CutFormula { formula, made, ends }, system)))
    }

    /// The inputs that a run reads in all its rounds. `None` if they are too many.
    pub fn model_of(&self, prover: &Prover, run: &Run, budget: &Budget) -> Option<Model> {
        let (inputs, mut model, mut namer) = (&self.formula.inputs, Model::new(), Namer::default());
        let watch = |(at, input): (usize, &Input)| {
            let sites = self.made.moments.partition_point(|moment| moment.inputs <= at);
            match input.lazy {
                None => Watch { sites, when: input.fresh.unwrap_or(Term::TRUE), terms: vec![input.variable] },
                Some(lazy) => Watch {
                    sites,
                    when: lazy.is_valid,
                    terms: [lazy.value, lazy.ordinal].into_iter().chain(lazy.offset).collect(),
                },
            }
        };
        let watches: Vec<Watch> = inputs.iter().enumerate().map(watch).collect();
        for (at, words) in prover.follow(run, &watches, MAX_INPUTS_OF_A_WITNESS, budget)? {
            let name = match inputs[at].lazy {
                None => namer.name(&inputs[at]),
                Some(_) if words[1].is_ones() => continue,
                Some(lazy) => {
                    let location =
                        (lazy.object, words[1].low_u64() as u32, words.get(2).map(|offset| offset.low_u64()));
                    self.formula.lazy_name(location, inputs[at].ty)
                }
            };
            model.entry(name).or_insert_with(|| decimal(&inputs[at], &words[0]));
        }
        Some(model)
    }
}

impl<'a> Formula<'a> {
    /// One that is unrolled far enough to name all inputs of a model, if that is within the limits.
    pub fn for_model(
        entry: (Rc<Program>, usize),
        source: &'a Source<'a>,
        config: &'a Config,
        (model, bounds): (&Model, Bounds),
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        let lower = |bounds| Formula::of_entry(entry.clone(), source, config, Widths::Whole, bounds, budget);
        let formula = lower(bounds)?;
        let is_open = formula.findings.events.iter().any(|event| matches!(event.end, End::Undecided(_)));
        if !is_open || formula.names_all_of(model)? {
            return Ok(formula);
        }
        // A round that needs an input has at least one of its own.
        let unroll = bounds.unroll.max(model.len().min(MAX_INPUTS_OF_A_WITNESS) as u32 + 1);
        match lower(Bounds { unroll, open: unroll, partial: None, ..bounds }) {
            Err(error) if error.kind == ErrorKind::Limit => Ok(formula),
            further => further,
        }
    }
}
