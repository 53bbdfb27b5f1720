//! A machine with the steps that it should never come to.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use crate::machine::model::{Machine, Register};

#[derive(Clone)]
pub struct Safety {
    pub machine: Machine,
    pub bad: Lit,
}

impl Safety {
    /// The same question with only resets and a constraint. Two more registers come last.
    pub fn plain(&self) -> Safety {
        let mut machine = self.machine.clone();
        let [initial, constraint, transition] = machine.conditions();
        let is_first = machine.add_register(Some(true), |_, _| Lit::FALSE);
        let was_allowed = machine.add_register(Some(true), |_, _| transition);
        let starts_well = machine.aig.or(!is_first, initial);
        let follows_well = if transition == Lit::TRUE { Lit::TRUE } else { was_allowed };
        machine.constraint = machine.aig.all([constraint, starts_well, follows_well]);
        (machine.initial, machine.transition) = (Lit::TRUE, Lit::TRUE);
        Safety { machine, bad: self.bad }
    }

    /// A copy in another graph, with `inputs` in place of its own. `kept` pairs the registers that stay with their
    /// inputs there.
    pub fn copied(
        &self,
        mut aig: Aig,
        inputs: &[Lit],
        kept: &[(Register, Lit)],
        budget: &Budget,
    ) -> Result<Safety, Stop> {
        let nexts = kept.iter().map(|(register, _)| register.next);
        let roots: Vec<Lit> = self.machine.conditions().into_iter().chain([self.bad]).chain(nexts).collect();
        let images = aig.import(&self.machine.aig, &roots, inputs, budget)?;
        let moved = |(&(register, current), &next)| Register { current, next, ..register };
        let registers = kept.iter().zip(&images[4..]).map(moved).collect();
        let (initial, constraint, transition) = (images[0], images[1], images[2]);
        Ok(Safety {
            machine: Machine { registers, initial, constraint, transition, ..Machine::new(aig) },
            bad: images[3],
        })
    }

    /// A copy in which nothing reads the first edge of each pair, a register, but the second in its place.
    pub fn merged(&self, equalities: &[[Lit; 2]], budget: &Budget) -> Result<Safety, Stop> {
        let (machine, aig) = (&self.machine, self.machine.aig.without_gates());
        let own = machine.aig.input_images(aig.inputs());
        let mut inputs = aig.inputs().to_vec();
        equalities
            .iter()
            .for_each(|&[register, equal]| inputs[machine.position(register)] = equal.through(&own));
        let kept: Vec<_> =
            machine.registers.iter().map(|&register| (register, register.current.through(&own))).collect();
        let mut copy = self.copied(aig, &inputs, &kept, budget)?;
        copy.machine.widths = machine.widths.clone();
        Ok(copy)
    }
}
