//! Which checker has which feature.
//!
//! The page gets its first verdict from a small checker, and loads the full one when that answers
//! [`Error::needs_extended`]. The tests here are constants, so the compiler leaves out the code behind them.

use super::source::Error;

/// What a checker may lack. Every checker can check, evaluate and draw C on integers.
#[derive(Clone, Copy)]
pub enum Feature {
    /// Reading anything but C.
    OtherFormats,
    /// The miter of two sides.
    Comparison,
    /// Counts, ranges, solutions, synthesis, pictures, listed diagrams, normal forms, cuts and reasons.
    FurtherQuestions,
    /// Grading in WebAssembly.
    Exercises,
    EveryWidth,
    /// Exports, and the steps of the rules and of a solver.
    Exports,
    Quantifiers,
    /// The engines `bdd`, `bed`, `bedsat` and `stalmarck`.
    DiagramEngines,
    ProofChecking,
    /// Values other than integers: pointers, arrays, structs and floating point.
    Memory,
    /// Invariants of loops, and annotations.
    Induction,
    /// Other files, and macros from the options.
    Projects,
    /// The values of the likes of `M_PI` and `EINVAL`.
    LibraryConstants,
}

impl Feature {
    #[inline(always)]
    pub const fn is_built(self) -> bool {
        match self {
            Feature::OtherFormats
            | Feature::Projects
            | Feature::LibraryConstants
            | Feature::Comparison
            | Feature::FurtherQuestions
            | Feature::Exercises
            | Feature::EveryWidth
            | Feature::Exports
            | Feature::Quantifiers
            | Feature::DiagramEngines
            | Feature::ProofChecking => cfg!(feature = "extended"),
            // The crate has these whatever its features. Only the page's first checker is built without.
            Feature::Memory | Feature::Induction => !cfg!(first_checker),
        }
    }

    #[inline(always)]
    pub fn require(self) -> Result<(), Missing> {
        if self.is_built() { Ok(()) } else { Err(Missing) }
    }
}

/// It holds nothing, so that the compiler sees through the result of [`Feature::require`] at any level of optimisation.
pub struct Missing;

impl From<Missing> for Error {
    fn from(_: Missing) -> Error {
        Error::needs_extended()
    }
}
