//! Makes the nodes that the grammar asks for, and tells the classifier which names they declare.

use super::classify::Scopes;
use super::token::Token;
use super::tree::{Kind, Node, NodeId, children_backwards, declared_name};
use std::cell::RefCell;

pub struct Builder<'a> {
    tokens: &'a [Token],
    scopes: &'a RefCell<Scopes>,
    nodes: RefCell<Vec<Node>>,
    /// The nodes that have no parent yet.
    orphans: RefCell<Vec<Orphan>>,
}

struct Orphan {
    node: NodeId,
    first_token: usize,
    end_token: usize,
}

impl<'a> Builder<'a> {
    pub fn new(tokens: &'a [Token], scopes: &'a RefCell<Scopes>) -> Self {
        Builder { tokens, scopes, nodes: RefCell::default(), orphans: RefCell::default() }
    }

    /// Adds a node for the tokens `start..end`, as the parent of the orphans among them.
    #[inline(never)]
    pub fn node(&self, kind: Kind, start: usize, end: usize) {
        let (mut nodes, mut orphans) = (self.nodes.borrow_mut(), self.orphans.borrow_mut());
        let mut node =
            Node { kind, span: self.tokens[start].span.to(self.tokens[end - 1].span), arity: 0, size: 1 };
        let mut first_child = None;
        while let Some(child) = orphans.pop_if(|orphan| orphan.first_token >= start) {
            // Macros reorder tokens, so the ends alone may not cover the children or the operator after one.
            node.span =
                node.span.to(nodes[child.node].span).to(self.tokens[child.end_token.min(end - 1)].span);
            node.arity += 1;
            node.size += nodes[child.node].size;
            first_child = Some(child.node);
        }
        orphans.push(Orphan { node: nodes.len(), first_token: start, end_token: end });
        nodes.push(node);
        match (kind, first_child) {
            (Kind::Call, Some(mut callee)) => {
                while nodes[callee].kind == Kind::Parentheses {
                    callee -= 1;
                }
                if let Kind::Name(name) = nodes[callee].kind {
                    nodes[callee].kind = Kind::Callee(name);
                }
            }
            (Kind::Declared, Some(declarator)) => {
                if let Some((name, _)) = declared_name(&nodes, declarator) {
                    self.scopes.borrow_mut().declare(name);
                }
            }
            // The parser has looked ahead at the body's brace, so the body's scope is open.
            (Kind::FunctionHead, _) => {
                self.scopes.borrow_mut().in_function = true;
                let declarator =
                    children_backwards(&nodes).next().map_or(0, |last| nodes[last].size as usize);
                for inner in nodes.iter().rev().skip(1).take(declarator) {
                    if let Kind::DeclaredName(name) = inner.kind {
                        self.scopes.borrow_mut().declare(name);
                    }
                }
            }
            (Kind::Function, _) => self.scopes.borrow_mut().in_function = false,
            (Kind::Enumerator(name), _) => self.scopes.borrow_mut().declare_enumerator(name),
            _ => {}
        }
    }

    /// The nodes, under a root with this span.
    pub fn finish(self, span: crate::base::source::Span) -> Vec<Node> {
        let mut nodes = self.nodes.into_inner();
        let arity = self.orphans.into_inner().len() as u32;
        nodes.push(Node { kind: Kind::Unit, span, arity, size: nodes.len() as u32 + 1 });
        nodes
    }
}
