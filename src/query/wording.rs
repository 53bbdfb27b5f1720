//! Phrases that several questions use.

use crate::base::options::{Mode, QuestionOptions};

/// The first few items, as in "a, b and 3 more".
pub fn listed(mut items: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 6;
    let mut parts: Vec<String> = items.by_ref().take(SHOWN).collect();
    parts.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
}

/// As in "1 step" and "2 steps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few names, as in "`a`, `b` and 3 more".
pub fn listed_names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    listed(names.map(|name| format!("`{name}`")))
}

/// The answer to one of the four questions, as in "No, `f` is not always defined". `is` agrees with the subject.
pub fn claim(mode: Mode, witnessed: bool, [subject, is]: [&str; 2], has_value: bool) -> String {
    let adjective = match mode {
        Mode::Sat | Mode::Taut if has_value => "true",
        Mode::Undefined => "undefined",
        _ => "defined",
    };
    match (mode, witnessed) {
        (Mode::Sat, true) => format!("Yes, {subject} can be {adjective}"),
        (Mode::Sat, false) => format!("No, {subject} {is} never {adjective}"),
        (_, true) => format!("No, {subject} {is} not always {adjective}"),
        (_, false) => format!("Yes, {subject} {is} always {adjective}"),
    }
}

/// What is proved while some witnesses are excluded.
pub const NO_OTHER_WITNESS: &str = "There is no other witness.";

/// The verdict on a formula that is true or false for every input.
pub fn total_verdict(mode: Mode, witnessed: bool, options: &QuestionOptions) -> String {
    if witnessed || options.exclude.is_empty() {
        claim(mode, witnessed, ["it", "is"], true) + "."
    } else {
        NO_OTHER_WITNESS.into()
    }
}
