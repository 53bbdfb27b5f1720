//! `forall` and `exists`, by trying the values, smallest first. When that takes too long, the truth of the
//! outermost quantifier is taken from the [`super::World`], and the run says so.

use super::Ending;
use super::machine::{Machine, Task, Value};
use super::memory::{Cell, Pointer};
use crate::c::{ExprId, ExprKind, ObjectId};
use crate::source::{Error, Span};
use crate::word::Word;

/// Up to this many bits, all values are likely to be tried in time.
const FEW_BITS: u32 = 16;
const WORK_FOR_FEW_BITS: u64 = 200_000_000;
const WORK_FOR_MANY_BITS: u64 = 500_000;

struct Enumeration {
    expr: ExprId,
    tried: u64,
    trials: usize,
    objects: usize,
    journal: usize,
    horizon: u64,
}

#[derive(Default)]
pub(super) struct Quantifiers {
    nested: Vec<Enumeration>,
    /// The outermost quantifiers that have ended.
    ended: usize,
    last_work: u64,
    /// Cells as they were before a body used them.
    journal: Vec<(Pointer, Cell)>,
    pub trusted: Option<Span>,
}

impl Quantifiers {
    pub fn in_progress(&self) -> bool {
        !self.nested.is_empty()
    }

    pub fn remember(&mut self, pointer: Pointer, cell: &Cell) {
        if self.in_progress() {
            self.journal.push((pointer, cell.clone()));
        }
    }
}

impl Machine<'_> {
    pub fn resume_quantifier(&mut self, expr: ExprId, first: bool) {
        let ExprKind::Quantifier { universal, ref variables, body } = self.program[expr].kind else {
            unreachable!()
        };
        let widths: Vec<u32> = variables
            .iter()
            .map(|&variable| self.program[variable].ty.int().map_or(1, |int| int.bits))
            .collect();
        let bits: u32 = widths.iter().sum();
        if first {
            self.begin_enumeration(expr, bits);
        } else {
            self.undo_body();
            let truth = match self.pop() {
                // A value that an assumption drops speaks neither for nor against.
                Value::Failed(Ending::Dropped(_)) => universal,
                Value::Failed(_) => false,
                value => value.is_true(),
            };
            if truth != universal {
                return self.end_enumeration(truth);
            }
        }
        let enumeration = self.quantifiers.nested.last_mut().expect("it has begun");
        let number = enumeration.tried;
        enumeration.tried += 1;
        if number.checked_shr(bits).is_some_and(|beyond| beyond > 0) {
            return self.end_enumeration(universal);
        }
        self.bind(variables, &widths, number);
        self.tasks.push(Task::Resume { expr, done: 1, since: 0 });
        self.begin_trial(body);
    }

    fn begin_enumeration(&mut self, expr: ExprId, bits: u32) {
        if !self.quantifiers.in_progress() {
            let work = if bits <= FEW_BITS { WORK_FOR_FEW_BITS } else { WORK_FOR_MANY_BITS };
            self.quantifiers.last_work = self.budget.spent() + work;
        }
        let (objects, journal) = (self.memory.living(), self.quantifiers.journal.len());
        let horizon = self.order.horizon;
        self.order.horizon = self.order.now();
        self.quantifiers.nested.push(Enumeration {
            expr,
            tried: 0,
            trials: self.trials.len(),
            objects,
            journal,
            horizon,
        });
    }

    /// Deals the bits of `number` to the variables in turn, and reads each share as 0, -1, 1, -2, ...
    fn bind(&mut self, variables: &[ObjectId], widths: &[u32], mut number: u64) {
        let mut shares = vec![0u64; variables.len()];
        let mut position = 0;
        while number != 0 {
            for (share, _) in shares.iter_mut().zip(widths).filter(|(_, width)| position < **width) {
                *share |= (number & 1) << position;
                number >>= 1;
            }
            position += 1;
        }
        for ((&variable, &width), share) in variables.iter().zip(widths).zip(shares) {
            let value = (share >> 1) as i64 ^ -((share & 1) as i64);
            self.memory.declare(variable, Value::Int(Word::from_i64(width, value)), self.program);
        }
    }

    fn undo_body(&mut self) {
        let start = self.quantifiers.nested.last().expect("it has begun").journal;
        for (pointer, old) in self.quantifiers.journal.drain(start..).rev() {
            if let Some(cell) = self.memory.cell(pointer) {
                *cell = old;
            }
        }
    }

    fn end_enumeration(&mut self, truth: bool) {
        let enumeration = self.quantifiers.nested.pop().expect("it has begun");
        self.quantifiers.ended += usize::from(!self.quantifiers.in_progress());
        self.memory.end_scope(enumeration.objects);
        self.order.horizon = enumeration.horizon;
        self.give(enumeration.expr, self.truth(enumeration.expr, truth));
    }

    pub fn give_up_a_long_quantifier(&mut self) -> Result<(), Error> {
        let Some(&Enumeration { expr, trials, .. }) = self.quantifiers.nested.first() else { return Ok(()) };
        if self.budget.spent() < self.quantifiers.last_work || self.trials.len() == trials {
            return Ok(());
        }
        self.abandon_trials(trials);
        self.tasks.pop();
        self.quantifiers.nested.truncate(1);
        self.undo_body();
        self.quantifiers.trusted.get_or_insert(self.program[expr].span);
        let truth = self.world.quantifier(self.quantifiers.ended)?;
        self.end_enumeration(truth);
        Ok(())
    }
}
