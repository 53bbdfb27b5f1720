//! Tseitin's encoding as it is taught, numbered as C32SAT numbers it.

use super::Encoding;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};

/// A unit clause for the goal, then three clauses for each gate that it reaches.
///
/// All inputs come first, in order. The gates follow from the goal down.
pub fn tseitin(aig: &Aig, goal: Lit) -> Encoding {
    tseitin_any(aig, &[goal])
}

/// As [`tseitin`], with a first clause that asks for any of these outputs.
pub fn tseitin_any(aig: &Aig, outputs: &[Lit]) -> Encoding {
    tseitin_within(aig, outputs, &Budget::new(None)).expect("there is no deadline")
}

/// As [`tseitin_any`], until the deadline.
pub fn tseitin_within(aig: &Aig, outputs: &[Lit], budget: &Budget) -> Result<Encoding, Stop> {
    let is_given = outputs.contains(&Lit::TRUE);
    if outputs.iter().all(|output| output.as_constant().is_some()) {
        return Ok(Encoding::constant(is_given));
    }
    let gates: Vec<_> = aig.gates(outputs).rev().collect();
    let inputs = aig.inputs().iter().map(|input| input.node());
    let mut encoding =
        Encoding::over([0].into_iter().chain(inputs).chain(gates.iter().map(|gate| gate.0)).collect());
    let variables = encoding.variables(aig);
    let possible = outputs.iter().filter(|&&output| output != Lit::FALSE);
    let any: Vec<Lit> = match is_given {
        true => vec![Lit::of(1), !Lit::of(1)],
        false => possible.map(|output| output.through(&variables)).collect(),
    };
    encoding.cnf.add(&any);
    for (gate, operands) in gates {
        budget.tick()?;
        let (gate, [left, right]) = (variables[gate], operands.map(|operand| operand.through(&variables)));
        encoding.cnf.add(&[!gate, left]);
        encoding.cnf.add(&[!gate, right]);
        encoding.cnf.add(&[!left, !right, gate]);
    }
    Ok(encoding)
}

/// The gate that a clause of [`tseitin`] defines. The goal's clause has none.
pub fn tseitin_gate(encoding: &Encoding, clause: usize) -> Option<usize> {
    let first_of_three = 1 + clause.checked_sub(1)? / 3 * 3;
    Some(encoding.nodes[encoding.cnf.clause(first_of_three)[0].node()]).filter(|&node| node != 0)
}
