//! `bitproof equiv A B`.

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::query::problem::{Failure, Problem};
use crate::query::{self, Request};
use crate::report::Report;
use crate::report::circuit::Side;
use crate::shell::cli::arguments::Arguments;
use crate::shell::cli::console::{Console, Exit, print};
use crate::shell::cli::dump;
use crate::shell::cli::input::Input;
use std::path::PathBuf;

pub fn equiv(paths: [&PathBuf; 2], config: &Config, arguments: &Arguments, console: &Console) -> Exit {
    let inputs = [Input::of_file(paths[0])?, Input::of_file(paths[1])?];
    let sides = inputs.each_ref().map(|input| input.document(config));
    let input_of = |side| &inputs[usize::from(side == Some(Side::Second))];
    let budget = &Budget::new(config.search.timeout);
    if !arguments.dump.is_wanted() {
        let report = query::answer(&Request::Equiv, &sides, config, budget);
        return console.report(&report, input_of(report.circuit.side));
    }
    if dump::graph_form(&arguments.dump).is_none() && !arguments.dump.dump_smt2 {
        return Err(Error::new("`equiv` exports AIGER, DIMACS, DOT and SMT-LIB"));
    }
    let miter = Problem::miter(&sides, false, config, &mut Report::default(), budget);
    match miter.and_then(|miter| Ok(dump::export(miter, &arguments.dump, budget)?)) {
        Ok(file) => print(dump::with_warning(file, &inputs[0], console)).map(|()| 0),
        Err(Failure(error, side)) => {
            let source = &sides[usize::from(side == Some(Side::Second))].source;
            console.report(&Report::of_error(error, source), input_of(side))
        }
    }
}
