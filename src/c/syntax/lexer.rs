//! Splits text into preprocessing tokens. Comments and line continuations end here.

use super::environment::Dialect;
use super::remark::Remark;
use super::token::{Class, Symbols, Token, is_among};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};

/// Tokens in the text, before macros are expanded.
pub const MAX_TOKENS: usize = 4_000_000;

/// The marks round the tokens of an annotation.
pub const ANNOTATION_START: &str = "/*@";
pub const ANNOTATION_END: &str = "@*/";
const CLAUSE_WORDS: &str = "assert loop invariant variant requires ensures assigns";

fn too_many_tokens(span: Span) -> Error {
    Error::limit(MAX_TOKENS, "tokens").with_span(span)
}

/// Longest first. C lacks `<->` and `===`, which are here so that the error can say what to write.
const OPERATORS: [&str; 28] = [
    "<=>", "<->", "<<=", ">>=", "...", "===", "!==", "=>", "->", "++", "--", "<<", ">>", "<=", ">=", "==",
    "!=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##",
];

/// The operator that a character from a slide or a paper certainly means.
fn typographic(character: char) -> Option<&'static str> {
    Some(match character {
        '∧' => "&&",
        '∨' => "||",
        '¬' => "!",
        '→' | '⇒' | '⟹' | '⟶' => "=>",
        '↔' | '⇔' | '⟺' | '⟷' => "<=>",
        '≠' => "!=",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '−' | '–' | '‐' | '‑' => "-",
        '×' | '∗' => "*",
        '≪' => "<<",
        '≫' => ">>",
        '∀' => "forall",
        '∃' => "exists",
        _ => return None,
    })
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// Slides and word processors end lines with these. Compilers do not.
fn is_soft_break(character: char) -> bool {
    matches!(character, '\u{b}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r') || is_soft_break(character)
}

fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// A place in the text, never at a line continuation.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    /// The end of the last character taken.
    taken: usize,
}

impl Cursor<'_> {
    fn peek(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += character.len_utf8();
        self.taken = self.at;
        self.splice();
        Some(character)
    }

    /// Like GCC, this lets blanks stand between the backslash and the line's end.
    fn splice(&mut self) {
        while let Some(rest) = self.text[self.at..].strip_prefix('\\') {
            let rest = rest.trim_start_matches([' ', '\t']);
            let Some(next) = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r'])) else {
                break;
            };
            self.at = self.text.len() - next.len();
        }
    }

    fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let found = expected.chars().all(|character| ahead.take() == Some(character));
        if found {
            *self = ahead;
        }
        found
    }

    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek().filter(|&character| wanted(character)).and_then(|_| self.take())
    }

    /// Takes the rest of a `//` comment. Warns if its last `\` makes it swallow the next line.
    fn line_comment(&mut self, start: usize) -> Option<Remark> {
        while self.take_if(|character| !is_line_end(character)).is_some() {}
        let comment = &self.text[start..self.taken];
        let swallowed = comment[comment.find(['\n', '\r'])?..].trim_start();
        let span = Span::new(self.taken - swallowed.len(), self.taken);
        let message = "this is part of the comment before it, whose line ends in `\\`";
        (!swallowed.is_empty() && !swallowed.starts_with("//")).then(|| Remark::warning(span, message))
    }

    /// Takes a character or string literal, unless its line ends first.
    fn quoted(&mut self, spelling: &mut String) -> Option<Class> {
        let mut ahead = *self;
        let quote = ahead.take_if(|character| matches!(character, '\'' | '"'))?;
        let mut literal = String::from(quote);
        let mut escaped = false;
        loop {
            let character = ahead.take_if(|character| character != '\n')?;
            literal.push(character);
            if character == quote && !escaped {
                break;
            }
            escaped = character == '\\' && !escaped;
        }
        *self = ahead;
        *spelling += &literal;
        Some(if quote == '"' { Class::String } else { Class::Character })
    }

    /// Takes the digits and all that sticks to them. Unlike C, it splits `0xe+1`, which can only mean a sum.
    fn number(&mut self, spelling: &mut String) {
        loop {
            let hexadecimal = spelling.starts_with("0x") || spelling.starts_with("0X");
            let after_exponent = spelling.ends_with(if hexadecimal { ['p', 'P'] } else { ['e', 'E'] });
            let mut ahead = *self;
            match ahead.take() {
                Some('\'') if ahead.peek().is_some_and(is_word_part) => spelling.push('\''),
                Some(sign @ ('+' | '-')) if after_exponent => spelling.push(sign),
                Some('.') if !ahead.eat("..") => spelling.push('.'),
                Some(character) if is_word_part(character) => spelling.push(character),
                _ => return,
            }
            *self = ahead;
        }
    }

    fn token(&mut self, first: char, dialect: Dialect, spelling: &mut String) -> Class {
        let mut ahead = *self;
        ahead.take();
        if first.is_ascii_digit() || first == '.' && ahead.peek().is_some_and(|next| next.is_ascii_digit()) {
            self.number(spelling);
            return Class::Number;
        }
        if is_word_part(first) {
            spelling.extend(std::iter::from_fn(|| self.take_if(is_word_part)));
            let is_prefix = matches!(spelling.as_str(), "L" | "u" | "U" | "u8");
            return is_prefix.then(|| self.quoted(spelling)).flatten().unwrap_or(Class::Word);
        }
        if let Some(class) = self.quoted(spelling) {
            return class;
        }
        if matches!(first, '\'' | '"') {
            // The rest of the line is one bad token, so that many open quotes are not each read to its end.
            spelling.extend(std::iter::from_fn(|| self.take_if(|character| character != '\n')));
            return Class::Mark;
        }
        let exists =
            |operator: &str| operator.starts_with(first) && (operator != "--" || dialect == Dialect::C);
        if let Some(operator) = OPERATORS.iter().find(|operator| exists(operator) && self.eat(operator)) {
            *spelling += operator;
            return Class::Mark;
        }
        self.take();
        match typographic(first) {
            Some(meaning) => *spelling += meaning,
            None => spelling.push(first),
        }
        if spelling.starts_with(is_word_part) { Class::Word } else { Class::Mark }
    }
}

pub fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.starts_line)
}

/// The tokens of the part of `text` that `range` covers.
pub fn tokens(
    text: &str,
    range: Span,
    (dialect, reads_annotations): (Dialect, bool),
    symbols: &mut Symbols,
    remarks: &mut Vec<Remark>,
    budget: &Budget,
) -> Result<Vec<Token>, Error> {
    let start = range.start as usize;
    let mut cursor = Cursor { text: &text[..range.end as usize], at: start, taken: start };
    cursor.splice();
    let mut tokens = Vec::new();
    let mut spelling = String::new();
    let (mut starts_line, mut after_space) = (true, false);
    // Whether the line is in a comment or a directive, and the soft break that ended such a line.
    let (mut runs_to_line_end, mut soft_break) = (false, None);
    let mut has_ignored = false;
    while let Some(first) = cursor.peek() {
        let (start, is_in_directive) = (cursor.at, runs_to_line_end);
        if is_space(first) {
            cursor.take();
            if is_line_end(first) {
                starts_line = true;
                let ends_something = std::mem::take(&mut runs_to_line_end).then_some(first);
                soft_break = soft_break.or(ends_something).filter(|_| is_soft_break(first));
            }
        } else if first == '/' && cursor.eat("//") {
            remarks.extend(cursor.line_comment(start));
            runs_to_line_end = true;
        } else if first == '/' && cursor.eat("/*") {
            let opening = Span::new(start, cursor.taken);
            while !cursor.eat("*/") {
                cursor.take().ok_or_else(|| Error::at(opening, "this comment has no closing `*/`"))?;
            }
        } else {
            spelling.clear();
            let class = cursor.token(first, dialect, &mut spelling);
            let span = Span::new(start, cursor.taken);
            if tokens.len() == MAX_TOKENS {
                return Err(too_many_tokens(span));
            }
            budget.spend(10)?;
            runs_to_line_end |= starts_line && first == '#';
            remarks.extend(soft_break.take().map(|character| {
                let message = format!(
                    "the character U+{:04X} before this is read as a line break; a compiler would take this \
                     for more of the comment or directive before it",
                    u32::from(character)
                );
                Remark::warning(span, message)
            }));
            tokens.push(Token {
                class,
                text: symbols.intern(&spelling),
                span,
                starts_line,
                after_space,
                inert: false,
            });
            (starts_line, after_space) = (false, false);
            continue;
        }
        after_space = true;
        if first == '/' && !is_in_directive && text.as_bytes().get(start + 2) == Some(&b'@') {
            let end = cursor.taken - if text[start..].starts_with("/*") { 2 } else { 0 };
            let inner = Span::new(start + 3, end.max(start + 3));
            if reads_annotations {
                Feature::Induction.require()?;
                annotation(text, inner, std::mem::take(&mut starts_line), symbols, &mut tokens);
            } else if starts_a_clause(&text[start + 3..inner.end as usize])
                && !std::mem::replace(&mut has_ignored, true)
            {
                let message = "annotations are ignored; to check them, use `--acsl`";
                remarks.push(Remark::note(Span::new(start, start + 3), message));
            }
        }
    }
    Ok(tokens)
}

fn starts_a_clause(comment: &str) -> bool {
    let mut words = comment.split(|character| !is_word_part(character)).filter(|word| !word.is_empty());
    words.next().is_some_and(|word| is_among(CLAUSE_WORDS, word))
}

/// Adds the tokens inside a comment of ACSL, between two marks. There `@` is a blank, and a word may start with `\`.
fn annotation(text: &str, inner: Span, starts_line: bool, symbols: &mut Symbols, tokens: &mut Vec<Token>) {
    let (start, end) = (inner.start as usize, inner.end as usize);
    let mut push = |class, spelling: &str, span, starts_line| {
        let inert = is_among(CLAUSE_WORDS, spelling);
        tokens.push(Token {
            class,
            text: symbols.intern(spelling),
            span,
            starts_line,
            after_space: true,
            inert,
        });
    };
    push(Class::Mark, ANNOTATION_START, Span::new(start - 3, start), starts_line);
    let mut cursor = Cursor { text: &text[..end], at: start, taken: start };
    while let Some(first) = cursor.peek() {
        let (start, mut spelling) = (cursor.at, String::new());
        let class = if is_space(first) || first == '@' {
            cursor.take();
            continue;
        } else if cursor.eat("//") {
            cursor.line_comment(start);
            continue;
        } else if let Some(mark) = ["<==>", "==>", ".."].into_iter().find(|mark| cursor.eat(mark)) {
            spelling += mark;
            Class::Mark
        } else if cursor.eat("\\") {
            spelling.extend(['\\'].into_iter().chain(std::iter::from_fn(|| cursor.take_if(is_word_part))));
            Class::Word
        } else if first.is_ascii_digit()
            && text[start..end].trim_start_matches(|digit: char| digit.is_ascii_digit()).starts_with("..")
        {
            spelling.extend(std::iter::from_fn(|| cursor.take_if(|digit| digit.is_ascii_digit())));
            Class::Number
        } else {
            cursor.token(first, Dialect::C, &mut spelling)
        };
        push(class, &spelling, Span::new(start, cursor.taken), false);
    }
    push(Class::Mark, ANNOTATION_END, Span::new(end, end), false);
}
