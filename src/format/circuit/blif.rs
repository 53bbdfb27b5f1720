//! Combinational BLIF: the first model, with its logic given by `.names` covers.

use super::netlist::{Function, Netlist};
use super::{Circuit, no_latches};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::format::text::{before_comment, error_at, lines, quoted, span_of};
use smallvec::SmallVec;

/// Directives about timing, area and attributes, which leave the function alone.
const IGNORED: [&str; 10] = [
    ".area",
    ".delay",
    ".wire",
    ".default_",
    ".input_",
    ".output_",
    ".max_input_load",
    ".attr",
    ".param",
    ".cname",
];

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
    let mut netlist = Netlist::new(text, two_level, budget);
    let mut statements = statements(text).peekable();
    let mut has_begun = false;
    while let Some(words) = statements.next() {
        let (directive, mut arguments) = (words[0], words[1..].iter().copied());
        match directive.to_ascii_lowercase().as_str() {
            ".model" if !has_begun => {}
            ".model" | ".end" => break,
            ".inputs" | ".input" => arguments.try_for_each(|word| netlist.input(word, word))?,
            ".outputs" | ".output" => arguments.try_for_each(|word| {
                let wire = netlist.wire(word, word);
                netlist.output(wire, word)
            })?,
            ".names" => {
                let target = arguments
                    .next_back()
                    .ok_or_else(|| error_at(text, directive, "expected a signal after `.names`"))?;
                let rows = std::iter::from_fn(|| statements.next_if(|words| !words[0].starts_with('.')));
                let (cover, lists_zeros) = read_cover(text, rows, arguments.len())?;
                let operands = arguments.map(|word| netlist.wire(word, word)).collect();
                netlist.gate((target, target), cover, lists_zeros, operands)?;
            }
            ".latch" | ".mlatch" | ".clock" | ".start_kiss" => {
                return Err(no_latches().with_span(span_of(text, directive)));
            }
            name if IGNORED.iter().any(|prefix| name.starts_with(prefix)) => {}
            name if name.starts_with('.') => {
                let error = error_at(text, directive, format!("{} is not supported", quoted(directive)));
                return Err(error.with_help("write the circuit as one flat model of `.names`"));
            }
            _ => {
                return Err(error_at(
                    text,
                    directive,
                    format!("expected a directive such as `.names`, not {}", quoted(directive)),
                ));
            }
        }
        has_begun = true;
    }
    netlist.finish()
}

/// The words of each line that has any. A backslash joins a line to the next.
fn statements(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let mut lines = lines(text).map(before_comment);
    std::iter::from_fn(move || {
        let mut words = Vec::new();
        for line in lines.by_ref() {
            let continued = line.strip_suffix('\\');
            // Some writers end a list with a backslash and a blank line.
            let is_last = continued.is_none() || is_before_directive(text, line);
            words.extend(continued.unwrap_or(line).split_whitespace());
            if is_last && !words.is_empty() {
                break;
            }
        }
        (!words.is_empty()).then_some(words)
    })
}

fn is_before_directive(text: &str, line: &str) -> bool {
    text[span_of(text, line).end as usize..].trim_start().starts_with('.')
}

/// The rows' patterns, and whether they list the zeros rather than the ones.
fn read_cover<'a>(
    text: &str,
    rows: impl Iterator<Item = Vec<&'a str>>,
    width: usize,
) -> Result<(Function<'a>, bool), Error> {
    let (mut patterns, mut listed) = (SmallVec::new(), None);
    for words in rows {
        let (pattern, value) = match words[..] {
            [value] if width == 0 => ("", value),
            [pattern, value]
                if pattern.len() == width && pattern.bytes().all(|symbol| b"01-".contains(&symbol)) =>
            {
                (pattern, value)
            }
            _ => {
                return Err(error_at(
                    text,
                    words[0],
                    format!("expected {width} of `0`, `1` and `-`, then a space and the output"),
                ));
            }
        };
        if !matches!(value, "0" | "1") || *listed.get_or_insert(value) != value {
            return Err(error_at(text, value, "the rows of one cover must all end in 1, or all in 0"));
        }
        patterns.push(pattern);
    }
    Ok((Function::Cover(patterns), listed == Some("0")))
}
