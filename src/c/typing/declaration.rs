//! Declarations of variables and typedefs (C17 6.7).

use super::checker::Checker;
use super::declarator::Declared;
use super::failure::{Checked, Failure, invalid, outside};
use super::scope::{Binding, Name};
use super::value::{Children, Element, Statements, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::{Keyword, Kind, NodeId, Symbol};
use crate::c::{ExprId, ExprKind, Object, ObjectId, Qualified, Qualifiers, StmtId, StmtKind, Storage, Type};

impl Checker<'_> {
    pub(super) fn new_object(&mut self, name: &str, span: Span, ty: Qualified, is_static: bool) -> ObjectId {
        let object = ObjectId(self.out.program.objects.len() as u32);
        let storage = match self.current.filter(|_| !is_static) {
            None => Storage::Static,
            Some(function) => {
                let locals = &mut self.out.program.functions[function.index()].locals;
                locals.push(object);
                Storage::Local(locals.len() as u32 - 1)
            }
        };
        let in_block = !self.scopes.at_file_scope();
        self.out.program.objects.push(Object {
            name: name.to_owned(),
            span,
            ty,
            cell: Type::Void,
            dimensions: Vec::new(),
            storage,
            automatic: in_block && !is_static,
            private: false,
            addressed: false,
            restrict: false,
            literal: None,
            initial: Vec::new(),
            constant: false,
            volatile: false,
            truth_only: false,
        });
        self.set_type(object, ty);
        object
    }

    pub(super) fn set_type(&mut self, id: ObjectId, ty: Qualified) {
        let (cell, dimensions) = self.types().dimensions(ty.unqualified);
        let Qualifiers { constant, volatile, restrict } = ty.qualifiers;
        let object = &mut self.out.program.objects[id.index()];
        (object.ty, object.cell, object.dimensions) = (ty, cell, dimensions);
        object.restrict = restrict && cell.is_pointer();
        (object.constant, object.volatile) = (constant && !cell.is_pointer(), volatile && !cell.is_pointer());
    }

    /// Has the object of a `static` local or a string made before anything that can use it runs.
    pub(super) fn hoist(&mut self, object: ObjectId, declare: StmtId) {
        self.out.top.push(declare);
        self.out.on_demand.insert(object, declare);
    }

    pub(super) fn is_undeclared(&self, name: Symbol) -> bool {
        matches!(self.scopes.find(Name::Ordinary(name)), Some(Binding::Undeclared(_)))
    }

    pub(super) fn bind_new(&mut self, name: Symbol, span: Span, binding: Binding) -> Checked<()> {
        let text = self.spelling(name);
        match (self.scopes.find_here(Name::Ordinary(name)), &binding) {
            (None, _) | (Some(Binding::Function(_)), Binding::Function(_)) => {}
            (Some(Binding::Type(before)), Binding::Type(now))
                if self.types().agree(before.unqualified, now.unqualified) => {}
            (Some(Binding::Refused(error)), _) => return Err(Failure::deferred(error.clone())),
            (Some(Binding::Undeclared(_)), _) => {
                return Err(invalid(span, format!("`{text}` is used before this declaration")));
            }
            (Some(_), _) => return Err(invalid(span, format!("`{text}` is already declared"))),
        }
        self.scopes.bind(Name::Ordinary(name), binding);
        Ok(())
    }

    fn require_variable(&self, ty: Type, name: &str, span: Span) -> Checked<()> {
        if ty.is_void() {
            return Err(invalid(span, format!("`{name}` cannot be `void`")));
        }
        self.require_supported(ty, span)
    }

    /// Declares a quantifier's variable.
    pub(super) fn binder(&mut self, name: Symbol, span: Span) -> Checked<ObjectId> {
        let int = self
            .open_specifiers()
            .ty
            .unqualified
            .int()
            .ok_or_else(|| invalid(span, "a quantifier takes only integers"))?;
        let object = self.new_object(self.spelling(name), span, int.into(), false);
        self.bind_new(name, span, Binding::Object(object))?;
        Ok(object)
    }

    /// Brings one declarator's name into scope, as its initialiser may use it.
    pub(super) fn declared(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        let declarator = children.declarator();
        let (name, span) = declarator.name.ok_or_else(|| invalid(self.tree[node].span, "expected a name"))?;
        let (text, specifiers) = (self.spelling(name), self.open_specifiers());
        let (declared, storage) = (self.derive(declarator)?, specifiers.storage);
        let ty = match declared {
            _ if storage == Some(Keyword::Typedef) => {
                let align =
                    children.modifiers().or(specifiers.modifiers).last_aligned.or(declared.ty().align);
                return self
                    .bind_new(name, span, Binding::Type(Qualified { align, ..declared.ty() }))
                    .map(|()| Value::Nothing);
            }
            Declared::Function(prototype) => {
                return self.prototype(name, span, prototype).map(|()| Value::Nothing);
            }
            Declared::Object(ty) => ty,
        };
        self.doubt_layout(ty.unqualified, text, span);
        self.require_variable(ty.unqualified, text, specifiers.span.to(span))?;
        let (is_global, is_extern) = (self.scopes.at_file_scope(), storage == Some(Keyword::Extern));
        if is_extern && !is_global {
            return match self.scopes.find_outermost(Name::Ordinary(name)) {
                Some(&Binding::Object(object)) => {
                    self.bind_new(name, span, Binding::Object(object)).map(|()| Value::Nothing)
                }
                _ => {
                    Err(outside(span, "`extern` in a block, for a variable that is not declared before it,"))
                }
            };
        }
        if let Some(&Binding::Object(object)) =
            self.scopes.find_here(Name::Ordinary(name)).filter(|_| is_global)
        {
            let before = self.out.program[object].ty;
            if !self.types().agree(before.unqualified, ty.unqualified) {
                let before = self.types().spell(before);
                return Err(invalid(span, format!("`{text}` is already declared as `{before}`")));
            }
            if !is_extern {
                self.external.remove(&object);
            }
            return Ok(Value::Object(object));
        }
        let is_static = storage == Some(Keyword::Static);
        let object = self.new_object(text, span, ty, is_static);
        self.out.program.objects[object.index()].private = is_static && !is_global;
        self.bind_new(name, span, Binding::Object(object))?;
        self.uninitialised.extend(is_global.then_some(object));
        self.external.extend(is_extern.then_some(object));
        Ok(Value::Object(object))
    }

    pub(super) fn initialised(&mut self, children: &mut Children) -> Checked<Statements> {
        let span = children.span;
        let Some(Value::Object(object)) = children.values.next() else {
            return Err(invalid(span, "only a variable can have an initialiser"));
        };
        let element = Element::of(children.values.next(), span)?;
        let specifiers = self.open_specifiers();
        if let Some(operand) = element.operand().filter(|_| specifiers.inferred) {
            let ty = Qualified::from(self.value_type(operand)).with(specifiers.ty.qualifiers);
            self.require_variable(ty.unqualified, &self.out.program[object].name, span)?;
            self.set_type(object, ty);
        }
        if self.scopes.at_file_scope() && !self.initialised.insert(object) {
            return Err(invalid(
                span,
                format!("`{}` already has an initialiser", self.out.program[object].name),
            ));
        }
        let cells = self.initialiser(object, element)?;
        let Object { constant, volatile, dimensions, .. } = &self.out.program[object];
        if let [(_, value)] = cells[..]
            && *constant
            && !volatile
            && dimensions.is_empty()
            && let Some(value) = self.out.constant(value).cloned()
        {
            self.out.known_objects.insert(object, value);
        }
        let is_hoisted = !self.scopes.at_file_scope() && specifiers.storage == Some(Keyword::Static);
        for &(_, value) in cells.iter().filter(|_| is_hoisted) {
            self.freeze(value)?;
        }
        let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(cells) }, span);
        if !is_hoisted {
            return Ok(Statements::of(declare));
        }
        self.hoist(object, declare);
        Ok(Statements::default())
    }

    /// A `static` local gets its value before its function runs, so its initialiser may name no other local.
    fn freeze(&mut self, mut value: ExprId) -> Checked<()> {
        let span = self.out.program[value].span;
        if !self.out.is_static(value) {
            return Err(invalid(span, "a `static` local's initialiser must be a constant"));
        }
        loop {
            match self.out.program[value].kind {
                ExprKind::Offset { pointer, index, .. } => {
                    self.freeze(index)?;
                    value = pointer;
                }
                ExprKind::Convert(_, pointer) if self.out.constant(value).is_none() => value = pointer,
                _ => break,
            }
        }
        if let Some(constant) = self.noted_constant(value) {
            self.out.program.exprs[value.index()].kind = ExprKind::Constant(constant);
        }
        Ok(())
    }

    /// Gathers a declaration's statements, and settles the variables that got no initialiser.
    pub(super) fn declaration(&mut self, children: &mut Children) -> Checked<Statements> {
        let storage = self.open_specifiers().storage;
        let mut all = Statements::default();
        for value in children.values.by_ref() {
            let object = match value {
                Value::Object(object) => object,
                Value::Statements(declare) => {
                    all.list.extend(declare.list);
                    continue;
                }
                _ => continue,
            };
            let (ty, span) = (self.out.program[object].ty.unqualified, self.out.program[object].span);
            let is_static = storage == Some(Keyword::Static);
            if matches!(ty, Type::Array(_, None)) {
                return Err(Failure::deferred(Error::at(
                    span,
                    "this array needs a length or an initialiser",
                )));
            }
            if ty.is_pointer() && (is_static || self.scopes.at_file_scope()) {
                let construct = "a pointer that points into no known object";
                return Err(Failure::deferred(
                    outside(span, construct).error.with_help("declare an array, as in `int a[4];`"),
                ));
            }
            if !self.scopes.at_file_scope() {
                let declare =
                    self.out.stmt(StmtKind::Declare { object, initialiser: is_static.then(Vec::new) }, span);
                if is_static { self.hoist(object, declare) } else { all.list.push(declare) }
            }
        }
        Ok(all)
    }

    pub(super) fn static_assert(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let condition = children.operand()?;
        if self.required_constant(&condition)? == 0 {
            let message = match self.tree[node - 1].kind {
                Kind::String(text) => format!("the static assertion fails: {}", self.spelling(text)),
                _ => "the static assertion fails".into(),
            };
            return Err(invalid(condition.span, message));
        }
        Ok(Statements::default())
    }
}
