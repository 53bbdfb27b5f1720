//! `forall` and `exists`, by trying the values, smallest first. When that takes too long, the truth of the
//! outermost quantifier is taken from the [`super::World`], and the run says so.

use super::ending::{Ending, Halt};
use super::machine::Machine;
use super::stack::Enumeration;
use super::value::Value;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::ir::{Quantifier, ScopeId};

/// Up to this many bits, all values are likely to be tried in time.
const FEW_BITS: u32 = 16;
const WORK_FOR_FEW_BITS: u64 = 200_000_000;
const WORK_FOR_MANY_BITS: u64 = 500_000;

impl<'a> Machine<'a> {
    fn widths(&self, quantifier: &Quantifier) -> Vec<u32> {
        let ty = |&scope: &ScopeId| self.program[self.frame.body[scope].slot.object].ty.unqualified;
        quantifier.variables.iter().map(|scope| ty(scope).int().map_or(1, |int| int.bits)).collect()
    }

    pub fn begin_enumeration(&mut self, quantifier: &'a Quantifier) -> Result<(), Halt> {
        if !self.quantifiers.in_progress() {
            let bits: u32 = self.widths(quantifier).iter().sum();
            let work = if bits <= FEW_BITS { WORK_FOR_FEW_BITS } else { WORK_FOR_MANY_BITS };
            self.quantifiers.last_work = self.budget.spent() + work;
        }
        let (regions, memory, horizon) = (self.regions.len(), self.memory.clone(), self.order.horizon);
        self.order.horizon = self.order.now();
        self.quantifiers.nested.push(Enumeration { quantifier, tried: 0, regions, memory, horizon });
        self.try_next_values()
    }

    /// Takes what the body gave for the last values.
    pub fn resume_enumeration(&mut self, result: Result<Option<bool>, Ending>) -> Result<(), Halt> {
        self.undo_body();
        let universal = self.quantifiers.nested.last().expect("it has begun").quantifier.universal;
        let truth = match result {
            // A value that an assumption drops speaks neither for nor against.
            Err(Ending::Dropped(_)) => universal,
            result => matches!(result, Ok(Some(true))),
        };
        if truth == universal { self.try_next_values() } else { self.end_enumeration(truth) }
    }

    /// Deals the bits of a counter to the variables in turn, and reads each share as 0, -1, 1, -2, ...
    fn try_next_values(&mut self) -> Result<(), Halt> {
        let enumeration = self.quantifiers.nested.last_mut().expect("it has begun");
        let (quantifier, mut number) = (enumeration.quantifier, enumeration.tried);
        enumeration.tried += 1;
        let widths = self.widths(quantifier);
        if number.checked_shr(widths.iter().sum()).is_some_and(|beyond| beyond > 0) {
            return self.end_enumeration(quantifier.universal);
        }
        let (mut shares, mut position) = (vec![0u64; widths.len()], 0);
        while number != 0 {
            for (share, _) in shares.iter_mut().zip(&widths).filter(|(_, width)| position < **width) {
                *share |= (number & 1) << position;
                number >>= 1;
            }
            position += 1;
        }
        self.jump(quantifier.body)?;
        for ((&scope, width), share) in quantifier.variables.iter().zip(widths).zip(shares) {
            let value = Word::from_i64(width, (share >> 1) as i64 ^ -((share & 1) as i64));
            self.initialise_whole(self.frame.body[scope].slot, Value::Number(value), Span::default());
        }
        self.begin_quantifier_body();
        Ok(())
    }

    fn undo_body(&mut self) {
        let before = &self.quantifiers.nested.last().expect("it has begun").memory;
        self.memory.stack[..before.stack.len()].clone_from_slice(&before.stack);
        self.memory.heap.clone_from(&before.heap);
        self.charge(before.objects() as u64 / 4);
    }

    fn end_enumeration(&mut self, truth: bool) -> Result<(), Halt> {
        let Enumeration { quantifier, horizon, .. } = self.quantifiers.nested.pop().expect("it has begun");
        self.quantifiers.ended += usize::from(!self.quantifiers.in_progress());
        self.order.horizon = horizon;
        self.set(quantifier.result, Value::truth(truth, 1));
        self.jump(quantifier.next)
    }

    pub fn give_up_a_long_quantifier(&mut self) -> Result<(), Halt> {
        let outermost =
            self.quantifiers.nested.first().filter(|_| self.budget.spent() >= self.quantifiers.last_work);
        let Some(&Enumeration { quantifier, regions, .. }) = outermost else { return Ok(()) };
        self.unwind_to(regions);
        self.regions.pop();
        self.quantifiers.nested.truncate(1);
        self.undo_body();
        self.quantifiers.trusted.get_or_insert(self.program[quantifier.origin].span);
        let truth = self.world.quantifier(self.quantifiers.ended)?;
        self.end_enumeration(truth)
    }
}
