//! C32SAT's grammar, which is a part of ours, with its messages. This only recognises; the parser builds the
//! tree.

use crate::base::source::{Error, Span};

const MAX_NAME_LENGTH: usize = 256;

/// Longest first.
const BINARY_OPERATORS: [&str; 20] = [
    "<=>", "=>", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "<", ">", "+", "-", "*", "/", "%", "&", "|",
    "^",
];

/// How far the `?:` of one pair of parentheses has come. A second `?:` needs parentheses of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Conditional {
    Before,
    AfterQuestionMark,
    AfterColon,
}

/// The source as one of our formulas: in ASCII, with no carriage returns, and with blanks for its comments.
pub fn cleaned(bytes: &[u8]) -> String {
    let mut text: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != b'\r').collect();
    let mut at = 0;
    while at < text.len() {
        let mut end = at + 1;
        if text[at..].starts_with(b"/*") {
            end = text[at + 2..]
                .windows(2)
                .position(|pair| pair == b"*/")
                .map_or(text.len(), |close| at + close + 4);
            text[at..end].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        }
        at = end;
    }
    // Each byte of what is not ASCII becomes one character, which `check` refuses.
    text.into_iter().map(char::from).collect()
}

/// Finds the first error in a cleaned source. Only the error at the end of the input has no place.
pub fn check(text: &str, width: u32) -> Result<(), Error> {
    let mut open = vec![Conditional::Before];
    let mut wants_operand = true;
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c']);
        let Some(first) = rest.chars().next() else { break };
        let start = text.len() - rest.len();
        let token = token(rest, first, width)
            .map_err(|message| Error::at(Span::new(start, start + first.len_utf8()), message))?;
        rest = &rest[token.len()..];
        let depth = open.len();
        match (wants_operand, token, &mut open[depth - 1]) {
            (true, "!" | "~" | "-", _) => {}
            (true, "(", _) => open.push(Conditional::Before),
            (true, ..) if first.is_ascii_alphanumeric() || first == '_' => wants_operand = false,
            (false, ")", Conditional::Before | Conditional::AfterColon) if depth > 1 => {
                open.truncate(depth - 1)
            }
            (false, "?", state @ Conditional::Before) => {
                (*state, wants_operand) = (Conditional::AfterQuestionMark, true)
            }
            (false, ":", state @ Conditional::AfterQuestionMark) => {
                (*state, wants_operand) = (Conditional::AfterColon, true)
            }
            (false, ..) if BINARY_OPERATORS.contains(&token) => wants_operand = true,
            _ => {
                return Err(Error::at(
                    Span::new(start, start + token.len()),
                    format!("Parse error at token \"{token}\""),
                ));
            }
        }
    }
    match open[..] {
        [Conditional::Before | Conditional::AfterColon] if !wants_operand => Ok(()),
        _ => Err(Error::new("Parse error at end of input")),
    }
}

fn token(rest: &str, first: char, width: u32) -> Result<&str, String> {
    let run =
        |wanted: fn(char) -> bool| &rest[..rest.find(|character| !wanted(character)).unwrap_or(rest.len())];
    match first {
        '0'..='9' => match run(|character| character.is_ascii_digit()) {
            digits if first == '0' && digits.len() > 1 => {
                Err(format!("Leading zero is not allowed: {digits}"))
            }
            digits if digits.parse::<u64>().is_ok_and(|value| value >> (width - 1) == 0) => Ok(digits),
            digits => Err(format!("Integer constant is too big: {digits}")),
        },
        'a'..='z' | 'A'..='Z' | '_' => {
            match run(|character| character.is_ascii_alphanumeric() || character == '_') {
                name if name.len() > MAX_NAME_LENGTH => {
                    Err(format!("Identifier is too long: {}...", &name[..MAX_NAME_LENGTH]))
                }
                name => Ok(name),
            }
        }
        _ => match BINARY_OPERATORS.iter().find(|operator| rest.starts_with(**operator)) {
            Some(operator) => Ok(operator),
            None if "!~()?:".contains(first) => Ok(&rest[..1]),
            None if first.is_ascii_graphic() => Err(format!("Invalid character: '{first}'")),
            None => Err(format!("Invalid character: '\\x{:02X}'", u32::from(first))),
        },
    }
}
