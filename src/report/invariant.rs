//! What a proof by induction rests on.

use super::Place;
use serde::Serialize;

/// A condition that holds every time that a run comes to a place.
///
/// ```
/// let source = "void f(unsigned n) { unsigned i = 0; while (i < n) i++; assert(i == n); }";
/// let invariant = &bitproof::check(source, &Default::default()).invariants[0];
/// assert_eq!((invariant.line, &*invariant.text), (1, "i <= n"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Invariant {
    /// That of its place.
    pub line: u32,
    /// The condition, in C.
    pub text: String,
    /// When it holds.
    pub holds: Holds,
    /// What each round or recursive call makes smaller, if that was found. Only then are they known to end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decreases: Option<String>,
    /// The head of the loop, or the name of the function.
    pub place: Place,
}

/// When an [`Invariant`] holds.
///
/// ```
/// assert_eq!(serde_json::to_value(bitproof::Holds::EachRound).unwrap(), "each-round");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Holds {
    /// Before each test of a loop's condition, or at the start of each round if that comes first.
    EachRound,
    /// At each call of a recursive function.
    EachCall,
    /// At each return from one, of the arguments and `\result`.
    EachReturn,
}
