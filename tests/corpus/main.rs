//! The outside files under `CORPUS`, which `make corpus` checks.

#[path = "../support/mod.rs"]
mod support;

mod c32sat;
mod circuits;
mod dimacs;
mod mba;
mod smtlib;
