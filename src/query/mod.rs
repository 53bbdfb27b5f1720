//! The questions that can be asked, each from a source to a report.
//!
//! Every source, and every pair of them, is read into a [`problem::Problem`], and the questions are asked of that.

// What the questions share.
pub mod formula;
mod meaning;
mod model;
pub mod problem;
mod search;
mod stats;
mod wording;

// The questions.
pub mod ask;
mod bound;
pub mod check;
pub mod compare;
mod count;
mod diagram;
pub mod draw;
pub mod evaluate;
mod every_width;
pub mod export;
mod picture;
pub mod script;
mod solve;
mod synthesise;
