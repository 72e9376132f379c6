//! Slips: what newcomers write in place of a language, each with its cause and its fix.
//!
//! The grammars know only what is right. A language lists *finders* that know what is often wrong.
//! What one finds is mended in a copy of the text, which is read again for the next finder and, in
//! the end, for the remaining diagnostics. So a slip gives one diagnostic, whatever it would have
//! thrown the grammar into. The program is always that of the text as written.

pub mod comments;
mod draft;
mod review;
mod slip;
pub mod states;
pub mod typography;
pub mod vocabulary;

pub use review::{report_errors, review};
pub use slip::{Finder, Slip};
