//! Minimal cuts and importances, as text for people.

use super::findings::section;
use crate::query::cuts::figure;
use crate::report::cuts::{Cuts, Event};
use rustc_hash::FxHashMap;

/// Of the cuts and of the events, unless all are asked for.
const SHOWN: usize = 20;

pub fn describe(Cuts { cuts, events, .. }: &Cuts, shows_all: bool) -> String {
    let chances: FxHashMap<&String, Option<f64>> =
        events.iter().map(|event| (&event.name, event.probability)).collect();
    let cut = |names: &Vec<String>| match names.iter().map(|name| chances[name]).product::<Option<f64>>() {
        Some(chance) => format!("{}: {}", names.join(", "), figure(chance)),
        None => names.join(", "),
    };
    let weighed = |event: &Event| {
        let criticality =
            event.criticality.map_or(String::new(), |share| format!(", criticality {}", figure(share)));
        Some(format!("{}: {}{criticality}", event.name, figure(event.importance?)))
    };
    first("Cuts", cuts.iter().filter(|cut| !cut.is_empty()).map(cut), cuts.len(), shows_all)
        + &first("Importance", events.iter().filter_map(weighed), events.len(), shows_all)
}

fn first(heading: &str, lines: impl Iterator<Item = String>, count: usize, shows_all: bool) -> String {
    match shows_all || count <= SHOWN {
        true => section(heading, lines),
        false => {
            section(&format!("{heading} (the first {SHOWN}; --verbose lists {count})"), lines.take(SHOWN))
        }
    }
}
