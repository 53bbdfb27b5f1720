//! Tidies the preprocessed tokens for the grammar: drops what changes no value, joins adjacent strings, and
//! shrinks to their first word the constructs that are refused whatever they hold.

use super::literal;
use super::reader::Reader;
use super::token::{Class, Symbol, Symbols, Token, is_among};
use crate::base::source::{Error, Span};

/// Words that change no value, of C, its compilers and the kernel.
const DROPPED: &str = "__extension__ __always_inline __forceinline noinline __maybe_unused __always_unused \
    __must_check __pure __attribute_const__ __init __user __force __cdecl __fastcall __stdcall __thiscall \
    __noreturn PROGMEM";

/// Words that, with their parentheses, only tell the kernel's build about the code around them.
const ANNOTATIONS: &str = "EXPORT_SYMBOL EXPORT_SYMBOL_GPL MODULE_LICENSE MODULE_AUTHOR MODULE_DESCRIPTION";

/// The name of a construct that is one word and its parentheses, and that the language leaves out.
pub fn opaque(word: &str) -> Option<&'static str> {
    match word {
        "asm" | "__asm" | "__asm__" => Some("inline assembly"),
        "__real__" | "__imag__" => Some("a complex type"),
        _ => None,
    }
}

pub fn tidy(tokens: &[Token], symbols: &mut Symbols) -> Result<Vec<Token>, Error> {
    let mut tidied = Vec::with_capacity(tokens.len());
    let dropped: Vec<Symbol> = DROPPED.split(' ').filter_map(|word| symbols.find(word)).collect();
    let (mut rest, [minus, complex]) = (tokens, ["-", "_Complex"].map(|text| symbols.intern(text)));
    while let Some(&(mut token)) = rest.first() {
        let mut reader = Reader { rest, symbols };
        if token.class == Class::String {
            let count = rest.iter().take_while(|token| token.class == Class::String).count();
            let parts = (0..count).map(|ahead| reader.spelling(ahead));
            // The prefix of any part is that of the whole (C17 6.4.5p5).
            let prefix =
                parts.clone().map(literal::prefix).find(|prefix| !prefix.is_empty()).unwrap_or_default();
            if parts.clone().any(|part| !["", prefix].contains(&literal::prefix(part))) {
                return Err(Error::at(token.span, "strings with different prefixes cannot be joined"));
            }
            let joined: String =
                [prefix].into_iter().chain(parts.map(|part| &part[literal::prefix(part).len()..])).collect();
            token.span = token.span.to(rest[count - 1].span);
            token.text = symbols.intern(&joined);
            rest = &rest[count..];
            tidied.push(token);
            continue;
        }
        let word = reader.spelling(0);
        reader.skip(1);
        let mut keep = !dropped.contains(&token.text);
        match word {
            _ if reader.spelling(0) == "(" && is_among(ANNOTATIONS, word) => {
                keep = false;
                reader.brackets()?;
            }
            // The macro of <complex.h>, unless it names a variable.
            "complex"
                if reader
                    .rest
                    .first()
                    .is_some_and(|next| next.class == Class::Word || reader.spelling(0) == "*") =>
            {
                let is_floating = |word: &str| matches!(word, "float" | "double");
                let before = tidied.last().map_or("", |before: &Token| &symbols[before.text]);
                token.text =
                    if is_floating(before) || is_floating(reader.spelling(0)) { complex } else { token.text };
            }
            _ if opaque(word).is_some() => {
                while matches!(reader.spelling(0), "volatile" | "__volatile__" | "inline" | "goto") {
                    reader.skip(1);
                }
                if reader.spelling(0) == "(" {
                    token.span = token.span.to(last_span(reader.brackets()?));
                } else if !word.contains("asm") {
                    // Its operand follows, and any binary operator lets that be parsed.
                    tidied.push(token);
                    token = Token { class: Class::Mark, text: minus, ..token };
                }
            }
            _ => {}
        }
        rest = &rest[rest.len() - reader.rest.len()..];
        tidied.extend(keep.then_some(token));
    }
    Ok(tidied)
}

fn last_span(tokens: &[Token]) -> Span {
    tokens[tokens.len() - 1].span
}
