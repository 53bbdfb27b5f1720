//! Checks several files at once.

use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::query::Request;
use crate::report::Report;
use crate::shell::cli::console::{ERROR, Exit, exit_code, print_json};
use crate::shell::cli::input::Input;
use crate::shell::cli::parallel;
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(flatten)]
    report: &'a Report,
}

/// What becomes of each report.
type Sink<'a> = &'a mut dyn FnMut(&Input, &Report) -> Result<(), Error>;

/// One line of JSON for each file.
pub fn print_lines(paths: &[PathBuf], request: &Request, config: &Config) -> Exit {
    check_many(paths, request, config, &mut |input, report| print_json(&Line { file: &input.name, report }))
}

/// The exit code is that of the worst report: an error, then unknown, then no, then yes.
pub fn check_many(paths: &[PathBuf], request: &Request, config: &Config, sink: Sink) -> Exit {
    if config.search.proof.is_some() {
        return Err(Error::new("`--proof` writes one file, so it takes one input"));
    }
    let mut codes = Vec::new();
    let deliver = |(input, report): (Input, Report)| {
        codes.push(exit_code(&report));
        sink(&input, &report)
    };
    parallel::for_each(paths, |path| check_file(path, request, config), deliver)?;
    Ok(if codes.contains(&ERROR) { ERROR } else { codes.into_iter().max().unwrap_or(0) })
}

fn check_file(path: &Path, request: &Request, config: &Config) -> (Input, Report) {
    let (report, text) = match Input::of_file(path) {
        Ok(input) => (input.answer(request, config), input.text),
        Err(error) => (Report::of_error(error, &Source::new("")), String::new()),
    };
    (Input::new(&path.display().to_string(), text), report)
}
