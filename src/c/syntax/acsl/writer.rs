//! Looking at tokens, and making new ones.

use crate::base::source::Span;
use crate::c::syntax::token::{Class, Symbols, Token};

pub struct Writer<'a> {
    pub symbols: &'a mut Symbols,
}

pub fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

impl Writer<'_> {
    pub fn word(&self, tokens: &[Token], at: usize) -> &str {
        tokens.get(at).map_or("", |token| &self.symbols[token.text])
    }

    pub fn spell(&self, tokens: &[Token]) -> String {
        (0..tokens.len()).map(|at| self.word(tokens, at)).collect()
    }

    pub fn token(&mut self, spelling: &str, span: Span) -> Token {
        let class = match spelling.as_bytes()[0] {
            b'0'..=b'9' => Class::Number,
            b'\\' | b'_' | b'a'..=b'z' | b'A'..=b'Z' => Class::Word,
            _ => Class::Mark,
        };
        Token {
            class,
            text: self.symbols.intern(spelling),
            span,
            starts_line: false,
            after_space: true,
            inert: true,
        }
    }

    /// The tokens of a template, which has blanks between them and `$0`, `$1` and so on for the parts.
    pub fn fill(&mut self, template: &str, parts: &[&[Token]], span: Span) -> Vec<Token> {
        let mut tokens = Vec::new();
        for word in template.split_whitespace() {
            match word.strip_prefix('$').and_then(|number| number.parse::<usize>().ok()) {
                Some(part) => tokens.extend(parts[part]),
                None => tokens.push(self.token(word, span)),
            }
        }
        tokens
    }

    /// Just past the bracket that closes the one at `open`.
    pub fn closing(&self, tokens: &[Token], open: usize) -> Option<usize> {
        let mut depth = 0isize;
        let mut steps = (open..tokens.len()).map(|at| (at, self.word(tokens, at)));
        let last = steps.find(|(_, word)| {
            depth +=
                isize::from(matches!(*word, "(" | "[" | "{")) - isize::from(matches!(*word, ")" | "]" | "}"));
            depth <= 0
        });
        last.map(|(at, _)| at + 1)
    }

    /// The positions of the tokens that are in no brackets, with those of the opening brackets.
    pub fn outermost<'t>(&'t self, tokens: &'t [Token]) -> impl Iterator<Item = usize> + 't {
        let next = move |&at: &usize| self.closing(tokens, at).filter(|&next| next < tokens.len());
        std::iter::successors((!tokens.is_empty()).then_some(0), next)
    }

    /// The first of these words that is in no brackets.
    pub fn find(&self, tokens: &[Token], words: &[&str]) -> Option<usize> {
        self.outermost(tokens).find(|&at| words.contains(&self.word(tokens, at)))
    }

    /// The parts between these words.
    pub fn split<'t>(&self, mut tokens: &'t [Token], words: &[&str]) -> Vec<&'t [Token]> {
        let mut parts = Vec::new();
        while let Some(at) = self.find(tokens, words) {
            parts.push(&tokens[..at]);
            tokens = &tokens[at + 1..];
        }
        parts.push(tokens);
        parts
    }

    /// What is inside, if one pair of parentheses holds it all.
    pub fn enclosed<'t>(&self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        let is_enclosed = self.word(tokens, 0) == "(" && self.closing(tokens, 0) == Some(tokens.len());
        is_enclosed.then(|| &tokens[1..tokens.len() - 1])
    }
}
