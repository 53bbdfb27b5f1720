//! Stands in for an SMT solver: each response is written before the next command is read.

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::query::script::Session;
use crate::shell::cli::console::{Exit, complain, print};
use std::io::BufRead;

pub fn run_script(input: &mut dyn BufRead, config: &Config) -> Exit {
    let (mut session, mut seconds_left, mut bytes) =
        (Session::new(config), config.search.timeout, Vec::new());
    loop {
        let arrived =
            input.fill_buf().map_err(|error| Error::new(format!("cannot read the script: {error}")))?;
        let count = arrived.len();
        bytes.extend_from_slice(arrived);
        input.consume(count);

        // Time spent waiting for input does not count.
        let budget = Budget::new(seconds_left);
        let mut written = Ok(());
        let mut respond = |response: &str| {
            written = print(format!("{response}\n"));
            written.is_ok()
        };
        // The last character may not be whole yet.
        let held_back =
            bytes.utf8_chunks().last().filter(|_| count > 0).map_or(0, |last| last.invalid().len());
        let rest = bytes.split_off(bytes.len() - held_back);
        session.feed(&String::from_utf8_lossy(&bytes), &budget, &mut respond);
        if count == 0 {
            session.finish(&budget, &mut respond);
        }
        written?;
        session.certificates.drain(..).for_each(|certificate| complain(&format!("{certificate}\n")));
        if count == 0 || session.has_ended() {
            return Ok(session.has_printed_an_error().into());
        }
        (bytes, seconds_left) = (rest, seconds_left.map(|_| budget.seconds_left()));
    }
}
