//! What is known of the names that several translation units share.

use crate::c::syntax::{Keyword, Kind, Symbol, Tree};
use crate::c::{FunctionId, ObjectId};
use rustc_hash::{FxHashMap, FxHashSet};

/// It is empty for a program of one unit.
#[derive(Default)]
pub struct Linkage {
    /// The functions that some unit defines and that are not `static`.
    pub(super) defined: FxHashSet<String>,
    /// Those of them that have been declared, and those whose definitions have begun.
    pub(super) functions: FxHashMap<String, FunctionId>,
    pub(super) opened: FxHashSet<FunctionId>,
    pub(super) objects: FxHashMap<String, ObjectId>,
    is_in_use: bool,
    /// What the units so far have left in the checker's fields of these names.
    pub(super) uninitialised: Vec<ObjectId>,
    pub(super) initialised: FxHashSet<ObjectId>,
    pub(super) external: FxHashSet<ObjectId>,
}

/// The names that a unit keeps to itself. An `inline` definition is one, as each unit may have it.
pub(super) fn internal_names(tree: &Tree) -> FxHashSet<Symbol> {
    let mut names = FxHashSet::default();
    for item in tree.children(tree.root()) {
        let (parts, is_function) = match tree[item].kind {
            Kind::Function => (tree.children(tree.children(item)[0]), true),
            Kind::Declaration => (tree.children(item), false),
            _ => continue,
        };
        let has =
            |keyword| tree.children(parts[0]).iter().any(|&word| tree[word].kind == Kind::Keyword(keyword));
        if has(Keyword::Static) || is_function && has(Keyword::Inline) && !has(Keyword::Extern) {
            names.extend(parts[1..].iter().filter_map(|&part| Some(tree.declared_name(part)?.0)));
        }
    }
    names
}

impl Linkage {
    pub fn of(trees: &[Tree]) -> Linkage {
        let mut defined = FxHashSet::default();
        for tree in trees {
            let (heads, internal) = (
                (0..tree.nodes.len()).filter(|&node| tree[node].kind == Kind::FunctionHead),
                internal_names(tree),
            );
            let names = heads.filter_map(|head| Some(tree.declared_name(head - 1)?.0));
            defined.extend(
                names.filter(|name| !internal.contains(name)).map(|name| tree.symbols[name].to_owned()),
            );
        }
        Linkage { defined, is_in_use: true, ..Linkage::default() }
    }

    pub(super) fn is_in_use(&self) -> bool {
        crate::base::features::Feature::Projects.is_built() && self.is_in_use
    }
}
