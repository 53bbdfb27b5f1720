//! Writes the model of `scanf` or its kin for one format, in the macros of `scan.c`.

use super::model::{Model, macros_of};
use crate::c::format::{Amount, Conversion, Piece};
use crate::c::{Float, Number};

/// Where the characters come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scanned {
    Stdin,
    Stream,
    String,
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | 9..=13)
}

/// A condition on `c`: it belongs to the field.
fn accepts(conversion: &Conversion) -> String {
    let (is_negated, mut set) = match conversion.letter {
        b's' => return "!SPACE(c)".into(),
        b'c' => return "1".into(),
        _ => conversion.set.strip_prefix(b"^").map_or((false, conversion.set), |set| (true, set)),
    };
    let mut tests = vec!["0".to_owned()];
    while let Some(&low) = set.first() {
        let (high, length) = match set {
            &[_, b'-', high, ..] if low <= high => (high, 3),
            _ => (low, 1),
        };
        tests.push(format!("c >= {low} && c <= {high}"));
        set = &set[length..];
    }
    format!("{}({})", if is_negated { "!" } else { "" }, tests.join(" || "))
}

fn width(conversion: &Conversion) -> String {
    match conversion.width {
        Some(Amount::Fixed(width)) => width.to_string(),
        _ if conversion.letter == b'c' => "1".into(),
        _ => "UNBOUNDED".into(),
    }
}

/// Stores inputs through `to`, which is the argument with this index.
fn read(conversion: &Conversion, to: &str, index: usize, follows_space: bool) -> String {
    let (width, is_spaceless) = (width(conversion), u8::from(follows_space));
    match conversion.letter {
        b'c' if width == "1" => format!("READ_CHARACTER({to}, {index}, {is_spaceless});"),
        b'c' => format!("__copy({to}, __input_bytes({width}, \"text of \", {index}), {width});"),
        b's' | b'[' => {
            format!("READ_STRING({to}, {index}, {width}, {is_spaceless}, {});", accepts(conversion))
        }
        b'n' => format!("READ_COUNT({to}, {index});"),
        _ => format!("*{to} = __input(*{to}, {index});"),
    }
}

/// Takes the field from the string. `to` is null if it is only skipped.
fn matched(conversion: &Conversion, to: &str) -> String {
    let width = width(conversion);
    let base = match conversion.letter {
        b'%' => return "SKIP_SPACE; MATCH('%');".into(),
        b'n' => return format!("STORE({to}, at - text);"),
        b'c' => return format!("MATCH_STRING({to}, {width}, 0, 1);"),
        b'[' => return format!("MATCH_STRING({to}, {width}, 1, {});", accepts(conversion)),
        b's' => return format!("SKIP_SPACE; MATCH_STRING({to}, {width}, 1, {});", accepts(conversion)),
        b'd' | b'u' => 10,
        b'i' => 0,
        b'o' => 8,
        b'x' | b'X' => 16,
        _ => {
            let ending = match conversion.ty {
                Some(Number::Float(Float::Single)) => "f",
                Some(Number::Float(Float::Double)) => "",
                _ => "l",
            };
            return format!("SKIP_SPACE; MATCH_FLOAT({to}, {width}, __parse_real{ending});");
        }
    };
    format!(
        "SKIP_SPACE; MATCH_INTEGER({to}, {width}, {base}, {});",
        u8::from(b"di".contains(&conversion.letter))
    )
}

/// Its parameters are the source, if there is one, and the arguments after the format.
pub fn scanf(from: Scanned, pieces: &[Piece]) -> Model {
    let (mut parameters, mut body) = (String::new(), String::new());
    let (mut count, mut follows_space) = (0, false);
    for piece in pieces {
        match piece {
            Piece::Text(text) => {
                follows_space = text.last().is_some_and(|&last| is_space(last));
                for &byte in text.iter().filter(|_| from == Scanned::String) {
                    body += &if is_space(byte) { "SKIP_SPACE;".into() } else { format!("MATCH({byte});") };
                }
            }
            Piece::Conversion(conversion) => {
                let ty = conversion.ty.map_or("char".into(), |ty| ty.to_string());
                let to = conversion.at.map_or(format!("({ty} *)0"), |at| format!("to{at}"));
                parameters.extend(conversion.at.map(|_| format!("{ty} *{to}, ")));
                let is_counted = conversion.at.is_some() && conversion.letter != b'n';
                count += usize::from(is_counted);
                if from == Scanned::String {
                    let (is_stored, step) = (u8::from(conversion.at.is_some()), matched(conversion, &to));
                    body += &format!("{{ _Bool is_stored = {is_stored}; {step} done = {count}; }}\n");
                } else if let Some(at) = conversion.at {
                    let index = at + 1 + usize::from(from == Scanned::Stream);
                    body += &format!(
                        "if (done >= {count}) {{ {} }}\n",
                        read(conversion, &to, index, follows_space)
                    );
                }
            }
        }
    }
    let (source, start) = match from {
        Scanned::Stdin => ("", format!("int done = {count}; DROP_PUSHED(__stdin());")),
        Scanned::Stream => ("FILE *stream, ", format!("int done = __fields_read(stream, {count});")),
        Scanned::String => {
            ("const char *text, ", "int done = 0; const char *at = text; __string(text);".into())
        }
    };
    let macros = macros_of(include_str!("scan.c"));
    let text = format!("{macros}\nint scan({source}{parameters}...) {{ {start}\n{body} return done; }}");
    Model { key: "scanf".into(), text, is_static: false }
}
