//! A persistent map from numbers. A copy is free, and comparing two copies costs only as much as has changed
//! between them.

use std::ops::{ControlFlow, Range};
use std::rc::Rc;

const LEVEL_BITS: u32 = 4;
const FAN_OUT: usize = 1 << LEVEL_BITS;

type Link<T> = Option<Rc<Node<T>>>;

#[derive(Clone, Debug)]
enum Node<T> {
    Leaf(Box<[Option<T>; FAN_OUT]>),
    Branch([Link<T>; FAN_OUT]),
}

#[derive(Clone, Debug)]
pub(super) struct Trie<T> {
    root: Link<T>,
    /// The bits of a key that come after the root's digit.
    shift: u32,
}

/// What is shown a key and its value on each side.
type Visit<'a, T> = &'a mut dyn FnMut(u64, Option<&T>, Option<&T>) -> ControlFlow<()>;

fn digit(key: u64, shift: u32) -> usize {
    (key >> shift) as usize % FAN_OUT
}

impl<T> Default for Trie<T> {
    fn default() -> Trie<T> {
        Trie { root: None, shift: 0 }
    }
}

impl<T: Clone + PartialEq> Trie<T> {
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn get(&self, key: u64) -> Option<&T> {
        let (mut link, mut shift) =
            (Some(&self.root).filter(|_| key >> self.shift < FAN_OUT as u64)?, self.shift);
        loop {
            match &**link.as_ref()? {
                Node::Leaf(values) => return values[digit(key, 0)].as_ref(),
                Node::Branch(children) => link = &children[digit(key, shift)],
            }
            shift -= LEVEL_BITS;
        }
    }

    fn grow(&mut self) {
        self.shift += LEVEL_BITS;
        if let Some(old) = self.root.take() {
            let mut children: [Link<T>; FAN_OUT] = Default::default();
            children[0] = Some(old);
            self.root = Some(Rc::new(Node::Branch(children)));
        }
    }

    pub fn entry(&mut self, key: u64) -> &mut Option<T> {
        while key >> self.shift >= FAN_OUT as u64 {
            self.grow();
        }
        let (mut link, mut shift) = (&mut self.root, self.shift);
        loop {
            let empty = || {
                Rc::new(if shift == 0 {
                    Node::Leaf(Box::default())
                } else {
                    Node::Branch(Default::default())
                })
            };
            match Rc::make_mut(link.get_or_insert_with(empty)) {
                Node::Leaf(values) => return &mut values[digit(key, 0)],
                Node::Branch(children) => link = &mut children[digit(key, shift)],
            }
            shift -= LEVEL_BITS;
        }
    }

    /// In order.
    pub fn within(&self, keys: Range<u64>) -> Vec<(u64, T)> {
        let mut found = Vec::new();
        let _ = compare([&self.root, &None], (0, self.shift), &keys, &mut |key, value, _| {
            found.extend(value.map(|value| (key, value.clone())));
            ControlFlow::Continue(())
        });
        found.reverse();
        found
    }

    /// Visits each key below `end` where the two differ, from the highest down.
    pub fn differences(&self, other: &Trie<T>, end: u64, visit: Visit<T>) -> ControlFlow<()> {
        let [mut a, mut b] = [self.clone(), other.clone()];
        while a.shift != b.shift {
            if a.shift < b.shift { &mut a } else { &mut b }.grow();
        }
        compare([&a.root, &b.root], (0, a.shift), &(0..end), visit)
    }

    /// The keys below `end` where the two differ, from the highest down, each with its two values.
    pub fn differing(&self, other: &Trie<T>, end: u64) -> Vec<(u64, [Option<T>; 2])> {
        let mut found = Vec::new();
        let _ = self.differences(other, end, &mut |key, a, b| {
            found.push((key, [a.cloned(), b.cloned()]));
            ControlFlow::Continue(())
        });
        found
    }

    pub fn agrees_below(&self, other: &Trie<T>, end: u64) -> bool {
        self.differences(other, end, &mut |_, _, _| ControlFlow::Break(())).is_continue()
    }
}

impl<T: Clone + PartialEq> PartialEq for Trie<T> {
    fn eq(&self, other: &Trie<T>) -> bool {
        self.agrees_below(other, u64::MAX)
    }
}

impl<T: Clone + Eq> Eq for Trie<T> {}

fn compare<T: PartialEq>(
    links: [&Link<T>; 2],
    (start, shift): (u64, u32),
    keys: &Range<u64>,
    visit: Visit<T>,
) -> ControlFlow<()> {
    let nodes = links.map(|link| link.as_deref());
    if keys.end <= start || nodes[0].map(std::ptr::from_ref) == nodes[1].map(std::ptr::from_ref) {
        return ControlFlow::Continue(());
    }
    let [first, last] = [keys.start.saturating_sub(start), keys.end - 1 - start]
        .map(|key| (key >> shift).min(FAN_OUT as u64) as usize);
    (first..(last + 1).min(FAN_OUT)).rev().try_for_each(|at| {
        let key = start + ((at as u64) << shift);
        if shift > 0 {
            let children =
                nodes.map(|node| if let Some(Node::Branch(children)) = node { &children[at] } else { &None });
            return compare(children, (key, shift - LEVEL_BITS), keys, visit);
        }
        match nodes.map(|node| if let Some(Node::Leaf(values)) = node { values[at].as_ref() } else { None }) {
            [a, b] if a != b => visit(key, a, b),
            _ => ControlFlow::Continue(()),
        }
    })
}
