//! Word-level terms: a shared graph of total bit-vector operations with SMT-LIB's meaning.
//!
//! A truth value is a word of one bit. Equal terms have equal indices, and operands come before their
//! users, so a pass is a loop over [`Terms::cone`] and never recursion. Terms know nothing of C, of
//! undefined behaviour or of source text.

mod build;
mod cone;
mod evaluate;
pub mod float;
pub mod horn;
mod op;
mod order;
pub mod rewrite;
mod show;
#[cfg(test)]
pub mod testing;

pub use cone::Cone;
pub use evaluate::Assignment;
pub use op::{Binary, Op, Term};
pub use order::order_without_cycles;

use crate::base::limits::MAX_TERMS;
use crate::base::source::Error;
use crate::base::word::Word;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Node {
    op: Op,
    width: u32,
}

#[derive(Clone)]
pub struct Terms {
    nodes: Vec<Node>,
    shared: FxHashMap<Node, Term>,
    words: Vec<Word>,
    constants: FxHashMap<Word, Term>,
    variables: Vec<Term>,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            nodes: Vec::with_capacity(64),
            shared: FxHashMap::with_capacity_and_hasher(56, Default::default()),
            words: Vec::new(),
            constants: FxHashMap::default(),
            variables: Vec::new(),
        };
        terms.constant(Word::from_bool(false));
        terms.constant(Word::from_bool(true));
        terms
    }
}

impl Terms {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn check_size(&self) -> Result<(), Error> {
        if self.len() > MAX_TERMS { Err(Error::limit(MAX_TERMS, "terms")) } else { Ok(()) }
    }

    #[inline]
    pub fn op(&self, term: Term) -> Op {
        self.nodes[term.index()].op
    }

    #[inline]
    pub fn width(&self, term: Term) -> u32 {
        self.nodes[term.index()].width
    }

    /// The value of a term that is a constant.
    #[inline]
    pub fn value(&self, term: Term) -> Option<&Word> {
        match self.op(term) {
            Op::Constant(at) => Some(&self.words[at as usize]),
            _ => None,
        }
    }

    /// All variables, in the order of their making. [`Op::Variable`] holds the position in this list.
    pub fn variables(&self) -> &[Term] {
        &self.variables
    }

    /// A new variable. Its name is the caller's to keep.
    pub fn variable(&mut self, width: u32) -> Term {
        let term = self.push(Node { op: Op::Variable(self.variables.len() as u32), width });
        self.variables.push(term);
        term
    }

    pub fn constant(&mut self, word: Word) -> Term {
        if let Some(&term) = self.constants.get(&word) {
            return term;
        }
        let term = self.push(Node { op: Op::Constant(self.words.len() as u32), width: word.width() });
        self.words.push(word.clone());
        self.constants.insert(word, term);
        term
    }

    fn push(&mut self, node: Node) -> Term {
        self.nodes.push(node);
        Term(self.nodes.len() as u32 - 1)
    }

    /// The term for exactly this operation, with nothing folded.
    fn intern(&mut self, op: Op, width: u32) -> Term {
        let (node, next) = (Node { op, width }, Term(self.nodes.len() as u32));
        let term = *self.shared.entry(node).or_insert(next);
        if term == next { self.push(node) } else { term }
    }

    /// The terms that the roots depend on, themselves included, operands first.
    pub fn cone(&self, roots: &[Term]) -> Vec<Term> {
        let Some(last) = roots.iter().max() else { return Vec::new() };
        let mut seen = vec![0u64; last.index() / 64 + 1];
        let mut cone = Vec::new();
        roots.iter().for_each(|root| seen[root.index() / 64] |= 1 << (root.0 % 64));
        for block in (0..seen.len()).rev() {
            while seen[block] != 0 {
                let term = Term(block as u32 * 64 + seen[block].ilog2());
                seen[block] ^= 1 << (term.0 % 64);
                cone.push(term);
                self.op(term)
                    .operands()
                    .for_each(|operand| seen[operand.index() / 64] |= 1 << (operand.0 % 64));
            }
        }
        cone.reverse();
        cone
    }

    /// The same operation on other operands.
    pub fn with_operands(&mut self, term: Term, change: impl Fn(Term) -> Term) -> Term {
        let op = self.op(term).map(change);
        if op == self.op(term) { term } else { self.build(op, self.width(term)) }
    }

    /// The roots with each key of `replacements` changed to its value, all at once. Bound variables are not renamed.
    pub fn substitute(&mut self, roots: &[Term], replacements: &FxHashMap<Term, Term>) -> Vec<Term> {
        let mut changed = FxHashMap::default();
        for term in self.cone(roots) {
            let image = |operand| changed.get(&operand).copied().unwrap_or(operand);
            let new = replacements.get(&term).copied().unwrap_or_else(|| self.with_operands(term, image));
            if new != term {
                changed.insert(term, new);
            }
        }
        roots.iter().map(|root| *changed.get(root).unwrap_or(root)).collect()
    }
}
