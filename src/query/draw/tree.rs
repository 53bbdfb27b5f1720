//! The parse tree, without the nodes that only the parser needs.

use crate::base::source::Source;
use crate::c::syntax::{Kind, Tree};
use crate::format::logic::{Formula, Node};
use crate::report::drawing::{Extent, ParseNode};

pub const MAX_LISTED_NODES: usize = 600;
const MAX_LISTED_DEPTH: u32 = 40;

/// The first nodes, parents first, and the number of all.
pub fn list(tree: &Tree, source: &Source) -> (Vec<ParseNode>, usize) {
    let (mut listed, mut total) = (Vec::new(), 0);
    let mut pending = vec![(tree.root(), 0)];
    while let Some((node, depth)) = pending.pop() {
        let is_shown = match tree[node].kind {
            Kind::ScopeStart
            | Kind::Parentheses
            | Kind::Test
            | Kind::Declared
            | Kind::ExpressionStatement => false,
            Kind::FunctionHead | Kind::ForHead | Kind::Parameters => false,
            Kind::Unit | Kind::Specifiers | Kind::TypeName => {
                tree.children(node).iter().filter(|&&child| tree[child].kind != Kind::ScopeStart).count() > 1
            }
            _ => true,
        };
        total += usize::from(is_shown);
        if is_shown && listed.len() < MAX_LISTED_NODES && depth <= MAX_LISTED_DEPTH {
            listed.push(ParseNode {
                depth,
                label: tree.label(node),
                extent: Extent::new(tree[node].span, source),
            });
        }
        pending
            .extend(tree.children(node).into_iter().rev().map(|child| (child, depth + u32::from(is_shown))));
    }
    (listed, total)
}

/// As [`list`], for a formula of logic.
pub fn list_logic(formula: &Formula, source: &Source) -> (Vec<ParseNode>, usize) {
    let (mut listed, mut pending) = (Vec::new(), vec![(formula.root, 0)]);
    while let Some((node, depth)) = pending.pop().filter(|_| listed.len() < MAX_LISTED_NODES) {
        let (label, operands) = match formula.nodes[node] {
            Node::Constant(value) => (if value { "true" } else { "false" }, vec![]),
            Node::Atom(atom) => (formula.atoms[atom].as_str(), vec![]),
            Node::Not(operand) => ("¬", vec![operand]),
            Node::Binary(connective, left, right) => (connective.symbol(), vec![right, left]),
        };
        let extent = Extent::new(formula.spans[node].unwrap_or_default(), source);
        listed.push(ParseNode { depth, label: label.into(), extent });
        let shown = operands.into_iter().filter(|_| depth < MAX_LISTED_DEPTH);
        pending.extend(shown.map(|operand| (operand, depth + 1)));
    }
    (listed, formula.nodes.len())
}
