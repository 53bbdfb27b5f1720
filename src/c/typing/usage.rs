//! What becomes of the result of a call, as far as the text around it shows.

use crate::c::syntax::{Keyword, Kind, NodeId, Prefix, Tree};

/// A parent is looked for among so many nodes, so that a long list of calls takes linear time.
const REACH: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Discarded,
    /// It closes the text, so it is the final expression unless it is `void`.
    Closing,
    /// It is tested, or compared with 0.
    Sign,
    /// It is computed with, or compared with another literal.
    Number,
    Unknown,
}

fn parent(tree: &Tree, node: NodeId) -> Option<NodeId> {
    (node + 1..tree.nodes.len()).take(REACH).find(|&later| tree.subtree(later).start <= node)
}

pub fn usage(tree: &Tree, mut node: NodeId) -> Usage {
    while tree[node + 1].kind == Kind::Parentheses {
        node += 1;
    }
    let Some(user) = parent(tree, node) else { return Usage::Unknown };
    let (first, is_last) = (tree[tree.subtree(user).start].kind, user == node + 1);
    let is_first = tree.subtree(user).start == tree.subtree(node).start;
    match tree[user].kind {
        Kind::ExpressionStatement => usage_of_statement(tree, user),
        Kind::Comma if !is_last => Usage::Discarded,
        Kind::Comma if tree[user + 1].kind == Kind::ExpressionStatement => usage_of_statement(tree, user + 1),
        Kind::ForHead => Usage::Discarded,
        Kind::Cast
            if first == Kind::Keyword(Keyword::Void)
                && tree.subtree(node).len() + 4 == tree.subtree(user).len() =>
        {
            Usage::Discarded
        }
        Kind::Prefix(Prefix::Not) | Kind::Logical(_) => Usage::Sign,
        Kind::Test if parent(tree, user).is_some_and(|owner| tree[owner].kind == Kind::Switch) => {
            Usage::Number
        }
        Kind::Test => Usage::Sign,
        Kind::Conditional if is_first && tree[user].arity == 3 => Usage::Sign,
        Kind::Call => match first {
            Kind::Callee(name) if ["assert", "assume"].contains(&&tree.symbols[name]) => Usage::Sign,
            _ => Usage::Unknown,
        },
        Kind::Compare(_) => {
            let other = tree.unwrapped(if is_first { user - 1 } else { tree.subtree(node).start - 1 });
            match tree[other - usize::from(tree[other].kind == Kind::Prefix(Prefix::Minus))].kind {
                Kind::Number(text) | Kind::Name(text) if ["0", "false"].contains(&&tree.symbols[text]) => {
                    Usage::Sign
                }
                Kind::Name(text) if &tree.symbols[text] == "true" => Usage::Number,
                Kind::Number(_) => Usage::Number,
                _ => Usage::Unknown,
            }
        }
        Kind::Binary(_) | Kind::Assign(Some(_)) => Usage::Number,
        _ => Usage::Unknown,
    }
}

/// The condition of a `for`, and the value of a statement expression, are parsed as statements.
fn usage_of_statement(tree: &Tree, statement: NodeId) -> Usage {
    let kind = |ahead: usize| tree.nodes.get(statement + ahead).map(|node| node.kind);
    match parent(tree, statement).filter(|&owner| tree[owner].kind == Kind::ForHead) {
        Some(head) if tree.children(head)[2] == statement => Usage::Sign,
        _ if kind(1) == Some(Kind::Unit) => Usage::Closing,
        _ if (kind(1), kind(2)) == (Some(Kind::Block), Some(Kind::StatementExpression)) => Usage::Unknown,
        _ => Usage::Discarded,
    }
}
