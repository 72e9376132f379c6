//! What the languages share for recognising common mistakes, each with its cause and its fix.
//!
//! Lowering decides whether a program has errors, but it can only say in general words what it
//! could not read. A language's checks then look at the same syntax tree for what newcomers often
//! write, and add a [`Mistake`] for each to the [`Findings`]. Three rules make one mistake give
//! one message:
//!
//! - The first mistake to claim a part of the text wins, so checks go from the outer shape inwards.
//! - A mistake replaces the diagnostics from lowering in the text that it claims, and those that
//!   lowering reported as provisional.
//! - A mistake that is made again and again is reported once, with one fix for every place.
//!
//! For example, tau's lowering calls the `->` in `a -> b, right, go` unexpected, and `right` no
//! direction. The checks replace those with "`->` stands where tau has `=`" and "did you mean
//! `RIGHT`?", each with its fix. The checks never change the program, nor whether it runs.

pub mod comments;
mod findings;
mod mistake;
pub mod states;
pub mod typography;
pub mod vocabulary;

pub use findings::Findings;
pub use mistake::Mistake;
