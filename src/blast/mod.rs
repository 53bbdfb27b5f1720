//! From terms to gates.
