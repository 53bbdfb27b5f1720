//! The command: reads the arguments and the input, asks the library, and prints the report.

mod arguments;
mod as_logic;
mod c32sat;
mod classroom;
mod console;
mod diagnostic;
mod disk;
mod dump;
mod files;
pub mod fuzzing;
mod input;
mod parallel;
mod project;
mod render;
mod script;
mod subcommand;
pub mod testing;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode};
use crate::base::source::Error;
use crate::query::{self, Request};
use arguments::{Arguments, Command, summary};
use console::{Console, ERROR, Exit, complain, exit_code, print, print_json, print_json_error};
use input::{Input, Piped};
use script::run_script;
use subcommand::WithFile;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    let translated = c32sat::Translated::new(&words);
    if translated.stands_in {
        return c32sat::run(translated).into();
    }
    let arguments = match Arguments::read(&translated.words) {
        Ok(arguments) => arguments,
        Err(error) => return bad_usage(&error, words.iter().any(|word| word == "--json")).into(),
    };
    let console = Console { flags: arguments.output.clone() };
    let exit = run(&arguments, &console).or_else(|error| console.fail(error, &Input::default()));
    exit.unwrap_or_else(|error| {
        complain(&format!("error: {error}\n"));
        ERROR
    })
    .into()
}

/// Also prints the help and the version, which clap reports as errors.
fn bad_usage(error: &clap::Error, json: bool) -> u8 {
    if json && error.use_stderr() {
        return print_json_error(summary(error));
    }
    if error.print().is_ok() && !error.use_stderr() { 0 } else { ERROR }
}

fn run(arguments: &Arguments, console: &Console) -> Exit {
    let config = &arguments.config()?;
    match &arguments.command {
        command if console.flags.sarif && (command.is_some() || arguments.dump.is_wanted()) => {
            Err(Error::new("`--sarif` takes no subcommand and no export"))
        }
        _ if arguments.dump.rung.is_some() && dump::graph_form(&arguments.dump).is_none() => {
            Err(Error::new("`--rung` needs `--dump-aiger`, `--dump-cnf` or `--dump-dot`"))
        }
        Some(_) if !arguments.files.is_empty() => Err(Error::new("the files come after the subcommand")),
        Some(Command::Equiv { first, second, .. }) => {
            files::equiv([first, second], config, arguments, console)
        }
        Some(Command::Request(_) | Command::Simulate { .. }) if arguments.dump.is_wanted() => {
            Err(Error::new("an export takes no subcommand"))
        }
        Some(Command::Request(WithFile { request, file })) => {
            let input = Input::read(file.as_deref(), arguments.text.as_deref())?;
            console.report(&input.answer(request, config), &input)
        }
        Some(Command::Simulate { file, stimulus }) => {
            let (input, stimulus) = (Input::of_file(file)?, Input::of_file(stimulus)?.text);
            console.report(&input.answer(&Request::Simulate { stimulus }, config), &input)
        }
        Some(Command::Grade(grade)) => classroom::grade(grade, config, arguments, console),
        &Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::with_subcommands(), "bitproof", &mut script);
            print(script).map(|()| 0)
        }
        None if arguments.files.len() > 1 && (arguments.dump.is_wanted() || arguments.text.is_some()) => {
            Err(Error::new("an export, and `-e`, take one input"))
        }
        None if arguments.files.len() > 1 && (config.output.witness_file || config.output.vcd_file) => {
            Err(Error::new("`--witness` and `--vcd` take one input"))
        }
        None if console.flags.sarif => print_sarif(arguments, config),
        None if arguments.files.len() > 1 => {
            files::print_lines(&arguments.files, &arguments.request(), config)
        }
        None => check_one(arguments, config, console),
    }
}

fn print_sarif(arguments: &Arguments, config: &Config) -> Exit {
    let (mut log, request) = (files::Log::default(), &arguments.request());
    let code = if arguments.files.len() > 1 {
        files::check_many(&arguments.files, request, config, &mut |input, report| {
            log.add(input, report);
            Ok(())
        })?
    } else {
        let input =
            Input::read(arguments.files.first().map(|path| path.as_path()), arguments.text.as_deref())?;
        let report = input.answer(request, config);
        log.add(&input, &report);
        exit_code(&report)
    };
    print_json(&log.finish()).map(|()| code)
}

fn check_one(arguments: &Arguments, config: &Config, console: &Console) -> Exit {
    let (path, text) = (arguments.files.first().map(|path| path.as_path()), arguments.text.as_deref());
    let is_plain = !console.flags.json && !arguments.dump.is_wanted();
    // A solver's own output can only say whether its input is satisfiable.
    let request = &arguments.request();
    let asks_sat = *request == Request::Check && config.question.mode.is_none_or(|mode| mode == Mode::Sat);
    let acts_as_solver = is_plain && asks_sat;
    let is_piped = path.is_none() && text.is_none();
    if is_piped && io::stdin().is_terminal() {
        complain("Reading standard input; end it with Ctrl-D. For help: bitproof --help\n");
    }
    let input = match is_piped && acts_as_solver {
        false => Input::read(path, text)?,
        true => match Input::of_pipe(config)? {
            Piped::Whole(input) => input,
            Piped::Script(mut script) => return run_script(&mut script, config),
        },
    };
    match input.document(config).format {
        _ if arguments.dump.is_wanted() => dump::run(&arguments.dump, request, &input, config, console),
        Format::Smtlib if acts_as_solver => run_script(&mut input.text.as_bytes(), config),
        Format::Dimacs if acts_as_solver => {
            files::print_solution(&input.answer(request, config), &input, console)
        }
        _ if is_plain && console.flags.stats => answer_and_list_rules(request, &input, config, console),
        _ => console.report(&input.answer(request, config), &input),
    }
}

fn answer_and_list_rules(request: &Request, input: &Input, config: &Config, console: &Console) -> Exit {
    let budget = Budget::new(config.search.timeout);
    let tally = budget.start_tally();
    let report = query::answer(request, &[input.document(config)], config, &budget);
    let exit = console.report(&report, input)?;
    if report.error.is_none() {
        print(render::rules(tally, console.flags.verbose))?;
    }
    Ok(exit)
}
