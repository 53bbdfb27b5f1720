//! Runs the IR on one input, to replay a witness and explain it.
//!
//! It works out values and faults with no code of the symbolic executor's, so that each checks the other. Calls and
//! regions are kept on stacks of its own, so their depth costs heap and never the native stack.

mod access;
mod address;
mod annotation;
mod arithmetic;
mod blocks;
mod builtin;
mod bytes;
mod call;
mod context;
mod ending;
mod fault;
mod leaks;
mod library;
mod loops;
mod machine;
mod memory;
mod naming;
mod objects;
mod observe;
mod operation;
mod order;
mod pointed;
mod pointer;
mod print;
mod promise;
mod quantifier;
mod record;
mod region;
mod restrict;
mod stack;
mod target;
mod typed;
mod value;
mod view;

pub use ending::Ending;
pub use fault::Fault;
pub use machine::{LastByte, Run, Watch, World, run};
pub use pointed::{Pointed, block_name, nth};
pub use record::{Record, Written, is_written_pointer};
pub use view::{Held, Observer, Seen, Shown, View};
