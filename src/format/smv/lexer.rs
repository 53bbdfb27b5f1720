//! The words and signs of SMV.

use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;

const MAX_TOKENS: usize = 2_000_000;
const TOKEN_WORK: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Number,
    Word,
    Fixed(&'static str),
}

impl Token {
    pub fn spelling(self) -> &'static str {
        if let Token::Fixed(spelling) = self { spelling } else { "" }
    }
}

pub type Placed = (usize, Token, usize);

pub const SECTIONS: [&str; 19] = [
    "MODULE",
    "VAR",
    "IVAR",
    "FROZENVAR",
    "DEFINE",
    "ASSIGN",
    "CONSTANTS",
    "INIT",
    "INVAR",
    "TRANS",
    "FAIRNESS",
    "JUSTICE",
    "COMPASSION",
    "SPEC",
    "CTLSPEC",
    "LTLSPEC",
    "INVARSPEC",
    "COMPUTE",
    "ISA",
];
const KEYWORDS: [&str; 36] = [
    "NAME", "array", "of", "boolean", "word", "signed", "unsigned", "process", "case", "esac", "TRUE",
    "FALSE", "union", "in", "mod", "xor", "xnor", "A", "E", "EX", "AX", "EF", "AF", "EG", "AG", "X", "F",
    "G", "Y", "Z", "H", "O", "U", "V", "S", "T",
];
const UNSUPPORTED: [&str; 9] = ["PSLSPEC", "MDEFINE", "PRED", "MIRROR", "EBF", "ABF", "EBG", "ABG", "BU"];
/// The first that matches wins.
const SIGNS: [&str; 31] = [
    "<->", "->", ":=", "::", "..", "<<", ">>", "<=", ">=", "!=", "=", "<", ">", "+", "-", "*", "/", "!", "&",
    "|", "?", ":", ";", ",", ".", "(", ")", "[", "]", "{", "}",
];

/// `MODULE main;` could be C.
pub fn starts_with_module(text: &str) -> bool {
    let name = skip_blanks(text)
        .and_then(|rest| rest.strip_prefix("MODULE"))
        .filter(|rest| rest.starts_with(char::is_whitespace));
    name.map(str::trim_start).is_some_and(|name| {
        let after = name[word_length(name)..].trim_start();
        word_length(name) > 0
            && !after.starts_with([';', '=', ',', '['])
            && (!after.starts_with('(') || SECTIONS[1..].iter().any(|section| after.contains(section)))
    })
}

pub fn lex(text: &str, budget: &Budget) -> Result<Vec<Placed>, Error> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    loop {
        let unclosed = || {
            let start = text.len() - rest.len() + rest.find("/--").unwrap_or(0);
            Error::at(Span::new(start, start + 3), "this comment is never closed")
        };
        rest = skip_blanks(rest).ok_or_else(unclosed)?;
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        budget.spend(TOKEN_WORK)?;
        let start = text.len() - rest.len();
        let span = |length| Span::new(start, start + length);
        let (length, token) = if first.is_ascii_digit() {
            let word = &rest[..rest
                .find(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_')
                .unwrap_or(rest.len())];
            (
                word.len(),
                if word.bytes().all(|byte| byte.is_ascii_digit()) { Token::Number } else { Token::Word },
            )
        } else if first.is_ascii_alphabetic() || first == '_' {
            let word = &rest[..word_length(rest)];
            if UNSUPPORTED.contains(&word) {
                return Err(Error::at(span(word.len()), format!("{} is not supported", quoted(word))));
            }
            (
                word.len(),
                SECTIONS
                    .iter()
                    .chain(&KEYWORDS)
                    .find(|&&known| known == word)
                    .map_or(Token::Name, |&known| Token::Fixed(known)),
            )
        } else {
            let stray =
                || Error::at(span(first.len_utf8()), format!("`{}` is no sign of SMV", first.escape_debug()));
            let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign)).ok_or_else(stray)?;
            (sign.len(), Token::Fixed(sign))
        };
        if tokens.len() == MAX_TOKENS {
            return Err(Error::limit(MAX_TOKENS, "tokens").with_span(span(length)));
        }
        tokens.push((start, token, start + length));
        rest = &rest[length..];
    }
}

/// A name may have a `-`, as in `and-gate`.
fn word_length(text: &str) -> usize {
    let ends = |&(at, sign): &(usize, char)| {
        !sign.is_ascii_alphanumeric() && !"_$#-".contains(sign)
            || text[at..].starts_with("->")
            || text[at..].starts_with("--")
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// Past white space and comments, unless one is never closed.
fn skip_blanks(mut rest: &str) -> Option<&str> {
    loop {
        rest = rest
            .trim_start_matches(|sign: char| sign.is_whitespace() || matches!(sign, '\u{feff}' | '\u{1a}'));
        if rest.starts_with("--") {
            rest = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..];
        } else if let Some(inside) = rest.strip_prefix("/--") {
            rest = inside.split_once("--/")?.1;
        } else {
            return Some(rest);
        }
    }
}

/// Some tokens on one line, with no comments.
pub fn on_one_line(mut rest: &str) -> String {
    let mut line = String::new();
    while let Some(sign) = rest.chars().next() {
        let after = skip_blanks(rest).unwrap_or("");
        line.push(if after.len() < rest.len() { ' ' } else { sign });
        rest = if after.len() < rest.len() { after } else { &rest[sign.len_utf8()..] };
    }
    line
}
