//! The ways in: the command, JavaScript, links and exercises.

#[cfg(feature = "cli")]
pub mod cli;
pub mod exercise;
pub mod library;
pub mod link;
// Only JavaScript calls it, but it is built everywhere so that it is checked and tested everywhere.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod wasm;
