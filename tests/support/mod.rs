//! What the integration tests share: the case files, and running the command.
// Each test program uses its own part of this.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use bitproof::{Answer, Options, Report};

/// A question with a known answer: `=== NAME MODE ANSWER [option=value ...] [+switch ...]`, then its source.
#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    pub mode: String,
    pub answer: String,
    /// Under the names of the command's flags. A switch has no value.
    pub settings: Vec<(String, Option<String>)>,
    pub source: String,
}

impl Case {
    pub fn options(&self) -> Options {
        let mut json = serde_json::json!({ "mode": self.mode });
        for (flag, value) in &self.settings {
            json[camel_case(flag)] = match value {
                Some(value) => serde_json::from_str(value).unwrap_or_else(|_| value.as_str().into()),
                None => true.into(),
            };
        }
        serde_json::from_value(json).unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }

    pub fn flags(&self) -> Vec<String> {
        let settings = self.settings.iter().map(|(flag, value)| match value {
            Some(value) => format!("--{flag}={value}"),
            None => format!("--{flag}"),
        });
        settings.chain([format!("--mode={}", self.mode)]).collect()
    }

    /// How the report fails to meet the case, if it does. `not-yes` is met by `no` and by `unknown`, never by an error.
    pub fn mismatch(&self, report: &Report) -> Option<String> {
        let found = match (report.answer, &report.error) {
            (Some(Answer::Yes), _) if self.answer == "yes" => return None,
            (Some(Answer::No), _) if matches!(self.answer.as_str(), "no" | "not-yes") => return None,
            (Some(Answer::Unknown), _) if matches!(self.answer.as_str(), "unknown" | "not-yes") => {
                return None;
            }
            (_, Some(error)) => error.message.as_str(),
            _ => report.verdict.as_deref().unwrap_or("no answer"),
        };
        Some(format!("{}: expected {}, found: {found}", self.name, self.answer))
    }
}

fn camel_case(flag: &str) -> String {
    let mut words = flag.split('-');
    let first = words.next().unwrap().to_string();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

/// The cases of `tests/cases/FAMILY.txt`.
pub fn cases(family: &str) -> Vec<Case> {
    read_cases(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/cases/{family}.txt")))
}

pub fn read_cases(path: &Path) -> Vec<Case> {
    let text = format!("\n{}", std::fs::read_to_string(path).unwrap());
    let cases: Vec<Case> = text.split("\n=== ").skip(1).map(parse_case).collect();
    assert!(!cases.is_empty(), "no case in {}", path.display());
    cases
}

fn parse_case(text: &str) -> Case {
    let (header, source) = text.split_once('\n').unwrap();
    let mut words = header.split_whitespace();
    let [name, mode, answer] = [(); 3].map(|()| words.next().unwrap().to_string());
    let settings = words.map(|word| match (word.strip_prefix('+'), word.split_once('=')) {
        (Some(switch), None) => (switch.into(), None),
        (None, Some((flag, value))) => (flag.into(), Some(value.into())),
        _ => panic!("{name}: `{word}` is neither `option=value` nor `+switch`"),
    });
    let settings = settings.collect();
    Case { name, mode, answer, settings, source: source.into() }
}

/// A folder of the outside files that `CORPUS` names.
pub fn corpus(folder: &str) -> PathBuf {
    let path =
        PathBuf::from(std::env::var_os("CORPUS").expect("set CORPUS to the outside files")).join(folder);
    assert!(path.is_dir(), "{} is missing", path.display());
    path
}

/// The rows of a corpus folder's `expected.tsv`, by column name.
pub fn expected(folder: &Path) -> Vec<std::collections::HashMap<String, String>> {
    let text = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(String::from));
    let columns: Vec<String> = lines.next().unwrap().collect();
    let rows: Vec<_> = lines.map(|cells| columns.iter().cloned().zip(cells).collect()).collect();
    assert!(!rows.is_empty(), "no row in {}", folder.display());
    rows
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

/// Runs the command with `input` on its standard input.
pub fn bitproof<S: AsRef<std::ffi::OsStr>>(arguments: &[S], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(env!("CARGO_BIN_EXE_bitproof")).args(arguments), input)
}

/// Runs any program. One that is missing, or dies of a signal, fails the test.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A program may end without reading all of its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let code = output.status.code().unwrap_or_else(|| panic!("{command:?} died: {}", text(&output.stderr)));
    Run { code, stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

pub fn abc(script: &str) -> String {
    let name = if Command::new("berkeley-abc").args(["-q", "quit"]).output().is_ok() {
        "berkeley-abc"
    } else {
        "abc"
    };
    run(Command::new(name).args(["-q", script]), "").stdout
}
