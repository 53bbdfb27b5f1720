//! Runs every example in the manual.
//!
//! In a `console` block, a line that starts with `$ ` is a shell command, and the lines after it are what it
//! prints on both streams. There `...` alone on a line stands for any lines. A block that opens with
//! "```LANGUAGE title=NAME" is a file of that name, for the commands further down its page, which all run in
//! one new folder that holds only links to `docs` and `tests`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::run;

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root.join("README.md")])
        .collect()
}

/// Each fenced block's opening line and its other lines.
fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut lines = page.lines();
    let mut blocks = Vec::new();
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        blocks.push((info, lines.by_ref().take_while(|line| *line != "```").collect()));
    }
    blocks
}

/// The command at the start of `lines`, with the lines that a quote, a backslash or `<<` adds, and the rest.
fn split_command<'a>(lines: &'a [&'a str]) -> (String, &'a [&'a str]) {
    let mut command = lines[0]["$ ".len()..].to_owned();
    let mut used = 1;
    let terminator = command.contains("<<'EOF'").then_some("\nEOF");
    while used < lines.len()
        && terminator.map_or(shlex::split(&command).is_none(), |end| !command.ends_with(end))
    {
        command += &format!("\n{}", lines[used].strip_prefix("> ").unwrap_or(lines[used]));
        used += 1;
    }
    (command, &lines[used..])
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        ([], _) => printed.iter().all(|line| line.is_empty()),
        ([first, rest @ ..], _) if first.trim() == "..." => {
            (0..=printed.len()).any(|skip| matches(rest, &printed[skip..]))
        }
        ([first, rest @ ..], [line, others @ ..]) => {
            first.trim_end() == line.trim_end() && matches(rest, others)
        }
        (_, []) => expected.iter().all(|line| line.is_empty()),
    }
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    let programs = Path::new(env!("CARGO_BIN_EXE_bitproof")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let (mut count, mut failures) = (0, String::new());
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        for linked in ["docs", "tests"] {
            std::os::unix::fs::symlink(
                Path::new(env!("CARGO_MANIFEST_DIR")).join(linked),
                folder.path().join(linked),
            )
            .unwrap();
        }
        for (info, lines) in blocks(&std::fs::read_to_string(&page).unwrap()) {
            if let Some((_, name)) = info.split_once(" title=") {
                std::fs::write(folder.path().join(name), lines.join("\n") + "\n").unwrap();
            }
            let mut rest = if info == "console" { &lines[..] } else { &[] };
            while !rest.is_empty() {
                assert!(
                    rest[0].starts_with("$ "),
                    "{}: a console block must start with a command",
                    page.display()
                );
                let (command, after) = split_command(rest);
                let expected;
                (expected, rest) = after
                    .split_at(after.iter().position(|line| line.starts_with("$ ")).unwrap_or(after.len()));
                let mut shell = Command::new("sh");
                let printed = run(
                    shell
                        .args(["-c", &format!("exec 2>&1\n{command}")])
                        .env("PATH", &path)
                        .current_dir(&folder),
                    "",
                )
                .stdout;
                if !matches(expected, &printed.lines().collect::<Vec<_>>()) {
                    failures += &format!("\n{}: $ {command}\n{printed}", page.display());
                }
                count += 1;
            }
        }
    }
    assert!(count > 0 && failures.is_empty(), "of {count} commands, these printed something else:{failures}");
}
