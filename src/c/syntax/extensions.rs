//! Tidies the preprocessed tokens for the grammar: drops what changes no value, joins adjacent strings, and
//! shrinks to their first word the constructs that are refused whatever they hold.

use super::terminal::specifier;
use super::token::{Class, Symbol, Symbols, Token, is_among};
use super::tree::Keyword;
use crate::base::source::{Error, Span};

/// Words that change no value, of C, its compilers and the kernel.
const DROPPED: &str = "__extension__ __always_inline __forceinline noinline __maybe_unused __always_unused \
    __must_check __pure __attribute_const__ __init __user __force __cdecl PROGMEM";

/// Words that, with their parentheses, only tell the kernel's build about the code around them.
const ANNOTATIONS: &str = "EXPORT_SYMBOL EXPORT_SYMBOL_GPL MODULE_LICENSE MODULE_AUTHOR MODULE_DESCRIPTION";

/// Attributes that change a type or a value.
const REFUSED: &str = "packed mode vector_size ext_vector_type cleanup alias ifunc weakref copy hardbool \
    scalar_storage_order overflow_behavior may_alias";

/// The name of a construct that is one word and its parentheses, and that the language leaves out.
pub fn opaque(word: &str) -> Option<&'static str> {
    match word {
        "asm" | "__asm" | "__asm__" => Some("inline assembly"),
        "_Generic" => Some("`_Generic`"),
        "_Alignof" | "__alignof__" | "alignof" => Some("`_Alignof`"),
        "offsetof" | "__builtin_offsetof" | "container_of" => Some("a `struct`"),
        "va_arg" | "__builtin_va_arg" => Some("a variable number of arguments"),
        "__builtin_types_compatible_p" => Some("`__builtin_types_compatible_p`"),
        _ => None,
    }
}

/// The tokens that remain, and the attributes that change values.
pub struct Tidied {
    pub tokens: Vec<Token>,
    pub attributes: Vec<(Symbol, Span)>,
}

struct Reader<'a> {
    rest: &'a [Token],
    symbols: &'a Symbols,
}

impl<'a> Reader<'a> {
    fn spelling(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |token| &self.symbols[token.text])
    }

    fn skip(&mut self, count: usize) -> &'a [Token] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count);
        taken
    }

    /// Takes the brackets that come next, with all that they hold.
    fn brackets(&mut self) -> Result<&'a [Token], Error> {
        let mut depth = 0usize;
        for index in 0..self.rest.len() {
            match self.spelling(index) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(self.skip(index + 1));
            }
        }
        Err(Error::at(self.rest[0].span, format!("this `{}` is never closed", self.spelling(0))))
    }

    /// The parentheses that come next belong to a definition and not to a call.
    fn starts_parameters(&self) -> bool {
        self.spelling(0) == "(" && (self.spelling(2) == "{" || matches!(self.spelling(1), "void" | "int"))
    }

    /// Takes an attribute, if one comes next.
    fn attribute(&mut self) -> Result<Option<&'a [Token]>, Error> {
        match (self.spelling(0), self.spelling(1)) {
            ("[", "[") => {}
            ("__attribute__" | "__attribute" | "__declspec" | "_Alignas" | "alignas" | "_Pragma", "(") => {
                self.skip(1);
            }
            _ => return Ok(None),
        }
        self.brackets().map(Some)
    }

    /// Takes what follows `struct` or `union`: the tag, the members and their attributes.
    fn record(&mut self) -> Result<(), Error> {
        while self.attribute()?.is_some() {}
        if self.rest.first().is_some_and(|tag| tag.class == Class::Word) {
            self.skip(1);
        }
        if self.spelling(0) == "{" {
            self.brackets()?;
            while self.attribute()?.is_some() {}
        }
        Ok(())
    }

    /// Takes string literals side by side.
    fn strings(&mut self) -> (String, &'a [Token]) {
        let count = self.rest.iter().take_while(|token| token.class == Class::String).count();
        ((0..count).map(|ahead| self.spelling(ahead)).collect(), self.skip(count))
    }
}

pub fn tidy(tokens: &[Token], symbols: &mut Symbols) -> Result<Tidied, Error> {
    let mut tidied = Tidied { tokens: Vec::with_capacity(tokens.len()), attributes: Vec::new() };
    let dropped: Vec<Symbol> = DROPPED.split(' ').filter_map(|word| symbols.find(word)).collect();
    let int = symbols.intern("int");
    let mut rest = tokens;
    while let Some(&(mut token)) = rest.first() {
        let mut reader = Reader { rest, symbols };
        if let Some(attribute) = reader.attribute()? {
            for word in attribute {
                let name = symbols[word.text].trim_matches('_');
                if matches!(name, "constructor" | "destructor") || name.contains("wrapv") {
                    return Err(Error::at(
                        word.span,
                        format!("the attribute `{name}` is outside the language"),
                    ));
                }
                if is_among(REFUSED, name) {
                    tidied.attributes.push((word.text, word.span));
                }
            }
            rest = &rest[rest.len() - reader.rest.len()..];
            continue;
        }
        if token.class == Class::String {
            let (joined, parts) = reader.strings();
            rest = &rest[parts.len()..];
            token.span = token.span.to(last_span(parts));
            token.text = symbols.intern(&joined);
            tidied.tokens.push(token);
            continue;
        }
        let word = reader.spelling(0);
        let before = tidied.tokens.last().map_or("", |before| &symbols[before.text]);
        reader.skip(1);
        let mut keep = !dropped.contains(&token.text);
        match word {
            "struct" | "union" => reader.record()?,
            // These qualify a pointer or an array parameter, not the cells.
            "const" | "__const" | "volatile" | "static"
                if matches!(before, "*" | "[") || specifier(before) == Some(Keyword::Restrict) =>
            {
                keep = false
            }
            // Old books define `main() {` with no return type.
            "main" if matches!(before, "" | ";" | "}") && reader.starts_parameters() => {
                tidied.tokens.push(Token { text: int, ..token });
            }
            _ if reader.spelling(0) == "(" && is_among(ANNOTATIONS, word) => {
                keep = false;
                reader.brackets()?;
            }
            _ if opaque(word).is_some() => {
                while matches!(reader.spelling(0), "volatile" | "__volatile__" | "inline" | "goto") {
                    reader.skip(1);
                }
                if reader.spelling(0) == "(" {
                    token.span = token.span.to(last_span(reader.brackets()?));
                }
            }
            _ => {}
        }
        rest = &rest[rest.len() - reader.rest.len()..];
        tidied.tokens.extend(keep.then_some(token));
    }
    Ok(tidied)
}

fn last_span(tokens: &[Token]) -> Span {
    tokens[tokens.len() - 1].span
}
