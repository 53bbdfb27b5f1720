//! Skips the rounds of a run in which counters only count.

use crate::base::limits::Stop;
use crate::base::word::Word;

/// The most rounds after which the changes to a state repeat.
pub const MAX_PERIOD: usize = 6;

/// The state after some rounds, and how each comparison has come out in them.
pub struct Advance {
    pub state: Vec<Word>,
    pub orders: Vec<[bool; 3]>,
}

/// Where the last rounds have only added constants, the farthest state that going on so comes to, and the rounds to
/// there. It takes a comparison that comes out alike at both ends to do so in between.
pub fn leap(
    states: &[Vec<Word>],
    mut advance: impl FnMut(Vec<Word>, usize) -> Result<Option<Advance>, Stop>,
) -> Result<Option<(Vec<Word>, u64)>, Stop> {
    let (last, before) = (&states[states.len() - 1], |rounds: usize| &states[states.len() - 1 - rounds]);
    let change =
        |to: &[Word], from: &[Word]| Vec::from_iter(to.iter().zip(from).map(|(to, from)| to.sub(from)));
    let repeats =
        |&period: &usize| change(last, before(period)) == change(before(period), before(2 * period));
    let Some(period) = (1..=MAX_PERIOD).find(repeats) else { return Ok(None) };
    let step = change(last, before(period));
    let after = |count: u64| {
        Vec::from_iter(
            last.iter().zip(&step).map(|(from, step)| from.add(&step.mul(&Word::new(step.width(), count)))),
        )
    };
    let Some(Advance { orders, .. }) = advance(last.clone(), period)? else {
        return Ok(None);
    };
    let mut goes_on = |count: u64| -> Result<bool, Stop> {
        let found = advance(after(count), period)?;
        Ok(found.is_some_and(|found| found.state == after(count + 1) && found.orders == orders))
    };
    let (mut good, mut bad) =
        (0, last.iter().zip(&step).filter_map(|(from, step)| steps_to_wrap(from, step)).min().unwrap_or(0));
    while good + 1 < bad {
        let count = (2 * good + 1).min(good + (bad - good) / 2);
        if goes_on(count)? { good = count } else { bad = count }
    }
    Ok((good > 0).then(|| (after(good), good.saturating_mul(period as u64))))
}

/// How often a counter can take its step before it wraps, as a signed or an unsigned number.
fn steps_to_wrap(from: &Word, step: &Word) -> Option<u64> {
    let half = Word::signed_max(from.width());
    let room = if step.is_negative() { from.and(&half) } else { from.not().and(&half) };
    (!step.is_zero()).then(|| room.udiv(&step.magnitude()).to_u64().unwrap_or(u64::MAX / 4).min(u64::MAX / 4))
}
