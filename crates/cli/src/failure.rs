//! What ends a command with the exit status 2.

use std::io;

/// Why a command could not do its work.
pub(crate) enum Failure {
    Input(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}
