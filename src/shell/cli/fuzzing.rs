//! What the targets in `fuzz/` call. Each panics unless any bytes get an answer or an ordinary error.

use super::c32sat;
use super::input::Input;
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode, Overflow, Rules};
use crate::base::source::Source;
use crate::format::to_text;
use crate::query::Request;
use crate::report::{RefusalKind, Report};
use crate::shell::exercise::Exercise;
use crate::shell::library::{Options, Question, ask, check};
use crate::shell::link::Link;

/// Seconds for one input: enough to pass through every stage, and little enough to keep fuzzing the readers.
const TIMEOUT: f64 = 0.02;

fn options(format: Format) -> Options {
    Options { format: Some(format), timeout: Some(TIMEOUT), ..Options::default() }
}

fn require_no_internal_error(report: &Report) {
    assert!(
        report.error.as_ref().is_none_or(|error| error.kind != RefusalKind::Internal),
        "{:?}",
        report.error
    );
}

/// A file in this format. For C, the length picks the question and the target.
pub fn file(format: Format, bytes: &[u8]) {
    let Ok(text) = to_text(bytes) else { return };
    let mut options = options(format);
    if format == Format::C {
        options.mode = [None, Some(Mode::Taut), Some(Mode::Undefined)][bytes.len() % 3];
        options.width = [32, 32, 32, 4, 8, 16, 64][bytes.len() % 7];
        options.overflow = [Overflow::Undefined, Overflow::Wrap][bytes.len() % 2];
    }
    crate::format::detect(&text);
    require_no_internal_error(&check(&text, &options));
    if format == Format::OpenPsa {
        require_no_internal_error(&ask(&text, &Question::Cuts { order: 3, most: 5 }, &options));
    }
}

/// A script that follows the declarations of two integers.
pub fn unknown_widths(bytes: &[u8]) {
    let text = format!("(declare-const n Int) (declare-const m Int) {}", String::from_utf8_lossy(bytes));
    require_no_internal_error(&check(&text, &options(Format::Smtlib)));
    require_no_internal_error(&ask(&text, &Question::Solve, &options(Format::Smtlib)));
}

/// A formula for the stand-in. What C32SAT's grammar takes, the parser and the printer must take too.
pub fn c32sat_formula(bytes: &[u8]) {
    let mut config = Options { width: 8, rules: Rules::C32sat14, ..options(Format::C) }.config();
    config.target.strict_c32sat = true;
    let text = c32sat::strict::cleaned(bytes);
    if c32sat::strict::check(&text, config.target.width).is_ok() {
        let printed = c32sat::pretty(&Source::new(&text), &config.target, &Budget::new(None))
            .expect("the formula is valid");
        assert_eq!(c32sat::strict::check(&printed, config.target.width), Ok(()));
        assert_eq!(Input::new("", text).answer(&Request::Check, &config).error, None);
    }
}

/// Values for a small machine.
pub fn stimulus(bytes: &[u8]) {
    let machine =
        "MODULE main IVAR i : -1..1; VAR e : {a, b}; w : signed word[2]; TRANS i = 0 -> next(e) = e";
    let question = Question::Simulate { stimulus: String::from_utf8_lossy(bytes).into() };
    require_no_internal_error(&ask(machine, &question, &options(Format::Smv)));
}

/// A claim, then a form feed, then an answer.
pub fn exercise(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let (claim, answer) = text.split_once('\x0c').unwrap_or((&text, ""));
    if let Ok(exercise) = Exercise::new(claim, &options(Format::C).config())
        && let Ok(grade) = exercise.grade(answer, |_| Budget::new(Some(TIMEOUT)))
    {
        require_no_internal_error(&grade.report);
    }
}

/// An address, or what one inflates to. A link that can be read must survive being written again.
pub fn permalink(bytes: &[u8]) {
    let read =
        Link::decode(&String::from_utf8_lossy(bytes)).ok().or_else(|| serde_json::from_slice(bytes).ok());
    if let Some(link) = read {
        let again =
            Link::decode(&link.encode().expect("the link is small")).expect("the link was just written");
        assert_eq!(
            (again.source, again.claim, again.options.width),
            (link.source, link.claim, link.options.width)
        );
    }
}
