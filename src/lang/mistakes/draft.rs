//! A text with mistakes mended, and the way from its places back to those in the text before.

use std::collections::BTreeMap;

use super::mistake::Mistake;
use crate::source::Span;

/// A part of the earlier text, and where its replacement stands in the draft.
struct Mend {
    old: Span,
    new: Span,
    is_certain: bool,
}

/// The mends that made a draft, in the order of the text.
pub struct Draft(Vec<Mend>);

impl Draft {
    /// Mends `text`. Of mistakes that would change the same part, only the first is kept.
    pub fn new(text: &str, mistakes: &mut Vec<Mistake>) -> (Self, String) {
        let mut changes: BTreeMap<(usize, usize), (String, bool)> = BTreeMap::new();
        mistakes.retain(|mistake| {
            let unchanged = [(mistake.span, text[mistake.span.start..mistake.span.end].into())];
            let own = if mistake.advice.changes.is_empty() {
                &unchanged
            } else {
                &*mistake.advice.changes
            };
            let is_free = |span: Span| {
                let last = changes.range(..(span.end, span.end)).next_back();
                last.is_none_or(|(&(_, end), _)| end <= span.start)
            };
            let fits = own.iter().all(|&(span, _)| is_free(span));
            if fits {
                for (span, new) in own {
                    // Insertions at one place follow each other.
                    let (text, is_certain) =
                        changes.entry((span.start, span.end)).or_insert((String::new(), true));
                    *text += new;
                    *is_certain &= mistake.is_certain;
                }
            }
            fits
        });
        let (mut mended, mut mends, mut copied) = (String::new(), Vec::new(), 0);
        for ((start, end), (new, is_certain)) in changes {
            let start = start.max(copied);
            mended += &text[copied..start];
            let at = mended.len();
            mended += &new;
            copied = end.max(start);
            let (old, new) = (Span::new(start, copied), Span::new(at, mended.len()));
            mends.push(Mend { old, new, is_certain });
        }
        (Self(mends), mended + &text[copied..])
    }

    /// The mends that overlap or touch `span`.
    fn near(&self, span: Span) -> &[Mend] {
        let first = self.0.partition_point(|mend| mend.new.end < span.start);
        &self.0[first..self.0.partition_point(|mend| mend.new.start <= span.end)]
    }

    /// Where to report a problem that the draft has at `span`; `None` if a guess is to blame.
    pub fn place(&self, span: Span) -> Option<Span> {
        let is_to_blame =
            |mend: &Mend| !mend.is_certain && (span.start < mend.new.end || span.start == span.end);
        let start = Span::new(span.start, span.start);
        (!self.near(start).iter().any(is_to_blame)).then(|| self.widened(span))
    }

    /// What a change to `span` changes in the earlier text; `None` if that has no such part.
    pub fn part(&self, span: Span) -> Option<Span> {
        let is_split = |mend: &Mend| {
            [span.start, span.end].iter().any(|&at| mend.new.start < at && at < mend.new.end)
        };
        (!self.near(span).iter().any(is_split)).then(|| self.widened(span))
    }

    /// In the earlier text, with the whole of any mend that `span` starts or ends in.
    fn widened(&self, span: Span) -> Span {
        let begun = self.0.partition_point(|mend| mend.new.start <= span.start);
        let start = self.0[..begun].last().map_or(span.start, |mend| {
            span.start.checked_sub(mend.new.end).map_or(mend.old.start, |past| mend.old.end + past)
        });
        let begun = self.0.partition_point(|mend| mend.new.start < span.end);
        let end = self.0[..begun]
            .last()
            .map_or(span.end, |mend| mend.old.end + span.end.saturating_sub(mend.new.end));
        Span::new(start, end.max(start))
    }
}
