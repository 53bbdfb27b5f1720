//! Warnings about text that is valid but seldom means what its author thinks.

use crate::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Prefix, Remark, Tree, USE_EQUALITY};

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
