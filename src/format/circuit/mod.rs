//! Circuits: AIGER, BENCH and BLIF on bits, and BTOR2 on words.

pub mod aiger;
pub mod bench;
pub mod blif;
pub mod btor2;
pub mod design;
mod flip_flops;
mod netlist;

use crate::circuit::aig::{Aig, Lit};
use crate::machine::Register;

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
    pub timing: Box<Timing>,
    /// The uses of BLIF's models, at all depths, each before those inside it.
    pub cells: Vec<Cell>,
}

/// One use of a model. A port has no edge if nothing needs its signal.
pub struct Cell {
    /// Where the model begins in the text.
    pub model: usize,
    pub inputs: Vec<Option<Lit>>,
    pub outputs: Vec<Option<Lit>>,
}

/// What makes a circuit sequential.
#[derive(Default)]
pub struct Timing {
    /// Each is one of the circuit's inputs.
    pub registers: Vec<Register>,
    /// How many of the last outputs are bad states.
    pub bad_states: usize,
    pub constraints: Vec<Lit>,
    /// Each with its name.
    pub justice: Vec<(String, Vec<Lit>)>,
    pub fairness: Vec<Lit>,
}

impl Circuit {
    pub fn is_sequential(&self) -> bool {
        !self.timing.registers.is_empty() || !self.timing.justice.is_empty()
    }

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
