//! The languages, and what they share. `registry.rs` lists them.

mod advice;
mod bbchallenge;
mod builder;
mod choice;
mod definition;
mod detect;
pub mod editing;
mod jflap;
mod likeness;
mod lint;
mod mistakes;
mod morphett;
mod parse;
mod registry;
mod report;
mod scriptur;
mod settings;
mod syntax;
mod tapes;
pub mod target;
mod tau;
mod tms;
mod tur;
mod turinglang;
mod turingmachine_io;
pub mod writing;

pub use bbchallenge::{ListEntry, read_list};
pub use definition::{Definition, SavedMachine};
pub use mistakes::vocabulary::meant_move;
pub use parse::{ParseOptions, Parsed, parse, parse_with_roles};
pub use registry::Language;
pub use syntax::{Word, single_char};
#[cfg(feature = "wasm-widget")]
pub use {builder::Role, detect::Detection};
