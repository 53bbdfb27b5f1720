//! The circuits files.
