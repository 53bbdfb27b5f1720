//! Links the crate, whose `wasm` module has the one function that JavaScript calls.

use bitproof as _;
