//! Quantifiers.
