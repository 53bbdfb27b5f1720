//! The commands that only print.

use super::check_sat::CheckSat;
use super::session::{SETTINGS, SWITCHES, Session};
use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::source::{Error, ErrorKind, Source};
use crate::format::smtlib::{Context, Expr, Kind, Model, Named, Sort, Sorted, keyword, symbol};
use crate::solve::Verdict;
use crate::term::Term;

/// The work that may go into making one unsatisfiable core smaller, and into each attempt.
const CORE_WORK: u64 = 1_000_000_000;
const CORE_ATTEMPT_WORK: u64 = CORE_WORK / 10;

impl Session {
    pub(super) fn query(
        &mut self,
        name: &str,
        command: Expr,
        text: &str,
        budget: &Budget,
    ) -> Result<String, Error> {
        Ok(match name {
            "echo" => {
                let [_, string] = command.parts("(echo \"text\")")?;
                (string.kind() == Kind::Text)
                    .then(|| string.text().into())
                    .ok_or_else(|| string.expected("a string"))?
            }
            "get-assertions" => {
                let source = Source::new(text);
                lines(self.context.assertions.iter().map(|assertion| source.slice(assertion.span).to_owned()))
            }
            "get-model" => {
                let inputs = self.of_model().inputs.clone();
                let values =
                    self.literals(inputs.iter().map(|input| input.value.clone()).collect(), budget)?;
                let define = |(input, value): (&Named, String)| {
                    format!("(define-fun {} () {} {value})", symbol(&input.name), input.value.sort)
                };
                let (context, model) = self.model()?;
                let functions = context
                    .declared_functions()
                    .map(|symbol| model.definition(&context.applications, symbol));
                lines(inputs.iter().zip(values).map(define).chain(functions))
            }
            "get-value" => {
                let [_, list] = command.parts("(get-value (term ...))")?;
                let terms = list
                    .list("a list of terms")?
                    .map(|expr| self.of_model().term(expr, budget))
                    .collect::<Result<_, _>>()?;
                pairs(list.children().map(Expr::compact), self.literals(terms, budget)?)
            }
            "get-assignment" => {
                let labels = self.of_model().labels.clone();
                let labels = labels.iter().filter(|label| label.value.sort == Sort::Bool);
                let values =
                    self.literals(labels.clone().map(|label| label.value.clone()).collect(), budget)?;
                pairs(labels.map(|label| symbol(&label.name)), values)
            }
            "get-unsat-core" => {
                let mut fixed: Vec<Term> =
                    self.refutation()?.assumptions.iter().map(|&(_, term)| term).collect();
                let mut named = Vec::new();
                for assertion in &self.context.assertions {
                    match &assertion.name {
                        Some(name) => named.push((symbol(name), assertion.condition)),
                        None => fixed.push(assertion.condition),
                    }
                }
                let fixed = self.context.terms.all(fixed);
                self.core(fixed, named, budget)
            }
            "get-unsat-assumptions" => {
                let assumptions = self.refutation()?.assumptions.clone();
                let levels = self.context.levels();
                let fixed = self.context.terms.all(levels);
                self.core(fixed, assumptions, budget)
            }
            "get-info" => {
                let keyword = keyword(command)?;
                self.information(keyword)?
                    .map_or("unsupported".into(), |value| format!("({keyword} {value})"))
            }
            "get-option" => {
                let keyword = keyword(command)?;
                let first = SETTINGS.iter().find(|&&(known, _)| known == keyword).map(|&(_, value)| value);
                let first =
                    first.unwrap_or(if SWITCHES.contains(&keyword) { "false" } else { "unsupported" });
                self.values.get(keyword).cloned().unwrap_or(first.into())
            }
            _ => "unsupported".into(),
        })
    }

    fn information(&self, keyword: &str) -> Result<Option<String>, Error> {
        Ok(Some(match keyword {
            ":name" => "\"bitproof\"".into(),
            ":version" => format!("\"{}\"", env!("CARGO_PKG_VERSION")),
            ":authors" => "\"the bitproof project\"".into(),
            ":error-behavior" => "continued-execution".into(),
            ":assertion-stack-levels" => self.context.depth().to_string(),
            ":reason-unknown" => match &self.verdict()?.solved.verdict {
                Verdict::Unknown(reason) if reason.kind() == ErrorKind::Timeout => "timeout".into(),
                Verdict::Unknown(_) => "incomplete".into(),
                _ if self.verdict()?.is_withheld(&self.config.search) => "incomplete".into(),
                _ => return Err(Error::new("the last answer was not unknown")),
            },
            _ => return Ok(None),
        }))
    }

    fn verdict(&self) -> Result<&CheckSat, Error> {
        match &self.last {
            Some((verdict, true)) => Ok(verdict),
            _ => Err(Error::new("this needs a check-sat after the last change to the assertions")),
        }
    }

    fn refutation(&self) -> Result<&CheckSat, Error> {
        let verdict = self.verdict()?;
        verdict
            .solved
            .verdict
            .is_proved()
            .then_some(verdict)
            .ok_or_else(|| Error::new("the last answer was not unsat"))
    }

    /// The context that the last model is about.
    fn of_model(&mut self) -> &mut Context {
        self.last.as_mut().and_then(|(last, _)| last.instance.as_deref_mut()).unwrap_or(&mut self.context)
    }

    fn model(&mut self) -> Result<(&Context, &mut Model), Error> {
        self.verdict()?;
        match self.last.as_mut().map(|(last, _)| (&last.instance, &mut last.solved.verdict)) {
            Some((instance, Verdict::Witness(model))) => {
                Ok((instance.as_deref().unwrap_or(&self.context), model))
            }
            _ => Err(Error::new("there is no model: the last answer was not sat")),
        }
    }

    /// The values of terms in the model.
    fn literals(&mut self, values: Vec<Sorted>, budget: &Budget) -> Result<Vec<String>, Error> {
        let (Context { terms, applications, .. }, model) = self.model()?;
        values.iter().map(|value| model.literal(terms, applications, value, budget)).collect()
    }

    /// Some of the `members`, which cannot all hold with `fixed`. Each is left out if that is quick to justify.
    fn core(&mut self, fixed: Term, mut members: Vec<(String, Term)>, budget: &Budget) -> String {
        let budget = budget.slice(CORE_WORK);
        let options = SearchOptions { engine: self.config.search.engine, ..SearchOptions::default() };
        for position in (0..members.len()).rev() {
            if budget.spend(1000 * members.len() as u64).is_err() {
                break;
            }
            let others =
                members.iter().enumerate().filter(|&(at, _)| at != position).map(|(_, &(_, term))| term);
            let parts = [fixed].into_iter().chain(others).collect();
            if self
                .solver
                .solve(&mut self.context, parts, &options, &budget.slice(CORE_ATTEMPT_WORK))
                .verdict
                .is_proved()
            {
                members.remove(position);
            }
        }
        format!("({})", members.into_iter().map(|(name, _)| name).collect::<Vec<_>>().join(" "))
    }
}

fn lines(items: impl Iterator<Item = String>) -> String {
    items.fold("(\n".to_owned(), |text, item| text + "  " + &item + "\n") + ")"
}

fn pairs(names: impl Iterator<Item = String>, values: Vec<String>) -> String {
    format!(
        "({})",
        names.zip(values).map(|(name, value)| format!("({name} {value})")).collect::<Vec<_>>().join(" ")
    )
}
