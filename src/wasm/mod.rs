//! The functions and classes that the wasm exports, for www/src/api and www/src/worker to call.
//!
//! Counts cross as decimal strings, and offsets in a text as UTF-16 units. tsify writes the
//! TypeScript type of every value that crosses. An export under the `wasm` feature is only in the
//! full build; the widget build has the rest.

mod boundary;
#[cfg(feature = "wasm")]
mod editing;
#[cfg(feature = "wasm")]
mod files;
mod graph;
#[cfg(feature = "wasm")]
mod help;
mod link;
#[cfg(feature = "wasm")]
mod list;
mod machine;
mod options;
mod program;
#[cfg(feature = "wasm")]
mod registry;
mod route;
mod snapshot;
#[cfg(feature = "wasm")]
mod spacetime;
#[cfg(feature = "wasm")]
mod testing;
mod text;
#[cfg(feature = "wasm")]
mod written;
