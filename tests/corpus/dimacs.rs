//! The dimacs files.
