//! Work on many files: a thread for each core, a progress bar, and the results in the order of the files.

use crate::base::source::Error;
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

/// As much as the main thread has, so that a file fares the same alone and among others.
const STACK_BYTES: usize = 8 << 20;

/// Once `deliver` fails, no more files are begun.
pub fn for_each<File: Sync, Done: Send>(
    files: &[File],
    work: impl Fn(&File) -> Done + Sync,
    deliver: impl FnMut(Done) -> Result<(), Error>,
) -> Result<(), Error> {
    let (next, work) = (&AtomicUsize::new(0), &work);
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(files.len());
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, threads) {
            let take_turns = move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let mut own = indices.map_while(|index| Some((index, files.get(index)?)));
                own.try_for_each(|(index, file)| sender.send((index, work(file))).ok())
            };
            let spawned = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, take_turns);
            spawned.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        }
        deliver_in_order(receiver, files.len(), deliver)
    })
}

/// The bar is drawn on standard error, and only if that is a terminal.
fn deliver_in_order<Done>(
    results: mpsc::Receiver<(usize, Done)>,
    count: usize,
    mut deliver: impl FnMut(Done) -> Result<(), Error>,
) -> Result<(), Error> {
    let style =
        ProgressStyle::with_template("{wide_bar} {pos}/{len} files, {elapsed}").map_err(Error::internal)?;
    let bar = ProgressBar::new(count as u64).with_style(style);
    bar.tick();
    let (mut waiting, mut delivered) = (BTreeMap::new(), 0);
    for (index, done) in results {
        bar.inc(1);
        waiting.insert(index, done);
        while let Some(done) = waiting.remove(&delivered) {
            bar.suspend(|| deliver(done))?;
            delivered += 1;
        }
    }
    Ok(())
}
