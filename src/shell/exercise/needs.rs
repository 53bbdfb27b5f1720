//! Which of a text's functions and declarations some others need.

use crate::base::source::{Source, Span};
use crate::c::syntax::{Kind, NodeId, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

/// A function, a declaration or a statement outside functions.
pub struct Item<'a> {
    pub kind: Kind,
    /// In the main text. All that a header or a macro brings in has the place of its use.
    pub span: Span,
    pub declares: Vec<&'a str>,
    uses: Vec<&'a str>,
}

pub fn items<'a>(tree: &'a Tree, source: &Source) -> Vec<Item<'a>> {
    let item = |node: NodeId| Item {
        kind: tree[node].kind,
        span: source.in_main(tree[node].span),
        declares: declared(tree, node),
        uses: used(tree, node),
    };
    tree.children(tree.root()).into_iter().map(item).collect()
}

/// Tags count as names too, which at worst keeps an item that is not needed.
fn declared(tree: &Tree, item: NodeId) -> Vec<&str> {
    let (declarators, specifiers) = match (tree[item].kind, tree.children(item)) {
        (Kind::Function, children) => (vec![children[0] - 1], tree.children(children[0])[0]),
        (Kind::Declaration, children) => (children[1..].to_vec(), children[0]),
        _ => return Vec::new(),
    };
    let tags = tree.subtree(specifiers).filter_map(|node| match tree[node].kind {
        Kind::Enumerator(name) | Kind::EnumHead(Some(name)) | Kind::RecordHead(_, Some(name)) => Some(name),
        Kind::RecordName(_, name) if declarators.is_empty() => Some(name),
        _ => None,
    });
    let names = declarators.iter().filter_map(|&node| Some(tree.declared_name(node)?.0));
    names.chain(tags).map(|name| &tree.symbols[name]).collect()
}

/// A local variable often has the name of another task's function, and is no use of that.
fn used(tree: &Tree, item: NodeId) -> Vec<&str> {
    let mut scopes: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for parent in tree.subtree(item) {
        let declarations = match tree[parent].kind {
            Kind::Function => Vec::from_iter(tree.subtree(tree.children(parent)[0])),
            Kind::Block => tree.children(parent),
            Kind::For => tree.children(tree.children(parent)[0]),
            _ => continue,
        };
        let variables = (declarations.into_iter())
            .filter(|&node| matches!(tree[node].kind, Kind::Declaration | Kind::Parameter))
            .flat_map(|node| tree.children(node));
        for (variable, (name, _)) in variables.filter_map(|node| Some((node, tree.declared_name(node)?))) {
            scopes.entry(name).or_default().push(variable..parent);
        }
    }
    let is_local = |name, node| scopes.get(&name).is_some_and(|all| all.iter().any(|it| it.contains(&node)));
    let names = tree.subtree(item).filter_map(|node| match tree[node].kind {
        Kind::Name(name) => (!is_local(name, node)).then_some(name),
        Kind::Callee(name) | Kind::TypedefName(name) | Kind::EnumName(name) | Kind::RecordName(_, name) => {
            Some(name)
        }
        _ => None,
    });
    names.map(|name| &tree.symbols[name]).collect()
}

/// What is needed by some names and by some items, directly or not.
pub struct Needs<'a> {
    pub names: FxHashSet<&'a str>,
    /// The other items, each with all that comes between it and the one before.
    pub spare: Vec<Span>,
}

impl<'a> Needs<'a> {
    pub fn of(items: &[Item<'a>], mut names: Vec<&'a str>, is_root: impl Fn(&Item) -> bool) -> Needs<'a> {
        let mut by_name: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, item) in items.iter().enumerate() {
            item.declares.iter().for_each(|name| by_name.entry(name).or_default().push(at));
        }
        let mut is_needed: Vec<bool> = items.iter().map(&is_root).collect();
        names.extend(items.iter().filter(|item| is_root(item)).flat_map(|item| &item.uses));
        let mut needs = Needs { names: FxHashSet::default(), spare: Vec::new() };
        while let Some(name) = names.pop() {
            needs.names.insert(name);
            for at in by_name.remove(name).unwrap_or_default() {
                if !std::mem::replace(&mut is_needed[at], true) {
                    names.extend(&items[at].uses);
                }
            }
        }
        // Items that share a place stay or go together.
        let (marked, mut start) = (Vec::from_iter(items.iter().zip(is_needed)), 0);
        for group in marked.chunk_by(|(first, _), (next, _)| next.span.start < first.span.end) {
            let end = group.iter().map(|(item, _)| item.span.end).fold(start, u32::max);
            if !group.iter().any(|&(_, is_needed)| is_needed) {
                needs.spare.push(Span { start, end });
            }
            start = end;
        }
        needs
    }
}
