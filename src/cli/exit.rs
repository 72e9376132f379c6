//! How the command ends.

use std::io;

/// Why the command could not do its job.
pub enum Failure {
    Usage(String),
    /// With `json`, this is said in the shape of a result.
    Unreadable {
        name: String,
        error: turingdeck::Error,
    },
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub const FAULTY: u8 = 1;
pub const WRONG_USAGE: u8 = 2;
pub const DID_NOT_HALT: u8 = 3;
