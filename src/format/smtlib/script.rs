//! The one question of a script, for callers that do not run it command by command.

use super::command::Command;
use super::context::{Context, Named};
use super::sexpr::Scanner;
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::term::{Term, Terms};

pub struct Script {
    pub terms: Terms,
    /// True for the models.
    pub goal: Term,
    /// True where a variable has a pattern that is no value of its sort.
    pub is_stray: Term,
    /// The declared constants, in order.
    pub inputs: Vec<Named>,
    origins: Vec<Span>,
}

impl Script {
    /// What the last `check-sat` asks. With none, the assertions at the end of the script.
    pub fn read(text: &str, budget: &Budget) -> Result<Script, Error> {
        let (mut context, assumptions) = Script::context(text, budget)?;
        if let Some(span) = context.first_integer {
            return Err(Error::at(span, "a script with unknown widths can only be checked and solved"));
        }
        if let Some(term) = context.applications.first() {
            let message = "of a script with arrays, functions, declared sorts or unspecified results, only satisfiability can be asked";
            return Err(Error::at(context.origins[term.index()], message));
        }
        let (levels, is_stray) = (context.levels(), context.is_stray());
        let goal = context.terms.all(levels.into_iter().chain(assumptions));
        Ok(Script { terms: context.terms, goal, is_stray, inputs: context.inputs, origins: context.origins })
    }

    /// The context of that question, and its assumptions.
    pub fn context(text: &str, budget: &Budget) -> Result<(Context, Vec<Term>), Error> {
        let mut scanner = Scanner::default();
        let mut commands = Vec::new();
        while let Some(tree) = scanner.next(text, true)? {
            budget.spend(20 * tree.root(text).text().len() as u64)?;
            if tree.root(text).head() == Some("exit") {
                break;
            }
            commands.push(tree);
        }
        let last_check = commands.iter().rposition(|tree| asks_for_an_answer(tree.root(text).head()));
        let mut context = Context::default();
        let mut assumptions = Vec::new();
        for tree in &commands[..last_check.map_or(commands.len(), |last| last + 1)] {
            if let Command::CheckSat(literals) = context.execute(tree.root(text), budget)? {
                assumptions = literals.iter().map(|(_, literal)| literal.term).collect();
            }
        }
        Ok((context, assumptions))
    }

    /// Where a term was first written.
    pub fn origin(&self, term: Term) -> Option<Span> {
        self.origins.get(term.index()).copied().filter(|_| term > Term::TRUE)
    }
}

pub fn asks_for_an_answer(command: Option<&str>) -> bool {
    matches!(command, Some("check-sat" | "check-sat-assuming"))
}
