//! Pointers. One is the list of what it may point at, each with the condition under which it does.

use super::offset::{Offset, select};
use crate::c::{FunctionId, ObjectId};
use crate::term::{Term, Terms};
use std::rc::Rc;

/// On each run that is still going, exactly one target's condition holds.
pub(super) type Pointer = Rc<[Target]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Target {
    pub when: Term,
    pub home: Home,
    pub offset: Offset,
    /// The start and the end of the part of its object that it was derived from, and must stay within.
    pub row: Option<Rc<[Offset; 2]>>,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Home {
    Null,
    /// An address that belongs to no object that is known.
    Nowhere(Term),
    /// An integer that shares a cell of memory with pointers. Reading the cell as a pointer converts it.
    Integer(Term),
    Function(FunctionId),
    /// A loop has left anything in the variable that holds it. No run is followed past a read of that.
    Lost,
    /// The object dangles unless it still lies at this position, with this life.
    Stack {
        object: ObjectId,
        position: u32,
        life: Term,
    },
    /// By its life.
    Heap(u32),
}

/// Where a living object is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Stack(u32),
    Heap(u32),
}

/// The `restrict` pointer that a pointer is based on. They are numbered as their lives begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Basis(pub u32);

impl Basis {
    pub const NONE: Basis = Basis(0);
}

impl Home {
    pub fn key(self) -> Option<Key> {
        match self {
            Home::Stack { position, .. } => Some(Key::Stack(position)),
            Home::Heap(life) => Some(Key::Heap(life)),
            _ => None,
        }
    }

    /// A pointer to its start.
    pub fn start(self) -> Target {
        Target { when: Term::TRUE, home: self, offset: Offset::ZERO, row: None, basis: Basis::NONE }
    }
}

impl Target {
    fn can_join(&self, other: &Target) -> bool {
        match (self.home, other.home) {
            (Home::Nowhere(_), Home::Nowhere(_)) | (Home::Integer(_), Home::Integer(_)) => true,
            (a, b) => a == b && self.basis == other.basis && self.row.is_some() == other.row.is_some(),
        }
    }

    /// One of two that [can join](Target::can_join), under the condition of the first.
    fn select(terms: &mut Terms, condition: Term, a: &Target, b: &Target) -> Target {
        let home = match (a.home, b.home) {
            (Home::Nowhere(a), Home::Nowhere(b)) => Home::Nowhere(select(terms, condition, a, b)),
            (Home::Integer(a), Home::Integer(b)) => Home::Integer(select(terms, condition, a, b)),
            _ => a.home,
        };
        let row = match (&a.row, &b.row) {
            (Some(a), Some(b)) if a != b => {
                Some(Rc::new([0, 1].map(|end| Offset::select(terms, condition, a[end], b[end]))))
            }
            _ => a.row.clone(),
        };
        Target { home, offset: Offset::select(terms, condition, a.offset, b.offset), row, ..*a }
    }
}

/// The pointer with these targets, of which those that are alike become one.
pub(super) fn gather(terms: &mut Terms, targets: impl IntoIterator<Item = Target>) -> Pointer {
    let mut all: Vec<Target> = Vec::new();
    for target in targets.into_iter().filter(|target| target.when != Term::FALSE) {
        match all.iter_mut().find(|known| known.can_join(&target)) {
            Some(known) => {
                *known = Target {
                    when: terms.or(known.when, target.when),
                    ..Target::select(terms, target.when, &target, known)
                }
            }
            None => all.push(target),
        }
    }
    settled(all)
}

/// A lone target needs no condition.
pub(super) fn settled(mut targets: Vec<Target>) -> Pointer {
    if let [only] = &mut targets[..] {
        only.when = Term::TRUE;
    }
    targets.into()
}

pub(super) fn choose(terms: &mut Terms, condition: Term, then: &Pointer, otherwise: &Pointer) -> Pointer {
    let (mut all, mut rest) = (Vec::new(), otherwise.to_vec());
    for a in then.iter() {
        all.push(match rest.iter().position(|b| a.can_join(b)).map(|at| rest.remove(at)) {
            Some(b) => Target {
                when: select(terms, condition, a.when, b.when),
                ..Target::select(terms, condition, a, &b)
            },
            None => Target { when: terms.and(condition, a.when), ..a.clone() },
        });
    }
    let opposite = terms.not(condition);
    all.extend(rest.into_iter().map(|b| Target { when: terms.and(opposite, b.when), ..b }));
    all.retain(|target| target.when != Term::FALSE);
    settled(all)
}
