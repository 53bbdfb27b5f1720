//! Holds an answer to a normal form. In C, `~`, `&` and `|` count as `!`, `&&` and `||`.

use crate::base::options::NormalForm;
use crate::base::source::{Error, Span};
use crate::c::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Prefix, Tree};

/// What a node is to a normal form.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Atom,
    Not,
    And,
    Or,
    Other,
}

/// If every node fits its operands, the whole has the form.
pub fn enforce(form: NormalForm, node: Role, span: Span, operands: &[Role]) -> Result<(), Error> {
    let why = match (form, node) {
        (_, Role::Other) => "this is no conjunction, disjunction or negation",
        (_, Role::Not) if operands != [Role::Atom] => "this negates more than a variable",
        (NormalForm::Cnf, Role::Or) if operands.contains(&Role::And) => {
            "this disjunction holds a conjunction"
        }
        (NormalForm::Dnf, Role::And) if operands.contains(&Role::Or) => {
            "this conjunction holds a disjunction"
        }
        _ => return Ok(()),
    };
    Err(refusal(form, span, why))
}

fn refusal(form: NormalForm, span: Span, why: &str) -> Error {
    let (name, shape) = match form {
        NormalForm::Nnf => ("NNF", "conjunctions and disjunctions"),
        NormalForm::Cnf => ("CNF", "a conjunction of disjunctions"),
        NormalForm::Dnf => ("DNF", "a disjunction of conjunctions"),
    };
    Error::at(span, format!("the answer must be in {name}, but {why}"))
        .with_help(format!("write {shape} of variables and their negations"))
}

pub fn enforce_in_c(tree: &Tree, form: NormalForm) -> Result<(), Error> {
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
                let (own, span) = (role(tree, node), tree[node].span);
                if own != Role::Atom {
                    let operands = tree.children(tree.unwrapped(node));
                    enforce(form, own, span, &Vec::from_iter(operands.iter().map(|&it| role(tree, it))))?;
                    waiting.extend(operands.into_iter().rev());
                }
            }
            _ => return Err(refusal(form, tree[node].span, "this is more than one expression")),
        }
    }
    Ok(())
}

fn role(tree: &Tree, node: NodeId) -> Role {
    let node = tree.unwrapped(node);
    match tree[node].kind {
        Kind::Name(_) | Kind::Number(_) => Role::Atom,
        Kind::Subscript if tree[node].size == 3 && matches!(tree[node - 1].kind, Kind::Number(_)) => {
            Role::Atom
        }
        Kind::Prefix(Prefix::Not | Prefix::Complement) => Role::Not,
        Kind::Logical(LogicalOp::And) | Kind::Binary(BinaryOp::And) => Role::And,
        Kind::Logical(LogicalOp::Or) | Kind::Binary(BinaryOp::Or) => Role::Or,
        _ => Role::Other,
    }
}
