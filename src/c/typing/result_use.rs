//! What becomes of the result of a call, as far as the text around it shows.

use crate::c::syntax::{Keyword, Kind, NodeId, Prefix, Tree};

/// A parent is looked for among so many nodes, so that a long list of calls takes linear time.
const REACH: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultUse {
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

pub fn result_use(tree: &Tree, mut node: NodeId) -> ResultUse {
    while tree[node + 1].kind == Kind::Parentheses {
        node += 1;
    }
    let Some(user) = parent(tree, node) else { return ResultUse::Unknown };
    let (first, is_last) = (tree[tree.subtree(user).start].kind, user == node + 1);
    let is_first = tree.subtree(user).start == tree.subtree(node).start;
    match tree[user].kind {
        Kind::ExpressionStatement => use_of_statement(tree, user),
        Kind::Comma if !is_last => ResultUse::Discarded,
        Kind::Comma if tree[user + 1].kind == Kind::ExpressionStatement => use_of_statement(tree, user + 1),
        Kind::ForHead => ResultUse::Discarded,
        Kind::Cast
            if first == Kind::Keyword(Keyword::Void)
                && tree.subtree(node).len() + 4 == tree.subtree(user).len() =>
        {
            ResultUse::Discarded
        }
        Kind::Prefix(Prefix::Not) | Kind::Logical(_) => ResultUse::Sign,
        Kind::Test if parent(tree, user).is_some_and(|owner| tree[owner].kind == Kind::Switch) => {
            ResultUse::Number
        }
        Kind::Test => ResultUse::Sign,
        Kind::Conditional if is_first && tree[user].arity == 3 => ResultUse::Sign,
        Kind::Call => match first {
            Kind::Callee(name) if ["assert", "assume"].contains(&&tree.symbols[name]) => ResultUse::Sign,
            _ => ResultUse::Unknown,
        },
        Kind::Compare(_) => {
            let other = tree.unwrapped(if is_first { user - 1 } else { tree.subtree(node).start - 1 });
            match tree[other - usize::from(tree[other].kind == Kind::Prefix(Prefix::Minus))].kind {
                Kind::Number(text) | Kind::Name(text) if ["0", "false"].contains(&&tree.symbols[text]) => {
                    ResultUse::Sign
                }
                Kind::Name(text) if &tree.symbols[text] == "true" => ResultUse::Number,
                Kind::Number(_) => ResultUse::Number,
                _ => ResultUse::Unknown,
            }
        }
        Kind::Binary(_) | Kind::Assign(Some(_)) => ResultUse::Number,
        _ => ResultUse::Unknown,
    }
}

/// The condition of a `for`, and the value of a statement expression, are parsed as statements.
fn use_of_statement(tree: &Tree, statement: NodeId) -> ResultUse {
    let kind = |ahead: usize| tree.nodes.get(statement + ahead).map(|node| node.kind);
    match parent(tree, statement).filter(|&owner| tree[owner].kind == Kind::ForHead) {
        Some(head) if tree.children(head)[2] == statement => ResultUse::Sign,
        _ if kind(1) == Some(Kind::Unit) => ResultUse::Closing,
        _ if (kind(1), kind(2)) == (Some(Kind::Block), Some(Kind::StatementExpression)) => ResultUse::Unknown,
        _ => ResultUse::Discarded,
    }
}
