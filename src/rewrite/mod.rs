//! Word-level rewriting.
