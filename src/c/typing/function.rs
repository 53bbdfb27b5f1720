//! Functions: prototypes, definitions and calls (C17 6.9.1, 6.5.2.2).

use super::checker::{Checker, Role};
use super::declarator::Declared;
use super::failure::{Checked, Failure, invalid, outside};
use super::prototype::{Parameter, Prototype};
use super::scope::{Binding, Name};
use super::value::{Children, Form, Operand, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::{Kind, NodeId, Symbol, is_among, wrong_count};
use crate::c::{ExprKind, Function, FunctionId, StmtKind, Type};

impl Checker<'_> {
    pub(super) fn prototype(&mut self, name: Symbol, span: Span, prototype: Prototype) -> Checked<()> {
        let text = self.spelling(name);
        if self.definitions.contains_key(&name) {
            if self.types()[prototype.signature].has_prototype {
                self.function_id(name, span, &prototype)?;
            }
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

    fn has_type(&self, function: FunctionId, prototype: &Prototype) -> bool {
        let own = self.out.prototypes[function.index()].signature;
        self.types().agree(Type::Function(own), Type::Function(prototype.signature))
    }

    /// The one function of this name, which is made when it is first declared.
    pub(super) fn function_id(
        &mut self,
        name: Symbol,
        span: Span,
        prototype: &Prototype,
    ) -> Checked<FunctionId> {
        let text = self.spelling(name);
        if let Some(&function) = self.functions.get(&name) {
            if !self.has_type(function, prototype) {
                return Err(invalid(span, format!("`{text}` was declared before with other types")));
            }
            return Ok(function);
        }
        self.require_callable(text, prototype)?;
        let function = FunctionId(self.out.prototypes.len() as u32);
        self.out.prototypes.push(prototype.clone());
        self.out.program.functions.push(Function {
            name: text.to_owned(),
            span,
            end: span,
            returns: self.out.program.types[prototype.signature].returns,
            parameters: 0,
            locals: Vec::new(),
            body: Vec::new(),
        });
        self.functions.insert(name, function);
        Ok(function)
    }

    fn function_head(&mut self, children: &mut Children) -> Checked<(Symbol, Span, Prototype)> {
        let declarator = children.declarator();
        match (declarator.name, self.derive(declarator)?) {
            (Some((name, span)), Declared::Function(prototype)) => Ok((name, span, prototype)),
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
        self.out.prototypes[function.index()] = prototype.clone();
        self.out.program.functions[function.index()].span = span;
        self.bind_new(name, span, Binding::Function(prototype.clone()))?;
        if self.role == Role::Answer {
            self.out.exported.insert(text.to_owned(), function);
        }
        self.current = Some(function);
        self.scopes.open();
        for &Parameter { name, ty, .. } in &prototype.parameters {
            let place = name.map_or(span, |(_, span)| span);
            let binding = match ty {
                _ if text == "main" => {
                    Binding::Refused(*outside(place, "using the parameters of `main`").error)
                }
                _ if ty.unqualified.is_void() => return Err(invalid(place, "a parameter cannot be `void`")),
                _ => {
                    self.out.program.functions[function.index()].parameters += 1;
                    Binding::Object(self.new_object(
                        name.map_or("_", |(name, _)| self.spelling(name)),
                        place,
                        ty,
                        false,
                    ))
                }
            };
            name.map_or(Ok(()), |(name, _)| self.bind_new(name, place, binding))?;
        }
        Ok(Value::Nothing)
    }

    pub(super) fn close_function(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        self.resolve_jumps(node)?;
        self.scopes.close();
        let body = children.statements();
        body.jumps.require_none_loose()?;
        let mut body = self.list(body)?;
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
    fn read_ahead(&mut self, head: NodeId, call: Span) -> Checked<FunctionId> {
        if std::mem::replace(&mut self.reading_ahead, true) {
            return Err(outside(call, "a variable-length array"));
        }
        self.run(self.tree.subtree(head).start..head)?;
        self.reading_ahead = false;
        let values = self.values.split_off(self.values.len() - 2).into_iter();
        let (name, span, prototype) =
            self.function_head(&mut Children { values, span: self.tree[head].span })?;
        self.specifiers.pop();
        self.function_id(name, span, &prototype)
    }

    pub(super) fn call(&mut self, node: NodeId, children: &mut Children) -> Checked<Operand> {
        let span = children.span;
        let callee = self.tree[self.tree.unwrapped(self.tree.children(node)[0])];
        let Kind::Callee(name) = callee.kind else {
            if matches!(children.operand()?.form, Form::Null(..)) {
                return Err(outside(callee.span, "a function pointer"));
            }
            return Err(invalid(
                callee.span,
                "this is not a function; for a product, write `*` before the `(`",
            ));
        };
        let (text, arguments) = (self.spelling(name), children.operands());
        let binding = self.scopes.find(Name::Ordinary(name)).cloned();
        if !matches!(binding, None | Some(Binding::Function(_) | Binding::Refused(_))) {
            return Err(invalid(
                callee.span,
                format!("`{text}` is not a function; for a product, write `*` before the `(`"),
            ));
        }
        let function = match (self.functions.get(&name), self.definitions.get(&name), binding) {
            (_, Some(_), Some(Binding::Refused(error))) => return Err(self.refused_use(error, text, span)),
            (Some(&function), ..) => function,
            (None, Some(&head), _) => self.read_ahead(head, span)?,
            (None, None, binding) => return self.call_without_body(text, binding, &arguments, node),
        };
        if text == "main" && !arguments.is_empty() {
            return Err(outside(span, "using the parameters of `main`"));
        }
        let signature = &self.types()[self.out.prototypes[function.index()].signature];
        let (returns, types) = (signature.returns, signature.parameters.clone());
        require_count(text, types.len(), arguments.len(), span)?;
        let arguments = arguments.iter().zip(types).map(|(argument, ty)| self.assigned(argument, ty));
        let arguments = arguments.collect::<Checked<_>>()?;
        Ok(self.make(ExprKind::Call { function, arguments, used: !returns.is_void() }, returns, span))
    }

    fn call_without_body(
        &mut self,
        name: &str,
        binding: Option<Binding>,
        arguments: &[Operand],
        node: NodeId,
    ) -> Checked<Operand> {
        let span = self.tree[node].span;
        if let Some(result) = self.library(name, arguments, node)? {
            return Ok(result);
        }
        let returns = match binding {
            Some(Binding::Refused(error)) => return Err(self.refused_use(error, name, span)),
            Some(Binding::Function(prototype)) => Some(self.types()[prototype.signature].returns),
            _ => None,
        };
        if name.contains("nondet") {
            return self.nondet(name, returns, arguments, span);
        }
        let error = match returns {
            _ if is_of_the_c_library(name) => *outside(span, &format!("the library function `{name}`")).error,
            Some(_) => Error::at(span, format!("the function `{name}` has no body")),
            None => self.missing(span, format!("the function `{name}` is not defined")),
        };
        let is_cast = self.source.slice(span).starts_with('(');
        let help = if is_cast {
            "if it is a type, add its `typedef`"
        } else {
            "add its definition, or call `nondet_int()` for an input"
        };
        Err(Failure::deferred(error.with_help(help)))
    }
}

fn is_of_the_c_library(name: &str) -> bool {
    let names = "malloc calloc realloc free memcpy memmove memset memcmp strlen strcmp strcpy atoi rand \
        srand getchar isalpha isdigit isspace toupper tolower sprintf snprintf sqrt pow";
    is_among(names, name.trim_start_matches("__builtin_"))
}

pub(super) fn require_count(name: &str, wanted: usize, given: usize, span: Span) -> Checked<()> {
    if wanted == given { Ok(()) } else { Err(invalid(span, wrong_count(name, wanted, given))) }
}
