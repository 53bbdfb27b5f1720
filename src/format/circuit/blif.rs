//! BLIF: the first model, with the models that it uses written out in their places.

use super::netlist::{Function, Netlist};
use super::{Cell, Circuit, flip_flops};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::format::text::{before_comment, error_at, lines, quoted, span_of};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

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

const MAX_INSTANCES: usize = 1_000_000;
const MAX_DEPTH: usize = 200;
const LINE_WORK: u64 = 100;

/// One use of a model.
struct Instance<'a> {
    number: usize,
    text: &'a str,
    depth: usize,
    /// The instance that it is in, and the signals there that its ports are connected to.
    parent: usize,
    ports: Vec<(&'a str, &'a str)>,
}

struct Reader<'a> {
    text: &'a str,
    budget: &'a Budget,
    /// A signal is named by its instance and its word.
    netlist: Netlist<'a, (usize, &'a str)>,
    /// The text from each model on, once one is needed.
    models: Option<FxHashMap<&'a str, &'a str>>,
    pending: Vec<Instance<'a>>,
    instances: usize,
    /// Whether the first model has a list of inputs, and one of outputs.
    has_lists: [bool; 2],
}

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
    read_from(text, 0, two_level, budget)
}

/// The model that begins at this place.
pub fn read_from(text: &str, start: usize, two_level: bool, budget: &Budget) -> Result<Circuit, Error> {
    let pending = vec![Instance { number: 0, text: &text[start..], depth: 0, parent: 0, ports: Vec::new() }];
    let netlist = Netlist::new(text, two_level, budget);
    let mut reader =
        Reader { text, budget, netlist, models: None, pending, instances: 1, has_lists: [false; 2] };
    while let Some(instance) = reader.pending.pop() {
        reader.read_model(instance)?;
    }
    reader.netlist.infer_ports(reader.has_lists, |name| name.0 == 0)?;
    reader.netlist.finish()
}

impl<'a> Reader<'a> {
    fn read_model(&mut self, mut instance: Instance<'a>) -> Result<(), Error> {
        let (text, own) = (self.text, instance.number);
        if own > 0 {
            let model = span_of(text, instance.text).start as usize;
            self.netlist.cells.push(Cell { model, inputs: Vec::new(), outputs: Vec::new() });
        }
        let mut statements = statements(instance.text).peekable();
        let (mut has_begun, mut clocks, mut has_lists) = (false, Vec::new(), [false; 2]);
        while let Some(words) = statements.next() {
            self.budget.spend(LINE_WORK)?;
            let (directive, mut arguments) = (words[0], words[1..].iter().copied());
            match directive.to_ascii_lowercase().as_str() {
                ".model" if !has_begun => {}
                ".model" | ".end" => break,
                ".inputs" | ".input" => {
                    has_lists[0] = true;
                    arguments.try_for_each(|word| self.port(&mut instance, word, true))?
                }
                ".outputs" | ".output" => {
                    has_lists[1] = true;
                    arguments.try_for_each(|word| self.port(&mut instance, word, false))?
                }
                ".clock" => clocks.extend(arguments),
                ".names" => {
                    let target = arguments
                        .next_back()
                        .ok_or_else(|| error_at(text, directive, "expected a signal after `.names`"))?;
                    let rows = std::iter::from_fn(|| statements.next_if(|words| !words[0].starts_with('.')));
                    let (cover, lists_zeros) = read_cover(text, rows, arguments.len())?;
                    let operands = arguments.map(|word| self.netlist.wire((own, word), word)).collect();
                    self.netlist.gate(((own, target), target), cover, lists_zeros, operands)?;
                }
                ".conn" if words.len() == 3 => self.connect((own, words[1]), (own, words[2]))?,
                ".latch" => self.latch(own, &words, &clocks)?,
                ".subckt" => self.subcircuit(&instance, &words)?,
                name if IGNORED.iter().any(|prefix| name.starts_with(prefix)) => {}
                name if name.starts_with('.') => {
                    let error = error_at(text, directive, format!("{} is not supported", quoted(directive)));
                    return Err(error.with_help("write the circuit with `.names`, `.latch` and `.subckt`"));
                }
                _ => {
                    let message = format!("expected a directive such as `.names`, not {}", quoted(directive));
                    return Err(error_at(text, directive, message));
                }
            }
            has_begun = true;
        }
        if own == 0 {
            self.has_lists = has_lists;
        }
        while let Some(&(port, _)) = instance.ports.first() {
            match self.netlist.is_defined(&(own, port)) {
                Some(is_output) if !has_lists[usize::from(is_output)] => {
                    self.port(&mut instance, port, !is_output)?
                }
                _ => return Err(error_at(text, port, format!("the model has no port {}", quoted(port)))),
            }
        }
        // Ports that no list names have no fixed order, so the cell cannot stand for its model.
        if own > 0 && has_lists != [true; 2] {
            self.netlist.cells.pop();
        }
        Ok(())
    }

    fn port(&mut self, instance: &mut Instance<'a>, word: &'a str, is_input: bool) -> Result<(), Error> {
        let inner = (instance.number, word);
        let wire = self.netlist.wire(inner, word);
        let Some(cell) = self.netlist.cells.last_mut() else {
            return if is_input { self.netlist.input(inner, word) } else { self.netlist.output(wire, word) };
        };
        if is_input { &mut cell.inputs } else { &mut cell.outputs }.push(Some(wire));
        self.budget.spend(instance.ports.len() as u64)?;
        let Some(at) = instance.ports.iter().position(|port| port.0 == word) else { return Ok(()) };
        let outer = (instance.parent, instance.ports.swap_remove(at).1);
        if is_input { self.connect(outer, inner) } else { self.connect(inner, outer) }
    }

    fn connect(&mut self, from: (usize, &'a str), to: (usize, &'a str)) -> Result<(), Error> {
        let wire = self.netlist.wire(from, from.1);
        self.netlist.gate((to, to.1), Function::And, false, smallvec![wire])
    }

    /// `.latch INPUT OUTPUT [TYPE CLOCK] [START]`. The model's own `.clock`s have no wires.
    fn latch(&mut self, own: usize, words: &[&'a str], clocks: &[&str]) -> Result<(), Error> {
        let (next, current, control, start) = match words[1..] {
            [next, current] => (next, current, None, "3"),
            [next, current, start] => (next, current, None, start),
            [next, current, kind, clock] => (next, current, Some((kind, clock)), "3"),
            [next, current, kind, clock, start] => (next, current, Some((kind, clock)), start),
            _ => {
                return Err(error_at(
                    self.text,
                    words[0],
                    "expected `.latch INPUT OUTPUT [TYPE CLOCK] [START]`",
                ));
            }
        };
        match control {
            Some((kind, _)) if !matches!(kind, "re" | "fe") => {
                return Err(error_at(
                    self.text,
                    kind,
                    "only latches on an edge of the clock, `re` or `fe`, are supported",
                ));
            }
            Some((kind, clock)) if clock != "NIL" && (clocks.len() != 1 || clocks[0] != clock) => {
                let wire = self.netlist.wire((own, clock), clock);
                self.netlist.clock(wire.negate_if(kind == "fe"), clock);
            }
            _ => {}
        }
        let reset = match start {
            "0" | "1" => Some(start == "1"),
            "2" | "3" => None,
            _ => {
                return Err(error_at(
                    self.text,
                    start,
                    "a latch starts as 0, as 1, or with 2 or 3 for either",
                ));
            }
        };
        let next = self.netlist.wire((own, next), next);
        self.netlist.register(((own, current), current), next, reset)
    }

    fn subcircuit(&mut self, parent: &Instance<'a>, words: &[&'a str]) -> Result<(), Error> {
        let text = self.text;
        let name = *words.get(1).ok_or_else(|| error_at(text, words[0], "expected the name of a model"))?;
        let port = |word: &&'a str| {
            word.split_once('=').ok_or_else(|| error_at(text, word, "expected `PORT=SIGNAL`"))
        };
        let ports = words[2..].iter().map(port).collect::<Result<Vec<_>, _>>()?;
        let Some(&model) = self.models.get_or_insert_with(|| models(text)).get(name) else {
            return flip_flops::flip_flop(&mut self.netlist, parent.number, name, &ports).unwrap_or_else(
                || {
                    Err(error_at(text, name, format!("the file has no model {}", quoted(name)))
                        .with_help("in Yosys, run `synth` and `dffunmap` before `write_blif`"))
                },
            );
        };
        if parent.depth == MAX_DEPTH {
            return Err(Error::limit(MAX_DEPTH, "models inside each other").with_span(span_of(text, name)));
        } else if self.instances == MAX_INSTANCES {
            return Err(Error::limit(MAX_INSTANCES, "uses of models").with_span(span_of(text, name)));
        }
        let (number, depth) = (self.instances, parent.depth + 1);
        self.pending.push(Instance { number, text: model, depth, parent: parent.number, ports });
        self.instances += 1;
        Ok(())
    }
}

fn models(text: &str) -> FxHashMap<&str, &str> {
    let heads = statements(text).filter(|words| words.len() > 1 && words[0].eq_ignore_ascii_case(".model"));
    heads.map(|words| (words[1], &text[span_of(text, words[0]).start as usize..])).collect()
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
