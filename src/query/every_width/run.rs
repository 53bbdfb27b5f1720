//! All runs at once, as far as they have come, and what each instruction does to them.
//!
//! A run is followed on past a fault or a failed assumption. Its values then count for nothing.

use super::fragment::{Failure, outside};
use super::frame::Frame;
use super::generic::Constant;
use super::operators::{Operators, Value};
use super::order::Accesses;
use super::path::Paths;
use super::state::State;
use crate::base::limits::Budget;
use crate::c::{Builtin, ExprId, Int, LogicalOp, Program, StmtKind, Type};
use crate::circuit::aig::Lit;
use crate::ir::{Instruction, Operation, Place, Register, Slot};
use rustc_hash::FxHashMap;

const UNINITIALISED_HELP: &str = "A variable must be given a value on every branch before it is read.";
const ORDER_HELP: &str = "It is written and also used, in an order that C leaves open.";

pub struct Run<'a> {
    pub program: &'a Program,
    pub constants: &'a FxHashMap<usize, Constant>,
    pub budget: &'a Budget,
    pub operators: Operators<'a>,
    pub paths: Paths,
    pub accesses: Accesses,
    pub state: State,
    pub frame: Frame<'a>,
    /// Whether it has had a fault while it was not dropped.
    pub faulted: Lit,
    /// Whether it has failed an assumption.
    pub dropped: Lit,
}

impl Run<'_> {
    pub fn execute(&mut self, instruction: &Instruction) -> Result<(), Failure> {
        let zero_if = |zeroed: bool| zeroed.then(Value::default);
        match *instruction {
            Instruction::Compute { ref operation, ref operands, result, origin } => {
                let value = self.compute(operation, operands.start, origin)?;
                self.frame.set(result, value);
            }
            Instruction::Test { register, negated, .. } => {
                let truth = self.operators.truth(self.frame.take(register))?;
                self.frame.set(register, Value::Truth(truth.negate_if(negated)));
            }
            Instruction::Move { from, to } => self.frame.set(to, self.frame.get(from)),
            Instruction::Allocate { scope, zeroed } => {
                self.state.set(self.frame.body[scope].slot, zero_if(zeroed), self.budget)?
            }
            Instruction::Clear { slot, zeroed } => self.state.set(slot, zero_if(zeroed), self.budget)?,
            Instruction::Initialise { slot, value, .. } => {
                self.state.set(slot, Some(self.frame.take(value)), self.budget)?
            }
            Instruction::SequencePoint => self.state.pending.truncate(self.frame.older_writes()),
            Instruction::Loop(id, _) => {
                let is_label = matches!(self.program[self.frame.body[id].stmt].kind, StmtKind::Label { .. });
                return Err(outside(if is_label { "goto" } else { "while" }, None));
            }
            // With no pointers and no loops, nothing can name an object after its life.
            Instruction::Begin(_) | Instruction::Release(_) | Instruction::Forget { .. } => {}
        }
        Ok(())
    }

    /// Its operands are in the registers from `first` on.
    fn compute(&mut self, operation: &Operation, first: Register, origin: ExprId) -> Result<Value, Failure> {
        let mut operand = |at: Register| self.frame.take(first + at);
        let operators = &mut self.operators;
        Ok(match *operation {
            Operation::Constant(_) => operators.constant(&self.constants[&origin.index()]),
            Operation::Input(_, ty) => operators.input(ty == Int::BOOL.into()),
            Operation::Convert { to: Type::Void, .. } => Value::default(),
            Operation::Convert { to: Type::Int(to), .. } if to.is_bool() => {
                Value::Truth(operators.truth(operand(0))?)
            }
            Operation::Copy | Operation::Convert { to: Type::Int(_), .. } => operand(0),
            Operation::Load(Place::Object(slot), _) => {
                self.access(slot, false)?;
                let uninitialised = || outside(&self.program[slot.object].name, Some(UNINITIALISED_HELP));
                self.state.get(slot).cloned().ok_or_else(uninitialised)?
            }
            Operation::Store { place: Place::Object(slot), gives, .. } => {
                self.access(slot, true)?;
                let given = self.frame.get(gives.unwrap_or(first));
                self.state.set(slot, Some(self.frame.take(first)), self.budget)?;
                given
            }
            Operation::Unary(op, ty) => {
                let (value, is_undefined) = operators.unary(op, operand(0), ty)?;
                self.fault_if(is_undefined);
                value
            }
            Operation::Binary { op, ty, .. } => {
                let (value, is_undefined) = operators.binary(op, [0, 1].map(operand), ty)?;
                self.fault_if(is_undefined);
                value
            }
            Operation::Compare { op, operands: Type::Int(ty), .. } => {
                Value::Truth(operators.compare(op, [0, 1].map(operand), ty.signed)?)
            }
            Operation::Equivalent(_) => {
                Value::Truth(operators.logical(LogicalOp::Equivalent, [0, 1].map(operand))?)
            }
            // There is no fault to hide: under these rules, whatever can fault is outside the fragment.
            Operation::Lenient(Some(op), _) => Value::Truth(operators.logical(op, [0, 1].map(operand))?),
            Operation::Lenient(None, _) => {
                let condition = operators.truth(operand(0))?;
                operators.choose(condition, operand(1), operand(2))?
            }
            Operation::Builtin { builtin: Builtin::Assert, .. } => {
                let holds = operators.truth(operand(0))?;
                self.fault_if(!holds);
                Value::default()
            }
            Operation::Builtin { builtin: Builtin::Assume, .. } => {
                let holds = operators.truth(operand(0))?;
                self.drop_if(!holds);
                Value::default()
            }
            Operation::Builtin { builtin: Builtin::Exit, .. } => return Err(outside("exit()", None)),
            Operation::Builtin { builtin: Builtin::Abs, .. } => return Err(outside("abs()", None)),
            Operation::Builtin { builtin: Builtin::Unreachable, .. } => {
                self.fault_if(Lit::TRUE);
                Value::default()
            }
            // `Generic` has refused pointers and the other builtins.
            _ => return Err(outside("()", None)),
        })
    }

    fn access(&mut self, slot: Slot, is_write: bool) -> Result<(), Failure> {
        let object = &self.program[slot.object];
        if object.volatile {
            return Err(outside("volatile", None));
        }
        self.budget.spend(self.state.pending.len() as u64 + self.state.get(slot).map_or(0, Value::work))?;
        if self.accesses.conflicts(slot.object, is_write) || self.state.pending.contains(&slot.object) {
            return Err(outside(&object.name, Some(ORDER_HELP)));
        }
        self.state.pending.extend(is_write.then_some(slot.object));
        Ok(())
    }

    fn fault_if(&mut self, condition: Lit) {
        if condition != Lit::FALSE {
            let aig = &mut self.operators.machine.aig;
            let here = aig.all([condition, self.paths.condition(self.state.path), !self.dropped]);
            self.faulted = aig.or(self.faulted, here);
        }
    }

    fn drop_if(&mut self, condition: Lit) {
        let aig = &mut self.operators.machine.aig;
        let here = aig.and(condition, self.paths.condition(self.state.path));
        self.dropped = aig.or(self.dropped, here);
    }
}
