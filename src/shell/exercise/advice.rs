//! The checker's advice is for someone who can set its options. A student can only change the answer.

use crate::report::{Answer, Report};

pub const NOT_SHOWN: &str = "Not shown to be correct.";
const TOO_SLOW: &str = "The check ran out of time. An answer with fewer loops, products and divisions is \
    quicker to prove.";

pub fn mend(report: &mut Report) {
    let helps = [
        report.fault.as_mut().map(|fault| &mut fault.help),
        report.error.as_mut().map(|error| &mut error.help),
    ];
    for text in helps.into_iter().flatten().chain([&mut report.reason]) {
        *text = text.as_deref().map(for_a_student).filter(|text| !text.is_empty());
    }
    if let (Some(Answer::Unknown), Some(reason)) = (report.answer, &report.reason) {
        let explanation = if reason.starts_with("timeout") { TOO_SLOW.into() } else { sentence(reason) };
        (report.verdict, report.explanation) = (Some(NOT_SHOWN.into()), Some(explanation));
    }
}

/// Without the clauses that advise a flag or an input. Only the last can, since the others may quote code.
fn for_a_student(text: &str) -> String {
    match text.rsplit_once("; ") {
        Some((finding, advice)) if advice.starts_with("raise the bound") => {
            format!("{finding}; see that it ends sooner for every input")
        }
        Some((finding, advice)) if advice.contains("use `--") || advice.contains("`nondet_int()`") => {
            finding.into()
        }
        _ => text.into(),
    }
}

pub fn sentence(message: &str) -> String {
    let mut text = format!("{}.", message.trim_end_matches('.'));
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
