//! What can end a run early, and the conditions that follow from the order of those events.

use crate::base::fault::FaultKind;
use crate::base::sort;
use crate::base::source::Span;
use crate::c::{ExprId, ObjectId, StmtId};
use crate::term::{Term, Terms};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Fault(ExprId, FaultKind),
    /// At this assumption.
    Dropped(ExprId),
    Exited,
    /// At the line that is asked about.
    Arrived,
    /// The inputs give objects addresses that they cannot have.
    Misplaced,
    /// At the end of a round, where the run goes on as one that starts a round.
    Cut,
    /// The run is not followed further.
    Undecided(Cause),
}

impl End {
    /// The input does not count.
    pub fn drops(self) -> bool {
        matches!(self, End::Dropped(_) | End::Misplaced)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A loop passed its bound, or came back to an earlier state. It is `open` if only a jump can end it.
    Loop {
        stmt: StmtId,
        open: bool,
    },
    Recursion(ExprId),
    /// This call reads a string that is longer than the bound on loops.
    String(ExprId),
    /// A partial run has had its share of work when it comes to this loop or call.
    Spent(Span),
    /// The order of these two matters.
    Order(Span, Span),
    /// What this operation does is not known.
    Unmodelled(ExprId, Gap),
    /// The program has a [`doubt`](crate::c::Program::doubt).
    Header,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Two pointers are equal or not depending on where their objects lie.
    Addresses,
    /// Memory is written, and may be used both through this `restrict` pointer and in another way.
    Restrict(ObjectId),
    /// A pointer is followed that was made from an integer, and belongs to no object that is known.
    Provenance,
    /// What is read depends on the earlier rounds of a loop that is cut, in a way that is not kept.
    Rounds,
    /// It is not known whether a pointer to some block is left.
    Leak,
    /// Padding is read.
    Padding,
    /// A `volatile` object is copied as a whole.
    Volatile,
    /// With its index in [`Program::gaps`](crate::c::Program::gaps).
    Library(u32),
    /// A format depends on the inputs.
    Format,
    /// A format has `%n` or another such conversion, or a string is not made of characters.
    Conversion,
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub end: End,
    /// It takes no account of earlier events.
    pub when: Term,
}

/// True for the runs that end at a `wanted` event, and for those with no event where `otherwise` holds.
pub fn outcome(terms: &mut Terms, events: &[Event], wanted: impl Fn(End) -> bool, otherwise: Term) -> Term {
    events.iter().rev().fold(otherwise, |later, event| {
        if wanted(event.end) {
            return terms.or(event.when, later);
        }
        let passed = terms.not(event.when);
        terms.and(passed, later)
    })
}

/// The events, each with the condition under which it is the first to hold.
pub fn first_events(terms: &mut Terms, events: &[Event]) -> Vec<Event> {
    let mut running = Term::TRUE;
    let first = events.iter().map(|event| {
        let when = terms.and(running, event.when);
        let passed = terms.not(event.when);
        running = terms.and(running, passed);
        Event { when, ..*event }
    });
    first.collect()
}

/// The events so far. Under the thesis's rules a later operand can hide the faults of an earlier one.
#[derive(Default)]
pub(super) struct Events {
    list: Vec<Event>,
    /// Nested ranges of the list, each of which counts only under a condition.
    masks: Vec<(Range<usize>, Term)>,
    /// For the ranges of the list that end at each entry's next one: whether an unhidden event holds.
    summaries: Vec<(usize, Term)>,
    /// Where the events of each operand in progress begin, and where those of the last one end.
    marks: Vec<usize>,
}

impl Events {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn push(&mut self, event: Event) {
        self.summaries.push((self.list.len(), event.when));
        self.list.push(event);
    }

    pub fn mark_operand(&mut self) {
        self.marks.push(self.list.len());
    }

    pub fn take_marks(&mut self, count: usize) -> Vec<usize> {
        self.marks.split_off(self.marks.len() - count)
    }

    /// Whether any event from `start` on holds and is not hidden. The caller must [`Events::mask`] them next.
    pub fn summarise(&mut self, terms: &mut Terms, start: usize) -> Term {
        let first = self.summaries.partition_point(|&(at, _)| at < start);
        terms.any(self.summaries.drain(first..).map(|(_, when)| when))
    }

    /// Lets a range of events, which `summary` sums up, count only where `counts` holds.
    pub fn mask(&mut self, terms: &mut Terms, range: Range<usize>, summary: Term, counts: Term) {
        if !range.is_empty() {
            self.summaries.push((range.start, terms.and(summary, counts)));
            self.masks.push((range, counts));
        }
    }

    /// Removes the events from `start` on, and gives them with their masks applied.
    pub fn take(&mut self, terms: &mut Terms, start: usize) -> Vec<Event> {
        self.summaries.truncate(self.summaries.partition_point(|&(at, _)| at < start));
        let first_mask = self.masks.iter().rposition(|(range, _)| range.start < start).map_or(0, |at| at + 1);
        let mut masks = self.masks.split_off(first_mask);
        // The last to be entered comes first, so that the next is always at the end.
        sort::by_key(&mut masks, |(range, _)| (std::cmp::Reverse(range.start), range.end));
        let mut events = self.list.split_off(start);
        let mut entered = vec![(usize::MAX, Term::TRUE)];
        for (at, event) in (start..).zip(&mut events) {
            while entered.pop_if(|(end, _)| *end <= at).is_some() {}
            while let Some((range, counts)) = masks.pop_if(|(range, _)| range.start == at) {
                entered.push((range.end, terms.and(entered[entered.len() - 1].1, counts)));
            }
            event.when = terms.and(entered[entered.len() - 1].1, event.when);
        }
        events
    }
}
