//! Two machines on shared inputs. It is bad for their outputs to differ.

use super::ports;
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::machine::{Claim, Design, Property, Register, Role, Signal};
use crate::query::wording::listed_names;
use crate::report::{Remark, Report};
use rustc_hash::FxHashMap;

fn bits(design: &Design, role: Role) -> (Vec<String>, Vec<Lit>) {
    design.signals_of(role).flat_map(Signal::named_bits).unzip()
}

pub fn of_machines(
    mut first: Design,
    second: Design,
    report: &mut Report,
    budget: &Budget,
) -> Result<Design, Error> {
    let [[own_inputs, inputs], [own_outputs, outputs]] =
        [Role::Input, Role::Output].map(|role| [bits(&first, role), bits(&second, role)]);
    if own_outputs.0.is_empty() {
        return Err(Error::new("the circuit has no outputs"));
    }
    let names = [[&*own_inputs.0, &inputs.0], [&own_outputs.0, &outputs.0]];
    let [paired_inputs, paired_outputs] = ports::pair_all(names, [first.is_named, second.is_named], report)?;

    let partners = inputs.1.into_iter().zip(paired_inputs);
    let shared: FxHashMap<Lit, Lit> =
        partners.filter_map(|(input, partner)| Some((input, own_inputs.1[partner?]))).collect();
    let (machine, other) = (&mut first.machine, &second.machine);
    let new_inputs: Vec<Lit> = other
        .aig
        .inputs()
        .iter()
        .map(|input| shared.get(input).copied().unwrap_or_else(|| machine.aig.input()))
        .collect();
    let images = machine.aig.import(
        &other.aig,
        &Vec::from_iter((0..other.aig.len()).map(Lit::of)),
        &new_inputs,
        budget,
    )?;
    let image = |edge: Lit| edge.through(&images);
    machine.registers.extend(other.registers.iter().map(|&register| Register {
        current: image(register.current),
        next: image(register.next),
        ..register
    }));
    machine.initial = machine.aig.and(machine.initial, image(other.initial));
    machine.constraint = machine.aig.and(machine.constraint, image(other.constraint));
    let compared = paired_outputs.into_iter().flatten().zip(outputs.1);
    let differences: Vec<Lit> =
        compared.map(|(own, other)| machine.aig.xor(own_outputs.1[own], image(other))).collect();
    first.properties =
        vec![Property::new("the outputs differ".into(), Claim::Never(machine.aig.any(differences)))];

    let is_own = |signal: &&Signal| {
        !signal.bits.iter().all(|bit| signal.role == Role::Input && shared.contains_key(bit))
    };
    let moved =
        |signal: &Signal| Signal { bits: signal.bits.iter().copied().map(image).collect(), ..signal.clone() };
    let others: Vec<Signal> = second.signals.iter().filter(is_own).map(moved).collect();
    report.assumptions.extend(start_alike(&mut first, &others));
    first
        .signals
        .iter_mut()
        .filter(|signal| signal.role != Role::Input)
        .for_each(|signal| signal.name.insert_str(0, "A."));
    first
        .signals
        .extend(others.into_iter().map(|signal| Signal { name: format!("B.{}", signal.name), ..signal }));
    first.signals.sort_by_key(|signal| signal.role as u8);
    Ok(first)
}

/// Without this, a circuit with a register that has no reset would differ from itself.
fn start_alike(first: &mut Design, others: &[Signal]) -> Option<Remark> {
    let own: FxHashMap<String, Lit> = first.signals_of(Role::Register).flat_map(Signal::named_bits).collect();
    let (machine, mut names) = (&mut first.machine, Vec::new());
    let (registers, mut is_set) = (machine.registers_by_position(), vec![false; machine.aig.input_count()]);
    machine.aig.support(&[machine.initial]).into_iter().for_each(|position| is_set[position] = true);
    for (name, bit) in
        others.iter().filter(|signal| signal.role == Role::Register).flat_map(Signal::named_bits)
    {
        let is_free = |bit: &Lit| {
            let position = machine.position(*bit);
            !is_set[position] && registers[position].is_some_and(|register| register.reset.is_none())
        };
        if let Some(&partner) = own.get(&name).filter(|partner| is_free(partner) && is_free(&bit)) {
            let differs = machine.aig.xor(partner, bit);
            machine.initial = machine.aig.and(machine.initial, !differs);
            names.push(name);
        }
    }
    let listed = listed_names(names.iter().map(String::as_str));
    (!names.is_empty()).then(|| {
        Remark::new(format!("Registers of one name with no reset start alike on both sides: {listed}."))
    })
}
