//! How many inputs make it true, false and undefined: exactly if that is within reach, else by samples.

mod estimate;
mod exact;
mod space;
mod wording;

use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::source::{Error, ErrorKind};
use crate::circuit::simulate::cone::Simulation;
use crate::query::problem::Words;
use crate::report::{Conclusion, Model, Remark, Report};
use crate::solve::Verdict;
use crate::solve::quantified::Circuit;

use estimate::Sample;
use exact::Counts;
use num_bigint::BigUint;
use space::Space;

const MAX_WITNESSES: u32 = 10_000;
/// Trying every input comes first below this much work, and last below the next.
const QUICK_EXHAUSTION_WORK: u64 = 30_000_000;
const EXHAUSTION_WORK: u64 = 30_000_000_000;
const QUICK_DIAGRAM_WORK: u64 = 30_000_000;
const DIAGRAM_WORK: u64 = 2_000_000_000;
const ENUMERATION_WORK: u64 = 1_000_000_000;
const LISTING_WORK: u64 = 10_000_000_000;

enum Tally {
    Exact(Counts, Engine),
    Sampled(Sample),
}

pub fn count(
    problem: &mut Words,
    witnesses: u32,
    engine: Engine,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    if witnesses > MAX_WITNESSES {
        return Err(Error::limit(MAX_WITNESSES as usize, "witnesses to list"));
    }
    problem.require_decided(budget)?;
    let space = if engine == Engine::Auto { Space::narrowed(problem, budget) } else { Space::whole(problem) };
    let (bits, mut tally) = (space.bits, tally(problem, &space, engine, budget)?);
    report.engine = Some(match &mut tally {
        Tally::Exact(counts, _) if counts.iter().sum::<BigUint>() != BigUint::from(1u8) << bits => {
            return Err(Error::internal("the counts do not add up to all inputs"));
        }
        Tally::Exact(_, engine) => *engine,
        Tally::Sampled(sample) => {
            sample.search_missed(problem, space.cases, budget);
            report.notes.extend((bits < problem.input_bits()).then(|| {
                Remark::new(
                    "The bits that the assumptions settle are left out of the inputs that were sampled.",
                )
            }));
            Engine::Simulate
        }
    });
    let mut listed = (witnesses > 0).then(Vec::new);
    if let Some(found) = &mut listed {
        match list(problem, witnesses as usize, found, &budget.slice(LISTING_WORK)) {
            Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
                report.notes.push(Remark::new(format!("The list of witnesses is cut short: {error}.")));
            }
            result => result?,
        }
    }
    Ok(match tally {
        Tally::Exact(counts, _) => wording::exact(&counts, listed),
        Tally::Sampled(sample) => wording::sampled(&sample, bits, listed),
    })
}

fn tally(problem: &mut Words, space: &Space, engine: Engine, budget: &Budget) -> Result<Tally, Error> {
    budget.stage("count");
    let (circuit, bits) = (Circuit::new(&problem.terms, &space.variables, &space.cases, budget)?, space.bits);
    let by_diagram = |budget: &Budget| {
        exact::by_diagram(&circuit, bits, budget).map(|counts| Tally::Exact(counts, Engine::Bdd))
    };
    if circuit.has_quantifiers() || matches!(engine, Engine::Bdd | Engine::Bed) {
        return Ok(by_diagram(budget)?);
    }
    let mut simulation = Simulation::new(&circuit.aig, &circuit.roots);
    let exhaustion_work = exact::exhaustion_work(&simulation);
    let by_exhaustion = |simulation: &mut Simulation| {
        exact::by_exhaustion(simulation, bits, budget).map(|counts| Tally::Exact(counts, Engine::Exhaust))
    };
    match engine {
        Engine::Simulate => return Ok(Tally::Sampled(Sample::draw(&mut simulation, budget)?)),
        Engine::Exhaust if exhaustion_work == u64::MAX => return Err(Stop::Work.into()),
        engine if engine == Engine::Exhaust || exhaustion_work <= QUICK_EXHAUSTION_WORK => {
            return Ok(by_exhaustion(&mut simulation)?);
        }
        _ => {}
    }
    if let Ok(tally) = by_diagram(&budget.slice(QUICK_DIAGRAM_WORK)) {
        return Ok(tally);
    }
    // From here on there is an estimate to fall back on, even when the time is up.
    let sample = Sample::draw(&mut simulation, budget)?;
    match exact::by_enumeration(
        problem,
        space,
        &sample,
        &budget.slice(ENUMERATION_WORK.min(exhaustion_work / 4)),
    ) {
        Ok(counts) => return Ok(Tally::Exact(counts, Engine::Sat)),
        Err(error) if error.kind == ErrorKind::Internal => return Err(error),
        Err(_) => {}
    }
    let is_within_reach = exhaustion_work <= EXHAUSTION_WORK.min((2e9 * budget.seconds_left()) as u64);
    let exact = by_diagram(&budget.slice(DIAGRAM_WORK.min(exhaustion_work / 2)))
        .or_else(|stop| if is_within_reach { by_exhaustion(&mut simulation) } else { Err(stop) });
    Ok(exact.unwrap_or(Tally::Sampled(sample)))
}

/// The first witnesses, by the bits of all inputs side by side.
fn list(problem: &mut Words, wanted: usize, found: &mut Vec<Model>, budget: &Budget) -> Result<(), Error> {
    /// So many successors of a witness are evaluated before a search, which pays where witnesses are dense.
    const SUCCESSORS: usize = 16;
    let all_bits = problem.all_bits();
    let mut goal = problem.cases.holds;
    while found.len() < wanted {
        let any = match problem.search(goal, budget) {
            Verdict::Witness(any) => any,
            Verdict::Proved(_) => break,
            Verdict::Unknown(reason) => return Err(reason.into()),
        };
        let mut model = problem.minimise(goal, all_bits, any, budget)?;
        let mut misses = 0;
        loop {
            budget.spend(50 * problem.terms.len() as u64)?;
            if problem.evaluate(problem.cases.holds, &model, budget)?.is_one() {
                problem.confirm(&model, None, budget)?;
                found.push(problem.model(&model));
                misses = 0;
            }
            misses += 1;
            if misses > SUCCESSORS {
                break;
            }
            if found.len() == wanted || !problem.advance(&mut model) {
                return Ok(());
            }
        }
        let last = problem.evaluate(all_bits, &model, budget)?;
        let last = problem.terms.constant(last);
        let is_later = problem.terms.ult(last, all_bits);
        goal = problem.terms.and(problem.cases.holds, is_later);
    }
    Ok(())
}
