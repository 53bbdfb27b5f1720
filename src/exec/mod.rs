//! The two executors of the IR. They share no code, so that replaying a witness checks the terms that it came from.

pub mod concrete;
pub mod symbolic;
