//! From the temporal operators of SMV to the few that formulas have.

use super::model::{Meaning, Model, Site};
use super::syntax::{Id, Kind, Logic};
use super::value::Atom;
use crate::base::source::Error;
use crate::machine::{Formula, Node};
use crate::term::Term;
use rustc_hash::FxHashMap;

/// The most parts with no temporal operator that are noted apart, for the page to show.
const MAX_PLAIN_PARTS: usize = 16;

fn is_connective(kind: Kind) -> bool {
    matches!(kind, Kind::Operator("!" | "&" | "|" | "xor" | "xnor" | "->" | "<->"))
}

pub fn formula(model: &mut Model, root: Site, logic: Logic) -> Result<Formula<Term>, Error> {
    let (tree, mut parts, mut visited) = (model.tree, vec![root.id], 0);
    while let Some(&id) = parts.get(visited) {
        visited += 1;
        if tree[id].is_temporal && (tree[id].kind.is_temporal() || is_connective(tree[id].kind)) {
            parts.extend(&tree[id].operands);
        }
    }
    parts.sort_unstable();
    let (mut formula, mut nodes) = (Formula::default(), FxHashMap::<Id, usize>::default());
    for id in parts {
        let operands: Option<Vec<usize>> =
            tree[id].operands.iter().map(|operand| nodes.get(operand).copied()).collect();
        let node = match (tree[id].kind, operands) {
            (Kind::Operator(sign), Some(operands)) => {
                let is_branching = sign.len() == 2 && tree[id].kind.is_temporal();
                if tree[id].kind.is_temporal() && is_branching != (logic == Logic::Ctl) {
                    let (own, section) = if is_branching { ("CTL", "SPEC") } else { ("LTL", "LTLSPEC") };
                    return Err(Error::at(
                        tree[id].span,
                        format!("`{sign}` is an operator of {own}, so it belongs under `{section}`"),
                    ));
                }
                operation(&mut formula, sign, &operands)
            }
            _ => {
                let (atom, _) = model.condition(Site { id, ..root })?;
                if logic == Logic::Ctl {
                    model.require_state_only("CTL")?;
                }
                note_parts(model, Site { id, ..root }, &mut formula)?;
                formula.add(Node::Atom(atom))
            }
        };
        formula.written.push((tree[id].span, node));
        nodes.insert(id, node);
    }
    Ok(formula)
}

/// Adds the operands of an atom's connectives, which no verdict rests on.
fn note_parts(model: &mut Model, atom: Site, formula: &mut Formula<Term>) -> Result<(), Error> {
    let (mut pending, most) = (vec![atom.id], formula.written.len() + MAX_PLAIN_PARTS);
    while let Some(id) = pending.pop().filter(|_| formula.written.len() < most) {
        for &id in model.tree[id].operands.iter().filter(|_| is_connective(model.tree[id].kind)) {
            let meaning: Meaning = model.complete(|model| model.meaning(Site { id, ..atom }))?;
            if let Atom::Truth(term) = model.complete(|model| model.value(&meaning))?.choices[0].1 {
                let node = formula.add(Node::Atom(term));
                formula.written.push((model.tree[id].span, node));
                pending.push(id);
            }
        }
    }
    Ok(())
}

pub fn operation(formula: &mut Formula<Term>, sign: &str, operands: &[usize]) -> usize {
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    let always = formula.add(Node::Atom(Term::TRUE));
    match sign {
        "!" => formula.not(a),
        "&" => formula.add(Node::And(a, b)),
        "|" => formula.or(a, b),
        "->" => formula.implies(a, b),
        "<->" | "xnor" | "xor" => {
            let b = if sign == "xor" { formula.not(b) } else { b };
            let both = Node::And(formula.implies(a, b), formula.implies(b, a));
            formula.add(both)
        }
        "X" | "EX" => formula.add(Node::Next(a)),
        "F" | "EF" => formula.add(Node::Until(always, a)),
        "U" | "EU" => formula.add(Node::Until(a, b)),
        "EG" => formula.add(Node::Globally(a)),
        "Y" => formula.add(Node::Previous(a)),
        "O" => formula.add(Node::Since(always, a)),
        "S" => formula.add(Node::Since(a, b)),
        "AX" => formula.dual([a], |[a]| Node::Next(a)),
        "AF" => formula.dual([a], |[a]| Node::Globally(a)),
        "G" | "AG" => formula.dual([a], |[a]| Node::Until(always, a)),
        "V" => formula.dual([a, b], |[a, b]| Node::Until(a, b)),
        "Z" => formula.dual([a], |[a]| Node::Previous(a)),
        "H" => formula.dual([a], |[a]| Node::Since(always, a)),
        "T" => formula.dual([a, b], |[a, b]| Node::Since(a, b)),
        // `A [ a U b ]`: no path loses `a` before `b` has come, and none goes without `b`.
        _ => {
            let either = formula.or(a, b);
            let both = Node::And(
                formula.dual([b, either], |[waits, lost]| Node::Until(waits, lost)),
                operation(formula, "AF", &[b]),
            );
            formula.add(both)
        }
    }
}
