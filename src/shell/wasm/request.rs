//! Reads a request from JavaScript and hands it to the library.

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, Source};
use crate::format::to_text;
use crate::query::ask::{self, Question};
use crate::query::compare::compare;
use crate::query::evaluate::evaluate;
use crate::query::problem::Document;
use crate::query::{check, draw};
use crate::report::drawing::{Focus, Form};
use crate::report::{Model, Report};
use crate::shell::exercise::{Exercise, faulty_exercise};
use crate::shell::library::Options;
use base64::{Engine as _, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum Ask {
    Check,
    Evaluate,
    Grade,
    /// A file's bytes as text for an editor.
    Text,
    Equiv,
    EveryWidth,
    Count,
    Picture,
    Range,
    Solve,
    Synth,
    Diagram,
    /// The stages of a source, or of comparing it with the other text if there is one.
    Pipeline,
    /// The graph of `pipeline` as a file, in Base64.
    Export,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(super) struct Request {
    ask: Ask,
    options: Options,
    /// The input to evaluate.
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    model: Option<Model>,
    /// How many witnesses `count` lists.
    witnesses: Option<u32>,
    /// The unknowns of `synth`.
    holes: Option<Vec<String>>,
    /// The inputs, or their bits, that come first in a diagram.
    order: Option<Vec<String>>,
    /// What `pipeline` draws.
    focus: Option<Focus>,
    /// What `export` writes.
    form: Option<Form>,
}

/// The result as JSON. A request that cannot be answered gets a report with an error.
pub(super) fn answer(
    request: &str,
    source: &[u8],
    other: &[u8],
    on_stage: impl Fn(&str) + Clone + 'static,
) -> String {
    let result = serde_json::from_str(request)
        .map_err(bad_option)
        .and_then(|request| dispatch(request, &to_text(source)?, &to_text(other)?, on_stage));
    let text = || String::from_utf8_lossy(source);
    result.unwrap_or_else(|error| json(&Report::of_error(error, &Source::new(&text()))))
}

fn dispatch(
    request: Request,
    text: &str,
    other: &str,
    on_stage: impl Fn(&str) + Clone + 'static,
) -> Result<String, Error> {
    let mut options = request.options;
    options.every_width |= matches!(request.ask, Ask::EveryWidth);
    let budget_of = |seconds| Budget::with_listener(seconds, Some(Box::new(on_stage.clone())));
    let (options, budget) = (&options.config(), &budget_of(options.timeout));
    let documents =
        || Document::list(text, Some(other).filter(|other| !other.is_empty()), options.question.format);
    let ask = |question| json(&ask::ask(text, &question, options, budget));
    Ok(match request.ask {
        Ask::Check | Ask::EveryWidth => json(&check::check(text, options, budget)),
        Ask::Evaluate => json(&evaluate(text, options, &request.model.unwrap_or_default(), budget)),
        Ask::Grade => {
            let exercise = Exercise::new(other, options).map_err(faulty_exercise)?;
            json(&exercise.grade(text, &budget_of(exercise.timeout())).map_err(faulty_exercise)?)
        }
        Ask::Text => json(&text),
        Ask::Pipeline => {
            json(&draw::stages(&documents(), &request.focus.unwrap_or_default(), options, budget)?)
        }
        Ask::Export => {
            Feature::Exports.require()?;
            let file = draw::export(&documents(), request.form.unwrap_or(Form::Aiger), options, budget)?;
            json(&BASE64_STANDARD.encode(file.bytes))
        }
        Ask::Equiv => {
            Feature::Comparison.require()?;
            json(&compare(
                &[text, other].map(|text| Document::new(text, options.question.format)),
                options,
                budget,
            ))
        }
        Ask::Count => ask(Question::Count { witnesses: request.witnesses.unwrap_or(0) }),
        Ask::Picture => ask(Question::Picture),
        Ask::Range => ask(Question::Range),
        Ask::Solve => ask(Question::Solve),
        Ask::Synth => ask(Question::Synth { holes: request.holes.unwrap_or_default() }),
        Ask::Diagram => ask(Question::Diagram { order: request.order.unwrap_or_default() }),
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
            let json = answer(r#"{"ask": "grade", "options": {}}"#, b"0", claim.as_bytes(), |_| ());
            assert!(json.contains("the exercise itself has an error: no input satisfies"), "{json}");
            assert!(!json.contains("correct") && !json.contains("start"), "{json}");
        }
    }

    #[test]
    fn a_misspelt_option_is_named() {
        let json = answer(r#"{"ask": "check", "options": {"widht": 8}}"#, b"x", b"", |_| ());
        assert!(json.contains("bad option: unknown field `widht`") && !json.contains("at line"), "{json}");
    }
}
