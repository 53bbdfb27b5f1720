//! One goal on several threads. Each has other shares for the methods, their SAT solvers trade clauses, and the first
//! verdict calls the rest off.

use super::{Solved, Verdict};
use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::sat::exchange::{self, Member};
use std::sync::atomic::Ordering;
use std::thread;
use std::time::Duration;

/// More would repeat each other.
const MAX_RACERS: usize = 4;
/// Most goals are decided before the other threads would have built anything.
const HEAD_START: Duration = Duration::from_millis(5);
const STACK_BYTES: usize = 8 << 20;

pub fn race<W: Send>(
    options: &SearchOptions,
    budget: &Budget,
    search: impl Fn(&SearchOptions, Option<Member>, &Budget) -> Solved<W> + Sync,
) -> Solved<W> {
    if options.jobs == 1 || !cfg!(feature = "cli") {
        return search(options, None, budget);
    }
    let (flag, is_decided) =
        (&budget.flag(), |solved: &Solved<W>| !matches!(solved.verdict, Verdict::Unknown(_)));
    let members: Vec<Member> = exchange::members(options.jobs.min(MAX_RACERS)).collect();
    let run = &|racer: usize, budget: &Budget| {
        let options = SearchOptions { jobs: 1, racer, ..options.clone() };
        let solved = search(&options, Some(members[racer].clone()), budget);
        // The first has all the methods, so the race ends with it.
        flag.fetch_or(racer == 0 || is_decided(&solved), Ordering::Relaxed);
        solved
    };
    let solved = thread::scope(|scope| {
        let start = |racer| {
            let twin = budget.twin();
            let help = move || {
                thread::park_timeout(HEAD_START);
                (!flag.load(Ordering::Relaxed)).then(|| run(racer, &twin()))
            };
            // A thread that cannot be had only costs time.
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, help).ok()
        };
        let helpers: Vec<_> = (1..members.len()).filter_map(start).collect();
        let first = run(0, budget);
        helpers.iter().for_each(|helper| helper.thread().unpark());
        let others = helpers
            .into_iter()
            .filter_map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        others.fold(first, |best, other| if is_decided(&best) || !is_decided(&other) { best } else { other })
    });
    flag.store(false, Ordering::Relaxed);
    solved
}
