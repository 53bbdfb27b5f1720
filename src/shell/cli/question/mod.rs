//! SMT-LIB scripts, and the questions beyond yes and no.

mod findings;
mod script;

pub use crate::query::question::dump_smt2;
pub use findings::describe;
pub use script::run_script;

use super::arguments::Arguments;
use super::console::{Console, Exit};
use super::input::Input;
use crate::base::options::Options;
use crate::base::source::Error;
use crate::query::question::{Question, ask};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct File {
    /// What to ask about [default: standard input]
    file: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
pub enum Asked {
    /// How many inputs make it true, false and undefined?
    Count {
        /// List the first N witnesses
        #[arg(long, value_name = "N", default_value_t = 0)]
        witnesses: u32,
        #[command(flatten)]
        file: File,
    },
    /// What are the least and the greatest value, and which bits never change?
    Range(File),
    /// What is the most general solution of the equations?
    Solve(File),
    /// Which values of the holes make it always true?
    Synth {
        /// The inputs to choose
        #[arg(long, value_name = "NAMES", value_delimiter = ',', required = true)]
        holes: Vec<String>,
        #[command(flatten)]
        file: File,
    },
    /// Draw where it is true, false and undefined, or its truth table
    Picture(File),
    /// List its binary decision diagram
    Diagram {
        /// The inputs or bits to test first, as in x,y[3]
        #[arg(long, value_name = "NAMES", value_delimiter = ',')]
        order: Vec<String>,
        #[command(flatten)]
        file: File,
    },
}

pub fn run(asked: &Asked, options: &Options, arguments: &Arguments, console: &Console) -> Exit {
    let trimmed = |names: &[String]| names.iter().map(|name| name.trim().to_owned()).collect();
    let (question, File { file }) = match asked {
        Asked::Count { witnesses, file } => (Question::Count { witnesses: *witnesses }, file),
        Asked::Range(file) => (Question::Range, file),
        Asked::Solve(file) => (Question::Solve, file),
        Asked::Synth { holes, file } => (Question::Synth { holes: trimmed(holes) }, file),
        Asked::Picture(file) => (Question::Picture, file),
        Asked::Diagram { order, file } => (Question::Diagram { order: trimmed(order) }, file),
    };
    if arguments.dump.is_wanted() {
        return Err(Error::new("an export takes no subcommand"));
    }
    let input = Input::read(file.as_deref(), arguments.text.as_deref())?;
    console.report(&ask(&input.text, &question, &input.options(options)), &input)
}
