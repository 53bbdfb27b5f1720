//! A stretch of one run, statement by statement, with its memory. It is for the page, and no part of a report.

use super::{Model, Place};
use serde::{Deserialize, Serialize};

/// What is to be looked at.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Gaze {
    #[cfg_attr(test, ts(type = "Record<string, string>"))]
    pub model: Model,
    /// From 0. With none, or one past the end, it is the end.
    pub step: Option<u32>,
    /// Moves on to the start of this round of the loop around that step.
    pub round: Option<u32>,
    /// Where long arrays are opened.
    pub opened: Vec<Spot>,
}

/// A place in memory.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Spot {
    /// The [`Drawn::id`] of the object.
    pub object: u64,
    /// In bytes. That of a bad access may lie outside the object.
    pub offset: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Walk {
    /// The step that was asked for.
    pub position: u32,
    /// The step at which the run has ended.
    pub last: u32,
    /// Those around the position, and the last.
    pub moments: Vec<Moment>,
    /// How the run ends, as a sentence.
    pub ending: String,
    pub is_fault: bool,
    /// Where the bad access lands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub landing: Option<Spot>,
}

/// The state before a statement, or at the end.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Moment {
    pub step: u32,
    /// What runs next, or at the end the fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    /// Of the innermost loop of the running function, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub round: Option<u32>,
    pub moves: Moves,
    /// The end of what has been printed so far.
    pub printed: String,
    /// The globals, then the calls from the outermost, then the blocks.
    pub areas: Vec<Area>,
}

/// The steps that lie a little further off.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Moves {
    pub over: u32,
    pub back_over: u32,
    pub out: u32,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Area {
    pub kind: AreaKind,
    /// For a call, that of the function.
    pub name: String,
    pub objects: Vec<Drawn>,
    /// How many calls before it, or how many objects in it, are not drawn.
    pub omitted: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum AreaKind {
    Globals,
    Call,
    Blocks,
}

/// One life of an object.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Drawn {
    /// It is the same in each step.
    pub id: u64,
    pub name: String,
    #[serde(rename = "type")]
    pub type_name: String,
    pub size: u64,
    pub is_freed: bool,
    /// Where it is declared or allocated.
    pub place: Place,
    pub cells: Vec<Cell>,
}

/// A scalar, some padding, or elements that are left out.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Cell {
    /// What follows the object's name, as in `[2].x`.
    pub path: String,
    pub offset: u64,
    pub size: u64,
    pub state: CellState,
    pub text: String,
    /// In hexadecimal, in the order of memory. `??` is uninitialised, and `..` is not known.
    pub bytes: Vec<String>,
    /// Of a float: the sign, the exponent and the fraction, in binary.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Spot>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum CellState {
    Value,
    Uninitialised,
    /// Any value would do.
    Unknown,
    /// A pointer to an object whose life has ended.
    Dangling,
    Padding,
    Omitted,
}
