//! Several files at once: a thread for each core, and the reports in the order of the files.

use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::query::Request;
use crate::report::Report;
use crate::shell::cli::console::{ERROR, Exit, exit_code, print_json};
use crate::shell::cli::input::Input;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

/// As much as the main thread has, so that a file fares the same alone and among others.
const STACK_BYTES: usize = 8 << 20;

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(flatten)]
    report: &'a Report,
}

/// What becomes of each report.
type Sink<'a> = &'a mut dyn FnMut(&Input, &Report) -> Result<(), Error>;

/// One line of JSON for each file.
pub fn print_lines(paths: &[PathBuf], request: &Request, config: &Config) -> Exit {
    check_many(paths, request, config, &mut |input, report| print_json(&Line { file: &input.name, report }))
}

/// The exit code is that of the worst report: an error, then unknown, then no, then yes.
pub fn check_many(paths: &[PathBuf], request: &Request, config: &Config, sink: Sink) -> Exit {
    if config.search.proof.is_some() {
        return Err(Error::new("`--proof` writes one file, so it takes one input"));
    }
    let next = &AtomicUsize::new(0);
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(paths.len());
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, threads) {
            let work = move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let mut files = indices.map_while(|index| Some((index, paths.get(index)?)));
                // Sending fails once the printing has, and then no more files are begun.
                files.try_for_each(|(index, path)| {
                    sender.send((index, check_file(path, request, config))).ok()
                })
            };
            let spawned = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
            spawned.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        }
        deliver_in_order(receiver, paths.len(), sink)
    })
}

fn check_file(path: &Path, request: &Request, config: &Config) -> (Input, Report) {
    let (report, text) = match Input::of_file(path) {
        Ok(input) => (input.answer(request, config), input.text),
        Err(error) => (Report::of_error(error, &Source::new("")), String::new()),
    };
    (Input::new(&path.display().to_string(), text), report)
}

/// The bar is drawn on standard error, and only if that is a terminal.
fn deliver_in_order(reports: mpsc::Receiver<(usize, (Input, Report))>, count: usize, sink: Sink) -> Exit {
    let style =
        ProgressStyle::with_template("{wide_bar} {pos}/{len} files, {elapsed}").map_err(Error::internal)?;
    let bar = ProgressBar::new(count as u64).with_style(style);
    bar.tick();
    let (mut waiting, mut codes) = (BTreeMap::new(), Vec::new());
    for (index, checked) in reports {
        bar.inc(1);
        waiting.insert(index, checked);
        while let Some((input, report)) = waiting.remove(&codes.len()) {
            bar.suspend(|| sink(&input, &report))?;
            codes.push(exit_code(&report));
        }
    }
    Ok(if codes.contains(&ERROR) { ERROR } else { codes.into_iter().max().unwrap_or(0) })
}
