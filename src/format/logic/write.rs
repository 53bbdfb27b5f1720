//! A formula in a normal form, as text.

use super::formula::{Connective, Formula, Node};
use crate::base::source::Error;

/// A negation normal form that spells out nested equivalences doubles with each.
const MAX_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Ascii,
    Symbols,
    C,
    Smtlib,
}

enum Piece {
    Text(&'static str),
    Node(usize),
}

impl Formula {
    /// It must have no connectives but `not`, `and` and `or`, and negate only atoms.
    pub fn write(&self, notation: Notation) -> Result<String, Error> {
        let is_prefix = notation == Notation::Smtlib;
        let [not, and, or] = match notation {
            Notation::Ascii => ["~", " & ", " | "],
            Notation::Symbols => ["¬", " ∧ ", " ∨ "],
            Notation::C => ["!", " && ", " || "],
            Notation::Smtlib => ["(not ", "(and ", "(or "],
        };
        let (mut text, mut pending) = (String::new(), vec![Piece::Node(self.root)]);
        while let Some(piece) = pending.pop() {
            let node = match piece {
                Piece::Text(own) => {
                    text += own;
                    continue;
                }
                Piece::Node(node) => node,
            };
            match self.nodes[node] {
                // Textbooks agree on no name for the constants, and a normal form has none.
                Node::Constant(value) if !is_prefix && !self.atoms.is_empty() => {
                    text +=
                        &[self.atoms[0].as_str(), if value { or } else { and }, not, &self.atoms[0]].concat()
                }
                Node::Constant(value) if notation == Notation::C => text += if value { "1" } else { "0" },
                Node::Constant(value) => text += if value { "true" } else { "false" },
                Node::Atom(atom) => text += &self.atoms[atom],
                Node::Not(atom) => {
                    text += not;
                    pending.extend([Piece::Text(if is_prefix { ")" } else { "" }), Piece::Node(atom)]);
                }
                Node::Binary(connective, ..) => {
                    let sign = if connective == Connective::And { and } else { or };
                    let [open, between, close] = match is_prefix {
                        true => [sign, " ", ")"],
                        false if node == self.root => ["", sign, ""],
                        false => ["(", sign, ")"],
                    };
                    text += open;
                    pending.push(Piece::Text(close));
                    let operands: Vec<usize> = self.chain(connective, node).take(MAX_BYTES).collect();
                    for operand in operands.into_iter().rev() {
                        pending.extend([Piece::Node(operand), Piece::Text(between)]);
                    }
                    pending.pop();
                }
            }
            if text.len() + pending.len() > MAX_BYTES {
                return Err(Error::limit(MAX_BYTES, "bytes in a normal form"));
            }
        }
        Ok(text)
    }
}
