//! Type checking, as one pass over the parse tree in postorder. Each node takes its children's [values](value::Value)
//! from a stack and leaves its own, so depth costs no call stack.

mod assignment;
mod bodiless;
mod call;
mod checker;
mod convert;
mod declaration;
mod declarator;
mod entry;
mod failure;
mod full_expression;
mod function;
mod generic;
mod initialiser;
mod intrinsic;
mod labels;
mod library;
mod measure;
mod model;
mod operators;
mod output;
mod place;
mod primary;
mod prototype;
mod record;
mod scope;
mod specifiers;
mod stand_in;
mod statement;
mod stdio;
mod temporary;
mod unit;
mod value;
mod variable_array;
mod variadic;

pub use checker::Role;
pub use output::Output;
pub use output::Wanted;
pub use unit::check;
