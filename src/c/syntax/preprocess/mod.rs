//! The preprocessor: directives here, expansion in `macros`, the value of an `#if` in `condition`, and what
//! is known of headers in `headers`.

mod condition;
mod directives;
mod headers;
mod macros;
mod state;

use crate::base::limits::Budget;
use crate::base::source::{Error, Source, Span};
use crate::c::syntax::token::{Class, Symbols, Token};
use crate::c::syntax::{Dialect, Environment, Pragma, Remark, lexer};
use rustc_hash::FxHashMap;
use state::{Group, Preprocessor};

pub use directives::Directives;

pub fn preprocess(
    source: &Source,
    tokens: &[Token],
    dialect: Dialect,
    symbols: &mut Symbols,
    (remarks, pragmas): (&mut Vec<Remark>, &mut Vec<Pragma>),
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<(Vec<Token>, Directives), Error> {
    let lines = || tokens.chunk_by(|_, next| !next.starts_line);
    let defined_anywhere = lines()
        .filter_map(|line| match line {
            [hash, word, name, ..] if &symbols[hash.text] == "#" && &symbols[word.text] == "define" => {
                Some(name.text)
            }
            _ => None,
        })
        .collect();
    let mut this = Preprocessor {
        source,
        symbols,
        remarks,
        pragmas,
        environment,
        budget,
        macros: FxHashMap::default(),
        undefined: FxHashMap::default(),
        defined_anywhere,
        included: FxHashMap::default(),
        directives: Directives::default(),
        renumberings: Vec::new(),
        counter: 0,
        spent: 0,
        groups: Vec::new(),
        waiting: Vec::new(),
        output: Vec::new(),
    };
    if dialect != Dialect::StrictC32sat {
        this.symbols.all().try_for_each(|name| this.predefine(name))?;
    }
    for line in lines() {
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
    Ok((this.output, this.directives))
}

impl Preprocessor<'_> {
    fn is(&self, token: &Token, spelling: &str) -> bool {
        &self.symbols[token.text] == spelling
    }

    fn is_live(&self) -> bool {
        self.groups.last().is_none_or(|group| group.live)
    }

    /// The tokens of a text that is not part of the source.
    fn lex(&mut self, text: &str) -> Result<Vec<Token>, Error> {
        lexer::tokens(text, Span::new(0, text.len()), Dialect::C, self.symbols, &mut Vec::new(), self.budget)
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
                let name = macro_name(rest, span)?.text;
                self.macros.remove(&name);
                self.undefined.insert(name, span.start);
            }
            "include" => self.include(rest, span)?,
            "error" => {
                let error = Error::at(span, format!("#error {}", self.spell(rest)));
                return Err(self.directives.blame_headers(error));
            }
            "warning" => self.remarks.push(Remark::warning(span, format!("#warning {}", self.spell(rest)))),
            "pragma"
                if rest
                    .first()
                    .is_some_and(|word| self.is(word, "push_macro") || self.is(word, "pop_macro")) =>
            {
                return Err(Error::at(span, "this `#pragma` is outside the language"));
            }
            "pragma" if rest.first().is_some_and(|word| self.is(word, "pack")) => {
                let text = self.symbols.intern(&self.spell(rest));
                self.flush()?;
                self.output.push(Token { class: Class::Pragma, text, span, ..*directive });
            }
            "pragma" => self.pragmas.push(Pragma { text: self.spell(rest), span }),
            "line" => {
                let number = self.expand_in_directive(rest)?.first().copied();
                self.renumber(number, span);
            }
            _ if directive.class == Class::Number => self.renumber(Some(*directive), span),
            "ident" => {}
            _ => {
                return Err(Error::at(
                    span,
                    format!("`#{name}` is not a directive; a comment starts with `//`"),
                ));
            }
        }
        Ok(())
    }

    /// Only `__LINE__` follows. Messages keep the lines that the user sees.
    fn renumber(&mut self, number: Option<Token>, directive: Span) {
        let number = number.and_then(|number| self.symbols[number.text].parse().ok());
        self.renumberings.extend(number.map(|number| (directive.end, number)));
    }

    /// The text before a directive waits, as it may end inside a macro's arguments. But it has the first
    /// claim on `__COUNTER__`.
    fn expand_in_directive(&mut self, tokens: &[Token]) -> Result<Vec<Token>, Error> {
        let counter = self.counter;
        let expanded = self.expand(tokens, 0)?;
        if self.counter == counter {
            return Ok(expanded);
        }
        self.counter = counter;
        self.flush()?;
        self.expand(tokens, 0)
    }

    fn test(&mut self, directive: &str, rest: &[Token], span: Span) -> Result<bool, Error> {
        if directive == "if" {
            return self.condition(rest, span);
        }
        let name = macro_name(rest, span)?;
        let defined = Token { text: self.symbols.intern("defined"), ..name };
        Ok(self.condition(&[defined, name], span)? == (directive == "ifdef"))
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
