//! The flags that print the question in another form in place of answering it.

use super::arguments::{AigerForm, Dump};
use super::console::{Console, Exit, print};
use super::input::Input;
use super::{c32sat, classroom, question};
use crate::check::circuit::export;
use crate::format::Export;
use crate::limits::Budget;
use crate::link::Link;
use crate::options::Options;
use crate::source::Error;

pub fn run(dump: &Dump, input: &Input, options: &Options, console: &Console) -> Exit {
    match bytes(dump, &input.text, options) {
        Ok(bytes) => print(bytes).map(|()| 0),
        Err(error) => console.fail(error, input),
    }
}

fn bytes(dump: &Dump, text: &str, options: &Options) -> Result<Vec<u8>, Error> {
    let budget = &Budget::new(options.timeout);
    let form = match dump {
        Dump { link: Some(site), .. } => {
            let link = Link { source: text.to_owned(), options: options.clone(), ..Link::default() };
            return classroom::link(&link, site.as_deref()).map(String::into_bytes);
        }
        Dump { print: true, .. } => return c32sat::pretty(text, options, budget).map(String::into_bytes),
        Dump { dump_aiger: Some(AigerForm::Ascii), .. } => Export::Aiger,
        Dump { dump_aiger: Some(AigerForm::Binary), .. } => Export::BinaryAiger,
        Dump { dump_cnf: true, .. } => Export::Dimacs,
        Dump { dump_dot: true, .. } => Export::Dot,
        Dump { dump_smt2: true, .. } => {
            return question::dump_smt2(text, options, budget).map(String::into_bytes);
        }
        _ => return Err(Error::internal("--dump-c is not ready")),
    };
    export(text, form, options, budget)
}
