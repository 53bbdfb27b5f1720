//! Scripts whose widths are linear terms over constants of sort `Int`.
//!
//! Such a script is read twice. Here it becomes constraints on the integers, and equations on words in which all that is
//! no concatenation or extraction may have any value. At given integers, it is then read like any other.

mod frame;
mod script;
mod term;

pub use script::OpenScript;

use super::context::Context;
use super::sexpr::Scanner;
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::solve::frames::{Claim, Piece, Region, Variables};
use num_bigint::BigInt;
use term::Reader;

impl OpenScript {
    /// Of the commands in force.
    pub fn read(context: &Context, text: &str, budget: &Budget) -> Result<OpenScript, Error> {
        let mut commands = Vec::new();
        for (span, _) in &context.history {
            commands.extend(Scanner::starting_at(span.start as usize).next(text, true)?);
        }
        let mut reader = Reader::new(budget);
        commands.iter().try_for_each(|command| reader.command(command.root(text)))?;
        let script = reader.script;
        Ok(OpenScript { commands, ..script })
    }

    /// The integers for which the script is well sorted and its plainest assertions hold, unless there are none.
    pub fn region(&self, budget: &Budget) -> Result<Option<Region>, Error> {
        let (mut constraints, mut claims) = (Vec::from_iter(&self.sorting), Vec::from_iter(&self.claims));
        while let Some(claim) = claims.pop() {
            budget.spend(20)?;
            match claim {
                Claim::Holds(constraint) => constraints.push(constraint),
                Claim::All(parts) => claims.extend(parts.iter()),
                _ => {}
            }
        }
        let mut region = Region::whole(self.unknowns.len());
        for constraint in constraints {
            let Some(part) = region.meet(constraint, budget)? else { return Ok(None) };
            region = part;
        }
        Ok(Some(region))
    }

    /// What the solver takes, and the pieces that stand for the declared bit-vectors.
    pub fn equations(&self, region: Region) -> ((Region, Variables, Claim), Vec<Piece>) {
        let system = (region, self.variables.clone(), Claim::All(self.claims[..].into()));
        (system, self.words.iter().map(|word| word.1.clone()).collect())
    }

    /// The script with these values for its integer unknowns.
    pub fn instance(&self, point: &[BigInt], text: &str, budget: &Budget) -> Result<Context, Error> {
        let mut context = Context::default();
        context.integers.0 = self.integers.iter().map(|(&span, form)| (span, form.value_at(point))).collect();
        self.commands.iter().try_for_each(|command| context.execute(command.root(text), budget).map(drop))?;
        Ok(context)
    }
}
