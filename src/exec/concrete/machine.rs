//! The state of a run, and the loop that drives it.

use super::ending::{Ending, Halt};
use super::memory::{Ledger, Memory};
use super::order::Order;
use super::record::Record;
use super::stack::{Frame, Quantifiers, Region};
use super::value::Value;
use super::view::{Observer, View};
use crate::base::features::Feature;
use crate::base::limits::{Budget, Stop};
use crate::base::options::TargetOptions;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::arithmetic::ordering;
use crate::c::{ExprId, ObjectId, Program};
use crate::ir::{BlockId, Instruction, Module, Operation, Register, Switch, Terminator};
use smallvec::SmallVec;

const WORK_PER_INSTRUCTION: u64 = 40;
const WORK_PER_CELL: u64 = 10;

/// What a run cannot work out alone.
pub trait World {
    /// The next input: first the scalars of the entry's inputs, then each `nondet` call and volatile read.
    fn input(&mut self, bits: u32) -> Result<Word, Error>;

    /// A byte that is an input, of the life of an object that has this ordinal.
    fn byte(&mut self, object: ObjectId, ordinal: u32, offset: u64) -> u8;

    /// Where such a life lies, if that is given.
    fn address(&mut self, object: ObjectId, ordinal: u32) -> Option<u64>;

    /// The truth of a quantifier with too many values to try. Outermost ones are numbered from 0 as the run meets them.
    fn quantifier(&mut self, number: usize) -> Result<bool, Error>;
}

/// What to look out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watch {
    Ending,
    /// Also for a loop that comes back to an earlier state, which costs copies of the memory.
    Repeats,
    /// Also for what the objects that a caller can see have at this offset in the end.
    Offset(u64),
}

#[derive(Clone, Debug)]
pub struct Run {
    pub ending: Ending,
    pub record: Record,
    /// What each scalar of the entry's inputs holds at the end.
    pub final_inputs: Vec<Word>,
    /// In a comparison, the name and the arguments of each call of a function with no body.
    pub calls: Vec<(String, Vec<String>)>,
    pub last_bytes: Vec<LastByte>,
    /// The first `>>` of a negative value, which C leaves to the implementation.
    pub negative_shift: Option<Span>,
    /// The first quantifier whose truth came from the [`World`].
    pub trusted_quantifier: Option<Span>,
    /// What it wrote to standard output.
    pub printed: Vec<u8>,
}

/// One byte of an object at the end of a run.
#[derive(Clone, Debug)]
pub struct LastByte {
    pub object: ObjectId,
    pub size: u64,
    /// None if the object is freed.
    pub value: Option<u8>,
    /// The scalar that it is part of, and the value of that.
    pub name: String,
    pub shown: String,
}

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub module: &'a Module,
    pub options: &'a TargetOptions,
    pub world: &'a mut dyn World,
    pub observer: Option<&'a mut dyn Observer>,
    pub budget: &'a Budget,
    pub watch: Watch,
    pub frame: Frame<'a>,
    /// The entry's frame comes first.
    pub callers: Vec<Frame<'a>>,
    /// Of all frames.
    pub registers: Vec<Value>,
    pub regions: Vec<Region<'a>>,
    pub memory: Memory,
    pub ledger: Ledger,
    pub order: Order,
    pub quantifiers: Quantifiers<'a>,
    pub record: Record,
    pub fresh_inputs: u64,
    pub printed: Vec<u8>,
    pub negative_shift: Option<Span>,
}

/// Runs the module's entry. If the budget's work is spent first, the ending is [`Ending::Unfinished`].
pub fn run<'a>(
    program: &'a Program,
    module: &'a Module,
    options: &'a TargetOptions,
    world: &'a mut dyn World,
    (watch, observer): (Watch, Option<&'a mut dyn Observer>),
    budget: &'a Budget,
) -> Result<Run, Error> {
    let entry = &module.bodies[0];
    let mut machine = Machine {
        program,
        module,
        options,
        world,
        observer,
        budget,
        watch,
        frame: Frame::of_entry(entry),
        callers: Vec::new(),
        registers: vec![Value::Void; entry.registers as usize],
        regions: Vec::new(),
        memory: Memory::default(),
        ledger: Ledger::default(),
        order: Order::default(),
        quantifiers: Quantifiers::default(),
        record: Record::new(program),
        fresh_inputs: 0,
        printed: Vec::new(),
        negative_shift: None,
    };
    for &input in &entry.parameters {
        machine.allocate_input(input)?;
    }
    let ending = machine.finish()?;
    if Feature::FurtherQuestions.is_built() {
        machine.show(|observer, view| observer.end(&ending, view));
    }
    let (last_bytes, calls) = (machine.last_bytes(), std::mem::take(&mut machine.ledger.calls));
    let final_inputs = machine.final_inputs(entry.parameters.len());
    let Machine { record, negative_shift, quantifiers, printed, .. } = machine;
    Ok(Run {
        ending,
        record,
        final_inputs,
        calls,
        last_bytes,
        negative_shift,
        trusted_quantifier: quantifiers.trusted,
        printed,
    })
}

impl<'a> Machine<'a> {
    fn show(&mut self, tell: impl FnOnce(&mut dyn Observer, View)) {
        let Machine { program, options, frame, callers, memory, printed, .. } = self;
        if let Some(observer) = &mut self.observer {
            tell(*observer, View { program, endian: options.endian, frame, callers, memory, printed });
        }
    }

    fn finish(&mut self) -> Result<Ending, Error> {
        loop {
            match self.budget.spend(WORK_PER_INSTRUCTION) {
                Err(Stop::Work) => return Ok(Ending::Unfinished),
                other => other?,
            }
            let mut result = self.give_up_a_long_quantifier().and_then(|()| self.step());
            while let Err(halt) = result {
                result = match halt {
                    Halt::Error(error) => return Err(error),
                    Halt::End(ending) => match self.taker_of(&ending) {
                        Some(region) => self.cut_region_short(region, ending),
                        None => return Ok(self.locate(ending)),
                    },
                };
            }
        }
    }

    fn step(&mut self) -> Result<(), Halt> {
        let block = self.frame.block;
        let Some(instruction) = block.instructions.get(self.frame.next) else {
            return self.terminate(&block.terminator);
        };
        self.frame.next += 1;
        match *instruction {
            Instruction::Begin(_) if self.frame.is_library => {}
            Instruction::Begin(expr) => {
                self.record.begin(expr);
                if self.observer.is_some()
                    && Feature::FurtherQuestions.is_built()
                    && !self.quantifiers.in_progress()
                {
                    self.show(|observer, view| observer.begin(expr, view));
                }
            }
            Instruction::Compute { ref operation, ref operands, result, origin } => {
                let operands: SmallVec<[Value; 2]> =
                    operands.clone().map(|operand| self.get(operand).clone()).collect();
                if let Operation::Call { body, used } = *operation {
                    return self.call(origin, &self.module[body], operands.into_vec(), result, used);
                }
                let value = self
                    .compute(operation, &operands, origin)
                    .map_err(|halt| self.with_operands(halt, origin))?;
                self.give(origin, result, value);
            }
            Instruction::Test { register, negated, .. } => {
                self.set(register, Value::truth(self.get(register).is_true() != negated, 1));
            }
            Instruction::Move { from, to } => self.set(to, self.get(from).clone()),
            Instruction::Allocate { scope, zeroed } => self.allocate(scope, zeroed)?,
            Instruction::Clear { slot, zeroed } => self.clear(slot, zeroed),
            Instruction::Initialise { slot, part, value, origin, span } => {
                self.initialise(slot, part, self.program[origin].ty, self.get(value).clone(), span)
            }
            Instruction::Forget { slot, ref bits } if Feature::Memory.is_built() => {
                self.forget(slot, bits.clone())
            }
            Instruction::Forget { .. } => {}
            Instruction::Release(scope) => self.release(scope),
            Instruction::SequencePoint => {
                self.order.settle(self.regions.last().map_or(0, |region| region.since).max(self.frame.since));
            }
            Instruction::Loop(id, step) => self.step_loop(id, step)?,
        }
        Ok(())
    }

    fn terminate(&mut self, terminator: &'a Terminator) -> Result<(), Halt> {
        match *terminator {
            Terminator::Jump(target) => self.jump(target),
            Terminator::Branch { condition, then, otherwise } => {
                self.jump(if self.get(condition).is_true() { then } else { otherwise })
            }
            Terminator::Switch(ref switch) => self.jump(self.matching_case(switch)),
            Terminator::Group(ref group) => self.begin_group(group),
            Terminator::Quantifier(ref quantifier) => self.begin_enumeration(quantifier),
            Terminator::Yield(truth) => self.end_region(Ok(truth.map(|truth| self.get(truth).is_true()))),
            Terminator::Return(value) => self.return_with(value.map(|value| self.get(value).clone())),
        }
    }

    fn matching_case(&self, switch: &Switch) -> BlockId {
        self.charge(switch.cases.len() as u64);
        let given = self.get(switch.value).word();
        let at_most = |a, b| ordering(a, b, switch.signed).is_le();
        let case = switch.cases.iter().find(|(low, high, _)| at_most(low, given) && at_most(given, high));
        case.map_or(switch.default, |case| case.2)
    }

    pub fn jump(&mut self, target: BlockId) -> Result<(), Halt> {
        let body = self.frame.body;
        (self.frame.block, self.frame.next) = (&body[target], 0);
        for scope in body.entered(self.frame.scope, body[target].scope) {
            self.allocate(scope, false)?;
        }
        self.release(body[target].scope);
        Ok(())
    }

    pub fn get(&self, register: Register) -> &Value {
        &self.registers[self.frame.registers + register as usize]
    }

    pub fn set(&mut self, register: Register, value: Value) {
        self.registers[self.frame.registers + register as usize] = value;
    }

    /// Ends the evaluation of an expression.
    pub fn give(&mut self, expr: ExprId, result: Register, value: Value) {
        self.note_value(expr, &value);
        self.set(result, value);
    }

    /// The driving loop sees at its next step if this was too much.
    pub fn charge(&self, cells: u64) {
        self.budget.spend(cells * WORK_PER_CELL).ok();
    }
}
