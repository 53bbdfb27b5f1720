//! A program written against version 0.1.0 of the crate. It uses every public item, field and variant of that version,
//! with its type. If a change needs an edit here, it breaks other people's programs too.

mod evidence;
mod findings;
mod options;
mod reports;
mod traits;

use bitproof::{Mode, Options, Place, Report, Value};

/// C leaves open which of the two calls comes first, and it matters.
const OPEN_ORDER: &str =
    "int n; int f(void) { return ++n; } int g(void) { return n *= 2; } int main(void) { return f() - g(); }";

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn check_in(mode: Mode, source: &str) -> Report {
    bitproof::check(source, &options(|options| options.mode = Some(mode)))
}

fn model(values: &[(&str, &str)]) -> bitproof::Model {
    let pairs = values.iter().map(|&(name, value)| (name.to_owned(), value.to_owned()));
    pairs.collect::<std::collections::BTreeMap<String, String>>()
}

fn place(Place { line, column, start, end, text, .. }: &Place) -> (u32, u32, u32, u32, &str) {
    (*line, *column, *start, *end, text)
}

fn value(Value { decimal, type_name, bits, signed, .. }: &Value) -> (&str, &str, u32, bool) {
    (decimal, type_name, *bits, *signed)
}

/// The name that JSON gives a variant.
fn name(variant: impl serde::Serialize) -> String {
    serde_json::from_value(serde_json::to_value(variant).unwrap()).unwrap()
}
