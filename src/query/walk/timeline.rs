//! The depth and the round of each step of a run, which are all that moving along it needs.

use crate::c::StmtId;
use crate::report::walk::Moves;

#[derive(Clone, Copy)]
struct Tick {
    depth: u32,
    round: Option<(StmtId, u32)>,
}

/// The end of the run is its last step.
#[derive(Default)]
pub struct Timeline(Vec<Tick>);

impl Timeline {
    pub fn push(&mut self, depth: usize, round: Option<(StmtId, u32)>) {
        self.0.push(Tick { depth: depth as u32, round });
    }

    pub fn last(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    pub fn moves(&self, step: u32) -> Moves {
        let depth = |step: u32| self.0[step as usize].depth;
        let next = |below| (step + 1..self.last()).find(|&later| depth(later) < below).unwrap_or(self.last());
        let back_over =
            (0..step).rfind(|&earlier| depth(earlier) <= depth(step)).unwrap_or(step.saturating_sub(1));
        Moves { over: next(depth(step) + 1), back_over, out: next(depth(step)) }
    }

    /// In the same run of the loop around a step, the first step of a round, or of the nearest round that there is.
    pub fn start_of_round(&self, step: u32, wanted: u32) -> u32 {
        let step = step.min(self.last());
        let Tick { depth, round: Some((id, own)) } = self.0[step as usize] else { return step };
        let is_inside = |&at: &u32| self.0[at as usize].depth >= depth;
        let round_at = |at: u32| match self.0[at as usize] {
            Tick { depth: same, round: Some((other, round)) } if (same, other) == (depth, id) => {
                Some((at, round))
            }
            _ => None,
        };
        let (mut start, mut reached) = (step, own);
        for (at, round) in (0..step).rev().take_while(is_inside).filter_map(round_at) {
            if round > reached || round < wanted.min(own) {
                break;
            }
            (start, reached) = (at, round);
        }
        for (at, round) in
            (step..=self.last()).take_while(is_inside).filter_map(round_at).take_while(|_| wanted > own)
        {
            if round < reached || round > wanted {
                break;
            } else if round > reached {
                (start, reached) = (at, round);
            }
        }
        start
    }
}
