//! The scores with which language detection compares the languages.

/// How much a text looks like one language. The text may have errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// The text could be in this language, but only the file's extension can confirm it.
    Faint,
    /// The text reads as this language, but has no syntax that is unique to it.
    Fair,
    /// The text contains a machine in this language, though that could be inside another language's
    /// comment.
    Good,
    /// The text has syntax that is unique to this language.
    Strong,
    /// The text has the whole structure of this language. It is then detected as this language, even
    /// if a comment in it holds code in another one.
    Certain,
}

impl Likeness {
    pub fn strong_if(marked: bool) -> Self {
        if marked { Self::Strong } else { Self::None }
    }
}

/// Whether `word` starts with the line comment marker of any common language.
pub fn starts_like_a_comment(word: &str) -> bool {
    ["//", "--", "#", ";", "%"].iter().any(|mark| word.starts_with(mark))
}
