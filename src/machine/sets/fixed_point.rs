//! The two fixed points that all temporal operators come down to.

use super::algebra::Sets;
use crate::base::limits::Stop;

/// The states from which a run stays `within` until it comes to the target.
pub fn until<S: Sets>(sets: &mut S, within: &S::Set, target: &S::Set) -> Result<S::Set, Stop> {
    let (mut found, mut newest) = (target.clone(), target.clone());
    while !sets.is_empty(&newest)? {
        newest = widening(sets, within, &newest, &found)?;
        found = sets.or(&found, &newest)?;
    }
    Ok(found)
}

/// The states `within` that lead into the newest ones, and are not yet found.
pub fn widening<S: Sets>(
    sets: &mut S,
    within: &S::Set,
    newest: &S::Set,
    found: &S::Set,
) -> Result<S::Set, Stop> {
    let sources = sets.before(newest, None)?;
    let sources = sets.and(&sources, within)?;
    sets.without(&sources, found)
}

/// The machine's conditions of fairness, as guards.
pub fn fairness<S: Sets>(sets: &mut S) -> Result<Vec<S::Set>, Stop> {
    sets.machine().fairness.clone().into_iter().map(|condition| sets.of(condition)).collect()
}

/// The states from which a fair run stays `within` for ever (Emerson and Lei).
pub fn fair_states<S: Sets>(sets: &mut S, within: &S::Set) -> Result<S::Set, Stop> {
    let (guards, mut kept) = (fairness(sets)?, within.clone());
    loop {
        // Dropping dead ends is cheap, and leaves the inner fixed points less to do.
        loop {
            let sources = sets.before(&kept, None)?;
            let dead_ends = sets.without(&kept, &sources)?;
            if sets.is_empty(&dead_ends)? {
                break;
            }
            kept = sets.and(&kept, &sources)?;
        }
        let before = kept.clone();
        for guard in &guards {
            let meeting = sets.before(&kept, Some(guard))?;
            let meeting = sets.and(&meeting, &kept)?;
            kept = until(sets, &kept, &meeting)?;
        }
        let dropped = sets.without(&before, &kept)?;
        if sets.is_empty(&dropped)? {
            return Ok(kept);
        }
    }
}
