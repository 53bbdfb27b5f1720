//! What the preprocessor knows at a point of the text.

use super::directives::Directives;
use crate::base::limits::Budget;
use crate::base::source::{Source, Span, Stretch};
use crate::c::syntax::token::{Symbol, Symbols, Token};
use crate::c::syntax::{Dialect, Environment, Pragma, Remark};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::Cell;
use std::rc::Rc;

pub struct Macro {
    /// How many arguments it takes, if it takes any parentheses.
    pub parameters: Option<usize>,
    /// The last parameter takes all remaining arguments.
    pub variadic: bool,
    /// Each token, with the parameter that it names.
    pub body: Vec<(Token, Option<usize>)>,
    /// Its expansion is being rescanned.
    pub active: Cell<bool>,
}

impl Macro {
    pub fn object_like(body: &[Token]) -> Rc<Macro> {
        let body = body.iter().map(|&token| (token, None)).collect();
        Rc::new(Macro { parameters: None, variadic: false, body, active: Cell::new(false) })
    }
}

/// An `#if` whose `#endif` is still to come.
pub(super) struct Group {
    pub opening: Span,
    /// The current branch is compiled.
    pub live: bool,
    /// No later branch can be: one was taken, or the whole group is skipped.
    pub settled: bool,
    pub had_else: bool,
}

/// A file that has been read.
pub(super) struct Header {
    /// With offsets in its own text.
    pub tokens: Rc<[Token]>,
    /// While this macro is defined, the file comes to nothing.
    pub guard: Option<Symbol>,
    pub is_once: bool,
}

/// How much has been read from files.
#[derive(Default)]
pub(super) struct Totals {
    pub inclusions: usize,
    pub bytes: usize,
    pub tokens: usize,
}

pub(super) struct Preprocessor<'a> {
    pub source: &'a Source<'a>,
    pub dialect: Dialect,
    pub symbols: &'a mut Symbols,
    pub remarks: &'a mut Vec<Remark>,
    pub pragmas: &'a mut Vec<Pragma>,
    pub environment: &'a dyn Environment,
    pub budget: &'a Budget,
    pub macros: FxHashMap<Symbol, Rc<Macro>>,
    /// What `#pragma push_macro` has kept, oldest first.
    pub pushed: Vec<(Symbol, Option<Rc<Macro>>)>,
    /// The names that `#undef` has met, each with the offset of its last one.
    pub undefined: FxHashMap<Symbol, u32>,
    /// The names that some `#define` of the files so far has, whether or not it is reached.
    pub defined_anywhere: FxHashSet<Symbol>,
    /// The standard headers so far, without `.h`, each with the offset of its first `#include`.
    pub included: FxHashMap<String, u32>,
    pub directives: Directives,
    /// What is being read.
    pub stretch: Stretch,
    /// By the address of their text.
    pub headers: FxHashMap<*const u8, Header>,
    /// The headers that are open.
    pub depth: usize,
    pub read: Totals,
    /// The symbols up to this many have been looked up among the compiler's macros.
    pub symbols_met: usize,
    /// The next value of `__COUNTER__`.
    pub counter: u32,
    /// Work done on expansion.
    pub spent: usize,
    /// Those of the current file.
    pub groups: Vec<Group>,
    /// Text since the macros last changed, still to be expanded.
    pub waiting: Vec<Token>,
    pub output: Vec<Token>,
}
