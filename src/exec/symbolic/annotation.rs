//! The clauses of annotations, and what only they can ask.
//!
//! In a proof by induction a quantifier is not a loop over its range. One that is to hold for all values is checked for
//! a ghost variable, which the whole run shares. Where it is assumed, it is for the ghosts and the function's variables.
//! An existential one is the dual.

use super::event::{End, Gap};
use super::machine::Machine;
use super::store::Instance;
use super::target::{Home, Target};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::c::{BinaryOp, Builtin, Clause, ExprId, ExprKind, Form, Instantiation, IntKind};
use crate::term::{Term, Terms};

const GHOSTS: usize = 2;
const MAX_VARIABLES_AS_INSTANCES: usize = 4;
const MAX_SKOLEMS_AS_INSTANCES: usize = 2;

impl Machine<'_> {
    pub fn annotation(&mut self, expr: ExprId, builtin: Builtin, values: &[Value]) -> Value {
        let bits = self.program[expr].ty.int().map_or(1, |int| int.bits);
        self.cuts.has_instances = match builtin {
            Builtin::Clause(_) => false,
            _ => self.cuts.has_instances || matches!(builtin, Builtin::Instance(_)),
        };
        Value::Number(match builtin {
            Builtin::Clause(clause) => {
                let fails = self.terms.is_zero(values[0].term());
                match (clause, self.is_assuming(clause == Clause::Requires)) {
                    (_, false) => self.check(expr, FaultKind::Assertion, fails),
                    (Clause::Variant, true) => {}
                    (_, true) => self.stop_if(fails, End::Dropped(expr)),
                }
                self.cuts.ghosts_in_use.retain(|&calls| calls < self.control.calls);
                return Value::Void;
            }
            Builtin::Valid { writes, .. } => self.is_valid(expr, values, writes),
            Builtin::Instances(_) if !self.is_cutting() => self.terms.number(bits, 0),
            Builtin::Instances(how) if how.is_universal != self.is_assuming(how.in_requires) => {
                self.terms.number(bits, 1)
            }
            Builtin::Instances(how) => {
                let count = self.instances(how, bits).len();
                self.terms.number(bits, count as i64)
            }
            Builtin::Instance(how) => self.instance(how, values[0].term(), bits),
            _ => unreachable!("it is no part of an annotation"),
        })
    }

    /// Whether the clause in progress is known to hold: the `requires` of the entry's own call, or an invariant just
    /// after its cut.
    fn is_assuming(&self, in_requires: bool) -> bool {
        let (frame, is_called) = (&self.frame, matches!(self.program.form, Form::Main | Form::Functions));
        let mut loops = frame.body.loops_around(&frame.body[frame.block]);
        in_requires && is_called && self.control.calls == 1
            || loops.any(|id| frame.loops.get(id).is_some_and(|rounds| rounds.is_assuming))
    }

    fn ghosts(&mut self) -> Vec<Term> {
        while self.cuts.ghosts.len() < GHOSTS {
            self.cuts.ghosts.push(self.terms.variable(128));
        }
        self.cuts.ghosts.clone()
    }

    /// Those of an assumed "for all", or of a checked "for some".
    fn instances(&mut self, how: Instantiation, bits: u32) -> Vec<Term> {
        let mut all = match how.is_universal {
            true => self.ghosts(),
            false => self.cuts.skolems.iter().rev().take(MAX_SKOLEMS_AS_INSTANCES).copied().collect(),
        };
        all.push(self.terms.number(bits, 0));
        let variable = |(position, id): (u32, crate::c::ObjectId)| {
            let (object, instance) = (&self.program[id], self.state.store.stack.get(position.into())?);
            let ty = object.ty.unqualified.int().filter(|ty| ty.kind != IntKind::BitInt && !ty.is_bool())?;
            let &Instance::Variable(Value::Number(term), _) = instance else { return None };
            (position >= self.frame.base && !object.hidden && !object.name.starts_with('\\'))
                .then_some((term, ty.signed))
        };
        let variables: Vec<_> = self.named_objects().into_iter().filter_map(variable).collect();
        for (term, signed) in variables.into_iter().rev().take(MAX_VARIABLES_AS_INSTANCES) {
            let one = self.terms.number(self.terms.width(term), 1);
            let before = (!how.is_universal).then(|| self.terms.sub(term, one));
            all.extend([term].into_iter().chain(before).map(|term| self.terms.resize(term, bits, signed)));
        }
        // A loop that is left early has often found the value, and its counter is then out of scope.
        let last_loop = self.cuts.made.horn.predicates.last().filter(|_| !how.is_universal);
        for symbol in last_loop.iter().flat_map(|own| &own.parameters).take(MAX_VARIABLES_AS_INSTANCES) {
            let term = self.terms.resize(symbol.term, bits, symbol.signed);
            all.extend((!all.contains(&term)).then_some(term));
        }
        all
    }

    fn instance(&mut self, how: Instantiation, index: Term, bits: u32) -> Term {
        match (how.is_universal, self.is_assuming(how.in_requires)) {
            (true, false) => {
                let ghost = self.ghosts().get(self.cuts.ghosts_in_use.len()).copied();
                self.cuts.ghosts_in_use.push(self.control.calls);
                ghost.unwrap_or_else(|| self.terms.variable(bits))
            }
            (false, true) => {
                self.cuts.skolems.push(self.terms.variable(bits));
                self.cuts.skolems[self.cuts.skolems.len() - 1]
            }
            _ => {
                let index = self.terms.value(index).map_or(0, |index| index.low_u64() as usize);
                let all = self.instances(how, bits);
                all[index.min(all.len() - 1)]
            }
        }
    }

    fn is_valid(&mut self, expr: ExprId, values: &[Value], writes: bool) -> Term {
        let bits = [1, 2].map(|at| self.terms.width(values[at].term())).into_iter().fold(65, u32::max) + 1;
        let [start, end] = [1, 2].map(|at| self.terms.resize(values[at].term(), bits, true));
        let mut is_valid = self.terms.at_most(end, start, true);
        for target @ &Target { when, home, .. } in values[0].targets() {
            if matches!(home, Home::Nowhere(_)) {
                self.give_up_if(when, expr, Gap::Provenance);
            }
            let Some((block, has_ended)) = self.block_at(home) else { continue };
            let terms = &mut self.terms;
            let (offset, size, zero) =
                (target.offset.term(terms, bits), block.size.term(terms, bits), terms.number(bits, 0));
            let [first, last] = [start, end].map(|distance| terms.add(offset, distance));
            let may_write = Terms::truth(!(writes && self.program[block.object].constant));
            let conditions = [
                when,
                may_write,
                terms.not(has_ended),
                terms.at_most(zero, first, true),
                terms.at_most(last, size, true),
            ];
            let is_within = terms.all(conditions);
            is_valid = terms.or(is_valid, is_within);
        }
        is_valid
    }

    /// Whether the operands of a sum or a product have been widened so far that it cannot overflow, as in an annotation.
    pub fn has_room(&self, op: BinaryOp, expr: ExprId) -> bool {
        let bits = |operand: ExprId| {
            let inner =
                if let ExprKind::Convert(_, inner) = self.program[operand].kind { inner } else { operand };
            match (&self.program[inner].kind, self.program[inner].ty.int()) {
                (ExprKind::Constant(word), Some(ty)) => word.to_bigint(ty.signed).bits() as u32 + 1,
                (_, ty) => ty.map_or(u32::from(u16::MAX), |ty| ty.bits + u32::from(!ty.signed)),
            }
        };
        let (ExprKind::Binary(_, a, b), ty) = (&self.program[expr].kind, self.program.int(expr)) else {
            return false;
        };
        ty.kind == IntKind::BitInt
            && ty.bits
                >= if op == BinaryOp::Multiply { bits(*a) + bits(*b) } else { bits(*a).max(bits(*b)) + 1 }
    }
}
