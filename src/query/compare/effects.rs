//! The differences between two replayed runs, beyond their values and their inputs.

use crate::base::source::{Error, ErrorKind};
use crate::exec::concrete::{LastByte, Watch};
use crate::query::formula::{Formula, Replay};
use crate::query::problem::miter::role;
use crate::report::circuit::DifferingOutput;

/// The scalars, in the objects that a caller can see, whose bytes at the watched offset differ.
pub fn in_memory(
    [first, second]: [&Formula; 2],
    replays: &[Replay; 2],
    watch: Watch,
) -> Vec<DifferingOutput> {
    let Watch::Offset(offset) = watch else { return Vec::new() };
    let role_of = |formula: &Formula, last: &LastByte| role(formula, &formula.program[last.object].name);
    let difference = |ours: &LastByte| {
        let theirs = replays[1]
            .run
            .last_bytes
            .iter()
            .find(|theirs| role_of(second, theirs) == role_of(first, ours))?;
        let is_freed = ours.value.is_none() || theirs.value.is_none();
        let output = || DifferingOutput {
            name: ours.name.clone(),
            first: ours.shown.clone(),
            second: theirs.shown.clone(),
        };
        (ours.value != theirs.value && (is_freed || offset < ours.size.max(theirs.size))).then(output)
    };
    replays[0].run.last_bytes.iter().filter_map(difference).collect()
}

/// The first call that differs, or else what they print, and a clause for each side.
pub fn on_the_world(sides: [&Formula; 2], replays: &[Replay; 2]) -> Option<(DifferingOutput, [String; 2])> {
    let call = |side: usize, at: usize| replays[side].run.calls.get(at);
    let key = |side: usize, at| call(side, at).map(|(name, arguments)| (role(sides[side], name), arguments));
    let count = replays[0].run.calls.len().max(replays[1].run.calls.len());
    if let Some(at) = (0..count).find(|&at| key(0, at) != key(1, at)) {
        let shown = [0, 1]
            .map(|side| call(side, at).map(|(name, arguments)| format!("{name}({})", arguments.join(", "))));
        let does = |side: usize| {
            shown[side].as_ref().map_or("calls nothing".into(), |call| format!("calls `{call}`"))
        };
        let after = if at == 0 {
            String::new()
        } else {
            format!("after {at} like call{}, ", if at == 1 { "" } else { "s" })
        };
        let clauses = [format!("{after}the first {}", does(0)), format!("the second {}", does(1))];
        let [first, second] = shown.map(|call| call.unwrap_or("none".into()));
        return Some((DifferingOutput { name: format!("call {}", at + 1), first, second }, clauses));
    }
    let [first, second] =
        replays.each_ref().map(|replay| format!("\"{}\"", replay.run.printed.escape_ascii()));
    let clauses = [format!("the first prints {first}"), format!("the second prints {second}")];
    (first != second).then(|| (DifferingOutput { name: "printed".into(), first, second }, clauses))
}

/// The terms compare the calls that print, and not their text, and tell one NaN or one literal from another.
pub fn unconfirmed(first: &Formula) -> Error {
    let observed = &first.findings.observed;
    if observed.prints.is_empty() && observed.calls.is_empty() {
        return Error::internal("the difference does not replay");
    }
    Error::of_kind(
        ErrorKind::Work,
        "the sides print or call in different ways, which came to the same on the one input that was tried",
    )
}
