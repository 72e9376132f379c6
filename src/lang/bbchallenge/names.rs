//! The format has a digit for each symbol and a letter for each state.

pub const MOST_SYMBOLS: usize = 10;
pub const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
