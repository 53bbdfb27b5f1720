//! DIMACS results, equivalence, and several files at once.

use std::path::PathBuf;

use super::arguments::Arguments;
use super::console::{Console, Exit};
use super::input::Input;
use crate::options::Options;
use crate::report::Report;
use crate::source::Error;

pub fn equiv(_paths: [&PathBuf; 2], _: &Options, _: &Arguments, _: &Console) -> Exit {
    Err(Error::internal("not ready"))
}

pub fn check_many(_paths: &[PathBuf], _: &Options, _: &Console) -> Exit {
    Err(Error::internal("not ready"))
}

/// Prints the report on a DIMACS file as the SAT competition asks.
pub fn print_solution(report: &Report, input: &Input, console: &Console) -> Exit {
    console.report(report, input)
}
