//! What to ask and under which rules. The command, the crate and JavaScript share these names.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Declares an option's values with the one name that serde, the command and messages all use.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* #[serde(rename = $text)] #[cfg_attr(feature = "cli", value(name = $text))] $variant,)*
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str(match self { $($name::$variant => $text,)* })
            }
        }
    };
}

choice! {
    /// The question.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.mode = Some(bitproof::Mode::Undefined);
    /// let report = bitproof::check("x / 0", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::Yes));
    /// ```
    Mode {
        /// Can it be true?
        Sat = "sat",
        /// Is it always true?
        Taut = "taut",
        /// Is it always defined?
        Defined = "defined",
        /// Is it always undefined?
        Undefined = "undefined",
    }
}

choice! {
    /// What signed overflow does.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.overflow = bitproof::Overflow::Wrap;
    /// let report = bitproof::check("x + 1 < x", &options);
    /// assert_eq!(report.model.unwrap()["x"], "2147483647");
    /// ```
    Overflow {
        /// It is a fault, as in ISO C
        Undefined = "undefined",
        /// It wraps, as with -fwrapv
        Wrap = "wrap",
    }
}

choice! {
    /// The order of evaluation, and the arithmetic of shifts and division.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.rules = bitproof::Rules::C32sat;
    /// let report = bitproof::check("(x / 0) || 1", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::Yes));
    /// ```
    Rules {
        /// ISO C17 as GCC and Clang run it
        C = "c",
        /// The logic of the C32SAT thesis
        C32sat = "c32sat",
        /// The released C32SAT: C's order with the thesis's arithmetic
        C32sat14 = "c32sat-1.4",
    }
}

choice! {
    /// Whether plain `char` has a sign.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.char = bitproof::CharSign::Unsigned;
    /// let report = bitproof::check("char c; c < 0", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::No));
    /// ```
    CharSign {
        /// As on x86
        Signed = "signed",
        /// As on Arm
        Unsigned = "unsigned",
    }
}

choice! {
    /// The language of the input.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.format = Some(bitproof::Format::Dimacs);
    /// let report = bitproof::check("1 0 -1 0", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::No));
    /// ```
    Format {
        /// Integer C
        C = "c",
        /// An SMT-LIB script over bit-vectors
        Smtlib = "smtlib",
        /// A formula in DIMACS CNF
        Dimacs = "dimacs",
        /// A circuit in ASCII or binary AIGER
        Aiger = "aiger",
        /// A circuit in the ISCAS format
        Bench = "bench",
        /// A combinational circuit in BLIF
        Blif = "blif",
    }
}

choice! {
    /// The method that searches for a witness. One that cannot decide alone answers `unknown`.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.engine = bitproof::Engine::Sat;
    /// let report = bitproof::check("x + 1 == 5", &options);
    /// assert_eq!(report.engine, Some(bitproof::Engine::Sat));
    /// ```
    Engine {
        /// All methods, cheapest first
        Auto = "auto",
        /// Word-level rewriting and normal forms
        Rewrite = "rewrite",
        /// Edge values and random patterns
        Simulate = "simulate",
        /// Every input, when there are few
        Exhaust = "exhaust",
        /// Splitting the ranges of the inputs
        Intervals = "intervals",
        /// Linear arithmetic over the integers
        Integers = "integers",
        /// Local search by propagating values backward
        LocalSearch = "local-search",
        /// Linear algebra over GF(2)
        Algebra = "algebra",
        /// SAT sweeping
        Sweep = "sweep",
        /// Plain bit-blasting, Tseitin's encoding and Varisat
        Sat = "sat",
        /// Binary decision diagrams
        Bdd = "bdd",
        /// Boolean expression diagrams
        Bed = "bed",
    }
}

/// The settings of one check. Start from the default and change fields.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.mode = Some(bitproof::Mode::Taut);
/// options.width = 16;
/// assert_eq!(options.rules, bitproof::Rules::C);
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// By default `sat` for an expression, and `defined` when there is no final expression.
    pub mode: Option<Mode>,
    /// The bits of `int`, from 2 to 64.
    pub width: u32,
    /// What signed overflow does.
    pub overflow: Overflow,
    /// The order of evaluation, and the arithmetic of shifts and division.
    pub rules: Rules,
    /// The bits of `long`, 32 or 64. By default the target's.
    pub long: Option<u32>,
    /// Whether plain `char` has a sign.
    pub char: CharSign,
    /// The most rounds of a loop or recursion whose condition depends on the inputs.
    pub unroll: u32,
    /// The one function to check, when there is no final expression.
    pub function: Option<String>,
    /// Seconds until the answer is `unknown`. By default there is no deadline.
    pub timeout: Option<f64>,
    /// By default it follows from the content.
    pub format: Option<Format>,
    /// The method that searches for a witness.
    pub engine: Engine,
    /// Whether the and-inverter graph uses the two-level rules.
    pub two_level: bool,
    /// Build the graph and the clauses to count them, even when the answer comes without.
    pub stats: bool,
    /// List every operation that can fault, and those proved safe.
    pub all_faults: bool,
    /// Check the proof behind an answer that rests on there being no witness.
    pub certify: bool,
    /// Decide the claim for all widths at once.
    pub every_width: bool,
    /// Models, as reports give them, that do not count as witnesses: the way to ask for another.
    pub exclude: Vec<BTreeMap<String, String>>,
    /// A SAT solver's program and arguments.
    #[serde(skip)]
    pub(crate) solver: Option<Vec<String>>,
    /// Where the proof goes.
    #[serde(skip)]
    pub(crate) proof: Option<std::path::PathBuf>,
    /// Take only the grammar and keywords of C32SAT 1.4.1.
    #[serde(skip)]
    pub(crate) strict_c32sat: bool,
}

impl Options {
    pub(crate) fn wants_proof(&self) -> bool {
        self.certify || self.proof.is_some()
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            mode: None,
            width: 32,
            overflow: Overflow::Undefined,
            rules: Rules::C,
            long: None,
            char: CharSign::Signed,
            unroll: 66,
            function: None,
            timeout: None,
            format: None,
            engine: Engine::Auto,
            two_level: true,
            stats: false,
            all_faults: false,
            certify: false,
            every_width: false,
            exclude: Vec::new(),
            solver: None,
            proof: None,
            strict_c32sat: false,
        }
    }
}
