//! Lowering, the circuits and the interpreter are each checked against the others, and against compilers.

mod agreement;
mod compilers;
mod enumeration;
mod generator;
#[cfg(feature = "extended")]
mod loop_free;
mod memory;
mod operators;
mod sanitizers;

use super::{Formula, Widths};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Source;
use crate::base::word::Word;
use crate::c::ExprId;
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::blast::Blaster;
use crate::exec::concrete::Ending;
use crate::exec::symbolic::End;

/// A source as a circuit, with one output for each event and one word for the value.
struct Circuit<'a> {
    formula: Formula<'a>,
    aig: Aig,
    events: Vec<Lit>,
    value: Vec<Lit>,
}

impl<'a> Circuit<'a> {
    fn new(source: &'a Source<'a>, config: &'a Config) -> Circuit<'a> {
        let budget = Budget::new(None);
        let formula = Formula::new(source, config, Widths::Whole, &budget)
            .unwrap_or_else(|error| panic!("{error}: {}", source.text()));
        let mut blaster = Blaster::new(&formula.terms, true);
        for input in &formula.inputs {
            blaster.bits(input.variable, &budget).unwrap();
        }
        let events = formula
            .findings
            .events
            .iter()
            .map(|event| blaster.literal(event.when, &budget).unwrap())
            .collect();
        let value = blaster.bits(formula.value, &budget).unwrap().to_vec();
        Circuit { aig: blaster.aig, formula, events, value }
    }

    /// How the interpreter ends on an input, after checking that the circuit ends in the same way and place.
    fn run(&self, values: &[Word]) -> Ending {
        let bits: Vec<bool> =
            values.iter().flat_map(|word| (0..word.width()).map(|at| word.bit(at))).collect();
        let nodes = self.aig.values(&bits);
        let first = self
            .events
            .iter()
            .position(|&event| nodes.of(event))
            .map(|at| self.formula.findings.events[at].end);
        let value = Word::from_bits(self.value.len() as u32, |at| nodes.of(self.value[at as usize]));
        agreed_ending(&self.formula, values, (first, value))
    }

    fn widths(&self) -> Vec<u32> {
        self.formula.inputs.iter().map(|input| input.ty.bits()).collect()
    }

    fn all_inputs(&self) -> impl Iterator<Item = Vec<Word>> {
        let widths = self.widths();
        (0..1u64 << widths.iter().sum::<u32>()).map(move |mut rest| {
            let next = |&width: &u32| (Word::new(width, rest), rest >>= width).0;
            widths.iter().map(next).collect()
        })
    }

    fn some_input(&self, random: &mut fastrand::Rng) -> Vec<Word> {
        self.widths().into_iter().map(|width| edge_or_random(width, random)).collect()
    }
}

/// How the interpreter ends on an input, which must be as the terms do: at their first event, or else with their value.
fn agreed_ending(formula: &Formula, values: &[Word], (first, value): (Option<End>, Word)) -> Ending {
    let ending = formula.replay(values, &Budget::new(None).slice(50_000_000)).unwrap().run.ending;
    let agree = match (first, &ending) {
        (None, Ending::Value(result)) => result.as_ref().is_none_or(|result| *result == value),
        (Some(End::Fault(expr, kind)), Ending::Fault(fault)) => (expr, kind) == (fault.expr, fault.kind),
        (Some(End::Dropped(_)), Ending::Dropped(_)) | (Some(End::Exited), Ending::Exited(_)) => true,
        (Some(End::Undecided(_)), _) => return Ending::Unfinished,
        _ => false,
    };
    let Formula { source, config, program, .. } = formula;
    let text = |expr: ExprId| source.slice(program[expr].span);
    let places = (
        if let Some(End::Fault(expr, _)) = first { text(expr) } else { "" },
        if let Ending::Fault(fault) = &ending { text(fault.expr) } else { "" },
    );
    assert!(
        agree,
        "{}\n{:?}\nwith {values:?}\nterms: {first:?}, {value:?}\ninterpreter: {ending:?}\nat {places:?}",
        source.text(),
        config.target
    );
    ending
}

fn edge_or_random(width: u32, random: &mut fastrand::Rng) -> Word {
    let near = Word::from_i64(width, random.i64(-1..=1));
    match random.u8(..6) {
        0 => near,
        1 => Word::signed_min(width).add(&near),
        2 => Word::power_of_two(width, random.u32(..width)).negated_if(random.bool()).add(&near),
        3 => Word::new(width, random.u64(..=u64::from(width) + 1)),
        4 => Word::random(width, random).ashr(random.u32(..width)),
        _ => Word::random(width, random),
    }
}

/// How many generated cases to run: `FUZZ_CASES`, or a number that suits every test run.
fn case_count(usual: u64) -> u64 {
    std::env::var("FUZZ_CASES").map_or(usual, |count| count.parse().expect("FUZZ_CASES is a number"))
}

/// Their seeds. `FUZZ_FIRST` moves them, so that a long run can be made in parts.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    let first = std::env::var("FUZZ_FIRST").map_or(0, |first| first.parse().expect("FUZZ_FIRST is a number"));
    first..first + case_count(usual)
}
