//! Between formulas and terms of one bit.

use crate::base::source::Span;
use crate::format::logic::{Connective, Formula, Node};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// The term of the whole formula, and by the index of each term, where it is written.
pub fn to_terms(formula: &Formula, variables: &[Term], terms: &mut Terms) -> (Term, Vec<Option<Span>>) {
    let (mut made, mut spans) = (Vec::<Term>::new(), vec![None; terms.len()]);
    for (&node, &span) in formula.nodes.iter().zip(&formula.spans) {
        let term = match node {
            Node::Constant(value) => Terms::truth(value),
            Node::Atom(atom) => variables[atom],
            Node::Not(operand) => terms.not(made[operand]),
            Node::Binary(connective, left, right) => {
                let build = match connective {
                    Connective::And => Terms::and,
                    Connective::Or => Terms::or,
                    Connective::Xor => Terms::xor,
                    Connective::Implies => Terms::implies,
                    Connective::Iff => Terms::eq,
                };
                build(terms, made[left], made[right])
            }
        };
        made.push(term);
        spans.resize(terms.len(), span);
    }
    (made[formula.root], spans)
}

/// A term over variables of one bit, each with its name.
pub fn of_terms(terms: &Terms, root: Term, inputs: Vec<(String, Term)>) -> Option<Formula> {
    let (atoms, variables): (Vec<String>, Vec<Term>) = inputs.into_iter().unzip();
    let positions: FxHashMap<Term, usize> = variables.into_iter().zip(0..).collect();
    let (mut formula, mut images) = (Formula { atoms, ..Formula::default() }, vec![0; terms.len()]);
    for term in terms.cone(&[root]) {
        let image = |operand: Term| images[operand.index()];
        let node = match terms.op(term) {
            _ if terms.width(term) > 1 => return None,
            Op::Constant(_) => Node::Constant(term == Term::TRUE),
            Op::Variable(_) => Node::Atom(*positions.get(&term)?),
            Op::Not(a) => Node::Not(image(a)),
            Op::Binary(Binary::And, a, b) => Node::Binary(Connective::And, image(a), image(b)),
            Op::Binary(Binary::Or, a, b) => Node::Binary(Connective::Or, image(a), image(b)),
            Op::Binary(Binary::Xor, a, b) => Node::Binary(Connective::Xor, image(a), image(b)),
            Op::Binary(Binary::Eq, a, b) => Node::Binary(Connective::Iff, image(a), image(b)),
            Op::Ite(condition, a, b) => formula.choice([condition, a, b].map(image)),
            _ => return None,
        };
        images[term.index()] = formula.add(node);
    }
    Some(Formula { root: images[root.index()], ..formula })
}
