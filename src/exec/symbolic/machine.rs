//! The state of the symbolic run, and the loop that drives it.

use super::bounds::{Bounds, Refuter, Unrolling};
use super::cuts::Cuts;
use super::event::{Cause, End, Event, Events, Gap};
use super::facts::Facts;
use super::lowered::{Findings, Input, Lowered, Widths};
use super::offset::bits_for;
use super::order::Order;
use super::path::Paths;
use super::stack::{Control, Frame, State};
use super::store::Memory;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Mode, Rules, TargetOptions};
use crate::base::source::{Error, Span};
use crate::c::{ExprId, Program};
use crate::ir::{BlockId, Instruction, Module, Operation, Register, Terminator};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub module: &'a Module,
    pub options: &'a TargetOptions,
    /// Whether to list every operation that could fault.
    pub all_faults: bool,
    pub budget: &'a Budget,

    // What is being built.
    pub terms: Terms,
    /// The term of each of the module's constants that has been met.
    pub constants: Vec<Option<Term>>,
    pub inputs: Vec<Input>,
    /// How many inputs are named after each text.
    pub input_names: FxHashMap<String, u32>,
    pub findings: Findings,
    pub events: Events,
    pub paths: Paths,
    pub facts: Facts,

    // Where the runs are.
    pub state: State,
    pub frame: Frame<'a>,
    pub control: Control<'a>,
    pub memory: Memory,
    pub order: Order,
    pub unrolling: Unrolling<'a>,
    pub cuts: Cuts,
}

/// Lowers the module's entry.
pub fn lower<'a>(
    (program, module): (&'a Program, &'a Module),
    options: &'a TargetOptions,
    (mode, all_faults): (Mode, bool),
    widths: Widths,
    (bounds, refuter): (Bounds, Refuter<'a>),
    budget: &'a Budget,
) -> Result<Lowered, Error> {
    let mut machine = Machine::new((program, module), options, all_faults, (bounds, refuter), budget);
    let value = machine.run(widths)?;
    machine.finish(value, mode)
}

/// Leaves every run undecided, but for a fault that is a counterexample: it is one of the text as it stands.
fn withhold_proofs(events: &mut Vec<Event>, mode: Mode) {
    let (seeks_faults, undecided) =
        (matches!(mode, Mode::Taut | Mode::Defined), End::Undecided(Cause::Header));
    for event in events.iter_mut().filter(|event| !(seeks_faults && matches!(event.end, End::Fault(..)))) {
        event.end = undecided;
    }
    events.push(Event { end: undecided, when: Term::TRUE });
}

impl<'a> Machine<'a> {
    pub fn new(
        (program, module): (&'a Program, &'a Module),
        options: &'a TargetOptions,
        all_faults: bool,
        (bounds, refuter): (Bounds, Refuter<'a>),
        budget: &'a Budget,
    ) -> Machine<'a> {
        let mut paths = Paths::default();
        Machine {
            program,
            module,
            options,
            all_faults,
            budget,
            terms: Terms::default(),
            constants: vec![None; module.constants.len()],
            inputs: Vec::new(),
            input_names: FxHashMap::default(),
            findings: Findings::default(),
            events: Events::default(),
            state: State { path: paths.root(), store: Default::default() },
            paths,
            facts: Facts::default(),
            frame: Frame::of_entry(&module.bodies[0]),
            control: Control::new(module),
            memory: Memory::default(),
            order: Order::default(),
            unrolling: Unrolling::new(bounds, refuter),
            cuts: Cuts::default(),
        }
    }

    /// Gives the entry's value.
    pub fn run(&mut self, widths: Widths) -> Result<Option<Term>, Error> {
        for &input in &self.frame.body.parameters {
            self.allocate_input(input, widths)?;
        }
        loop {
            self.count_step()?;
            if Feature::Memory.is_built() && !self.memory.addresses.recent.is_empty() {
                self.keep_apart();
            }
            if !self.is_dead() {
                self.step()?;
            } else if let Some(value) = self.resume()? {
                return Ok(if let Value::Number(term) = value { Some(term) } else { None });
            }
        }
    }

    pub fn finish(mut self, value: Option<Term>, mode: Mode) -> Result<Lowered, Error> {
        self.findings.final_inputs = self.final_inputs();
        if self.is_compared() {
            self.observe_the_end();
        }
        self.count_step()?;
        let Machine { program, mut terms, inputs, mut findings, mut events, memory, .. } = self;
        findings.events = events.take(&mut terms, 0);
        if program.doubt.is_some() {
            withhold_proofs(&mut findings.events, mode);
        }
        if !memory.addresses.rules.is_empty() {
            let are_possible = terms.all(memory.addresses.rules);
            findings.events.insert(0, Event { end: End::Misplaced, when: terms.not(are_possible) });
        }
        Ok(Lowered { terms, inputs, value, findings })
    }

    /// Innermost first.
    pub fn frames(&self) -> impl Iterator<Item = &Frame<'a>> {
        [&self.frame].into_iter().chain(self.control.callers().map(|call| &call.caller))
    }

    /// Whether loops are cut rather than unrolled. Those in a quantifier never are.
    #[inline]
    pub fn is_cutting(&self) -> bool {
        Feature::Induction.is_built() && self.cuts.is_on && !self.in_quantifier()
    }

    fn step(&mut self) -> Result<(), Error> {
        let block = &self.frame.body[self.frame.block];
        let Some(instruction) = block.instructions.get(self.frame.next) else {
            self.terminate(&block.terminator)?;
            self.attribute(None);
            return Ok(());
        };
        self.frame.next += 1;
        let mut made_for = None;
        match *instruction {
            Instruction::Begin(_) => return Ok(()),
            Instruction::Compute { ref operation, ref operands, result, origin } => {
                let operands: SmallVec<[Value; 2]> =
                    operands.clone().map(|operand| self.get(operand)).collect();
                if let Operation::Call { body, used } = *operation {
                    self.call(origin, body, &operands, result, used)?;
                } else {
                    let value = self.compute(operation, &operands, origin)?;
                    self.give(origin, result, value);
                }
                made_for = Some(origin);
            }
            Instruction::Test { register, negated, origin } => {
                let truth = self.truth(register);
                let truth = if negated { self.terms.not(truth) } else { truth };
                self.set(register, Value::Number(truth));
                made_for = Some(origin);
            }
            Instruction::Move { from, to } => self.set(to, self.get(from)),
            Instruction::Allocate { scope, zeroed } => self.allocate(scope, zeroed)?,
            Instruction::Clear { slot, zeroed } => self.clear(slot, zeroed),
            Instruction::Initialise { slot, part, value, origin, .. } => {
                self.initialise(slot, part, self.program[origin].ty, self.get(value))
            }
            Instruction::Forget { slot, ref bits } if Feature::Memory.is_built() => {
                self.forget(slot, bits.clone())
            }
            Instruction::Forget { .. } => {}
            Instruction::Release(scope) => self.frame.scope = scope,
            Instruction::SequencePoint => self.order.settle(self.control.innermost().since),
            Instruction::Loop(id, step) => self.step_loop(id, step)?,
        }
        self.attribute(made_for.map(|origin| self.program[origin].span));
        Ok(())
    }

    fn terminate(&mut self, terminator: &'a Terminator) -> Result<(), Error> {
        match *terminator {
            Terminator::Jump(target) => self.jump(target)?,
            Terminator::Branch { condition, then, otherwise } => self.branch(condition, then, otherwise)?,
            Terminator::Switch(ref switch) => self.switch(switch)?,
            Terminator::Group(ref group) => self.begin_group(group),
            Terminator::Quantifier(ref quantifier) => self.begin_quantifier(quantifier)?,
            Terminator::Yield(truth) => {
                self.leave(truth.map_or(Value::Number(Term::TRUE), |truth| self.get(truth)))
            }
            Terminator::Return(value) if Feature::Induction.is_built() && self.frame.cut.is_some() => {
                self.return_from_recursion(value.map(|value| self.get(value)))
            }
            Terminator::Return(Some(value)) => self.leave(self.get(value)),
            Terminator::Return(None) => {
                let value = self.missing_return();
                self.leave(value);
            }
        }
        Ok(())
    }

    /// Goes on at the start of a block, whose objects are alive.
    pub fn enter(&mut self, block: BlockId) {
        (self.frame.block, self.frame.next, self.frame.scope) = (block, 0, self.frame.body[block].scope);
    }

    pub fn get(&self, register: Register) -> Value {
        self.control.registers[self.frame.registers + register as usize].clone()
    }

    pub fn set(&mut self, register: Register, value: Value) {
        self.control.registers[self.frame.registers + register as usize] = value;
    }

    /// Whether the integer in a register is not 0.
    pub fn truth(&mut self, register: Register) -> Term {
        self.terms.is_nonzero(self.get(register).term())
    }

    /// Ends the evaluation of an expression.
    pub fn give(&mut self, expr: ExprId, result: Register, mut value: Value) {
        if let (true, &Value::Number(term)) = (self.module.premise == Some(expr), &value) {
            self.findings.premise = Some(self.terms.is_nonzero(term));
        }
        if let Some(most) = self
            .unrolling
            .bounds
            .size
            .filter(|_| Feature::Memory.is_built() && self.program.sizes.contains(&expr))
        {
            let is_greater = self.not_below(value.term(), false, u64::from(most) + 1);
            self.stop_if(is_greater, End::Dropped(expr));
            // With its high bits plainly 0, all that is computed from it gets small circuits.
            let low = self.terms.resize(value.term(), bits_for(most.into()), false);
            value = Value::Number(self.terms.resize(low, self.terms.width(value.term()), false));
        }
        self.set(result, value);
    }

    /// Puts the terms that were made since the last call down to this origin.
    pub fn attribute(&mut self, origin: Option<Span>) {
        let count = self.terms.len() as u32;
        match self.findings.origins.last_mut() {
            Some((end, last)) if *end == count || *last == origin => *end = count,
            _ => self.findings.origins.push((count, origin)),
        }
    }

    /// The runs that are here end if `condition` holds.
    pub fn end_if(&mut self, condition: Term, end: End) {
        if condition == Term::FALSE || self.is_dead() {
            return;
        }
        let guard = self.guard();
        let when = self.terms.and(guard, condition);
        if when != Term::FALSE {
            self.events.push(Event { end, when });
            if !self.memory.lives.is_empty() && !matches!(end, End::Fault(_, FaultKind::SignedOverflow)) {
                self.facts.rule_out(self.state.path, condition);
            }
        }
        // Under the thesis's rules, a fault may yet be hidden.
        if condition == Term::TRUE && self.options.rules != Rules::C32sat {
            self.end_all();
        }
    }

    pub fn give_up_if(&mut self, condition: Term, expr: ExprId, gap: Gap) {
        self.end_if(condition, End::Undecided(Cause::Unmodelled(expr, gap)));
    }

    /// An operation that C could leave undefined, and the condition under which it does.
    pub fn check(&mut self, expr: ExprId, kind: FaultKind, fails: Term) {
        if self.all_faults && !self.in_quantifier() {
            self.findings.checks.insert((expr, kind));
        }
        self.end_if(fails, End::Fault(expr, kind));
    }
}
