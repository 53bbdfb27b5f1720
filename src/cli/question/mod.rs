//! SMT-LIB scripts, and the questions beyond yes and no.

use std::io::BufRead;
use std::path::PathBuf;

use super::arguments::Arguments;
use super::console::{Console, Exit};
use crate::limits::Budget;
use crate::options::Options;
use crate::report::Report;
use crate::source::Error;

#[derive(clap::Subcommand)]
pub enum Asked {
    /// How many inputs make it true, false and undefined?
    Count {
        /// What to ask about [default: standard input]
        file: Option<PathBuf>,
    },
}

pub fn run(_: &Asked, _: &Options, _: &Arguments, _: &Console) -> Exit {
    Err(Error::internal("not ready"))
}

pub fn run_script(_: &mut dyn BufRead, _is_pipe: bool, _: &Options) -> Exit {
    Err(Error::internal("not ready"))
}

/// The lines that follow the verdict and the witness.
pub fn describe(_: &Report) -> String {
    String::new()
}

pub fn dump_smt2(_source: &str, _: &Options, _: &Budget) -> Result<String, Error> {
    Err(Error::internal("not ready"))
}
