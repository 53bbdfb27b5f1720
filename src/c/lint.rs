//! Warnings about text that is valid but seldom means what its author thinks.

use crate::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Remark, Tree, USE_EQUALITY};

pub fn warnings(tree: &Tree) -> impl Iterator<Item = Remark> {
    (0..tree.nodes.len()).filter_map(|node| Some(Remark::warning(tree[node].span, warning(tree, node)?)))
}

fn warning(tree: &Tree, node: NodeId) -> Option<String> {
    let right = node.checked_sub(1)?;
    let left = tree.subtree(right).start.saturating_sub(1);
    let (left_kind, right_kind) = (tree[left].kind, tree[right].kind);
    match (tree[node].kind, left_kind, right_kind) {
        (Kind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor), _, _)
            if is_truth(tree, left) && is_truth(tree, right) =>
        {
            None
        }
        (Kind::Binary(op @ (BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)), _, Kind::Compare(compare)) => {
            let (op, compare) = (op.symbol(), compare.symbol());
            Some(format!(
                "`{compare}` has higher precedence than `{op}`, so `a {op} b {compare} c` means `a {op} (b {compare} c)`; \
                 you may want `(a {op} b) {compare} c`"
            ))
        }
        (Kind::Binary(op @ (BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)), Kind::Compare(compare), _) => {
            let (op, compare) = (op.symbol(), compare.symbol());
            Some(format!(
                "`{compare}` has higher precedence than `{op}`, so `a {compare} b {op} c` means `(a {compare} b) {op} c`; \
                 you may want `a {compare} (b {op} c)`"
            ))
        }
        (Kind::Compare(second), Kind::Compare(first), _) if first.is_equality() == second.is_equality() => {
            let (first, second) = (first.symbol(), second.symbol());
            Some(format!(
                "by C's precedence `a {first} b {second} c` means `(a {first} b) {second} c`, which compares 0 or 1 with `c`; \
                 you may want `a {first} b && b {second} c`"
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
            Kind::Compare(_) | Kind::Logical(_) | Kind::Prefix(crate::syntax::Prefix::Not)
        )
    };
    is_test(node)
        || matches!(tree[node].kind, Kind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor))
            && is_test(node - 1)
}
