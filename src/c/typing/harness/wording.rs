//! The names of a harness's objects, and its assumptions in words.

use super::state::DEPTH;

/// An anonymous member has no name of its own.
pub fn member(record: &str, name: &str) -> String {
    match record.strip_prefix('*') {
        _ if name.is_empty() => record.into(),
        Some(pointer) if pointer.starts_with('*') => format!("({pointer})->{name}"),
        Some(pointer) => format!("{pointer}->{name}"),
        None => format!("{record}.{name}"),
    }
}

/// One of so many that are made.
pub fn element(pointer: &str, index: u64, count: u64) -> String {
    match count {
        1 => format!("*{pointer}"),
        _ if pointer.starts_with('*') => format!("({pointer})[{index}]"),
        _ => format!("{pointer}[{index}]"),
    }
}

pub fn counted(length: &str, used: Option<&str>) -> String {
    let used = used.map_or(String::new(), |used| format!(", and `{used}` is at most that"));
    format!("points at exactly `{length}` elements, for any `{length}` from 0 up{used}")
}

pub fn string(has_room: bool) -> String {
    format!(
        "is any string, {}",
        if has_room { "with enough room after it" } else { "in an object that ends at its terminator" }
    )
}

pub fn fixed(count: u64) -> String {
    if count == 1 {
        "points at one element".into()
    } else {
        format!("points at {count} elements, as many as are used")
    }
}

pub fn assumption(name: &str, what: &str, may_be_null: bool, is_inner: bool) -> String {
    let null = if may_be_null { ", or is null" } else { "" };
    let others = if is_inner {
        format!("; so does each pointer like it, to a depth of at most {DEPTH}")
    } else {
        String::new()
    };
    format!(
        "`{name}` {what}{null}{}",
        if what.starts_with("is ") { others.replace("does", "is") } else { others }
    )
}
