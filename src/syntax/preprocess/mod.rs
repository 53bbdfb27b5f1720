//! The preprocessor: directives here, expansion in `macros`, and the value of an `#if` in `condition`.

mod condition;
mod macros;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::token::{Class, Symbol, Symbols, Token};
use super::{Dialect, Environment, Remark, is_among, lexer};
use crate::limits::Budget;
use crate::source::{Error, Span};

const STANDARD_HEADERS: &str = "assert complex ctype errno fenv float inttypes iso646 limits locale math \
    setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib \
    stdnoreturn string tgmath threads time uchar wchar wctype cassert cinttypes climits cstddef cstdint \
    cstdio cstdlib cstring";

/// The macros of `<iso646.h>`, each name before its operator.
const ISO646: &str =
    "and && and_eq &= bitand & bitor | compl ~ not ! not_eq != or || or_eq |= xor ^ xor_eq ^=";

/// An `#if` whose `#endif` is still to come.
struct Group {
    opening: Span,
    /// The current branch is compiled.
    live: bool,
    /// No later branch can be: one was taken, or the whole group is skipped.
    settled: bool,
    had_else: bool,
}

struct Preprocessor<'a> {
    symbols: &'a mut Symbols,
    remarks: &'a mut Vec<Remark>,
    environment: &'a dyn Environment,
    budget: &'a Budget,
    macros: FxHashMap<Symbol, Rc<macros::Macro>>,
    /// Work done on expansion.
    spent: usize,
    groups: Vec<Group>,
    /// Text since the macros last changed, still to be expanded.
    waiting: Vec<Token>,
    output: Vec<Token>,
}

pub fn preprocess(
    tokens: &[Token],
    symbols: &mut Symbols,
    remarks: &mut Vec<Remark>,
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<Vec<Token>, Error> {
    let mut this = Preprocessor {
        symbols,
        remarks,
        environment,
        budget,
        macros: FxHashMap::default(),
        spent: 0,
        groups: Vec::new(),
        waiting: Vec::new(),
        output: Vec::new(),
    };
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        match line {
            [hash, directive, rest @ ..] if this.is(hash, "#") => {
                this.directive(directive, rest, hash.span.to(line[line.len() - 1].span))?;
            }
            [hash] if this.is(hash, "#") => {}
            _ if this.is_live() && this.macros.is_empty() => this.output.extend(line),
            _ if this.is_live() => this.waiting.extend(line),
            _ => {}
        }
    }
    if let Some(group) = this.groups.last() {
        return Err(Error::at(group.opening, "this directive has no `#endif`"));
    }
    this.flush()?;
    Ok(this.output)
}

impl Preprocessor<'_> {
    fn is(&self, token: &Token, spelling: &str) -> bool {
        &self.symbols[token.text] == spelling
    }

    fn is_live(&self) -> bool {
        self.groups.last().is_none_or(|group| group.live)
    }

    fn is_defined(&self, name: Symbol) -> bool {
        self.macros.contains_key(&name) || self.environment.constant(&self.symbols[name]).is_some()
    }

    fn flush(&mut self) -> Result<(), Error> {
        let waiting = std::mem::take(&mut self.waiting);
        let expanded = self.expand(&waiting, 0)?;
        self.output.extend(expanded);
        Ok(())
    }

    fn directive(&mut self, directive: &Token, rest: &[Token], span: Span) -> Result<(), Error> {
        let name = self.symbols[directive.text].to_owned();
        let unmatched = || Error::at(span, format!("this `#{name}` has no `#if` to belong to"));
        match name.as_str() {
            "if" | "ifdef" | "ifndef" => {
                let skipped = !self.is_live();
                let live = !skipped && self.test(&name, rest, span)?;
                self.groups.push(Group { opening: span, live, settled: live || skipped, had_else: false });
            }
            "elif" | "elifdef" | "elifndef" | "else" => {
                let group = self.groups.pop().filter(|group| !group.had_else).ok_or_else(unmatched)?;
                let had_else = name == "else";
                let live = !group.settled && (had_else || self.test(&name[2..], rest, span)?);
                self.groups.push(Group { live, settled: live || group.settled, had_else, ..group });
            }
            "endif" => _ = self.groups.pop().ok_or_else(unmatched)?,
            _ if !self.is_live() => {}
            "define" => {
                let name = macro_name(rest, span)?;
                if self.is(&name, "NDEBUG") {
                    self.remarks.push(Remark::warning(span, "assertions are checked even with `NDEBUG`"));
                }
                self.flush()?;
                self.define(name, &rest[1..])?;
            }
            "undef" => {
                self.flush()?;
                self.macros.remove(&macro_name(rest, span)?.text);
            }
            "include" => self.include(rest, span)?,
            "error" => return Err(Error::at(span, format!("#error {}", self.spell(rest)))),
            "warning" => self.remarks.push(Remark::warning(span, format!("#warning {}", self.spell(rest)))),
            "pragma"
                if rest
                    .first()
                    .is_some_and(|word| self.is(word, "push_macro") || self.is(word, "pop_macro")) =>
            {
                return Err(Error::at(span, "this `#pragma` is outside the language"));
            }
            "pragma" | "line" | "ident" => {}
            _ if directive.class == Class::Number => {}
            _ => {
                return Err(Error::at(
                    span,
                    format!("`#{name}` is not a directive; a comment starts with `//`"),
                ));
            }
        }
        Ok(())
    }

    fn test(&mut self, directive: &str, rest: &[Token], span: Span) -> Result<bool, Error> {
        match directive {
            "if" => self.condition(rest, span),
            _ => Ok(self.is_defined(macro_name(rest, span)?.text) == (directive == "ifdef")),
        }
    }

    fn include(&mut self, rest: &[Token], span: Span) -> Result<(), Error> {
        let header = self.spell(rest);
        let stem = header.trim_matches(['<', '>', '"']).trim_end_matches(".h");
        if stem == "iso646" {
            self.flush()?;
            let range = Span::new(0, ISO646.len());
            for pair in lexer::tokens(ISO646, range, Dialect::C, self.symbols, self.budget)?.chunks(2) {
                self.define(pair[0], &pair[1..])?;
            }
        } else if !is_among(STANDARD_HEADERS, stem) {
            let message = format!("the header {header} is skipped; paste in what the code needs from it");
            self.remarks.push(Remark::warning(span, message));
        }
        Ok(())
    }

    fn spell(&self, tokens: &[Token]) -> String {
        let spaced = tokens
            .iter()
            .flat_map(|token| [if token.after_space { " " } else { "" }, &self.symbols[token.text]]);
        spaced.collect::<String>().trim_start().to_owned()
    }
}

fn macro_name(rest: &[Token], span: Span) -> Result<Token, Error> {
    let name = rest.first().filter(|name| name.class == Class::Word);
    name.copied().ok_or_else(|| Error::at(span, "this directive needs the name of a macro"))
}
