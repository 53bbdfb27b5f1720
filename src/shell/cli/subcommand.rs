//! Makes subcommands of the requests, and gives each the file that it asks about.

use crate::query::Request;
use clap::{Arg, ArgMatches, Command, Error, FromArgMatches, Subcommand, value_parser};
use std::path::PathBuf;

const FILE: &str = "FILE";

pub struct WithFile {
    pub request: Request,
    pub file: Option<PathBuf>,
}

impl FromArgMatches for WithFile {
    fn from_arg_matches(matches: &ArgMatches) -> Result<WithFile, Error> {
        let file = matches.subcommand().and_then(|(_, matches)| matches.get_one(FILE).cloned());
        Ok(WithFile { request: Request::from_arg_matches(matches)?, file })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        WithFile::from_arg_matches(matches).map(|read| *self = read)
    }
}

impl Subcommand for WithFile {
    fn augment_subcommands(command: Command) -> Command {
        let help = "What to ask about [default: standard input]";
        let file = Arg::new(FILE).value_parser(value_parser!(PathBuf)).help(help);
        let requests = Request::augment_subcommands(Command::new(""));
        // With no order of their own, the help lists them where they are added.
        let with_file = |request: &Command| request.clone().arg(&file).display_order(None);
        command.subcommands(requests.get_subcommands().map(with_file))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        WithFile::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        Request::has_subcommand(name)
    }
}
