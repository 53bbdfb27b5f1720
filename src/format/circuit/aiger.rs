//! AIGER 1.9 without latches. The binary form is transcribed to the ASCII form, and that is read.
//!
//! A bad-state property counts as an output, and an output counts only where the constraints hold.

use super::netlist::{Function, Netlist, Wire};
use super::{Circuit, MAX_PORTS, distinct, no_latches};
use crate::base::limits::{Budget, MAX_GATES};
use crate::base::source::Error;
use crate::format::text::{error_at, lines, natural, quoted, span_of};
use smallvec::smallvec;
use std::fmt::Write;

struct Header {
    variables: usize,
    inputs: usize,
    outputs: usize,
    gates: usize,
    bad_states: usize,
    constraints: usize,
}

pub fn is_header(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_keyword = |word: &str| word.eq_ignore_ascii_case("aag") || word.eq_ignore_ascii_case("aig");
    words.next().is_some_and(is_keyword) && words.next().and_then(natural).is_some()
}

pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"aig ").and_then(|rest| rest.first()).is_some_and(u8::is_ascii_digit)
}

fn read_header(line: &str) -> Result<Header, Error> {
    let counts: Option<Vec<usize>> = line.split_whitespace().skip(1).map(natural).collect();
    let Some(mut counts) = counts.filter(|counts| is_header(line) && (5..=9).contains(&counts.len())) else {
        return Err(Error::new("expected the header `aag M I L O A`"));
    };
    counts.resize(9, 0);
    let [variables, inputs, latches, outputs, gates, bad_states, constraints, justice, fairness] =
        std::array::from_fn(|at| counts[at]);
    if latches > 0 {
        Err(no_latches())
    } else if justice > 0 || fairness > 0 {
        Err(Error::new("justice and fairness properties are not supported"))
    } else if variables.max(gates) > MAX_GATES {
        Err(Error::limit(MAX_GATES, "gates"))
    } else if inputs.max(outputs).max(bad_states).max(constraints) > MAX_PORTS {
        Err(Error::limit(MAX_PORTS, "inputs or outputs"))
    } else {
        Ok(Header { variables, inputs, outputs, gates, bad_states, constraints })
    }
}

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
    let mut lines = lines(text);
    let first = lines.next().unwrap_or(text);
    let header = read_header(first).map_err(|error| error.with_span(span_of(text, first)))?;
    if !first.get(..3).is_some_and(|keyword| keyword.eq_ignore_ascii_case("aag")) {
        if text.is_ascii() && is_binary(text.as_bytes()) {
            return read(&to_ascii(text.as_bytes())?, two_level, budget)
                .map_err(|error| Error { span: None, ..error });
        }
        return Err(
            error_at(text, first, "binary AIGER does not survive as text").with_help("open the file itself")
        );
    }

    let mut next_literals = |count: usize, what: &str| {
        let ends_early =
            || error_at(text, first, format!("the file ends before {what} that the header counts"));
        read_literals(text, lines.next().ok_or_else(ends_early)?, count, what, header.variables)
    };
    let defined_variable = |(literal, word): (usize, &str)| match literal {
        2.. if literal % 2 == 0 => Ok(literal / 2),
        _ => Err(error_at(text, word, "only an even literal above 0 can be defined")),
    };
    let mut netlist = Netlist::new(text, two_level, budget);
    netlist.gate((0, first), Function::Or, false, smallvec![])?;
    for _ in 0..header.inputs {
        let [input, ..] = next_literals(1, "an input")?;
        netlist.input(defined_variable(input)?, input.1)?;
    }
    for _ in 0..header.outputs + header.bad_states + header.constraints {
        let [output, ..] = next_literals(1, "an output")?;
        let wire = wire(&mut netlist, output);
        netlist.output(wire, output.1)?;
    }
    for _ in 0..header.gates {
        let [gate, left, right] = next_literals(3, "a gate")?;
        let operands = smallvec![wire(&mut netlist, left), wire(&mut netlist, right)];
        netlist.gate((defined_variable(gate)?, gate.1), Function::And, false, operands)?;
    }

    let mut circuit = netlist.finish()?;
    let constraints = circuit.outputs.split_off(header.outputs + header.bad_states);
    let allowed = circuit.aig.all(constraints);
    circuit.outputs.iter_mut().for_each(|output| *output = circuit.aig.and(*output, allowed));
    read_symbols(text, lines, &header, &mut circuit)?;
    Ok(circuit)
}

fn wire<'a>(netlist: &mut Netlist<'a, usize>, (literal, word): (usize, &'a str)) -> Wire {
    netlist.wire(literal / 2, word).negate_if(literal % 2 == 1)
}

/// The one or three literals of a line, each with its word.
fn read_literals<'a>(
    text: &str,
    line: &'a str,
    count: usize,
    what: &str,
    variables: usize,
) -> Result<[(usize, &'a str); 3], Error> {
    let unexpected = || {
        error_at(
            text,
            line,
            format!("expected {what}: {}", if count == 1 { "one literal" } else { "three literals" }),
        )
    };
    let mut words = line.split_whitespace();
    let mut literals = [(0, line); 3];
    for slot in &mut literals[..count] {
        *slot = words.next().and_then(|word| Some((natural(word)?, word))).ok_or_else(unexpected)?;
        if slot.0 / 2 > variables {
            return Err(error_at(
                text,
                slot.1,
                format!("the header allows no literal above {}", 2 * variables + 1),
            ));
        }
    }
    if words.next().is_some() { Err(unexpected()) } else { Ok(literals) }
}

fn read_symbols<'a>(
    text: &str,
    lines: impl Iterator<Item = &'a str>,
    header: &Header,
    circuit: &mut Circuit,
) -> Result<(), Error> {
    let counts =
        [('i', header.inputs), ('o', header.outputs), ('b', header.bad_states), ('c', header.constraints)];
    let mut tables = counts.map(|(kind, count)| (kind, vec![None; count]));
    for line in lines {
        let (label, name) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let slot = tables.iter_mut().find_map(|(kind, table)| {
            table.get_mut(natural(label.strip_prefix([*kind, kind.to_ascii_uppercase()])?)?)
        });
        match slot {
            Some(slot) => *slot = Some(name.trim()).filter(|name| !name.is_empty()),
            None if line.starts_with(['c', 'C']) => break,
            None => {
                let message =
                    format!("expected the name of a port, as in `i0 x`, or `c`, not {}", quoted(line));
                return Err(error_at(text, line, message));
            }
        }
    }
    let names = |tables: &[(char, Vec<Option<&str>>)]| {
        let is_named = tables.iter().all(|(_, table)| table.iter().all(Option::is_some));
        let names = tables.iter().flat_map(|(kind, table)| {
            table
                .iter()
                .enumerate()
                .map(move |(position, name)| name.map_or_else(|| format!("{kind}{position}"), String::from))
        });
        (distinct(names), is_named)
    };
    (circuit.input_names, circuit.is_named[0]) = names(&tables[..1]);
    (circuit.output_names, circuit.is_named[1]) = names(&tables[1..3]);
    Ok(())
}

/// Binary AIGER as ASCII AIGER, without its comments.
pub fn to_ascii(mut bytes: &[u8]) -> Result<String, Error> {
    let damaged = || Error::new("the binary AIGER file is cut short or damaged");
    let next_line = |bytes: &mut &[u8]| {
        let line = bytes.split_inclusive(|&byte| byte == b'\n').next()?;
        *bytes = &bytes[line.len()..];
        Some(String::from_utf8_lossy(line).trim_end().to_owned())
    };
    let first = next_line(&mut bytes).ok_or_else(damaged)?;
    let header = read_header(&first)?;
    let mut text = first.replacen("aig", "aag", 1) + "\n";
    let mut add_line = |line: std::fmt::Arguments| writeln!(text, "{line}").map_err(Error::internal);
    (1..=header.inputs).try_for_each(|input| add_line(format_args!("{}", 2 * input)))?;
    for _ in 0..header.outputs + header.bad_states + header.constraints {
        add_line(format_args!("{}", next_line(&mut bytes).ok_or_else(damaged)?))?;
    }
    for gate in (1..=header.gates).map(|index| 2 * (header.inputs + index)) {
        let left = read_delta(&mut bytes).and_then(|delta| gate.checked_sub(delta)).ok_or_else(damaged)?;
        let right = read_delta(&mut bytes).and_then(|delta| left.checked_sub(delta)).ok_or_else(damaged)?;
        add_line(format_args!("{gate} {left} {right}"))?;
    }
    let is_comment =
        |line: &str| line.starts_with('c') && !line[1..].starts_with(|next: char| next.is_ascii_digit());
    while let Some(symbol) = next_line(&mut bytes).filter(|line| !is_comment(line)) {
        add_line(format_args!("{symbol}"))?;
    }
    Ok(text)
}

/// Seven bits to a byte, lowest first. Four bytes hold any literal within the limit on gates.
fn read_delta(bytes: &mut &[u8]) -> Option<usize> {
    let length = 1 + bytes.iter().take(4).position(|&byte| byte < 0x80)?;
    let digits = bytes.split_off(..length)?;
    Some(digits.iter().rev().fold(0, |delta, &byte| delta << 7 | usize::from(byte & 0x7f)))
}
