//! What a run can reach, found from the typed tree without running it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Builtin, Callee, ExprId, ExprKind, FunctionId, Int, ObjectId, Place, Program, StmtId, StmtKind, UnaryOp,
};
use crate::base::limits::{Budget, Stop};

/// Where a walk starts or goes next.
#[derive(Clone, Copy)]
pub enum Step {
    Stmt(StmtId),
    Value(ExprId),
    /// An expression of which only "is it 0?" is asked.
    Truth(ExprId),
}

#[derive(Default)]
pub struct Reach {
    pub functions: FxHashSet<FunctionId>,
    pub addressed_functions: FxHashSet<FunctionId>,
    /// Each object that is named, and whether it is only ever read as a truth value.
    pub objects: FxHashMap<ObjectId, bool>,
}

pub struct Walk<'a> {
    pub program: &'a Program,
    /// Statements that are reached when their object is: the initialisers of static objects.
    pub on_demand: &'a FxHashMap<ObjectId, StmtId>,
    /// The condition of `?:` counts as a truth value, which in C32SAT it does not.
    pub conditions_are_truths: bool,
}

impl Walk<'_> {
    pub fn from(&self, mut pending: Vec<Step>, budget: &Budget) -> Result<Reach, Stop> {
        let mut reach = Reach::default();
        while let Some(step) = pending.pop() {
            budget.spend(4)?;
            match step {
                Step::Stmt(stmt) => push_parts(self.program, stmt, &mut pending),
                Step::Value(expr) => self.expression(expr, false, &mut reach, &mut pending),
                Step::Truth(expr) => self.expression(expr, true, &mut reach, &mut pending),
            }
        }
        Ok(reach)
    }

    fn expression(&self, expr: ExprId, as_truth: bool, reach: &mut Reach, pending: &mut Vec<Step>) {
        let mut name = |object: ObjectId, as_truth: bool, pending: &mut Vec<Step>| {
            *reach.objects.entry(object).or_insert_with(|| {
                pending.extend(self.on_demand.get(&object).copied().map(Step::Stmt));
                true
            }) &= as_truth;
        };
        let expr = &self.program[expr];
        // How many operands, from the first, are only truth values.
        let mut truths = 0;
        match expr.kind {
            ExprKind::Read(Place::Object(object)) => name(object, as_truth, pending),
            ExprKind::Address(object) | ExprKind::Assign { place: Place::Object(object), .. } => {
                name(object, false, pending)
            }
            ExprKind::Convert(..) if expr.ty.int().is_some_and(Int::is_bool) => truths = 1,
            ExprKind::Conditional(..) if self.conditions_are_truths => truths = 1,
            ExprKind::Unary(UnaryOp::Not, _) | ExprKind::Quantifier { .. } => truths = 1,
            ExprKind::Builtin(Builtin::Assert | Builtin::Assume, _) => truths = 1,
            ExprKind::Logical(..) => truths = 2,
            ExprKind::Call { callee: Callee::Named(function), .. } | ExprKind::Function(function) => {
                if matches!(expr.kind, ExprKind::Function(_)) {
                    reach.addressed_functions.insert(function);
                }
                if reach.functions.insert(function) {
                    pending.extend(self.program[function].body.iter().copied().map(Step::Stmt));
                }
            }
            ExprKind::Statements(ref body, _) => pending.extend(body.iter().copied().map(Step::Stmt)),
            _ => {}
        }
        for (at, operand) in expr.kind.operands().enumerate() {
            pending.push(if at < truths { Step::Truth(operand) } else { Step::Value(operand) });
        }
    }
}

/// Adds the statements and the expressions that a statement is made of.
pub fn push_parts(program: &Program, stmt: StmtId, pending: &mut Vec<Step>) {
    match program[stmt].kind {
        StmtKind::Expr(value) | StmtKind::Return(Some(value)) => pending.push(Step::Value(value)),
        StmtKind::Declare { ref initialiser, .. } => {
            pending.extend(initialiser.iter().flatten().map(|&(_, value)| Step::Value(value)));
        }
        StmtKind::Block(ref body) => pending.extend(body.iter().copied().map(Step::Stmt)),
        StmtKind::If { condition, then, otherwise } => {
            pending.extend([Step::Truth(condition), Step::Stmt(then)]);
            pending.extend(otherwise.map(Step::Stmt));
        }
        StmtKind::Loop { condition, body, step, invariant, .. } => {
            pending.extend(invariant.map(Step::Value));
            pending.extend(
                [condition.map(Step::Truth), Some(Step::Stmt(body)), step.map(Step::Value)].iter().flatten(),
            );
        }
        StmtKind::Switch { value, body, .. } => pending.extend([Step::Value(value), Step::Stmt(body)]),
        StmtKind::Label { .. }
        | StmtKind::Goto(_)
        | StmtKind::Break
        | StmtKind::Continue
        | StmtKind::Return(None) => {}
    }
}
