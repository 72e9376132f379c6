//! Writes the state diagram as a LaTeX document.
//!
//! Lengths are in TeX's points. The x axis points right and the y axis points down.

mod document;
mod grid;
mod place;
mod sketch;

pub use document::document;
pub use sketch::{Arrow, Sketch, State};
