//! What holds for a bare formula: one expression and nothing else.

use crate::base::options::Rules;
use crate::base::source::{Error, Source, Span};
use crate::c::syntax::{Kind, Prefix, Tree, mistaken_assignment};

pub fn is_bare(tree: &Tree) -> bool {
    let root = tree.root();
    tree[root].arity == 1
        && (tree[root - 1].kind == Kind::ExpressionStatement || tree[root - 1].kind.is_expression())
}

/// In a bare formula `=` can only be a slip, and the `c32sat` rules take nothing but such formulas.
pub fn check(tree: &Tree, source: &Source, rules: Rules) -> Result<(), Error> {
    let has_statements = tree.nodes.iter().any(|node| node.kind == Kind::Block);
    let assignment = (0..tree.nodes.len()).find(|&node| tree[node].kind == Kind::Assign(None));
    if let Some(node) = assignment.filter(|_| is_bare(tree) && !has_statements) {
        return Err(mistaken_assignment(source, tree[tree.children(node)[0]].span, tree[node].span));
    }
    // `a --> b` is C, as `a-- > b`, but in a formula it is an arrow.
    let is_arrow =
        |span: &Span| source.around(span.end).1.starts_with('>') && source.slice(*span).ends_with("--");
    let mut decrements =
        tree.nodes.iter().filter(|node| matches!(node.kind, Kind::Postfix(_))).map(|node| node.span);
    if let Some(Span { end, .. }) = decrements.find(is_arrow).filter(|_| is_bare(tree)) {
        return Err(Error::at(
            Span { start: end - 2, end: end + 1 },
            "`-->` is not an operator; for \"implies\", write `=>`",
        ));
    }
    if rules == Rules::C {
        return Ok(());
    }
    let foreign = tree.nodes.iter().find(|node| match node.kind {
        Kind::ExpressionStatement => !is_bare(tree),
        Kind::Conditional => node.arity != 3,
        Kind::Prefix(prefix) => {
            !matches!(prefix, Prefix::Plus | Prefix::Minus | Prefix::Complement | Prefix::Not)
        }
        Kind::Unit
        | Kind::Name(_)
        | Kind::Number(_)
        | Kind::Character(_)
        | Kind::Parentheses
        | Kind::Arrow(_) => false,
        Kind::Binary(_) | Kind::Compare(_) | Kind::Logical(_) => false,
        _ => true,
    });
    foreign.map_or(Ok(()), |node| Err(only_int(rules).with_span(node.span)))
}

pub fn only_int(rules: Rules) -> Error {
    Error::new(format!("the `{rules}` rules take only a bare formula over `int`"))
        .with_help("choose the `c` rules for the rest of the language")
}
