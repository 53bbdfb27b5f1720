//! Runs a cut program as the loops that it stands for: at the end of a round it goes back to the cut.

use super::clauses::System;
use super::leap::{Advance, MAX_PERIOD, leap};
use super::stimulus::{Stimulus, Values};
use super::tape::Tape;
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::term::horn::Role;
use crate::term::{Op, Term};
use fastrand::Rng;
use std::ops::Range;

const WORK_PER_STEP: u64 = 12;
/// A round that leaves its loop is tried again with other inputs, so often in a row.
const MAX_RETRIES: u32 = 8;
const MAX_LEAPS: u32 = 24;
/// The first rounds are all shown, and of the later ones fewer and fewer.
const ROUNDS_SHOWN_IN_FULL: u64 = 24;

/// Terms whose values are wanted each time that a run reads an input.
pub struct Watch {
    /// How many sites come before it.
    pub sites: usize,
    pub when: Term,
    pub terms: Vec<Term>,
}

/// A run that has come to a goal.
#[derive(Clone)]
pub struct Run {
    pub(super) stimulus: Stimulus,
    pub rounds: u64,
    pub is_witness: bool,
}

/// How far a run goes.
#[derive(Clone, Copy)]
pub struct Course {
    /// It starts at this premise, in the state that the stimulus gives.
    pub from: Option<usize>,
    pub most_rounds: u64,
    /// It may skip the rounds in which counters only count.
    pub leaps: bool,
}

pub enum Ending {
    Goal(Run),
    Ended,
    Unfinished,
}

/// The steps up to a site, and the slots of what it has.
struct Stretch {
    steps: Range<usize>,
    predicate: usize,
    role: Role,
    reached: usize,
    arguments: Vec<usize>,
}

struct CutSlots {
    parameters: Vec<usize>,
    context: Vec<usize>,
    /// The stretch after its entry. A summary has none.
    start: Option<usize>,
    /// The first of the simulator's variables that are made in its rounds.
    first_variable: usize,
}

/// Is told the parameters and then the context of each state at a cut.
pub type Observer<'o> = &'o mut dyn FnMut(usize, Vec<Word>);

pub struct Simulator {
    tape: Tape,
    stretches: Vec<Stretch>,
    last_steps: Range<usize>,
    goals: Vec<(usize, bool)>,
    cuts: Vec<CutSlots>,
    /// Oldest first, each with its slot.
    pub variables: Vec<(Term, usize)>,
    /// For each stretch, the number of each of its watches, and the slots of its condition and its terms.
    watches: Vec<Vec<(usize, usize, Vec<usize>)>>,
    /// What the watches have seen of the last run.
    pub trail: Vec<(usize, Vec<Word>)>,
    pub constants: Vec<i128>,
}

impl Simulator {
    pub fn new(system: &System, constants: Vec<i128>, watched: &[Watch]) -> Simulator {
        let (terms, horn, mut tape) = (&system.terms, &system.horn, Tape::default());
        let variables: Vec<_> =
            terms.variables().iter().map(|&variable| (variable, tape.leaf(terms, variable))).collect();
        debug_assert!(
            terms.cone(&system.roots()).iter().all(|&term| !matches!(terms.op(term), Op::Exists(..)))
        );
        let mut watches = vec![Vec::new(); horn.sites.len() + 1];
        let mut watch = |tape: &mut Tape, sites: usize| {
            for (number, watch) in watched.iter().enumerate().filter(|(_, watch)| watch.sites == sites) {
                let slots = watch.terms.iter().map(|&term| tape.add(terms, term)).collect();
                watches[sites].push((number, tape.add(terms, watch.when), slots));
            }
        };
        let (mut stretches, mut cuts) = (Vec::new(), Vec::new());
        for (at, site) in horn.sites.iter().enumerate() {
            let first = tape.len();
            watch(&mut tape, at);
            while cuts.len() <= site.predicate {
                let predicate = &horn.predicates[cuts.len()];
                let [parameters, context] = [&predicate.parameters, &predicate.context]
                    .map(|symbols| symbols.iter().map(|symbol| tape.add(terms, symbol.term)).collect());
                let first_variable =
                    variables.partition_point(|(term, _)| term.index() < predicate.older_terms);
                let start = (site.role == Role::Entry && cuts.len() == site.predicate).then_some(at + 1);
                cuts.push(CutSlots { parameters, context, start, first_variable });
            }
            let arguments = site.arguments.iter().map(|&argument| tape.add(terms, argument)).collect();
            let (reached, predicate, role) = (tape.add(terms, site.reached), site.predicate, site.role);
            stretches.push(Stretch { steps: first..tape.len(), predicate, role, reached, arguments });
        }
        let first = tape.len();
        watch(&mut tape, horn.sites.len());
        let goals =
            system.goals.iter().map(|goal| (tape.add(terms, goal.reached), goal.is_witness)).collect();
        let last_steps = first..tape.len();
        Simulator {
            tape,
            stretches,
            last_steps,
            goals,
            cuts,
            variables,
            watches,
            trail: Vec::new(),
            constants,
        }
    }

    fn read(&self, slots: &[usize]) -> Vec<Word> {
        slots.iter().map(|&slot| self.tape.values[slot].clone()).collect()
    }

    fn set_state(&mut self, cut: usize, state: &[Word]) {
        for (&slot, value) in self.cuts[cut].parameters.iter().zip(state) {
            self.tape.values[slot] = value.clone();
        }
    }

    fn show(&self, cut: usize, state: &[Word], observer: Observer) {
        observer(cut, [state, &self.read(&self.cuts[cut].context)].concat());
    }

    /// Runs the steps before a site, or with none left the last.
    fn run_stretch(&mut self, at: usize, budget: &Budget) -> Result<(), Stop> {
        let steps = self.stretches.get(at).map_or(&self.last_steps, |stretch| &stretch.steps).clone();
        budget.spend(WORK_PER_STEP * (steps.len() as u64 + 4))?;
        self.tape.run(steps);
        for (number, when, slots) in &self.watches[at] {
            if self.tape.values[*when].is_one() {
                self.trail.push((*number, self.read(slots)));
            }
        }
        Ok(())
    }

    pub fn run(
        &mut self,
        stimulus: &Stimulus,
        course: Course,
        observer: Observer,
        budget: &Budget,
    ) -> Result<Ending, Stop> {
        let constants = self.constants.clone();
        let mut values = Values { random: Rng::with_seed(stimulus.seed), constants: &constants };
        let odds: Vec<u8> = self.variables.iter().map(|_| values.odds_of_zero()).collect();
        for (&(_, slot), value) in self.variables.iter().zip(&stimulus.first) {
            self.tape.values[slot] = value.clone();
        }
        self.trail.clear();
        let mut at = course.from.unwrap_or(0);
        (0..at).try_for_each(|earlier| self.run_stretch(earlier, budget))?;

        let (mut steps, mut rounds, mut retries, mut leaps) = (0u64, 0u64, 0, 0);
        // The last cut that the run came to, its states there in a row, and the length of the trail at the last.
        let mut head: Option<(usize, Vec<Vec<Word>>, usize)> = None;
        loop {
            self.run_stretch(at, budget)?;
            let is_over = match self.stretches.get(at) {
                None => {
                    if let Some(&(_, is_witness)) =
                        self.goals.iter().find(|goal| self.tape.values[goal.0].is_one())
                    {
                        return Ok(Ending::Goal(Run { stimulus: stimulus.clone(), rounds, is_witness }));
                    }
                    true
                }
                Some(stretch)
                    if self.tape.values[stretch.reached].is_zero()
                        || Some(at) == course.from && steps == 0 =>
                {
                    at += 1;
                    continue;
                }
                // What a recursive call returns is not known.
                Some(&Stretch { role: Role::Premise, predicate, .. })
                    if self.cuts[predicate].start.is_none() =>
                {
                    true
                }
                Some(Stretch { role: Role::Premise, .. }) => {
                    at += 1;
                    continue;
                }
                Some(&Stretch { role, predicate: cut, ref arguments, .. }) => {
                    let mut state = self.read(arguments);
                    if steps < ROUNDS_SHOWN_IN_FULL
                        || steps % (1 << (steps.ilog2() - 3)) == 0
                        || leaps > 0 && steps < 400
                    {
                        self.show(cut, &state, observer);
                    }
                    (steps, rounds, retries) =
                        (steps + 1, rounds.saturating_add((role == Role::Step).into()), 0);
                    let mut states = head
                        .take()
                        .filter(|head| head.0 == cut && role == Role::Step)
                        .map_or(Vec::new(), |head| head.1);
                    if role == Role::Step && stimulus.is_steady && states.last() == Some(&state) {
                        return Ok(Ending::Ended);
                    }
                    states.push(state.clone());
                    if states.len() > 2 * MAX_PERIOD {
                        if course.leaps
                            && stimulus.is_steady
                            && leaps < MAX_LEAPS
                            && let Some((far, skipped)) =
                                leap(&states, |state, rounds| self.advance(cut, state, rounds, budget))?
                        {
                            (state, rounds, leaps) = (far, rounds.saturating_add(skipped), leaps + 1);
                            self.show(cut, &state, observer);
                        }
                        states = vec![state];
                    }
                    head = Some((cut, states, self.trail.len())).filter(|_| role != Role::Exit);
                    if role == Role::Entry {
                        let state = head
                            .as_ref()
                            .and_then(|head| head.1.last().cloned())
                            .expect("it has just been kept");
                        self.set_state(cut, &state);
                        at += 1;
                        continue;
                    }
                    role == Role::Exit
                }
            };
            retries += u32::from(is_over);
            let Some((cut, states, trail)) =
                head.as_ref().filter(|_| !is_over || !stimulus.is_steady && retries <= MAX_RETRIES)
            else {
                return Ok(Ending::Ended);
            };
            if steps > course.most_rounds {
                return Ok(Ending::Unfinished);
            }
            if !stimulus.is_steady {
                for (&(_, slot), &odds) in
                    self.variables.iter().zip(&odds).skip(self.cuts[*cut].first_variable)
                {
                    self.tape.values[slot] = values.next(self.tape.values[slot].width(), odds);
                }
            }
            self.trail.truncate(*trail);
            self.set_state(*cut, &states[states.len() - 1]);
            at = self.cuts[*cut].start.expect("it has an entry");
        }
    }

    /// Goes so many rounds, unless they pass another cut.
    fn advance(
        &mut self,
        cut: usize,
        mut state: Vec<Word>,
        rounds: usize,
        budget: &Budget,
    ) -> Result<Option<Advance>, Stop> {
        let (start, mut orders) = (self.cuts[cut].start.expect("it has an entry"), Vec::new());
        for _ in 0..rounds {
            self.set_state(cut, &state);
            let mut at = start;
            loop {
                let Some(stretch) = self.stretches.get(at) else { return Ok(None) };
                let (steps, reached, role, predicate) =
                    (stretch.steps.clone(), stretch.reached, stretch.role, stretch.predicate);
                self.run_stretch(at, budget)?;
                orders.extend(self.tape.orders(steps));
                match (self.tape.values[reached].is_one(), role) {
                    (true, _) if predicate != cut => return Ok(None),
                    (true, Role::Step) => break,
                    _ => at += 1,
                }
            }
            state = self.read(&self.stretches[at].arguments);
        }
        Ok(Some(Advance { state, orders }))
    }
}
