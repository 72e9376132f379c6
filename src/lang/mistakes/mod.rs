//! Mistakes: what newcomers write in place of a language, each with its cause and its fix.
//!
//! The grammars know only what is right. A language lists *checks* that know what is often wrong.
//! What one finds is mended in a copy of the text, which is read again for the next check and, in
//! the end, for the remaining diagnostics. So a mistake gives one diagnostic, whatever it would have
//! thrown the grammar into. The program is always that of the text as written.

pub mod comments;
mod draft;
mod findings;
mod mistake;
mod review;
pub mod states;
pub mod typography;
pub mod vocabulary;

pub use findings::Findings;
pub use mistake::{Check, Mistake};
pub use review::review;
