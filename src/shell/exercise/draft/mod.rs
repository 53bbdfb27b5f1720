//! Writes an exercise from a reference solution, for its author to edit. Each function that is not `static` becomes a task.

mod comparison;

use super::blank::Layout;
use super::needs::{self, Needs};
use super::operators;
use crate::base::limits::Budget;
use crate::base::options::{Config, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c::syntax::{Keyword, Kind, NodeId, Tree};
use crate::c::{self, Function};

const HELP: &str = "write only the functions that students are to write, and their `static` helpers";

/// A puzzle allows only the operators of the reference, and twice as many.
pub fn draft(reference: &Source, config: &Config, is_puzzle: bool, budget: &Budget) -> Result<String, Error> {
    let (target, layout) = (&config.target, Layout::new(reference.text(), budget)?);
    let tree = c::parse(reference, target, budget)?;
    let heads = public_heads(&tree, reference)?;
    let program = c::compile(reference, target, None, budget)?;
    let names = Vec::from_iter(heads.iter().map(|&(name, _)| name));

    let mut claim = target_pragmas(target) + renamed(&layout, &names).trim();
    for &(name, head) in &heads {
        let is_it = |function: &&Function| function.name == name && !function.is_library;
        let function = program
            .functions
            .iter()
            .find(is_it)
            .ok_or_else(|| Error::at(tree[head].span, format!("`{name}` cannot be checked")))?;
        claim += &format!("\n\n#pragma bitproof task {name} 1\n");
        if is_puzzle {
            let Needs { spare, .. } = Needs::of(&needs::items(&tree, reference), vec![name], |_| false);
            let part = layout.without(&spare);
            claim += &puzzle_pragmas(&c::parse(&Source::in_project(&part, &config.project), target, budget)?);
        }
        let head = reference.slice(tree[head].span);
        claim += &format!("{head};\n{}", comparison::write(&program, function, head)?);
    }
    Ok(claim)
}

/// The functions of the main text that are not `static`, each with its name.
fn public_heads<'a>(tree: &'a Tree, source: &Source) -> Result<Vec<(&'a str, NodeId)>, Error> {
    let mut heads = Vec::new();
    for item in tree.children(tree.root()) {
        let span = tree[item].span;
        let head = match tree[item].kind {
            Kind::Function => tree.children(item)[0],
            Kind::Declaration | Kind::Empty | Kind::StaticAssert => continue,
            _ => {
                return Err(Error::at(span, "a reference solution has nothing to run outside its functions")
                    .with_help(HELP));
            }
        };
        let is_static =
            tree.subtree(tree.children(head)[0]).any(|it| tree[it].kind == Kind::Keyword(Keyword::Static));
        match tree.declared_name(head - 1).map(|(name, span)| (&tree.symbols[name], span)) {
            Some(("main", span)) => return Err(Error::at(span, "`main` cannot be a task").with_help(HELP)),
            Some((name, _)) if !is_static && source.stretch(span.start).file.is_none() => {
                heads.push((name, head))
            }
            _ => {}
        }
    }
    if heads.is_empty() {
        return Err(Error::new("a reference solution needs a function").with_help(HELP));
    }
    Ok(heads)
}

fn renamed(layout: &Layout, names: &[&str]) -> String {
    let mut text = layout.text.to_owned();
    for &token in layout.lines.iter().flatten().rev() {
        if names.contains(&layout.spelling(token)) {
            text.insert_str(token.start as usize, comparison::REFERENCE);
        }
    }
    text
}

/// So that the claim means the same in a file of its own.
fn target_pragmas(target: &TargetOptions) -> String {
    let values = |target: &TargetOptions| {
        let TargetOptions { width, overflow, long, char, endian, aliasing, malloc, .. } = target;
        serde_json::json!([
            ["width", width],
            ["overflow", overflow],
            ["long", long],
            ["char", char],
            ["endian", endian],
            ["aliasing", aliasing],
            ["malloc", malloc]
        ])
    };
    let (own, default) = (values(target), values(&Config::default().target));
    let changed = own.as_array().into_iter().flatten().enumerate().filter(|(at, pair)| **pair != default[at]);
    changed.map(|(_, pair)| format!("#pragma bitproof {} {}\n", pair[0], pair[1]).replace('"', "")).collect()
}

fn puzzle_pragmas(tree: &Tree) -> String {
    let used = operators::used(tree);
    let mut names = Vec::from_iter(used.iter().map(|&(name, _)| name));
    names.sort_unstable();
    names.dedup();
    format!(
        "#pragma bitproof operators {}\n#pragma bitproof max-operators {}\n",
        names.join(" "),
        2 * used.len()
    )
}
