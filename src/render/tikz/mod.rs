//! The state diagram as a LaTeX document. Lengths are in TeX's points, right and down.

mod document;
mod grid;
mod place;
mod sketch;

pub use document::document;
pub use sketch::{Arrow, Sketch, State};
