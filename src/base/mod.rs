//! What every stage needs: source text, words, budgets and the options.

pub mod fault;
pub mod features;
pub mod float;
pub mod limits;
pub mod options;
pub mod schedule;
pub mod sort;
pub mod source;
pub mod verdict;
pub mod word;
