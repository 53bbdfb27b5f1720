//! From the IR to a machine that accepts the witnesses, for claims inside the fragment.
//!
//! With no loops every jump goes forward. So a block is run once for each call, when all ways into it have merged.

use super::fragment::{Failure, outside};
use super::frame::{Frame, Operand};
use super::generic::Generic;
use super::operators::Operators;
use super::order::Accesses;
use super::path::{Path, Paths};
use super::run::Run;
use super::serial::Machine;
use super::state::{State, Variables};
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Mode, TargetOptions};
use crate::c::FunctionId;
use crate::circuit::aig::Lit;
use crate::ir::{self, BlockId, Body, Instruction, Module, Operation, Register, Terminator};
use rustc_hash::FxHashSet;
use std::mem;
use std::ops::Range;

const WORK_PER_STEP: u64 = 150;

const RECURSION_HELP: &str = "A function is inside the fragment only if it does not call itself.";
const RETURN_HELP: &str = "A function whose value is used must have a `return` on every branch.";

struct Caller<'a> {
    frame: Frame<'a>,
    path: Path,
    locals: Variables,
    result: Register,
}

struct Translator<'a> {
    module: &'a Module,
    run: Run<'a>,
    callers: Vec<Caller<'a>>,
    in_progress: FxHashSet<Option<FunctionId>>,
}

pub fn translate(
    generic: &Generic,
    first_width: u32,
    mode: Mode,
    target: &TargetOptions,
    budget: &Budget,
) -> Result<Machine, Failure> {
    let (program, constants) =
        (&generic.program, generic.constants.as_ref().map_err(|cause| outside(cause, None))?);
    let [entry] = &program.entries[..] else { return Err(outside("()", None)) };
    let module = &ir::elaborate(program, entry, target.rules, budget).map_err(|_| Failure::Stopped)?;
    let (body, rules, overflow) = (&module.bodies[0], target.rules, target.overflow);
    let mut run = Run {
        program,
        constants,
        budget,
        operators: Operators { machine: Machine::new(), rules, overflow, first_width, budget },
        paths: Paths::new(),
        accesses: Accesses::default(),
        state: State::default(),
        frame: Frame::new(body, 0, entry.value.is_some()),
        faulted: Lit::FALSE,
        dropped: Lit::FALSE,
    };
    for slot in body.parameters.iter().map(|&input| body[input].slot) {
        let is_bool = program[slot.object].ty.unqualified.int().is_some_and(|int| int.is_bool());
        run.state.set(slot, Some(run.operators.input(is_bool)), budget)?;
    }
    let translator = Translator { module, run, callers: Vec::new(), in_progress: FxHashSet::default() };
    let Run { mut operators, state, faulted, dropped, .. } = translator.finish()?;

    let must_be_true = mode == Mode::Taut && entry.value.is_some();
    let is_false = if must_be_true { !operators.truth(state.carried)? } else { Lit::FALSE };
    let aig = &mut operators.machine.aig;
    let goal = if mode == Mode::Undefined {
        aig.and(!faulted, !dropped)
    } else {
        let ends_false = aig.and(!dropped, is_false);
        aig.or(faulted, ends_false)
    };
    operators.machine.require(goal);
    Ok(operators.machine)
}

impl<'a> Translator<'a> {
    /// The last state carries the entry's value.
    fn finish(mut self) -> Result<Run<'a>, Failure> {
        loop {
            self.run.budget.spend(WORK_PER_STEP)?;
            let frame = &mut self.run.frame;
            let block = &frame.body[frame.block];
            frame.next += 1;
            match block.instructions.get(frame.next - 1) {
                Some(&Instruction::Compute {
                    operation: Operation::Call { body, used },
                    ref operands,
                    result,
                    ..
                }) => self.call(&self.module[body], operands.clone(), result, used)?,
                Some(instruction) => self.run.execute(instruction)?,
                None => {
                    self.terminate(&block.terminator)?;
                    if let Some((block, ways)) = self.run.frame.waiting.pop_first() {
                        self.start(block, ways)?;
                        continue;
                    }
                    let ways = mem::take(&mut self.run.frame.returned);
                    self.run.state = self.merge(ways)?;
                    let Some(caller) = self.callers.pop() else { return Ok(self.run) };
                    self.resume(caller);
                }
            }
        }
    }

    fn terminate(&mut self, terminator: &'a Terminator) -> Result<(), Failure> {
        let run = &mut self.run;
        let mut state = mem::take(&mut run.state);
        match *terminator {
            Terminator::Jump(target) => run.frame.send(state, target),
            Terminator::Branch { condition, then, otherwise } => {
                let holds = run.operators.truth(run.frame.get(condition))?;
                run.budget.spend(state.pending.len() as u64)?;
                for (target, taken_if) in [(then, holds), (otherwise, !holds)] {
                    if taken_if != Lit::FALSE {
                        let path = run.paths.extend(&mut run.operators.machine.aig, state.path, taken_if);
                        run.frame.send(State { path, ..state.clone() }, target);
                    }
                }
            }
            Terminator::Group(ref group) => {
                run.accesses.begin_group();
                let (pending, dropped) = (state.pending.len(), run.dropped);
                let first = Operand {
                    group,
                    index: 0,
                    pending,
                    dropped_before_group: dropped,
                    dropped_before: dropped,
                };
                run.frame.operands.push(first);
                run.frame.send(state, group.operands[0]);
            }
            Terminator::Yield(_) => self.end_operand(state),
            Terminator::Return(None) if run.frame.used => {
                return Err(self.outside_because_of(self.run.frame.body, RETURN_HELP));
            }
            Terminator::Return(value) => {
                state.carried = value.map(|value| run.frame.take(value)).unwrap_or_default();
                run.frame.returned.push(State { locals: Variables::default(), ..state });
            }
            Terminator::Switch(_) => return Err(outside("switch", None)),
            Terminator::Quantifier(ref quantifier) => {
                return Err(outside(if quantifier.universal { "forall" } else { "exists" }, None));
            }
        }
        Ok(())
    }

    /// Any operand may come first, so an assumption in one does not hide a fault in another.
    fn end_operand(&mut self, state: State) {
        let run = &mut self.run;
        let ended = run.frame.operands.pop().expect("a group is in progress");
        let dropped = run.operators.machine.aig.or(ended.dropped_before, run.dropped);
        let (index, pending) = (ended.index + 1, state.pending.len());
        if let Some(&start) = ended.group.operands.get(index) {
            run.accesses.end_operand();
            run.dropped = ended.dropped_before_group;
            run.frame.operands.push(Operand { index, pending, dropped_before: dropped, ..ended });
            run.frame.send(state, start);
        } else {
            run.accesses.end_group();
            run.dropped = dropped;
            run.frame.send(state, ended.group.next);
        }
    }

    fn start(&mut self, block: BlockId, ways: Vec<State>) -> Result<(), Stop> {
        self.run.state = self.merge(ways)?;
        let Run { frame, state, .. } = &mut self.run;
        (frame.block, frame.next) = (block, 0);
        if let Some((register, _)) = frame.body[block].merges {
            frame.set(register, mem::take(&mut state.carried));
        }
        Ok(())
    }

    /// The last ways parted last, so in a chain of `else if` each merge is on one condition.
    fn merge(&mut self, mut ways: Vec<State>) -> Result<State, Stop> {
        let Run { paths, operators, .. } = &mut self.run;
        let last = ways.pop().expect("every run goes on to a return");
        ways.into_iter().rev().try_fold(last, |later, way| way.merge(later, paths, operators))
    }

    fn call(
        &mut self,
        body: &'a Body,
        arguments: Range<Register>,
        result: Register,
        used: bool,
    ) -> Result<(), Failure> {
        if !self.in_progress.insert(body.function) {
            return Err(self.outside_because_of(body, RECURSION_HELP));
        }
        let run = &mut self.run;
        run.budget.spend(10 * (u64::from(body.registers) + body.scopes.len() as u64))?;
        let locals = mem::take(&mut run.state.locals);
        for (&parameter, argument) in body.parameters.iter().zip(arguments) {
            run.state.set(body[parameter].slot, Some(run.frame.take(argument)), run.budget)?;
        }
        let frame = mem::replace(&mut run.frame, Frame::new(body, run.state.pending.len(), used));
        self.callers.push(Caller { frame, path: run.state.path, locals, result });
        Ok(())
    }

    fn resume(&mut self, Caller { frame, path, locals, result }: Caller<'a>) {
        let run = &mut self.run;
        let callee = mem::replace(&mut run.frame, frame).body;
        self.in_progress.remove(&callee.function);
        callee.scopes.iter().for_each(|scope| run.accesses.forget(scope.slot.object));
        (run.state.path, run.state.locals) = (path, locals);
        run.frame.set(result, mem::take(&mut run.state.carried));
    }

    fn outside_because_of(&self, body: &Body, help: &'static str) -> Failure {
        let name = body.function.map_or("", |function| &self.run.program[function].name);
        outside(&format!("{name}()"), Some(help))
    }
}
