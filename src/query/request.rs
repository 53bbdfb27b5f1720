//! What can be asked. The subcommands, the fields of a link and TypeScript's type all follow from this one type.

use crate::base::options::NormalForm;
use crate::report::Model;
use serde::{Deserialize, Serialize};

/// A question that a report answers. The options and the sources come apart from it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[cfg_attr(feature = "cli", derive(clap::Subcommand))]
#[serde(tag = "question", rename_all = "kebab-case")]
pub enum Request {
    /// Can it be true, is it always true, always defined, or always undefined? The mode says which
    #[cfg_attr(feature = "cli", command(skip))]
    Check,
    /// Do two sources agree on every input?
    #[cfg_attr(feature = "cli", command(skip))]
    Equiv,
    /// How many inputs make it true, false and undefined?
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Count {
        /// List the first N witnesses
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = 0))]
        #[serde(default)]
        witnesses: u32,
    },
    /// List every witness
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    All {
        /// Stop after N
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = usual_most()))]
        #[cfg_attr(feature = "extended", serde(default = "usual_most"))]
        most: u32,
    },
    /// For which inputs is it defined, or with -t true?
    When,
    /// Which small edits remove the fault?
    Fix,
    /// What are the least and the greatest value, and which bits never change?
    Range,
    /// What is the most general solution of the equations?
    Solve,
    /// Which values of the holes make it always true?
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Synth {
        /// The inputs to choose
        #[cfg_attr(feature = "cli", arg(long, value_name = "NAMES", value_delimiter = ','))]
        #[cfg_attr(feature = "cli", arg(value_parser = trimmed, required = true))]
        #[serde(default)]
        holes: Vec<String>,
    },
    /// Draw where it is true, false and undefined, or its truth table
    Picture,
    /// List its binary decision diagram
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Diagram {
        /// The inputs or bits to test first, as in x,y[3]
        #[cfg_attr(feature = "cli", arg(long, value_name = "NAMES", value_delimiter = ','))]
        #[cfg_attr(feature = "cli", arg(value_parser = trimmed))]
        #[serde(default)]
        order: Vec<String>,
    },
    /// What is its normal form, with no new variables?
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Normal {
        /// Negation, conjunctive or disjunctive
        #[cfg_attr(feature = "cli", arg(long, default_value = "cnf"))]
        form: NormalForm,
    },
    /// Which least sets of events make a fault tree's top event happen, and how likely is it?
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Cuts {
        /// The most events in a cut
        #[cfg_attr(feature = "cli", arg(long, value_name = "K", default_value_t = usual_order()))]
        #[cfg_attr(feature = "extended", serde(default = "usual_order"))]
        order: u32,
        /// List only the N most likely
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = 1_000_000))]
        #[cfg_attr(feature = "extended", serde(default = "usual_most"))]
        most: u32,
    },
    /// Check it, and if the answer is a proof, say why it holds
    Why,
    /// Does the claim hold at every width of `int`?
    #[cfg_attr(feature = "cli", command(skip))]
    EveryWidth,
    /// What does a state machine do with these values at each step?
    #[cfg_attr(feature = "cli", command(skip))]
    #[cfg_attr(not(feature = "extended"), serde(skip_deserializing))]
    Simulate { stimulus: String },
    /// What happens on this input?
    #[cfg_attr(feature = "cli", command(skip))]
    Evaluate {
        #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
        #[serde(default)]
        model: Model,
    },
}

#[cfg(feature = "extended")]
fn usual_most() -> u32 {
    10_000
}

#[cfg(feature = "extended")]
fn usual_order() -> u32 {
    4
}

#[cfg(feature = "cli")]
fn trimmed(name: &str) -> Result<String, std::convert::Infallible> {
    Ok(name.trim().into())
}
