//! From the typed tree to terms.
