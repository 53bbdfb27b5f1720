//! Questions beyond yes and no.
