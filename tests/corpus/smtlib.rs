//! The smtlib files.
