//! Syntax trees, the parsers that build them, and small helpers for reading text.

pub mod parsers;
mod tree;
mod typography;
mod word;

pub use tree::{Kind, Node};
pub use typography::{
    encoding_hint, is_curly_quote, is_invisible, is_long_dash, is_quote, plain_twin,
    typography_hint,
};
pub use word::{Word, single_char};

use crate::source::Span;

/// The syntax error at which the YAML or the XML parser has stopped.
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub hint: &'static str,
}

/// The UTF-16 code unit that the escape `\uXXXX` at offset `at` stands for, in JSON or YAML.
pub fn escaped_unit(text: &str, at: usize) -> Option<u16> {
    u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
}

/// Reads a coordinate of a saved drawing, and drops its fraction. Whole pixels are enough, and so
/// the wasm needs no parser for decimals.
pub fn pixels(number: &str) -> Option<i32> {
    const FURTHEST: u32 = 100_000;
    let whole = number.trim().split(['.', ',']).next()?;
    whole.parse().ok().filter(|pixels: &i32| pixels.unsigned_abs() < FURTHEST)
}
