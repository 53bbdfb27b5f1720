//! Why a claim has no automaton.

use crate::base::limits::Stop;

/// What puts a claim outside the fragment.
pub struct Cause {
    pub operator: String,
    pub help: Option<&'static str>,
}

pub enum Failure {
    Outside(Cause),
    Stopped,
}

impl From<Stop> for Failure {
    fn from(_: Stop) -> Failure {
        Failure::Stopped
    }
}

pub fn outside(operator: &str, help: Option<&'static str>) -> Failure {
    Failure::Outside(Cause { operator: operator.into(), help })
}
