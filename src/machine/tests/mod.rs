//! Each engine against an explicit search, on seeded random machines. `CASES` sets how many.

mod explicit;

use super::tableau::violating;
use super::*;
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::verdict::{Reason, Verdict};
use crate::circuit::aig::{Aig, Lit};
use explicit::Explicit;
use fastrand::Rng;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("CASES").map_or(150, |count| count.parse().unwrap())
}

fn function(aig: &mut Aig, leaves: &[Lit], depth: u32, random: &mut Rng) -> Lit {
    if depth == 0 {
        return leaves[random.usize(..leaves.len())].negate_if(random.bool());
    }
    let [a, b, c] = [(); 3].map(|()| function(aig, leaves, random.u32(..depth), random));
    [aig.and(a, b), aig.or(a, b), aig.xor(a, b), aig.mux(a, b, c)][random.usize(..4)]
}

/// It comes with its registers.
fn machine(most_registers: usize, random: &mut Rng) -> (Machine, Vec<Lit>) {
    let mut aig = Aig::new(random.bool());
    let state: Vec<Lit> = (0..random.usize(1..=most_registers)).map(|_| aig.input()).collect();
    (0..random.usize(..3)).for_each(|_| _ = aig.input());
    let (all, mut machine, mut carry) = (aig.inputs().to_vec(), Machine::new(aig), Lit::TRUE);
    for &current in &state {
        let next = match (random.usize(..8), machine.registers.last()) {
            // Twins are merged, and counters make runs long.
            (0, Some(last)) => last.next.negate_if(random.bool()),
            (1..=3, _) => {
                let sum = machine.aig.xor(current, carry);
                carry = machine.aig.and(current, carry);
                sum
            }
            _ => function(&mut machine.aig, &all, random.u32(..4), random),
        };
        machine.registers.push(Register {
            current,
            next,
            reset: (random.usize(..6) > 0).then(|| random.bool()),
        });
    }
    let mut often = |leaves: &[Lit]| {
        let parts = [(); 3].map(|()| function(&mut machine.aig, leaves, 1, random));
        if random.usize(..3) == 0 { machine.aig.any(parts) } else { Lit::TRUE }
    };
    let conditions = (often(&state), often(&all), often(&all));
    (machine.initial, machine.constraint, machine.transition) = conditions;
    if random.bool() {
        let value = function(&mut machine.aig, &state, random.u32(..2), random);
        let is_defined = machine.aig.xor(state[random.usize(..state.len())], value);
        machine.initial = machine.aig.and(machine.initial, is_defined);
    }
    machine.fairness = (0..random.usize(..3)).map(|_| function(&mut machine.aig, &all, 1, random)).collect();
    (machine, state)
}

fn formula(machine: &mut Machine, leaves: &[Lit], is_linear: bool, random: &mut Rng) -> Formula {
    let mut formula = Formula::default();
    let always = formula.add(Node::Atom(Lit::TRUE));
    (0..3).for_each(|_| _ = formula.add(Node::Atom(function(&mut machine.aig, leaves, 1, random))));
    for _ in 0..random.usize(1..if is_linear { 4 } else { 7 }) {
        let (a, b) = (formula.root(), random.usize(1..formula.nodes.len()));
        let choices = [
            Node::And(a, b),
            Node::Next(a),
            Node::Until(b, a),
            Node::Until(a, b),
            Node::Until(always, a),
            Node::Globally(a),
            Node::Previous(a),
            Node::Since(a, b),
        ];
        let node = formula.add(choices[random.usize(..if is_linear { 8 } else { 6 })]);
        if random.bool() {
            formula.not(node);
        }
    }
    formula
}

/// How often an engine found a counterexample, proved the claim, and could not say.
#[derive(Debug, Default)]
struct Tally([usize; 3]);

impl Tally {
    fn compare(&mut self, design: &Design, engine: Engine, holds: bool, seed: u64) {
        let options = SearchOptions { engine, ..SearchOptions::default() };
        let work = if matches!(engine, Engine::Bmc | Engine::Simulate | Engine::Induction) {
            3_000_000
        } else {
            200_000_000
        };
        let verdict =
            Checker::new(design, &options).decide(None, &Budget::new(None).slice(work)).remove(0).verdict;
        let outcome = match verdict {
            Verdict::Witness(_) => 0,
            Verdict::Proved(_) => 1,
            Verdict::Unknown(Reason::Other(error)) => panic!("seed {seed}, {engine}: {error}"),
            Verdict::Unknown(_) => 2,
        };
        assert!(outcome == 2 || (outcome == 1) == holds, "seed {seed}, {engine}");
        self.0[outcome] += 1;
    }
}

fn agree(engines: &[Engine], make: impl Fn(&mut Rng) -> (Machine, Claim, bool)) {
    let mut tallies: Vec<Tally> = engines.iter().map(|_| Tally::default()).collect();
    for seed in seeds() {
        let (machine, claim, holds) = make(&mut Rng::with_seed(seed));
        let design = Design::new(machine, Vec::new(), vec![Property::new(String::new(), claim)]);
        engines
            .iter()
            .zip(&mut tallies)
            .for_each(|(&engine, tally)| tally.compare(&design, engine, holds, seed));
    }
    println!("{engines:?} {tallies:?}");
    for (engine, Tally([refuted, proved, unknown])) in engines.iter().zip(tallies) {
        let least = seeds().count() / 20;
        assert!(refuted > least, "{engine} refuted {refuted}");
        assert!(
            proved > least || matches!(engine, Engine::Bmc | Engine::Simulate),
            "{engine} proved {proved}"
        );
        assert!(unknown == 0 || !matches!(engine, Engine::Auto | Engine::Bdd), "{engine} left {unknown}");
    }
}

const ALL: [Engine; 7] =
    [Engine::Auto, Engine::Bdd, Engine::Bed, Engine::Pdr, Engine::Induction, Engine::Bmc, Engine::Simulate];

#[test]
fn safety_agrees_with_the_explicit_search() {
    agree(&ALL, |random| {
        let (mut machine, _) = machine(12, random);
        let inputs = machine.aig.inputs().to_vec();
        let parts = [(); 5].map(|()| function(&mut machine.aig, &inputs, random.u32(..2), random));
        let bad = machine.aig.all(parts);
        let holds = !Explicit::new(&machine).reaches(bad);
        (machine, Claim::Never(bad), holds)
    });
}

#[test]
fn ctl_agrees_with_the_explicit_search() {
    agree(&ALL[..3], |random| {
        let (mut machine, state) = machine(12, random);
        let formula = formula(&mut machine, &state, false, random);
        let holds = Explicit::new(&machine).meets(&formula);
        (machine, Claim::Ctl(formula), holds)
    });
}

#[test]
fn justice_agrees_with_the_explicit_search() {
    agree(&ALL, |random| {
        let (mut machine, state) = machine(8, random);
        let conditions = vec![function(&mut machine.aig, &state, 2, random)];
        let joined = Machine { fairness: [&machine.fairness[..], &conditions].concat(), ..machine.clone() };
        (machine, Claim::NeverForEver(conditions), !Explicit::new(&joined).has_fair_run())
    });
}

/// A counterexample is checked against the definition of LTL by the checker itself. That none is missed by the
/// tableau is checked here, on random lassos.
#[test]
fn ltl_agrees_with_the_explicit_search_and_with_its_definition() {
    agree(&ALL[..6], |random| {
        let (mut machine, _) = machine(12, random);
        let inputs = machine.aig.inputs().to_vec();
        let formula = formula(&mut machine, &inputs, true, random);
        let holds = !Explicit::new(&violating(&machine, &formula, formula.root())).has_fair_run();
        for _ in 0..if holds { 10 } else { 0 } {
            let mut steps: Vec<Step> =
                (0..40).map(|_| inputs.iter().map(|_| random.bool()).collect()).collect();
            machine.drive(&mut steps, &Budget::new(None)).unwrap();
            for end in 1..steps.len() {
                let start = steps[..end].iter().position(|step| *step == steps[end]);
                let lasso = Trace { steps: steps[..end].to_vec(), loop_start: start };
                assert!(
                    start.is_none()
                        || !machine.accepts(&lasso, &Budget::new(None)).unwrap()
                        || formula.holds_on(&machine, &lasso)
                );
            }
        }
        (machine, Claim::Ltl(formula), holds)
    });
}
