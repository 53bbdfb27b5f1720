//! What the library's functions do to memory.

use super::event::Gap;
use super::machine::Machine;
use super::memory::Access;
use super::offset::Offset;
use super::string::LIMIT_BITS;
use super::target::Target;
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::base::source::Error;
use crate::c::format::{Amount, Argument, Conversion, Piece, Problem};
use crate::c::{ExprId, format};
use crate::term::{Term, Terms};

impl Machine<'_> {
    /// Makes accesses as a called function does: between sequence points, and in some order with other operands.
    pub fn in_call<T>(&mut self, call: ExprId, accesses: impl FnOnce(&mut Self) -> T) -> T {
        let (since, caller) = (self.order.now(), self.order.enter_call(call));
        let result = accesses(self);
        self.order.settle(since);
        self.order.leave_call(caller);
        result
    }

    pub fn note_output(&mut self) {
        let guard = self.guard();
        if !self.in_quantifier() && self.findings.output.last() != Some(&guard) {
            self.findings.output.push(guard);
        }
    }

    /// Calls `then` for each target of the pointer, with only the runs that have it.
    pub fn for_each_target(
        &mut self,
        pointer: &Value,
        mut then: impl FnMut(&mut Self, &Target) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for target in pointer.targets() {
            self.count_step()?;
            let others = self.split(target.when);
            if !self.is_dead() {
                then(self, &Target { when: Term::TRUE, ..target.clone() })?;
            }
            self.join(others);
        }
        Ok(())
    }

    /// Makes the checks. Gives whether the format may have `%n`.
    pub fn printf(
        &mut self,
        call: ExprId,
        format: &Value,
        (types, values): (&[Argument], &[Value]),
    ) -> Result<bool, Error> {
        let mut stores = Vec::new();
        self.for_each_target(format, |this, format| {
            let Some(text) = this.string(call, format, None)? else {
                this.give_up_if(Term::TRUE, call, Gap::Format);
                return Ok(());
            };
            this.unrolling.steps += text.len() / 8;
            let pieces = format::check_printf(&text, types, this.options).unwrap_or_else(|problem| {
                match problem {
                    Problem::Misuse(_) => this.check(call, FaultKind::LibraryCall, Term::TRUE),
                    Problem::Unmodelled(_) => this.give_up_if(Term::TRUE, call, Gap::Conversion),
                }
                Vec::new()
            });
            stores.push(
                pieces.iter().any(|piece| matches!(piece, Piece::Conversion(own) if own.letter == b'n')),
            );
            for piece in pieces {
                if let Piece::Conversion(Conversion { letter: b's', at: Some(at), precision, .. }) = piece {
                    let limit = precision.map(|precision| match precision {
                        Amount::Fixed(limit) => this.terms.number(LIMIT_BITS, limit.into()),
                        Amount::Argument(at) => this.terms.resize(values[at].term(), LIMIT_BITS, true),
                    });
                    this.print_string(call, &values[at], limit)?;
                }
            }
            Ok(())
        })?;
        // The answer must be the same for all runs.
        self.give_up_if(
            Terms::truth(stores.contains(&true) && stores.contains(&false)),
            call,
            Gap::Conversion,
        );
        Ok(stores.contains(&true))
    }

    /// The same for the arguments that a `va_list` has yet to come to.
    pub fn print_list(&mut self, call: ExprId, format: &Value, list: &Value) -> Result<bool, Error> {
        let (program, mut stores) = (self.program, false);
        self.for_each_target(list, |this, list| {
            let Some(block) = this.follow(call, list) else { return Ok(()) };
            let Some(first) = list.offset.constant() else {
                this.give_up_if(Term::TRUE, call, Gap::Format);
                return Ok(());
            };
            let (mut types, mut values) = (Vec::new(), Vec::new());
            for field in program.types.fields(program[block.object].ty.unqualified) {
                let (ty, offset) = (field.ty.unqualified, Offset::at(field.offset / 8));
                if offset.least >= first && !this.is_dead() {
                    types.push(Argument::of_type(&program.types, ty));
                    values.push(
                        this.read(Access::plain(call, ty, false), &[Target { offset, ..list.clone() }])?,
                    );
                }
            }
            stores |= !this.is_dead() && this.printf(call, format, (&types, &values))?;
            Ok(())
        })?;
        Ok(stores)
    }

    /// Whether two ranges, each a pointer and a count, have a byte in common.
    pub fn overlap(&mut self, values: &[Value]) -> Term {
        let (terms, mut ways) = (&mut self.terms, Vec::new());
        for a in values[0].targets().iter().filter(|a| a.home.key().is_some()) {
            for b in values[2].targets().iter().filter(|b| b.home.key() == a.home.key()) {
                let [a_start, b_start] = [a, b].map(|target| target.offset.term(terms, LIMIT_BITS));
                let [a_count, b_count] = [1, 3].map(|at| terms.resize(values[at].term(), LIMIT_BITS, false));
                let (is_first, ahead, behind) =
                    (terms.ult(a_start, b_start), terms.sub(b_start, a_start), terms.sub(a_start, b_start));
                let (a_reaches, b_reaches) = (terms.ult(ahead, a_count), terms.ult(behind, b_count));
                let parts = [
                    terms.ite(is_first, a_reaches, b_reaches),
                    terms.is_nonzero(a_count),
                    terms.is_nonzero(b_count),
                    a.when,
                    b.when,
                ];
                ways.push(terms.all(parts));
            }
        }
        terms.any(ways)
    }
}
