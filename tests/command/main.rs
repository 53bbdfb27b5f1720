//! The command as scripts and people use it.

#[path = "../support/mod.rs"]
mod support;

mod c32sat;
#[cfg(unix)]
mod docs;
mod flags;
mod grounds;
mod output;
mod python_lint;
mod sarif;
