//! Stands in for C32SAT 1.4.1 in other people's scripts: its flags, grammar, output and exit codes.

mod answer;
mod flags;
mod pretty;
pub mod strict;
#[cfg(test)]
mod tests;

pub use flags::Translated;
pub use pretty::pretty;

use super::arguments::{Arguments, Base, Command, summary};
use super::console::{Console, ERROR, complain, print, print_json_error};
use super::input::{self, Input};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Source};
use crate::format::Export;
use crate::query::problem::{Document, Problem};
use crate::query::{self, export};
use crate::report::{Answer, RefusalKind};

const PRINTED: u8 = 0;
const HELP: u8 = 1;
const DUMPED_AIG: u8 = 10;
const DUMPED_CNF: u8 = 11;
const BAD_SYNTAX: u8 = 12;
const BAD_USAGE: u8 = 13;
const BAD_FILE: u8 = 14;
const OUT_OF_MEMORY: u8 = 15;
const SOLVER_FAILURE: u8 = 16;
const TOO_MANY_NODES: u8 = 18;

const CREDITS: &str = "\
bitproof, standing in for C32SAT 1.4.1 by Robert Daniel Brummayer and Armin Biere
(Institute for Formal Models and Verification, Johannes Kepler University Linz)";

const FLAG_LIST: &str = "\
  -s                  is the formula satisfiable? (default)
  -t                  is it a tautology?
  -ad                 is its result always defined?
  -au                 is its result always undefined?
  -4bits -8bits -16bits -32bits -64bits
                      the width of int (default 32)
  -overflow           signed overflow wraps
  -no-overflow        signed overflow is undefined (default)
  -bin -dec -hex      the base of the model's values (default decimal)
  -p                  print the formula and solve nothing
  -dump-aig           print the graph in AIGER and solve nothing
  -dump-cnf           print the clauses in DIMACS and solve nothing
  -two-level-opt -no-two-level-opt
                      turn the graph's two-level rules on (default) or off
  -ua -no-ua -ua-width N
                      accepted and ignored
  -v                  add progress and sizes
  -h --help           print this help
  --timeout SECONDS   give up after this long, with exit code 16";

/// A message for standard error, and the exit code.
struct Failure(String, u8);

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let code = if error.kind == ErrorKind::Limit { limit_code(&error.message) } else { SOLVER_FAILURE };
        Failure(error.message, code)
    }
}

fn limit_code(message: &str) -> u8 {
    if message.contains("gates") { TOO_MANY_NODES } else { OUT_OF_MEMORY }
}

pub fn run(translated: Translated) -> u8 {
    let json = translated.words.iter().any(|word| word == "--json");
    match stand_in(translated) {
        Ok(code) => code,
        Err(Failure(message, _)) if json => print_json_error(message),
        Err(Failure(message, code)) => {
            complain(&format!("==> {message}\n"));
            code
        }
    }
}

fn stand_in(translated: Translated) -> Result<u8, Failure> {
    if let Some(complaint) = translated.complaint {
        return Err(Failure(complaint, BAD_USAGE));
    }
    if translated.wants_help {
        print(format!("{CREDITS}\n\n{}\n\n{FLAG_LIST}\n", flags::USAGE))?;
        return Ok(HELP);
    }
    // A file may have a subcommand's name.
    let mut words = translated.words;
    if let Some(last) =
        words.pop_if(|last| <Command as clap::Subcommand>::has_subcommand(&last.to_string_lossy()))
    {
        words.extend(if words.last().is_some_and(|flag| flag == "-e") {
            vec![last]
        } else {
            vec!["--".into(), last]
        });
    }
    let arguments = Arguments::read(&words).map_err(|error| Failure(summary(&error), BAD_USAGE))?;
    let config = &arguments.config().map_err(|error| Failure(error.message, BAD_USAGE))?;
    let text = strict::cleaned(&read(&arguments)?);
    let checked = strict::check(&text, config.target.width);
    if arguments.output.json {
        let request = arguments.request();
        let (console, input) = (Console { flags: arguments.output }, Input::new("", text));
        let exit = match checked {
            Ok(()) => console.report(&input.answer(&request, config), &input),
            Err(error) => console.fail(error, &input),
        };
        return Ok(exit.unwrap_or(ERROR));
    }
    checked.map_err(|error| {
        let place = error.span.map(|span| Source::new(&text).position(span.start));
        let place = place.map_or(String::new(), |place| format!("{}:{}: ", place.line, place.column));
        Failure(place + &error.message, BAD_SYNTAX)
    })?;
    respond(&text, &arguments, config)
}

fn read(arguments: &Arguments) -> Result<Vec<u8>, Failure> {
    match (&arguments.files[..], &arguments.text) {
        ([], Some(text)) => Ok(text.clone().into_bytes()),
        ([] | [_], None) => {
            input::bytes(arguments.files.first().map(|path| path.as_path())).map_err(|error| match arguments
                .files
                .first()
                .filter(|_| error.kind != ErrorKind::Limit)
            {
                Some(path) => Failure(format!("Cannot open file \"{}\"", path.display()), BAD_FILE),
                None => error.into(),
            })
        }
        _ => Err(Failure(flags::USAGE.into(), BAD_USAGE)),
    }
}

fn respond(text: &str, arguments: &Arguments, config: &Config) -> Result<u8, Failure> {
    let (dump, budget) = (&arguments.dump, &Budget::new(config.search.timeout));
    let document = Document::new(text, config.question.format);
    let export = |form| export::graph(Problem::read(&document, config, budget)?, form, budget);
    let (bytes, code) = if dump.print {
        (pretty(&document.source, &config.target, budget)?.into_bytes(), PRINTED)
    } else if dump.dump_aiger.is_some() {
        (export(Export::C32satAiger)?.bytes, DUMPED_AIG)
    } else if dump.dump_cnf {
        (export(Export::C32satDimacs)?.bytes, DUMPED_CNF)
    } else if dump.is_wanted() {
        return Err(Failure("That export needs bitproof without --c32sat".into(), BAD_USAGE));
    } else {
        return solve(text, arguments, config, budget);
    };
    print(bytes)?;
    Ok(code)
}

fn solve(text: &str, arguments: &Arguments, config: &Config, budget: &Budget) -> Result<u8, Failure> {
    let mut memory = None;
    if arguments.output.verbose {
        print(answer::progress(text, config, budget)?)?;
        memory = answer::memory();
    }
    let report =
        query::answer(&arguments.request(), &[Document::new(text, config.question.format)], config, budget);
    let yes = match (report.answer, &report.error) {
        (Some(Answer::Yes), _) => true,
        (Some(Answer::No), _) => false,
        (_, Some(error)) if error.kind == RefusalKind::Limit => {
            return Err(Failure(error.message.clone(), limit_code(&error.message)));
        }
        (_, Some(error)) => return Err(Failure(error.message.clone(), SOLVER_FAILURE)),
        _ => {
            return Err(Failure(format!("No answer: {}", report.reason.unwrap_or_default()), SOLVER_FAILURE));
        }
    };
    let (lines, code) = answer::lines(&report, yes, config, arguments.output.base.unwrap_or(Base::Dec));
    print(lines + &memory.unwrap_or_default())?;
    Ok(code)
}
