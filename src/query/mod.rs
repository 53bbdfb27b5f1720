//! The questions that can be asked, each from a source to a report.

pub mod check;
pub mod pipeline;
pub mod question;
