//! The names of other theories, so that they are refused by name.

use super::sexpr::Expr;
use crate::base::source::Error;

const SUPPORTED: &str = "the theories are bit-vectors, arrays, functions and floats";

pub const INTEGERS: &str = "the theory of integers (Int)";
pub const REALS: &str = "the theory of reals (Real)";
pub const STRINGS: &str = "the theory of strings (String)";
pub const DATATYPES: &str = "the theory of datatypes";

/// The theory that a sort or a function belongs to.
pub fn of(name: &str) -> Option<&'static str> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    Some(match name {
        "Int" | "+" | "-" | "*" | "div" | "mod" | "abs" | "<" | "<=" | ">" | ">=" | "divisible" => INTEGERS,
        "bv2nat" | "bv2int" | "nat2bv" | "int2bv" | "ubv_to_int" | "sbv_to_int" | "int_to_bv" => INTEGERS,
        "Real" | "/" | "to_real" | "to_int" | "is_int" | "fp.to_real" => REALS,
        _ if matches!(name, "String" | "RegLan" | "Seq") || starts(&["str.", "re.", "seq."]) => STRINGS,
        "match" => DATATYPES,
        "lambda" | "->" | "@" => "the theory of higher-order functions",
        _ => return None,
    })
}

pub fn refusal(place: Expr, what: &str, theory: &str) -> Error {
    place.error(format!("{what} needs {theory}, which is not supported: {SUPPORTED}"))
}

/// The error for a sort or function that nothing declares.
pub fn unknown(place: Expr, what: &str, name: &str) -> Error {
    match of(name) {
        Some(theory) => refusal(place, &format!("`{name}`"), theory),
        None => place.error(format!("unknown {what} `{name}`")),
    }
}

/// A wider logic is accepted as long as the script keeps to our theories.
pub fn check_logic(logic: Expr) -> Result<(), Error> {
    match logic.symbol()? {
        "ALL" | "QF_ALL" | "QF_UF" | "UF" | "QF_FD" | "QF_AX" | "QF_AUF" => Ok(()),
        name if name.contains("BV") || name.contains("FP") => Ok(()),
        name => Err(logic.error(format!("the logic {name} is not supported: {SUPPORTED}"))),
    }
}
