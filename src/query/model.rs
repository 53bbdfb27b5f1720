//! The names and numbers of a model.

use crate::base::features::Feature;
use crate::base::float::Format;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::report::Input;
use num_bigint::BigInt;

pub fn no_input(name: &str) -> Error {
    Error::new(format!("the model names `{name}`, which is no input"))
}

#[inline(always)]
fn format_of(input: &Input) -> Option<Format> {
    if !Feature::Memory.is_built() {
        return None;
    }
    let formats = [Format::SINGLE, Format::DOUBLE, Format::X87].into_iter();
    formats.filter(|_| input.float).find(|format| format.bits() == input.bits)
}

/// As a model gives it.
pub fn show_value(input: &Input, word: &Word) -> String {
    let word = word.resize(input.bits, false);
    format_of(input).map_or_else(|| word.to_decimal(input.signed), |format| format.to_decimal(&word))
}

/// A decimal number that the input's type can hold.
pub fn parse_value(input: &Input, text: &str) -> Result<Word, Error> {
    let number = text.trim().parse::<BigInt>().ok();
    let word = match format_of(input) {
        Some(format) => format.parse(text.trim()),
        None => number.as_ref().map(|number| Word::from_bigint(input.bits, number)),
    };
    word.filter(|word| input.float || Some(word.to_bigint(input.signed)) == number).ok_or_else(|| {
        Error::new(format!("`{text}` is no value of `{}`, whose type is {}", input.name, input.type_name))
    })
}
