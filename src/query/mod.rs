//! The questions that can be asked, each from a source to a report.
//!
//! Every source, and every pair of them, is read into a [`problem::Problem`], and the questions are asked of that.

// What the questions share.
mod editing;
pub mod formula;
mod meaning;
pub mod model;
pub mod problem;
mod search;
mod stats;
pub mod wording;

// The questions.
mod all;
mod answer;
mod bound;
pub mod check;
mod compare;
mod count;
pub mod cuts;
mod diagram;
pub mod draw;
mod evaluate;
mod every_width;
pub mod export;
mod fix;
mod frames;
pub mod machine;
mod normal;
mod picture;
mod request;
pub mod script;
mod solve;
mod subformulas;
mod synthesise;
pub mod walk;
mod when;
mod why;

pub use answer::answer;
pub use request::Request;
