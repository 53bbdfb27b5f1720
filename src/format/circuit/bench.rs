//! The ISCAS format: `INPUT(a)`, `OUTPUT(z)` and `z = NAND(a, b)`, one to a line.

use super::Circuit;
use super::netlist::{Function, Netlist};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::format::text::{before_comment, error_at, lines, quoted, span_of};
use smallvec::smallvec;

const MAX_TABLE_OPERANDS: usize = 16;

/// `TARGET = KEYWORD(ARGUMENTS)`, where a port has no target and a constant needs no parentheses.
struct Statement<'a> {
    target: Option<&'a str>,
    keyword: &'a str,
    /// The digits of ABC's `LUT 0x8 (a, b)`.
    table: Option<&'a str>,
    arguments: Vec<&'a str>,
}

fn parse(line: &str) -> Option<Statement<'_>> {
    let line = before_comment(line);
    let (target, call) =
        line.split_once('=').map_or((None, line), |(target, call)| (Some(target.trim()), call));
    let (keyword, list) = match call.split_once('(') {
        Some((keyword, rest)) => (keyword.trim(), rest.strip_suffix(')')?.trim()),
        None => (call.trim(), ""),
    };
    let (keyword, table) =
        keyword.split_once("0x").map_or((keyword, None), |(word, table)| (word.trim(), Some(table)));
    let arguments: Vec<&str> = list.split_terminator(',').map(str::trim).collect();
    let is_name = |word: &&str| {
        !word.is_empty() && !word.contains(|symbol: char| symbol.is_whitespace() || "=;".contains(symbol))
    };
    let is_valid = target.iter().chain(&arguments).chain([&keyword]).all(is_name);
    is_valid.then_some(Statement { target, keyword, table, arguments })
}

pub fn is_statement(line: &str) -> bool {
    is_port(line) || parse(line).is_some_and(|statement| statement.target.is_some())
}

pub fn is_port(line: &str) -> bool {
    let is_keyword = |word: &str| word.eq_ignore_ascii_case("input") || word.eq_ignore_ascii_case("output");
    parse(line)
        .is_some_and(|port| port.target.is_none() && is_keyword(port.keyword) && !port.arguments.is_empty())
}

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
    let mut netlist = Netlist::new(text, two_level, budget);
    for line in lines(text).filter(|line| !line.starts_with('#')) {
        let unexpected =
            || error_at(text, line, "expected `INPUT(a)`, `OUTPUT(z)` or a gate such as `z = AND(a, b)`");
        let Statement { target, keyword, table, arguments } = parse(line).ok_or_else(unexpected)?;
        let mut words = arguments.iter().copied();
        match (target, keyword.to_ascii_uppercase().as_str()) {
            (None, _) if arguments.is_empty() => return Err(unexpected()),
            (None, "INPUT") => words.try_for_each(|word| netlist.input(word, word))?,
            (None, "OUTPUT") => words.try_for_each(|word| {
                let wire = netlist.wire(word, word);
                netlist.output(wire, word)
            })?,
            (None, _) => return Err(unexpected()),
            // ABC writes the longer form, with no reset, set or enable.
            (Some(target), kind @ ("DFF" | "DFFRSE")) => {
                let is_plain = |control: &&str| kind == "DFFRSE" && control.eq_ignore_ascii_case("gnd");
                let next = words.next().filter(|_| arguments[1..].iter().all(is_plain));
                let next = next.ok_or_else(|| {
                    error_at(text, keyword, "a register takes one operand, as in `q = DFF(d)`")
                })?;
                let next = netlist.wire(next, next);
                netlist.register((target, target), next, Some(false))?;
            }
            (Some(target), kind) => {
                let (function, negated) = function(kind, table, arguments.len())
                    .map_err(|error| error.with_span(span_of(text, keyword)))?;
                let operands = words.map(|word| netlist.wire(word, word)).collect();
                netlist.gate((target, target), function, negated, operands)?;
            }
        }
    }
    netlist.finish()
}

/// A gate's function, and whether its output is negated.
fn function<'a>(kind: &str, table: Option<&'a str>, operands: usize) -> Result<(Function<'a>, bool), Error> {
    const ANY: std::ops::RangeInclusive<usize> = 1..=usize::MAX;
    let is_hexadecimal =
        |digits: &&str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let (function, allowed) = match kind {
        _ if kind == "LUT" || table.is_some() => {
            let table = table.filter(is_hexadecimal).filter(|_| kind == "LUT");
            (
                Function::Table(
                    table.ok_or_else(|| Error::new("expected a table such as `LUT 0x8 (a, b)`"))?,
                ),
                0..=MAX_TABLE_OPERANDS,
            )
        }
        "AND" | "NAND" => (Function::And, ANY),
        "OR" | "NOR" => (Function::Or, ANY),
        "XOR" | "XNOR" | "NXOR" => (Function::Xor, ANY),
        "BUF" | "BUFF" | "NOT" | "INV" => (Function::And, 1..=1),
        "VDD" => (Function::Cover(smallvec![""]), 0..=0),
        "GND" => (Function::Cover(smallvec![]), 0..=0),
        _ => {
            let known = "the gates are AND, NAND, OR, NOR, XOR, XNOR, NOT, BUF, LUT and DFF, and the constants VDD and GND";
            return Err(Error::new(format!("unknown gate {}", quoted(kind))).with_help(known));
        }
    };
    if !allowed.contains(&operands) {
        return Err(Error::new(format!("{kind} cannot take {operands} operands")));
    }
    Ok((function, ["NAND", "NOR", "XNOR", "NXOR", "NOT", "INV"].contains(&kind)))
}
