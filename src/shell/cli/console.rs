//! Everything that the command prints goes through here, so a closed pipe or a full disk is an ordinary
//! error.

use std::io::{self, IsTerminal, Write};

use super::arguments::Output;
use super::diagnostic::Diagnostics;
use super::input::Input;
use super::render;
use crate::base::source::{Error, Source};
use crate::report::{Answer, Report};

/// An exit code, or an error that has yet to be printed.
pub type Exit = Result<u8, Error>;

pub const ERROR: u8 = 2;

pub struct Console {
    pub flags: Output,
}

/// A question that is not answered by yes or no gives 0 when it has its result.
pub fn exit_code(report: &Report) -> u8 {
    match report.answer {
        _ if report.error.is_some() => ERROR,
        Some(Answer::Yes) | None => 0,
        Some(Answer::No) => 1,
        Some(Answer::Unknown) => 3,
    }
}

pub fn cannot_write(error: io::Error) -> Error {
    Error::new(format!("cannot write the output: {error}"))
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    stream.is_terminal() && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Writes to standard output.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()).map_err(cannot_write)
}

/// Writes one line of JSON to standard output.
pub fn print_json(value: &impl serde::Serialize) -> Result<(), Error> {
    print(serde_json::to_string(value).map_err(Error::internal)? + "\n")
}

/// For an error that comes before there is a [`Console`].
pub fn print_json_error(message: String) -> u8 {
    print_json(&Report::of_error(Error::new(message), &Source::new(""))).ok();
    ERROR
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn complain(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

impl Console {
    /// Prints the report as JSON, or for people with its warnings and error on standard error.
    pub fn report(&self, report: &Report, input: &Input) -> Exit {
        if self.flags.json {
            print_json(report)?;
        } else {
            self.complain_of(report, input);
            print(render::answer(
                report,
                &Diagnostics::new(input, wants_colour(&io::stdout())),
                &self.flags,
            ))?;
            if super::as_logic::is_worth_offering(report, &input.text) {
                complain("note: to read every name as a truth value, add `--format logic`\n");
            }
        }
        self.write_traces(report)?;
        Ok(exit_code(report))
    }

    fn write_traces(&self, report: &Report) -> Result<(), Error> {
        let files = [
            (&self.flags.witness, &report.machine.witness_file),
            (&self.flags.vcd, &report.machine.vcd_file),
        ];
        for (path, text) in files.into_iter().filter_map(|(path, text)| Some((path.as_ref()?, text))) {
            match text {
                Some(text) => std::fs::write(path, text)
                    .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))?,
                None => complain(&format!("note: there is no trace to write to {}\n", path.display())),
            }
        }
        Ok(())
    }

    /// Prints the report's warnings and error on standard error.
    pub fn complain_of(&self, report: &Report, input: &Input) {
        complain(&Diagnostics::new(input, wants_colour(&io::stderr())).complaints(report));
    }

    /// Prints an error, whose place if it has one is in `input`. A timeout is an unknown answer.
    pub fn fail(&self, error: Error, input: &Input) -> Exit {
        self.report(&Report::of_error(error, &Source::new(&input.text)), input)
    }
}
