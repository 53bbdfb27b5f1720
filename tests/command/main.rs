//! The command as scripts and people use it.

#[path = "../support/mod.rs"]
mod support;

mod c32sat;
#[cfg(unix)]
mod docs;
#[cfg(unix)]
mod drivers;
mod flags;
mod grounds;
mod output;
mod python_lint;
mod sarif;
