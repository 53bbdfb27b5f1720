//! Reports as a log in SARIF 2.1.0, which code hosts and editors show beside the source.

use crate::base::source::{Source, Span};
use crate::report::{Answer, Fault, Model, Report};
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
struct Artifact<'a> {
    uri: String,
    source: Source<'a>,
}

impl Log {
    pub fn add(&mut self, input: &Input, report: &Report) {
        let artifact = Artifact { uri: uri(&input.name), source: Source::new(&input.text) };
        if let Some(error) = &report.error {
            let text = [Some(&error.message), error.help.as_ref()].into_iter().flatten().cloned();
            let (message, locations) =
                (message(&text.collect::<Vec<_>>().join("; ")), [artifact.location(error.span)]);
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
                let span = report.undecided.as_ref().map(|undecided| undecided.place.span);
                self.results.push(artifact.result(json!("unknown"), "warning", &verdict(), span));
            }
            _ => {}
        }
        for warning in &report.warnings {
            let span = warning.place.as_ref().map(|place| place.span);
            self.results.push(artifact.result(json!("warning"), "warning", &warning.message, span));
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
    fn location(&self, span: Option<Span>) -> Value {
        let region = span.map_or(json!({ "startLine": 1 }), |span| {
            let [start, end] = [span.start, span.end].map(|offset| self.source.position(offset));
            json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
        });
        json!({ "physicalLocation": { "artifactLocation": { "uri": self.uri }, "region": region } })
    }

    fn result(&self, rule: Value, level: &str, text: &str, span: Option<Span>) -> Value {
        json!({ "ruleId": rule, "level": level, "message": message(text), "locations": [self.location(span)] })
    }

    fn fault(&self, fault: &Fault, model: Option<&Model>) -> Value {
        let mut text = fault.message.clone();
        text.extend(fault.clause.iter().map(|clause| format!(" ({clause})")));
        text.extend(fault.help.iter().map(|help| format!("; {help}")));
        for (at, (name, value)) in model.into_iter().flatten().take(MAX_LISTED + 1).enumerate() {
            text += if at == 0 { ". Input: " } else { ", " };
            text += &if at == MAX_LISTED { "...".into() } else { format!("{name} = {value}") };
        }
        let mut result = self.result(json!(fault.kind), "error", &text, Some(fault.place.span));
        let calls = fault.calls.iter().map(|call| (call.place.span, format!("in {}", call.call)));
        let related = fault.related.iter().map(|place| (place.span, format!("see `{}`", place.text)));
        let locations = related.chain(calls).enumerate().map(|(id, (span, text))| {
            let mut location = self.location(Some(span));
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
