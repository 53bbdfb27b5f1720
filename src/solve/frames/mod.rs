//! Equations of concatenation and extraction over unknown widths, by split-chop (chapter 5 of Möller's thesis).
//!
//! These are word equations with linear constraints on their lengths, for which no method is known that always ends.
//! So the list of frames may be incomplete, and says so.

mod chop;
mod points;
mod region;
mod system;

pub use super::integers::Form;
pub use points::Points;
pub use region::{Constraint, Region};
pub use system::{Bit, Claim, Frame, Piece, Segment, Variables, Word};

use crate::base::limits::{Budget, Stop};
use chop::{Context, Pause};
use std::collections::VecDeque;
use std::rc::Rc;

pub const MAX_FRAMES: usize = 200;
const MAX_WAITING: usize = 5000;
const WORK_PER_CONTEXT: u64 = 10_000;

pub struct Frames {
    /// Those that took the fewest cases first.
    pub found: Vec<Frame>,
    /// Whether every solution is in one of them.
    pub is_complete: bool,
}

/// At most so many frames, which give values to the pieces that are `shown`. Running out of work is no error.
pub fn solve(
    (region, variables, claim): (Region, Variables, Claim),
    shown: &[Piece],
    most: usize,
    budget: &Budget,
) -> Result<Frames, Stop> {
    let mut waiting = VecDeque::from([(Rc::new(Context::new(region, variables, claim, budget)), None)]);
    let mut frames = Frames { found: Vec::new(), is_complete: true };
    while let Some((context, case)) = waiting.pop_front() {
        let mut context = Rc::unwrap_or_clone(context);
        context.claims.extend::<Option<Claim>>(case);
        match budget.spend(WORK_PER_CONTEXT).map_err(Pause::from).and_then(|()| context.solve(shown)) {
            Ok(frame) if frames.found.len() < most => frames.found.push(frame),
            Err(Pause::Split(cases)) if waiting.len() < MAX_WAITING => {
                let context = Rc::new(context);
                waiting.extend(cases.into_iter().map(|case| (context.clone(), Some(case))));
            }
            Err(Pause::Stopped(Stop::Timeout)) => return Err(Stop::Timeout),
            _ => {
                frames.is_complete = false;
                waiting.retain(|_| frames.found.len() < most && budget.work_left() > 0);
            }
        }
    }
    Ok(frames)
}
