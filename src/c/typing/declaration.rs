//! Declarations of variables and typedefs (C17 6.7).

use super::checker::{Checker, Role};
use super::declarator::Declared;
use super::failure::{Checked, Failure, invalid};
use super::scope::{Binding, Name};
use super::value::{Children, Element, Statements, Value};
use crate::base::options::Volatile;
use crate::base::source::{Error, Span};
use crate::c::syntax::{Keyword, Kind, NodeId, Symbol};
use crate::c::{
    Conversion, ExprId, ExprKind, Object, ObjectId, Qualified, Qualifiers, StmtId, StmtKind, Storage, Type,
};

impl Checker<'_> {
    pub(super) fn new_object(&mut self, name: &str, span: Span, ty: Qualified, is_static: bool) -> ObjectId {
        let object = ObjectId(self.out.program.objects.len() as u32);
        self.out.program.objects.push(Object {
            name: name.to_owned(),
            span,
            storage: if is_static || self.current.is_none() { Storage::Static } else { Storage::Local },
            automatic: !self.scopes.at_file_scope() && !is_static,
            hidden: self.role == Role::Library,
            ..Object::default()
        });
        self.set_type(object, ty);
        object
    }

    pub(super) fn set_type(&mut self, id: ObjectId, ty: Qualified) {
        let (size, align) = (self.types().size(ty.unqualified), self.types().preferred_alignment(ty));
        let Qualifiers { constant, volatile, restrict } = ty.qualifiers;
        let object = &mut self.out.program.objects[id.index()];
        (object.ty, object.size, object.align) = (ty, size, object.align.max(align));
        (object.constant, object.restrict) = (constant, restrict && ty.unqualified.is_pointer());
        object.volatile = volatile && self.options.volatile == Volatile::Input;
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
        let element = self.types().innermost(ty);
        self.layout(if self.types().size(ty) > 0 { ty } else { element }.into(), span).map(drop)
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
            Declared::Function(mut prototype) => {
                prototype.behaviour = self.behaviour_by_attribute(node).unwrap_or(prototype.behaviour);
                return self.prototype(name, span, prototype).map(|()| Value::Nothing);
            }
            Declared::Object(ty) => ty,
        };
        self.doubt_layout(ty.unqualified, text, span);
        let (is_extern, is_static) = (storage == Some(Keyword::Extern), storage == Some(Keyword::Static));
        let object = if is_extern || self.scopes.at_file_scope() {
            self.global(name, span, ty, is_extern)?
        } else {
            self.require_variable(ty.unqualified, text, specifiers.span.to(span))?;
            let object = self.new_object(text, span, ty, is_static);
            self.out.program.objects[object.index()].private = is_static;
            self.bind_new(name, span, Binding::Object(object))?;
            object
        };
        let (aligned, declared) = (
            children.modifiers().or(specifiers.modifiers).aligned,
            &mut self.out.program.objects[object.index()],
        );
        declared.align = declared.align.max(aligned.unwrap_or(1));
        if matches!(ty.unqualified, Type::VariableArray(..)) && (is_static || is_extern) {
            return Err(invalid(span, "a `static` or `extern` array needs a constant length"));
        }
        Ok(if is_extern && !self.scopes.at_file_scope() { Value::Nothing } else { Value::Object(object) })
    }

    /// The variable that a declaration with linkage names, which may have been declared before.
    fn global(&mut self, name: Symbol, span: Span, ty: Qualified, is_extern: bool) -> Checked<ObjectId> {
        let text = self.spelling(name);
        // A `struct` may get its members further down.
        if !matches!(ty.unqualified, Type::Record(record) if self.types()[record].members.is_none()) {
            self.require_variable(ty.unqualified, text, self.open_specifiers().span.to(span))?;
        }
        if let Some(object) =
            self.linked_object(name).filter(|_| self.scopes.find_outermost(Name::Ordinary(name)).is_none())
        {
            self.scopes.bind_outermost(Name::Ordinary(name), Binding::Object(object));
        }
        let object = match self.scopes.find_outermost(Name::Ordinary(name)) {
            _ if self.role == Role::Library => self.shared_object(text, ty, span),
            Some(&Binding::Object(object)) => {
                let before = self.out.program[object].ty;
                if !self.types().agree(before.unqualified, ty.unqualified) {
                    let before = self.types().spell(before);
                    return Err(invalid(span, format!("`{text}` is already declared as `{before}`")));
                }
                if self.out.program[object].size == 0 {
                    self.set_type(object, ty);
                }
                if !is_extern {
                    self.external.remove(&object);
                }
                if self.scopes.at_file_scope() {
                    return Ok(object);
                }
                object
            }
            before => {
                let is_new = before.is_none() && !self.scopes.at_file_scope();
                let object = self.new_object(text, span, ty, true);
                if is_new {
                    self.scopes.bind_outermost(Name::Ordinary(name), Binding::Object(object));
                }
                self.share_object(name, object);
                self.uninitialised.push(object);
                self.external.extend(is_extern.then_some(object));
                object
            }
        };
        self.bind_new(name, span, Binding::Object(object))?;
        Ok(object)
    }

    pub(super) fn initialised(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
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
        let values = self.initialiser(object, element)?;
        let Object { constant, volatile, ty, .. } = &self.out.program[object];
        if let [(_, value)] = values[..]
            && *constant
            && !volatile
            && ty.unqualified.is_scalar()
            && let Some(value) = self.out.constant(value).cloned()
        {
            self.out.known_objects.insert(object, value);
        }
        let is_hoisted = !self.scopes.at_file_scope() && specifiers.storage == Some(Keyword::Static);
        for &(_, value) in values.iter().filter(|_| is_hoisted) {
            self.freeze(value)?;
        }
        let (lengths, declare) =
            (self.claim_lengths(node), StmtKind::Declare { object, initialiser: Some(values) });
        let (mut list, declare) = (self.length_statements(lengths), self.out.stmt(declare, span));
        if is_hoisted {
            self.hoist(object, declare)
        } else {
            list.push(declare)
        }
        Ok(Statements { list, ..Statements::default() })
    }

    /// A `static` local gets its value before its function runs, so its initialiser may name no other local.
    fn freeze(&mut self, value: ExprId) -> Checked<()> {
        if !self.out.is_static(value) {
            return Err(invalid(
                self.out.program[value].span,
                "a `static` local's initialiser must be a constant",
            ));
        }
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            let word = match (self.out.program[value].ty, self.out.constant(value)) {
                (Type::Float(_), Some(constant)) => constant.word.clone(),
                (Type::Int(_), Some(_)) => self.noted_constant(value).expect("it is constant"),
                (Type::Pointer(_), Some(constant)) => {
                    let (word, expr) = (constant.word.clone(), &self.out.program[value]);
                    let ty = self.target.exact(word.width(), false).into();
                    let number = self.out.expr(ExprKind::Constant(word), ty, expr.span);
                    self.out.program.exprs[value.index()].kind = ExprKind::Convert(Conversion::Cast, number);
                    continue;
                }
                _ => {
                    pending.extend(self.out.program[value].kind.operands());
                    continue;
                }
            };
            self.out.program.exprs[value.index()].kind = ExprKind::Constant(word);
        }
        Ok(())
    }

    /// Gathers a declaration's statements, and settles the variables that got no initialiser.
    pub(super) fn declaration(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let (storage, mut all) = (self.open_specifiers().storage, Statements::default());
        let mut lengths = self.claim_lengths(node);
        for (value, child) in children.values.by_ref().zip(self.tree.children(node)) {
            let own = lengths.drain(..lengths.partition_point(|length| length.owner <= child)).collect();
            all.list.extend(self.length_statements(own));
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
            // Among statements a variable array is no input, as it has no fixed number of elements.
            if self.scopes.at_file_scope() && !matches!(ty, Type::VariableArray(..)) {
                continue;
            } else if matches!(ty, Type::Array(_, None)) {
                return Err(needs_length(span));
            }
            self.uninitialised.pop_if(|last| *last == object);
            let declare =
                self.out.stmt(StmtKind::Declare { object, initialiser: is_static.then(Vec::new) }, span);
            if is_static {
                self.hoist(object, declare)
            } else {
                all.list.push(declare)
            }
            all.list.extend(self.resize(object));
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

pub(super) fn needs_length(array: Span) -> Failure {
    Failure::deferred(Error::at(array, "this array needs a length or an initialiser"))
}
