//! Preprocessing tokens, and the table that holds each spelling once.

use crate::base::source::Span;
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

/// A spelling. Equal spellings are equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    spellings: Vec<Rc<str>>,
    known: FxHashMap<Rc<str>, Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.find(spelling).unwrap_or_else(|| {
            let symbol = Symbol(self.spellings.len() as u32);
            let spelling: Rc<str> = spelling.into();
            self.spellings.push(spelling.clone());
            self.known.insert(spelling, symbol);
            symbol
        })
    }

    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.known.get(spelling).copied()
    }

    pub fn all(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.spellings.len() as u32).map(Symbol)
    }
}

impl Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.0 as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A name or a keyword.
    Word,
    /// A word that is a name whatever its spelling.
    Name,
    Number,
    Character,
    String,
    /// An operator, or any other character. One that C lacks is an error only if it reaches the parser.
    Mark,
    /// A `#pragma pack`, with all that follows `#pragma` as its text.
    Pragma,
    /// The name of an attribute that the grammar reads. Parentheses follow it.
    Attribute(Attribute),
    /// It stands for members with the syntax error of this index.
    Unparsed(u16),
}

/// What changes a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Packed,
    /// `_Alignas` or `aligned`.
    Aligned,
    /// The `#pragma pack` in force, with the greatest alignment of a member. That is 0 if it is not known.
    Pack(u8),
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub class: Class,
    pub text: Symbol,
    pub span: Span,
    pub starts_line: bool,
    pub after_space: bool,
    /// It named a macro inside that macro's own expansion, so it is never expanded.
    pub inert: bool,
}

/// Is it one of the words, which have spaces between them?
pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}
