//! C's types, and the typed tree.
