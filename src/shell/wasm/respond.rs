//! Reads a request from JavaScript and hands it to the library.

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, Source};
use crate::format::to_text;
use crate::query::problem::Document;
use crate::query::{Request, draw, machine, walk};
use crate::report::drawing::{Focus, Form};
use crate::report::walk::Gaze;
use crate::report::{Model, Report};
use crate::shell::exercise::{Exercise, draft, faulty_exercise};
use crate::shell::library::{Options, answer_within};
use base64::{Engine as _, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};

/// What the page needs that is no report, and so no [`Request`].
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "question", rename_all = "kebab-case")]
pub(super) enum Service {
    /// The grade of the source as an answer to the claim in the other text, or to its task of one index.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Grade {
        #[cfg_attr(test, ts(optional))]
        task: Option<u32>,
    },
    /// The rules of the claim in the other text.
    Brief,
    /// A claim that has the source as its reference solution.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Draft { puzzle: bool },
    /// The first fault of the claim in the source, as a report.
    Vet,
    /// A file's bytes as text for an editor.
    Text,
    /// The stages of a source, or of comparing it with the other text if there is one.
    Pipeline { focus: Focus },
    /// The graph of `pipeline` as a file, in Base64.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Export { form: Form, focus: Focus },
    /// A step on the way to the rung in focus.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Firings { focus: Focus, position: usize },
    /// What Varisat makes of the clauses of `pipeline`.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Varisat { focus: Focus },
    /// A run on those clauses, step by step, that begins with these decisions.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Steps { focus: Focus, learns: bool, decisions: Vec<i32> },
    /// Some steps of the run on one input, with its memory.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Walk { gaze: Gaze },
    /// The states of a small machine, with the parts of one property.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    States { property: usize },
    /// A fault tree, with what happens under a model.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    FaultTree {
        #[cfg_attr(test, ts(type = "Record<string, string>"))]
        model: Model,
    },
    /// A machine's run on a stimulus, as a VCD file.
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Waveform { stimulus: String },
    /// A place on each line that no run comes to.
    Unreached,
}

/// The result as JSON. A request that cannot be answered gets a report with an error.
pub(super) fn respond(
    request: &str,
    options: &str,
    [source, other]: [&[u8]; 2],
    helper: usize,
    on_stage: impl Fn(&str) + Clone + 'static,
) -> String {
    let budget_of = |seconds| Budget::with_listener(seconds, Some(Box::new(on_stage.clone())));
    let result = serde_json::from_str(options).map_err(bad_option).and_then(|options: Options| {
        let options = Options { racer: helper, ..options };
        let (source, other) = (to_text(source)?, to_text(other)?);
        let texts = [&*source, &*other];
        if let Ok(service) = serde_json::from_str(request) {
            return serve(service, texts, &options, budget_of);
        }
        // The first checker cannot even read the fields of most requests that it cannot answer, which keeps it small.
        let request: Request =
            serde_json::from_str(request).map_err(|error| match Feature::FurtherQuestions.is_built() {
                true => bad_option(error),
                false => Error::needs_extended(),
            })?;
        let is_pair = request == Request::Equiv || !other.is_empty();
        Ok(json(&answer_within(
            request,
            &texts[..1 + usize::from(is_pair)],
            &options,
            &budget_of(options.timeout),
        )))
    });
    let text = || String::from_utf8_lossy(source);
    result.unwrap_or_else(|error| json(&Report::of_error(error, &Source::new(&text()))))
}

fn serve(
    service: Service,
    [text, other]: [&str; 2],
    options: &Options,
    budget_of: impl Fn(Option<f64>) -> Budget,
) -> Result<String, Error> {
    let (config, budget) = (&options.config(), &budget_of(options.timeout));
    let list = Document::list(text, Some(other).filter(|other| !other.is_empty()), options.format);
    let documents = &Vec::from_iter(list.into_iter().map(|document| document.in_project(&config.project)));
    // Only the source that was compiled knows the places of its headers.
    let refusal = |error| json(&Report::of_error(error, &documents[0].source));
    Ok(match service {
        Service::Grade { task } => {
            Feature::Exercises.require()?;
            let exercise = match task {
                Some(index) => Exercise::of_task(other, config, index as usize),
                None => Exercise::new(other, config),
            };
            json(&exercise.and_then(|exercise| exercise.grade(text, budget_of)).map_err(faulty_exercise)?)
        }
        Service::Brief => {
            Feature::Exercises.require()?;
            json(&Exercise::brief(other, config).map_err(faulty_exercise)?)
        }
        Service::Draft { puzzle } => {
            Feature::Exercises.require()?;
            let source = Source::in_project(text, &config.project);
            json(&draft(&source, config, puzzle, budget).map_err(|error| source.error_in_main(error))?)
        }
        Service::Vet => {
            Feature::Exercises.require()?;
            Exercise::new(text, config).map(|_| json(&Report::default()))?
        }
        Service::Text => json(&text),
        Service::Pipeline { focus } => {
            draw::stages(documents, &focus, config, budget).map_or_else(refusal, |stages| json(&stages))
        }
        _ if !Feature::Exports.is_built() => return Err(Error::needs_extended()),
        Service::Export { form, focus } => draw::export(documents, form, &focus, config, budget)
            .map_or_else(refusal, |file| json(&BASE64_STANDARD.encode(file.bytes))),
        Service::Firings { focus, position } => draw::firings(documents, (&focus, position), config, budget)
            .map_or_else(refusal, |found| json(&found)),
        Service::Walk { gaze } => {
            walk::walk(&documents[0], &gaze, config, budget).map_or_else(refusal, |walk| json(&walk))
        }
        Service::States { property } => {
            machine::states(documents, property, config, budget).map_or_else(refusal, |states| json(&states))
        }
        Service::FaultTree { model } => {
            draw::fault_tree(&documents[0], &model, config, budget).map_or_else(refusal, |tree| json(&tree))
        }
        Service::Waveform { stimulus } => {
            let report = machine::simulate(
                documents,
                &stimulus,
                &config.with(|config| config.output.vcd_file = true),
                budget,
            );
            report.machine.vcd_file.as_ref().map_or_else(|| json(&report), json)
        }
        Service::Unreached => {
            walk::unreached(&documents[0], config, budget).map_or_else(refusal, |lines| json(&lines))
        }
        Service::Varisat { focus } => {
            draw::solve(documents, &focus, config, budget).map_or_else(refusal, |solved| json(&solved))
        }
        Service::Steps { focus, learns, decisions } => {
            draw::step(documents, &focus, (learns, &decisions), config, budget)
                .map_or_else(refusal, |stepped| json(&stepped))
        }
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
    fn a_faulty_exercise_gives_no_grade_and_no_place_in_the_answer() {
        for assumption in ["0", "f(x)"] {
            let claim = format!("int f(int x); int x; assume({assumption}); f(x) == 1");
            let json = respond(r#"{"question": "grade"}"#, "{}", [b"0", claim.as_bytes()], 0, |_| ());
            assert!(json.contains("the exercise itself has an error: no input satisfies"), "{json}");
            assert!(!json.contains("correct") && !json.contains("start"), "{json}");
        }
    }

    #[test]
    fn a_misspelt_option_is_named() {
        let json = respond(r#"{"question": "check"}"#, r#"{"widht": 8}"#, [b"x", b""], 0, |_| ());
        assert!(json.contains("bad option: unknown field `widht`") && !json.contains("at line"), "{json}");
    }

    #[test]
    fn a_bad_field_of_a_request_is_described() {
        let json = respond(r#"{"question": "count", "witnesses": -1}"#, "{}", [b"x", b""], 0, |_| ());
        assert!(json.contains("bad option: invalid value: integer `-1`, expected u32"), "{json}");
    }
}
