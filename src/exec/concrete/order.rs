//! Finds accesses to the same bits whose order C leaves open.
//!
//! Accesses are numbered as they happen. While an operator evaluates a later operand, the numbers of its
//! earlier operands are *open*: nothing orders them with what happens now.

use crate::base::source::Span;
use crate::base::word::low_mask;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Copy, Debug)]
struct Access {
    time: u64,
    depth: usize,
    span: Span,
}

/// All that must be remembered of the accesses to some bits. An earlier write would have met the last one, and a read
/// that is not open can only become so together with the reads after it.
#[derive(Clone, Debug, Default)]
struct History {
    write: Option<Access>,
    read: Option<Access>,
}

/// Those of one object. Each group of 64 bits has one for each mask that has been used.
#[derive(Clone, Default)]
pub(super) struct Histories {
    first: Vec<(u64, History)>,
    later: FxHashMap<u64, Vec<(u64, History)>>,
}

struct Operator {
    open: Range<u64>,
    /// The depth of calls at which accesses are unsequenced. Deeper ones are indeterminately sequenced.
    depth: Option<usize>,
}

pub(super) enum Conflict {
    /// With the access at this place: undefined behaviour.
    Unsequenced(Span),
    /// Either order is allowed.
    Unordered,
}

#[derive(Default)]
pub(super) struct Order {
    clock: u64,
    operators: Vec<Operator>,
    /// The writes that no sequence point has followed yet.
    pending: Vec<u64>,
    /// Earlier accesses are outside the quantifier in progress, and conflict with nothing in it.
    pub horizon: u64,
}

impl Order {
    pub fn now(&self) -> u64 {
        self.clock
    }

    /// An operator that began at `since` goes on to another operand. The values of an initialiser have no `depth`.
    pub fn open(&mut self, since: u64, depth: Option<usize>) {
        self.operators.push(Operator { open: since..self.clock, depth });
    }

    pub fn open_operators(&self) -> usize {
        self.operators.len()
    }

    pub fn close_down_to(&mut self, operators: usize) {
        self.operators.truncate(operators);
    }

    /// A sequence point after what began at `since`.
    pub fn settle(&mut self, since: u64) {
        while self.pending.pop_if(|time| *time >= since).is_some() {}
    }

    pub fn access(
        &mut self,
        histories: &mut Option<Rc<Histories>>,
        bits: Range<u128>,
        write: bool,
        depth: usize,
        span: Span,
    ) -> Option<Conflict> {
        if !write && self.operators.is_empty() && self.pending.is_empty() {
            return None;
        }
        let (histories, mut found) = (Rc::make_mut(histories.get_or_insert_default()), None);
        for group in bits.start / 64..bits.end.div_ceil(64) {
            let [low, high] =
                [bits.start, bits.end].map(|bit| low_mask(bit.saturating_sub(64 * group).min(64) as u32));
            let (list, mask) = (
                if group == 0 {
                    &mut histories.first
                } else {
                    histories.later.entry(group as u64).or_default()
                },
                high & !low,
            );
            if list.iter().all(|(own, _)| *own != mask) {
                list.push((mask, History::default()));
            }
            for (own, history) in list.iter_mut().filter(|(own, _)| *own & mask != 0) {
                let with_write = history.write.and_then(|earlier| {
                    let pending =
                        earlier.time >= self.horizon && self.pending.binary_search(&earlier.time).is_ok();
                    self.conflict(earlier, depth).or(pending.then_some(Conflict::Unsequenced(earlier.span)))
                });
                let with_read = history.read.and_then(|earlier| self.conflict(earlier, depth));
                if *own == mask && (write || with_read.is_none()) {
                    *if write { &mut history.write } else { &mut history.read } =
                        Some(Access { time: self.clock, depth, span });
                }
                found = found.or(with_write).or(with_read.filter(|_| write));
            }
        }
        self.pending.extend(write.then_some(self.clock));
        self.clock += 1;
        found
    }

    fn conflict(&self, earlier: Access, depth: usize) -> Option<Conflict> {
        let at = self.operators.partition_point(|operator| operator.open.end <= earlier.time);
        let operator = self.operators.get(at).filter(|operator| operator.open.contains(&earlier.time))?;
        let direct = operator.depth == Some(depth) && earlier.depth == depth;
        let conflict = if direct { Conflict::Unsequenced(earlier.span) } else { Conflict::Unordered };
        (earlier.time >= self.horizon).then_some(conflict)
    }
}
