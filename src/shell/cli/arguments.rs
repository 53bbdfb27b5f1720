//! The flags and subcommands.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use super::diagnostic::one_line;
use super::project::ProjectFlags;
use super::subcommand::WithFile;
use crate::base::fault::FaultKind;
use crate::base::options::{
    Aliasing, CharSign, Config, Endian, Engine, Format, Malloc, Mode, OutputOptions, Overflow,
    QuestionOptions, Rules, SearchOptions, TargetOptions, Uninitialised, Volatile,
};
use crate::base::source::Error;
use crate::query::Request;
use crate::report::drawing::Rung;

const AFTER_HELP: &str = "\
Examples:
  bitproof -e 'x * x == 49 && x < 0'       Can it be true?
  bitproof -t -e 'x + 1 > x'               Is it always true?
  bitproof -ad -e 'y != 0 ? x / y : x'     Is it always defined?
  bitproof --all-faults code.c             Which operations can be undefined?

C32SAT's flags are accepted too: -4bits to -64bits, -overflow, -no-overflow, -bin, -dec, -hex, -p, \
-dump-aig, -dump-cnf, -two-level-opt, -no-two-level-opt, -ua, -no-ua and -ua-width.

Exit codes: 0 yes, 1 no, 2 error, 3 unknown. Without --json, DIMACS gives 10 for satisfiable, 20 for \
unsatisfiable and 0 for unknown, and an SMT-LIB script gives 0, or 1 after an error.";

/// Decides whether C can be true, is always true, or has undefined behaviour, and shows why.
///
/// It also reads SMT-LIB, DIMACS, AIGER, BENCH, BLIF, BTOR2, SMV, Open-PSA and propositional logic.
#[derive(Parser)]
#[command(name = "bitproof", bin_name = "bitproof", version, args_override_self = true)]
#[command(after_help = AFTER_HELP, max_term_width = 110)]
pub struct Arguments {
    /// What to check; several files are checked in parallel [default: standard input]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Read this text in place of a file
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true, global = true)]
    pub text: Option<String>,
    /// The input's language [default: by its extension or content]
    #[arg(long, global = true)]
    format: Option<Format>,
    #[command(flatten, next_help_heading = "Question")]
    asking: Asking,
    #[command(flatten, next_help_heading = "Meaning of C")]
    meaning: Meaning,
    #[command(flatten, next_help_heading = "Project")]
    project: ProjectFlags,
    #[command(flatten, next_help_heading = "Search")]
    search: Search,
    #[command(flatten, next_help_heading = "Output")]
    pub output: Output,
    #[command(flatten, next_help_heading = "Export, in place of an answer")]
    pub dump: Dump,
    #[arg(skip)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Are two circuits, or two C functions, equivalent?
    Equiv {
        /// The file whose names the answer uses
        first: PathBuf,
        /// The file to compare it with
        second: PathBuf,
        /// Let the second do anything where the first is undefined
        #[arg(long)]
        refine: bool,
    },
    #[command(flatten)]
    Request(WithFile),
    /// Run a circuit or a state machine on given values
    Simulate {
        /// The machine
        file: PathBuf,
        /// A line for each step, of name=value pairs or of one digit for each input; or an AIGER witness
        stimulus: PathBuf,
    },
    /// Which answers to an exercise are correct?
    Grade(Grade),
    /// Print the script that completes bitproof's arguments in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Grade {
    /// A file with the claim, or the exercise's link
    pub exercise: PathBuf,
    /// The answers; with --link, the one to start from
    #[arg(value_name = "FILE")]
    pub answers: Vec<PathBuf>,
    /// Also write the one answer's marks to this file, as Gradescope's results.json
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
}

#[derive(Args)]
struct Asking {
    /// The question, or for short -s, -t, -ad, -au [default: sat, or defined with no final expression]
    #[arg(long, global = true)]
    mode: Option<Mode>,
    /// With no final expression, check this function alone
    #[arg(long, value_name = "NAME", global = true)]
    function: Option<String>,
    /// Seek only these kinds of fault, and drop a run that meets another
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', global = true, hide_possible_values = true)]
    faults: Option<Vec<FaultKind>>,
    /// Can a run get to this line?
    #[arg(long, value_name = "LINE", conflicts_with_all = ["mode", "every_width", "all_faults"])]
    reach: Option<u32>,
    /// List every operation that can be undefined, each with a witness, and those proved safe
    #[arg(long)]
    all_faults: bool,
    /// Decide a claim for every width of int at once
    #[arg(long)]
    every_width: bool,
}

#[derive(Args)]
struct Meaning {
    /// The bits of int, from 2 to 64 [default: 32]
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u32).range(2..=64))]
    width: Option<u32>,
    /// What signed overflow does [default: undefined]
    #[arg(long, global = true)]
    overflow: Option<Overflow>,
    /// The order of evaluation, and the arithmetic of shifts and division [default: c]
    #[arg(long, global = true)]
    rules: Option<Rules>,
    /// The bits of long, 32 or 64 [default: 64, or 32 where int has 8 or 16]
    #[arg(long, value_name = "N", global = true)]
    long: Option<u32>,
    /// Whether plain char has a sign [default: signed]
    #[arg(long, value_name = "SIGN", global = true)]
    char: Option<CharSign>,
    /// The order of the bytes of a value in memory [default: little]
    #[arg(long, global = true)]
    endian: Option<Endian>,
    /// Whether an object may be used as a type that it does not have [default: strict]
    #[arg(long, global = true)]
    aliasing: Option<Aliasing>,
    /// Whether malloc and its kin may return null [default: may-fail]
    #[arg(long, global = true)]
    malloc: Option<Malloc>,
    /// What reading a volatile object gives [default: input]
    #[arg(long, global = true)]
    volatile: Option<Volatile>,
    /// What using a value that was never stored does [default: fault]
    #[arg(long, global = true)]
    uninitialised: Option<Uninitialised>,
    /// Make a leak a fault, and not only a warning
    #[arg(long, global = true)]
    leaks: bool,
    /// Check annotations in ACSL: assert, loop invariant, loop variant, requires and ensures
    #[arg(long, global = true)]
    acsl: bool,
    /// The most rounds of a loop or recursion whose condition depends on the inputs [default: 66]
    #[arg(long, value_name = "N", global = true)]
    unroll: Option<u32>,
}

#[derive(Args)]
struct Search {
    /// Answer "unknown" after this long [default: never]
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    timeout: Option<f64>,
    /// Use one method alone [default: auto]
    #[arg(long, global = true)]
    engine: Option<Engine>,
    /// Whether the and-inverter graph uses the two-level rules [default: true]
    #[arg(long, value_name = "BOOL", global = true)]
    two_level: Option<bool>,
    /// Race the methods on this many threads. With more than one, the witness can change from run to run
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
    /// Check the proof behind an answer that rests on there being no witness
    #[arg(long, global = true)]
    certify: bool,
    /// Write that proof to a file
    #[arg(long, value_name = "FILE", global = true)]
    proof: Option<PathBuf>,
    /// Hand the clauses to this SAT solver, which is run without a shell
    #[arg(long, value_name = "COMMAND", global = true)]
    solver: Option<String>,
}

#[derive(Args, Clone)]
pub struct Output {
    /// Print the report as one line of JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print the faults as a SARIF 2.1.0 log, for a code host or an editor
    #[arg(long, conflicts_with = "json")]
    pub sarif: bool,
    /// Add the sizes of the graph and the clauses, the time, and the rewrite rules that fired
    #[arg(long, global = true)]
    pub stats: bool,
    /// Add a witness's assignments and the value of each subexpression
    #[arg(short, long, global = true)]
    pub verbose: bool,
    /// The base of a witness's values [default: dec]
    #[arg(long, global = true)]
    pub base: Option<Base>,
    /// Write a circuit's run to a bad state to this file, as a witness of AIGER or BTOR2
    #[arg(long, value_name = "FILE")]
    pub witness: Option<PathBuf>,
    /// Write a state machine's first trace to this file, as a waveform
    #[arg(long, value_name = "FILE", global = true)]
    pub vcd: Option<PathBuf>,
    /// Stand in for C32SAT 1.4.1, with its grammar, rules, output and exit codes
    #[arg(long)]
    pub c32sat: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Base {
    Bin,
    Dec,
    Hex,
}

/// Of several, the first listed here wins, as in C32SAT.
#[derive(Args)]
pub struct Dump {
    /// Print a link that opens the question in the playground, which is served at URL
    #[arg(long, value_name = "URL", global = true, num_args = 0..=1, require_equals = true)]
    pub link: Option<Option<String>>,
    /// Print a bare formula with only the parentheses that it needs
    #[arg(short, long)]
    pub print: bool,
    /// Print the search for a witness as an AIGER circuit
    #[arg(long, value_name = "FORM", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "ascii", global = true)]
    pub dump_aiger: Option<AigerForm>,
    /// Print it as DIMACS clauses
    #[arg(long, global = true)]
    pub dump_cnf: bool,
    /// Print it as a Graphviz drawing
    #[arg(long, global = true)]
    pub dump_dot: bool,
    /// Print it as an SMT-LIB script
    #[arg(long, global = true)]
    pub dump_smt2: bool,
    /// Print the graph or its clauses as the playground draws them on this rung
    #[arg(long, global = true, conflicts_with = "dump_smt2")]
    pub rung: Option<Rung>,
    /// Print a C program that replays the witness, for a compiler with -fsanitize=undefined
    #[arg(long)]
    pub dump_c: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum AigerForm {
    Ascii,
    Binary,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds: &f64| seconds >= 0.0)
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

impl Dump {
    pub fn is_wanted(&self) -> bool {
        let flags = [self.print, self.dump_cnf, self.dump_dot, self.dump_smt2, self.dump_c];
        self.link.is_some() || self.dump_aiger.is_some() || flags.contains(&true)
    }
}

impl Arguments {
    pub fn with_subcommands() -> clap::Command {
        Command::augment_subcommands(Arguments::command())
    }

    /// clap copies every flag into every subcommand, which takes longer than most checks. So the subcommands that
    /// no word names are left out, unless the help or an error is to be printed.
    pub fn read(words: &[OsString]) -> Result<Arguments, clap::Error> {
        let is_named = |name: &str| words.iter().any(|word| word == name);
        let mut named = Arguments::command();
        if words.iter().filter_map(|word| word.to_str()).any(Command::has_subcommand) {
            let all = Command::augment_subcommands(clap::Command::new(""));
            named = named.subcommands(all.get_subcommands().filter(|own| is_named(own.get_name())));
        }
        let mut matches = match named.try_get_matches_from(words) {
            Ok(matches) if !is_named("help") => matches,
            _ => Arguments::with_subcommands().try_get_matches_from(words)?,
        };
        let command = matches.subcommand().map(|_| Command::from_arg_matches(&matches)).transpose()?;
        Ok(Arguments { command, ..Arguments::from_arg_matches_mut(&mut matches)? })
    }

    /// What is asked when there is no subcommand.
    pub fn request(&self) -> Request {
        if self.asking.every_width { Request::EveryWidth } else { Request::Check }
    }

    pub fn config(&self) -> Result<Config, Error> {
        let (Arguments { asking, meaning, search, output, .. }, default) = (self, Config::default());
        let split = |command: &String| {
            let words = shlex::split(command).filter(|words| !words.is_empty());
            words.ok_or_else(|| {
                Error::new("`--solver` needs a program and its arguments, with every quote closed")
            })
        };
        Ok(Config {
            target: TargetOptions {
                width: meaning.width.unwrap_or(default.target.width),
                long: meaning.long,
                char: meaning.char.unwrap_or(default.target.char),
                overflow: meaning.overflow.unwrap_or(default.target.overflow),
                rules: meaning.rules.unwrap_or(if output.c32sat {
                    Rules::C32sat14
                } else {
                    default.target.rules
                }),
                endian: meaning.endian.unwrap_or(default.target.endian),
                aliasing: meaning.aliasing.unwrap_or(default.target.aliasing),
                malloc: meaning.malloc.unwrap_or(default.target.malloc),
                volatile: meaning.volatile.unwrap_or(default.target.volatile),
                uninitialised: meaning.uninitialised.unwrap_or(default.target.uninitialised),
                leaks: meaning.leaks,
                acsl: meaning.acsl,
                strict_c32sat: output.c32sat,
                ..default.target
            },
            question: QuestionOptions {
                format: if output.c32sat { Some(Format::C) } else { self.format },
                function: asking.function.clone(),
                faults: asking.faults.clone(),
                reach: asking.reach,
                refine: matches!(self.command, Some(Command::Equiv { refine: true, .. })),
                mode: asking.mode,
                unroll: meaning.unroll.unwrap_or(default.question.unroll),
                ..default.question
            },
            search: SearchOptions {
                engine: search.engine.unwrap_or(default.search.engine),
                two_level: search.two_level.unwrap_or(default.search.two_level),
                certify: search.certify,
                timeout: search.timeout,
                solver: search.solver.as_ref().map(split).transpose()?,
                proof: search.proof.clone(),
                jobs: search.jobs.map_or(1, usize::from),
                racer: 0,
            },
            output: OutputOptions {
                stats: output.stats,
                all_faults: asking.all_faults,
                witness_file: output.witness.is_some(),
                vcd_file: output.vcd.is_some(),
            },
            project: self.project.0.clone().into(),
        })
    }
}

/// The first paragraph of clap's message.
pub fn summary(error: &clap::Error) -> String {
    let text = error.to_string();
    one_line(text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: "))
}
