//! The wasm-bindgen boundary. Counts cross as decimal strings and offsets in UTF-16 units.
//! www/src/api and www/src/worker are its only callers, and give its values their types.

mod boundary;
#[cfg(feature = "wasm")]
mod editing;
#[cfg(feature = "wasm")]
mod files;
mod link;
#[cfg(feature = "wasm")]
mod list;
mod machine;
mod program;
#[cfg(feature = "wasm")]
mod registry;
mod snapshot;
#[cfg(feature = "wasm")]
mod spacetime;
#[cfg(feature = "wasm")]
mod testing;
mod text;
