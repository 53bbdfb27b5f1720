//! And-inverter graphs.
