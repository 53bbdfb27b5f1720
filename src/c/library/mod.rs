//! The models of the C library, which are written in C. The README beside this file says how.

use super::syntax::{self, Dialect, Tree, Unit, is_among};
use super::target::Target;
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, Source};

const FILES: [&str; 2] = [include_str!("stdlib.c"), include_str!("string.c")];

/// What the standard and POSIX define, and no model covers. Any value would be too little for these.
const REFUSED: &str = "setjmp _setjmp sigsetjmp longjmp siglongjmp signal sigaction raise atexit fork";

/// The text of a function: the paragraph in which a line that is not indented has its name before a `(`.
fn find(name: &str) -> Option<&'static str> {
    let is_head = |line: &str| {
        let before = line.split('(').next().and_then(|before| before.strip_suffix(name));
        !line.starts_with([' ', '/']) && before.is_some_and(|before| before.ends_with([' ', '*']))
    };
    FILES.iter().flat_map(|file| file.split("\n\n")).find(|paragraph| paragraph.lines().any(is_head))
}

pub fn has(name: &str) -> bool {
    !Feature::Memory.is_built() || find(name).is_some()
}

pub fn is_refused(name: &str) -> bool {
    is_among(REFUSED, name)
        || ["pthread_", "thrd_", "mtx_", "__builtin_"].iter().any(|family| name.starts_with(family))
}

pub fn parse(name: &str, target: Target, budget: &Budget) -> Result<Option<Tree>, Error> {
    if name.contains("nondet") {
        return Ok(None);
    }
    Feature::Memory.require()?;
    let parse = |text| {
        let source = Source::new(text);
        syntax::parse(&source, Unit::whole(&source), Dialect::C, &target, budget)
    };
    find(name).map(parse).transpose()
}
