//! How a subcommand ends, and the exit status that says so.

use super::output;
use std::fmt::Display;
use std::process::ExitCode;

const NOT_DONE: u8 = 1;
const WRONG_USAGE: u8 = 2;

pub(super) type Outcome = Result<Status, Failure>;

/// The end of a subcommand that ran through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Done,
    /// Parts are unplaced or a check failed, and the subcommand has said which.
    Incomplete,
}

/// Why a subcommand stopped.
#[derive(Debug)]
pub(super) struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    pub(super) fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), status: NOT_DONE }
    }

    /// The fault lies in the arguments, not in a file.
    pub(super) fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: WRONG_USAGE }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

/// Prints a failure, and gives the exit status.
pub(super) fn conclude(outcome: Outcome) -> ExitCode {
    let outcome = match output::failure() {
        Some(why) if outcome.is_ok() => {
            Err(Failure::new(format!("the result could not be written to standard output: {why}")))
        }
        _ => outcome,
    };
    match outcome {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::Incomplete) => NOT_DONE.into(),
        Err(failure) => {
            output::error(failure.message);
            failure.status.into()
        }
    }
}
