//! Functions: prototypes and definitions (C17 6.9.1).

use super::checker::{Checker, Role};
use super::declarator::Declared;
use super::failure::{Checked, invalid, outside};
use super::prototype::{Behaviour, Parameter, Prototype};
use super::scope::{Binding, Name};
use super::value::{Children, Statements, Value};
use crate::base::source::Span;
use crate::c::syntax::{Kind, NodeId, Symbol, wrong_count};
use crate::c::{Function, FunctionId, ObjectId, Qualified, StmtKind, Type};

impl Checker<'_> {
    pub(super) fn prototype(&mut self, name: Symbol, span: Span, mut prototype: Prototype) -> Checked<()> {
        let text = self.spelling(name);
        if let Some(Binding::Function(before)) = self.scopes.find(Name::Ordinary(name)) {
            if !self.types()[prototype.signature].has_prototype {
                prototype = Prototype { behaviour: prototype.behaviour, ..before.clone() };
            }
            if prototype.behaviour == Behaviour::Any {
                prototype.behaviour = before.behaviour;
            }
        }
        if self.definitions.contains_key(&name) {
            if self.types()[prototype.signature].has_prototype {
                self.function_id(name, span, &prototype)?;
            }
        } else if self.is_linked(name) {
            self.function_id(name, span, &prototype)?;
        } else if let Some(&function) = self.out.exported.get(text).filter(|_| self.role == Role::Claim) {
            if !self.has_type(function, &prototype) {
                let wanted = self.types().declaration(Type::Function(prototype.signature).into(), text);
                let message = format!("this function must have the type `{wanted}`");
                return Err(invalid(self.out.program[function].span, message));
            }
            self.functions.insert(name, function);
        } else if let Some(error) = self.out.refused_exports.get(text) {
            return Err(error.clone().into());
        } else if self.role == Role::Claim && !self.in_function {
            self.stand_in(name, span, &prototype)?;
        }
        self.bind_new(name, span, Binding::Function(prototype))
    }

    /// What an attribute says of the function that this node declares: one after its name, or before all names.
    pub(super) fn behaviour_by_attribute(&self, declared: NodeId) -> Option<Behaviour> {
        let (tree, own) = (self.tree, self.tree[declared].span);
        let declaration = (declared..tree.nodes.len()).find(|&node| tree[node].kind == Kind::Declaration)?;
        let declarators = tree.children(declaration).split_off(1);
        let next = declarators.iter().map(|&node| tree[node].span.start).find(|&start| start > own.start);
        let before = tree.subtree(declaration).start.checked_sub(1).map_or(0, |node| tree[node].span.end);
        let places =
            [before..tree[declarators[0]].span.start, own.start..next.unwrap_or(tree[declaration].span.end)];
        let first = tree.attributes.partition_point(|(_, span)| span.start < before);
        let attributes = tree.attributes[first..].iter().take_while(|(_, span)| span.start < places[1].end);
        attributes
            .filter(|(_, span)| places.iter().any(|place| place.contains(&span.start)))
            .find_map(|&(name, _)| Behaviour::named(self.spelling(name)))
    }

    fn has_type(&self, function: FunctionId, prototype: &Prototype) -> bool {
        let own = self.out.prototypes[function.index()].signature;
        let [a, b] = [own, prototype.signature].map(|signature| &self.types()[signature]);
        self.types().agree(Type::Function(own), Type::Function(prototype.signature))
            && (a.parameters.len() == b.parameters.len() || self.out.linkage.is_in_use())
    }

    /// The one function of this name, which is made when it is first declared.
    pub(super) fn function_id(
        &mut self,
        name: Symbol,
        span: Span,
        prototype: &Prototype,
    ) -> Checked<FunctionId> {
        let text = self.spelling(name);
        if self.is_linked(name) {
            let function = self.linked_function(name, span, prototype);
            self.functions.insert(name, function);
        }
        if let Some(&function) = self.functions.get(&name) {
            if !self.has_type(function, prototype) {
                return Err(invalid(span, format!("`{text}` was declared before with other types")));
            }
            return Ok(function);
        }
        let function = self.new_function(text, span, prototype);
        self.functions.insert(name, function);
        Ok(function)
    }

    pub(super) fn new_function(&mut self, name: &str, span: Span, prototype: &Prototype) -> FunctionId {
        self.out.prototypes.push(prototype.clone());
        self.out.program.functions.push(Function {
            name: name.to_owned(),
            span,
            end: span,
            signature: prototype.signature,
            returns: self.out.program.types[prototype.signature].returns,
            parameters: Vec::new(),
            code: None,
            is_library: self.role == Role::Library,
            is_external: false,
            body: Vec::new(),
        });
        FunctionId(self.out.prototypes.len() as u32 - 1)
    }

    pub(super) fn add_parameter(
        &mut self,
        function: FunctionId,
        name: &str,
        span: Span,
        ty: Qualified,
    ) -> ObjectId {
        let object = self.new_object(name, span, ty, false);
        self.adopt(object);
        self.out.program.functions[function.index()].parameters.push(object);
        object
    }

    fn function_head(&mut self, children: &mut Children) -> Checked<(Symbol, Span, Prototype)> {
        let declarator = children.declarator();
        match (declarator.name, self.derive(declarator)?) {
            (Some((name, span)), Declared::Function(mut prototype)) => {
                if self.tree.old_style.contains(&name) {
                    prototype.signature = self.old_style_signature(name, prototype.signature);
                }
                Ok((name, span, prototype))
            }
            _ => Err(invalid(children.span, "expected `;`, `=` or a function's parameters before the `{`")),
        }
    }

    pub(super) fn open_function(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        let (name, span, prototype) = self.function_head(children)?;
        let text = self.spelling(name);
        if self.definitions.get(&name) != Some(&node) {
            return Err(invalid(span, format!("`{text}` is defined twice")));
        }
        let function = self.function_id(name, span, &prototype)?;
        self.begin_definition(name, span, function)?;
        self.out.prototypes[function.index()] = prototype.clone();
        let defined = &mut self.out.program.functions[function.index()];
        (defined.span, defined.signature) = (span, prototype.signature);
        self.bind_new(name, span, Binding::Function(prototype.clone()))?;
        if self.role == Role::Answer {
            self.out.exported.insert(text.to_owned(), function);
        }
        self.current = Some(function);
        self.scopes.open();
        let (passed, mut list) = (self.types()[prototype.signature].parameters.clone(), Vec::new());
        for (&Parameter { name, ty, .. }, passed) in prototype.parameters.iter().zip(passed) {
            let place = name.map_or(span, |(_, span)| span);
            if ty.unqualified.is_void() {
                return Err(invalid(place, "a parameter cannot be `void`"));
            }
            self.layout(ty, place)?;
            let text = name.map_or("_", |(name, _)| self.spelling(name));
            let object = match self.types().agree(passed, ty.unqualified) {
                true => self.add_parameter(function, text, place, ty),
                false => self.promoted_parameter(function, (text, place), (passed, ty), &mut list)?,
            };
            name.map_or(Ok(()), |(name, _)| self.bind_new(name, place, Binding::Object(object)))?;
        }
        if self.types()[prototype.signature].variadic {
            let list = self.va_list();
            let rest = self.add_parameter(function, "...", span, list.into());
            self.out.program.objects[rest.index()].hidden = true;
        }
        list.extend(self.parameter_lengths(prototype.lengths)?);
        Ok(Value::Statements(Statements { list, ..Statements::default() }))
    }

    pub(super) fn close_function(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        self.resolve_jumps(node)?;
        self.scopes.close();
        let (head, body) = (children.statements(), children.statements());
        body.jumps.require_none_loose()?;
        let mut body = [self.claim_temporaries(node), head.list, self.list(body)?].concat();
        let last_brace = Span { start: children.span.end - 1, ..children.span };
        let end = if self.source.slice(last_brace) == "}" { last_brace } else { children.span };
        if let Some(function) = self.current.take() {
            if let ("main", Type::Int(ty)) =
                (&self.out.program[function].name[..], self.out.program[function].returns)
            {
                let zero = self.out.number(0, ty, end);
                body.push(self.out.stmt(StmtKind::Return(Some(zero)), end));
            }
            let function = &mut self.out.program.functions[function.index()];
            (function.body, function.end) = (body, end);
        }
        Ok(Value::Nothing)
    }

    /// Declares a function from its definition further down, for a call that has no prototype.
    pub(super) fn read_ahead(&mut self, head: NodeId, call: Span) -> Checked<FunctionId> {
        if std::mem::replace(&mut self.reading_ahead, true) {
            return Err(outside(call, "a call in the head of a function that is defined further down"));
        }
        let here = self.node;
        self.run(self.tree.subtree(head).start..head)?;
        (self.reading_ahead, self.node) = (false, here);
        let values = self.values.split_off(self.values.len() - 2).into_iter();
        let (name, span, prototype) =
            self.function_head(&mut Children { values, span: self.tree[head].span })?;
        self.specifiers.pop();
        self.function_id(name, span, &prototype)
    }
}

pub(super) fn require_count(name: &str, wanted: usize, given: usize, span: Span) -> Checked<()> {
    if wanted == given { Ok(()) } else { Err(invalid(span, wrong_count(name, wanted, given))) }
}
