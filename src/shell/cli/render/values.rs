//! The values of a model as text, in the base that was asked for.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::word::Word;
use crate::report::witness::encoding;
use crate::report::{Binding, Input, Model};
use crate::shell::cli::arguments::Base;
use crate::shell::cli::diagnostic::one_line;

pub fn word(decimal: &str, bits: u32) -> Word {
    Word::from_bigint(bits, &decimal.parse::<BigInt>().unwrap_or_default())
}

/// A float's fields, from its encoding in a report.
pub fn fields(encoding: &str) -> String {
    let fields: Vec<&str> = encoding.split(' ').collect();
    let number = |at: usize| u64::from_str_radix(fields[at], 2).unwrap_or_default();
    let digits = fields[2].len().div_ceil(4);
    format!("sign {}, exponent {}, fraction 0x{:0digits$x}", number(0), number(1), number(2))
}

fn assignment(input: &Input, decimal: &str, base: Base) -> String {
    let name = one_line(&input.name);
    let float = input.float.then(|| encoding(decimal, input.bits)).flatten();
    let bits = float.and_then(|fields| BigInt::parse_bytes(fields.replace(' ', "").as_bytes(), 2));
    let word = bits.map_or_else(|| word(decimal, input.bits), |bits| Word::from_bigint(input.bits, &bits));
    match base {
        Base::Bin => format!("{name} = 0b{}", word.to_binary()),
        Base::Hex => format!("{name} = 0x{}", word.to_hex()),
        Base::Dec if !input.float && decimal.trim_start_matches('-').len() > 4 => {
            format!("{name} = {decimal} (0x{})", word.to_hex())
        }
        Base::Dec => format!("{name} = {decimal}"),
    }
}

/// `name = value` for each input of the model, in order of appearance.
pub fn assignments(model: &Model, inputs: &[Input], base: Base) -> Vec<String> {
    let typed = inputs.iter().filter_map(|input| Some(assignment(input, model.get(&input.name)?, base)));
    let known: FxHashSet<&String> = inputs.iter().map(|input| &input.name).collect();
    let others = model.iter().filter(|(name, _)| !known.contains(name));
    typed.chain(others.map(|(name, value)| format!("{} = {value}", one_line(name)))).collect()
}

/// The lines of a witness as C. Another base than ten asks for the bits of every input.
pub fn witness(model: &Model, bindings: Option<&[Binding]>, inputs: &[Input], base: Base) -> Vec<String> {
    let (Some(bindings), Base::Dec) = (bindings, base) else { return assignments(model, inputs, base) };
    let by_name: FxHashMap<&String, &Input> = inputs.iter().map(|input| (&input.name, input)).collect();
    let lines = |binding: &Binding| match (&binding.encoding, &binding.inputs[..]) {
        (Some(encoding), _) => vec![format!("{} ({})", binding.text, fields(encoding))],
        (_, [name]) if binding.text == format!("{name} = {}", model[name]) && by_name.contains_key(name) => {
            vec![assignment(by_name[name], &model[name], base)]
        }
        _ => binding.text.lines().map(|line| line.replace(char::is_control, " ")).collect(),
    };
    bindings.iter().flat_map(lines).collect()
}
