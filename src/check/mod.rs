//! The four questions.
