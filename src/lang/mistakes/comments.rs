//! Comments in the style of another language.

use super::mistake::Mistake;
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, deletion_span},
        syntax::Word,
    },
    source::Span,
};

/// The marks that start a comment in some language. Each has the mark that closes such a comment,
/// or `None` if the comment ends with its line.
const MARKS: [(&str, Option<&str>); 8] = [
    ("/*", Some("*/")),
    ("<!--", Some("-->")),
    ("\"\"\"", Some("\"\"\"")),
    ("//", None),
    ("--", None),
    ("#", None),
    (";", None),
    ("%", None),
];

/// How many comment markers in one line a check tries as the start of a comment. Each try may read
/// the whole line, so a line full of markers would otherwise take quadratic time.
pub const MOST_MARKS_TRIED: usize = 8;

pub struct Comment<'s> {
    pub whole: Word<'s>,
    pub mark: Word<'s>,
    close: Option<Span>,
}

/// Returns the comment marker of any language with which `text` starts, if there is one.
pub fn mark_at(text: &str) -> Option<&'static str> {
    MARKS.into_iter().map(|(mark, _)| mark).find(|mark| text.starts_with(mark))
}

/// Returns the comments that begin at `offsets` in `text`. The offsets must be in ascending order,
/// and one that lies inside an earlier comment is skipped.
///
/// This is for a language whose grammar cannot recognise other languages' comments, because their
/// markers are valid symbols or names in it.
pub fn starting_at(text: &str, offsets: impl Iterator<Item = usize>) -> Vec<Comment<'_>> {
    let mut comments: Vec<Comment> = Vec::new();
    for start in offsets {
        if comments.last().is_some_and(|last| last.whole.span.end > start) {
            continue;
        }
        let rest = Word::whole(text).after(start);
        let (mark, closer) =
            MARKS.into_iter().find(|(mark, _)| rest.text.starts_with(mark)).unwrap_or_default();
        let end = closer
            .map(|closer| Some(mark.len() + rest.text[mark.len()..].find(closer)? + closer.len()));
        comments.push(Comment::new(
            end.flatten().map_or_else(|| rest.before("\n"), |end| rest.part(0, end)),
        ));
        // Stop at a block comment that is never closed. Searching the rest of the text again for
        // each further one would take quadratic time.
        if end == Some(None) {
            break;
        }
    }
    comments
}

impl<'s> Comment<'s> {
    /// Finds the opening and closing markers of a comment in the style of any language.
    pub fn new(whole: Word<'s>) -> Self {
        let (mark, closer) =
            MARKS.into_iter().find(|(mark, _)| whole.text.starts_with(mark)).unwrap_or_default();
        let closer = closer.filter(|closer| whole.text[mark.len()..].ends_with(closer));
        let close = closer.map(|closer| whole.after(whole.text.len() - closer.len()).span);
        Self { whole, mark: whole.part(0, mark.len()), close }
    }

    /// The mistake of writing this comment in a language that has none. Its fix deletes the
    /// comment.
    pub fn deleted(&self, text: &str, hint: &str) -> Mistake {
        let advice = Advice::hint(hint).titled("Delete the comment");
        self.mistake(advice.delete(deletion_span(text, self.whole.span))).grouped_as("comment")
    }

    pub fn mistake(&self, advice: Advice) -> Mistake {
        let message = format!("{} does not start a comment", quote(self.mark.text));
        Mistake::new(self.mark.span, message, advice).covering(self.whole.span)
    }

    /// The mistake of writing this comment in a language whose own comments run from `own_mark` to
    /// the end of the line. Its fix turns the comment into one of those.
    pub fn restyled(&self, text: &str, own_mark: &str) -> Mistake {
        let mut advice =
            Advice::hint(format!("a comment starts with `{own_mark}`, and ends with its line"))
                .replace(self.mark.span, own_mark);
        if let Some(close) = self.close {
            let inside = Word::whole(text).part(self.mark.span.end, close.start);
            for line in inside.lines().skip(1).filter(|line| !line.text.trim().is_empty()) {
                advice = advice.insert(line.span.start, format!("{own_mark} "));
            }
            let rest = text[close.end..].split('\n').next().unwrap_or_default();
            let end = inside.span.start + inside.text.trim_end_matches(' ').len();
            advice = advice
                .replace(Span::new(end, close.end), if rest.trim().is_empty() { "" } else { "\n" });
        }
        self.mistake(advice).grouped()
    }
}
