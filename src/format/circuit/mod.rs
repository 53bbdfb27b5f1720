//! Combinational circuits: AIGER, BENCH and BLIF.

pub mod aiger;
pub mod bench;
pub mod blif;
mod netlist;

use crate::base::source::Error;
use crate::circuit::aig::{Aig, Lit};

/// The most inputs, and the most outputs, of one circuit.
pub const MAX_PORTS: usize = 1_000_000;

/// A graph with named ports. No two inputs have one name, and no two outputs.
pub struct Circuit {
    pub aig: Aig,
    pub input_names: Vec<String>,
    pub output_names: Vec<String>,
    pub outputs: Vec<Lit>,
    /// Whether the file names the inputs, and the outputs. If not, the names are made from positions.
    pub is_named: [bool; 2],
}

impl Circuit {
    /// Adds an input that nothing reads for each of these names that it lacks.
    pub fn add_inputs(&mut self, names: &[String]) {
        let known: rustc_hash::FxHashSet<String> = self.input_names.iter().cloned().collect();
        for name in names.iter().filter(|&name| !known.contains(name)) {
            self.aig.input();
            self.input_names.push(name.clone());
        }
    }
}

/// Adds `#2`, `#3` and so on to the repeats of a name.
pub(super) fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut uses = rustc_hash::FxHashMap::<String, usize>::default();
    let make_distinct = |mut name: String| loop {
        let count = uses.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 {
            return name;
        }
        name = format!("{name}#{count}");
    };
    names.map(make_distinct).collect()
}

fn no_latches() -> Error {
    Error::new("latches are not supported: the circuit must be combinational")
}
