//! Holds an answer to a normal form. In C, `~`, `&` and `|` count as `!`, `&&` and `||`.

use crate::base::source::{Error, Span};
use crate::c::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Prefix, Tree};
use serde::{Deserialize, Serialize};

/// A normal form: negation, conjunctive or disjunctive.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "AnswerForm"))]
#[serde(rename_all = "lowercase")]
pub enum Form {
    Nnf,
    Cnf,
    Dnf,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Connective {
    Atom,
    Not,
    And,
    Or,
    Other,
}

impl Form {
    fn refusal(self, span: Span, why: &str) -> Error {
        let (name, help) = match self {
            Form::Nnf => ("NNF", "use only and, or, and not before a variable"),
            Form::Cnf => ("CNF", "write an and of ors, with not only before a variable"),
            Form::Dnf => ("DNF", "write an or of ands, with not only before a variable"),
        };
        Error::at(span, format!("the answer must be in {name}, but {why}")).with_help(help)
    }

    /// Each node comes with the connectives of its operands. If all fit their operands, the whole has the form.
    pub fn enforce(self, node: Connective, span: Span, operands: &[Connective]) -> Result<(), Error> {
        use Connective::*;
        let why = match (self, node) {
            (_, Other) => "this is none of and, or and not",
            (_, Not) if operands != [Atom] => "this negates more than a variable",
            (Form::Cnf, Or) if operands.contains(&And) => "this or has an and inside it",
            (Form::Dnf, And) if operands.contains(&Or) => "this and has an or inside it",
            _ => return Ok(()),
        };
        Err(self.refusal(span, why))
    }
}

pub fn enforce_in_c(tree: &Tree, form: Form) -> Result<(), Error> {
    let mut waiting = vec![tree.root()];
    while let Some(node) = waiting.pop() {
        let mut children = tree.children(node);
        children.retain(|&child| !matches!(tree[child].kind, Kind::Empty | Kind::ScopeStart));
        match tree[node].kind {
            // The declarations outside functions can hold no variable that the inputs change.
            Kind::Unit if children.iter().any(|&child| tree[child].kind == Kind::Function) => {
                waiting.extend(children.into_iter().filter(|&child| tree[child].kind != Kind::Declaration))
            }
            Kind::Function => waiting.push(node - 1),
            Kind::Unit | Kind::Block | Kind::Return | Kind::ExpressionStatement if children.len() <= 1 => {
                waiting.extend(children)
            }
            kind if kind.is_expression() => {
                let (own, span) = (connective(tree, node), tree[node].span);
                if own != Connective::Atom {
                    let operands = tree.children(tree.unwrapped(node));
                    form.enforce(
                        own,
                        span,
                        &Vec::from_iter(operands.iter().map(|&it| connective(tree, it))),
                    )?;
                    waiting.extend(operands.into_iter().rev());
                }
            }
            _ => return Err(form.refusal(tree[node].span, "this is more than one expression")),
        }
    }
    Ok(())
}

fn connective(tree: &Tree, node: NodeId) -> Connective {
    let node = tree.unwrapped(node);
    match tree[node].kind {
        Kind::Name(_) | Kind::Number(_) => Connective::Atom,
        Kind::Subscript if tree[node].size == 3 && matches!(tree[node - 1].kind, Kind::Number(_)) => {
            Connective::Atom
        }
        Kind::Prefix(Prefix::Not | Prefix::Complement) => Connective::Not,
        Kind::Logical(LogicalOp::And) | Kind::Binary(BinaryOp::And) => Connective::And,
        Kind::Logical(LogicalOp::Or) | Kind::Binary(BinaryOp::Or) => Connective::Or,
        _ => Connective::Other,
    }
}
