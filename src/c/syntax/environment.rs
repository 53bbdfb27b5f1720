//! What is read, and under what: its dialect, and the names that need no declaration.

use crate::base::source::{FileId, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    C,
    /// `--` is two minus signs.
    C32sat,
    /// And every word is a name, with no keywords.
    StrictC32sat,
}

/// A translation unit.
#[derive(Clone, Copy)]
pub enum Unit {
    /// These bytes of the main text.
    Main(Span),
    File(FileId),
}

impl Unit {
    pub fn whole(source: &Source) -> Unit {
        Unit::Main(Span::new(0, source.text().len()))
    }
}

/// The names that are known with no declaration.
pub trait Environment {
    fn is_type(&self, name: &str) -> bool;

    /// It is a type in what decompilers print.
    fn is_decompiled_type(&self, name: &str) -> bool;

    /// The value of a standard header's constant, and whether `#if` takes it as unsigned.
    fn constant(&self, name: &str) -> Option<(i128, bool)>;

    /// The text of a standard header's constant that [`Environment::constant`] does not have.
    fn constant_text(&self, name: &str) -> Option<String>;

    /// For a macro such as `UINT64_C`, whether it makes its literal unsigned.
    fn literal_macro(&self, name: &str) -> Option<bool>;

    /// The replacement of a macro that the compiler defines.
    fn predefined(&self, name: &str) -> Option<String>;

    fn has_builtin(&self, name: &str) -> bool;

    fn reads_annotations(&self) -> bool;
}
