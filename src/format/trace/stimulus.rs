//! The values that a run is to have. They are given in one of three forms:
//!
//! - a line for each step, of `name=value` pairs or of one digit for each free input;
//! - a witness of AIGER;
//! - the `trace` of a report, which is a JSON list of steps.

use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::format::text::{before_comment, check_length, quoted};
use crate::machine::{Design, Signal};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// For each step, edges that must hold.
pub fn read(text: &str, design: &Design, budget: &Budget) -> Result<Vec<Vec<Lit>>, Error> {
    check_length(text.len())?;
    let machine = &design.machine;
    let signals: Signals = design.signals.iter().map(|signal| (signal.name.as_str(), signal)).collect();
    let (text, mut steps) = (text.trim_start_matches('\u{feff}'), Vec::new());
    let mut add = |place: &str, number: usize, edges: Result<Vec<Lit>, String>| {
        budget.spend(100 + machine.aig.input_count() as u64)?;
        if steps.len() == machine.max_steps() {
            return Err(Error::limit(machine.max_steps(), "steps"));
        }
        edges
            .map(|edges| steps.push(edges))
            .map_err(|why| Error::new(format!("{place} {number} of the stimulus: {why}")))
    };
    if text.trim_start().starts_with('[') {
        let listed: Vec<BTreeMap<String, String>> = serde_json::from_str(text)
            .map_err(|error| Error::new(format!("the stimulus is no list of steps: {error}")))?;
        for (number, step) in listed.iter().enumerate() {
            add("step", number, named(step.iter().map(|(name, value)| (&**name, &**value)), &signals))?;
        }
        return Ok(steps);
    }

    let inputs: Vec<Lit> =
        machine.free_inputs().into_iter().map(|position| machine.aig.inputs()[position]).collect();
    let mut lines: Vec<(usize, &str)> =
        (1..).zip(text.lines().flat_map(|line| line.split('\r')).map(str::trim)).collect();
    let mut start = Vec::new();
    if let [(_, "1"), (_, property), (number, state), ..] = lines[..]
        && property.starts_with(['b', 'j'])
        && !property.contains('=')
    {
        let registers: Vec<Lit> = machine.registers.iter().map(|register| register.current).collect();
        start = digits(state, &registers)
            .map_err(|why| Error::new(format!("line {number} of the stimulus: {why}")))?;
        lines.drain(..3);
    }
    // With no free inputs, a step is an empty line.
    let is_step = |line: &str| !line.starts_with('#') && (inputs.is_empty() || !line.is_empty());
    for (number, line) in lines.into_iter().take_while(|line| line.1 != ".").filter(|line| is_step(line.1)) {
        let edges = match line.contains('=') {
            true => pairs(line).and_then(|pairs| named(pairs.into_iter(), &signals)),
            false => digits(before_comment(line), &inputs),
        };
        add("line", number, edges.map(|edges| [std::mem::take(&mut start), edges].concat()))?;
    }
    Ok(steps)
}

type Signals<'a> = FxHashMap<&'a str, &'a Signal>;

fn pairs(line: &str) -> Result<Vec<(&str, &str)>, String> {
    let words = line
        .split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .take_while(|word| !word.starts_with('#'));
    words
        .map(|word| {
            word.rsplit_once('=').ok_or_else(|| format!("expected `name=value`, not {}", quoted(word)))
        })
        .collect()
}

fn named<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>, signals: &Signals) -> Result<Vec<Lit>, String> {
    let mut edges = Vec::new();
    for (name, value) in pairs {
        let signal = signals.get(name).ok_or_else(|| format!("there is no signal {}", quoted(name)))?;
        let parsed = (value.len() <= 100 + signal.bits.len()).then(|| signal.parse(value)).flatten();
        edges.extend(parsed.ok_or_else(|| format!("{} is no value of {}", quoted(value), quoted(name)))?);
    }
    Ok(edges)
}

/// An `x` or a `-` leaves its edge open, and so does a lone `-` for all.
fn digits(line: &str, edges: &[Lit]) -> Result<Vec<Lit>, String> {
    let digits: Vec<char> = line.chars().filter(|digit| !digit.is_whitespace()).collect();
    if line != "-" && (digits.len() != edges.len() || digits.iter().any(|&digit| !"01x-".contains(digit))) {
        return Err(format!("expected `name=value` pairs, or {} of `0`, `1` and `x`", edges.len()));
    }
    let known = digits.into_iter().zip(edges).filter(|(digit, _)| digit.is_ascii_digit());
    Ok(known.map(|(digit, edge)| edge.negate_if(digit == '0')).collect())
}
