//! The part of a student's file that answers one task: its functions, and all that they need.

use super::blank::Layout;
use super::needs::{self, Needs};
use super::recovery::{self, Broken};
use crate::base::limits::Budget;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::syntax::{Kind, Tree};
use crate::c::{self, Wanted};

/// The answer to a task that `is_alone` may also be an expression or a body. An error's place is in the answer.
pub fn of(
    answer: &Source,
    wanted: &[Wanted],
    is_alone: bool,
    target: &TargetOptions,
    budget: &Budget,
) -> Result<String, Error> {
    let layout = Layout::new(answer.text(), budget)?;
    let first_error = match c::parse(answer, target, budget) {
        Ok(tree) if is_alone && !tree.nodes.iter().any(|node| node.kind == Kind::Function) => {
            return Ok(answer.text().into());
        }
        Ok(tree) => return cut(&tree, answer, &layout, wanted, &[]),
        Err(error) if error.kind == ErrorKind::Input => error,
        Err(error) => return Err(error),
    };
    let project = answer.files.project;
    let Some(broken) = recovery::broken_pieces(&layout, project, target, budget)? else {
        return Err(first_error);
    };
    let text = layout.without(&Vec::from_iter(broken.iter().map(|piece| piece.span)));
    let rest = Source::in_project(&text, project);
    let tree = c::parse(&rest, target, budget).map_err(|error| rest.error_in_main(error))?;
    cut(&tree, &rest, &layout, wanted, &broken)
        .map_err(|error| if is_alone && error.span.is_none() { first_error } else { error })
}

fn cut(
    tree: &Tree,
    source: &Source,
    layout: &Layout,
    wanted: &[Wanted],
    broken: &[Broken],
) -> Result<String, Error> {
    let items = needs::items(tree, source);
    let Needs { names, mut spare } =
        Needs::of(&items, wanted.iter().map(|wanted| wanted.name.as_str()).collect(), |_| false);
    let is_defined =
        |name: &str| items.iter().any(|item| item.kind == Kind::Function && item.declares.contains(&name));
    let is_type = |name: &str| {
        tree.nodes
            .iter()
            .any(|node| matches!(node.kind, Kind::TypedefName(own) if &tree.symbols[own] == name))
    };
    let is_lost = |name: &&str| names.contains(name) && !is_defined(name) && !is_type(name);
    if let Some(piece) = broken.iter().find(|piece| piece.names.last().is_some_and(is_lost)) {
        return Err(piece.error.clone());
    }
    if let Some(Wanted { name, head, .. }) = wanted.iter().find(|wanted| !is_defined(&wanted.name)) {
        // A comment that never ends, for one, takes the functions after it along.
        let swallowed = broken.iter().find(|piece| layout.spelling(piece.span).contains(name));
        let missing = || Error::new(format!("define `{name}`")).with_help(format!("begin it with `{head}`"));
        return Err(swallowed.map_or_else(missing, |piece| piece.error.clone()));
    }
    spare.extend(broken.iter().map(|piece| piece.span));
    Ok(layout.without(&spare))
}
