//! The clauses of annotations, and what only they can ask.

use super::ending::{Ending, Halt};
use super::fault::Fault;
use super::machine::Machine;
use super::target::Home;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::c::{Builtin, Clause, ExprId, Form};
use num_bigint::BigInt;

impl Machine<'_> {
    pub fn annotation(
        &mut self,
        expr: ExprId,
        builtin: Builtin,
        values: &[Value],
        bits: u32,
    ) -> Result<Value, Halt> {
        match builtin {
            Builtin::Clause(_) if values[0].is_true() => Ok(Value::Void),
            Builtin::Clause(Clause::Requires)
                if self.callers.len() == 1 && matches!(self.program.form, Form::Main | Form::Functions) =>
            {
                Err(Halt::End(Ending::Dropped(self.program[expr].span)))
            }
            Builtin::Clause(clause) => {
                Err(Fault::new(FaultKind::Assertion, expr, self.how_it_fails(clause)).into())
            }
            Builtin::Valid { writes, .. } => Ok(Value::truth(self.is_valid(values, writes), bits)),
            _ => Ok(Value::truth(false, bits)),
        }
    }

    fn how_it_fails(&self, clause: Clause) -> String {
        let rounds = self
            .frame
            .block
            .in_loop
            .and_then(|id| self.frame.loops.get(id))
            .map_or(0, |rounds| rounds.finished);
        match clause {
            Clause::Assert => "the assertion is false".into(),
            Clause::Requires => "the call does not meet the precondition".into(),
            Clause::Ensures => "the postcondition is false when the function returns".into(),
            Clause::Invariant if rounds == 0 => "the invariant is false on entry to the loop".into(),
            Clause::Invariant => {
                format!("the invariant is true before round {rounds}, but not kept by that round")
            }
            Clause::Variant => {
                format!(
                    "the variant is negative before round {rounds}, or that round does not make it smaller"
                )
            }
        }
    }

    fn is_valid(&mut self, values: &[Value], writes: bool) -> bool {
        let (pointer, [start, end]) =
            (values[0].pointer(), [1, 2].map(|at| values[at].word().to_bigint(true)));
        let Home::Object(life) = pointer.home else { return start >= end };
        let is_within =
            |size: u64| &start + pointer.offset >= BigInt::ZERO && &end + pointer.offset <= size.into();
        let instance = self.memory.instance(self.program, life).filter(|instance| instance.freed.is_none());
        start >= end
            || instance.is_some_and(|instance| is_within(instance.size))
                && !(writes && self.program[life.object].constant)
    }
}
