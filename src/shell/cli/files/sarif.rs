//! Reports as a log in SARIF 2.1.0, which code hosts and editors show beside the source.

use crate::base::source::Source;
use crate::report::{Answer, Fault, Model, Place, Report};
use crate::shell::cli::input::Input;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::{MAIN_SEPARATOR, Path};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
/// A message lists this many of a witness's inputs. The result's properties have them all.
const MAX_LISTED: usize = 12;

#[derive(Default)]
pub struct Log {
    results: Vec<Value>,
    /// The errors, which say nothing about the code but that it was not checked.
    notifications: Vec<Value>,
}

/// The input that places are in.
struct Artifact<'a>(&'a Input);

impl Log {
    pub fn add(&mut self, input: &Input, report: &Report) {
        let artifact = Artifact(input);
        if let Some(error) = &report.error {
            let text = [Some(&error.message), error.help.as_ref()].into_iter().flatten().cloned();
            let (message, locations) =
                (message(&text.collect::<Vec<_>>().join("; ")), [artifact.location(error.place.as_ref())]);
            self.notifications.push(json!({ "level": "error", "message": message, "locations": locations }));
        }
        let listed = report.operations.iter().flatten().map(|operation| (&operation.fault, &operation.model));
        let mut seen = BTreeSet::new();
        for (fault, model) in [(&report.fault, &report.model)].into_iter().chain(listed) {
            if let Some(fault) = fault.as_ref().filter(|fault| seen.insert((fault.kind, fault.place.span))) {
                self.results.push(artifact.fault(fault, model.as_ref()));
            }
        }
        let verdict = || {
            [&report.verdict, &report.explanation]
                .into_iter()
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
                .join(" ")
        };
        match report.answer {
            Some(Answer::No) if report.fault.is_none() => {
                let mut result = artifact.result(json!("claim"), "error", &verdict(), None);
                result["properties"] = json!({ "model": report.model });
                self.results.push(result);
            }
            Some(Answer::Unknown) => {
                let place = report.undecided.as_ref().map(|undecided| &undecided.place);
                self.results.push(artifact.result(json!("unknown"), "warning", &verdict(), place));
            }
            _ => {}
        }
        for warning in &report.warnings {
            self.results.push(artifact.result(
                json!("warning"),
                "warning",
                &warning.message,
                warning.place.as_ref(),
            ));
        }
    }

    pub fn finish(self) -> Value {
        let ids: BTreeSet<&str> =
            self.results.iter().filter_map(|result| result["ruleId"].as_str()).collect();
        let rules: Vec<Value> = ids.into_iter().map(|id| json!({ "id": id })).collect();
        let run = json!({
            "tool": { "driver": { "name": "bitproof", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "invocations": [{
                "executionSuccessful": self.notifications.is_empty(),
                "toolExecutionNotifications": self.notifications,
            }],
            "results": self.results,
        });
        json!({ "$schema": SCHEMA, "version": "2.1.0", "runs": [run] })
    }
}

impl Artifact<'_> {
    /// What is about the whole input stands at its start, since viewers need a line.
    fn location(&self, place: Option<&Place>) -> Value {
        let region = place.map_or(json!({ "startLine": 1 }), |place| {
            let bytes = place.bytes.start as usize..place.bytes.end as usize;
            let text = self.0.text_around(place).get(bytes).unwrap_or("");
            let end = Source::new(text).position(text.len() as u32);
            let column = if end.line == 1 { place.column + end.column - 1 } else { end.column };
            let line = place.line.saturating_add(end.line - 1);
            json!({ "startLine": place.line, "startColumn": place.column, "endLine": line, "endColumn": column })
        });
        let uri = uri(place.map_or(&self.0.name, |place| self.0.name_of(place)));
        json!({ "physicalLocation": { "artifactLocation": { "uri": uri }, "region": region } })
    }

    fn result(&self, rule: Value, level: &str, text: &str, place: Option<&Place>) -> Value {
        json!({ "ruleId": rule, "level": level, "message": message(text), "locations": [self.location(place)] })
    }

    fn fault(&self, fault: &Fault, model: Option<&Model>) -> Value {
        let mut text = fault.message.clone();
        text.extend(fault.clause.iter().map(|clause| format!(" ({clause})")));
        text.extend(fault.help.iter().map(|help| format!("; {help}")));
        for (at, (name, value)) in model.into_iter().flatten().take(MAX_LISTED + 1).enumerate() {
            text += if at == 0 { ". Input: " } else { ", " };
            text += &if at == MAX_LISTED { "...".into() } else { format!("{name} = {value}") };
        }
        let mut result = self.result(json!(fault.kind), "error", &text, Some(&fault.place));
        let calls = fault.calls.iter().map(|call| (&call.place, format!("in {}", call.call)));
        let related = fault.related.iter().map(|place| (place, format!("see `{}`", place.text)));
        let locations = related.chain(calls).enumerate().map(|(id, (place, text))| {
            let mut location = self.location(Some(place));
            (location["id"], location["message"]) = (json!(id), message(&text));
            location
        });
        (result["relatedLocations"], result["properties"]) = (locations.collect(), json!({ "model": model }));
        result
    }
}

/// SARIF would take braces for a placeholder, and `[a](b)` for a link (its 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (") })
}

fn uri(name: &str) -> String {
    let path = name.replace(MAIN_SEPARATOR, "/");
    let path = utf8_percent_encode(path.trim_start_matches("./"), ESCAPED_IN_PATHS).to_string();
    if Path::new(name).is_absolute() { format!("file:///{}", path.trim_start_matches('/')) } else { path }
}
