//! A program whose only types are `int`, `unsigned` and `_Bool` has a meaning at every width, with
//! its constants taken modulo 2^width.

use crate::base::limits::Budget;
use crate::base::options::{Config, TargetOptions};
use crate::base::source::{Error, Source};
use crate::base::word::Word;
use crate::c::{self, BinaryOp, Builtin, ExprId, ExprKind, Int, IntKind, Program, StmtKind, Type, UnaryOp};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

const LEAST_WIDTH: u32 = 2;

/// The program is compiled at both, to tell which constants depend on the width.
const WIDE: u32 = 64;
const NARROW: u32 = 33;
const MAX_SHIFT: u32 = 1000;

#[derive(Clone)]
pub enum Constant {
    Number(BigInt),
    /// `INT_MAX`.
    Greatest,
    /// `INT_MIN`.
    Least,
}

pub struct Generic {
    pub program: Program,
    /// By the expression's index. If there is no meaning at every width, the text that is the cause.
    pub constants: Result<FxHashMap<usize, Constant>, String>,
}

impl Generic {
    pub fn compile(source: &Source, config: &Config, budget: &Budget) -> Result<Generic, Error> {
        let target = |width| TargetOptions { width, long: None, is_generic: true, ..config.target };
        let at = |width| {
            let program = c::compile(source, &target(width), config.question.function.as_deref(), budget)?;
            program.unchecked.first().cloned().map_or(Ok(program), |(_, error)| Err(error))
        };
        let program = at(WIDE)?;
        let narrow = at(NARROW).ok().filter(|narrow| narrow.exprs.len() == program.exprs.len());
        let constants =
            check_constructs(&program, source).and_then(|()| constants(&program, narrow.as_ref(), source));
        Ok(Generic { program, constants })
    }

    /// Just above the largest constant shift count.
    pub fn first_width(&self) -> Result<u32, Error> {
        let Ok(constants) = &self.constants else { return Ok(LEAST_WIDTH) };
        let (mut values, mut first) = (Vec::<Option<i64>>::new(), LEAST_WIDTH);
        for (index, expr) in self.program.exprs.iter().enumerate() {
            let value = |id: ExprId| values[id.index()];
            if let ExprKind::Binary(BinaryOp::ShiftLeft | BinaryOp::ShiftRight, _, count) = expr.kind
                && let Some(count @ 0..) = value(count)
            {
                if count > MAX_SHIFT.into() {
                    return Err(Error::limit(MAX_SHIFT as usize, "as a shift count for every width")
                        .with_span(expr.span));
                }
                first = first.max(count as u32 + 1);
            }
            values.push(match (&expr.kind, constants.get(&index)) {
                (_, Some(Constant::Number(number))) => number.try_into().ok(),
                (&ExprKind::Convert(_, a), _) if !expr.ty.int().is_some_and(Int::is_bool) => value(a),
                (&ExprKind::Unary(UnaryOp::Negate, a), _) => value(a).and_then(i64::checked_neg),
                (&ExprKind::Binary(operator, a, b), _) => {
                    value(a).zip(value(b)).and_then(|(a, b)| match operator {
                        BinaryOp::Add => a.checked_add(b),
                        BinaryOp::Subtract => a.checked_sub(b),
                        BinaryOp::Multiply => a.checked_mul(b),
                        _ => None,
                    })
                }
                _ => None,
            });
        }
        Ok(first)
    }

    /// The program with an `int` of this many bits.
    pub fn at(&self, width: u32) -> Option<Program> {
        let (constants, mut program) = (self.constants.as_ref().ok()?, self.program.clone());
        let expressions = program.exprs.iter_mut().map(|expr| &mut expr.ty);
        let objects = program.objects.iter_mut().map(|object| &mut object.ty.unqualified);
        for ty in expressions
            .chain(objects)
            .chain(program.functions.iter_mut().map(|function| &mut function.returns))
        {
            if let Type::Int(int) = ty
                && !int.is_bool()
            {
                int.bits = width;
            }
        }
        for (&index, constant) in constants {
            let bits = program.exprs[index].ty.int()?.bits;
            program.exprs[index].kind = ExprKind::Constant(match constant {
                Constant::Number(number) => Word::from_bigint(bits, number),
                Constant::Greatest => Word::signed_max(bits),
                Constant::Least => Word::signed_min(bits),
            });
        }
        Some(program)
    }
}

fn check_constructs(program: &Program, source: &Source) -> Result<(), String> {
    if program.doubt.is_some() {
        return Err("#include".into());
    }
    let types = program
        .objects
        .iter()
        .map(|object| object.ty.unqualified)
        .chain(program.exprs.iter().map(|expr| expr.ty));
    for ty in types {
        match ty {
            Type::Int(int) if !int.is_bool() && (int.kind != IntKind::Int || int.exact) => {
                return Err(int.to_string());
            }
            Type::Void | Type::Int(_) => {}
            _ if ty.points() => return Err("[]".into()),
            _ => return Err(program.types.spell(ty)),
        }
    }
    if program.stmts.iter().any(|stmt| matches!(stmt.kind, StmtKind::Switch { .. })) {
        return Err("switch".into());
    }
    // The others take types of their own.
    let is_generic = |builtin| {
        matches!(
            builtin,
            Builtin::Assert | Builtin::Assume | Builtin::Abs | Builtin::Exit | Builtin::Unreachable
        )
    };
    match program
        .exprs
        .iter()
        .find(|expr| matches!(expr.kind, ExprKind::Builtin(builtin, _) if !is_generic(builtin)))
    {
        Some(call) => Err(callee(source.slice(call.span)).into()),
        None => program.width_dependence.clone().map_or(Ok(()), Err),
    }
}

fn callee(call: &str) -> &str {
    call.split('(').next().unwrap_or(call).trim()
}

fn constants(
    program: &Program,
    narrow: Option<&Program>,
    source: &Source,
) -> Result<FxHashMap<usize, Constant>, String> {
    let mut constants = FxHashMap::default();
    for (index, expr) in program.exprs.iter().enumerate() {
        let (ExprKind::Constant(wide), Some(int)) = (&expr.kind, expr.ty.int()) else { continue };
        let (text, number) = (source.slice(expr.span), wide.to_bigint(int.signed));
        let constant = match narrow.map(|narrow| &narrow.exprs[index].kind) {
            _ if text.starts_with(|first: char| first.is_ascii_digit()) => Constant::Number(number),
            Some(ExprKind::Constant(narrow))
                if [int.signed, false].iter().any(|&signed| narrow.to_bigint(signed) == number) =>
            {
                Constant::Number(number)
            }
            Some(ExprKind::Constant(narrow)) => {
                let both_are = |make: fn(u32) -> Word| *wide == make(WIDE) && *narrow == make(NARROW);
                let limits = [
                    (both_are(Word::signed_max), Constant::Greatest),
                    (both_are(Word::signed_min), Constant::Least),
                    (both_are(Word::ones), Constant::Number((-1).into())),
                ];
                limits.into_iter().find_map(|(fits, constant)| fits.then_some(constant)).ok_or(text)?
            }
            _ => return Err(text.into()),
        };
        constants.insert(index, constant);
    }
    Ok(constants)
}
