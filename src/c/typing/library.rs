//! The functions that need no definition: the checker's own, the C library's, and the compilers' builtins.

use super::checker::{Checker, Role};
use super::failure::{Checked, Failure, invalid};
use super::function::require_count;
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::syntax::{NodeId, is_among};
use crate::c::{BinaryOp, Builtin, Conversion, ExprKind, Float, Int, IntKind, Number, Owner, Type};

const BIT_FUNCTIONS: [(&str, Builtin); 8] = [
    ("popcount", Builtin::Popcount),
    ("clz", Builtin::Clz),
    ("ctz", Builtin::Ctz),
    ("ffs", Builtin::Ffs),
    ("parity", Builtin::Parity),
    ("bswap", Builtin::Bswap),
    ("rotateleft", Builtin::RotateLeft),
    ("rotateright", Builtin::RotateRight),
];

const CHECKED_OPERATIONS: [(&str, BinaryOp); 3] =
    [("add", BinaryOp::Add), ("sub", BinaryOp::Subtract), ("mul", BinaryOp::Multiply)];

fn kind_of_suffix(suffix: &str) -> Option<IntKind> {
    match suffix {
        "" => Some(IntKind::Int),
        "l" => Some(IntKind::Long),
        "ll" | "imax" => Some(IntKind::LongLong),
        _ => None,
    }
}

fn exactly<'a, const N: usize>(
    name: &str,
    arguments: &'a [Operand],
    span: Span,
) -> Checked<&'a [Operand; N]> {
    require_count(name, N, arguments.len(), span)?;
    arguments.try_into().map_err(|_| invalid(span, "expected other arguments"))
}

impl Checker<'_> {
    /// The call, if the function is one of these.
    pub(super) fn library(
        &mut self,
        name: &str,
        arguments: &[Operand],
        node: NodeId,
    ) -> Checked<Option<Operand>> {
        match self.without_model(name, arguments, node)? {
            None if !name.contains("nondet") => self.call_model(name, arguments, node),
            result => Ok(result),
        }
    }

    /// The call, if the typed tree has a node for the function.
    fn without_model(&mut self, name: &str, arguments: &[Operand], node: NodeId) -> Checked<Option<Operand>> {
        let (span, int) = (self.tree[node].span, self.target.int());
        let plain = name.strip_prefix("__builtin_").unwrap_or(name);
        if Feature::Memory.is_built()
            && self.role == Role::Library
            && let Some(result) = self.intrinsic(name, arguments, span)?
        {
            return Ok(Some(result));
        }
        let is_alias = plain.starts_with("va_") || is_among("abort exit _Exit alloca", plain);
        let name = if is_alias { plain } else { name };
        let (builtin, arguments) = match name {
            "assert" | "__VERIFIER_assert" | "__builtin_assume" => {
                (Builtin::Assert, vec![self.truth(&exactly::<1>(name, arguments, span)?[0])?])
            }
            "__CPROVER_assert" => {
                (Builtin::Assert, vec![self.truth(&exactly::<2>(name, arguments, span)?[0])?])
            }
            "assume" | "__VERIFIER_assume" | "__CPROVER_assume" => {
                (Builtin::Assume, vec![self.truth(&exactly::<1>(name, arguments, span)?[0])?])
            }
            "__assert_fail" | "__VERIFIER_error" | "reach_error" | "__builtin_trap" => {
                (Builtin::Assert, vec![self.out.number(0, int, span)])
            }
            "__builtin_unreachable" | "unreachable" => {
                (Builtin::Unreachable, exactly::<0>(name, arguments, span).map(|_| Vec::new())?)
            }
            "exit" | "_Exit" => {
                (Builtin::Exit, vec![self.assigned(&exactly::<1>(name, arguments, span)?[0], int.into())?])
            }
            "abort" => (Builtin::Exit, exactly::<0>(name, arguments, span).map(|_| Vec::new())?),
            "va_start" | "va_copy" | "va_end" => return self.va_macro(name, arguments, span).map(Some),
            "alloca" => {
                return self
                    .allocate(&exactly::<1>(name, arguments, span)?[0], Owner::Stack, false, span)
                    .map(Some);
            }
            "__builtin_choose_expr" => {
                let [condition, a, b] = exactly(name, arguments, span)?;
                return Ok(Some(if self.required_constant(condition)? != 0 { a } else { b }.clone()));
            }
            "likely" | "unlikely" => {
                let value = self.assigned(&exactly::<1>(name, arguments, span)?[0], Int::BOOL.into())?;
                return Ok(Some(self.make(ExprKind::Convert(Conversion::Promotion, value), int, span)));
            }
            "__builtin_expect" => {
                let [value, hint] = exactly(name, arguments, span)?;
                let long =
                    if self.target.has_all_types() { self.target.standard(IntKind::Long, true) } else { int };
                let kind = ExprKind::Comma(self.integer(hint)?.0, self.assigned(value, long.into())?);
                return Ok(Some(self.make(kind, long, span)));
            }
            "__builtin_constant_p" => {
                let value = self.load(&exactly::<1>(name, arguments, span)?[0])?;
                self.depend_on_width(name);
                return Ok(Some(self.make_number(self.out.constant(value).is_some().into(), int, span)));
            }
            _ if name.ends_with("_C") => return self.sized_literal(name, arguments, span),
            _ if plain.ends_with("abs") => return self.absolute(plain, arguments, span),
            _ if name.ends_with("_overflow") || name.starts_with("ckd_") => {
                return self.checked_operation(name, arguments, span);
            }
            _ if plain != name || name.starts_with("ffs") => {
                return match self.bit_function(plain, arguments, span)? {
                    None => self.folded_builtin(plain, arguments, node),
                    result => Ok(result),
                };
            }
            _ => return self.stdio(name, arguments, node),
        };
        Ok(Some(self.make(ExprKind::Builtin(builtin, arguments), Type::Void, span)))
    }

    /// The builtins that are constant expressions, and the other spellings of those of `<stdio.h>`.
    fn folded_builtin(
        &mut self,
        name: &str,
        arguments: &[Operand],
        node: NodeId,
    ) -> Checked<Option<Operand>> {
        Feature::Memory.require()?;
        let span = self.tree[node].span;
        if name == "classify_type" {
            let class = match self.value_type(&exactly::<1>(name, arguments, span)?[0]) {
                Type::Void => 0,
                Type::Int(_) => 1,
                Type::Float(_) => 8,
                ty @ Type::Record(_) => 12 + i128::from(self.types().is_union(ty)),
                _ => 5,
            };
            return Ok(Some(self.make_number(class, self.target.int(), span)));
        }
        let is_empty = |text: &Operand| text.object().is_some_and(|text| self.out.program[text].size == 1);
        let (value, suffix) = match (name.strip_prefix("inf").or(name.strip_prefix("huge_val")), arguments) {
            (Some(suffix), []) => ("inf", Some(suffix)),
            (_, [payload]) if is_empty(payload) => ("nan", name.strip_prefix("nan")),
            _ => ("", None),
        };
        let ty = match suffix {
            Some("f") => Float::Single,
            Some("") => Float::Double,
            Some("l") => self.types().model.long_double(),
            _ => return self.stdio(name, arguments, node),
        };
        let word = ty.format().parse(value).expect("it is a float");
        Ok(Some(self.make(ExprKind::Constant(word), Type::Float(ty), span)))
    }

    /// `UINT64_C(1)` and its kin, which in effect add a suffix.
    fn sized_literal(&mut self, name: &str, arguments: &[Operand], span: Span) -> Checked<Option<Operand>> {
        let Some(ty) = self.target.literal_type(name) else { return Ok(None) };
        let (value, own) = self.promoted(&exactly::<1>(name, arguments, span)?[0])?;
        let named = self.available(ty, span)?;
        let is_in_range = self
            .out
            .constant(value)
            .and_then(|constant| crate::c::fold::value_of(&constant.word, own))
            .is_some_and(|value| named.holds(value));
        let ty = if is_in_range { named } else { self.target.balanced(named, own) };
        Ok(Some(self.make(ExprKind::Convert(Conversion::Assignment, value), ty, span)))
    }

    fn absolute(&mut self, name: &str, arguments: &[Operand], span: Span) -> Checked<Option<Operand>> {
        let Some(kind) = name.strip_suffix("abs").and_then(kind_of_suffix) else { return Ok(None) };
        let ty = self.available(self.target.standard(kind, true), span)?;
        let value = self.assigned(&exactly::<1>(name, arguments, span)?[0], ty.into())?;
        Ok(Some(self.make(ExprKind::Builtin(Builtin::Abs, vec![value]), ty, span)))
    }

    fn bit_function(&mut self, name: &str, arguments: &[Operand], span: Span) -> Checked<Option<Operand>> {
        let found =
            BIT_FUNCTIONS.iter().find_map(|&(stem, builtin)| Some((builtin, name.strip_prefix(stem)?)));
        let Some((builtin, suffix)) = found else { return Ok(None) };
        let rotates = matches!(builtin, Builtin::RotateLeft | Builtin::RotateRight);
        let rearranges = rotates || builtin == Builtin::Bswap;
        require_count(name, 1 + usize::from(rotates), arguments.len(), span)?;
        let own = arguments[0].ty.int().map(|own| Int { signed: false, ..own });
        let ty = match (suffix, kind_of_suffix(suffix)) {
            ("", _) if rearranges => own,
            ("g", _) => own,
            ("8" | "16" | "32" | "64" | "128", _) if rearranges => {
                suffix.parse().ok().map(|bits| self.target.exact(bits, false))
            }
            (_, kind) => kind.map(|kind| self.target.standard(kind, builtin == Builtin::Ffs)),
        };
        let Some(ty) = ty else { return Ok(None) };
        if builtin == Builtin::Bswap && ty.bits % 8 != 0
            || !rearranges && !self.target.int().holds(ty.bits.into())
        {
            return Err(invalid(span, format!("`{name}` cannot take {} bits", ty.bits)));
        }
        let parameter = self.available(ty, span)?.into();
        let arguments =
            arguments.iter().map(|argument| self.assigned(argument, parameter)).collect::<Checked<_>>()?;
        Ok(Some(self.make(
            ExprKind::Builtin(builtin, arguments),
            if rearranges { ty } else { self.target.int() },
            span,
        )))
    }

    /// `__builtin_add_overflow`, `__builtin_umull_overflow`, `ckd_add` and the like.
    fn checked_operation(
        &mut self,
        name: &str,
        arguments: &[Operand],
        span: Span,
    ) -> Checked<Option<Operand>> {
        Feature::Memory.require()?;
        let middle =
            name.strip_prefix("ckd_").or_else(|| name.strip_prefix("__builtin_")?.strip_suffix("_overflow"));
        let found = CHECKED_OPERATIONS.iter().find_map(|&(stem, op)| Some((op, middle?.split_once(stem)?)));
        let (op, fixed) = match found {
            Some((op, ("", ""))) => (op, None),
            Some((op, (sign @ ("s" | "u"), suffix))) if kind_of_suffix(suffix).is_some() => {
                (op, kind_of_suffix(suffix).map(|kind| self.target.standard(kind, sign == "s")))
            }
            _ => return Ok(None),
        };
        let [a, b, result] = match exactly(name, arguments, span)? {
            [result, a, b] if name.starts_with("ckd_") => [a, b, result],
            [a, b, result] => [a, b, result],
        };
        let pointer = self.value_type(result);
        let own = self.types().pointee(pointer).and_then(|pointee| pointee.unqualified.int());
        let own = own
            .filter(|own| !own.is_bool())
            .ok_or_else(|| invalid(result.span, "this must point to the integer that gets the result"))?;
        let mut values = Vec::new();
        for operand in [a, b] {
            let (value, own) = self.integer(operand)?;
            values.push(self.convert(value, Type::Int(fixed.unwrap_or(own)), Conversion::Assignment));
        }
        let pointer = self.types_mut().pointer_to(fixed.unwrap_or(own));
        values.push(self.assigned(result, pointer)?);
        Ok(Some(self.make(ExprKind::Builtin(Builtin::Overflow(op), values), Int::BOOL, span)))
    }

    /// A fresh input of the prototype's type, or else of the type that the name ends with.
    pub(super) fn nondet(
        &mut self,
        name: &str,
        returns: Option<Type>,
        arguments: &[Operand],
        span: Span,
    ) -> Checked<Operand> {
        let suffix = name.rsplit("nondet").next().unwrap_or_default().trim_start_matches('_');
        let standard = |kind| Some(self.target.standard(kind, !suffix.starts_with('u')));
        let named = match suffix.strip_prefix("unsigned_").or(suffix.strip_prefix('u')).unwrap_or(suffix) {
            "char" if suffix == "char" => Some(self.target.char()),
            "char" | "schar" => standard(IntKind::Char),
            "short" => standard(IntKind::Short),
            "" | "int" | "nsigned" => standard(IntKind::Int),
            "long" => standard(IntKind::Long),
            "longlong" => standard(IntKind::LongLong),
            "int128" => standard(IntKind::Int128),
            _ => self.target.named_type(suffix).or_else(|| self.target.named_type(&format!("{suffix}_t"))),
        };
        let ty = match (returns.and_then(Type::number), suffix) {
            (Some(ty), _) => ty,
            (_, "float") => Number::Float(Float::Single),
            (_, "double") => Number::Float(Float::Double),
            _ => named.map(Number::Int).ok_or_else(|| {
                Failure::deferred(Error::at(span, format!("`{name}` needs a prototype to give its type")))
            })?,
        };
        if let Number::Int(int) = ty {
            self.available(int, span)?;
        }
        let mut input = self.make(ExprKind::Fresh(format!("{name}()")), ty, span);
        for argument in arguments {
            let kind = ExprKind::Comma(self.discarded(argument)?, self.load(&input)?);
            input = self.make(kind, ty, span);
        }
        Ok(input)
    }
}
