//! Parses and runs Turing machines.
//!
//! ```
//! use turingdeck::{Language, Machine, RunOptions, Status, parse, run};
//!
//! let program = parse("0 a b R 0", &Language::Tur.into());
//! let mut options = RunOptions::default();
//! options.input = Some("aaa".into());
//! assert_eq!(run(&program, &options).output.as_deref(), Some("bbb"));
//!
//! let mut machine = Machine::new(&program, &options);
//! assert_eq!(machine.step(), Status::Running);
//! assert_eq!(machine.tape(1).cells, ["b", "a", "a"]);
//! ```
//!
//! Bad programs never panic: they come back as [`Diagnostic`]s. Turn off the default features to
//! leave out the command's dependencies.

// Some of the core is called only from `wasm/`, so it is unused in every build but the full wasm
// one. Clippy runs with all features, and so still finds the code that nothing calls.
#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports))]

mod accel;
mod build_kind;
mod convert;
mod count;
mod decide;
mod diagnostic;
mod editing;
mod error;
mod fix;
mod lang;
mod limits;
mod link;
mod machine;
mod program;
mod render;
mod runner;
mod script;
mod search;
mod source;
mod testing;
#[doc(hidden)]
pub mod unstable;
#[cfg(feature = "wasm-widget")]
mod wasm;

pub use convert::{Conversion, ConvertOptions, convert};
pub use count::Count;
pub use diagnostic::{Diagnostic, Severity};
pub use error::Error;
pub use fix::{Edit, Fix};
pub use lang::{Language, ListEntry, ParseOptions, Parsed, parse, read_list};
pub use link::Link;
pub use render::diagram::{DiagramFormat, diagram};
pub use runner::{Machine, RunOptions, RunResult, Status, TapeWindow, run};
pub use source::decode;
pub use testing::{Expects, Test, TestResult, TestTable, run_test};
