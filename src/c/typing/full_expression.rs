//! Ends the life of a struct's value with its full expression (C17 6.2.4p8). Only a pointer to an array in it can tell.

use crate::c::{Expr, ExprId, ExprKind, Object, ObjectId, Program, Stmt, StmtId, StmtKind, Type};
use rustc_hash::FxHashMap;

/// Moves the declaration of each such value from its block into its full expression.
pub fn shorten_lives(program: &mut Program) {
    let mut declarations: FxHashMap<ObjectId, usize> = FxHashMap::default();
    for (at, stmt) in program.stmts.iter().enumerate() {
        if let StmtKind::Declare { object, initialiser: None } = stmt.kind
            && is_value_with_array(program, &program[object])
        {
            declarations.insert(object, at);
        }
    }
    for at in 0..if declarations.is_empty() { 0 } else { program.stmts.len() } {
        if operands_of_temporary(program, StmtId(at as u32)).is_some() {
            continue;
        }
        let mut kind = std::mem::replace(&mut program.stmts[at].kind, StmtKind::Break);
        for root in full_expressions(&mut kind) {
            let mut moved = Vec::new();
            for old in temporaries_in(program, *root).iter().filter_map(|object| declarations.remove(object))
            {
                let nothing = Stmt { kind: StmtKind::Block(Vec::new()), span: program.stmts[old].span };
                let declaration = std::mem::replace(&mut program.stmts[old], nothing);
                moved.push(StmtId(program.stmts.len() as u32));
                program.stmts.push(declaration);
            }
            if !moved.is_empty() {
                let Expr { ty, span, .. } = program[*root];
                program.exprs.push(Expr {
                    kind: ExprKind::Statements(moved, Some(*root)),
                    ty,
                    span,
                    effects: true,
                });
                *root = ExprId(program.exprs.len() as u32 - 1);
            }
        }
        program.stmts[at].kind = kind;
    }
}

/// It may not be written, though its type does not say so.
fn is_value_with_array(program: &Program, object: &Object) -> bool {
    let has_array = |ty: Type| program.types.fields(ty).iter().any(|field| field.ty.unqualified.is_array());
    let is_value = object.hidden && object.constant && !object.ty.qualifiers.constant;
    is_value && program.types.contains(object.ty.unqualified, &has_array)
}

/// The object and the values of a declaration that stands for a part of an expression.
fn operands_of_temporary(
    program: &Program,
    stmt: StmtId,
) -> Option<(ObjectId, impl Iterator<Item = ExprId>)> {
    let StmtKind::Declare { object, initialiser: Some(ref values) } = program[stmt].kind else { return None };
    (program[object].hidden || program[object].name == "?:")
        .then(|| (object, values.iter().map(|value| value.1)))
}

fn temporaries_in(program: &Program, root: ExprId) -> Vec<ObjectId> {
    let (mut pending, mut objects) = (vec![root], Vec::new());
    while let Some(expr) = pending.pop() {
        pending.extend(program[expr].kind.operands());
        if let ExprKind::Statements(statements, _) = &program[expr].kind {
            for (object, values) in statements.iter().filter_map(|&stmt| operands_of_temporary(program, stmt))
            {
                objects.push(object);
                pending.extend(values);
            }
        }
    }
    objects
}

fn full_expressions(stmt: &mut StmtKind) -> Vec<&mut ExprId> {
    match stmt {
        StmtKind::Expr(expr)
        | StmtKind::Return(Some(expr))
        | StmtKind::If { condition: expr, .. }
        | StmtKind::Switch { value: expr, .. } => vec![expr],
        StmtKind::Loop { condition, step, invariant, .. } => {
            condition.iter_mut().chain(step).chain(invariant).collect()
        }
        StmtKind::Declare { initialiser: Some(values), .. } => {
            values.iter_mut().map(|value| &mut value.1).collect()
        }
        _ => Vec::new(),
    }
}
