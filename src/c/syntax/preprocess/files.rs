//! Finds and reads the files of a project.

use super::state::{Header, Preprocessor};
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::base::source::{Error, FileId, Span, Stretch, tidy_path};
use crate::c::syntax::token::{Symbol, Token};
use crate::c::syntax::{Remark, lexer};
use std::rc::Rc;

/// As in GCC. Each level takes stack.
const MAX_DEPTH: usize = 200;
/// A header counts each time that it is read, as do its bytes and tokens.
const MAX_INCLUSIONS: usize = 20_000;

/// A path with its last part taken off.
fn folder(path: &str) -> &str {
    &path[..path.rfind(['/', '\\']).map_or(0, |slash| slash + 1)]
}

fn join(folder: &str, name: &str) -> String {
    let is_absolute = name.starts_with('/') || name.get(1..3) == Some(":/");
    if is_absolute || folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

impl Preprocessor<'_> {
    /// The file for `"name"` or `<name>`. `#include_next` looks only in the folders after the current file's.
    pub(super) fn find_file(&self, header: &str, is_next: bool) -> Result<Option<FileId>, Error> {
        let between = |open, close| Some(header.strip_prefix(open)?.split_once(close)?.0);
        let name = between('"', '"').or(between('<', '>'));
        let Some(name) = name.map(|name| name.replace('\\', "/")) else { return Ok(None) };
        let files = &self.source.files;
        let current = self.stretch.file.map(|file| files.name(file));
        let current = current.as_deref().or(self.source.name).unwrap_or("");
        let mut folders: Vec<&str> = files.project.include.iter().map(String::as_str).collect();
        if is_next {
            let own = folders.iter().position(|folder| tidy_path(&join(folder, &name)) == tidy_path(current));
            folders.drain(..own.map_or(0, |own| own + 1));
        } else if header.starts_with('"') {
            folders.insert(0, folder(current));
        }
        folders.iter().find_map(|folder| files.open(&join(folder, &name)).transpose()).transpose()
    }

    /// Reads a header in place of the directive at `span`.
    pub(super) fn include_file(&mut self, file: FileId, span: Span) -> Result<(), Error> {
        let is_spent = |header: &Header| {
            header.is_once || header.guard.is_some_and(|guard| self.macros.contains_key(&guard))
        };
        if self.headers.get(&self.identity(file)).is_some_and(is_spent) {
            return Ok(());
        }
        if self.depth == MAX_DEPTH {
            let error = Error::limit(MAX_DEPTH, "headers inside headers").with_span(span);
            return Err(error.with_help("a header that includes itself needs a guard, or `#pragma once`"));
        }
        let rest = self.leave(span);
        let included_at = self.source.in_main(span);
        self.depth += 1;
        self.read_file(file, included_at)
            .map_err(|error| Error { span: error.span.or(Some(span)), ..error })?;
        self.depth -= 1;
        self.stretch = self.source.begin(rest)?;
        Ok(())
    }

    /// Gives the span of the file's start.
    pub(super) fn read_file(&mut self, file: FileId, included_at: Span) -> Result<Span, Error> {
        let files = &self.source.files;
        let whole =
            Stretch { file: Some(file), name: Some(files.name(file)), included_at, ..Stretch::default() };
        self.read.inclusions += 1;
        self.read.bytes += files.text(file).len();
        require_within(self.read.inclusions, MAX_INCLUSIONS, "inclusions of headers")?;
        require_within(self.read.bytes, MAX_SOURCE_BYTES, "bytes of headers")?;
        let tokens = match self.headers.get(&self.identity(file)) {
            Some(header) => header.tokens.clone(),
            None => self.lex_file(file, &whole)?,
        };
        self.read.tokens += tokens.len();
        require_within(self.read.tokens, lexer::MAX_TOKENS, "tokens of headers")?;
        self.budget.spend(10 * tokens.len() as u64)?;
        self.stretch = self.source.begin(whole)?;
        let start = self.stretch.span(Span::default());
        // A skipped header would define a file's own guard only by including that file.
        if let Some(guard) =
            self.headers[&self.identity(file)].guard.filter(|_| self.defines_its_guard(&tokens))
        {
            self.undefined.insert(guard, start.start);
        }
        self.read_lines(&tokens)?;
        Ok(start)
    }

    pub(super) fn pragma_once(&mut self) {
        let identity = self.stretch.file.map(|file| self.identity(file));
        if let Some(header) = identity.and_then(|identity| self.headers.get_mut(&identity)) {
            header.is_once = true;
        }
    }

    /// It is the same for all paths to one file.
    fn identity(&self, file: FileId) -> *const u8 {
        self.source.files.text(file).as_ptr()
    }

    fn lex_file(&mut self, file: FileId, whole: &Stretch) -> Result<Rc<[Token]>, Error> {
        let (text, mut remarks) = (self.source.files.text(file), Vec::new());
        // What the lexer says needs places before the file's directives have cut it into stretches.
        let stretch = self.source.begin(whole.clone())?;
        let all = Span::new(0, text.len());
        let tokens = lexer::tokens(text, all, self.language(), self.symbols, &mut remarks, self.budget)
            .map_err(|error| Error { span: error.span.map(|span| stretch.span(span)), ..error })?;
        self.remarks
            .extend(remarks.into_iter().map(|remark| Remark { span: stretch.span(remark.span), ..remark }));
        self.meet(&tokens)?;
        let header = Header { guard: self.guard(&tokens), tokens: tokens.into(), is_once: false };
        let tokens = header.tokens.clone();
        self.headers.insert(self.identity(file), header);
        Ok(tokens)
    }

    /// It starts as in `#ifndef RING_H` and `#define RING_H`, and not by giving a setting its default.
    fn defines_its_guard(&self, tokens: &[Token]) -> bool {
        matches!(lexer::lines(tokens).nth(1), Some([_, define, name, value @ ..])
            if self.is(define, "define")
                && name.text == tokens[2].text
                && (value.is_empty() || self.symbols[name.text].trim_end_matches('_').ends_with("_H")))
    }

    /// The macro of an `#ifndef` that holds the whole file.
    fn guard(&self, tokens: &[Token]) -> Option<Symbol> {
        let mut lines = lexer::lines(tokens);
        let [hash, ifndef, name] = lines.next()? else { return None };
        let mut depth = usize::from(self.is(hash, "#") && self.is(ifndef, "ifndef"));
        for line in lines {
            let directive = match line {
                [hash, word, ..] if self.is(hash, "#") => &self.symbols[word.text],
                _ => "",
            };
            match directive {
                _ if depth == 0 => return None,
                "if" | "ifdef" | "ifndef" => depth += 1,
                "else" | "elif" | "elifdef" | "elifndef" if depth == 1 => return None,
                "endif" => depth -= 1,
                _ => {}
            }
        }
        self.is(ifndef, "ifndef").then_some(name.text)
    }
}

fn require_within(count: usize, most: usize, what: &str) -> Result<(), Error> {
    if count > most { Err(Error::limit(most, what)) } else { Ok(()) }
}
