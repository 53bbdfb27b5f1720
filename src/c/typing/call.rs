//! Calls, and functions as values (C17 6.5.2.2).

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid, outside};
use super::function::require_count;
use super::scope::{Binding, Name};
use super::value::{Base, Children, Operand, Place};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::{Kind, NodeId, Symbol};
use crate::c::types::Signature;
use crate::c::{Callee, ExprId, ExprKind, FunctionId, Qualified, Qualifiers, SignatureId, Type, library};

impl Checker<'_> {
    pub(super) fn call(&mut self, node: NodeId, children: &mut Children) -> Checked<Operand> {
        let (span, callee) = (children.span, self.tree.unwrapped(self.tree.children(node)[0]));
        let Kind::Callee(name) = self.tree[callee].kind else {
            return self.call_through(&children.operand()?, &children.operands(), span);
        };
        let (text, arguments) = (self.spelling(name), children.operands());
        if Feature::Induction.is_built() && text.starts_with('\\') {
            return self.annotation(&text[1..], &arguments, span);
        }
        let binding = self.scopes.find(Name::Ordinary(name)).cloned();
        if !matches!(binding, None | Some(Binding::Function(_) | Binding::Refused(_))) {
            let pointer = self.name(name, callee)?;
            return self.call_through(&pointer, &arguments, span);
        }
        match self.definition(name, span)? {
            // That is a fault when it runs, as it is through a pointer.
            Some(function) if self.is_mismatched(name, function, &arguments) => {
                let designator = self.designator(function, self.tree[callee].span);
                self.call_through(&designator, &arguments, span)
            }
            Some(function) => self.call_function(function, &arguments, span),
            None => self.call_without_body(text, binding, &arguments, node),
        }
    }

    /// The function of this name, if the program defines it.
    fn definition(&mut self, name: Symbol, span: Span) -> Checked<Option<FunctionId>> {
        match (self.functions.get(&name), self.definitions.get(&name), self.scopes.find(Name::Ordinary(name)))
        {
            (_, Some(_), Some(Binding::Refused(error))) => {
                Err(self.refused_use(error.clone(), self.spelling(name), span))
            }
            (Some(&function), ..) => Ok(Some(function)),
            (None, Some(&head), _) => self.read_ahead(head, span).map(Some),
            (None, None, _) if self.is_linked(name) => {
                Ok(self.out.linkage.functions.get(self.spelling(name)).copied())
            }
            (None, None, _) => Ok(None),
        }
    }

    pub(super) fn call_function(
        &mut self,
        function: FunctionId,
        arguments: &[Operand],
        span: Span,
    ) -> Checked<Operand> {
        let (name, signature) =
            (self.out.program[function].name.clone(), self.out.program[function].signature);
        let arguments = self.arguments(&name, signature, arguments, span)?;
        let call = self.out.call(function, arguments, !self.out.program[function].returns.is_void(), span);
        Ok(self.operand(call))
    }

    /// The values that the parameters get.
    fn arguments(
        &mut self,
        name: &str,
        signature: SignatureId,
        given: &[Operand],
        span: Span,
    ) -> Checked<Vec<ExprId>> {
        let Signature { parameters, variadic, returns, .. } = self.types()[signature].clone();
        let (fixed, further) =
            given.split_at(if variadic { parameters.len().min(given.len()) } else { given.len() });
        require_count(name, parameters.len(), fixed.len(), span)?;
        if !returns.is_void() {
            self.layout(returns.into(), span)?;
        }
        let values = fixed.iter().zip(parameters).map(|(argument, ty)| self.assigned(argument, ty));
        let mut values: Vec<ExprId> = values.collect::<Checked<_>>()?;
        if variadic {
            values.push(self.pack(further, span)?);
        }
        Ok(values)
    }

    fn call_through(&mut self, callee: &Operand, given: &[Operand], span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let ty = self.value_type(callee);
        let Some(Type::Function(mut signature)) = self.types().pointee(ty).map(|pointee| pointee.unqualified)
        else {
            let subject = callee
                .object()
                .map_or("this".into(), |object| format!("`{}`", self.out.program[object].name));
            return Err(invalid(
                callee.span,
                format!("{subject} is not a function; for a product, write `*` before the `(`"),
            ));
        };
        let (pointer, returns) = (self.load(callee)?, self.types()[signature].returns);
        let arguments = if self.types()[signature].has_prototype {
            self.arguments(&self.quote(callee.span), signature, given, span)?
        } else {
            let arguments: Vec<ExprId> =
                given.iter().map(|argument| self.passed(argument)).collect::<Checked<_>>()?;
            signature = self.signature_of(returns, &arguments);
            arguments
        };
        let arguments = [vec![pointer], arguments].concat();
        Ok(self.make(
            ExprKind::Call { callee: Callee::Pointer(signature), arguments, used: !returns.is_void() },
            returns,
            span,
        ))
    }

    /// That of a function which takes these values as they are.
    pub(super) fn signature_of(&mut self, returns: Type, arguments: &[ExprId]) -> SignatureId {
        let parameters = arguments.iter().map(|&argument| self.out.program[argument].ty).collect();
        self.types_mut().function(Signature { returns, parameters, variadic: false, has_prototype: true })
    }

    /// The name of a function where it is not called.
    pub(super) fn function_designator(&mut self, name: Symbol, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let text = self.spelling(name);
        let function = match self.definition(name, span)?.or(self.out.addressed.get(text).copied()) {
            Some(function) => function,
            None => {
                let function =
                    match (self.model(text, span)?, self.scopes.find(Name::Ordinary(name)).cloned()) {
                        (Some(function), _) => function,
                        (None, Some(Binding::Function(prototype))) => self.wrapper(text, &prototype, span)?,
                        _ => return Err(outside(span, &format!("the address of `{text}`"))),
                    };
                self.out.addressed.insert(text.to_owned(), function);
                function
            }
        };
        Ok(self.designator(function, span))
    }

    pub(super) fn designator(&mut self, function: FunctionId, span: Span) -> Operand {
        let (ty, text) = (
            Type::Function(self.out.program[function].signature).into(),
            &self.out.program[function].name.clone(),
        );
        if self.out.program[function].code.is_none() {
            let code = self.new_object(text, span, Qualified::with(ty, Qualifiers::CONST), true);
            self.out.program.functions[function.index()].code = Some(code);
        }
        Place::new(Base::Pointee(self.pointing(ExprKind::Function(function), ty, span)), ty, span).into()
    }

    pub(super) fn call_without_body(
        &mut self,
        name: &str,
        binding: Option<Binding>,
        arguments: &[Operand],
        node: NodeId,
    ) -> Checked<Operand> {
        let span = self.tree[node].span;
        if let Some(result) = self.library(name, arguments, node)? {
            return Ok(result);
        } else if let Some(function) = self.model(name, span)? {
            return self.call_function(function, arguments, span);
        }
        let prototype = match binding {
            Some(Binding::Refused(error)) => return Err(self.refused_use(error, name, span)),
            Some(Binding::Function(prototype)) => Some(prototype),
            _ => None,
        };
        let returns = prototype.as_ref().map(|prototype| self.types()[prototype.signature].returns);
        let error = match prototype {
            _ if name.contains("nondet") && returns.is_none_or(|ty| ty.number().is_some()) => {
                return self.nondet(name, returns, arguments, span);
            }
            None if name == "distinct" => return self.distinct(arguments, span),
            _ if library::is_refused(name) => {
                return Err(outside(span, &format!("the library function `{name}`")));
            }
            Some(prototype) => return self.call_bodiless(name, &prototype, arguments, span),
            None => self.missing(span, format!("the function `{name}` is not defined")),
        };
        let is_cast = self.source.slice(span).starts_with('(');
        let help = if is_cast {
            "if it is a type, add its `typedef`"
        } else {
            "add its definition, or a prototype if it may return any value"
        };
        Err(Failure::deferred(error.with_help(help)))
    }
}
