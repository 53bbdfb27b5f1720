//! Loops. One with a few rounds that all runs go is unrolled, which loses nothing. Any other is cut.

use crate::base::source::Error;
use crate::c::{ExprId, StmtKind};
use crate::exec::symbolic::cuts::CutKind;
use crate::exec::symbolic::event::{End, Gap};
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::plan::Shape;
use crate::exec::symbolic::target::{Home, Target, settled};
use crate::exec::symbolic::value::Value;
use crate::ir::{BlockId, LoopId};
use crate::term::Term;
use crate::term::horn::Role;

const MAX_UNROLLED_ROUNDS: u32 = 33;
/// With more terms, no further loop is unrolled.
pub(super) const MAX_UNROLLED_TERMS: usize = 3000;
pub(super) const MAX_UNROLLED_STEPS: usize = 100_000;

impl Machine<'_> {
    pub fn come_to_head(&mut self, id: LoopId) -> Result<(), Error> {
        if std::mem::take(&mut self.frame.rounds(id).is_assuming) {
            return Ok(());
        } else if let Some(cut) = self.frame.rounds(id).cut {
            self.end_round(cut);
        }
        if self.is_dead() {
            return Ok(());
        }
        let (point, stmt) = (self.point(Some(id)), &self.program[self.frame.body[id].stmt]);
        let given = if let StmtKind::Loop { invariant, .. } = stmt.kind { invariant } else { None };
        if !matches!(stmt.kind, StmtKind::Loop { invariant: None, .. }) {
            self.cuts.plan.entry(point.clone()).or_default();
        } else if !self.cuts.plan.contains_key(&point) {
            let Some(shape) = self.stop_unrolling(id) else { return Ok(()) };
            self.cuts.plan.insert(point.clone(), shape);
        }
        let cut = self.make_cut(point, CutKind::Loop, stmt.span);
        self.frame.rounds(id).cut = Some(cut);
        let predicate = self.cuts.heads[cut].predicate;
        self.cuts.made.cuts[predicate].is_open = self.frame.body[id].open;
        self.add_site(predicate, Role::Premise, self.parameters(cut));
        if given.is_some() {
            (self.cuts.made.cuts[predicate].given, self.frame.rounds(id).is_assuming) = (given, true);
            let first = self.frame.body.blocks.iter().position(|block| block.in_loop == Some(id));
            self.enter(BlockId(first.expect("it has a head") as u32));
        }
        Ok(())
    }

    /// Leaves only the runs that have jumped into the loop past its cut, for which this is the first round.
    fn end_round(&mut self, cut: usize) {
        let entered = self.cuts.heads[cut].path;
        let mut others = None;
        if !self.paths.way_back(self.state.path).any(|path| path == entered) {
            let has_entered = self.paths.guard(&mut self.terms, entered);
            others = Some(self.split(has_entered));
        }
        if !self.is_dead() {
            let arguments = self.come_back(cut);
            self.add_site(self.cuts.heads[cut].predicate, Role::Step, arguments);
            self.stop_if(Term::TRUE, End::Cut);
        }
        if let Some(others) = others {
            self.join(others);
        }
    }

    /// If the loop turns out to need a cut, what its rounds have changed so far.
    fn stop_unrolling(&mut self, id: LoopId) -> Option<Shape> {
        let (now, store) = ((self.state.path, self.cuts.heads.len()), &self.state.store);
        let is_large = self.terms.len() > MAX_UNROLLED_TERMS || self.unrolling.steps > MAX_UNROLLED_STEPS;
        let rounds = self.frame.rounds(id);
        rounds.begun += 1;
        let Some((first, _)) = rounds.snapshot.clone() else {
            (rounds.snapshot, rounds.last) = (Some((store.clone(), 0)), now);
            return None;
        };
        if rounds.last == now && rounds.begun <= MAX_UNROLLED_ROUNDS && (!is_large || self.cuts.has_instances)
        {
            return None;
        }
        let mut shape = Shape::default();
        self.widen_shape(&mut shape, &first, self.living());
        self.cuts.has_grown = true;
        (!self.is_dead()).then_some(shape)
    }

    /// The value of a variable that is read.
    pub fn without_lost_targets(&mut self, expr: ExprId, value: Value) -> Value {
        let Value::Pointer(targets) = &value else { return value };
        let (lost, kept): (Vec<Target>, _) =
            targets.iter().cloned().partition(|target| target.home == Home::Lost);
        let Some(lost) = lost.iter().map(|target| target.when).reduce(|a, b| self.terms.or(a, b)) else {
            return value;
        };
        self.give_up_if(if kept.is_empty() { Term::TRUE } else { lost }, expr, Gap::Rounds);
        if kept.is_empty() { Value::Void } else { Value::Pointer(settled(kept)) }
    }
}
