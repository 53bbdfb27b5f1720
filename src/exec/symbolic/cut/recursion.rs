//! Recursion, by a summary: one predicate on the arguments of every call, and one on those and the result.
//!
//! The outermost call is run once on any arguments, to check the summary. Its caller and its own recursive calls
//! get any result that the summary allows.

use super::loops::{MAX_UNROLLED_STEPS, MAX_UNROLLED_TERMS};
use crate::c::Type;
use crate::exec::symbolic::cuts::CutKind;
use crate::exec::symbolic::event::End;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::plan::Shape;
use crate::exec::symbolic::store::Instance;
use crate::exec::symbolic::target::Key;
use crate::exec::symbolic::value::Value;
use crate::ir::BodyId;
use crate::term::Term;
use crate::term::horn::{Predicate, Role, Symbol};

const MAX_UNROLLED_CALLS: usize = 40;

impl Machine<'_> {
    /// The cut of the call in progress that stands for all calls of this function.
    pub fn recursion_in_progress(&self, id: BodyId) -> Option<usize> {
        let mut frames = self.frames().filter(|frame| std::ptr::eq(frame.body, &self.module[id]));
        frames.find_map(|frame| frame.cut)
    }

    /// A function with no cut calls itself. That is unrolled as long as all runs do so.
    pub fn note_recursion(&mut self, id: BodyId, runs_have_parted: bool) {
        let is_large = self.terms.len() > MAX_UNROLLED_TERMS || self.unrolling.steps > MAX_UNROLLED_STEPS;
        if runs_have_parted || is_large || self.control.calls > MAX_UNROLLED_CALLS {
            let calls: Vec<_> = self.control.callers().collect();
            // The entry's own call assumes its `requires`, so it cannot stand for those that must meet it.
            let checked = &calls[..calls.len() - usize::from(self.options.acsl)];
            let Some(outermost) = checked.iter().rposition(|call| call.body == id) else { return };
            let point = (calls[outermost..].iter().map(|call| call.origin).collect(), None);
            self.cuts.plan.entry(point).or_default();
            self.cuts.has_grown = true;
            self.end_all();
        }
    }

    /// At the start of a call.
    pub fn cut_if_recursive(&mut self) {
        let (point, body) = (self.point(None), self.frame.body);
        let Some(function) = body.function.filter(|_| self.cuts.plan.contains_key(&point)) else { return };
        let function = &self.program[function];
        let returns = function.returns.number();
        if returns.is_none() && function.returns != Type::Void
            || function.parameters.iter().any(|&parameter| !self.is_variable(parameter))
        {
            return self.give_up_cutting();
        }
        let cut = self.make_cut(point, CutKind::Call, function.span);
        let (predicate, entry) = (self.cuts.heads[cut].predicate, self.cuts.made.horn.sites.len() - 1);
        let mut summary: Predicate = self.cuts.made.horn.predicates[predicate].clone();
        summary.parameters.extend(returns.map(|ty| Symbol {
            name: "\\result".into(),
            term: self.terms.variable(ty.bits()),
            signed: ty.signed(),
        }));
        self.add_predicate(summary, CutKind::Return, function.span);
        self.frame.cut = Some(cut);

        let skips_the_call = self.terms.variable(1);
        let checking = self.split(skips_the_call);
        let value = self.assume_summary(cut, self.cuts.made.horn.sites[entry].arguments.clone());
        self.leave(value);
        self.state = checking;
        self.add_site(predicate, Role::Premise, self.parameters(cut));
    }

    /// Gives the result.
    fn assume_summary(&mut self, cut: usize, mut arguments: Vec<Term>) -> Value {
        // A call that never returns must not hide a fault in another operand.
        if self.control.innermost().catcher.is_some() {
            let never_returns = self.terms.variable(1);
            self.stop_if(never_returns, End::Cut);
        }
        let summary = self.cuts.heads[cut].predicate + 1;
        let result = self.cuts.made.horn.predicates[summary].parameters.get(arguments.len());
        let result = result.map(|result| self.terms.variable(self.terms.width(result.term)));
        arguments.extend(result);
        self.add_site(summary, Role::Premise, arguments);
        result.map_or(Value::Void, Value::Number)
    }

    /// The part of a recursion's shape that outlives a call, and the position of its first parameter.
    fn effects(&self, cut: usize) -> (Shape, u32) {
        let base = self.frames().find(|frame| frame.cut == Some(cut)).expect("it is in progress").base;
        let mut shape = self.cuts.heads[cut].shape.clone();
        shape.scalars.retain(|(spot, _)| !matches!(spot.key(), Key::Stack(position) if position >= base));
        (shape, base)
    }

    /// The state as the arguments of a cut's predicate, with these values for the function's parameters.
    fn come_back_with(&mut self, cut: usize, base: u32, parameters: Vec<Option<Instance>>) -> Vec<Term> {
        let store = self.state.store.clone();
        for (position, parameter) in (base..).zip(parameters) {
            *self.state.store.entry(Key::Stack(position)) = parameter;
        }
        let arguments = self.come_back(cut);
        self.state.store = store;
        arguments
    }

    pub fn call_again(&mut self, cut: usize, values: &[Value]) -> Value {
        let (effects, base) = self.effects(cut);
        let parameters = values.iter().map(|value| Some(Instance::Variable(value.clone(), Term::TRUE)));
        let arguments = self.come_back_with(cut, base, parameters.collect());
        // What the call reads and writes is in no history, so nothing would see that its order matters.
        let is_operand = self.order.watchers.last().is_some_and(|&since| since >= self.cuts.heads[cut].since);
        if is_operand && effects != Shape::default() {
            self.give_up_cutting();
        }
        if self.is_dead() {
            return Value::Void;
        }
        self.add_site(self.cuts.heads[cut].predicate, Role::Step, arguments.clone());
        self.havoc(&effects);
        self.assume_summary(cut, arguments)
    }

    pub fn return_from_recursion(&mut self, value: Option<Value>) {
        let cut = self.frame.cut.expect("it has one");
        let (base, head) = (self.frame.base, &self.cuts.heads[cut]);
        let parameters = (base..head.living).map(|position| head.store.stack.get(position.into()).cloned());
        let summary = head.predicate + 1;
        self.come_back_with(cut, base, parameters.collect());
        let mut arguments = self.parameters(cut);
        arguments
            .extend(value.and_then(|value| if let Value::Number(term) = value { Some(term) } else { None }));
        if arguments.len() != self.cuts.made.horn.predicates[summary].parameters.len() {
            return self.give_up_cutting();
        }
        self.add_site(summary, Role::Exit, arguments);
        self.end_if(Term::TRUE, End::Cut);
    }
}
