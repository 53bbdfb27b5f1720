//! Turns tokens into terminals, one at a time as the parser asks.
//!
//! C's grammar needs to know whether a name is a type. That depends on the declarations parsed so far, which
//! the builder enters in [`Scopes`], and on whether a type can stand at that place.

use super::environment::Environment;
use super::terminal::{FLOATING_POINT, Terminal};
use super::token::{Class, Symbol, Symbols, Token};
use super::tree::{Keyword, Kind};
use super::{extensions, literal, terminal};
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
    /// These are the braces of an `enum`, whose names belong to the scope around it.
    enumerators: bool,
    /// An `enum` waits for its tag or its braces.
    after_enum: bool,
}

pub struct Classifier<'a> {
    tokens: &'a [Token],
    symbols: &'a Symbols,
    environment: &'a dyn Environment,
    scopes: &'a RefCell<Scopes>,
    previous: Terminal,
    context: Context,
    outer: Vec<Context>,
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

    /// Must be called for each index in turn. Gives nothing for an `asm` label, which only names a symbol.
    pub fn terminal(&mut self, index: usize) -> Option<Terminal> {
        let token = self.tokens[index];
        let spelling = &self.symbols[token.text];
        let terminal = match token.class {
            Class::Number if literal::is_floating(spelling) => {
                Terminal::Literal(Kind::Outside(FLOATING_POINT))
            }
            Class::Number => Terminal::Literal(Kind::Number(token.text)),
            Class::Character => Terminal::Literal(Kind::Character(token.text)),
            Class::String => Terminal::Literal(Kind::String(token.text)),
            Class::Name => Terminal::Name(token.text),
            Class::Mark => terminal::operator(spelling),
            Class::Word => match extensions::opaque(spelling) {
                Some(_) if self.context.declaring && spelling.contains("asm") => return None,
                Some(construct) => Terminal::Literal(Kind::Outside(construct)),
                None => match terminal::keyword(spelling) {
                    Some(Terminal::Specifier(Kind::Keyword(Keyword::Restrict)))
                        if matches!(self.previous, Terminal::Mark('*' | '[')) =>
                    {
                        Terminal::Restrict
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
        scopes.in_typedef &= self.previous != Terminal::Mark(';');
        let context = &mut self.context;
        match terminal {
            Terminal::Specifier(Kind::Keyword(keyword)) if !keyword.names_type() => {
                scopes.in_typedef |= keyword == Keyword::Typedef;
                context.declaring = true;
            }
            Terminal::Specifier(_) | Terminal::BitInt | Terminal::Typeof | Terminal::Enum => {
                (context.has_type, context.declaring) = (true, true);
                context.after_enum |= terminal == Terminal::Enum;
            }
            Terminal::Name(_) => context.after_enum &= self.previous == Terminal::Enum,
            Terminal::Mark(bracket @ ('(' | '[' | '{')) => {
                let enumerators = std::mem::take(&mut context.after_enum) && bracket == '{';
                let declaring =
                    context.declaring && bracket == '(' && matches!(self.previous, Terminal::Name(_));
                if bracket == '{' && !enumerators {
                    let start = scopes.hidden.len();
                    scopes.blocks.push(start);
                    (context.has_type, context.declaring) = (false, false);
                }
                self.outer.push(*context);
                *context =
                    Context { opening: Some((bracket, index)), declaring, enumerators, ..Context::default() };
            }
            Terminal::Mark(')' | ']' | '}') => {
                if matches!(context.opening, Some(('{', _))) && !context.enumerators {
                    scopes.close_block();
                }
                *context = self.outer.pop().unwrap_or_default();
            }
            Terminal::Mark(';') => {
                (context.has_type, context.declaring, context.after_enum) = (false, false, false)
            }
            Terminal::Mark('=') => context.declaring = false,
            Terminal::Mark(',') if matches!(context.opening, Some(('(', _))) => context.has_type = false,
            Terminal::Mark(':') => context.has_type = false,
            _ => {}
        }
        self.previous = terminal;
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
                terminal::specifier(self.spelling(index + 2)).is_some() || self.is_word(index + 3);
            if starts_type || self.spelling(index + 2) == "_BitInt" {
                return Terminal::Quantifier(Kind::Quantifier { universal: spelling == "forall" });
            }
        }
        let type_may_start = match self.previous {
            Terminal::Mark(',') => matches!(self.context.opening, Some(('(', _))),
            Terminal::Mark(mark) => "(;{}:".contains(mark),
            Terminal::Specifier(_) => true,
            _ => false,
        };
        let is_type = type_may_start
            && !self.context.has_type
            && !self.context.enumerators
            && match self.scopes.borrow().is_type.get(&name) {
                Some(&is_type) => is_type,
                None if self.environment.is_type(spelling) => self.could_be_type(index),
                None => self.must_be_type(index),
            };
        if is_type { Terminal::Specifier(Kind::TypedefName(name)) } else { Terminal::Name(name) }
    }

    /// A predefined type gives way to a variable of its name, as in `s7 + s8`.
    fn could_be_type(&self, index: usize) -> bool {
        let next = self.spelling(index + 1);
        let in_parentheses = matches!(self.context.opening, Some(('(', _)));
        self.is_word(index + 1)
            || matches!(next, "*" | "(" | "[" | "{")
            || in_parentheses && matches!(next, ")" | ",")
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
                terminal::specifier(self.spelling(next)).is_some()
                    || matches!(after, ";" | "=" | "(" | "[" | "," | ")")
            }
            _ => matches!(self.context.opening, Some(('{', _))) && matches!(after, "=" | ";"),
        }
    }
}
