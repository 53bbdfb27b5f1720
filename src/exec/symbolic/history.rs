//! The accesses to one object that may still conflict, indexed so that an access meets only those that may
//! have hit its bytes.

use super::offset::Offset;
use crate::c::{BitField, ExprId};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Accesses at constant offsets are indexed by the group of so many bytes that they lie in.
const GRANULE: u64 = 16;

/// The bytes of an access, or some bits of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Extent {
    pub start: Offset,
    pub length: Offset,
    pub bits: Option<BitField>,
}

impl Extent {
    pub fn overlaps(self, terms: &mut Terms, other: Extent) -> Term {
        if let Some((a, b)) = self.bits.zip(other.bits) {
            // Neighbours may share a byte, so this goes through the distances at which they share a bit.
            let distances =
                (0..a.bytes()).map(|ahead| (ahead, 0)).chain((1..b.bytes()).map(|behind| (0, behind)));
            let meets = |&(ahead, behind): &(u32, u32)| {
                let (a_start, b_start) = (a.start + 8 * behind, b.start + 8 * ahead);
                a_start < b_start + b.width && b_start < a_start + a.width
            };
            let equal = |(ahead, behind): (u32, u32)| {
                self.start.plus(ahead.into()).equals(terms, other.start.plus(behind.into()))
            };
            let ways: Vec<Term> = distances.filter(meets).map(equal).collect();
            return terms.any(ways);
        }
        if let Some(bytes @ 1..=64) = self.length.constant().filter(|_| self.length == other.length)
            && self.start.common_step(other.start).is_multiple_of(bytes)
        {
            return self.start.equals(terms, other.start);
        }
        let sides = [(self, other), (other, self)].map(|(a, b)| {
            let sides =
                [a.start.sum(terms, a.length).exceeds(terms, b.start), a.length.exceeds(terms, Offset::ZERO)];
            terms.all(sides)
        });
        terms.all(sides)
    }
}

/// A call, by its place in the list of calls. `None` is the top level.
pub(super) type Context = Option<u32>;

#[derive(Clone)]
pub(super) struct Access {
    pub time: u32,
    pub guard: Term,
    /// None for a variable that has no parts.
    pub extent: Option<Rc<Extent>>,
    pub context: Context,
    pub expr: ExprId,
}

/// In the order of time.
#[derive(Default)]
pub(super) struct Accesses {
    pub list: Vec<Access>,
    /// At this time none of them was open, so operators that are older need not be searched again.
    pub closed_at: u32,
}

#[derive(Default)]
pub(super) struct Log {
    pub reads: Accesses,
    pub writes: Accesses,
    /// The writes that no sequence point had followed at the last access.
    pub pending: Vec<Access>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Whole,
    /// The accesses at constant offsets within this granule.
    Granule(u64),
    /// All others.
    Anywhere,
}

impl Part {
    /// The logs that an access must be checked against, and those that it goes into.
    pub fn of(extent: Option<Extent>) -> ([Option<Part>; 2], [Option<Part>; 2]) {
        let (whole, Some(Extent { start, length, .. })) = (Some(Part::Whole), extent) else {
            return ([Some(Part::Whole), None], [Some(Part::Whole), None]);
        };
        let granule = start.least / GRANULE;
        match start.greatest.saturating_add(length.greatest) <= (granule + 1).saturating_mul(GRANULE) {
            true => {
                ([Some(Part::Granule(granule)), Some(Part::Anywhere)], [whole, Some(Part::Granule(granule))])
            }
            false => ([whole, None], [whole, Some(Part::Anywhere)]),
        }
    }
}

pub(super) struct History {
    /// The operators that began before this time see none of its accesses from outside.
    pub born: u32,
    whole: Log,
    parts: FxHashMap<Part, Log>,
}

impl History {
    pub fn new(born: u32) -> History {
        History { born, whole: Log::default(), parts: FxHashMap::default() }
    }

    pub fn log(&mut self, part: Part) -> &mut Log {
        if part == Part::Whole { &mut self.whole } else { self.parts.entry(part).or_default() }
    }
}
