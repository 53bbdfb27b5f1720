//! The crate's names for the requests beyond yes and no.

use crate::base::options::NormalForm;
use crate::query::Request;
use serde::Deserialize;

/// A question for [`ask`](crate::ask).
///
/// ```
/// use bitproof::{Options, Question, ask};
///
/// let question = Question::Synth { holes: vec!["mask".into()] };
/// let report = ask("unsigned x, mask; (x & mask) == x % 8", &question, &Options::default());
/// assert_eq!(report.model.unwrap()["mask"], "7");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Question {
    /// How many inputs make it true, false and undefined?
    Count {
        /// How many of the first witnesses to list.
        #[serde(default)]
        witnesses: u32,
    },
    /// Where is it true, false and undefined? For one or two inputs, or a few truth variables.
    Picture,
    /// What are its least and greatest values, and which bits never change?
    Range,
    /// What is the most general solution of these equations?
    Solve,
    /// Which values of some inputs make it true for all values of the others?
    Synth {
        /// The inputs to choose.
        holes: Vec<String>,
    },
    /// What is its binary decision diagram?
    Diagram {
        /// The bits or whole inputs to test first. The others follow, interleaved.
        #[serde(default)]
        order: Vec<String>,
    },
    /// What is its normal form, with no new variables?
    Normal {
        /// Which one.
        form: NormalForm,
    },
    /// Which least sets of events make a fault tree's top event happen, or a formula true?
    Cuts {
        /// The most events in a cut.
        order: u32,
        /// How many to list at most. All are counted.
        most: u32,
    },
    /// What does [`check`](crate::check) answer, and if that is a proof, why does it hold?
    Why,
    /// What are all its witnesses?
    All {
        /// How many to list at most.
        most: u32,
    },
    /// For which inputs is it defined, or in the mode `taut` true?
    When,
    /// Which small edits remove its fault?
    Fix,
    /// What does a state machine do with these values at each step?
    Simulate {
        /// A line of `name=value` pairs for each step, or another form that the manual gives.
        stimulus: String,
    },
}

impl Question {
    pub(super) fn request(&self) -> Request {
        match self.clone() {
            Question::Count { witnesses } => Request::Count { witnesses },
            Question::Picture => Request::Picture,
            Question::Range => Request::Range,
            Question::Solve => Request::Solve,
            Question::Synth { holes } => Request::Synth { holes },
            Question::Diagram { order } => Request::Diagram { order },
            Question::Normal { form } => Request::Normal { form },
            Question::Cuts { order, most } => Request::Cuts { order, most },
            Question::Why => Request::Why,
            Question::All { most } => Request::All { most },
            Question::When => Request::When,
            Question::Fix => Request::Fix,
            Question::Simulate { stimulus } => Request::Simulate { stimulus },
        }
    }
}
