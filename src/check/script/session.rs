//! A solver's state between commands.

use super::verdict::Verdict;
use crate::engine::Outcome;
use crate::format::smtlib::{Command, Context, Expr, Scanner, asks_for_an_answer, check_length};
use crate::limits::Budget;
use crate::options::Options;
use crate::report::Report;
use crate::source::{Error, ErrorKind, Source};
use crate::term::Term;
use std::collections::BTreeMap;

/// The options that are true or false. Only `:print-success` and `:global-declarations` change
/// anything, since everything is always produced.
pub(super) const SWITCHES: [&str; 9] = [
    ":global-declarations",
    ":incremental",
    ":interactive-mode",
    ":print-success",
    ":produce-assertions",
    ":produce-assignments",
    ":produce-models",
    ":produce-unsat-assumptions",
    ":produce-unsat-cores",
];

/// The other options that are accepted, with their first values.
pub(super) const SETTINGS: [(&str, &str); 3] =
    [(":diagnostic-output-channel", "\"stderr\""), (":random-seed", "0"), (":verbosity", "0")];

/// Takes one response, and says whether anyone is still listening.
type Print<'a> = &'a mut dyn FnMut(&str) -> bool;

pub struct Session {
    pub(super) options: Options,
    pub(super) context: Context,
    /// What `set-option` has set.
    pub(super) values: BTreeMap<String, String>,
    /// The last answer, and whether the assertions are still the same.
    pub(super) last: Option<(Verdict, bool)>,
    /// With `certify`, what was checked of each `unsat`. A solver's output has no place for it.
    pub certificates: Vec<String>,
    text: String,
    scanner: Scanner,
    /// Why a command could not be read in time. All later answers are unknown.
    cut_short: Option<Error>,
    fatal: Option<Error>,
    printed_error: bool,
    exited: bool,
}

impl Session {
    pub fn new(options: &Options) -> Session {
        Session {
            options: options.clone(),
            context: Context::default(),
            values: BTreeMap::new(),
            last: None,
            certificates: Vec::new(),
            text: String::new(),
            scanner: Scanner::default(),
            cut_short: None,
            fatal: None,
            printed_error: false,
            exited: false,
        }
    }

    /// Runs the commands that this further text completes. `print` gets each response as it is known.
    pub fn feed(&mut self, text: &str, budget: &Budget, print: Print) {
        match check_length(self.text.len() + text.len()) {
            Ok(()) => {
                self.text.push_str(text);
                self.advance(false, budget, print);
            }
            Err(error) => self.abort(error, print),
        }
    }

    /// Says that there is no more text.
    pub fn finish(&mut self, budget: &Budget, print: Print) {
        self.advance(true, budget, print);
    }

    /// Whether `exit` or an error has ended the script.
    pub fn has_ended(&self) -> bool {
        self.exited || self.fatal.is_some()
    }

    pub fn has_printed_an_error(&self) -> bool {
        self.printed_error
    }

    pub(super) fn into_report(mut self, budget: &Budget) -> Report {
        let mut failure = self.fatal.take().or(self.cut_short.take());
        if failure.is_none() && self.last.is_none() {
            failure = self.check_sat(Vec::new(), budget).err();
        }
        match (failure, self.last) {
            (None, Some((verdict, _))) => verdict.into_report(&self.text, &self.options, budget),
            (failure, _) => Report::of_error(
                failure.unwrap_or_else(|| Error::internal("no answer")),
                &Source::new(&self.text),
            ),
        }
    }

    fn advance(&mut self, is_complete: bool, budget: &Budget, print: Print) {
        while !self.has_ended() {
            let tree = match self.scanner.next(&self.text, is_complete) {
                Ok(Some(tree)) => tree,
                Ok(None) => return,
                Err(error) => return self.abort(error, print),
            };
            let text = std::mem::take(&mut self.text);
            let command = tree.root(&text);
            let result = match &self.cut_short {
                None => self.run(command, &text, budget),
                Some(error) => Err(error.clone()),
            };
            let (is_check, is_exit) = (asks_for_an_answer(command.head()), command.head() == Some("exit"));
            let only_prints = command.head().is_some_and(|name| name.starts_with("get-"));
            self.exited = is_exit;
            self.text = text;
            match result {
                Ok(Some(response)) => self.exited |= !print(&response),
                Ok(None) if self.is_on(":print-success") => self.exited |= !print("success"),
                Ok(None) => {}
                Err(error) if only_prints => self.print_error(&error, print),
                Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
                    self.cut_short = Some(error);
                    if is_check {
                        self.exited |= !print("unknown");
                    }
                }
                Err(error) => self.abort(error, print),
            }
        }
    }

    /// A command's response, if it is more than success.
    fn run(&mut self, command: Expr, text: &str, budget: &Budget) -> Result<Option<String>, Error> {
        match self.context.execute(command, budget)? {
            Command::Changed => self.outdate(),
            Command::Reset => {
                self.outdate();
                let was_chatty = self.is_on(":print-success");
                self.values.clear();
                return Ok(was_chatty.then(|| "success".into()));
            }
            Command::Noted | Command::Exit => {}
            Command::SetOption { keyword, value } => return self.set_option(keyword, value, command),
            Command::Query(name) => return self.query(name, command, text, budget).map(Some),
            Command::CheckSat(assumptions) => {
                let assumptions =
                    assumptions.iter().map(|(expr, value)| (expr.compact(), value.term)).collect();
                return self.check_sat(assumptions, budget).map(|word| Some(word.into()));
            }
        }
        Ok(None)
    }

    fn outdate(&mut self) {
        if let Some((_, is_current)) = &mut self.last {
            *is_current = false;
        }
    }

    fn check_sat(
        &mut self,
        assumptions: Vec<(String, Term)>,
        budget: &Budget,
    ) -> Result<&'static str, Error> {
        let verdict = Verdict::find(&mut self.context, assumptions, &self.options, budget)?;
        let word = match verdict.solved.outcome {
            Outcome::Witness(_) => "sat",
            Outcome::Refuted => "unsat",
            Outcome::Undecided(_) => "unknown",
        };
        if self.options.certify && verdict.solved.outcome == Outcome::Refuted {
            self.certificates
                .push(verdict.solved.certificate.clone().unwrap_or("This answer is not certified.".into()));
        }
        self.last = Some((verdict, true));
        Ok(word)
    }

    fn set_option(
        &mut self,
        keyword: &str,
        value: Option<Expr>,
        command: Expr,
    ) -> Result<Option<String>, Error> {
        let value = value.map(Expr::text);
        let is_accepted = SETTINGS.iter().any(|&(known, _)| known == keyword)
            || (keyword, value) == (":regular-output-channel", Some("\"stdout\""));
        if SWITCHES.contains(&keyword) {
            if !matches!(value, Some("true" | "false")) {
                return Err(command.error(format!("{keyword} is true or false")));
            }
        } else if !is_accepted {
            return Ok(Some("unsupported".into()));
        }
        self.values.insert(keyword.into(), value.ok_or_else(|| command.expected("a value"))?.into());
        Ok(None)
    }

    fn is_on(&self, switch: &str) -> bool {
        self.values.get(switch).is_some_and(|value| value == "true")
    }

    fn abort(&mut self, error: Error, print: Print) {
        if !self.has_ended() {
            self.print_error(&error, print);
            self.fatal = Some(error);
        }
    }

    fn print_error(&mut self, error: &Error, print: Print) {
        self.printed_error = true;
        let place = error.span.map(|span| Source::new(&self.text).position(span.start));
        let place = place.map_or(String::new(), |at| format!("line {} column {}: ", at.line, at.column));
        let help = error.help.as_ref().map_or(String::new(), |help| format!("; {help}"));
        self.exited |=
            !print(&format!("(error \"{}\")", format!("{place}{error}{help}").replace('"', "\"\"")));
    }
}
