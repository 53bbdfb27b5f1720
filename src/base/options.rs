//! The options, in parts so that a function takes only the one that it needs.
//!
//! The command, the crate and JavaScript share the names of their values.

use super::fault::FaultKind;
use super::source::Project;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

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
    /// The order of the bytes of a value in memory.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.endian = bitproof::Endian::Big;
    /// let report = bitproof::check("int x = 1; *(char *)&x", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::No));
    /// ```
    Endian {
        /// The lowest byte first, as on x86 and Arm
        Little = "little",
        /// The highest byte first
        Big = "big",
    }
}

choice! {
    /// Whether an object may be used as a type that it does not have.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.aliasing = bitproof::Aliasing::Off;
    /// let report = bitproof::check("float x = 0; *(int *)&x == 0", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::Yes));
    /// ```
    Aliasing {
        /// It is a fault, as in ISO C
        Strict = "strict",
        /// It may, as with -fno-strict-aliasing
        Off = "off",
    }
}

choice! {
    /// Whether `malloc` and its kin may return null.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.malloc = bitproof::Malloc::Succeeds;
    /// let report = bitproof::check("malloc(1) == NULL", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::No));
    /// ```
    Malloc {
        /// Any call may
        MayFail = "may-fail",
        /// No call does
        Succeeds = "succeeds",
    }
}

choice! {
    /// What reading a `volatile` object gives.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.volatile = bitproof::Volatile::Memory;
    /// let report = bitproof::check("volatile int x = 1; x == 2", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::No));
    /// ```
    Volatile {
        /// A fresh input each time
        Input = "input",
        /// What was last stored
        Memory = "memory",
    }
}

choice! {
    /// What using a value that was never stored does.
    ///
    /// ```
    /// let mut options = bitproof::Options::default();
    /// options.uninitialised = bitproof::Uninitialised::Input;
    /// let report = bitproof::check("int f(void) { int x; return x; } f() == 7", &options);
    /// assert_eq!(report.answer, Some(bitproof::Answer::Yes));
    /// ```
    Uninitialised {
        /// It is a fault
        Fault = "fault",
        /// It is any value, as in CBMC
        Input = "input",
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
        /// C
        C = "c",
        /// An SMT-LIB script over bit-vectors
        Smtlib = "smtlib",
        /// A formula in DIMACS CNF
        Dimacs = "dimacs",
        /// A circuit in ASCII or binary AIGER
        Aiger = "aiger",
        /// A circuit in the ISCAS format
        Bench = "bench",
        /// A circuit in BLIF
        Blif = "blif",
        /// Propositional logic as textbooks write it
        Logic = "logic",
        /// A circuit on words in BTOR2
        Btor2 = "btor2",
        /// A state machine with its specifications, as NuSMV reads it
        Smv = "smv",
        /// A fault tree in the Open-PSA Model Exchange Format
        OpenPsa = "open-psa",
    }
}

choice! {
    /// A normal form of propositional logic.
    ///
    /// ```
    /// let question = bitproof::Question::Normal { form: bitproof::NormalForm::Nnf };
    /// let report = bitproof::ask("!(a && b)", &question, &Default::default());
    /// assert_eq!(report.question.formula.unwrap(), "!a || !b");
    /// ```
    NormalForm {
        /// Only atoms are negated
        Nnf = "nnf",
        /// A conjunction of clauses
        Cnf = "cnf",
        /// A disjunction of terms
        Dnf = "dnf",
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
        /// Invariants for the loops of C, in place of unrolling; k-induction for a state machine
        Induction = "induction",
        /// Bounded model checking of a state machine
        Bmc = "bmc",
        /// Property-directed reachability (IC3) in a state machine
        Pdr = "pdr",
        /// Stålmarck's saturation, which also gives a tautology's hardness
        Stalmarck = "stalmarck",
        /// Splitting a Boolean expression diagram
        Bedsat = "bedsat",
        /// For `equiv` on BLIF, each pair of cells once; then all methods on what is left
        Hierarchy = "hierarchy",
    }
}

impl Engine {
    /// Whether a goal with no steps goes to all methods, since the name does not choose among those.
    pub(crate) fn leaves_choice(self) -> bool {
        matches!(self, Engine::Auto | Engine::Induction | Engine::Bmc | Engine::Pdr | Engine::Hierarchy)
    }
}

/// All parts. The crate's flat [`Options`](crate::Options) documents the fields that it shares with them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    pub target: TargetOptions,
    pub question: QuestionOptions,
    pub search: SearchOptions,
    pub output: OutputOptions,
    /// Shared, as its texts may be long.
    pub project: Arc<Project>,
}

/// What C means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TargetOptions {
    pub width: u32,
    pub long: Option<u32>,
    pub char: CharSign,
    pub overflow: Overflow,
    pub rules: Rules,
    pub endian: Endian,
    pub aliasing: Aliasing,
    pub malloc: Malloc,
    pub volatile: Volatile,
    pub uninitialised: Uninitialised,
    pub leaks: bool,
    pub acsl: bool,
    /// Take only the grammar and keywords of C32SAT 1.4.1.
    pub strict_c32sat: bool,
    /// `width` stands for every width, so the names whose meaning depends on it must be found.
    pub is_generic: bool,
    /// Calls whose order C leaves open are made as they are written, so nothing can be proved.
    pub in_written_order: bool,
    /// It is one side of a comparison, so all that a caller could see is recorded.
    pub is_compared: bool,
}

/// What is asked about, and which inputs count as witnesses.
#[derive(Clone, Debug, PartialEq)]
pub struct QuestionOptions {
    pub format: Option<Format>,
    pub function: Option<String>,
    pub mode: Option<Mode>,
    pub unroll: u32,
    pub exclude: Vec<BTreeMap<String, String>>,
    pub faults: Option<Vec<FaultKind>>,
    pub reach: Option<u32>,
    pub refine: bool,
    /// Only the objects of at most so many elements are given to the pointers among the inputs.
    pub size: Option<u32>,
    /// It is an answer to an exercise. So a proof must show that every run ends, and may not mend an invariant.
    pub is_graded: bool,
    /// The sides of a comparison are two versions of one source. So they read the same, and the same allocations fail.
    pub is_revision: bool,
}

/// How to search.
#[derive(Clone, Debug, PartialEq)]
pub struct SearchOptions {
    pub engine: Engine,
    pub two_level: bool,
    pub certify: bool,
    /// For whoever starts a budget. A search heeds only the budget that it is given.
    pub timeout: Option<f64>,
    /// A SAT solver's program and arguments.
    pub solver: Option<Vec<String>>,
    /// Where the proof goes.
    pub proof: Option<PathBuf>,
    /// How many threads race.
    pub jobs: usize,
    /// Which of several racers this search is, from 0. Each favours other methods.
    pub racer: usize,
}

/// What a report gives beside the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OutputOptions {
    pub stats: bool,
    pub all_faults: bool,
    /// A state machine's first trace as AIGER's or BTOR2's witness.
    pub witness_file: bool,
    /// The same as a waveform.
    pub vcd_file: bool,
}

impl QuestionOptions {
    /// A run that meets a fault which is not sought is dropped.
    pub fn seeks(&self, kind: FaultKind) -> bool {
        self.faults.as_ref().is_none_or(|kinds| kinds.contains(&kind))
    }
}

impl SearchOptions {
    /// Whether a refutation must come from the SAT solver, with no word-level step before it.
    pub fn needs_plain_circuit(&self) -> bool {
        self.wants_proof() || self.solver.is_some() || self.engine == Engine::Sat
    }

    pub fn wants_proof(&self) -> bool {
        self.certify || self.proof.is_some()
    }
}

impl Config {
    /// A changed copy.
    pub fn with(&self, change: impl FnOnce(&mut Config)) -> Config {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }
}

impl Default for TargetOptions {
    fn default() -> TargetOptions {
        TargetOptions {
            width: 32,
            long: None,
            char: CharSign::Signed,
            overflow: Overflow::Undefined,
            rules: Rules::C,
            endian: Endian::Little,
            aliasing: Aliasing::Strict,
            malloc: Malloc::MayFail,
            volatile: Volatile::Input,
            uninitialised: Uninitialised::Fault,
            leaks: false,
            acsl: false,
            strict_c32sat: false,
            is_generic: false,
            in_written_order: false,
            is_compared: false,
        }
    }
}

impl Default for QuestionOptions {
    fn default() -> QuestionOptions {
        QuestionOptions {
            format: None,
            function: None,
            mode: None,
            unroll: 66,
            exclude: Vec::new(),
            faults: None,
            reach: None,
            refine: false,
            size: None,
            is_graded: false,
            is_revision: false,
        }
    }
}

impl Default for SearchOptions {
    fn default() -> SearchOptions {
        SearchOptions {
            engine: Engine::Auto,
            two_level: true,
            certify: false,
            timeout: None,
            solver: None,
            proof: None,
            jobs: 1,
            racer: 0,
        }
    }
}
