//! The typed tree while it is built, with what is known of its parts beyond what it keeps.

use super::library_use::LibraryUse;
use super::prototype::Prototype;
use crate::base::options::{Rules, TargetOptions};
use crate::base::sort;
use crate::base::source::{Error, Source, Span};
use crate::c::fold::Constant;
use crate::c::{
    Builtin, Callee, Expr, ExprId, ExprKind, FunctionId, Int, Misuse, ObjectId, Place, Program, Remark, Stmt,
    StmtId, StmtKind, Storage, Type, fold, lint, volatile,
};
use rustc_hash::FxHashMap;

/// More would bury the verdict.
const MAX_REMARKS: usize = 20;

#[derive(Default)]
pub struct Output {
    pub program: Program,
    /// For each expression.
    constants: Vec<Option<Constant>>,
    /// The `const` scalars whose initialisers are constant.
    pub known_objects: FxHashMap<ObjectId, Constant>,
    /// For each function.
    pub prototypes: Vec<Prototype>,
    /// Why a function is outside the language.
    pub refusals: FxHashMap<FunctionId, Error>,
    /// The functions of an exercise's answer.
    pub exported: FxHashMap<String, FunctionId>,
    /// Those whose heads are outside the language.
    pub refused_exports: FxHashMap<String, Error>,
    /// The functions that a claim declares and no answer has defined.
    pub wanted: Vec<Wanted>,
    /// The declarations and statements outside functions, in order, with those of `static` locals and
    /// strings.
    pub top: Vec<StmtId>,
    /// The declarations among `top` that need to run only if their object is used.
    pub on_demand: FxHashMap<ObjectId, StmtId>,
    pub library: LibraryUse,
    pub linkage: super::Linkage,
    /// How many texts have been checked.
    pub units: u32,
    /// The library's variables, such as `errno`, which all its calls share.
    pub shared: FxHashMap<String, ObjectId>,
    /// The functions with no definition whose addresses are taken.
    pub addressed: FxHashMap<String, FunctionId>,
    /// The blocks that each call of a library function allocates.
    pub blocks: FxHashMap<FunctionId, std::ops::Range<u32>>,
    /// What a verdict assumes if its run can call the function.
    pub assumptions: Vec<(FunctionId, Remark)>,
    /// The types `FILE`, `div_t` and their kin.
    pub library_types: FxHashMap<String, Type>,
}

impl Output {
    pub fn expr(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        let effects = match kind {
            ExprKind::Assign { .. } | ExprKind::Call { .. } | ExprKind::Statements(..) => true,
            ExprKind::Builtin(builtin, _) if builtin.has_effects() => true,
            _ => kind.operands().any(|operand| self.program[operand].effects),
        };
        if let ExprKind::Address(object) = kind {
            self.program.objects[object.index()].addressed = true;
        }
        let expr = Expr { kind, ty, span, effects };
        self.constants.push(match expr.kind {
            ExprKind::Read(Place::Object(object)) => self.known_objects.get(&object).cloned(),
            _ => fold::fold(&expr, &self.program, &self.constants),
        });
        self.program.exprs.push(expr);
        ExprId(self.program.exprs.len() as u32 - 1)
    }

    pub fn number(&mut self, value: i128, ty: Int, span: Span) -> ExprId {
        self.expr(ExprKind::Constant(fold::word_of(value, ty.bits)), Type::Int(ty), span)
    }

    pub fn call(&mut self, function: FunctionId, arguments: Vec<ExprId>, used: bool, span: Span) -> ExprId {
        let kind = ExprKind::Call { callee: Callee::Named(function), arguments, used };
        self.expr(kind, self.program[function].returns, span)
    }

    pub fn read(&mut self, object: ObjectId, span: Span) -> ExprId {
        self.expr(ExprKind::Read(Place::Object(object)), self.program[object].ty.unqualified, span)
    }

    pub fn misuse(&mut self, misuse: Misuse) -> Builtin {
        self.program.misuses.push(misuse);
        Builtin::Misuse(self.program.misuses.len() as u32 - 1)
    }

    /// Notes that a constant is not the same number at every width of `int`.
    pub fn mark_as_limit(&mut self, expr: ExprId) {
        self.constants[expr.index()].iter_mut().for_each(|constant| constant.modular = false);
    }

    pub fn stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.program.stmts.push(Stmt { kind, span });
        StmtId(self.program.stmts.len() as u32 - 1)
    }

    pub fn constant(&self, expr: ExprId) -> Option<&Constant> {
        self.constants[expr.index()].as_ref()
    }

    /// It is made of constants, and of the addresses of functions and static objects.
    pub fn is_static(&self, expr: ExprId) -> bool {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match &self.program[expr].kind {
                _ if self.constant(expr).is_some() => {}
                &ExprKind::Address(object) if self.program[object].storage == Storage::Static => {}
                // GNU C takes a compound literal, or the value of a constant, for a constant.
                &ExprKind::Read(Place::Object(object))
                    if self.on_demand.contains_key(&object) && self.program[object].hidden => {}
                ExprKind::Function(_) => {}
                kind @ (ExprKind::Convert(..)
                | ExprKind::Member(..)
                | ExprKind::Offset { .. }
                | ExprKind::Distance { .. }) => pending.extend(kind.operands()),
                kind @ (ExprKind::Binary(..) | ExprKind::Compare(..) | ExprKind::Conditional(..))
                    if kind.operands().any(|operand| self.constant(operand).is_none()) =>
                {
                    pending.extend(kind.operands())
                }
                _ => return false,
            }
        }
        true
    }

    /// Notes that the value of `expr` is not used.
    pub fn discard(&mut self, expr: ExprId) {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match self.program.exprs[expr.index()].kind {
                ExprKind::Call { ref mut used, .. } => *used = false,
                ExprKind::Comma(_, last) | ExprKind::Statements(_, Some(last)) => pending.push(last),
                ExprKind::Conditional(_, a, b) => pending.extend([a, b]),
                _ => {}
            }
        }
    }

    pub fn into_program(mut self, source: &Source, options: &TargetOptions) -> Program {
        super::full_expression::shorten_lives(&mut self.program);
        volatile::settle_locals(&mut self.program);
        if options.rules == Rules::C {
            let warnings = lint::mistyped_comparisons(&self.program, source);
            self.program.remarks.extend(warnings);
        }
        let remarks = &mut self.program.remarks;
        sort::by_key(remarks, |remark| (!remark.warning, remark.span));
        remarks.dedup();
        remarks.truncate(MAX_REMARKS);
        self.program
    }
}

/// A function that an answer must define.
pub struct Wanted {
    pub name: String,
    pub span: Span,
    /// The head of a definition, which needs none of the claim's macros and types.
    pub head: String,
    pub is_void: bool,
    /// It takes or returns a pointer. Nothing is known after a call of it, so its stand-in exits.
    /// Any other stand-in returns a new input, which is named as the call `name()`.
    pub has_pointers: bool,
}
