//! A fair run as a question of safety (Biere, Artho and Schuppan): a copy of the state is taken at some step, and
//! it is bad to come back to it with every condition of fairness met on the way.

use super::system::Safety;
use crate::circuit::aig::Lit;
use crate::machine::model::Machine;
use crate::machine::trace::Trace;

pub struct Loops {
    /// The position of the input that asks for the copy.
    copying: usize,
}

impl Loops {
    pub fn new(original: &Machine) -> (Loops, Safety) {
        let mut machine = Machine { fairness: Vec::new(), ..original.clone() };
        let copies = machine.aig.input();
        let was_copied = machine.add_register(Some(false), |aig, was_copied| aig.or(was_copied, copies));
        let (copies_now, is_in_loop) =
            (machine.aig.and(copies, !was_copied), machine.aig.or(copies, was_copied));
        let mut closed: Vec<Lit> = vec![was_copied];
        for register in &original.registers {
            let copy =
                machine.add_register(Some(false), |aig, copy| aig.mux(copies_now, register.current, copy));
            closed.push(!machine.aig.xor(copy, register.current));
        }
        for &condition in &original.fairness {
            let is_met = machine.aig.and(condition, is_in_loop);
            closed.push(machine.add_register(Some(false), |aig, was_met| aig.or(was_met, is_met)));
        }
        let bad = machine.aig.all(closed);
        (Loops { copying: machine.position(copies) }, Safety { machine, bad })
    }

    /// The lasso that a run to a bad step stands for.
    pub fn lasso(&self, Trace { mut steps, .. }: Trace) -> Trace {
        steps.pop();
        Trace { loop_start: steps.iter().position(|step| step[self.copying]), steps }
    }
}
