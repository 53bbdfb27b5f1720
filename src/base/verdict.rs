//! What every search for a witness ends in, from a SAT solver up to a whole question.
//!
//! A proof is always spelt [`Verdict::Proved`], never as the absence of a witness. A function that charges a
//! budget returns `Result<Verdict<_>, Stop>` so that it can use `?`, and `into` makes that a verdict.

use super::limits::Stop;
use super::source::{Error, ErrorKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<W> {
    Witness(W),
    /// There is no witness.
    Proved(Evidence),
    Unknown(Reason),
}

/// What a proof rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The method that found it.
    Trusted,
    /// A separate checker. The text tells the user what that confirmed.
    Checked(String),
}

/// Why there is neither a witness nor a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The method cannot decide this goal, however much work it gets.
    DoesNotApply,
    /// More work might decide it.
    OutOfWork,
    Timeout,
    /// Anything that has words of its own: a limit was passed, an outside solver gave up, a check failed.
    Other(Box<Error>),
}

impl<W> Verdict<W> {
    /// A proof that no separate checker has seen.
    pub const PROVED: Self = Verdict::Proved(Evidence::Trusted);
    pub const DOES_NOT_APPLY: Self = Verdict::Unknown(Reason::DoesNotApply);
    pub const OUT_OF_WORK: Self = Verdict::Unknown(Reason::OutOfWork);

    pub fn is_proved(&self) -> bool {
        matches!(self, Verdict::Proved(_))
    }

    pub fn witness(self) -> Option<W> {
        match self {
            Verdict::Witness(witness) => Some(witness),
            _ => None,
        }
    }

    /// What a separate checker confirmed of the proof, in words.
    pub fn certificate(&self) -> Option<String> {
        match self {
            Verdict::Proved(Evidence::Checked(words)) => Some(words.clone()),
            _ => None,
        }
    }

    pub fn map<New>(self, change: impl FnOnce(W) -> New) -> Verdict<New> {
        match self {
            Verdict::Witness(witness) => Verdict::Witness(change(witness)),
            Verdict::Proved(evidence) => Verdict::Proved(evidence),
            Verdict::Unknown(reason) => Verdict::Unknown(reason),
        }
    }
}

impl<W, Why: Into<Reason>> From<Result<Verdict<W>, Why>> for Verdict<W> {
    fn from(result: Result<Verdict<W>, Why>) -> Verdict<W> {
        result.unwrap_or_else(|why| Verdict::Unknown(why.into()))
    }
}

impl Reason {
    /// The kind of the error that this is reported as.
    pub fn kind(&self) -> ErrorKind {
        Error::from(self.clone()).kind
    }
}

impl From<Stop> for Reason {
    fn from(stop: Stop) -> Reason {
        match stop {
            Stop::Work => Reason::OutOfWork,
            Stop::Timeout => Reason::Timeout,
            Stop::Gates => Reason::Other(Box::new(stop.into())),
        }
    }
}

/// A [`Stop`] gives the same reason whether or not it was made an error on the way.
impl From<Error> for Reason {
    fn from(error: Error) -> Reason {
        let stop = [Stop::Work, Stop::Timeout].into_iter().find(|&stop| error == stop.into());
        stop.map_or_else(|| Reason::Other(Box::new(error)), Reason::from)
    }
}

impl From<Reason> for Error {
    fn from(reason: Reason) -> Error {
        match reason {
            Reason::DoesNotApply | Reason::OutOfWork => Stop::Work.into(),
            Reason::Timeout => Stop::Timeout.into(),
            Reason::Other(error) => *error,
        }
    }
}
