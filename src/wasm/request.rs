//! Reads a request from JavaScript and hands it to the library.

use crate::check;
use crate::limits::Budget;
use crate::options::Options;
use crate::report::{Model, Report};
use crate::source::{Error, Source};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum Ask {
    Check,
    Evaluate,
    Equiv,
    Count,
    Range,
    Solve,
    Synth,
    EveryWidth,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Request {
    ask: Ask,
    options: Options,
    /// The input to evaluate.
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    model: Option<Model>,
}

/// The result as JSON. A request that cannot be answered gets a report with an error.
pub(super) fn answer(
    request: &str,
    source: &[u8],
    other: &[u8],
    on_stage: impl Fn(&str) + 'static,
) -> String {
    let result = serde_json::from_str(request).map_err(bad_option).and_then(|request: Request| {
        let budget = Budget::with_listener(request.options.timeout, Some(Box::new(on_stage)));
        dispatch(&request, source, other, &budget)
    });
    result.unwrap_or_else(|error| {
        json(&Report::of_error(error, &Source::new(&String::from_utf8_lossy(source))))
    })
}

fn dispatch(request: &Request, source: &[u8], _other: &[u8], budget: &Budget) -> Result<String, Error> {
    let (text, options) = (&*String::from_utf8_lossy(source), &request.options);
    Ok(match request.ask {
        Ask::Check => json(&check::check_within(text, options, budget)),
        Ask::Evaluate => json(&check::evaluate(text, options, &request.model.clone().unwrap_or_default())),
        _ => return Err(Error::needs_extended()),
    })
}

/// Drops serde's position, which is in JSON that the caller never saw.
fn bad_option(error: serde_json::Error) -> Error {
    let message = error.to_string();
    Error::new(format!(
        "bad option: {}",
        message.rsplit_once(" at line ").map_or(&*message, |(what, _)| what)
    ))
}

fn json(result: &impl Serialize) -> String {
    serde_json::to_string(result).expect("results have only text as keys")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_option_is_named() {
        let json = answer(r#"{"ask": "check", "options": {"widht": 8}}"#, b"x", b"", |_| ());
        assert!(json.contains("bad option: unknown field `widht`") && !json.contains("at line"), "{json}");
    }
}
