//! The mba files.
