//! Finds a model of some assertions. Arrays and functions are lowered, and get lemmas until a model is one of theirs.

use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::format::smtlib::{Context, Lowered, Model, Unknowns};
use crate::query::search::solve_and_confirm;
use crate::solve::{Incremental, Solved, Verdict, solve_next};
use crate::term::{Term, Terms};

/// What one search of a context leaves to the next.
#[derive(Default)]
pub struct Solver {
    incremental: Incremental,
    unknowns: Unknowns,
}

impl Solver {
    /// The parts that are likeliest to stay should come first.
    pub fn solve(
        &mut self,
        context: &mut Context,
        mut parts: Vec<Term>,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Solved<Model> {
        let is_stray = context.is_stray();
        parts.push(context.terms.not(is_stray));
        if context.applications.is_empty() {
            return self.search(&mut context.terms, parts, options, budget).map(Model::of_words);
        }
        let failed = |error: Error| Solved::by(Engine::Auto, Verdict::Unknown(error.into()));
        self.refine(context, &parts, options, budget).unwrap_or_else(failed)
    }

    fn refine(
        &mut self,
        context: &mut Context,
        parts: &[Term],
        options: &SearchOptions,
        budget: &Budget,
    ) -> Result<Solved<Model>, Error> {
        let Context { terms, applications, .. } = context;
        let mut lowered = Lowered::new(terms, (applications, &mut self.unknowns), parts, budget)?;
        loop {
            let lemmas = terms.all(lowered.lemmas.iter().copied());
            let solved = self.search(terms, [&lowered.assertions[..], &[lemmas]].concat(), options, budget);
            let Verdict::Witness(assignment) = &solved.verdict else {
                return Ok(solved.map(Model::of_words));
            };
            if !lowered.refine(terms, assignment, budget)? {
                let mut model = Model::new(terms, applications, &lowered, assignment.clone(), budget)?;
                let holds = model.words(terms, applications, parts, budget)?.iter().all(Word::is_one);
                return if holds {
                    Ok(solved.map(|_| model))
                } else {
                    Err(Error::internal("the model does not satisfy the assertions"))
                };
            }
            self.incremental.scatter();
        }
    }

    fn search(
        &mut self,
        terms: &mut Terms,
        mut parts: Vec<Term>,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Solved {
        parts.retain(|&part| part != Term::TRUE);
        let goal = terms.all(parts.iter().copied());
        let afresh = |budget: &Budget| solve_and_confirm(terms, goal, options, budget);
        solve_next(&mut self.incremental, (terms, &parts), options, &afresh, budget)
    }
}
