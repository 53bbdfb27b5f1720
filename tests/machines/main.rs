//! State machines through the crate and the command: SMV, circuits with registers, and what Yosys writes.

mod circuits;
mod smv;
#[path = "../support/mod.rs"]
mod support;
mod yosys;

use bitproof::{Answer, Report};

/// One letter for each property: yes, no or unknown.
fn answers(report: &Report) -> String {
    assert!(report.error.is_none(), "{:?}", report.error);
    let letter = |answer| match answer {
        Answer::Yes => 'y',
        Answer::No => 'n',
        _ => 'u',
    };
    report.machine.properties.iter().map(|property| letter(property.answer)).collect()
}

fn check(source: &str) -> Report {
    bitproof::check(source, &Default::default())
}

/// The message, and the text that it points at.
fn refusal(source: &str) -> (String, &str) {
    let error = check(source).error.unwrap_or_else(|| panic!("no error in {source}"));
    let json = serde_json::to_value(&error).unwrap();
    let [start, end] = ["start", "end"].map(|field| json[field].as_u64().unwrap_or(0) as usize);
    (error.message, &source[start..end])
}
