//! A circuit as a state machine.

use super::{Circuit, Timing, distinct};
use crate::circuit::aig::Lit;
use crate::machine::{Claim, Design, Machine, Property, Role, Signal};

/// More bad states than this are asked about as one.
const MAX_PROPERTIES: usize = 64;

pub fn of_circuit(
    Circuit { mut aig, input_names, output_names, outputs, is_named, timing, .. }: Circuit,
) -> Design {
    let Timing { registers, bad_states, constraints, justice, fairness } = *timing;
    let constraint = aig.all(constraints);
    let mut machine = Machine { registers, constraint, fairness, ..Machine::new(aig) };
    let outputs: Vec<(String, Lit)> = output_names.into_iter().zip(outputs).collect();
    let mut signals = Vec::new();
    for ((name, &bit), register) in
        input_names.into_iter().zip(machine.aig.inputs()).zip(machine.registers_by_position())
    {
        add_bit(&mut signals, name, if register.is_some() { Role::Register } else { Role::Input }, bit);
    }
    outputs.iter().for_each(|(name, bit)| add_bit(&mut signals, name.clone(), Role::Output, *bit));
    let bad = outputs[outputs.len() - bad_states..].to_vec();
    let properties = properties(&mut machine, &signals, bad, justice);
    Design { is_named, ..Design::new(machine, named_apart(signals), properties) }
}

/// With no property of its own, a circuit is asked whether an output can be 1.
pub(super) fn properties(
    machine: &mut Machine,
    signals: &[Signal],
    mut bad: Vec<(String, Lit)>,
    justice: Vec<(String, Vec<Lit>)>,
) -> Vec<Property> {
    let mut joined = (bad.len() > MAX_PROPERTIES).then_some("a bad state");
    if bad.is_empty() && justice.is_empty() {
        bad = signals
            .iter()
            .filter(|signal| signal.role == Role::Output)
            .flat_map(Signal::named_bits)
            .collect();
        joined = (bad.len() > 1).then_some("an output");
    }
    let mut properties: Vec<Property> = match joined {
        Some(name) => {
            let parts: Vec<Lit> = bad.iter().map(|pair| pair.1).collect();
            let claim = Claim::Never(machine.aig.any(parts.iter().copied()));
            vec![Property { parts, ..Property::new(name.into(), claim) }]
        }
        None => bad.into_iter().map(|(name, bad)| Property::new(name, Claim::Never(bad))).collect(),
    };
    properties.extend(
        justice.into_iter().map(|(name, conditions)| Property::new(name, Claim::NeverForEver(conditions))),
    );
    properties
}

/// Ports keep their names, and registers give way.
pub(super) fn named_apart(mut signals: Vec<Signal>) -> Vec<Signal> {
    signals.sort_by_key(|signal| signal.role as u8);
    let (registers, ports): (Vec<&mut Signal>, Vec<_>) =
        signals.iter_mut().partition(|signal| signal.role == Role::Register);
    let mut all: Vec<&mut Signal> = ports.into_iter().chain(registers).collect();
    let names = distinct(all.iter().map(|signal| signal.name.clone()));
    all.iter_mut().zip(names).for_each(|(signal, name)| signal.name = name);
    signals
}

/// Neighbours such as `x[0]`, `x[1]` and `x[2]` become one word.
fn add_bit(signals: &mut Vec<Signal>, name: String, role: Role, bit: Lit) {
    if let Some(last) = signals.last_mut().filter(|last| last.role == role)
        && let Some(word) = name.strip_suffix(&format!("[{}]", last.bits.len()))
        && last.name == if last.bits.len() == 1 { format!("{word}[0]") } else { word.into() }
    {
        last.name = word.into();
        last.bits.push(bit);
    } else {
        signals.push(Signal::unsigned(name, role, vec![bit]));
    }
}
