//! The functions that a claim leaves to its answer, when the claim is compiled alone.

use super::checker::Checker;
use super::ctype::CType;
use super::failure::Checked;
use super::output::Wanted;
use super::signature::Signature;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{Builtin, ExprKind, StmtKind, Type};

impl Checker<'_> {
    pub(super) fn stand_in(&mut self, name: Symbol, span: Span, signature: &Signature) -> Checked<()> {
        let types: Vec<CType> = signature.types()?.iter().map(CType::decayed).collect();
        let is_new = !self.functions.contains_key(&name);
        let function = self.function_id(name, span, signature)?;
        if !is_new {
            return Ok(());
        }
        let mut parameters = Vec::new();
        self.current = Some(function);
        for (parameter, ty) in signature.parameters().iter().zip(&types) {
            let name = parameter.name.map_or("", |(name, _)| self.spelling(name));
            self.new_object(name, span, ty, false);
            parameters.push(declaration(ty, name));
        }
        self.current = None;

        let (name, returns) = (self.spelling(name), &signature.returns);
        let has_pointers = types.iter().chain([returns]).any(CType::points);
        let body = if has_pointers {
            StmtKind::Expr(self.out.expr(ExprKind::Builtin(Builtin::Exit, Vec::new()), Type::Void, span))
        } else {
            let input = |ty| self.out.expr(ExprKind::Fresh(format!("{name}()")), Type::Int(ty), span);
            StmtKind::Return(returns.int().map(input))
        };
        let body = vec![self.out.stmt(body, span)];
        let function = &mut self.out.program.functions[function.index()];
        (function.parameters, function.body) = (types.len(), body);

        let head = declaration(returns, &format!("{name}({})", parameters.join(", ")));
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

/// Of a type that is no array.
fn declaration(ty: &CType, declarator: &str) -> String {
    let cell = CType { cell: ty.cell, ..CType::default() };
    let qualifier = if ty.pointer && ty.constant { "const " } else { "" };
    let rows: String = ty.dimensions.iter().map(|length| format!("[{length}]")).collect();
    match (ty.pointer, rows.is_empty()) {
        (false, _) => format!("{cell} {declarator}"),
        (true, true) => format!("{qualifier}{cell} *{declarator}"),
        (true, false) => format!("{qualifier}{cell} (*{declarator}){rows}"),
    }
}
