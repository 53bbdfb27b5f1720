//! What a run can reach, found from the typed tree without running it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Builtin, ExprId, ExprKind, FunctionId, Int, ObjectId, Place, Program, StmtId, StmtKind, UnaryOp,
};
use crate::base::limits::{Budget, Stop};

/// Where a walk starts or goes next.
#[derive(Clone, Copy)]
pub enum Part {
    Stmt(StmtId),
    Value(ExprId),
    /// An expression of which only "is it 0?" is asked.
    Truth(ExprId),
}

#[derive(Default)]
pub struct Reach {
    pub functions: FxHashSet<FunctionId>,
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
    pub fn from(&self, mut pending: Vec<Part>, budget: &Budget) -> Result<Reach, Stop> {
        let mut reach = Reach::default();
        while let Some(part) = pending.pop() {
            budget.spend(4)?;
            match part {
                Part::Stmt(stmt) => self.statement(stmt, &mut pending),
                Part::Value(expr) => self.expression(expr, false, &mut reach, &mut pending),
                Part::Truth(expr) => self.expression(expr, true, &mut reach, &mut pending),
            }
        }
        Ok(reach)
    }

    fn statement(&self, stmt: StmtId, pending: &mut Vec<Part>) {
        match self.program[stmt].kind {
            StmtKind::Expr(value) | StmtKind::Return(Some(value)) => pending.push(Part::Value(value)),
            StmtKind::Declare { ref initialiser, .. } => {
                pending.extend(initialiser.iter().flatten().map(|&(_, value)| Part::Value(value)));
            }
            StmtKind::Block(ref body) => pending.extend(body.iter().copied().map(Part::Stmt)),
            StmtKind::If { condition, then, otherwise } => {
                pending.extend([Part::Truth(condition), Part::Stmt(then)]);
                pending.extend(otherwise.map(Part::Stmt));
            }
            StmtKind::Loop { condition, body, step, .. } => {
                pending.extend(
                    [condition.map(Part::Truth), Some(Part::Stmt(body)), step.map(Part::Value)]
                        .iter()
                        .flatten(),
                );
            }
            StmtKind::Switch { value, body, .. } => pending.extend([Part::Value(value), Part::Stmt(body)]),
            StmtKind::Label { .. }
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(None) => {}
        }
    }

    fn expression(&self, expr: ExprId, as_truth: bool, reach: &mut Reach, pending: &mut Vec<Part>) {
        let mut name = |object: ObjectId, as_truth: bool, pending: &mut Vec<Part>| {
            *reach.objects.entry(object).or_insert_with(|| {
                pending.extend(self.on_demand.get(&object).copied().map(Part::Stmt));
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
            ExprKind::Call { function, .. } if reach.functions.insert(function) => {
                pending.extend(self.program[function].body.iter().copied().map(Part::Stmt));
            }
            ExprKind::Statements(ref body, _) => pending.extend(body.iter().copied().map(Part::Stmt)),
            _ => {}
        }
        for (at, operand) in expr.kind.operands().enumerate() {
            pending.push(if at < truths { Part::Truth(operand) } else { Part::Value(operand) });
        }
    }
}
