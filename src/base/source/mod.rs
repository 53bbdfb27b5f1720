//! The user's texts, places in them, and errors that point at those.
//!
//! All texts share one range of offsets. The main text has the first. Where the preprocessor goes on to another
//! file, comes back from one or meets `#line`, a [`Stretch`] of unused offsets begins. So spans are in the order in
//! which they were read, and only the `Source` that was compiled can tell what they mean.

mod error;
mod files;
mod position;
mod project;
mod span;

pub use error::{Error, ErrorKind};
pub use files::FileId;
pub use position::Position;
pub use project::{Disk, DiskFile, Project, tidy_path};
pub use span::Span;

use files::Files;
use position::Checkpoints;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// Part of one text under offsets of its own. The default is the main text as it stands.
#[derive(Clone, Default)]
pub struct Stretch {
    /// None for the main text.
    pub file: Option<FileId>,
    /// Where it starts in that text.
    pub from: u32,
    /// What messages call the file, unless it is the main text under its own name.
    pub name: Option<Rc<str>>,
    /// What `#line` adds to the number of each line, modulo 2^32.
    pub added_lines: u32,
    /// For another file, the `#include` in the main text that led to it.
    pub included_at: Span,
    /// Its first offset.
    pub start: u32,
}

impl Stretch {
    /// From offsets in its text.
    pub fn span(&self, bytes: Span) -> Span {
        Span { start: bytes.start - self.from + self.start, end: bytes.end - self.from + self.start }
    }

    /// To an offset in its text.
    pub fn in_text(&self, offset: u32) -> u32 {
        offset - self.start + self.from
    }
}

/// A text with the files that it brings in, which can turn offsets into positions.
pub struct Source<'a> {
    text: &'a str,
    /// The main text's path, if it has one.
    pub name: Option<&'a str>,
    pub files: Files<'a>,
    checkpoints: Checkpoints,
    stretches: RefCell<Vec<Stretch>>,
    /// The last offset in use.
    last: Cell<u32>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Source<'a> {
        Source::in_project(text, Project::NONE)
    }

    pub fn in_project(text: &'a str, project: &'a Project) -> Source<'a> {
        Source {
            text,
            name: project.name.as_deref(),
            files: Files::new(project),
            checkpoints: Checkpoints::default(),
            stretches: RefCell::default(),
            last: Cell::new(text.len() as u32),
        }
    }

    /// The main text. A span is no index into it: see [`Source::slice`] and [`Source::around`].
    pub fn text(&self) -> &'a str {
        self.text
    }

    fn text_of(&self, file: Option<FileId>) -> &'a str {
        file.map_or(self.text, |file| self.files.text(file))
    }

    /// Gives unused offsets to the rest of a stretch's text.
    pub fn begin(&self, mut stretch: Stretch) -> Result<Stretch, Error> {
        let length = self.text_of(stretch.file).len() as u32 - stretch.from;
        let last = self.last.get().checked_add(length + 1);
        let last = last.ok_or_else(|| Error::limit(u32::MAX as usize, "bytes read in all"))?;
        stretch.start = self.last.replace(last) + 1;
        self.stretches.borrow_mut().push(stretch.clone());
        Ok(stretch)
    }

    /// Frees the offsets after this one, if it lies in the newest stretch.
    pub fn end_at(&self, offset: u32) {
        if self.stretches.borrow().last().is_some_and(|newest| newest.start <= offset) {
            self.last.set(offset);
        }
    }

    pub fn stretch(&self, offset: u32) -> Stretch {
        let stretches = self.stretches.borrow();
        let begun = stretches.partition_point(|stretch| stretch.start <= offset);
        stretches[..begun].last().cloned().unwrap_or_default()
    }

    /// The bytes of a span in the text where it starts. One that ends in another text stops with its first line.
    pub fn bytes(&self, span: Span) -> Span {
        let (first, last) = (self.stretch(span.start), self.stretch(span.end));
        let (start, end) = (first.in_text(span.start), last.in_text(span.end));
        if first.file == last.file && (start <= end || span.end < span.start) {
            return Span { start, end };
        }
        let line = self.around(span.start).1.lines().next().unwrap_or("");
        Span { start, end: start + line.len() as u32 }
    }

    /// The text of a span, or nothing if the span does not lie on characters of this source.
    pub fn slice(&self, span: Span) -> &'a str {
        let Span { start, end } = self.bytes(span);
        self.text_of(self.stretch(span.start).file).get(start as usize..end as usize).unwrap_or("")
    }

    /// What comes before an offset in its text, and what comes after.
    pub fn around(&self, offset: u32) -> (&'a str, &'a str) {
        let stretch = self.stretch(offset);
        self.text_of(stretch.file).split_at_checked(stretch.in_text(offset) as usize).unwrap_or_default()
    }

    /// In the offset's own text, with the line that `#line` gives it.
    pub fn position(&self, offset: u32) -> Position {
        let stretch = self.stretch(offset);
        let position = self.position_in(stretch.file, stretch.in_text(offset));
        Position { line: position.line.wrapping_add(stretch.added_lines), ..position }
    }

    /// Of an offset in one text, whatever `#line` says.
    pub fn position_in(&self, file: Option<FileId>, offset: u32) -> Position {
        match file {
            Some(file) => self.files.position(file, offset),
            None => self.checkpoints.position(self.text, offset),
        }
    }

    /// As in "line 3" or "line 3 of ring.h".
    pub fn line_name(&self, offset: u32) -> String {
        line_name(self.position(offset).line, self.stretch(offset).name.as_deref())
    }

    /// As offsets in the main text, where an `#include` stands for all that it brings in.
    pub fn in_main(&self, span: Span) -> Span {
        let [start, end] = [span.start, span.end].map(|offset| match self.stretch(offset) {
            Stretch { file: Some(_), included_at, .. } => included_at,
            stretch => Span { start: stretch.in_text(offset), end: stretch.in_text(offset) },
        });
        start.to(end)
    }

    /// The error for a reader who has only the main text. If it lies in another file, its message says where.
    pub fn error_in_main(&self, mut error: Error) -> Error {
        if let Some(span) = error.span.filter(|span| self.stretch(span.start).file.is_some()) {
            error.message = format!("on {}, {}", self.line_name(span.start), error.message);
        }
        Error { span: error.span.map(|span| self.in_main(span)), ..error }
    }
}

pub fn line_name(line: u32, file: Option<&str>) -> String {
    match file {
        Some(file) => format!("line {line} of {file}"),
        None => format!("line {line}"),
    }
}
