//! Runs through sets of states, built one step at a time.

use super::algebra::Sets;
use super::fixed_point::{fair_states, fairness, widening};
use crate::base::limits::Stop;
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::machine::model::Step;
use crate::machine::trace::Trace;

pub struct Walk {
    steps: Vec<Step>,
    /// Where the steps have led.
    pub state: Step,
}

impl Walk {
    pub fn from(state: Step) -> Walk {
        Walk { steps: Vec::new(), state }
    }

    /// Takes a step that is known to exist.
    pub fn advance<S: Sets>(
        &mut self,
        sets: &mut S,
        guard: Option<&S::Set>,
        target: &S::Set,
    ) -> Result<(), Stop> {
        let step = sets.step(&self.state, guard, Some(target))?.ok_or(Stop::Work)?;
        self.state = sets.machine().successor(&step);
        self.steps.push(step);
        if self.steps.len() > sets.machine().max_steps() { Err(Stop::Work) } else { Ok(()) }
    }

    /// Takes a shortest way `within` to the target, if there is one.
    pub fn approach<S: Sets>(
        &mut self,
        sets: &mut S,
        within: &S::Set,
        target: &S::Set,
    ) -> Result<bool, Stop> {
        let (mut rings, mut newest, mut found) = (Vec::new(), target.clone(), target.clone());
        while !sets.contains(&newest, &self.state)? {
            let wider = widening(sets, within, &newest, &found)?;
            if sets.is_empty(&wider)? {
                return Ok(false);
            }
            found = sets.or(&found, &wider)?;
            rings.push(std::mem::replace(&mut newest, wider));
        }
        rings.iter().rev().try_for_each(|ring| self.advance(sets, None, ring))?;
        Ok(true)
    }

    pub fn end<S: Sets>(mut self, sets: &mut S, guard: Option<&S::Set>) -> Result<Trace, Stop> {
        self.steps.push(sets.step(&self.state, guard, None)?.ok_or(Stop::Work)?);
        Ok(Trace::finite(self.steps))
    }

    /// Goes on for ever in a result of [`fair_states`]. It meets each condition and tries to come back. If it
    /// cannot, it has sunk into a later component, and tries again there.
    pub fn close<S: Sets>(mut self, sets: &mut S, fair: &S::Set) -> Result<Trace, Stop> {
        let mut guards: Vec<Option<S::Set>> = fairness(sets)?.into_iter().map(Some).collect();
        guards.resize(guards.len().max(1), None);
        loop {
            let (start, origin) = (self.steps.len(), sets.only(&self.state)?);
            for (index, guard) in guards.iter().enumerate() {
                let machine = sets.machine();
                let is_met = |step: &Step| machine.aig.evaluate(machine.fairness[index], step);
                if !self.steps[start..].iter().any(is_met) {
                    let meeting = sets.before(fair, guard.as_ref())?;
                    let meeting = sets.and(&meeting, fair)?;
                    self.approach(sets, fair, &meeting)?;
                    self.advance(sets, guard.as_ref(), fair)?;
                }
            }
            if self.approach(sets, fair, &origin)? {
                return Ok(Trace { steps: self.steps, loop_start: Some(start) });
            }
        }
    }
}

/// Searches for a fair run.
pub fn fair_run<S: Sets>(sets: &mut S) -> Result<Verdict<Trace>, Stop> {
    let universe = sets.universe()?;
    let fair = fair_states(sets, &universe)?;
    match sets.start_in(&fair)? {
        Some(state) => Walk::from(state).close(sets, &fair).map(Verdict::Witness),
        None => Ok(Verdict::PROVED),
    }
}

/// Searches for a run whose last step has the edge, from its end.
pub fn reach_backward<S: Sets>(sets: &mut S, edge: Lit) -> Result<Verdict<Vec<Step>>, Stop> {
    let (universe, guard) = (sets.universe()?, sets.of(edge)?);
    let target = sets.allowing(&guard)?;
    let mut found = target.clone();
    loop {
        if let Some(state) = sets.start_in(&found)? {
            let mut walk = Walk::from(state);
            walk.approach(sets, &universe, &target)?;
            return Ok(Verdict::Witness(walk.end(sets, Some(&guard))?.steps));
        }
        let sources = sets.before(&found, None)?;
        let new = sets.without(&sources, &found)?;
        if sets.is_empty(&new)? {
            return Ok(Verdict::PROVED);
        }
        found = sets.or(&target, &sources)?;
    }
}
