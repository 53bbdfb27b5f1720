//! Puts a syntax error in a person's words, with advice for the mistakes that people really make.

use super::terminal;
use super::token::{Class, Symbols, Token};
use crate::base::source::{Error, Source, Span};

pub const USE_EQUALITY: &str = "`=` assigns; to compare, write `==`";
const USE_IMPLICATION: &str = "`->` is C's member access; for \"implies\", write `=>`";

/// Macros are written so, and variables seldom are.
pub fn is_in_capitals(name: &str) -> bool {
    name.bytes().filter(u8::is_ascii_uppercase).count() > 1
        && !name.bytes().any(|byte| byte.is_ascii_lowercase())
}

/// For a function or a macro.
pub fn wrong_count(name: &str, wanted: usize, given: usize) -> String {
    format!("`{name}` takes {wanted} argument{}, but is given {given}", if wanted == 1 { "" } else { "s" })
}

/// For `left = right`, which `whole` spans.
pub fn mistaken_assignment(source: &Source, left: Span, whole: Span) -> Error {
    Error::at(operator_span(source, left, whole, "="), USE_EQUALITY)
}

/// For `left -> right`, which `whole` spans.
pub fn mistaken_arrow(source: &Source, left: Span, whole: Span) -> Error {
    Error::at(operator_span(source, left, whole, "->"), USE_IMPLICATION)
}

/// All of `whole` if a macro hides the operator.
fn operator_span(source: &Source, left: Span, whole: Span, operator: &str) -> Span {
    let start =
        source.slice(Span { start: left.end, ..whole }).find(operator).map(|at| left.end as usize + at);
    start.map_or(whole, |start| Span::new(start, start + operator.len()))
}

/// Where the parser stopped.
pub struct Mistake<'a> {
    pub tokens: &'a [Token],
    pub symbols: &'a Symbols,
    /// The index of the token that it could not take, or the number of tokens if they ran out.
    pub at: usize,
    /// The names of the terminals that it could have taken, each in quotes.
    pub expected: &'a [String],
    /// The index of the innermost bracket that was open.
    pub open_bracket: Option<usize>,
}

impl Mistake<'_> {
    pub fn error(&self) -> Error {
        let last = self.tokens[self.at.saturating_sub(1)].span;
        let after_last = Span::new(last.end as usize, last.end as usize);
        let span = self.tokens.get(self.at).map_or(after_last, |token| token.span);
        if let Some((back, advice)) = self.advice() {
            return Error::at(self.tokens.get(self.at - back).map_or(last, |first| first.span), advice);
        }
        let wanted = self.wanted();
        match (self.tokens.get(self.at), self.open_bracket) {
            (None, Some(open)) if [")", "]", "}"].iter().any(|close| self.expects(close)) => {
                Error::at(self.tokens[open].span, format!("this `{}` is never closed", self.spelling(open)))
            }
            (None, _) => Error::at(span, format!("expected {wanted}, but the input ends")),
            (Some(_), None) if matches!(self.back(0), ")" | "]" | "}") && !self.expects("literal") => {
                Error::at(span, format!("this `{}` closes nothing", self.back(0)))
            }
            (Some(token), _) if token.starts_line && token.class == Class::Word && self.expects(";") => {
                Error::at(after_last, format!("expected {wanted} after `{}`", self.back(1)))
            }
            _ => Error::at(span, format!("expected {wanted}, but found `{}`", self.back(0))),
        }
    }

    fn spelling(&self, index: usize) -> &str {
        let spelling = self.tokens.get(index).map_or("", |token| &self.symbols[token.text]);
        spelling.char_indices().nth(40).map_or(spelling, |(cut, _)| &spelling[..cut])
    }

    /// The token this far before the one that was not taken.
    fn back(&self, distance: usize) -> &str {
        self.spelling(self.at.wrapping_sub(distance))
    }

    fn class(&self, distance: usize) -> Option<Class> {
        self.tokens.get(self.at.wrapping_sub(distance)).map(|token| token.class)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|name| name.trim_matches('"') == terminal)
    }

    fn wanted(&self) -> String {
        let mut wanted: Vec<String> = Vec::new();
        let kinds = [
            ("if", "a statement"),
            ("literal", "an expression"),
            ("/", "an operator"),
            ("name", "a name"),
            ("type", "a type"),
        ];
        wanted.extend(
            kinds.iter().find(|(terminal, _)| self.expects(terminal)).map(|(_, words)| words.to_string()),
        );
        let marks: &[&str] = match wanted.first().map(String::as_str) {
            None => &["=", ",", ";", ":", ")", "]", "}", "{", "while"],
            Some("an operator") => &[";", ":", ")", "]", "}"],
            _ => &[")", "]", "}"],
        };
        wanted.extend(marks.iter().filter(|mark| self.expects(mark)).map(|mark| format!("`{mark}`")));
        let last = wanted.pop().unwrap_or_else(|| if self.expects("(") { "`(`" } else { "the end" }.into());
        if wanted.is_empty() { last } else { format!("{} or {last}", wanted.join(", ")) }
    }

    /// What to write instead, and how many tokens back the mistake starts.
    fn advice(&self) -> Option<(usize, String)> {
        let instead = |back: usize, wrong: &str, meaning: &str, right: &str| {
            Some((back, format!("`{wrong}` is not an operator; for \"{meaning}\", write `{right}`")))
        };
        let (before, found, next) = (self.back(1), self.back(0), self.spelling(self.at + 1));
        let is_name = |back: usize| {
            self.class(back) == Some(Class::Word) && terminal::keyword(self.back(back)).is_none()
        };
        let starts_operand =
            matches!(self.class(0), Some(Class::Word | Class::Number)) || matches!(found, "~" | "!");
        match (before, found) {
            (_, "<->") => instead(0, found, "equivalent", "<=>"),
            ("<=", "=>") => instead(1, "<==>", "equivalent", "<=>"),
            ("==", ">") => instead(1, "==>", "implies", "=>"),
            ("->", _) => Some((1, USE_IMPLICATION.into())),
            (_, "->") => Some((0, USE_IMPLICATION.into())),
            (_, "===" | "≡") => instead(0, found, "equal", "=="),
            (_, "!==") => instead(0, found, "not equal", "!="),
            ("<", ">") => instead(1, "<>", "not equal", "!="),
            ("=", "<") => instead(1, "=<", "at most", "<="),
            (">>", ">") => instead(1, ">>>", "logical shift", "(unsigned)x >> n"),
            ("^", "^") => instead(1, "^^", "exactly one", "!a != !b"),
            ("/", "\\") => instead(1, "/\\", "and", "&&"),
            (_, "\\") if next == "/" => instead(0, "\\/", "or", "||"),
            (_, "and") => instead(0, found, "and", "&&"),
            (_, "or") => instead(0, found, "or", "||"),
            ("not", _) => instead(1, before, "not", "!"),
            (_, "xor" | "⊕" | "⊻") => instead(0, found, "exclusive or", "^"),
            (_, "mod") => instead(0, found, "remainder", "%"),
            (_, "div" | "÷") => instead(0, found, "divided by", "/"),
            (_, "·" | "⋅") => instead(0, found, "times", "*"),
            (_, "implies") => instead(0, found, "implies", "=>"),
            (_, "iff") => instead(0, found, "equivalent", "<=>"),
            (_, "—") => instead(0, found, "minus", "-"),
            (_, "²" | "³") => Some((0, "C has no powers; write a product, such as `x * x`".into())),
            (_, "‘" | "’" | "“" | "”") => {
                Some((0, "this quotation mark is typographic; write `'` or `\"`".into()))
            }
            (")", "{") if self.open_bracket.is_some() && self.expects("=") && !self.expects("/") => {
                Some((0, "a function cannot be defined inside a block; is a `}` missing before it?".into()))
            }
            ("(", _)
                if is_name(0)
                    && matches!(next, "," | ")")
                    && !self.expects("literal")
                    && self.expects("type") =>
            {
                Some((0, "a parameter needs its type in front of it, as in `int f(int a)`".into()))
            }
            ("forall" | "exists", _) => {
                Some((1, format!("a quantifier needs a type, as in `{before} (int v) v == v`")))
            }
            (_, "=") if self.expects("literal") => Some((0, "expected an expression, but found `=`".into())),
            (_, "#") => Some((0, "a directive must start its line".into())),
            (_, "else") => {
                Some((0, "this `else` follows no `if`; look for a stray `;` or missing braces".into()))
            }
            _ if found.starts_with(['\'', '"']) && self.class(0) == Some(Class::Mark) => {
                Some((0, "this quotation mark is never closed".into()))
            }
            (")", _)
                if starts_operand
                    && self.back(3) == "("
                    && is_name(2)
                    && !is_name(4)
                    && self.back(2).len() > 1 =>
            {
                Some((2, format!("if `{}` is a type, it is not known here; add its `typedef`", self.back(2))))
            }
            _ if is_name(1)
                && starts_operand
                && self.expects("=")
                && !self.expects("/")
                && is_in_capitals(before) =>
            {
                Some((1, format!("if `{before}` is a macro, it is not known here; add its `#define`")))
            }
            ("--", _) if starts_operand => {
                Some((1, "`--` decrements; to subtract a negative, write `- -`".into()))
            }
            _ if self.class(0) == Some(Class::Mark)
                && terminal::operator(found) == terminal::Terminal::Invalid =>
            {
                let character = found.chars().next()?;
                Some((
                    0,
                    match character {
                        '!'..='~' => format!("`{found}` has no meaning in C"),
                        '\u{fffd}' => "this is not valid UTF-8".into(),
                        _ if character.is_alphabetic() => {
                            format!("`{found}` cannot be part of a name; use ASCII letters")
                        }
                        _ => format!("the character U+{:04X} has no meaning in C", u32::from(character)),
                    },
                ))
            }
            _ => None,
        }
    }
}
