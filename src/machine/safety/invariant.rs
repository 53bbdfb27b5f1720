//! Checking an inductive invariant on the machine as it was read, with nothing that the search has learnt.

use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::options::SearchOptions;
use crate::base::source::Error;
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::machine::unrolling::Unrolling;
use crate::solve::bits;

/// The claim that the clauses hold and no step is bad. It is true of the first `depth` steps, and of any step that
/// follows so many of which it is true.
#[derive(Clone, Default)]
pub struct Invariant {
    /// Over registers.
    pub clauses: Vec<Vec<Lit>>,
    pub depth: usize,
}

/// `safety` must be plain. The equalities are shown to be invariant by themselves, and then used.
pub fn check(
    safety: &Safety,
    equalities: &[[Lit; 2]],
    invariant: &Invariant,
    options: &SearchOptions,
    budget: &Budget,
) -> Verdict<()> {
    let refute = || -> Result<Verdict<Vec<bool>>, Stop> {
        let mut merged = safety.merged(equalities, budget)?;
        let images = safety.machine.aig.input_images(merged.machine.aig.inputs());
        let aig = &mut merged.machine.aig;
        let differences: Vec<Lit> =
            equalities.iter().map(|[a, b]| aig.xor(a.through(&images), b.through(&images))).collect();
        let some_differ = aig.any(differences);
        let clauses =
            invariant.clauses.iter().map(|clause| aig.any(clause.iter().map(|edge| edge.through(&images))));
        let clauses: Vec<Lit> = clauses.collect();
        let clauses = aig.all(clauses);
        let (aig, flaw) = flaws(&merged, [some_differ, clauses], invariant.depth, budget)?;
        Ok(bits::solve(&aig, flaw, options, budget).verdict)
    };
    match refute().into() {
        Verdict::Witness(_) => Verdict::Unknown(Error::internal("the invariant is not inductive").into()),
        verdict => verdict.map(drop),
    }
}

/// An edge that can be true unless all the obligations are met.
fn flaws(
    safety: &Safety,
    [some_differ, clauses]: [Lit; 2],
    depth: usize,
    budget: &Budget,
) -> Result<(Aig, Lit), Stop> {
    let (machine, mut flaws) = (&safety.machine, Vec::new());
    let mut start = Unrolling::new(machine, true);
    flaws.extend(start.push(machine, &[some_differ], budget)?);
    // The merged machine reads its state as if the equalities held.
    let mut pair = Unrolling::beside(start.aig, machine, false);
    pair.push(machine, &[], budget)?;
    flaws.extend(pair.push(machine, &[some_differ], budget)?);

    let mut aig = pair.aig;
    for is_base in [true, false] {
        let (mut run, mut so_far) = (Unrolling::beside(aig, machine, is_base), Lit::TRUE);
        for step in 0..depth + usize::from(!is_base) {
            let edges = run.push(machine, &[clauses, machine.constraint, safety.bad], budget)?;
            let is_bad = run.aig.and(edges[1], edges[2]);
            let holds = run.aig.and(edges[0], !is_bad);
            if is_base || step == depth {
                flaws.push(run.aig.and(so_far, !holds));
            }
            so_far = run.aig.all([so_far, holds, edges[1]]);
        }
        aig = run.aig;
    }
    let flaw = aig.any(flaws);
    Ok((aig, flaw))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Machine;

    #[test]
    fn only_what_is_inductive_is_confirmed() {
        // A shift register that is fed the input, and one that is fed zeros.
        let mut machine = Machine::new(Aig::new(true));
        let input = machine.aig.input();
        let fed = machine.add_register(Some(false), |_, _| input);
        let first = machine.add_register(Some(false), |_, _| Lit::FALSE);
        let second = machine.add_register(Some(false), |_, _| first);
        let set = machine.add_register(Some(true), |_, _| Lit::FALSE);
        let confirms = |bad, equalities: &[[Lit; 2]], clauses: &[Lit], depth| {
            let invariant = Invariant { clauses: clauses.iter().map(|&edge| vec![edge]).collect(), depth };
            let safety = Safety { machine: machine.clone(), bad };
            check(&safety, equalities, &invariant, &SearchOptions::default(), &Budget::new(None)).is_proved()
        };
        assert!(confirms(second, &[], &[!first], 1) && confirms(second, &[], &[], 2));
        assert!(confirms(second, &[[first, Lit::FALSE], [second, Lit::FALSE]], &[], 0));
        assert!(!confirms(second, &[], &[], 1) && !confirms(second, &[[second, Lit::FALSE]], &[], 0));
        assert!(!confirms(fed, &[], &[!fed], 1) && !confirms(fed, &[[fed, first]], &[], 1));
        assert!(!confirms(set, &[], &[], 1) && !confirms(set, &[[set, Lit::FALSE]], &[], 0));
    }
}
