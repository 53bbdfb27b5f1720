//! Normal forms with no new variables: negations are pushed to the atoms, then one connective is multiplied out.

use super::formula::{Connective, Formula, Node};
use crate::base::limits::Budget;
use crate::base::options::NormalForm;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most clauses of a CNF or terms of a DNF, on the way as well.
const MAX_GROUPS: usize = 50_000;
const LITERAL_WORK: u64 = 20;

/// A clause or a term. Its literals are in order, and their nodes are atoms.
type Group = Vec<Lit>;

impl Formula {
    /// An equivalent formula over the same atoms. If it has a constant, that is all of it.
    pub fn normal(&self, form: NormalForm, budget: &Budget) -> Result<Formula, Error> {
        let [outer, inner] = match form {
            NormalForm::Cnf => [Connective::And, Connective::Or],
            _ => [Connective::Or, Connective::And],
        };
        let pushed = self.with_negations_pushed(outer);
        if form == NormalForm::Nnf {
            return Ok(pushed);
        }
        let mut normal = Formula { atoms: self.atoms.clone(), ..Formula::default() };
        normal.root = normal.add(Node::Constant(outer == Connective::And));
        for group in pushed.multiplied_out(outer, budget)? {
            let mut joined = normal.add(Node::Constant(inner == Connective::And));
            for literal in group {
                let atom = normal.add(Node::Atom(literal.node()));
                let literal = if literal.is_negated() { normal.add(Node::Not(atom)) } else { atom };
                joined = normal.join(inner, joined, literal);
            }
            normal.root = normal.join(outer, normal.root, joined);
        }
        Ok(normal)
    }

    /// A conjunction or a disjunction, with constants folded.
    fn join(&mut self, connective: Connective, left: usize, right: usize) -> usize {
        let is_neutral = |value| value == (connective == Connective::And);
        match (self.nodes[left], self.nodes[right]) {
            (Node::Constant(value), _) if is_neutral(value) => right,
            (_, Node::Constant(value)) if !is_neutral(value) => right,
            (Node::Constant(_), _) | (_, Node::Constant(_)) => left,
            _ => self.add(Node::Binary(connective, left, right)),
        }
    }

    /// The negation normal form. An equivalence is spelt with `outer` on top.
    fn with_negations_pushed(&self, outer: Connective) -> Formula {
        use Connective::{And, Iff, Implies, Or, Xor};
        let mut new = Formula { atoms: self.atoms.clone(), ..Formula::default() };
        // Of each node and of its negation.
        let mut images: Vec<[usize; 2]> = Vec::new();
        for &node in &self.nodes {
            images.push(match node {
                Node::Constant(value) => [value, !value].map(|value| new.add(Node::Constant(value))),
                Node::Atom(_) => {
                    let atom = new.add(node);
                    [atom, new.add(Node::Not(atom))]
                }
                Node::Not(operand) => [images[operand][1], images[operand][0]],
                Node::Binary(connective, left, right) => {
                    let ([a, not_a], [b, not_b]) = (images[left], images[right]);
                    let mut same = |b, not_b| {
                        let (inner, [first, second]) =
                            if outer == And { (Or, [not_a, a]) } else { (And, [a, not_a]) };
                        let [first, second] = [new.join(inner, first, b), new.join(inner, second, not_b)];
                        new.join(outer, first, second)
                    };
                    match connective {
                        Iff => [same(b, not_b), same(not_b, b)],
                        Xor => [same(not_b, b), same(b, not_b)],
                        And => [new.join(And, a, b), new.join(Or, not_a, not_b)],
                        Or => [new.join(Or, a, b), new.join(And, not_a, not_b)],
                        Implies => [new.join(Or, not_a, b), new.join(And, a, not_b)],
                    }
                }
            });
        }
        Formula { root: images[self.root][0], ..new }
    }

    /// The groups that `outer` joins. The formula must be in negation normal form.
    fn multiplied_out(&self, outer: Connective, budget: &Budget) -> Result<Vec<Group>, Error> {
        let mut done: FxHashMap<usize, Vec<Group>> = FxHashMap::default();
        let mut pending = vec![self.root];
        while let Some(&node) = pending.last() {
            let literal = |node: usize| match self.nodes[node] {
                Node::Atom(atom) => Lit::of(atom),
                _ => unreachable!("only atoms are negated"),
            };
            let groups = match self.nodes[node] {
                _ if done.contains_key(&node) => {
                    pending.pop();
                    continue;
                }
                Node::Constant(value) if value == (outer == Connective::And) => Vec::new(),
                Node::Constant(_) => vec![Group::new()],
                Node::Atom(_) => vec![vec![literal(node)]],
                Node::Not(atom) => vec![vec![!literal(atom)]],
                Node::Binary(connective, ..) => {
                    let (mut operands, mut seen) = (Vec::new(), FxHashSet::default());
                    for operand in self.chain(connective, node) {
                        budget.spend(LITERAL_WORK)?;
                        operands.extend(seen.insert(operand).then_some(operand));
                    }
                    pending.extend(operands.iter().filter(|operand| !done.contains_key(operand)));
                    if pending.last() != Some(&node) {
                        continue;
                    }
                    let mut parts = operands.iter().map(|operand| &done[operand]);
                    if connective == outer {
                        reduced(parts.flatten().cloned().map(Some), budget)?
                    } else {
                        parts.try_fold(vec![Group::new()], |so_far, part| {
                            let pairs = so_far.iter().flat_map(|a| part.iter().map(move |b| merged(a, b)));
                            reduced(pairs, budget)
                        })?
                    }
                }
            };
            done.insert(node, groups);
        }
        Ok(done.remove(&self.root).expect("the root was done last"))
    }
}

/// The literals of both, unless two are opposite.
fn merged(first: &Group, second: &Group) -> Option<Group> {
    let mut both = [&first[..], &second[..]].concat();
    both.sort();
    both.dedup();
    both.windows(2).all(|pair| pair[0] != !pair[1]).then_some(both)
}

/// Without repeats, and without the groups that contain another.
fn reduced(candidates: impl Iterator<Item = Option<Group>>, budget: &Budget) -> Result<Vec<Group>, Error> {
    let (mut groups, mut seen) = (Vec::new(), FxHashSet::default());
    for candidate in candidates {
        budget.spend(LITERAL_WORK * candidate.as_ref().map_or(5, |group| 5 + group.len() as u64))?;
        groups.extend(candidate.filter(|group| seen.insert(group.clone())));
        if groups.len() > MAX_GROUPS {
            return Err(Error::limit(MAX_GROUPS, "clauses or terms in a normal form"));
        }
    }
    if seen.contains(&Group::new()) {
        return Ok(vec![Group::new()]);
    }
    let mut by_first: FxHashMap<Lit, Vec<&Group>> = FxHashMap::default();
    groups.iter().for_each(|group| by_first.entry(group[0]).or_default().push(group));
    by_first.values_mut().for_each(|list| list.sort_by_key(|group| group.len()));
    let mut kept = Vec::new();
    for group in &groups {
        let lists = group.iter().filter_map(|first| by_first.get(first));
        let mut shorter = lists.flat_map(|list| list.iter().take_while(|other| other.len() < group.len()));
        let mut tried = 0;
        let is_absorbed = shorter.any(|other| {
            tried += 1;
            other.iter().all(|literal| group.binary_search(literal).is_ok())
        });
        budget.spend(LITERAL_WORK * tried)?;
        kept.extend((!is_absorbed).then(|| group.clone()));
    }
    Ok(kept)
}
