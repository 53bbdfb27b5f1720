//! The functions that a claim leaves to its answer, when the claim is compiled alone.

use super::checker::Checker;
use super::failure::Checked;
use super::output::Wanted;
use super::prototype::Prototype;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::types::Signature;
use crate::c::{Builtin, ExprKind, StmtKind, Type};

impl Checker<'_> {
    pub(super) fn stand_in(&mut self, name: Symbol, span: Span, prototype: &Prototype) -> Checked<()> {
        let Signature { returns, parameters: types, .. } = self.types()[prototype.signature].clone();
        let is_new = !self.functions.contains_key(&name);
        let function = self.function_id(name, span, prototype)?;
        if !is_new {
            return Ok(());
        }
        let mut parameters = Vec::new();
        for (parameter, &ty) in prototype.parameters.iter().zip(&types) {
            let name = parameter.name.map_or("", |(name, _)| self.spelling(name));
            self.add_parameter(function, name, span, ty.into());
            parameters.push(self.types().declaration(ty.into(), name));
        }

        let name = self.spelling(name);
        let has_pointers = types.iter().chain([&returns]).any(|ty| !ty.is_void() && ty.number().is_none());
        let body = if has_pointers {
            StmtKind::Expr(self.out.expr(ExprKind::Builtin(Builtin::Exit, Vec::new()), Type::Void, span))
        } else {
            let input = |_| self.out.expr(ExprKind::Fresh(format!("{name}()")), returns, span);
            StmtKind::Return(returns.number().map(input))
        };
        self.out.program.functions[function.index()].body = vec![self.out.stmt(body, span)];

        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        let head = self.types().declaration(returns.into(), &format!("{name}({parameters})"));
        self.out.wanted.push(Wanted {
            name: name.into(),
            span,
            head,
            is_void: returns.is_void(),
            has_pointers,
        });
        Ok(())
    }
}
