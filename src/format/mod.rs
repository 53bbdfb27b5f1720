//! File formats.

pub mod smtlib;
