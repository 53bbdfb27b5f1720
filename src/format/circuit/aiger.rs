//! AIGER 1.9. The binary form is transcribed to the ASCII form, and that is read.
//!
//! A bad-state property counts as an output. With no latches, an output counts only where the constraints hold.

use super::netlist::{Function, Netlist, Wire};
use super::{Circuit, MAX_PORTS, distinct};
use crate::base::limits::{Budget, MAX_GATES};
use crate::base::source::Error;
use crate::format::text::{error_at, lines, natural, quoted, span_of};
use smallvec::smallvec;
use std::fmt::Write;

struct Header {
    variables: usize,
    inputs: usize,
    latches: usize,
    outputs: usize,
    gates: usize,
    bad_states: usize,
    constraints: usize,
    justice: usize,
    fairness: usize,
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
    if variables.max(gates) > MAX_GATES {
        Err(Error::limit(MAX_GATES, "gates"))
    } else if [inputs, latches, outputs, bad_states, constraints, justice, fairness]
        .iter()
        .any(|&count| count > MAX_PORTS)
    {
        Err(Error::limit(MAX_PORTS, "inputs or outputs"))
    } else {
        Ok(Header { variables, inputs, latches, outputs, gates, bad_states, constraints, justice, fairness })
    }
}

pub fn read<'a>(text: &'a str, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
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

    let mut next_line = |what: &str| {
        lines.next().ok_or_else(|| {
            error_at(text, first, format!("the file ends before {what} that the header counts"))
        })
    };
    let literals = |line, count, what| read_literals(text, line, count, what, header.variables);
    let defined_variable = |(literal, word): (usize, &str)| match literal {
        2.. if literal % 2 == 0 => Ok(literal / 2),
        _ => Err(error_at(text, word, "only an even literal above 0 can be defined")),
    };
    let mut netlist = Netlist::new(text, two_level, budget);
    netlist.gate((0, first), Function::Or, false, smallvec![])?;
    for _ in 0..header.inputs {
        let [input, ..] = literals(next_line("an input")?, 1, "an input")?;
        netlist.input(defined_variable(input)?, input.1)?;
    }
    for _ in 0..header.latches {
        let line = next_line("a latch")?;
        let [latch, next, reset] = literals(line, line.split_whitespace().count().clamp(2, 3), "a latch")?;
        if reset.0 > 1 && reset.0 != latch.0 {
            return Err(error_at(
                text,
                reset.1,
                "a latch starts as 0, as 1, or with its own literal for either",
            ));
        }
        let next = wire(&mut netlist, next);
        netlist.register((defined_variable(latch)?, latch.1), next, (reset.0 < 2).then_some(reset.0 == 1))?;
    }
    let mut read_outputs = |count: usize, next_line: &mut dyn FnMut(&str) -> Result<&'a str, Error>| {
        (0..count).try_for_each(|_| {
            let [output, ..] = literals(next_line("an output")?, 1, "an output")?;
            let wire = wire(&mut netlist, output);
            netlist.output(wire, output.1)
        })
    };
    read_outputs(header.outputs + header.bad_states + header.constraints, &mut next_line)?;
    let mut size = || {
        let line = next_line("a justice property")?;
        justice_size(line).ok_or_else(|| error_at(text, line, "expected the size of a justice property"))
    };
    let sizes = (0..header.justice).map(|_| size()).collect::<Result<Vec<_>, _>>()?;
    sizes.iter().chain([&header.fairness]).try_for_each(|&size| read_outputs(size, &mut next_line))?;
    for _ in 0..header.gates {
        let [gate, left, right] = literals(next_line("a gate")?, 3, "a gate")?;
        let operands = smallvec![wire(&mut netlist, left), wire(&mut netlist, right)];
        netlist.gate((defined_variable(gate)?, gate.1), Function::And, false, operands)?;
    }

    let mut circuit = netlist.finish()?;
    let mut rest = circuit.outputs.split_off(header.outputs + header.bad_states).into_iter();
    circuit.timing.bad_states = header.bad_states;
    circuit.timing.constraints = rest.by_ref().take(header.constraints).collect();
    circuit.timing.justice =
        sizes.iter().map(|&size| (String::new(), rest.by_ref().take(size).collect())).collect();
    circuit.timing.fairness = rest.collect();
    if !circuit.is_sequential() {
        let allowed = circuit.aig.all(circuit.timing.constraints.iter().copied());
        circuit.outputs.iter_mut().for_each(|output| *output = circuit.aig.and(*output, allowed));
    }
    read_symbols(text, lines, &header, &mut circuit)?;
    Ok(circuit)
}

fn justice_size(line: &str) -> Option<usize> {
    natural(line).filter(|&size| size <= MAX_PORTS)
}

fn wire<'a>(netlist: &mut Netlist<'a, usize>, (literal, word): (usize, &'a str)) -> Wire {
    netlist.wire(literal / 2, word).negate_if(literal % 2 == 1)
}

/// The literals of a line, each with its word.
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
            format!("expected {what}: {}", ["one literal", "two literals", "three literals"][count - 1]),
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
    let counts = [
        ('i', header.inputs),
        ('l', header.latches),
        ('o', header.outputs),
        ('b', header.bad_states),
        ('j', header.justice),
        ('c', header.constraints),
        ('f', header.fairness),
    ];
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
    (circuit.input_names, circuit.is_named[0]) = (names(&tables[..2]).0, names(&tables[..1]).1);
    (circuit.output_names, circuit.is_named[1]) = names(&tables[2..4]);
    circuit
        .timing
        .justice
        .iter_mut()
        .zip(names(&tables[4..5]).0)
        .for_each(|(property, name)| property.0 = name);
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
    for latch in (1..=header.latches).map(|index| 2 * (header.inputs + index)) {
        add_line(format_args!("{latch} {}", next_line(&mut bytes).ok_or_else(damaged)?))?;
    }
    let mut copy_line = || {
        let line = next_line(&mut bytes).ok_or_else(damaged)?;
        add_line(format_args!("{line}")).map(|()| line)
    };
    (0..header.outputs + header.bad_states + header.constraints).try_for_each(|_| copy_line().map(drop))?;
    let sizes = (0..header.justice).map(|_| justice_size(&copy_line()?).ok_or_else(damaged));
    let sizes = sizes.collect::<Result<Vec<_>, _>>()?;
    sizes
        .into_iter()
        .chain([header.fairness])
        .flat_map(|size| 0..size)
        .try_for_each(|_| copy_line().map(drop))?;
    for gate in (1..=header.gates).map(|index| 2 * (header.inputs + header.latches + index)) {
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
