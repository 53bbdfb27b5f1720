//! C32SAT's single-dash flags, rewritten as the command's own before they are parsed.

use std::ffi::OsString;
use std::path::Path;

use clap::CommandFactory;

use crate::shell::cli::arguments::Arguments;

/// Each of C32SAT's flags and what it becomes. Under-approximation never changes an answer, so it is dropped.
const FLAGS: [(&str, &str); 22] = [
    ("-s", "--mode=sat"),
    ("-t", "--mode=taut"),
    ("-ad", "--mode=defined"),
    ("-au", "--mode=undefined"),
    ("-4bits", "--width=4"),
    ("-8bits", "--width=8"),
    ("-16bits", "--width=16"),
    ("-32bits", "--width=32"),
    ("-64bits", "--width=64"),
    ("-overflow", "--overflow=wrap"),
    ("-allow-overflow", "--overflow=wrap"),
    ("-no-overflow", "--overflow=undefined"),
    ("-disallow-overflow", "--overflow=undefined"),
    ("-bin", "--base=bin"),
    ("-dec", "--base=dec"),
    ("-hex", "--base=hex"),
    ("-dump-aig", "--dump-aiger"),
    ("-dump-cnf", "--dump-cnf"),
    ("-two-level-opt", "--two-level=true"),
    ("-no-two-level-opt", "--two-level=false"),
    ("-ua", ""),
    ("-no-ua", ""),
];

pub const USAGE: &str = "Usage: c32sat [<option> ...] [input-file]";

pub struct Translated {
    pub words: Vec<OsString>,
    /// The program is named `c32sat`, or was given `--c32sat`.
    pub stands_in: bool,
    pub wants_help: bool,
    /// What C32SAT would say of these arguments, though the command may take them.
    pub complaint: Option<String>,
}

impl Translated {
    pub fn new(words: &[OsString]) -> Translated {
        let is_named_so =
            words.first().and_then(|name| Path::new(name).file_stem()).is_some_and(|name| name == "c32sat");
        let mut this = Translated {
            words: vec!["bitproof".into()],
            stands_in: is_named_so,
            wants_help: false,
            complaint: None,
        };
        let command = Arguments::command();
        let mut rest = words.iter().skip(1);
        let mut had_file = false;
        // A list that is given on both sides of a subcommand would lose its first half, so lists go last.
        let mut lists = Vec::new();
        while let Some(word) = rest.next() {
            let text = word.to_string_lossy();
            let own = command.get_arguments().find(|flag| {
                flag.get_long().is_some_and(|long| text.split('=').next() == Some(&format!("--{long}")))
                    || flag.get_short().is_some_and(|short| text == format!("-{short}"))
            });
            if had_file && text != "--c32sat" {
                this.complaint.get_or_insert(USAGE.into());
            }
            match (&text[..], FLAGS.iter().find(|(old, _)| *old == text)) {
                (_, Some((_, new))) => this.words.extend(Some(new.into()).filter(|_| !new.is_empty())),
                ("--c32sat", _) => this.stands_in = true,
                ("-ua-width", _) => {
                    if rest.next().and_then(|width| width.to_str()?.parse::<u32>().ok()).is_none() {
                        this.complaint.get_or_insert("Option \"-ua-width\" needs a number".into());
                        this.words.push(word.clone());
                    }
                }
                ("--", _) => lists.extend([word].into_iter().chain(rest.by_ref()).cloned()),
                _ => {
                    let is_help = text == "-h" || text == "--help";
                    this.wants_help |= is_help;
                    had_file |= !text.starts_with('-');
                    if text.starts_with('-') && own.is_none() && !is_help {
                        this.complaint.get_or_insert(format!("Unknown option \"{text}\""));
                    }
                    let is_list = ["-I", "-D", "-U", "--with"].iter().any(|flag| text.starts_with(flag));
                    let words = if is_list { &mut lists } else { &mut this.words };
                    words.push(word.clone());
                    // A flag's value is no flag, even if it looks like one, as in `-e -s`.
                    if own
                        .is_some_and(|flag| flag.get_action().takes_values() && !flag.is_require_equals_set())
                        && !text.contains('=')
                    {
                        words.extend(rest.next().cloned());
                    }
                }
            }
        }
        this.words.extend(lists);
        if this.stands_in {
            this.words.insert(1, "--c32sat".into());
        }
        this
    }
}
