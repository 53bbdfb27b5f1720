//! Sifts attributes, which may stand almost anywhere and hold almost anything.
//!
//! Those that change the layout of a type go on to the grammar in one spelling, and those of a `struct`, `union` or
//! `enum` all follow its closing brace. Those that change a value, or say what a function does, are set aside. The rest are dropped.

use super::mistake::is_in_capitals;
use super::pack::Pack;
use super::reader::Reader;
use super::token::{Attribute, Class, Symbol, Symbols, Token, is_among};
use crate::base::source::{Error, Span};

/// Attributes that say what a function does, then those that change a type or a value.
const SET_ASIDE: &str = "const pure noreturn mode vector_size ext_vector_type cleanup alias ifunc weakref copy hardbool \
    scalar_storage_order overflow_behavior may_alias ms_struct randomize_layout";

pub struct Sifted {
    pub tokens: Vec<Token>,
    pub refused: Vec<(Symbol, Span)>,
}

/// A `struct`, `union` or `enum`, from its keyword to its closing brace.
struct Tagged {
    is_enum: bool,
    /// Where its keyword is among the sifted tokens.
    keyword: usize,
    /// The attributes that came before its body.
    attributes: Vec<Token>,
}

struct Sieve<'a> {
    symbols: &'a Symbols,
    parentheses: [Symbol; 2],
    sifted: Sifted,
    pack: Pack,
    /// It may yet get a body.
    head: Option<Tagged>,
    /// For each open brace, whose body it starts.
    braces: Vec<Option<Tagged>>,
    open_bodies: usize,
    open_parentheses: usize,
    /// Only attributes have come since a body closed.
    after_body: bool,
    in_typedef: bool,
}

pub fn sift(tokens: &[Token], symbols: &mut Symbols) -> Result<Sifted, Error> {
    let mut sieve = Sieve {
        parentheses: ["(", ")"].map(|mark| symbols.intern(mark)),
        symbols,
        sifted: Sifted { tokens: Vec::with_capacity(tokens.len()), refused: Vec::new() },
        pack: Pack::default(),
        head: None,
        braces: Vec::new(),
        open_bodies: 0,
        open_parentheses: 0,
        after_body: false,
        in_typedef: false,
    };
    let mut reader = Reader { rest: tokens, symbols };
    while let Some(&token) = reader.rest.first() {
        let start = reader.rest;
        match (reader.spelling(0), reader.spelling(1)) {
            (pragma, _) if token.class == Class::Pragma => sieve.pack.apply(pragma),
            ("_Pragma", "(") => sieve.pack.apply(reader.spelling(2)),
            _ => {}
        }
        if skip_attribute(&mut reader)? {
            sieve.in_typedef |= reader.spelling(0) == "typedef";
            sieve.attributes(&start[..start.len() - reader.rest.len()])?;
        } else {
            sieve.keep(reader.skip(1)[0]);
        }
    }
    Ok(sieve.sifted)
}

/// Whether an attribute or a pragma came next.
fn skip_attribute(reader: &mut Reader) -> Result<bool, Error> {
    match (reader.spelling(0), reader.spelling(1)) {
        ("[", "[") => _ = reader.brackets()?,
        (
            "__attribute__" | "__attribute" | "__declspec" | "_Alignas" | "alignas" | "__aligned" | "_Pragma",
            "(",
        ) => {
            reader.skip(1);
            reader.brackets()?;
        }
        (word, _) if word == "__packed" || reader.rest[0].class == Class::Pragma => _ = reader.skip(1),
        _ => return Ok(false),
    }
    Ok(true)
}

impl Sieve<'_> {
    fn keep(&mut self, token: Token) {
        let at = self.sifted.tokens.len();
        self.sifted.tokens.push(token);
        self.after_body = false;
        match &self.symbols[token.text] {
            "(" => self.open_parentheses += 1,
            ")" => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        }
        match &self.symbols[token.text] {
            word @ ("struct" | "union" | "enum") => {
                self.head = Some(Tagged { is_enum: word == "enum", keyword: at, attributes: Vec::new() })
            }
            "{" => {
                self.open_bodies += usize::from(self.head.is_some());
                self.braces.push(self.head.take());
            }
            "}" => {
                if let Some(Some(tagged)) = self.braces.pop() {
                    self.close(tagged, token);
                }
            }
            "typedef" => self.in_typedef = true,
            word => {
                self.in_typedef &= word != ";" || self.open_bodies > 0;
                // A tag may follow the keyword, and then an enum's underlying type.
                let has_type = |head: &Tagged| {
                    let mut between = self.sifted.tokens[head.keyword..].iter().take(3);
                    head.is_enum && between.any(|token| &self.symbols[token.text] == ":")
                };
                let is_word = token.class == Class::Word;
                self.head.take_if(|head| {
                    !(is_word && at == head.keyword + 1 || (is_word || word == ":") && has_type(head))
                });
            }
        }
    }

    fn close(&mut self, tagged: Tagged, brace: Token) {
        (self.open_bodies, self.after_body) = (self.open_bodies - 1, true);
        self.sifted.tokens.extend(tagged.attributes);
        if let Some(pack) = self.pack.in_force.filter(|_| !tagged.is_enum) {
            let tokens =
                self.spelt(pack, Token { text: self.sifted.tokens[tagged.keyword].text, ..brace }, &[]);
            self.sifted.tokens.extend(tokens);
        }
    }

    /// An attribute as the grammar takes it: its name, then its argument or nothing in parentheses.
    fn spelt(&self, attribute: Attribute, name: Token, argument: &[Token]) -> Vec<Token> {
        let nothing = self.parentheses.map(|text| Token { class: Class::Mark, text, ..name });
        let name = Token { class: Class::Attribute(attribute), ..name };
        [&[name][..], if argument.is_empty() { &nothing[..] } else { argument }].concat()
    }

    /// Goes through one list, such as `__attribute__((packed, aligned(4)))`.
    fn attributes(&mut self, list: &[Token]) -> Result<(), Error> {
        let mut reader = Reader { rest: list, symbols: self.symbols };
        while let [word, ..] = *reader.rest {
            let name = reader.spelling(0).trim_matches('_');
            reader.skip(1);
            match name {
                "packed" => self.layout(Attribute::Packed, word, &[]),
                "aligned" | "Alignas" | "alignas" => {
                    let argument = if reader.spelling(0) == "(" { reader.brackets()? } else { &[] };
                    self.layout(Attribute::Aligned, word, argument);
                }
                _ if matches!(name, "constructor" | "destructor") || name.contains("wrapv") => {
                    return Err(Error::at(
                        word.span,
                        format!("the attribute `{name}` is outside the language"),
                    ));
                }
                _ if is_among(SET_ASIDE, name) => self.sifted.refused.push((word.text, word.span)),
                _ => {}
            }
        }
        Ok(())
    }

    fn layout(&mut self, attribute: Attribute, name: Token, argument: &[Token]) {
        let (tokens, kept) = (self.spelt(attribute, name, argument), &mut self.sifted.tokens);
        let follows_comma = kept.last().is_some_and(|last| &self.symbols[last.text] == ",");
        match &mut self.head {
            Some(head) if head.keyword + 1 == kept.len() => head.attributes.extend(tokens),
            // Elsewhere it matters only where a variable lies.
            _ if !self.after_body && !self.in_typedef && self.open_bodies == 0 => {
                // Less alignment proves no more, so a macro of a skipped header need not be an error.
                let is_missing = argument
                    .iter()
                    .any(|word| word.class == Class::Word && is_in_capitals(&self.symbols[word.text]));
                if attribute == Attribute::Aligned
                    && self.open_parentheses == 0
                    && !follows_comma
                    && !is_missing
                {
                    kept.extend(tokens);
                }
            }
            _ if follows_comma => self.sifted.refused.push((name.text, name.span)),
            _ => kept.extend(tokens),
        }
    }
}
