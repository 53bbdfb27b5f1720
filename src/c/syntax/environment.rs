//! What a text is read under: its dialect, and the names that need no declaration.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    C,
    /// `--` is two minus signs.
    C32sat,
    /// And every word is a name, with no keywords.
    StrictC32sat,
}

/// The names that are known with no declaration.
pub trait Environment {
    fn is_type(&self, name: &str) -> bool;

    /// It is a type in what decompilers print.
    fn is_decompiled_type(&self, name: &str) -> bool;

    /// The value of a standard header's constant, and whether `#if` takes it as unsigned.
    fn constant(&self, name: &str) -> Option<(i128, bool)>;

    /// For a macro such as `UINT64_C`, whether it makes its literal unsigned.
    fn literal_macro(&self, name: &str) -> Option<bool>;

    /// The replacement of a macro that the compiler defines.
    fn predefined(&self, name: &str) -> Option<String>;

    fn has_builtin(&self, name: &str) -> bool;
}
