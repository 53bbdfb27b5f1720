//! Replays and explains one input.
