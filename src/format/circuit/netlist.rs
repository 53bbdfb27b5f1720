//! Named signals, defined in any order, and their translation to a graph. All three readers fill one.

use super::{Cell, Circuit, MAX_PORTS, Timing, distinct};
use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::base::sort;
use crate::base::source::Error;
use crate::circuit::aig::{Aig, Lit};
use crate::format::text::{error_at, quoted, span_of};
use crate::machine::Register;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::hash::Hash;

/// The work of reading or translating one mention of a signal.
const MENTION_WORK: u64 = 60;

pub enum Function<'a> {
    And,
    Or,
    Xor,
    /// A truth table in hexadecimal, whose lowest bit is for all operands false. The first operand counts fastest.
    Table(&'a str),
    /// True where a row matches: for each operand `1`, `0`, or `-` for either.
    Cover(SmallVec<[&'a str; 1]>),
}

/// A signal's number, and whether it is negated.
pub type Wire = Lit;

struct Gate<'a> {
    function: Function<'a>,
    negated: bool,
    operands: SmallVec<[Wire; 4]>,
}

enum State<'a> {
    Undefined,
    Defined(Gate<'a>),
    /// Its operands are being translated.
    Open(Gate<'a>),
    Done(Lit),
}

pub struct Netlist<'a, Name> {
    text: &'a str,
    budget: &'a Budget,
    aig: Aig,
    numbers: FxHashMap<Name, Wire>,
    /// For each signal: the word that defines it, or else the first that mentions it.
    signals: Vec<(&'a str, State<'a>)>,
    inputs: Vec<&'a str>,
    outputs: Vec<(&'a str, Wire)>,
    /// Their next values are still wires.
    registers: Vec<Register>,
    clocks: Vec<(&'a str, Wire)>,
    /// Their ports are still wires.
    pub cells: Vec<Cell>,
}

impl<'a, Name: Hash + Eq> Netlist<'a, Name> {
    pub fn new(text: &'a str, two_level: bool, budget: &'a Budget) -> Self {
        let (signals, inputs, outputs, registers, clocks) = Default::default();
        Netlist {
            text,
            budget,
            aig: Aig::new(two_level),
            numbers: FxHashMap::default(),
            signals,
            inputs,
            outputs,
            registers,
            clocks,
            cells: Vec::new(),
        }
    }

    /// The signal with this name, which the text spells at `word`.
    pub fn wire(&mut self, name: Name, word: &'a str) -> Wire {
        *self.numbers.entry(name).or_insert_with(|| {
            self.signals.push((word, State::Undefined));
            Lit::of(self.signals.len() - 1)
        })
    }

    pub fn input(&mut self, name: Name, word: &'a str) -> Result<(), Error> {
        self.inputs.push(word);
        self.check_ports(word)?;
        let input = self.aig.input();
        self.set(name, word, State::Done(input))
    }

    /// A register is an input too.
    pub fn register(
        &mut self,
        (name, word): (Name, &'a str),
        next: Wire,
        reset: Option<bool>,
    ) -> Result<(), Error> {
        self.input(name, word)?;
        self.registers.push(Register { current: self.aig.inputs()[self.inputs.len() - 1], next, reset });
        Ok(())
    }

    /// Notes that a register is loaded when this wire rises.
    pub fn clock(&mut self, wire: Wire, word: &'a str) {
        self.clocks.push((word, wire));
    }

    /// A wire with no name, for this function of others.
    pub fn helper(&mut self, word: &'a str, function: Function<'a>, operands: &[Wire]) -> Wire {
        self.signals
            .push((word, State::Defined(Gate { function, negated: false, operands: operands.into() })));
        Lit::of(self.signals.len() - 1)
    }

    pub fn output(&mut self, wire: Wire, word: &'a str) -> Result<(), Error> {
        self.outputs.push((word, wire));
        self.check_ports(word)
    }

    pub fn gate(
        &mut self,
        (name, word): (Name, &'a str),
        function: Function<'a>,
        negated: bool,
        operands: SmallVec<[Wire; 4]>,
    ) -> Result<(), Error> {
        self.budget.spend(MENTION_WORK * operands.len() as u64)?;
        self.set(name, word, State::Defined(Gate { function, negated, operands }))
    }

    /// `None` if the signal is never mentioned.
    pub fn is_defined(&self, name: &Name) -> Option<bool> {
        self.numbers.get(name).map(|wire| !matches!(self.signals[wire.node()].1, State::Undefined))
    }

    /// With no list of inputs, they are the signals that nothing drives. With none of outputs, they are those that
    /// nothing reads.
    pub fn infer_ports(&mut self, has_lists: [bool; 2], may_be_port: fn(&Name) -> bool) -> Result<(), Error>
    where
        Name: Copy,
    {
        if has_lists == [true; 2] {
            return Ok(());
        }
        let mut is_read = vec![false; self.signals.len()];
        let operands = self.signals.iter().flat_map(|signal| match &signal.1 {
            State::Defined(gate) => &gate.operands[..],
            _ => &[],
        });
        let loads = self.registers.iter().map(|register| &register.next);
        operands
            .chain(loads)
            .chain(self.clocks.iter().map(|clock| &clock.1))
            .for_each(|wire| is_read[wire.node()] = true);
        let mut named: Vec<_> = self.numbers.iter().map(|(&name, &wire)| (name, wire)).collect();
        sort::by_key(&mut named, |signal| signal.1);
        for (name, wire) in named.into_iter().filter(|signal| may_be_port(&signal.0)) {
            match self.signals[wire.node()] {
                (word, State::Undefined) if !has_lists[0] => self.input(name, word)?,
                (word, State::Defined(_)) if !has_lists[1] && !is_read[wire.node()] => {
                    self.output(wire, word)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Translates what the outputs reach. Ports are named by the words that declared them.
    pub fn finish(mut self) -> Result<Circuit, Error> {
        let ports = std::mem::take(&mut self.outputs);
        if ports.is_empty() && self.registers.is_empty() {
            return Err(Error::new("the circuit has no outputs"));
        }
        let mut registers = std::mem::take(&mut self.registers);
        for register in &mut registers {
            register.next = self.translate(register.next)?;
        }
        self.require_one_clock()?;
        let outputs = ports.iter().map(|&(_, wire)| self.translate(wire)).collect::<Result<_, _>>()?;
        for port in self.cells.iter_mut().flat_map(|cell| cell.inputs.iter_mut().chain(&mut cell.outputs)) {
            *port = port.and_then(|wire| match self.signals[wire.node()].1 {
                State::Done(edge) => Some(edge),
                _ => None,
            });
        }
        // A register of a model that is used twice has one word for both.
        let names = self.inputs.iter().map(|&word| word.to_owned());
        Ok(Circuit {
            aig: self.aig,
            input_names: if registers.is_empty() { names.collect() } else { distinct(names) },
            output_names: distinct(ports.iter().map(|&(word, _)| word.into())),
            outputs,
            is_named: [true; 2],
            timing: Box::new(Timing { registers, ..Timing::default() }),
            cells: self.cells,
        })
    }

    fn require_one_clock(&mut self) -> Result<(), Error> {
        let mut first = None;
        for (word, wire) in std::mem::take(&mut self.clocks) {
            let clock = self.translate(wire)?;
            if *first.get_or_insert(clock) != clock {
                let error =
                    error_at(self.text, word, "this is a second clock, or the other edge of the first");
                return Err(error
                    .with_help("all registers step together; Yosys's `clk2fflogic` makes clocks into data"));
            }
        }
        Ok(())
    }

    fn check_ports(&self, word: &str) -> Result<(), Error> {
        if self.inputs.len().max(self.outputs.len()) > MAX_PORTS {
            return Err(Error::limit(MAX_PORTS, "inputs or outputs").with_span(span_of(self.text, word)));
        }
        Ok(self.budget.spend(MENTION_WORK)?)
    }

    fn set(&mut self, name: Name, word: &'a str, state: State<'a>) -> Result<(), Error> {
        let signal = self.wire(name, word).node();
        match std::mem::replace(&mut self.signals[signal], (word, state)) {
            (_, State::Undefined) => Ok(()),
            _ => Err(error_at(self.text, word, format!("{} is defined twice", quoted(word)))),
        }
    }

    fn translate(&mut self, root: Wire) -> Result<Lit, Error> {
        let mut pending = vec![(root.node(), false)];
        while let Some((signal, operands_are_done)) = pending.pop() {
            let word = self.signals[signal].0;
            let fail = |fault: &str| Err(error_at(self.text, word, format!("{} {fault}", quoted(word))));
            self.signals[signal].1 = match std::mem::replace(&mut self.signals[signal].1, State::Undefined) {
                State::Undefined => return fail("is used, but is neither an input nor defined"),
                State::Open(_) if !operands_are_done => return fail("depends on itself"),
                State::Open(gate) => State::Done(self.build(&gate)?),
                State::Defined(gate) => {
                    pending.push((signal, true));
                    pending.extend(gate.operands.iter().rev().map(|operand| (operand.node(), false)));
                    State::Open(gate)
                }
                done => done,
            };
        }
        Ok(self.edge(root))
    }

    fn edge(&self, wire: Wire) -> Lit {
        match self.signals[wire.node()].1 {
            State::Done(edge) => edge.negate_if(wire.is_negated()),
            _ => unreachable!("a signal is translated before it is read"),
        }
    }

    fn build(&mut self, gate: &Gate) -> Result<Lit, Stop> {
        let operands: SmallVec<[Lit; 8]> = gate.operands.iter().map(|&wire| self.edge(wire)).collect();
        let aig = &mut self.aig;
        let mut rows = Vec::new();
        let edge = match &gate.function {
            Function::And => aig.all(operands),
            Function::Or => aig.any(operands),
            Function::Xor => operands.into_iter().fold(Lit::FALSE, |sum, operand| aig.xor(sum, operand)),
            Function::Table(table) => {
                let digits = table.chars().rev().filter_map(|digit| digit.to_digit(16));
                let bits =
                    digits.flat_map(|digit| (0..4).map(move |bit| Lit::constant(digit >> bit & 1 == 1)));
                rows.extend(bits.chain(std::iter::repeat(Lit::FALSE)).take(1 << operands.len()));
                self.budget.spend(MENTION_WORK * rows.len() as u64)?;
                for operand in operands {
                    rows = rows.chunks(2).map(|pair| aig.mux(operand, pair[1], pair[0])).collect();
                }
                rows[0]
            }
            Function::Cover(cover) => {
                for row in cover {
                    let fixed = row.bytes().zip(&operands).filter(|(symbol, _)| *symbol != b'-');
                    rows.push(aig.all(fixed.map(|(symbol, operand)| operand.negate_if(symbol == b'0'))));
                    self.budget.spend(MENTION_WORK * row.len() as u64)?;
                    if aig.len() > MAX_GATES {
                        return Err(Stop::Gates);
                    }
                }
                aig.any(rows)
            }
        };
        self.budget.spend(MENTION_WORK * gate.operands.len() as u64)?;
        if aig.len() > MAX_GATES { Err(Stop::Gates) } else { Ok(edge.negate_if(gate.negated)) }
    }
}
