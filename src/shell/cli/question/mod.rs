//! SMT-LIB scripts, and the questions beyond yes and no.

mod script;

pub use script::run_script;

use super::arguments::{Arguments, Asked, File};
use super::console::{Console, Exit};
use super::input::Input;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::query::ask::{Question, ask};

pub fn run(asked: &Asked, config: &Config, arguments: &Arguments, console: &Console) -> Exit {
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
    console.report(
        &ask(&input.text, &question, &input.config(config), &Budget::new(config.search.timeout)),
        &input,
    )
}
