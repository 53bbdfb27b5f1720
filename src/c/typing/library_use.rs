//! What the library's models know of the program that they are copied into.

use crate::c::FunctionId;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct LibraryUse {
    /// The source's call whose model is being copied.
    pub call: Call,
    /// The models that are `static`, of which the program has one copy.
    pub statics: FxHashMap<String, FunctionId>,
    /// The program may look at `errno`. Else it is not set, so that the order of two calls does not matter.
    pub has_errno: bool,
    pub has_scanf: bool,
    /// The source includes `<tgmath.h>`, once that has been asked.
    pub has_tgmath: Option<bool>,
}

#[derive(Default)]
pub struct Call {
    pub name: String,
    /// As the source spells them, without a leading `&`.
    pub arguments: Vec<String>,
    pub is_used: bool,
    /// The models that have been copied for it.
    pub copies: FxHashMap<String, FunctionId>,
}
