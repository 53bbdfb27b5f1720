//! Making a cut, and coming back to it.

use crate::base::source::Span;
use crate::c::ExprId;
use crate::exec::symbolic::cuts::{Component, Cut, CutKind, Head, Moment, RoundAccess};
use crate::exec::symbolic::event::{Cause, End};
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::plan::Point;
use crate::exec::symbolic::target::Key;
use crate::ir::LoopId;
use crate::term::Term;
use crate::term::horn::{Predicate, Role, Site};

const MAX_CUTS: usize = 200;

impl Machine<'_> {
    pub(super) fn point(&self, of: Option<LoopId>) -> Point {
        (self.control.callers().map(|call| call.origin).collect(), of)
    }

    /// No plan covers what the runs here do.
    pub(super) fn give_up_cutting(&mut self) {
        self.cuts.has_failed = true;
        self.end_all();
    }

    pub(super) fn add_predicate(&mut self, predicate: Predicate, kind: CutKind, span: Span) -> usize {
        let is_library = self.frame.body.function.is_some_and(|function| self.program[function].is_library);
        self.cuts.made.cuts.push(Cut { kind, span, is_library, is_open: false, given: None });
        self.cuts.made.horn.predicates.push(predicate);
        self.cuts.made.cuts.len() - 1
    }

    pub(super) fn add_site(&mut self, predicate: usize, role: Role, arguments: Vec<Term>) {
        let reached = self.guard();
        self.cuts.made.horn.sites.push(Site { predicate, role, reached, arguments });
        self.cuts.made.moments.push(Moment { events: self.events.len(), inputs: self.inputs.len() });
    }

    /// Puts the runs that are here in any state that the plan allows at this point, and gives the cut's number. The
    /// caller adds the premise.
    pub(super) fn make_cut(&mut self, point: Point, kind: CutKind, span: Span) -> usize {
        let (older_terms, entry) = (self.terms.len(), self.state.store.clone());
        let mut shape = self.cuts.plan[&point].clone();
        self.cover_entry(&mut shape);
        self.cuts.plan.insert(point.clone(), shape.clone());
        let context = self.context(&shape);
        let (components, parameters): (Vec<_>, Vec<_>) = self.havoc(&shape).into_iter().unzip();
        let store = std::mem::replace(&mut self.state.store, entry);
        let arguments = self.arguments(&components);
        self.state.store = store.clone();

        let predicate = self.add_predicate(Predicate { parameters, context, older_terms }, kind, span);
        self.add_site(predicate, Role::Entry, arguments);
        let (path, living, since) = (self.state.path, self.living(), self.order.tick());
        self.order.tick();
        self.cuts.heads.push(Head { point, predicate, shape, components, path, store, living, since });
        if self.cuts.heads.len() > MAX_CUTS {
            self.give_up_cutting();
        }
        self.cuts.heads.len() - 1
    }

    /// The parameters of a cut's predicate, as the arguments of its premise.
    pub(super) fn parameters(&self, cut: usize) -> Vec<Term> {
        let predicate = &self.cuts.made.horn.predicates[self.cuts.heads[cut].predicate];
        predicate.parameters.iter().map(|parameter| parameter.term).collect()
    }

    /// Grows the plan until it covers the present state, and gives that state as arguments of the cut's predicate.
    pub(super) fn come_back(&mut self, cut: usize) -> Vec<Term> {
        let head = self.cuts.heads[cut].clone();
        let mut shape = self.cuts.plan[&head.point].clone();
        self.widen_shape(&mut shape, &head.store, head.living);
        self.cuts.has_grown |= shape != head.shape;
        self.cuts.plan.insert(head.point, shape);
        if self.is_dead() { self.parameters(cut) } else { self.arguments(&head.components) }
    }

    fn arguments(&mut self, components: &[Component]) -> Vec<Term> {
        components.iter().map(|component| self.read_component(component)).collect()
    }

    /// The history of an object has only the last round of a loop, which a run that leaves the loop has not gone. So
    /// the accesses of a loop in an operand are kept apart, and any access that may conflict with one is undecided.
    pub fn check_order_of_rounds(&mut self, expr: ExprId, (key, writes): (Key, bool), watched_since: u32) {
        let conflicts = |earlier: &&RoundAccess| {
            earlier.key == key
                && (earlier.writes || writes)
                && earlier.time > watched_since
                && self.order.is_open(earlier.time)
        };
        if let Some(earlier) = self.cuts.accesses.iter().find(conflicts) {
            let cause = Cause::Order(self.program[earlier.expr].span, self.program[expr].span);
            self.end_if(Term::TRUE, End::Undecided(cause));
        }
        self.unrolling.steps += self.cuts.accesses.len() / 8;
        let in_operand = self.cuts.heads.iter().rev().take_while(|head| head.since > watched_since);
        self.cuts.accesses.extend(in_operand.map(|head| RoundAccess { key, writes, time: head.since, expr }));
    }
}
