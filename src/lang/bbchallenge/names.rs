//! The format has a digit for each symbol and a letter for each state.

pub const MOST_SYMBOLS: usize = 10;
pub const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// 0 is `A`.
pub fn letter(state: usize) -> char {
    LETTERS.as_bytes().get(state).map_or('?', |&letter| letter.into())
}

/// `Z` is the halt of today's lists, and `H` that of older ones.
pub fn is_usual_halt(state: usize) -> bool {
    matches!(letter(state), 'Z' | 'H')
}
