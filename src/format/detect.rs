//! Telling the formats apart. Whatever is not plainly another format is C.

use super::circuit::{aiger, bench, btor2};
use super::text::lines;
use crate::base::options::Format;
use std::path::Path;

/// The format that a file's name promises, if it promises one.
pub fn of_extension(path: &Path) -> Option<Format> {
    Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "c" | "h" | "c32" | "c32sat" => Format::C,
        "smt2" | "smt" => Format::Smtlib,
        "cnf" | "dimacs" => Format::Dimacs,
        "aig" | "aag" => Format::Aiger,
        "bench" => Format::Bench,
        "blif" => Format::Blif,
        "btor" | "btor2" => Format::Btor2,
        "smv" => Format::Smv,
        "xml" => Format::OpenPsa,
        "logic" => Format::Logic,
        _ => return None,
    })
}

/// The format of a text, by its first line that is no comment in that format.
pub fn detect(text: &str) -> Format {
    let first = |is_comment: fn(&str) -> bool| lines(text).find(|line| !is_comment(line)).unwrap_or("");
    let netlist_line = first(|line| line.starts_with('#') && !line.starts_with("#define"));
    let first_word = netlist_line.split_whitespace().next().unwrap_or("").to_ascii_lowercase();
    if aiger::is_header(first(|_| false)) {
        Format::Aiger
    } else if super::dimacs::is_header(first(|line| line.starts_with(['c', 'C']))) {
        Format::Dimacs
    } else if [".model", ".inputs", ".outputs", ".names"].contains(&first_word.as_str()) {
        Format::Blif
    } else if bench::is_statement(netlist_line) && lines(text).any(bench::is_port) {
        Format::Bench
    } else if btor2::is_first_line(first(|line| line.starts_with(';'))) {
        Format::Btor2
    } else if super::smv::starts_with_module(text) {
        Format::Smv
    } else if ["<?xml", "<!--", "<!DOCTYPE", "<opsa-mef"].iter().any(|start| netlist_line.starts_with(start))
    {
        Format::OpenPsa
    } else if starts_with_command(text) {
        Format::Smtlib
    } else {
        Format::C
    }
}

/// `(push)` and `(exit)` are C as well, but not when another parenthesis follows.
fn starts_with_command(text: &str) -> bool {
    const PREFIXES: [&str; 12] = [
        "set-logic",
        "set-info",
        "set-option",
        "declare-",
        "define-fun",
        "define-sort",
        "define-const",
        "check-sat",
        "get-info",
        "get-option",
        "get-model",
        "reset-assertions",
    ];
    let mut words = lines(text).filter(|line| !line.starts_with(';')).flat_map(str::split_whitespace);
    let Some(mut command) = words.next().and_then(|word| word.strip_prefix('(')) else { return false };
    if command.is_empty() {
        command = words.next().unwrap_or("");
    }
    let next = words.next().unwrap_or("");
    match command {
        "assert" => true,
        "push" | "pop" | "echo" => next.starts_with(|first: char| first == '"' || first.is_ascii_digit()),
        "push)" | "pop)" | "reset)" | "exit)" => next.starts_with('('),
        _ => {
            command.starts_with("assert(") && next.starts_with(char::is_alphabetic)
                || PREFIXES.iter().any(|prefix| command.starts_with(prefix))
        }
    }
}
