//! Engines on the graph.
