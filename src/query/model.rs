//! Reading the names and numbers of a model that a caller gives.

use crate::base::source::Error;
use crate::base::word::Word;
use crate::report::Input;
use num_bigint::BigInt;

pub fn no_input(name: &str) -> Error {
    Error::new(format!("the model names `{name}`, which is no input"))
}

/// A decimal number that the input's type can hold.
pub fn parse_value(input: &Input, text: &str) -> Result<Word, Error> {
    let number = text.trim().parse::<BigInt>().ok();
    let word = number.as_ref().map(|number| Word::from_bigint(input.bits, number));
    word.filter(|word| Some(word.to_bigint(input.signed)) == number).ok_or_else(|| {
        Error::new(format!("`{text}` is no value of `{}`, whose type is {}", input.name, input.type_name))
    })
}
