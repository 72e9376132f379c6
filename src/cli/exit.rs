//! The command's exit codes, and the failures that end it early.

use std::io;

/// The reason why the command could not do its job.
pub enum Failure {
    /// The arguments are wrong, or name a file that cannot be opened.
    Usage(String),
    /// The file's contents cannot be used, for example because it is binary. With `--json`, this
    /// failure is also printed as a result whose status is `error`.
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

pub const ERROR: u8 = 1;
pub const WRONG_USAGE: u8 = 2;
pub const DID_NOT_HALT: u8 = 3;
