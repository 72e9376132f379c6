//! Programs and runs rendered for people: as words, graphs and pictures.

pub mod diagram;
#[cfg(feature = "wasm-widget")]
pub mod explain;
pub mod graph;
pub mod latex;
pub mod route;
#[cfg(any(test, feature = "wasm"))]
pub mod spacetime;
mod tikz;
