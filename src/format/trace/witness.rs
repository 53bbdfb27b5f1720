//! The witness formats of AIGER and BTOR2.

use crate::circuit::aig::Lit;
use crate::machine::{Claim, Design, Role, Signal, Trace};
use rustc_hash::FxHashSet;

/// Such as `b0` or `j1`. Outputs that stand in for bad states are numbered as those are.
fn property_name(design: &Design, property: usize, Trace { steps, .. }: &Trace) -> String {
    let is_safety = |index: &usize| matches!(design.properties[*index].claim, Claim::Never(_));
    let earlier = (0..property).filter(|index| is_safety(index) == is_safety(&property)).count();
    let last = steps.last().map(|step| design.machine.aig.values(step));
    let part = design.properties[property]
        .parts
        .iter()
        .position(|&part| last.as_ref().is_some_and(|values| values.of(part)));
    format!("{}{}", if is_safety(&property) { 'b' } else { 'j' }, part.unwrap_or(earlier))
}

pub fn aiger(design: &Design, property: usize, trace: &Trace) -> String {
    let machine = &design.machine;
    let line = |step: &[bool], positions: &[usize]| -> String {
        positions.iter().map(|&position| if step[position] { '1' } else { '0' }).chain(['\n']).collect()
    };
    let registers: Vec<usize> =
        machine.registers.iter().map(|register| machine.position(register.current)).collect();
    let inputs = machine.free_inputs();
    let steps: String = trace.steps.iter().map(|step| line(step, &inputs)).collect();
    format!("1\n{}\n{}{steps}.\n", property_name(design, property, trace), line(&trace.steps[0], &registers))
}

pub fn btor2(design: &Design, property: usize, trace: &Trace) -> String {
    let machine = &design.machine;
    // A state with no `next` is chosen anew at each step, by inputs that have no signal.
    let mut unnamed: FxHashSet<Lit> =
        machine.free_inputs().into_iter().map(|position| machine.aig.inputs()[position]).collect();
    design.signals_of(Role::Input).flat_map(|signal| &signal.bits).for_each(|bit| _ = unnamed.remove(bit));
    let chosen = machine.registers.iter().filter(|register| unnamed.contains(&register.next));
    let chosen: FxHashSet<Lit> = chosen.map(|register| register.current).collect();

    let mut text = format!("sat\n{}\n", property_name(design, property, trace));
    for (at, step) in trace.steps.iter().enumerate() {
        let values = machine.aig.values(step);
        let line = |signal: &Signal, mark| {
            let slot = signal.slot.as_deref().unwrap_or_default();
            format!("{slot} {} {}{mark}{at}\n", signal.word(&values).to_binary(), signal.name)
        };
        let states =
            design.signals_of(Role::Register).filter(|state| at == 0 || chosen.contains(&state.bits[0]));
        let states: String = states.map(|state| line(state, '#')).collect();
        if !states.is_empty() {
            text += &format!("#{at}\n{states}");
        }
        text += &format!("@{at}\n");
        text.extend(design.signals_of(Role::Input).map(|input| line(input, '@')));
    }
    text + ".\n"
}
