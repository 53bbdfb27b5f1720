//! Warnings about text that is valid but seldom means what its author thinks.

use super::{ExprId, ExprKind, Int, Place, Program, UnaryOp};
use crate::base::source::{Source, Span};
use crate::c::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Prefix, Remark, Tree, USE_EQUALITY};

pub fn warnings(tree: &Tree) -> impl Iterator<Item = Remark> {
    (0..tree.nodes.len()).filter_map(|node| Some(Remark::warning(tree[node].span, warning(tree, node)?)))
}

fn is_bitwise(kind: Kind) -> bool {
    matches!(kind, Kind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor))
}

/// For `a first b second c`, which C groups to the left or to the right.
fn grouping(first: &str, second: &str, to_the_left: bool) -> String {
    let (left, right) = (format!("(a {first} b) {second} c"), format!("a {first} (b {second} c)"));
    let (tight, loose, means, wanted) =
        if to_the_left { (first, second, left, right) } else { (second, first, right, left) };
    format!(
        "`{tight}` has higher precedence than `{loose}`, so `a {first} b {second} c` means `{means}`; \
         you may want `{wanted}`"
    )
}

fn warning(tree: &Tree, node: NodeId) -> Option<String> {
    let right = node.checked_sub(1)?;
    let left = tree.subtree(right).start.saturating_sub(1);
    let kind = tree[node].kind;
    match (kind, tree[left].kind, tree[right].kind) {
        _ if is_bitwise(kind) && is_truth(tree, left) && is_truth(tree, right) => None,
        (Kind::Binary(op), _, Kind::Compare(compare)) => Some(grouping(op.symbol(), compare.symbol(), false)),
        (Kind::Binary(op), Kind::Compare(compare), _) => Some(grouping(compare.symbol(), op.symbol(), true)),
        (Kind::Compare(second), Kind::Compare(first), _) if first.is_equality() == second.is_equality() => {
            let (first, second) = (first.symbol(), second.symbol());
            Some(format!(
                "by C's precedence `a {first} b {second} c` means `(a {first} b) {second} c`, \
                 which compares 0 or 1 with `c`; you may want `a {first} b && b {second} c`"
            ))
        }
        (Kind::Logical(LogicalOp::Implies), Kind::Logical(LogicalOp::Implies), _) => Some(
            "`=>` groups to the left, so `a => b => c` means `(a => b) => c`; you may want `a => (b => c)`"
                .into(),
        ),
        (Kind::Test, _, Kind::Assign(None)) => Some(USE_EQUALITY.into()),
        (Kind::Call, Kind::Callee(name), Kind::Assign(None))
            if matches!(&tree.symbols[name], "assert" | "assume") =>
        {
            Some(USE_EQUALITY.into())
        }
        _ => None,
    }
}

/// It is 0 or 1 by its form, or joins such values, so a bitwise operator on it is meant as a logical one.
fn is_truth(tree: &Tree, node: NodeId) -> bool {
    let is_test = |node: NodeId| {
        matches!(
            tree[tree.unwrapped(node)].kind,
            Kind::Compare(_) | Kind::Logical(_) | Kind::Prefix(Prefix::Not)
        )
    };
    is_test(node) || is_bitwise(tree[node].kind) && is_test(node - 1)
}

/// `x => 0`, where `=>` stands between numbers and was likely typed for `>=`.
pub fn mistyped_comparisons(program: &Program, source: &Source) -> Vec<Remark> {
    let warning = |expr: &super::Expr| {
        let ExprKind::Logical(LogicalOp::Implies, left, right) = expr.kind else { return None };
        let between = source.slice(Span { start: program[left].span.end, end: program[right].span.start });
        // `>=` would bind more tightly than `&&` and `||`, so the operands next to it are those that count.
        let uses =
            [nearest(program, left, 1), nearest(program, right, 0)].map(|side| use_of(program, side, source));
        let is_doubtful = between.is_ascii() && uses.contains(&Use::Number) && !uses.contains(&Use::Truth);
        is_doubtful
            .then(|| Remark::warning(expr.span, "`=>` means \"implies\"; for \"at least\", write `>=`"))
    };
    program.exprs.iter().filter_map(warning).collect()
}

#[derive(PartialEq)]
enum Use {
    Truth,
    Number,
    Either,
}

/// The first (0) or the last (1) operand of a chain of `&&` and `||`.
fn nearest(program: &Program, mut expr: ExprId, end: usize) -> ExprId {
    while let ExprKind::Logical(LogicalOp::And | LogicalOp::Or, left, right) = program[expr].kind {
        expr = [left, right][end];
    }
    expr
}

fn use_of(program: &Program, expr: ExprId, source: &Source) -> Use {
    let expr = &program[expr];
    match expr.kind {
        _ if expr.ty.int().is_some_and(Int::is_bool) => Use::Truth,
        ExprKind::Compare(..) | ExprKind::Logical(..) | ExprKind::Unary(UnaryOp::Not, _) => Use::Truth,
        ExprKind::Quantifier { .. } => Use::Truth,
        ExprKind::Constant(_) if matches!(source.slice(expr.span), "true" | "false") => Use::Truth,
        ExprKind::Read(Place::Object(object)) if program[object].truth_only => Use::Either,
        ExprKind::Call { .. } | ExprKind::Binary(BinaryOp::And, ..) => Use::Either,
        _ => Use::Number,
    }
}
