//! What a language says of a text that may be its own.

/// How much a text, errors and all, looks like one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// Could be, but only a file's extension can settle it.
    Faint,
    /// Reads as this language, though it has no mark that only this language has.
    Fair,
    /// Holds a machine in this language, as a comment in another could.
    Good,
    /// Has marks that only this language has.
    Strong,
    /// Has the whole shape of this language, whatever marks of another its comments hold.
    Certain,
}

impl Likeness {
    pub fn strong_if(marked: bool) -> Self {
        if marked { Self::Strong } else { Self::None }
    }
}

/// In one language or another.
pub fn starts_like_a_comment(word: &str) -> bool {
    ["//", "--", "#", ";", "%"].iter().any(|mark| word.starts_with(mark))
}
