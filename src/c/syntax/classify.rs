//! Turns tokens into terminals, one at a time as the parser asks.
//!
//! C's grammar needs to know whether a name is a type. That depends on the declarations parsed so far, which
//! the builder enters in [`Scopes`], and on whether a type can stand at that place.

use super::environment::Environment;
use super::terminal::Terminal;
use super::token::{Class, Symbol, Symbols, Token, is_among};
use super::tree::{Keyword, Kind};
use super::{extensions, terminal};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// For each declared name, whether it is a type.
#[derive(Default)]
pub struct Scopes {
    is_type: FxHashMap<Symbol, bool>,
    /// What each declaration in an open block hid.
    hidden: Vec<(Symbol, Option<bool>)>,
    /// Where each open block's part of `hidden` starts.
    blocks: Vec<usize>,
    in_typedef: bool,
    pub in_function: bool,
}

impl Scopes {
    pub fn declare(&mut self, name: Symbol) {
        self.hidden.push((name, self.is_type.insert(name, self.in_typedef)));
    }

    pub fn declare_enumerator(&mut self, name: Symbol) {
        self.hidden.push((name, self.is_type.insert(name, false)));
    }

    fn close_block(&mut self) {
        let start = self.blocks.pop().unwrap_or(self.hidden.len());
        for (name, before) in self.hidden.drain(start..).rev() {
            match before {
                Some(is_type) => self.is_type.insert(name, is_type),
                None => self.is_type.remove(&name),
            };
        }
    }
}

/// What is going on inside one pair of brackets, or outside all.
#[derive(Clone, Copy, Default)]
struct Context {
    /// The opening bracket and its token's index.
    opening: Option<(char, usize)>,
    /// The specifiers being read have named a type, so the next name is being declared.
    has_type: bool,
    /// Specifiers have been read, and no initialiser has begun since.
    declaring: bool,
    /// These are the braces after this keyword, such as `enum`. They have no scope of their own.
    body_of: Option<Terminal>,
    /// This keyword waits for its tag or its braces.
    head: Option<Terminal>,
    /// What comes before the opening bracket.
    owner: Option<Terminal>,
}

pub struct Classifier<'a> {
    tokens: &'a [Token],
    symbols: &'a Symbols,
    environment: &'a dyn Environment,
    scopes: &'a RefCell<Scopes>,
    previous: Terminal,
    context: Context,
    outer: Vec<Context>,
    /// What the last closing bracket ended.
    closed: Option<Context>,
}

impl<'a> Classifier<'a> {
    pub fn new(
        tokens: &'a [Token],
        symbols: &'a Symbols,
        environment: &'a dyn Environment,
        scopes: &'a RefCell<Scopes>,
    ) -> Self {
        let previous = Terminal::Mark(';');
        Classifier {
            tokens,
            symbols,
            environment,
            scopes,
            previous,
            context: Context::default(),
            outer: Vec::new(),
            closed: None,
        }
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// The index of the innermost open bracket.
    pub fn open_bracket(&self) -> Option<usize> {
        self.context.opening.map(|(_, index)| index)
    }

    /// The opening brace of the innermost `struct` or `union` that the last token, at `index`, is in or closes.
    pub fn record_around(&self, index: usize) -> Option<usize> {
        let closed = self.closed.filter(|_| self.previous == Terminal::Mark('}'));
        let contexts = closed.iter().chain([&self.context]).chain(self.outer.iter().rev());
        let records = contexts.filter(|context| matches!(context.body_of, Some(Terminal::Record(_))));
        records.filter_map(|context| Some(context.opening?.1)).find(|&brace| brace < index)
    }

    /// Must be called for each index in turn. Gives nothing for an `asm` label, which only names a symbol, nor for the
    /// `static` of `int a[static 4]`.
    pub fn terminal(&mut self, index: usize) -> Option<Terminal> {
        let token = self.tokens[index];
        let spelling = &self.symbols[token.text];
        let terminal = match token.class {
            Class::Number => Terminal::Literal(Kind::Number(token.text)),
            Class::Character => Terminal::Literal(Kind::Character(token.text)),
            Class::String => Terminal::Literal(Kind::String(token.text)),
            Class::Name => Terminal::Name(token.text),
            Class::Mark if spelling == ":" && self.starts_underlying_type(index + 1) => Terminal::EnumColon,
            Class::Mark => terminal::operator(spelling),
            Class::Attribute(attribute) => match self.previous {
                Terminal::Mark('}') | Terminal::BodyAttribute(_) => {
                    Terminal::BodyAttribute(Kind::Attribute(attribute))
                }
                _ => Terminal::Attribute(Kind::Attribute(attribute)),
            },
            Class::Unparsed(error) => Terminal::Unparsed(Kind::Unparsed(error)),
            Class::Pragma => Terminal::Invalid,
            Class::Word => match extensions::opaque(spelling) {
                Some(_) if self.context.declaring && spelling.contains("asm") => return None,
                Some(construct) => Terminal::Literal(Kind::Outside(construct)),
                None => match terminal::keyword(spelling) {
                    Some(Terminal::Specifier(Kind::Keyword(Keyword::Static))) if self.is_inside('[') => {
                        return None;
                    }
                    keyword => keyword.unwrap_or_else(|| self.name(index)),
                },
            },
        };
        self.advance(terminal, index);
        Some(terminal)
    }

    fn advance(&mut self, terminal: Terminal, index: usize) {
        let mut scopes = self.scopes.borrow_mut();
        // Only now has the parser, which looks one token ahead, finished the declaration before the `;`.
        scopes.in_typedef &= self.previous != Terminal::Mark(';') || self.context.body_of.is_some();
        let (context, before) = (&mut self.context, std::mem::replace(&mut self.previous, terminal));
        match terminal {
            Terminal::Specifier(Kind::Keyword(keyword)) if !keyword.names_type() => {
                scopes.in_typedef |= keyword == Keyword::Typedef;
                context.declaring = true;
            }
            Terminal::Qualifier(_) => context.declaring = true,
            Terminal::Specifier(_) | Terminal::BitInt | Terminal::Typeof => {
                (context.has_type, context.declaring) = (true, true)
            }
            Terminal::Enum | Terminal::Record(_) => {
                (context.has_type, context.declaring, context.head) = (true, true, Some(terminal))
            }
            Terminal::Name(_) => context.head = context.head.filter(|&keyword| before == keyword),
            Terminal::Mark(bracket @ ('(' | '[' | '{')) => {
                let body_of = context.head.take().filter(|_| bracket == '{');
                let declaring = context.declaring && bracket == '(' && matches!(before, Terminal::Name(_));
                if bracket == '{' && body_of.is_none() {
                    let start = scopes.hidden.len();
                    scopes.blocks.push(start);
                    (context.has_type, context.declaring) = (false, false);
                }
                self.outer.push(*context);
                *context = Context {
                    opening: Some((bracket, index)),
                    declaring,
                    body_of,
                    owner: Some(before),
                    ..Context::default()
                };
            }
            Terminal::Mark(')' | ']' | '}') => {
                if matches!(context.opening, Some(('{', _))) && context.body_of.is_none() {
                    scopes.close_block();
                }
                // An attribute and its parentheses are one specifier.
                if let Some(attribute @ (Terminal::Attribute(_) | Terminal::BodyAttribute(_))) = context.owner
                {
                    self.previous = attribute;
                }
                self.closed = Some(std::mem::replace(context, self.outer.pop().unwrap_or_default()));
            }
            Terminal::Mark(';') => (context.has_type, context.declaring, context.head) = (false, false, None),
            Terminal::Mark('=') => context.declaring = false,
            Terminal::Mark(',') if matches!(context.opening, Some(('(', _))) => context.has_type = false,
            Terminal::Mark(':') | Terminal::EnumColon => context.has_type = false,
            _ => {}
        }
    }

    fn is_inside(&self, bracket: char) -> bool {
        self.context.opening.is_some_and(|(opening, _)| opening == bracket)
    }

    /// Outside a `struct` there are no bit-fields, so any `:` after an enum's tag comes before a type.
    fn starts_underlying_type(&self, index: usize) -> bool {
        self.context.head == Some(Terminal::Enum)
            && (self.context.body_of.is_none()
                || terminal::starts_specifiers(self.spelling(index))
                || self.spelling(index + 1) == "{")
    }

    /// A member's declaration starts here, or has not named its type yet.
    fn is_among_members(&self) -> bool {
        matches!(self.context.body_of, Some(Terminal::Record(_))) && self.previous != Terminal::Mark(':')
    }

    fn spelling(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.symbols[token.text])
    }

    fn is_word(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.class == Class::Word)
    }

    fn name(&self, index: usize) -> Terminal {
        let name = self.tokens[index].text;
        let spelling = self.spelling(index);
        if matches!(spelling, "forall" | "exists")
            && self.spelling(index + 1) == "("
            && self.is_word(index + 2)
        {
            let starts_type =
                terminal::starts_specifiers(self.spelling(index + 2)) || self.is_word(index + 3);
            if starts_type || self.spelling(index + 2) == "_BitInt" {
                return Terminal::Quantifier(Kind::Quantifier { universal: spelling == "forall" });
            }
        }
        let follows_sign =
            matches!(self.previous, Terminal::Specifier(Kind::Keyword(Keyword::Signed | Keyword::Unsigned)));
        let type_may_start = match self.previous {
            // As in `unsigned __int64`, unless this is the typedef that declares it.
            _ if follows_sign
                && is_among("__int8 __int16 __int32 __int64", spelling)
                && self.spelling(index + 1) != ";" =>
            {
                return Terminal::Specifier(Kind::TypedefName(name));
            }
            Terminal::Mark('(') if self.context.owner == Some(Terminal::Offsetof) => {
                return Terminal::Specifier(Kind::TypedefName(name));
            }
            Terminal::Mark(',') => self.is_inside('(') && self.context.owner != Some(Terminal::Offsetof),
            Terminal::Mark(mark) => "(;{}:".contains(mark),
            Terminal::Qualifier(_) => !self.is_inside('['),
            Terminal::Specifier(_) | Terminal::Attribute(_) | Terminal::EnumColon => true,
            _ => false,
        };
        let is_type = type_may_start
            && !self.context.has_type
            && self.context.body_of != Some(Terminal::Enum)
            && match self.scopes.borrow().is_type.get(&name) {
                Some(&is_type) => is_type,
                None if self.environment.is_type(spelling) => self.could_be_type(index),
                None if !self.environment.is_decompiled_type(spelling) => self.must_be_type(index),
                // A call of a function that is defined further down.
                None if self.spelling(index + 1) == "(" && self.spelling(index + 2) != "*" => false,
                // These are likely names for inputs, such as `byte`, but a function has no undeclared ones.
                None if self.scopes.borrow().in_function => self.could_be_type(index),
                None => self.is_lone_type(index) || self.must_be_type(index),
            };
        if is_type { Terminal::Specifier(Kind::TypedefName(name)) } else { Terminal::Name(name) }
    }

    /// A predefined type gives way to a variable of its name, as in `s7 + s8`.
    fn could_be_type(&self, index: usize) -> bool {
        let next = self.spelling(index + 1);
        self.is_word(index + 1)
            || self.is_among_members()
            || matches!(next, "*" | "(" | "[" | "{")
            || self.is_inside('(') && matches!(next, ")" | ",")
    }

    /// The name is all that a cast or `sizeof` has in its parentheses, and cannot be read as a value.
    fn is_lone_type(&self, index: usize) -> bool {
        let starts_operand = matches!(self.spelling(index + 2), "(" | "~" | "!")
            || self.tokens.get(index + 2).is_some_and(|next| next.class != Class::Mark);
        (self.previous, self.spelling(index + 1)) == (Terminal::Mark('('), ")")
            && match self.context.owner {
                Some(Terminal::Name(_) | Terminal::If | Terminal::While | Terminal::Switch) => false,
                Some(Terminal::Measure(_)) => true,
                _ => starts_operand,
            }
    }

    /// An unknown name that can only be a type is parsed as one, so that the error can say so, or be spared
    /// if no question reaches it.
    fn must_be_type(&self, index: usize) -> bool {
        let name = self.spelling(index);
        // A `:` more often belongs to `?:` than to a label.
        if self.previous == Terminal::Mark(':') || name == "not" || self.environment.constant(name).is_some()
        {
            return false;
        }
        if self.is_among_members() {
            return true;
        }
        let stars = (index + 1..).take_while(|&next| self.spelling(next) == "*").take(3).count();
        let next = index + 1 + stars;
        if !self.is_word(next) {
            return stars > 0 && matches!(self.spelling(next), ")" | ",");
        }
        let after = self.spelling(next + 1);
        match stars {
            _ if self.context.declaring => true,
            0 if matches!(self.spelling(next), "and" | "or" | "xor" | "mod" | "div" | "implies" | "iff") => {
                false
            }
            0 => {
                terminal::starts_specifiers(self.spelling(next))
                    || matches!(after, ";" | "=" | "(" | "[" | "," | ")")
            }
            _ => self.is_inside('{') && matches!(after, "=" | ";"),
        }
    }
}
