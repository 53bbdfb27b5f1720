//! Carries out the commands that change the context, and hands the others to the caller.

use super::context::{Assertion, Context};
use super::sexpr::{Expr, Kind, check_count};
use super::sort::{Sort, Sorted};
use super::term::{TermReader, labels};
use super::theory;
use crate::base::limits::Budget;
use crate::base::source::Error;

/// What is left to do for a command.
pub enum Command<'a> {
    /// Nothing. The assertions changed, so the last answer no longer holds.
    Changed,
    /// Nothing. A new name leaves the last answer and its model as they are.
    Noted,
    /// With the assumptions.
    CheckSat(Vec<(Expr<'a>, Sorted)>),
    SetOption {
        keyword: &'a str,
        value: Option<Expr<'a>>,
    },
    /// A command that only prints, by its name.
    Query(&'a str),
    Reset,
    Exit,
}

impl Context {
    pub fn term(&mut self, expr: Expr, budget: &Budget) -> Result<Sorted, Error> {
        TermReader::with_parameters(self, &[], budget)?.read(expr)
    }

    pub fn execute<'a>(&mut self, command: Expr<'a>, budget: &Budget) -> Result<Command<'a>, Error> {
        let name = command
            .head()
            .ok_or_else(|| command.expected("a command, such as (assert ...) or (check-sat)"))?;
        let extends = name == "assert" || name.starts_with("declare-") || name.starts_with("define-");
        if declares_an_integer(command) && self.integers.0.is_empty() {
            self.first_integer.get_or_insert(command.span());
        }
        let done =
            if extends && self.is_open() { Command::Changed } else { self.carry_out(name, command, budget)? };
        self.history.extend(extends.then_some((command.span(), name == "assert")));
        Ok(done)
    }

    fn carry_out<'a>(
        &mut self,
        name: &'a str,
        command: Expr<'a>,
        budget: &Budget,
    ) -> Result<Command<'a>, Error> {
        Ok(match name {
            "check-sat-assuming" | "get-assertions" | "get-unsat-core" if self.is_open() => {
                return Err(command.error(format!("`{name}` cannot be used where widths are unknown")));
            }
            "check-sat" => command.parts::<1>("(check-sat)").map(|_| Command::CheckSat(Vec::new()))?,
            "check-sat-assuming" => {
                let [_, literals] = command.parts("(check-sat-assuming (literal ...))")?;
                let read = |literal| {
                    Ok((literal, Sorted::truth(self.term(literal, budget)?.of_sort(&Sort::Bool, literal)?)))
                };
                Command::CheckSat(
                    literals.list("a list of literals")?.map(read).collect::<Result<_, Error>>()?,
                )
            }
            "set-info" => keyword(command).map(|_| Command::Noted)?,
            "set-option" => {
                let (keyword, value) = (keyword(command)?, command.child(2));
                if keyword == ":global-declarations" {
                    self.keeps_declarations = value.is_some_and(|value| value.text() == "true");
                }
                Command::SetOption { keyword, value }
            }
            "echo"
            | "get-assertions"
            | "get-assignment"
            | "get-info"
            | "get-model"
            | "get-option"
            | "get-proof"
            | "get-unsat-assumptions"
            | "get-unsat-core"
            | "get-value" => Command::Query(name),
            "reset" => {
                *self = Context::default();
                Command::Reset
            }
            "exit" => Command::Exit,
            "assert" | "push" | "pop" | "reset-assertions" => {
                self.change_assertions(name, command, budget).map(|()| Command::Changed)?
            }
            _ => self.introduce(name, command, budget).map(|()| Command::Noted)?,
        })
    }

    fn change_assertions(&mut self, name: &str, command: Expr, budget: &Budget) -> Result<(), Error> {
        match name {
            "assert" => {
                let [_, expr] = command.parts("(assert term)")?;
                let condition = self.term(expr, budget)?.of_sort(&Sort::Bool, expr)?;
                let name = labels(expr).next().map(Expr::symbol).transpose()?.map(Into::into);
                self.assertions.push(Assertion { condition, span: expr.span(), name });
            }
            "push" => self.push(level_count(command)?, command)?,
            "pop" => self.pop(level_count(command)?, command)?,
            _ => self.reset_assertions(),
        }
        Ok(())
    }

    /// Declarations, definitions and the logic.
    fn introduce(&mut self, name: &str, command: Expr, budget: &Budget) -> Result<(), Error> {
        match name {
            "declare-const" => {
                let [_, name, sort] = command.parts("(declare-const name sort)")?;
                self.declare(name, Vec::new(), sort)?;
            }
            "declare-fun" => {
                let [_, name, parameters, sort] = command.parts("(declare-fun name (sort ...) sort)")?;
                let parameters = parameters.list("(sort ...)")?.map(|sort| self.sort(sort));
                self.declare(name, parameters.collect::<Result<_, _>>()?, sort)?;
            }
            "define-const" => {
                let [_, name, sort, body] = command.parts("(define-const name sort term)")?;
                self.define_function([name, sort, body], std::iter::empty(), budget)?;
            }
            "define-fun" => {
                let [_, name, parameters, sort, body] =
                    command.parts("(define-fun name ((name sort) ...) sort term)")?;
                self.define_function([name, sort, body], parameters.list("((name sort) ...)")?, budget)?;
            }
            "define-sort" => {
                let [_, name, parameters, body] = command.parts("(define-sort name (name ...) sort)")?;
                self.define_sort(name, parameters, body)?;
            }
            "set-logic" => {
                let [_, logic] = command.parts("(set-logic name)")?;
                theory::check_logic(logic)?;
                self.logic = Some(logic.symbol()?.to_owned());
            }
            "declare-sort" => {
                check_count(command, 1, 2)?;
                self.declare_sort(command.child(1).unwrap_or(command), command.child(2))?;
            }
            "declare-datatype" | "declare-datatypes" => {
                return Err(theory::refusal(command, &format!("`{name}`"), theory::DATATYPES));
            }
            "define-fun-rec" | "define-funs-rec" => {
                return Err(command.error(format!("recursive functions (`{name}`) are not supported")));
            }
            _ => return Err(command.child(0).unwrap_or(command).error(format!("unknown command `{name}`"))),
        }
        Ok(())
    }
}

/// The keyword that follows a command's name.
pub fn keyword(command: Expr<'_>) -> Result<&str, Error> {
    let keyword = command.child(1).filter(|keyword| keyword.kind() == Kind::Keyword);
    keyword.map(Expr::text).ok_or_else(|| command.expected("a keyword, which starts with `:`"))
}

/// Solvers take `(push)` for `(push 1)`.
fn level_count(command: Expr) -> Result<u64, Error> {
    if command.child(1).is_none() { Ok(1) } else { command.parts::<2>("one numeral")?[1].numeral() }
}

/// Whether a command declares a constant of sort `Int`.
fn declares_an_integer(command: Expr) -> bool {
    let sort = match command.head() {
        Some("declare-const") => command.child(2),
        Some("declare-fun") if command.child(2).is_some_and(|list| list.children().len() == 0) => {
            command.child(3)
        }
        _ => None,
    };
    sort.is_some_and(|sort| sort.text() == "Int")
}
