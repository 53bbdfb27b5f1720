//! The stages, as the page draws them.
