//! The format has a digit for each symbol and a letter for each state.

pub const MOST_SYMBOLS: usize = 10;
pub const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Returns the letter of the state with this index, where 0 is `A`.
pub fn letter(state: usize) -> char {
    LETTERS.as_bytes().get(state).map_or('?', |&letter| letter.into())
}

/// Whether the state's letter is one that conventionally halts: `Z` in today's lists, or `H` in
/// older ones.
pub fn is_usual_halt(state: usize) -> bool {
    matches!(letter(state), 'Z' | 'H')
}
