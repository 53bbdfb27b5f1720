//! The accesses to one object that may still conflict, indexed so that an access meets only those that may
//! have hit its cell.

use crate::c::ExprId;
use crate::term::Term;
use rustc_hash::FxHashMap;

/// A call, by its place in the list of calls. `None` is the top level.
pub(super) type Context = Option<u32>;

#[derive(Clone, Copy)]
pub(super) struct Access {
    pub time: u32,
    pub guard: Term,
    pub offset: Term,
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
    /// The accesses at this constant offset.
    Cell(u32),
    /// The accesses whose offset depends on the inputs.
    Anywhere,
}

impl Part {
    /// The logs that an access must be checked against, and those that it goes into.
    pub fn of(cell: Option<u32>, cells: u32) -> ([Option<Part>; 2], [Option<Part>; 2]) {
        let whole = Some(Part::Whole);
        match cell.map(Part::Cell) {
            _ if cells == 1 => ([whole, None], [whole, None]),
            None => ([whole, None], [whole, Some(Part::Anywhere)]),
            cell => ([cell, Some(Part::Anywhere)], [whole, cell]),
        }
    }
}

pub(super) struct History {
    /// The watching operators that are older than the object, and so see none of its accesses from outside.
    pub older_watchers: usize,
    whole: Log,
    parts: FxHashMap<Part, Log>,
}

impl History {
    pub fn new(older_watchers: usize) -> History {
        History { older_watchers, whole: Log::default(), parts: FxHashMap::default() }
    }

    pub fn log(&mut self, part: Part) -> &mut Log {
        if part == Part::Whole { &mut self.whole } else { self.parts.entry(part).or_default() }
    }
}
