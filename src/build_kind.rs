//! Tells the two wasm builds apart.

/// Whether this is the widget build, a small wasm that only runs our own four languages.
/// Every other build, native or wasm, is the full build.
///
/// Only the lists of what a build contains may test this. The linker then drops whatever the
/// entries that were left out would have called.
pub const IS_WIDGET_BUILD: bool = cfg!(all(feature = "wasm-widget", not(feature = "wasm")));
