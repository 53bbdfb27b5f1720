//! The truth of a C expression, as connectives over the parts that are no connectives.

use crate::c::{
    BinaryOp, CompareOp, ExprId, ExprKind, Int, LogicalOp, Place, Program, StmtId, StmtKind, UnaryOp,
};
use crate::format::logic::{Connective, Formula, Node};
use rustc_hash::FxHashMap;

/// `name` spells each atom, and is given the connective above it too. There is no formula if it gives nothing,
/// or if the source is more than declarations of inputs and an expression.
pub fn of_c(
    program: &Program,
    name: &mut dyn FnMut(ExprId, Option<ExprId>) -> Option<String>,
) -> Option<Formula> {
    let [entry] = &program.entries[..] else { return None };
    let does_nothing =
        |&stmt: &StmtId| matches!(&program[stmt].kind, StmtKind::Block(inner) if inner.is_empty());
    let root = entry.value.filter(|_| entry.function.is_none() && entry.body.iter().all(does_nothing))?;
    let is_bit = bits(program);
    let (mut formula, mut operands) = (Formula::default(), Vec::new());
    let mut positions = FxHashMap::<String, usize>::default();
    // Each expression comes up twice: to queue its operands, and to join them.
    let mut pending = vec![(root, None, false)];
    while let Some((expr, above, is_ready)) = pending.pop() {
        let shape = shape(program, expr, &is_bit);
        let mut operand = || operands.pop().unwrap_or_default();
        let node = match shape {
            Shape::Same(inner) => {
                pending.push((inner, above, false));
                continue;
            }
            Shape::Constant(value) => Node::Constant(value),
            Shape::Atom => {
                let name = name(expr, above)?;
                let position = *positions.entry(name.clone()).or_insert(formula.atoms.len());
                formula.atoms.extend((position == formula.atoms.len()).then_some(name));
                Node::Atom(position)
            }
            Shape::Over(_, inner) if !is_ready => {
                pending.push((expr, above, true));
                pending.extend(inner.into_iter().rev().map(|inner| (inner, Some(expr), false)));
                continue;
            }
            Shape::Over(Some(connective), _) => {
                let right = operand();
                Node::Binary(connective, operand(), right)
            }
            Shape::Over(None, inner) if inner.len() == 1 => Node::Not(operand()),
            Shape::Over(None, _) => {
                let [otherwise, then] = [operand(), operand()];
                formula.choice([operand(), then, otherwise])
            }
        };
        operands.push(formula.written(node, program[expr].span));
    }
    Some(Formula { root: operands.pop()?, ..formula })
}

/// The name of the input that the expression reads.
pub fn atom_of_variable(program: &Program, expr: ExprId) -> Option<String> {
    let ExprKind::Read(Place::Object(object)) = program[expr].kind else { return None };
    let is_plain = !program[object].volatile && program[expr].ty.int().is_some();
    is_plain.then(|| program[object].name.clone())
}

enum Shape {
    /// It is true where this is.
    Same(ExprId),
    Constant(bool),
    Atom,
    /// With no connective, `!` or `?:`.
    Over(Option<Connective>, Vec<ExprId>),
}

fn shape(program: &Program, expr: ExprId, is_bit: &[bool]) -> Shape {
    let Some(int) = program[expr].ty.int() else { return Shape::Atom };
    let (connective, left, right) = match program[expr].kind {
        ExprKind::Constant(ref word) => return Shape::Constant(!word.is_zero()),
        ExprKind::Convert(_, inner) => {
            let keeps = |own: Int| int.is_bool() || own.bits <= int.bits || is_bit[inner.index()];
            return if program[inner].ty.int().is_some_and(keeps) { Shape::Same(inner) } else { Shape::Atom };
        }
        ExprKind::Unary(UnaryOp::Not, inner) => return Shape::Over(None, vec![inner]),
        ExprKind::Conditional(condition, a, b) => return Shape::Over(None, vec![condition, a, b]),
        ExprKind::Logical(LogicalOp::And, a, b) => (Connective::And, a, b),
        ExprKind::Logical(LogicalOp::Or, a, b) => (Connective::Or, a, b),
        ExprKind::Logical(LogicalOp::Implies, a, b) => (Connective::Implies, a, b),
        ExprKind::Logical(LogicalOp::Equivalent, a, b) => (Connective::Iff, a, b),
        ExprKind::Binary(_, a, b) | ExprKind::Compare(_, a, b)
            if !is_bit[a.index()] || !is_bit[b.index()] =>
        {
            return Shape::Atom;
        }
        ExprKind::Binary(BinaryOp::And, a, b) => (Connective::And, a, b),
        ExprKind::Binary(BinaryOp::Or, a, b) => (Connective::Or, a, b),
        ExprKind::Binary(BinaryOp::Xor, a, b) | ExprKind::Compare(CompareOp::NotEqual, a, b) => {
            (Connective::Xor, a, b)
        }
        ExprKind::Compare(CompareOp::Equal, a, b) => (Connective::Iff, a, b),
        _ => return Shape::Atom,
    };
    Shape::Over(Some(connective), vec![left, right])
}

/// For each expression, whether it is an integer that is always 0 or 1.
fn bits(program: &Program) -> Vec<bool> {
    let mut is_bit: Vec<bool> = Vec::new();
    for expr in &program.exprs {
        let has = |operand: ExprId| is_bit.get(operand.index()) == Some(&true);
        let by_kind = match expr.kind {
            ExprKind::Unary(UnaryOp::Not, _) | ExprKind::Logical(..) | ExprKind::Compare(..) => true,
            ExprKind::Convert(_, inner) => has(inner),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor, a, b) => has(a) && has(b),
            _ => false,
        };
        is_bit.push(expr.ty.int().is_some_and(|int| int.is_bool() || by_kind));
    }
    is_bit
}
