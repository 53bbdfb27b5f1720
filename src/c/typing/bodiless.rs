//! Functions with no body. One returns any value, and may write what its pointers to non-`const` point at.

use super::checker::Checker;
use super::failure::{Checked, outside};
use super::function::require_count;
use super::prototype::{Behaviour, Prototype};
use super::scope::Binding;
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::types::Signature;
use crate::c::{
    Builtin, Conversion, ExprId, ExprKind, FunctionId, ObjectId, Owner, Qualified, Remark, StmtId, StmtKind,
    Storage, Type,
};

impl Checker<'_> {
    /// Each call gets a function of its own, so that its inputs and faults have the call's place.
    pub(super) fn call_bodiless(
        &mut self,
        name: &str,
        prototype: &Prototype,
        given: &[Operand],
        span: Span,
    ) -> Checked<Operand> {
        Feature::Memory.require()?;
        let Signature { returns, parameters, variadic, has_prototype } =
            self.types()[prototype.signature].clone();
        if has_prototype && (!variadic || given.len() < parameters.len()) {
            require_count(name, parameters.len(), given.len(), span)?;
        }
        let (mut arguments, mut types) = (Vec::new(), Vec::new());
        for (at, argument) in given.iter().enumerate() {
            let value = match parameters.get(at) {
                Some(&ty) => self.assigned(argument, ty)?,
                None => self.passed(argument)?,
            };
            types.push(parameters.get(at).copied().unwrap_or(self.out.program[value].ty));
            arguments.push(value);
        }
        let signature = self.types_mut().function(Signature {
            returns,
            parameters: types,
            variadic: false,
            has_prototype,
        });
        let (function, parameters) =
            self.open_stub(name, &Prototype { signature, ..prototype.clone() }, span)?;
        let mut body = Vec::new();
        for (&parameter, argument) in
            parameters.iter().zip(given).filter(|_| prototype.behaviour == Behaviour::Any)
        {
            let (pointer, own) = (self.out.read(parameter, span), self.value_type(argument));
            let is_written = |pointee: &Qualified| {
                !pointee.qualifiers.constant && !matches!(pointee.unqualified, Type::Function(_))
            };
            let declared = self.types().pointee(self.out.program[pointer].ty).filter(is_written);
            // A literal is no `const`, but nobody passes one to be written.
            let is_literal =
                argument.object().is_some_and(|object| self.out.program[object].literal.is_some());
            if let Some(declared) = declared.filter(|_| !is_literal) {
                let text = format!("{name}({})", self.quote(argument.span));
                body.push(self.overwrite(
                    pointer,
                    &text,
                    self.types().pointee(own).unwrap_or(declared),
                    span,
                ));
            }
        }
        let writes = if body.is_empty() { "" } else { ", and to write any values where its arguments point" };
        let taken = match prototype.behaviour {
            Behaviour::Noreturn => "to end the program".into(),
            Behaviour::Const => "to be some function of its arguments".into(),
            _ if returns.is_void() && body.is_empty() => "to change nothing".into(),
            _ if returns.is_void() => format!("to return{writes}"),
            _ => format!("to return any value{writes}"),
        };
        if !name.contains("nondet") {
            let assumption = Remark::note(span, format!("`{name}` has no body, so it is taken {taken}"));
            self.out.assumptions.push((function, assumption));
            self.out.program.functions[function.index()].is_external =
                prototype.behaviour != Behaviour::Const;
        }
        self.end_bodiless(function, prototype.behaviour, &mut body)?;
        self.out.program.functions[function.index()].body = body;
        let call = self.out.call(function, arguments, !returns.is_void(), span);
        Ok(self.operand(call))
    }

    fn end_bodiless(
        &mut self,
        function: FunctionId,
        behaviour: Behaviour,
        body: &mut Vec<StmtId>,
    ) -> Checked<()> {
        let own = &self.out.program[function];
        let (name, span, returns, parameters) =
            (format!("{}()", own.name), own.span, own.returns, own.parameters.clone());
        let number = if returns.is_pointer() { self.target.size(false).into() } else { returns };
        let takes_numbers =
            parameters.iter().all(|&parameter| self.out.program[parameter].ty.unqualified.number().is_some());
        let kind = match (behaviour, returns) {
            (Behaviour::Noreturn, _) => {
                let exit = self.out.expr(ExprKind::Builtin(Builtin::Exit, Vec::new()), Type::Void, span);
                body.push(self.out.stmt(StmtKind::Expr(exit), span));
                return Ok(());
            }
            (_, Type::Void) => return Ok(()),
            (Behaviour::Const, _) if returns.is_scalar() && takes_numbers => {
                let arguments = parameters.iter().map(|&parameter| self.out.read(parameter, span)).collect();
                ExprKind::Builtin(Builtin::Unknown(self.unknown_function(&name, span)), arguments)
            }
            (Behaviour::Const, _) => {
                return Err(outside(span, "a `const` function with no body that takes no numbers"));
            }
            (_, Type::Record(_)) => {
                let result = self.hidden_object(&name, span, returns.into());
                self.adopt(result);
                body.push(self.out.stmt(StmtKind::Declare { object: result, initialiser: None }, span));
                let address = self.pointing(ExprKind::Address(result), returns.into(), span);
                body.push(self.overwrite(address, &name, returns.into(), span));
                ExprKind::Read(crate::c::Place::Object(result))
            }
            _ => ExprKind::Fresh(name),
        };
        let value = self.out.expr(kind, number, span);
        let value = self.convert(value, returns, Conversion::Cast);
        body.push(self.out.stmt(StmtKind::Return(Some(value)), span));
        Ok(())
    }

    /// The object that stands for a mathematical function in all its calls.
    pub(super) fn unknown_function(&mut self, name: &str, span: Span) -> ObjectId {
        self.out.shared.get(name).copied().unwrap_or_else(|| {
            let object = self.block(name, Type::Void.into(), Owner::Outside, span);
            self.out.shared.insert(name.to_owned(), object);
            object
        })
    }

    /// An object for blocks that are shown as arrays of this type.
    pub(super) fn block(&mut self, name: &str, element: Qualified, owner: Owner, span: Span) -> ObjectId {
        let byte = self.target.standard(crate::c::IntKind::Char, false).into();
        let element =
            if self.types().size(element.unqualified) > 0 { element.unqualified.into() } else { byte };
        let (array, align) =
            (self.types_mut().array_of(element, None), self.types().model.greatest_alignment());
        let id = self.new_object(name, span, array, true);
        let object = &mut self.out.program.objects[id.index()];
        (object.storage, object.align) = (Storage::Block(owner), object.align.max(align));
        (object.addressed, object.hidden) = (true, false);
        id
    }

    fn overwrite(&mut self, pointer: ExprId, name: &str, pointee: Qualified, span: Span) -> StmtId {
        let source = self.block(name, pointee, Owner::Outside, span);
        let overwrite =
            self.out.expr(ExprKind::Builtin(Builtin::Overwrite(source), vec![pointer]), Type::Void, span);
        self.out.stmt(StmtKind::Expr(overwrite), span)
    }

    /// A function that the source does not show, and its parameters.
    fn open_stub(
        &mut self,
        name: &str,
        prototype: &Prototype,
        span: Span,
    ) -> Checked<(FunctionId, Vec<ObjectId>)> {
        let function = self.new_function(name, span, prototype);
        for ty in self.types()[prototype.signature].parameters.clone() {
            self.layout(ty.into(), span)?;
            let parameter = self.add_parameter(function, "_", span, ty.into());
            self.out.program.objects[parameter.index()].hidden = true;
        }
        let stub = &mut self.out.program.functions[function.index()];
        stub.is_library = true;
        Ok((function, stub.parameters.clone()))
    }

    /// A function that only calls one with no body, so that a pointer can point at it.
    pub(super) fn wrapper(&mut self, name: &str, prototype: &Prototype, span: Span) -> Checked<FunctionId> {
        let Signature { returns, variadic, .. } = self.types()[prototype.signature];
        if variadic {
            return Err(outside(span, "the address of a variadic function with no body"));
        }
        let (function, parameters) = self.open_stub(name, prototype, span)?;
        let arguments: Vec<Operand> =
            parameters.iter().map(|&parameter| self.variable(parameter, span)).collect();
        let result =
            self.call_without_body(name, Some(Binding::Function(prototype.clone())), &arguments, self.node)?;
        let body = match returns.is_void() || result.ty.is_void() {
            true => StmtKind::Expr(self.discarded(&result)?),
            false => StmtKind::Return(Some(self.assigned(&result, returns)?)),
        };
        self.out.program.functions[function.index()].body = vec![self.out.stmt(body, span)];
        Ok(function)
    }
}
