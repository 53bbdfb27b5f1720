//! Adds to a fault what explains it: its operands, its object, and the calls and loops around it.

use super::ending::{Ending, Halt};
use super::fault::{Extent, Fault};
use super::machine::Machine;
use super::naming::followed_by;
use super::stack::{Call, Frame, Region};
use super::target::{Home, Life};
use crate::base::features::Feature;
use crate::c::{ExprId, ExprKind};
use crate::ir::LoopId;

/// The calls and the loops that a fault lists from each end of the stack.
const LISTED_AT_EACH_END: usize = 8;

impl Machine<'_> {
    /// Adds the values of its operands to a fault of this operation.
    pub(super) fn with_operands(&self, mut halt: Halt, expr: ExprId) -> Halt {
        if let Halt::End(Ending::Fault(fault)) = &mut halt
            && fault.expr == expr
        {
            if !self.frame.is_library {
                self.add_operands(fault, expr);
            }
            if Feature::Memory.is_built() && fault.extent.is_none() {
                fault.extent = self.extent(fault);
            }
        }
        halt
    }

    fn add_operands(&self, fault: &mut Fault, expr: ExprId) {
        let operands = || self.program[expr].kind.operands();
        let value = |operand| Some((operand, self.record.last(operand).value.clone()?));
        fault.operands = operands().filter_map(value).collect();
        if Feature::Memory.is_built() {
            let followed = followed_by(self.program, expr).filter(|_| operands().next().is_none());
            let is_pointer = |&operand: &ExprId| self.program[operand].ty.is_pointer();
            let pointer = |operand| self.record.written_pointer(self.program, operand);
            fault.pointers = operands().chain(followed).filter(is_pointer).filter_map(pointer).collect();
        }
    }

    pub fn extent_of(&self, life: Life, size: u64, offset: i128) -> Extent {
        Extent { object: life.object, life: life.number, name: self.life_name(life), offset, size }
    }

    /// It is that of the operand that points into the object whose declaration the fault names.
    fn extent(&self, fault: &Fault) -> Option<Extent> {
        let kind = &self.program[fault.expr].kind;
        let moved = match *kind {
            ExprKind::Offset { index, stride, .. } => {
                let steps = self.record.last(index).value.as_ref()?.to_bigint(self.program.int(index).signed);
                i128::try_from(steps * stride).ok()?
            }
            _ => 0,
        };
        followed_by(self.program, fault.expr).into_iter().chain(kind.operands()).find_map(|operand| {
            let pointer = self.record.last(operand).pointer?;
            let Home::Object(life) = pointer.home else { return None };
            let object = &self.program[life.object];
            (fault.related == Some(object.span) && object.name != "...")
                .then(|| self.extent_of(life, pointer.size, moved.saturating_add(pointer.offset.into())))
        })
    }

    /// Adds to a fault the calls, the loops and the stop that are in progress.
    pub(super) fn locate(&self, ending: Ending) -> Ending {
        let Ending::Fault(mut fault) = ending else { return ending };
        let library = self.callers.iter().chain([&self.frame]).rev().take_while(|frame| frame.is_library);
        if let Some(call) = library.last().and_then(|frame| frame.call.as_ref()) {
            self.add_operands(&mut fault, call.origin);
        }
        // The library's own calls and loops are no part of the source.
        let frames = || self.callers.iter().chain([&self.frame]).rev().filter(|frame| !frame.is_library);
        let calls = frames().count() - 1;
        for (frame, depth) in frames().zip((1..=calls).rev()) {
            let is_listed = depth <= LISTED_AT_EACH_END || depth + LISTED_AT_EACH_END > calls;
            if let Some(call) = frame.call.as_ref().filter(|_| is_listed) {
                fault.calls.push((self.describe(frame, call), depth as u32, self.program[call.origin].span));
            }
        }
        let loops = frames().flat_map(|frame| {
            let round = |id: LoopId| {
                let finished = frame.loops.get(id).map_or(0, |rounds| rounds.finished);
                (self.program[frame.body[id].stmt].span, finished + 1)
            };
            frame.body.loops_around(frame.block).map(round)
        });
        fault.loops = loops.take(2 * LISTED_AT_EACH_END).collect();
        if let Some(&(Ending::Exited(stop) | Ending::Dropped(stop))) =
            self.regions.iter().rev().find_map(Region::waiting_stop)
        {
            fault.precedes = Some(stop);
        }
        Ending::Fault(fault)
    }

    pub fn describe(&self, frame: &Frame, call: &Call) -> String {
        let parameters = self.function_of(frame).parameters.iter().map(|&parameter| &self.program[parameter]);
        let passed = parameters.zip(&call.arguments).map(|(parameter, value)| match parameter.hidden {
            true => parameter.name.clone(),
            false => format!("{} = {}", parameter.name, self.describe_value(value, parameter.ty.unqualified)),
        });
        format!("{}({})", self.function_of(frame).name, passed.collect::<Vec<_>>().join(", "))
    }
}
