//! The error of all checks of values, and the ways to raise it.

use std::ops::RangeInclusive;

/// A value in a job that makes no sense.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what} {why}")]
#[non_exhaustive]
pub struct JobError {
    pub what: String,
    pub why: String,
}

pub(in crate::job) type Checked = Result<(), JobError>;

pub(in crate::job) fn refuse<T>(what: &str, why: impl Into<String>) -> Result<T, JobError> {
    Err(JobError { what: what.into(), why: why.into() })
}

pub(in crate::job) fn require(holds: bool, what: &str, why: impl Into<String>) -> Checked {
    if holds { Ok(()) } else { refuse(what, why) }
}

pub(in crate::job) fn within(what: &str, value: f64, range: RangeInclusive<f64>, unit: &str) -> Checked {
    if range.contains(&value) {
        return Ok(());
    }
    refuse(what, format!("must be from {} to {}{unit}, but is {value}", range.start(), range.end()))
}
