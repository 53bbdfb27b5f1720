//! The values of a model as text, in the base that was asked for.

use num_bigint::BigInt;

use crate::base::word::Word;
use crate::report::{Input, Model};
use crate::shell::cli::arguments::Base;
use crate::shell::cli::diagnostic::one_line;

pub fn word(decimal: &str, bits: u32) -> Word {
    Word::from_bigint(bits, &decimal.parse::<BigInt>().unwrap_or_default())
}

/// `name = value` for each input of the model, in order of appearance.
pub fn assignments(model: &Model, inputs: &[Input], base: Base) -> Vec<String> {
    let typed = inputs.iter().filter_map(|input| {
        let (name, decimal) = (one_line(&input.name), model.get(&input.name)?);
        let word = word(decimal, input.bits);
        Some(match base {
            Base::Bin => format!("{name} = 0b{}", word.to_binary()),
            Base::Hex => format!("{name} = 0x{}", word.to_hex()),
            Base::Dec if decimal.trim_start_matches('-').len() > 4 => {
                format!("{name} = {decimal} (0x{})", word.to_hex())
            }
            Base::Dec => format!("{name} = {decimal}"),
        })
    });
    let known: rustc_hash::FxHashSet<&String> = inputs.iter().map(|input| &input.name).collect();
    let others = model.iter().filter(|(name, _)| !known.contains(name));
    typed.chain(others.map(|(name, value)| format!("{} = {value}", one_line(name)))).collect()
}
