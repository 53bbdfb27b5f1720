//! What the library's models are written in, beyond C. `src/c/library/README.md` says what each does.

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::float::{Arithmetic, Rounding};
use crate::base::options::Malloc;
use crate::base::source::Span;
use crate::c::{
    Builtin, Exact, ExprId, ExprKind, Guessed, Int, LogicalOp, Misuse, Owner, Remark, Sink, Type, UnaryOp,
};

impl Checker<'_> {
    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        arguments: &[Operand],
        span: Span,
    ) -> Checked<Option<Operand>> {
        Feature::Memory.require()?;
        let first = arguments.first().map_or(Type::Void, |first| first.ty);
        let int = self.target.int();
        let exact = |function| (Builtin::Exact(function), first);
        let (builtin, ty) = match name {
            "__allocate" | "__allocate_zeroed" => {
                return self.allocate(&arguments[0], Owner::Heap, name != "__allocate", span).map(Some);
            }
            "__allocation_fails" => return self.allocation_fails(&arguments[0], span).map(Some),
            "__misuse" => {
                let misuse = Misuse {
                    message: self.text_of(&arguments[0])?,
                    clause: self.text_of(&arguments[1])?.into(),
                };
                let builtin = self.out.misuse(misuse);
                return Ok(Some(self.make(ExprKind::Builtin(builtin, Vec::new()), Type::Void, span)));
            }
            "__unmodelled" => {
                let gap = self.text_of(&arguments[0])?;
                self.out.program.gaps.push(gap);
                let builtin = Builtin::Unmodelled(self.out.program.gaps.len() as u32 - 1);
                return Ok(Some(self.make(ExprKind::Builtin(builtin, Vec::new()), Type::Void, span)));
            }
            "__assumed" => {
                if arguments.get(1).map_or(Ok(1), |condition| self.required_constant(condition))? != 0 {
                    self.assume(&self.text_of(&arguments[0])?, span);
                }
                return Ok(Some(self.make_number(0, self.target.int(), span)));
            }
            "__input" => {
                let kind = ExprKind::Fresh(self.input_name(&arguments[1..])?);
                return Ok(Some(self.make(kind, first, span)));
            }
            "__input_bytes" => {
                let (name, size) = (self.input_name(&arguments[1..])?, self.target.size(false).into());
                let object = self.block(&name, self.target.char().into(), Owner::Outside, span);
                let allocate = Builtin::Allocate { object, unit: 1, zeroed: false };
                let kind = ExprKind::Builtin(allocate, vec![self.assigned(&arguments[0], size)?]);
                let pointer = self.pointing(kind, Type::Void.into(), span);
                return Ok(Some(self.operand(pointer)));
            }
            "__is_used" | "__has_errno" => {
                let library = &self.out.library;
                let holds = if name == "__is_used" { library.call.is_used } else { library.has_errno };
                return Ok(Some(self.make_number(holds.into(), int, span)));
            }
            "__guess" => {
                let function = self.unknown_function(&format!("{}()", self.text_of(&arguments[0])?), span);
                (Builtin::Guessed(Guessed::Maths(function)), arguments[1].ty)
            }
            "__numeral" => (Builtin::Guessed(Guessed::Numeral), int.into()),
            "__parse_float" => (Builtin::Guessed(Guessed::Parse), first),
            "__string" => (Builtin::Put(Sink::Nowhere), Type::Void),
            "__check_list" => (Builtin::PrintList(Sink::Nowhere), int.into()),
            "__print_list" => (Builtin::PrintList(Sink::Stdout), int.into()),
            "__write_list" => (Builtin::PrintList(Sink::OtherStream), int.into()),
            "__span" | "__span_outside" => {
                (Builtin::Span { inside: name == "__span" }, self.target.size(false).into())
            }
            "__overlap" => (Builtin::Overlap, Int::BOOL.into()),
            "__block_size" => (Builtin::BlockSize, self.target.size(false).into()),
            "__release" => (Builtin::Free, Type::Void),
            "__copy" | "__move" => (Builtin::Copy { apart: name == "__copy" }, Type::Void),
            "__fill" => (Builtin::Fill, Type::Void),
            "__remainder" => exact(Exact::Arithmetic(Arithmetic::Remainder)),
            "__square_root" => exact(Exact::SquareRoot),
            "__scale" => exact(Exact::Scale),
            "__round_down" => exact(Exact::Round(Rounding::Down)),
            "__round_up" => exact(Exact::Round(Rounding::Up)),
            "__round_toward_zero" => exact(Exact::Round(Rounding::TowardZero)),
            "__round_to_even" => exact(Exact::Round(Rounding::NearestEven)),
            "__round_away" => exact(Exact::Round(Rounding::NearestAway)),
            _ => return Ok(None),
        };
        let skipped = usize::from(matches!(name, "__guess" | "__parse_float"));
        let values = arguments[skipped..]
            .iter()
            .map(|argument| self.load(argument))
            .collect::<Checked<Vec<ExprId>>>()?;
        Ok(Some(self.make(ExprKind::Builtin(builtin, values), ty, span)))
    }

    fn text_of(&self, literal: &Operand) -> Checked<String> {
        let bytes = literal.object().and_then(|object| self.out.program[object].literal.as_ref());
        let bytes = bytes.ok_or_else(|| invalid(literal.span, "expected a string literal"))?;
        Ok(String::from_utf8_lossy(&bytes[..bytes.len() - 1]).into())
    }

    /// Joins texts, and the arguments of the source's call that have these indices. Any other index, or no part, is
    /// `function()`.
    fn input_name(&mut self, parts: &[Operand]) -> Checked<String> {
        let (mut name, whole) = (String::new(), format!("{}()", self.out.library.call.name));
        for part in parts {
            match part.ty.int() {
                Some(_) => {
                    let at = self.required_constant(part)? as usize;
                    name += self.out.library.call.arguments.get(at).unwrap_or(&whole);
                }
                None => name += &self.text_of(part)?,
            }
        }
        Ok(if parts.is_empty() { whole } else { name })
    }

    /// Lists something with each verdict on a run that can call the function in progress.
    fn assume(&mut self, message: &str, span: Span) {
        self.out.assumptions.extend(self.current.map(|function| (function, Remark::note(span, message))));
    }

    /// A new block, which is named after the call.
    pub(super) fn allocate(
        &mut self,
        size: &Operand,
        owner: Owner,
        zeroed: bool,
        call: Span,
    ) -> Checked<Operand> {
        Feature::Memory.require()?;
        let size = self.assigned(size, self.target.size(false).into())?;
        let object = self.block(&self.quote(call), Type::Void.into(), owner, call);
        let kind = ExprKind::Builtin(Builtin::Allocate { object, unit: 1, zeroed }, vec![size]);
        let pointer = self.pointing(kind, Type::Void.into(), call);
        Ok(self.operand(pointer))
    }

    fn allocation_fails(&mut self, is_too_large: &Operand, span: Span) -> Checked<Operand> {
        let (int, is_too_large) = (self.target.int(), self.truth(is_too_large)?);
        if self.options.malloc == Malloc::MayFail {
            let fails =
                self.out.expr(ExprKind::Fresh(crate::c::ALLOCATION_FAILS.into()), Int::BOOL.into(), span);
            return Ok(self.make(ExprKind::Logical(LogicalOp::Or, is_too_large, fails), int, span));
        }
        self.assume("no allocation fails, and none is for more than `PTRDIFF_MAX` bytes", span);
        let fits = self.out.expr(ExprKind::Unary(UnaryOp::Not, is_too_large), int.into(), span);
        let assumption = self.out.expr(ExprKind::Builtin(Builtin::Assume, vec![fits]), Type::Void, span);
        let kind = ExprKind::Comma(assumption, self.out.number(0, int, span));
        Ok(self.make(kind, int, span))
    }
}
