//! What is lost when a command is refused or skipped.

use crate::format::smtlib::{Expr, asks_for_an_answer};

/// How a command bears on the context.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It reads no term and no name.
    None,
    Checks,
    Inspects,
    /// It changes the top level of the assertion stack.
    Extends,
    /// It changes the stack itself, or is not known.
    Restacks,
}

impl Effect {
    pub fn of(command: Expr) -> Effect {
        match command.head().unwrap_or_default() {
            "echo" | "exit" | "get-info" | "get-option" | "reset" | "set-info" | "set-option" => Effect::None,
            name if asks_for_an_answer(Some(name)) => Effect::Checks,
            name if name.starts_with("get-") => Effect::Inspects,
            name if ["assert", "declare-", "define-"].iter().any(|start| name.starts_with(start)) => {
                Effect::Extends
            }
            _ => Effect::Restacks,
        }
    }
}
