//! The preprocessor: directives here, expansion in `macros`, the value of an `#if` in `condition`, the reading of
//! headers in `files`, and what is known of those that are not read in `headers`.

mod condition;
pub mod constants;
mod directives;
mod files;
mod flags;
mod headers;
mod macros;
mod state;

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, Source, Span, Stretch};
use crate::c::syntax::token::{Class, Symbol, Symbols, Token};
use crate::c::syntax::{Dialect, Environment, Pragma, Remark, Unit, lexer};
use constants::Constant;
use rustc_hash::{FxHashMap, FxHashSet};
use state::{Group, Preprocessor, Totals};

pub use directives::Directives;

pub struct Preprocessed {
    pub tokens: Vec<Token>,
    /// Where the unit is.
    pub range: Span,
    pub directives: Directives,
    pub constants: Vec<Constant>,
}

pub fn preprocess(
    source: &Source,
    unit: Unit,
    dialect: Dialect,
    symbols: &mut Symbols,
    (remarks, pragmas): (&mut Vec<Remark>, &mut Vec<Pragma>),
    environment: &dyn Environment,
    budget: &Budget,
) -> Result<Preprocessed, Error> {
    let mut this = Preprocessor {
        source,
        dialect,
        symbols,
        remarks,
        pragmas,
        pushed: Vec::new(),
        environment,
        budget,
        macros: FxHashMap::default(),
        undefined: FxHashMap::default(),
        defined_anywhere: FxHashSet::default(),
        included: FxHashMap::default(),
        directives: Directives::default(),
        stretch: Stretch::default(),
        headers: FxHashMap::default(),
        depth: 0,
        read: Totals::default(),
        symbols_met: 0,
        counter: 0,
        spent: 0,
        groups: Vec::new(),
        waiting: Vec::new(),
        output: Vec::new(),
    };
    if !source.files.project.is_empty() {
        Feature::Projects.require()?;
        this.obey_flags()?;
    }
    let range = match unit {
        Unit::Main(range) => {
            let tokens =
                lexer::tokens(source.text(), range, this.language(), this.symbols, this.remarks, budget)?;
            this.meet(&tokens)?;
            this.read_lines(&tokens)?;
            range
        }
        Unit::File(file) => {
            Feature::Projects.require()?;
            this.read_file(file, Span::default())?
        }
    };
    this.flush()?;
    let constants = if dialect == Dialect::C { this.constants()? } else { Vec::new() };
    Ok(Preprocessed { tokens: this.output, range, directives: this.directives, constants })
}

impl Preprocessor<'_> {
    /// With whether annotations count.
    fn language(&self) -> (Dialect, bool) {
        (self.dialect, self.dialect == Dialect::C && self.environment.reads_annotations())
    }

    /// Learns the names of a text that has just been split into tokens.
    fn meet(&mut self, tokens: &[Token]) -> Result<(), Error> {
        for line in lexer::lines(tokens) {
            if let [hash, word, name, ..] = line
                && self.is(hash, "#")
                && self.is(word, "define")
            {
                self.defined_anywhere.insert(name.text);
            }
        }
        if self.dialect != Dialect::StrictC32sat {
            for name in self.symbols.all().skip(self.symbols_met) {
                self.symbols_met += 1;
                self.predefine(name)?;
            }
        }
        Ok(())
    }

    /// Goes through one file, whose tokens have offsets in its own text.
    fn read_lines(&mut self, tokens: &[Token]) -> Result<(), Error> {
        let (outer, mut line) = (std::mem::take(&mut self.groups), Vec::new());
        for written in lexer::lines(tokens) {
            line.clear();
            line.extend(written.iter().map(|&token| Token { span: self.stretch.span(token.span), ..token }));
            match &line[..] {
                [hash, directive, rest @ ..] if self.is(hash, "#") => {
                    self.directive(directive, rest, hash.span.to(line[line.len() - 1].span))?;
                }
                [hash] if self.is(hash, "#") => {}
                _ if self.is_live() && self.macros.is_empty() => self.output.extend(&line),
                _ if self.is_live() => self.waiting.extend(&line),
                _ => {}
            }
        }
        match std::mem::replace(&mut self.groups, outer).last() {
            Some(group) => Err(Error::at(group.opening, "this directive has no `#endif`")),
            None => Ok(()),
        }
    }

    /// Ends the current stretch with a directive, and gives the rest of its text, which has yet to begin.
    fn leave(&self, directive: Span) -> Stretch {
        self.source.end_at(directive.end);
        Stretch { from: self.stretch.in_text(directive.end), ..self.stretch.clone() }
    }

    fn push_or_pop_macro(&mut self, words: &[Token], span: Span) -> Result<(), Error> {
        let [verb, _, Token { class: Class::String, text, .. }, _] = words else {
            return Err(Error::at(span, "this `#pragma` needs a macro's name, as in `push_macro(\"NAME\")`"));
        };
        let name = self.symbols[*text].trim_matches('"').to_owned();
        let name = self.symbols.intern(&name);
        self.flush()?;
        if self.is(verb, "push_macro") {
            self.pushed.push((name, self.macros.get(&name).cloned()));
        } else if let Some(at) = self.pushed.iter().rposition(|&(own, _)| own == name) {
            self.macros.remove(&name);
            self.macros.extend(self.pushed.remove(at).1.map(|definition| (name, definition)));
        }
        Ok(())
    }

    fn undefine(&mut self, name: Symbol, offset: u32) {
        self.macros.remove(&name);
        self.undefined.insert(name, offset);
    }

    fn is(&self, token: &Token, spelling: &str) -> bool {
        &self.symbols[token.text] == spelling
    }

    fn is_live(&self) -> bool {
        self.groups.last().is_none_or(|group| group.live)
    }

    /// The tokens of a text that is not part of the source.
    fn lex(&mut self, text: &str) -> Result<Vec<Token>, Error> {
        lexer::tokens(
            text,
            Span::new(0, text.len()),
            (Dialect::C, false),
            self.symbols,
            &mut Vec::new(),
            self.budget,
        )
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
                self.undefine(macro_name(rest, span)?.text, span.start);
            }
            "include" | "include_next" => self.include(rest, name != "include", span)?,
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
                self.push_or_pop_macro(rest, span)?
            }
            "pragma" if rest.first().is_some_and(|word| self.is(word, "pack")) => {
                let text = self.symbols.intern(&self.spell(rest));
                self.flush()?;
                self.output.push(Token { class: Class::Pragma, text, span, ..*directive });
            }
            "pragma" if Feature::Projects.is_built() && self.spell(rest) == "once" => self.pragma_once(),
            "pragma" => self.pragmas.push(Pragma { text: self.spell(rest), span }),
            "line" => {
                let line = self.expand_in_directive(rest)?;
                self.renumber(line.first(), line.get(1), span)?;
            }
            _ if directive.class == Class::Number => self.renumber(Some(directive), rest.first(), span)?,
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

    /// Gives the next line this number, and its file this name.
    fn renumber(
        &mut self,
        number: Option<&Token>,
        name: Option<&Token>,
        directive: Span,
    ) -> Result<(), Error> {
        let Some(number) = number.and_then(|number| self.symbols[number.text].parse::<u32>().ok()) else {
            return Ok(());
        };
        let mut rest = self.leave(directive);
        rest.added_lines = number.wrapping_sub(self.source.position_in(rest.file, rest.from).line + 1);
        if let Some(name) = name.and_then(|name| self.symbols[name.text].strip_prefix('"')?.strip_suffix('"'))
        {
            rest.name =
                Some(name.replace("\\\\", "\\").replace("\\\"", "\"").replace(char::is_control, " ").into());
        }
        self.stretch = self.source.begin(rest)?;
        Ok(())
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
