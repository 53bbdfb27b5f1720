//! The names that several translation units share (C17 6.2.2).

use super::checker::{Checker, Role};
use super::failure::{Checked, invalid, outside};
use super::prototype::Prototype;
use crate::base::source::Span;
use crate::c::syntax::{Keyword, Kind, Symbol, Tree};
use crate::c::{FunctionId, ObjectId};
use rustc_hash::{FxHashMap, FxHashSet};

/// It is empty for a program of one unit.
#[derive(Default)]
pub struct Linkage {
    /// The functions that some unit defines and that are not `static`.
    defined: FxHashSet<String>,
    /// Those of them that have been declared, and those whose definitions have begun.
    pub(super) functions: FxHashMap<String, FunctionId>,
    opened: FxHashSet<FunctionId>,
    objects: FxHashMap<String, ObjectId>,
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

impl Checker<'_> {
    fn is_shared(&self, name: Symbol) -> bool {
        self.out.linkage.is_in_use() && self.role != Role::Library && !self.internal.contains(&name)
    }

    /// Whether the name stands for a function that some unit defines for all.
    pub(super) fn is_linked(&self, name: Symbol) -> bool {
        self.is_shared(name) && self.out.linkage.defined.contains(self.spelling(name))
    }

    /// The one function of a name that [is linked](Checker::is_linked).
    pub(super) fn linked_function(&mut self, name: Symbol, span: Span, prototype: &Prototype) -> FunctionId {
        let text = self.spelling(name);
        let known = self.out.linkage.functions.get(text).copied();
        let function = known.unwrap_or_else(|| self.new_function(text, span, prototype));
        self.out.linkage.functions.insert(text.to_owned(), function);
        function
    }

    pub(super) fn begin_definition(&mut self, name: Symbol, span: Span, function: FunctionId) -> Checked<()> {
        if self.is_linked(name) && !self.out.linkage.opened.insert(function) {
            return Err(invalid(span, format!("`{}` is defined in two files", self.spelling(name))));
        }
        Ok(())
    }

    /// The variable that an earlier unit has declared under this name.
    pub(super) fn linked_object(&self, name: Symbol) -> Option<ObjectId> {
        self.is_shared(name).then(|| self.out.linkage.objects.get(self.spelling(name)).copied())?
    }

    pub(super) fn share_object(&mut self, name: Symbol, object: ObjectId) {
        if self.is_shared(name) {
            self.out.linkage.objects.insert(self.spelling(name).to_owned(), object);
        }
    }

    /// Hands this unit's variables on to the next, or after the last refuses the functions that got no body.
    pub(super) fn finish_linking(&mut self) {
        let linkage = &mut self.out.linkage;
        if self.role == Role::Linked {
            (linkage.uninitialised, linkage.initialised, linkage.external) =
                (self.uninitialised.clone(), self.initialised.clone(), self.external.clone());
            return;
        }
        for (name, &function) in
            linkage.functions.iter().filter(|(_, function)| !linkage.opened.contains(function))
        {
            let failure =
                outside(self.out.program[function].span, &format!("the head of `{name}` in another file"));
            self.out.refusals.entry(function).or_insert(*failure.error);
        }
    }
}
