//! Headers, macros from the options, line markers and the standard headers' constants.

#[path = "../support/mod.rs"]
mod support;

mod command;
mod constants;
mod headers;
mod linking;
mod places;

use bitproof::{Answer, Options, Report, check};
use serde_json::{Value, json};

fn checked(source: &str, options: Value) -> Report {
    check(source, &serde_json::from_value::<Options>(options).unwrap())
}

#[track_caller]
fn assert_holds(source: &str, mut options: Value) {
    options["mode"] = json!("taut");
    let report = checked(source, options);
    assert!(report.answer == Some(Answer::Yes) && report.warnings.is_empty(), "{source}: {report:?}");
}
