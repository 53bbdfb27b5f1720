//! Brings the library's models into a program. Each call gets a copy of its own, all of whose text has the call's
//! place, so that is where its faults and its loops are reported.

use super::checker::{Checker, Role};
use super::failure::Checked;
use super::library_use::Call;
use super::result_use::{ResultUse, result_use};
use super::scope::{Binding, Name};
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::library::{self, Model, Promise};
use crate::c::syntax::NodeId;
use crate::c::{FunctionId, ObjectId, Qualified, Remark, StmtKind, Type};
use std::mem::discriminant;

impl Checker<'_> {
    /// The call, if the library has a model of the function.
    pub(super) fn call_model(
        &mut self,
        name: &str,
        arguments: &[Operand],
        node: NodeId,
    ) -> Checked<Option<Operand>> {
        Feature::Memory.require()?;
        let (span, usage) = (self.tree[node].span, result_use(self.tree, node));
        let types: Vec<Type> = arguments.iter().map(|argument| argument.ty).collect();
        let ending = library::ending_for(name, &types);
        let is_generic = ending.len() == 1 && self.role != Role::Library && self.has_tgmath();
        let own = if is_generic { format!("{name}{ending}") } else { name.into() };
        let Some(model) = library::find(&own, &types, self.role == Role::Library) else { return Ok(None) };
        self.begin_call(name, arguments, usage != ResultUse::Discarded);
        let Some(function) = self.copy_as_declared(name, &model, span)? else { return Ok(None) };
        let result = self.call_function(function, arguments, span)?;
        let promise =
            library::promise(name).filter(|_| self.role != Role::Library && usage != ResultUse::Sign);
        match promise {
            Some(Promise { others: Some(others), .. }) if usage == ResultUse::Number => {
                let model = library::find(others, &[], true).expect("the library has it");
                let function = self.copy(others, &model, span)?;
                return self.call_function(function, &[result], span).map(Some);
            }
            Some(promise) => self.assume_of(function, name, &promise),
            None => {}
        }
        Ok(Some(result))
    }

    fn has_tgmath(&mut self) -> bool {
        let includes = |line: &str| line.trim_start().starts_with('#') && line.contains("<tgmath.h>");
        *self.out.library.has_tgmath.get_or_insert_with(|| self.source.text().lines().any(includes))
    }

    fn assume_of(&mut self, function: FunctionId, name: &str, promise: &Promise) {
        let message = format!("`{name}` gives {}", promise.taken);
        self.out.assumptions.push((function, Remark::note(self.out.program[function].span, message)));
    }

    /// The library's function of this name, if there is one, for calls that the text does not show.
    pub(super) fn model(&mut self, name: &str, span: Span) -> Checked<Option<FunctionId>> {
        if name.contains("nondet") {
            return Ok(None);
        }
        Feature::Memory.require()?;
        let Some(model) = library::find(name, &[], self.role == Role::Library) else { return Ok(None) };
        self.begin_call(name, &[], true);
        let function = self.copy_as_declared(name, &model, span)?;
        if let Some((function, promise)) = function.zip(library::promise(name)) {
            self.assume_of(function, name, &promise);
        }
        Ok(function)
    }

    /// Tells the models about the source's call.
    pub(super) fn begin_call(&mut self, name: &str, arguments: &[Operand], is_used: bool) {
        if self.role == Role::Library {
            return;
        }
        let spelt = |argument: &Operand| self.quote(argument.span).trim_start_matches(['&', ' ']).to_owned();
        let arguments = arguments.iter().map(spelt).collect();
        self.out.library.call = Call { name: name.into(), arguments, is_used, copies: Default::default() };
        self.out.library.has_errno = self.role != Role::Alone
            || !self.source.files.project.with.is_empty()
            || ["errno", "__errno_location"].iter().any(|name| self.tree.symbols.find(name).is_some());
    }

    /// None if the source declares another function of this name, such as `int read(void)`.
    fn copy_as_declared(&mut self, name: &str, model: &Model, span: Span) -> Checked<Option<FunctionId>> {
        let function = self.copy(name, model, span)?;
        let binding = self.tree.symbols.find(name).and_then(|name| self.scopes.find(Name::Ordinary(name)));
        let Some(Binding::Function(prototype)) = binding else { return Ok(Some(function)) };
        let [declared, own] =
            [prototype.signature, self.out.program[function].signature].map(|id| &self.types()[id]);
        let is_float = |ty| matches!(ty, Type::Float(_));
        let agrees = declared.parameters.iter().map(discriminant).eq(own.parameters.iter().map(discriminant))
            && is_float(declared.returns) == is_float(own.returns);
        Ok((agrees || !declared.has_prototype).then_some(function))
    }

    pub(super) fn copy(&mut self, name: &str, model: &Model, call: Span) -> Checked<FunctionId> {
        let copies = if model.is_static { &self.out.library.statics } else { &self.out.library.call.copies };
        if let Some(&function) = copies.get(&model.key) {
            return Ok(function);
        }
        let mut tree = model.parse(self.target, self.budget)?;
        tree.nodes.iter_mut().for_each(|node| node.span = call);
        let (first_object, remarks) = (self.out.program.objects.len() as u32, self.out.program.remarks.len());
        let mut checker =
            Checker::new((&tree, self.source), Role::Library, self.out, self.options, self.budget)?;
        checker.in_function = true;
        checker.run(0..tree.root())?;
        let function = *checker.functions.values().next().expect("a model defines its function");
        self.out.program.functions[function.index()].name = name.into();
        self.out.program.remarks.truncate(remarks);
        self.out.blocks.insert(function, first_object..self.out.program.objects.len() as u32);
        self.depend_on_width(name);
        let library = &mut self.out.library;
        let copies = if model.is_static { &mut library.statics } else { &mut library.call.copies };
        copies.insert(model.key.clone(), function);
        Ok(function)
    }

    /// One of the library's variables, which starts at 0.
    pub(super) fn shared_object(&mut self, name: &str, ty: Qualified, span: Span) -> ObjectId {
        self.out.shared.get(name).copied().unwrap_or_else(|| {
            let object = self.new_object(name, span, ty, true);
            self.out.program.objects[object.index()].hidden = true;
            let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(Vec::new()) }, span);
            self.hoist(object, declare);
            self.out.shared.insert(name.to_owned(), object);
            object
        })
    }
}
