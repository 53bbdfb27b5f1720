//! The options as one flat struct: the crate's, and the JSON of links and requests.

use crate::base::fault::FaultKind;
use crate::base::options::{
    Aliasing, CharSign, Config, Endian, Engine, Format, Malloc, Mode, OutputOptions, Overflow,
    QuestionOptions, Rules, SearchOptions, TargetOptions, Uninitialised, Volatile,
};
use crate::base::source::Project;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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
    /// The order of the bytes of a value in memory.
    pub endian: Endian,
    /// Whether an object may be used as a type that it does not have.
    pub aliasing: Aliasing,
    /// Whether `malloc` and its kin may return null.
    pub malloc: Malloc,
    /// What reading a `volatile` object gives.
    pub volatile: Volatile,
    /// What using a value that was never stored does.
    pub uninitialised: Uninitialised,
    /// Whether a leak is a fault, and not only a warning.
    pub leaks: bool,
    /// Whether annotations in ACSL, such as `//@ assert x > 0;`, are checked.
    pub acsl: bool,
    /// The most rounds of a loop or recursion whose condition depends on the inputs.
    pub unroll: u32,
    /// The one function to check, when there is no final expression.
    pub function: Option<String>,
    /// The only kinds of fault to seek. A run that meets another kind is dropped.
    pub faults: Option<Vec<FaultKind>>,
    /// Ask whether a run can get to this line of the main text, in place of the `mode`.
    pub reach: Option<u32>,
    /// In a comparison, let the second function do anything where the first is undefined.
    pub refine: bool,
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
    /// The path of the main text, for `__FILE__` and to find the headers beside it.
    pub name: Option<String>,
    /// The texts of headers and of other translation units, by their paths. No other file is read.
    pub files: BTreeMap<String, String>,
    /// The folders among `files` to look for headers in, as with `-I`.
    pub include: Vec<String>,
    /// Macros as `-D` takes them: `NAME`, `NAME=VALUE` or `NAME(x)=VALUE`.
    pub define: Vec<String>,
    /// Macros to undefine, as with `-U`, before those of `define` are defined.
    pub undefine: Vec<String>,
    /// The paths among `files` of the program's other translation units.
    pub with: Vec<String>,
    /// Of a worker that helps another.
    #[serde(skip)]
    pub(crate) racer: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options::of(&Config::default())
    }
}

impl Options {
    /// All but `every_width`, which chooses the request.
    pub(crate) fn config(&self) -> Config {
        let Options {
            mode,
            width,
            overflow,
            rules,
            long,
            char,
            endian,
            aliasing,
            malloc,
            volatile,
            uninitialised,
            leaks,
            acsl,
            unroll,
            function,
            faults,
            reach,
            refine,
            timeout,
            format,
            engine,
            two_level,
            stats,
            all_faults,
            certify,
            every_width: _,
            exclude,
            name,
            files,
            include,
            define,
            undefine,
            with,
            racer,
        } = self.clone();
        Config {
            target: TargetOptions {
                width,
                overflow,
                rules,
                long,
                char,
                endian,
                aliasing,
                malloc,
                volatile,
                uninitialised,
                leaks,
                acsl,
                ..Default::default()
            },
            question: QuestionOptions {
                mode,
                unroll,
                function,
                format,
                exclude,
                faults,
                reach,
                refine,
                size: None,
                is_graded: false,
                is_revision: false,
            },
            search: SearchOptions { timeout, engine, two_level, certify, racer, ..Default::default() },
            output: OutputOptions { stats, all_faults, ..OutputOptions::default() },
            project: Project { name, files, include, define, undefine, with, disk: None }.into(),
        }
    }

    /// Leaves out what only the command can set.
    pub(crate) fn of(config: &Config) -> Options {
        let TargetOptions {
            width,
            overflow,
            rules,
            long,
            char,
            endian,
            aliasing,
            malloc,
            volatile,
            uninitialised,
            leaks,
            acsl,
            ..
        } = config.target;
        let QuestionOptions {
            mode,
            unroll,
            function,
            format,
            exclude,
            faults,
            reach,
            refine,
            size: _,
            is_graded: _,
            is_revision: _,
        } = config.question.clone();
        let SearchOptions { timeout, engine, two_level, certify, racer, .. } = config.search;
        let OutputOptions { stats, all_faults, .. } = config.output;
        let Project { name, files, include, define, undefine, with, disk: _ } =
            Project::clone(&config.project);
        Options {
            mode,
            width,
            overflow,
            rules,
            long,
            char,
            endian,
            aliasing,
            malloc,
            volatile,
            uninitialised,
            leaks,
            acsl,
            unroll,
            function,
            faults,
            reach,
            refine,
            timeout,
            format,
            engine,
            two_level,
            stats,
            all_faults,
            certify,
            every_width: false,
            exclude,
            name,
            files,
            include,
            define,
            undefine,
            with,
            racer,
        }
    }
}
