//! `bitproof equiv A B`.

use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::Error;
use crate::query::check::circuit::{difference, equiv_as};
use crate::report::circuit::Side;
use crate::shell::cli::arguments::Arguments;
use crate::shell::cli::console::{Console, Exit, print};
use crate::shell::cli::dump;
use crate::shell::cli::input::Input;
use std::path::PathBuf;

pub fn equiv(paths: [&PathBuf; 2], options: &Options, arguments: &Arguments, console: &Console) -> Exit {
    let inputs = [Input::of_file(paths[0])?, Input::of_file(paths[1])?];
    let sides = inputs.each_ref().map(|input| (input.text.as_str(), input.format(options)));
    let input_of = |side| &inputs[usize::from(side == Some(Side::Second))];
    let budget = &Budget::new(options.timeout);
    if !arguments.dump.is_wanted() {
        let report = equiv_as(sides, options, budget);
        return console.report(&report, input_of(report.circuit.side));
    }
    let form = dump::graph_form(&arguments.dump)
        .ok_or_else(|| Error::new("`equiv` exports AIGER, DIMACS and DOT"))?;
    match difference(sides, options, budget) {
        Ok(miter) => print(dump::with_warning(miter.export(form), &inputs[0], console)).map(|()| 0),
        Err(failure) => console.fail(failure.0, input_of(failure.1)),
    }
}
