//! The order that the variables start in.

use crate::circuit::aig::Lit;
use crate::circuit::diagram::order::interleaved;
use crate::machine::model::Machine;

/// Words of more bits are interleaved, since a sum or a comparison of two is otherwise too large.
const NARROW: u32 = 8;

/// The positions of all inputs. A source with words declares together what belongs together; in a netlist that
/// shows only in the wiring.
pub fn first_order(machine: &Machine) -> Vec<usize> {
    if machine.widths.is_empty() {
        let all = machine.nexts().chain(machine.conditions()).chain(machine.aig.inputs().iter().copied());
        return machine.cone_of_influence(&all.collect::<Vec<Lit>>());
    }
    let split = |&width: &u32| if width > NARROW { vec![width] } else { vec![1; width as usize] };
    let widths: Vec<u32> = machine.widths.iter().flat_map(split).collect();
    interleaved(&Vec::from_iter(0..machine.aig.input_count()), &widths)
}
