//! A solver's state between commands.

use super::check_sat::CheckSat;
use super::effect::Effect;
use super::errors::ErrorWriter;
use super::solver::Solver;
use super::widths;
use crate::base::limits::{Budget, Stop};
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Source};
use crate::format::check_length;
use crate::format::smtlib::{Command, Context, Expr, Scanner};
use crate::report::Report;
use crate::solve::{self, Verdict};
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
pub(super) const SETTINGS: [(&str, &str); 4] = [
    (":diagnostic-output-channel", "\"stderr\""),
    (":random-seed", "0"),
    (":timeout", "0"),
    (":verbosity", "0"),
];

/// The work for reading all the commands that come after the deadline. Those beyond it are skipped.
const WORK_AFTER_THE_DEADLINE: u64 = 100_000_000;

/// Takes one response, and says whether anyone is still listening.
type Print<'a> = &'a mut dyn FnMut(&str) -> bool;

pub struct Session {
    pub(super) config: Config,
    pub(super) context: Context,
    pub(super) solver: Solver,
    /// What `set-option` has set.
    pub(super) values: BTreeMap<String, String>,
    /// The last answer, and whether the assertions are still the same.
    pub(super) last: Option<(CheckSat, bool)>,
    /// With `certify`, what was checked of each answer. A solver's output has no place for it.
    pub certificates: Vec<String>,
    text: String,
    scanner: Scanner,
    overtime: Budget,
    /// A command could not be read in time, so the context is no longer kept.
    is_cut_short: bool,
    /// The lowest level of the stack that lacks a refused command.
    incomplete_level: Option<u64>,
    /// A report has room for one error, so the first that is not about a mere query ends it.
    is_for_report: bool,
    fatal: Option<Error>,
    errors: ErrorWriter,
    printed_error: bool,
    exited: bool,
}

impl Session {
    pub fn new(config: &Config) -> Session {
        Session {
            config: config.clone(),
            context: Context::default(),
            solver: Solver::default(),
            values: BTreeMap::new(),
            last: None,
            certificates: Vec::new(),
            text: String::new(),
            scanner: Scanner::default(),
            overtime: Budget::new(None).slice(WORK_AFTER_THE_DEADLINE),
            is_cut_short: false,
            incomplete_level: None,
            is_for_report: false,
            fatal: None,
            errors: ErrorWriter::default(),
            printed_error: false,
            exited: false,
        }
    }

    pub(super) fn for_report(config: &Config) -> Session {
        Session { is_for_report: true, ..Session::new(config) }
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

    /// Whether `exit`, or text that is no S-expression, has ended the script.
    pub fn has_ended(&self) -> bool {
        self.exited || self.fatal.is_some()
    }

    pub fn has_printed_an_error(&self) -> bool {
        self.printed_error
    }

    pub(super) fn into_report(mut self, budget: &Budget) -> Report {
        let mut failure = self.fatal.take();
        if failure.is_none() && self.last.is_none() {
            failure = self.check_sat(Vec::new(), &self.text.clone(), budget).err();
        }
        match (failure, self.last) {
            (None, Some((verdict, _))) => verdict.into_report(&self.text, &self.config, budget),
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
            self.respond(tree.root(&text), &text, budget, print);
            self.text = text;
        }
    }

    fn respond(&mut self, command: Expr, text: &str, budget: &Budget, print: Print) {
        let effect = Effect::of(command);
        let result = match effect {
            _ if self.is_cut_short && effect != Effect::None => Err(Stop::Timeout.into()),
            _ => self.run(command, text, budget),
        };
        let result = match result {
            Err(error) if is_out_of_budget(&error) && effect != Effect::Inspects => self.skip(effect, budget),
            result => result,
        };
        let response = match result {
            Ok(None) if !self.is_on(":print-success") => return,
            Ok(response) => response.unwrap_or_else(|| "success".into()),
            Err(error) => self.refuse(error, effect, command, text),
        };
        self.exited |= !print(&response);
    }

    /// The response to a command that there is no time to read.
    fn skip(&mut self, effect: Effect, budget: &Budget) -> Result<Option<String>, Error> {
        self.is_cut_short = true;
        self.outdate();
        (effect == Effect::Checks).then(|| self.check_sat(Vec::new(), "", budget)).transpose()
    }

    fn refuse(&mut self, error: Error, effect: Effect, command: Expr, text: &str) -> String {
        match effect {
            Effect::Extends => _ = self.incomplete_level.get_or_insert(self.context.depth()),
            Effect::Restacks => self.incomplete_level = Some(0),
            Effect::None | Effect::Checks | Effect::Inspects => {}
        }
        if !matches!(effect, Effect::None | Effect::Inspects) {
            self.outdate();
        }
        self.printed_error = true;
        let response = self.errors.response(&error, text);
        if self.is_for_report && !command.head().is_some_and(|name| name.starts_with("get-")) {
            self.fatal = Some(error);
        }
        response
    }

    /// A command's response, if it is more than success.
    fn run(&mut self, command: Expr, text: &str, budget: &Budget) -> Result<Option<String>, Error> {
        let reading = if budget.seconds_left() > 0.0 { budget.clone() } else { self.overtime.clone() };
        match self.context.execute(command, &reading)? {
            Command::Changed => {
                self.outdate();
                let is_emptied = command.head() == Some("reset-assertions");
                self.incomplete_level.take_if(|level| is_emptied || *level > self.context.depth());
            }
            Command::Reset => {
                self.outdate();
                (self.incomplete_level, self.solver) = (None, Solver::default());
                let was_chatty = self.is_on(":print-success");
                self.values.clear();
                return Ok(was_chatty.then(|| "success".into()));
            }
            Command::Noted => {}
            Command::Exit => self.exited = true,
            Command::SetOption { keyword, value } => return self.set_option(keyword, value, command),
            Command::Query(name) => return self.query(name, command, text, &reading).map(Some),
            Command::CheckSat(assumptions) => {
                let assumptions =
                    assumptions.iter().map(|(expr, value)| (expr.compact(), value.term)).collect();
                return self.check_sat(assumptions, text, budget).map(Some);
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
        text: &str,
        budget: &Budget,
    ) -> Result<String, Error> {
        let milliseconds = self.values.get(":timeout").and_then(|value| value.parse::<f64>().ok());
        let budget = &budget
            .within(milliseconds.filter(|&limit| limit > 0.0).map_or(f64::INFINITY, |limit| limit / 1000.0));
        let mut verdict = if self.is_cut_short || budget.seconds_left() == 0.0 {
            CheckSat::unknown(Stop::Timeout.into(), &self.config.search)
        } else if self.incomplete_level.is_some() {
            CheckSat::unknown(Error::of_kind(ErrorKind::Work, "a command was refused"), &self.config.search)
        } else if self.context.is_open() {
            match widths::check_sat(&self.context, text, &self.config, budget) {
                Err(error) if is_out_of_budget(&error) => CheckSat::unknown(error, &self.config.search),
                found => found?,
            }
        } else {
            CheckSat::find((&mut self.context, &mut self.solver), assumptions, &self.config, budget)?
        };
        if self.is_for_report {
            verdict.list_inputs(&self.context)?;
        }
        let word = match verdict.solved.verdict {
            Verdict::Unknown(_) => "unknown",
            _ if verdict.is_withheld(&self.config.search) => {
                self.certificates.push(format!("Not certified: {}.", solve::UNCERTIFIABLE));
                "unknown"
            }
            Verdict::Witness(_) => "sat",
            Verdict::Proved(_) => "unsat",
        };
        self.certificates.extend(verdict.solved.verdict.certificate());
        self.last = Some((verdict, true));
        Ok(word.into())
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
        } else if keyword == ":timeout" {
            command
                .child(2)
                .unwrap_or(command)
                .numeral()
                .map_err(|_| command.error(":timeout is a number of milliseconds"))?;
        } else if !is_accepted {
            return Ok(Some("unsupported".into()));
        }
        self.values.insert(keyword.into(), value.ok_or_else(|| command.expected("a value"))?.into());
        Ok(None)
    }

    fn is_on(&self, switch: &str) -> bool {
        self.values.get(switch).is_some_and(|value| value == "true")
    }

    /// After text that cannot be read, there is no telling where the next command starts.
    fn abort(&mut self, error: Error, print: Print) {
        if !self.has_ended() {
            self.printed_error = true;
            print(&self.errors.response(&error, &self.text));
            self.fatal = Some(error);
        }
    }
}

fn is_out_of_budget(error: &Error) -> bool {
    matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work)
}
