//! The names that several translation units share (C17 6.2.2).

use super::checker::{Checker, Role};
use super::failure::{Checked, invalid, outside};
use super::prototype::Prototype;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{FunctionId, ObjectId};

impl Checker<'_> {
    fn is_shared(&self, name: Symbol) -> bool {
        self.out.linkage.is_in_use() && self.role != Role::Library && !self.internal.contains(&name)
    }

    /// Whether the name stands for a function that some unit defines for all.
    pub(super) fn is_linked(&self, name: Symbol) -> bool {
        self.is_shared(name) && self.out.linkage.defined.contains(self.spelling(name))
    }

    /// The one function of a name that [is linked](Checker::is_linked).
    pub(super) fn linked_function(&mut self, name: Symbol, span: Span, prototype: &Prototype) -> FunctionId {
        let text = self.spelling(name);
        let known = self.out.linkage.functions.get(text).copied();
        let function = known.unwrap_or_else(|| self.new_function(text, span, prototype));
        self.out.linkage.functions.insert(text.to_owned(), function);
        function
    }

    pub(super) fn begin_definition(&mut self, name: Symbol, span: Span, function: FunctionId) -> Checked<()> {
        if self.is_linked(name) && !self.out.linkage.opened.insert(function) {
            return Err(invalid(span, format!("`{}` is defined in two files", self.spelling(name))));
        }
        Ok(())
    }

    /// The variable that an earlier unit has declared under this name.
    pub(super) fn linked_object(&self, name: Symbol) -> Option<ObjectId> {
        self.is_shared(name).then(|| self.out.linkage.objects.get(self.spelling(name)).copied())?
    }

    pub(super) fn share_object(&mut self, name: Symbol, object: ObjectId) {
        if self.is_shared(name) {
            self.out.linkage.objects.insert(self.spelling(name).to_owned(), object);
        }
    }

    /// Hands this unit's variables on to the next, or after the last refuses the functions that got no body.
    pub(super) fn finish_linking(&mut self) {
        let linkage = &mut self.out.linkage;
        if self.role == Role::Linked {
            (linkage.uninitialised, linkage.initialised, linkage.external) =
                (self.uninitialised.clone(), self.initialised.clone(), self.external.clone());
            return;
        }
        for (name, &function) in
            linkage.functions.iter().filter(|(_, function)| !linkage.opened.contains(function))
        {
            let failure =
                outside(self.out.program[function].span, &format!("the head of `{name}` in another file"));
            self.out.refusals.entry(function).or_insert(*failure.error);
        }
    }
}
