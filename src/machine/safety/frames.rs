//! The frames of property-directed reachability, and the SAT questions about them. Frame `k` holds in every state
//! that a run of at most `k` transitions comes to, and frame 0 is the resets.

use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use crate::machine::model::Step;
use crate::machine::oracle::Oracle;

/// After so many passing clauses a solver is made anew.
const SWITCHES: usize = 400;

/// Sorted edges of registers, which stand for the states where all hold.
pub type Cube = Vec<Lit>;

#[derive(Default)]
struct Solver {
    oracle: Oracle,
    used_switches: usize,
}

pub struct Frames {
    /// The machine's, with more inputs that switch a clause on for one question.
    aig: Aig,
    switches: Vec<Lit>,
    constraint: Lit,
    registers: Vec<Lit>,
    free: Vec<Lit>,
    /// By node of a register.
    nexts: Vec<Lit>,
    resets: Vec<Option<bool>>,
    /// By level, the cubes that are ruled out there and at the levels before.
    pub blocked: Vec<Vec<Cube>>,
    solvers: Vec<Solver>,
    /// It knows no frame.
    lifter: Solver,
}

impl Frames {
    pub fn new(Safety { machine, .. }: &Safety) -> Frames {
        let mut aig = machine.aig.clone();
        let (mut nexts, mut resets) = (vec![Lit::FALSE; aig.len()], vec![None; aig.len()]);
        for register in &machine.registers {
            (nexts[register.current.node()], resets[register.current.node()]) =
                (register.next, register.reset);
        }
        let mut frames = Frames {
            switches: (0..SWITCHES).map(|_| aig.input()).collect(),
            constraint: machine.constraint,
            registers: machine.registers.iter().map(|register| register.current).collect(),
            free: machine.free_inputs().into_iter().map(|position| aig.inputs()[position]).collect(),
            aig,
            nexts,
            resets,
            blocked: Vec::new(),
            solvers: Vec::new(),
            lifter: Solver::default(),
        };
        frames.extend();
        frames
    }

    pub fn last(&self) -> usize {
        self.blocked.len() - 1
    }

    pub fn extend(&mut self) {
        self.blocked.push(Vec::new());
        self.solvers.push(self.solver(self.last()));
    }

    fn solver(&self, level: usize) -> Solver {
        let mut solver = Solver::default();
        if level == 0 {
            let reset = |register: &Lit| Some(register.negate_if(!self.resets[register.node()]?));
            self.registers.iter().filter_map(reset).for_each(|edge| solver.oracle.add(&self.aig, &[edge]));
        } else {
            self.blocked[level..]
                .iter()
                .flatten()
                .for_each(|cube| solver.oracle.add(&self.aig, &negated(cube)));
        }
        solver
    }

    fn denies_reset(&self, edge: Lit) -> bool {
        self.resets[edge.node()] == Some(edge.is_negated())
    }

    pub fn meets_resets(&self, cube: &[Lit]) -> bool {
        !cube.iter().any(|&edge| self.denies_reset(edge))
    }

    pub fn next(&self, edge: Lit) -> Lit {
        edge.through(&self.nexts)
    }

    pub fn is_blocked(&self, cube: &[Lit], level: usize) -> bool {
        self.blocked[level..].iter().flatten().any(|known| subsumes(known, cube))
    }

    /// Rules a cube out up to a level. The solvers before `from` know it already.
    pub fn block(&mut self, cube: Cube, from: usize, level: usize) {
        self.blocked[1..=level].iter_mut().for_each(|cubes| cubes.retain(|known| !subsumes(&cube, known)));
        self.solvers[from..=level]
            .iter_mut()
            .for_each(|solver| solver.oracle.add(&self.aig, &negated(&cube)));
        self.blocked[level].push(cube);
    }

    /// Whether an allowed step from this frame has the edge.
    pub fn allows(&mut self, level: usize, edge: Lit, budget: &Budget) -> Result<bool, Stop> {
        self.solvers[level].oracle.ask(&self.aig, &[self.constraint, edge], &self.registers, budget)
    }

    /// If no step leads from the frame, outside the cube, into it: a part of the cube of which the same is true, and
    /// which is still apart from the resets.
    pub fn unreachable_part(
        &mut self,
        level: usize,
        cube: &[Lit],
        budget: &Budget,
    ) -> Result<Option<Cube>, Stop> {
        if self.solvers[level].used_switches == SWITCHES {
            self.solvers[level] = self.solver(level);
        }
        let switch = self.solvers[level].switch_on(&self.aig, &self.switches, negated(cube));
        let assumptions: Vec<Lit> =
            [switch, self.constraint].into_iter().chain(cube.iter().map(|&edge| self.next(edge))).collect();
        let oracle = &mut self.solvers[level].oracle;
        if oracle.ask(&self.aig, &assumptions, &self.registers, budget)? {
            return Ok(None);
        }
        let core = oracle.core();
        let mut part: Cube = cube.iter().copied().filter(|&edge| core.contains(&self.next(edge))).collect();
        if self.meets_resets(&part) {
            part.extend(cube.iter().find(|&&edge| self.denies_reset(edge)));
            part.sort_unstable();
        }
        Ok(Some(part))
    }

    /// The step just found in a frame, and a cube of states from which its free inputs also make the edges hold.
    pub fn lift(&mut self, level: usize, edges: &[Lit], budget: &Budget) -> Result<(Step, Cube), Stop> {
        let found = &self.solvers[level].oracle;
        let step = found.values(&self.aig.inputs()[..self.aig.input_count() - SWITCHES]);
        let values: Vec<Lit> = self
            .free
            .iter()
            .chain(&self.registers)
            .map(|&input| input.negate_if(!found.value(input)))
            .collect();
        if self.lifter.used_switches == SWITCHES {
            self.lifter = Solver::default();
        }
        let fails = negated(&[edges, &[self.constraint]].concat());
        let switch = self.lifter.switch_on(&self.aig, &self.switches, fails.clone());
        let mut cube = values[self.free.len()..].to_vec();
        if !self.lifter.oracle.ask(&self.aig, &[&[switch], &values[..]].concat(), &fails, budget)? {
            let core = self.lifter.oracle.core();
            cube.retain(|edge| core.contains(edge));
        }
        cube.sort_unstable();
        Ok((step, cube))
    }
}

impl Solver {
    /// Drops the last passing clause, and adds one that holds where the edge that it gives is assumed.
    fn switch_on(&mut self, aig: &Aig, switches: &[Lit], mut clause: Vec<Lit>) -> Lit {
        if let Some(last) = self.used_switches.checked_sub(1) {
            self.oracle.add(aig, &[!switches[last]]);
        }
        let switch = switches[self.used_switches];
        self.used_switches += 1;
        clause.push(!switch);
        self.oracle.add(aig, &clause);
        switch
    }
}

pub fn negated(cube: &[Lit]) -> Vec<Lit> {
    cube.iter().map(|&edge| !edge).collect()
}

fn subsumes(part: &[Lit], whole: &[Lit]) -> bool {
    let mut rest = whole.iter();
    part.len() <= whole.len() && part.iter().all(|edge| rest.find(|other| *other >= edge) == Some(edge))
}
