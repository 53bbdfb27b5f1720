//! The words and signs of logic, in the spellings of textbooks and of C.

use super::formula::Connective::{self, And, Iff, Implies, Or, Xor};
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use rustc_hash::FxHashMap;

const MAX_TOKENS: usize = 2_000_000;
const TOKEN_WORK: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A position among the names.
    Name(usize),
    Constant(bool),
    Not,
    Binary(Connective),
    /// `==`, or with false `!=`.
    Equality(bool),
    Open(char),
    Close(char),
}

impl Token {
    pub fn ends_operand(self) -> bool {
        matches!(self, Token::Name(_) | Token::Constant(_) | Token::Close(_))
    }
}

/// The first that matches wins.
const SIGNS: [(&[&str], Token); 14] = [
    (&["<->", "<-->", "<=>", "<==>", "↔", "⇔", "⟷", "⟺", "≡"], Token::Binary(Iff)),
    (&["->", "-->", "=>", "==>", "→", "⇒", "⟶", "⟹", "⊃"], Token::Binary(Implies)),
    (&["&&", "&", "/\\", "∧"], Token::Binary(And)),
    (&["||", "|", "\\/", "∨"], Token::Binary(Or)),
    (&["^", "⊕", "⊻"], Token::Binary(Xor)),
    (&["=="], Token::Equality(true)),
    (&["!=", "≠"], Token::Equality(false)),
    (&["~", "!", "-", "¬", "∼", "−"], Token::Not),
    (&["⊤"], Token::Constant(true)),
    (&["⊥"], Token::Constant(false)),
    (&["("], Token::Open('(')),
    (&[")"], Token::Close(')')),
    (&["["], Token::Open('[')),
    (&["]"], Token::Close(']')),
];

#[derive(Default)]
pub struct Lexed {
    /// Each between its start and its end.
    pub tokens: Vec<(usize, Token, usize)>,
    pub names: Vec<String>,
}

pub fn lex(text: &str, budget: &Budget) -> Result<Lexed, Error> {
    let (mut lexed, mut positions) = (Lexed::default(), FxHashMap::default());
    let mut rest = skip_blanks(text, text)?;
    while let Some(first) = rest.chars().next() {
        budget.spend(TOKEN_WORK)?;
        let start = text.len() - rest.len();
        let span = |length| Span::new(start, start + length);
        let (length, token) = if first.is_alphanumeric() || first == '_' {
            let is_part = |sign: char| sign.is_alphanumeric() || matches!(sign, '_' | '\'' | '′');
            let word = &rest[..rest.find(|sign| !is_part(sign)).unwrap_or(rest.len())];
            let token = match keyword(word, lexed.tokens.last().is_some_and(|last| last.1.ends_operand())) {
                Some(token) => token,
                None if first.is_ascii_digit() => {
                    let error = Error::at(span(word.len()), format!("{} is no truth value", quoted(word)));
                    return Err(error.with_help("a name begins with a letter, and the constants are 0 and 1"));
                }
                None => Token::Name(*positions.entry(word).or_insert_with(|| {
                    lexed.names.push(word.into());
                    lexed.names.len() - 1
                })),
            };
            (word.len(), token)
        } else {
            sign(rest).ok_or_else(|| {
                let message = format!("`{}` is no sign of logic", first.escape_debug());
                let help = "the connectives are `~`, `&`, `xor`, `|`, `->` and `<->`";
                Error::at(span(first.len_utf8()), message).with_help(help)
            })?
        };
        if lexed.tokens.len() == MAX_TOKENS {
            return Err(Error::limit(MAX_TOKENS, "tokens").with_span(span(length)));
        }
        lexed.tokens.push((start, token, start + length));
        rest = skip_blanks(text, &rest[length..])?;
    }
    Ok(lexed)
}

/// The first `^`. It is exclusive or, as in C, though some type it for `∧`.
pub fn caret(text: &str, budget: &Budget) -> Option<Span> {
    let tokens = text.contains('^').then(|| lex(text, budget))?.ok()?.tokens;
    tokens
        .into_iter()
        .find(|&(start, _, end)| &text[start..end] == "^")
        .map(|(start, _, end)| Span::new(start, end))
}

fn keyword(word: &str, follows_operand: bool) -> Option<Token> {
    Some(match word.to_ascii_lowercase().as_str() {
        "not" => Token::Not,
        "and" => Token::Binary(And),
        "or" => Token::Binary(Or),
        "xor" => Token::Binary(Xor),
        "true" | "1" => Token::Constant(true),
        "false" | "0" => Token::Constant(false),
        // Anywhere else these are names.
        "v" if follows_operand => Token::Binary(Or),
        "implies" if follows_operand => Token::Binary(Implies),
        "iff" if follows_operand => Token::Binary(Iff),
        _ => return None,
    })
}

fn sign(rest: &str) -> Option<(usize, Token)> {
    SIGNS.iter().find_map(|&(spellings, token)| {
        Some((spellings.iter().find(|&&spelling| rest.starts_with(spelling))?.len(), token))
    })
}

/// Past white space and comments.
fn skip_blanks<'a>(text: &str, mut rest: &'a str) -> Result<&'a str, Error> {
    let is_blank = |sign: char| sign.is_whitespace() || matches!(sign, '\u{feff}' | '\u{200b}' | '\u{1a}');
    loop {
        rest = rest.trim_start_matches(is_blank);
        if rest.starts_with(['#', '%']) || rest.starts_with("//") {
            rest = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..];
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let start = text.len() - rest.len();
            let unclosed = || Error::at(Span::new(start, start + 2), "this comment is never closed");
            rest = inside.split_once("*/").ok_or_else(unclosed)?.1;
        } else {
            return Ok(rest);
        }
    }
}
