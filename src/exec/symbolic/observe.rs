//! What a caller could see of a run, for a comparison with another.

use super::event::{Cause, End};
use super::lowered::{Input, LastByte, Observation};
use super::machine::Machine;
use super::memory::plain;
use super::offset::Offset;
use super::store::Instance;
use super::target::{Home, Key};
use super::value::{Cell, Contents, Value};
use crate::base::features::Feature;
use crate::c::{ExprId, ObjectId, Sink};
use crate::term::Term;

impl Machine<'_> {
    pub fn is_compared(&self) -> bool {
        Feature::Comparison.is_built() && self.options.is_compared
    }

    pub fn note_print(&mut self, call: ExprId, sink: Sink, function: &str, arguments: &[Value]) {
        match sink {
            Sink::Stdout if self.is_compared() && !arguments.is_empty() => {
                let print = self.observe(call, function, arguments);
                self.findings.observed.prints.push(print);
            }
            Sink::OtherStream => self.note_output(),
            _ => {}
        }
    }

    pub fn observe(&mut self, call: ExprId, function: &str, arguments: &[Value]) -> Observation {
        let (now, span) = (self.order.now(), self.program[call].span);
        self.order.tick();
        if let Some((_, earlier)) =
            self.memory.last_observation.replace((now, span)).filter(|&(time, _)| self.order.is_open(time))
        {
            self.end_if(Term::TRUE, End::Undecided(Cause::Order(earlier, span)));
        }
        let (mut texts, mut numbers) = (Vec::new(), Vec::new());
        for argument in arguments {
            match argument {
                &Value::Number(term) => numbers.push(term),
                Value::Pointer(targets) if targets[..] == [Home::Null.start()] => texts.push(None),
                _ => texts.extend(self.literal_at(argument).map(Some)),
            }
        }
        let is_opaque = texts.len() + numbers.len() < arguments.len();
        Observation { guard: self.guard(), function: function.into(), texts, numbers, is_opaque }
    }

    fn literal_at(&self, pointer: &Value) -> Option<Vec<u8>> {
        let Value::Pointer(targets) = pointer else { return None };
        let [target] = &targets[..] else { return None };
        let Home::Stack { object, .. } = target.home else { return None };
        self.program[object].literal.as_ref()?.get(target.offset.constant()? as usize..).map(<[u8]>::to_vec)
    }

    pub fn observe_the_end(&mut self) {
        let mut functions: Vec<_> = std::mem::take(&mut self.memory.unknown_calls).into_iter().collect();
        crate::base::sort::by_key(&mut functions, |&(function, _)| function);
        for (function, calls) in functions {
            self.findings.observed.applications.extend(calls.into_iter().map(|(numbers, guard, value)| {
                let function = self.program[function].name.clone();
                (Observation { guard, function, texts: Vec::new(), numbers, is_opaque: false }, value)
            }));
        }
        if self.module.visible.is_empty() {
            return;
        }
        let (ty, variable) = (plain(8), self.terms.variable(64));
        // No run reads it.
        self.inputs.push(Input {
            name: "offset".into(),
            ty,
            variable,
            fresh: Some(Term::FALSE),
            read_by: None,
            lazy: None,
        });
        self.findings.observed.probe = Some(variable);
        for &object in &self.module.visible {
            let Some((contents, size, is_alive)) = self.last_contents(object) else { continue };
            // The other side may give a block more room than this one does.
            let most = if self.program[object].is_declared() { size.greatest } else { i64::MAX as u64 };
            let at = Offset::of_count(&mut self.terms, variable, 1, most);
            let cell = self.read_cell(&contents, at, 1, plain(1));
            let (value, defined) = (self.bits_of(&cell), self.terms.resize(cell.defined, 8, true));
            let size = size.term(&mut self.terms, 64);
            self.findings.observed.last_bytes.push(LastByte { object, size, is_alive, value, defined });
        }
    }

    /// With its size, and whether it is alive.
    fn last_contents(&mut self, object: ObjectId) -> Option<(Contents, Offset, Term)> {
        let Some(scope) = self.frame.body.scopes.iter().find(|scope| scope.slot.object == object) else {
            let life = self.memory.lives.iter().position(|life| life.object == object)?;
            let (block, guard) =
                (self.state.store.block(Key::Heap(life as u32))?, self.memory.lives[life].guard);
            return Some((block.contents.clone(), block.size, self.terms.and(guard, block.life)));
        };
        let (mut contents, size) = (Contents::default(), self.program[object].size);
        match self.state.store.stack.get(scope.slot.below.into())? {
            Instance::Variable(value, defined) => {
                contents.insert(0, Cell { defined: *defined, ..Cell::of(value.clone(), size as u32) })
            }
            Instance::Block(block) => contents = block.contents.clone(),
        }
        Some((contents, Offset::at(size), Term::TRUE))
    }
}
