//! How many inputs make it true, false and undefined: exactly if that is within reach, else by samples.

mod estimate;
mod exact;
mod wording;

use super::simulation::Simulation;
use super::subject::Subject;
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::source::{Error, ErrorKind};
use crate::report::{Model, Remark, Report};
use crate::solve::quantified::Circuit;
use crate::term::Term;

use estimate::Sample;
use num_bigint::BigUint;

const MAX_WITNESSES: u32 = 10_000;
/// Trying every input comes first below this much work, and last below the next.
const QUICK_EXHAUSTION_WORK: u64 = 30_000_000;
const EXHAUSTION_WORK: u64 = 30_000_000_000;
const QUICK_DIAGRAM_WORK: u64 = 30_000_000;
const DIAGRAM_WORK: u64 = 2_000_000_000;
const ENUMERATION_WORK: u64 = 1_000_000_000;
const LISTING_WORK: u64 = 10_000_000_000;

/// True, false, undefined, and dropped by an assumption.
type Counts = [BigUint; 4];

enum Tally {
    Exact(Counts, Engine),
    Sampled(Sample),
}

pub fn count(
    subject: &mut Subject,
    witnesses: u32,
    engine: Engine,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    if witnesses > MAX_WITNESSES {
        return Err(Error::limit(MAX_WITNESSES as usize, "witnesses to list"));
    }
    subject.require_decided(budget)?;
    let bits = subject.input_bits();
    match tally(subject, engine, budget)? {
        Tally::Exact(counts, engine) => {
            if counts.iter().sum::<BigUint>() != BigUint::from(1u8) << bits {
                return Err(Error::internal("the counts do not add up to all inputs"));
            }
            report.engine = Some(engine);
            wording::exact(&counts, report);
        }
        Tally::Sampled(mut sample) => {
            sample.search_missed(subject, cases(subject), budget);
            report.engine = Some(Engine::Simulate);
            wording::sampled(&sample, bits, report);
        }
    }
    if witnesses > 0 {
        let mut found = Vec::new();
        match list(subject, witnesses as usize, &mut found, &budget.slice(LISTING_WORK)) {
            Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
                report.notes.push(Remark::new(format!("The list of witnesses is cut short: {error}.")));
            }
            result => result?,
        }
        report.question.witnesses = Some(found);
    }
    Ok(())
}

/// In the order of [`Counts`].
fn cases(Subject { cases, .. }: &Subject) -> [Term; 4] {
    [cases.holds, cases.fails, cases.undefined, cases.dropped]
}

fn tally(subject: &mut Subject, engine: Engine, budget: &Budget) -> Result<Tally, Error> {
    budget.stage("count");
    let (cases, bits) = (cases(subject), subject.input_bits());
    let circuit = Circuit::new(&subject.terms, &subject.variables, &cases, budget)?;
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
        subject,
        cases,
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
fn list(subject: &mut Subject, wanted: usize, found: &mut Vec<Model>, budget: &Budget) -> Result<(), Error> {
    /// So many successors of a witness are evaluated before a search, which pays where witnesses are dense.
    const SUCCESSORS: usize = 16;
    let all_bits = subject.all_bits();
    let mut goal = subject.cases.holds;
    while found.len() < wanted
        && let Some(any) = subject.witness(goal, budget)?
    {
        let mut model = subject.minimise(goal, all_bits, any, budget)?;
        let mut misses = 0;
        loop {
            budget.spend(50 * subject.terms.len() as u64)?;
            if subject.evaluate(subject.cases.holds, &model, budget)?.is_one() {
                subject.confirm(&model, None, budget)?;
                found.push(subject.model(&model));
                misses = 0;
            }
            misses += 1;
            if misses > SUCCESSORS {
                break;
            }
            if found.len() == wanted || !subject.advance(&mut model) {
                return Ok(());
            }
        }
        let last = subject.evaluate(all_bits, &model, budget)?;
        let last = subject.terms.constant(last);
        let is_later = subject.terms.ult(last, all_bits);
        goal = subject.terms.and(subject.cases.holds, is_later);
    }
    Ok(())
}
