//! The c32sat files.
