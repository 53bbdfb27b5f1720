//! What a run leaves behind to explain it, in a size that does not grow with the run.

use super::pointed::Pointed;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{Conversion, ExprId, ExprKind, FunctionId, ObjectId, Part, Program, Type};
use std::collections::VecDeque;

/// The assignments kept from each end of a run.
const TRACED_AT_EACH_END: usize = 100;

/// The last evaluation of an expression.
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// How many evaluations of any expression had begun by then. It is 0 if there was none.
    pub began: u64,
    pub value: Option<Word>,
    pub pointer: Option<Pointed>,
}

#[derive(Clone, Debug)]
pub enum Written {
    Number(Word),
    Pointer(Pointed),
}

#[derive(Clone, Debug)]
pub struct Write {
    /// From 1.
    pub step: u32,
    pub object: ObjectId,
    pub part: Part,
    /// For a part of a block, what the source calls it.
    pub name: Option<String>,
    pub value: Written,
    pub ty: Type,
    pub span: Span,
}

/// Whether the text of an expression stands for a pointer that is worth showing. That of `a[1]` or `s.x` stands for
/// what is there, and `&x` or `a` says its own value.
pub fn is_written_pointer(program: &Program, expr: ExprId) -> bool {
    program[expr].ty.is_pointer()
        && match program[expr].kind {
            ExprKind::Read(_)
            | ExprKind::Assign { .. }
            | ExprKind::Call { .. }
            | ExprKind::Conditional(..) => true,
            ExprKind::Convert(Conversion::Cast, from) => !matches!(program[from].kind, ExprKind::Constant(_)),
            ExprKind::Offset { pointer, index, .. } => {
                let (whole, ends) =
                    (program[expr].span, [pointer, index].map(|operand| program[operand].span.end));
                ends.contains(&whole.end)
                    && program[index].span != whole
                    && !matches!(program[pointer].kind, ExprKind::Old)
            }
            _ => false,
        }
}

/// A recursive call in progress.
#[derive(Clone, Debug)]
struct Recursion {
    began: u64,
    hidden: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    evaluations: Vec<Evaluation>,
    times: Vec<u32>,
    clock: u64,
    /// The calls in progress of each function.
    active: Vec<u32>,
    recursions: Vec<Recursion>,
    /// Evaluations that a recursive call overwrote. They come back when it returns, so that an expression
    /// and its operands always show the same call.
    hidden: Vec<(ExprId, Evaluation)>,
    pub trace: VecDeque<Write>,
}

impl Record {
    pub(super) fn new(program: &Program) -> Record {
        Record {
            evaluations: vec![Evaluation::default(); program.exprs.len()],
            times: vec![0; program.exprs.len()],
            clock: 0,
            active: vec![0; program.functions.len()],
            recursions: Vec::new(),
            hidden: Vec::new(),
            trace: VecDeque::new(),
        }
    }

    pub fn last(&self, expr: ExprId) -> &Evaluation {
        &self.evaluations[expr.index()]
    }

    pub fn times(&self, expr: ExprId) -> u32 {
        self.times[expr.index()]
    }

    /// The pointer that the source spells out, with its last value: `p` for the address in `p->a[1]`.
    pub(super) fn written_pointer(&self, program: &Program, expr: ExprId) -> Option<(ExprId, Pointed)> {
        let inner =
            |&outer: &ExprId| program[outer].kind.operand(0).filter(|&inner| program[inner].ty.is_pointer());
        let expr =
            std::iter::successors(Some(expr), inner).find(|&expr| is_written_pointer(program, expr))?;
        Some((expr, self.last(expr).pointer?))
    }

    /// Whether the last evaluation of `expr` evaluated its `operand`.
    pub fn used(&self, expr: ExprId, operand: ExprId) -> bool {
        self.last(operand).began > self.last(expr).began
    }

    pub(super) fn begin(&mut self, expr: ExprId) {
        self.clock += 1;
        self.times[expr.index()] += 1;
        let new = Evaluation { began: self.clock, ..Evaluation::default() };
        let old = std::mem::replace(&mut self.evaluations[expr.index()], new);
        if self.recursions.last().is_some_and(|recursion| old.began <= recursion.began) {
            self.hidden.push((expr, old));
        }
    }

    pub(super) fn end(&mut self, expr: ExprId, value: &Word) {
        self.evaluations[expr.index()].value = Some(value.clone());
    }

    pub(super) fn end_with_pointer(&mut self, expr: ExprId, pointer: Pointed) {
        self.evaluations[expr.index()].pointer = Some(pointer);
    }

    pub(super) fn enter(&mut self, function: FunctionId) {
        self.active[function.index()] += 1;
        if self.active[function.index()] > 1 {
            self.recursions.push(Recursion { began: self.clock, hidden: self.hidden.len() });
        }
    }

    pub(super) fn leave(&mut self, function: FunctionId) {
        self.active[function.index()] -= 1;
        if self.active[function.index()] > 0
            && let Some(recursion) = self.recursions.pop()
        {
            for (expr, old) in self.hidden.drain(recursion.hidden..) {
                self.evaluations[expr.index()] = old;
            }
        }
    }

    /// Gives it its step.
    pub(super) fn write(&mut self, write: Write) {
        let step = self.trace.back().map_or(1, |last| last.step + 1);
        if self.trace.len() == 2 * TRACED_AT_EACH_END {
            self.trace.remove(TRACED_AT_EACH_END);
        }
        self.trace.push_back(Write { step, ..write });
    }
}
