//! Where new text goes, and how much white space goes with text that is removed.

use crate::{
    lang::advice::{Change, deletion_span, end_of_comment},
    source::Span,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

/// How a language lets its rules stand next to each other.
#[derive(Clone, Copy)]
pub struct Spacing {
    /// What starts a comment that runs to the end of its line, or an empty string.
    pub comment: &'static str,
    /// The least that stands between two rules on one line, or `None` if each needs its own line.
    pub least_gap: Option<&'static str>,
    /// Whether all the rules of a state must share one line.
    pub is_one_line: bool,
}

impl Spacing {
    /// The change that puts `new` beside `neighbour`, spaced as the neighbour is: on a line of its
    /// own with the same indentation, or on the same line with the same gap.
    pub fn insert(self, text: &str, neighbour: Span, side: Side, new: &str) -> Change {
        let (before, after) = (&text[..neighbour.start], &text[neighbour.end..]);
        let indent = &before[before.trim_end_matches([' ', '\t']).len()..];
        let above = &before[..before.len() - indent.len()];
        let starts_line = above.is_empty() || above.ends_with('\n');
        let end = self.end_of_line(text, neighbour.end);
        let (gap, end) =
            match self.least_gap.filter(|_| self.is_one_line || !starts_line || end.is_none()) {
                Some(least) => {
                    let following =
                        &after[..after.len() - after.trim_start_matches([' ', '\t']).len()];
                    let gap = if !starts_line {
                        indent
                    } else if end.is_none() {
                        following
                    } else {
                        " "
                    };
                    (if gap.len() < least.len() { least } else { gap }.to_owned(), neighbour.end)
                }
                // Items of several lines are often set apart by empty lines.
                None if above.ends_with("\n\n")
                    && text[neighbour.start..neighbour.end].contains('\n') =>
                {
                    (format!("\n\n{indent}"), end.unwrap_or(neighbour.end))
                }
                None => (format!("\n{indent}"), end.unwrap_or(neighbour.end)),
            };
        match side {
            Side::Before => (Span::new(neighbour.start, neighbour.start), format!("{new}{gap}")),
            Side::After => (Span::new(end, end), format!("{gap}{new}")),
        }
    }

    /// If no code follows `offset` on its line, returns where that line's comment ends, or `offset`
    /// if it has none.
    pub fn end_of_line(self, text: &str, offset: usize) -> Option<usize> {
        let end = if self.comment.is_empty() {
            offset
        } else {
            end_of_comment(text, offset, self.comment)
        };
        let rest = text[end..].trim_start_matches([' ', '\t']);
        (rest.is_empty() || rest.starts_with('\n')).then_some(end)
    }

    /// The changes that delete `spans`, with the white space that they leave over.
    pub fn remove(self, text: &str, spans: impl IntoIterator<Item = Span>) -> Vec<Change> {
        let mut spans: Vec<_> = spans.into_iter().collect();
        spans.sort_by_key(|span| span.start);
        // Neighbours go as one, so that a line which they fill together goes too.
        spans.dedup_by(|next, first| {
            let gap = &text[first.end.min(next.start)..next.start];
            let are_neighbours = gap.trim().is_empty() && !(self.is_one_line && gap.contains('\n'));
            if are_neighbours {
                first.end = first.end.max(next.end);
            }
            are_neighbours
        });
        let with_space = |span: Span| {
            let mut wide = deletion_span(text, span);
            let takes_line = text[span.end..wide.end].ends_with('\n');
            if takes_line && self.is_one_line {
                wide.end -= 1;
            } else if takes_line
                && text[..wide.start].ends_with("\n\n")
                && text[wide.end..].starts_with('\n')
            {
                wide.end += 1;
            }
            (wide, String::new())
        };
        spans.into_iter().map(with_space).collect()
    }
}

/// The changes that delete those of a list's `items` that pass `is_removed`, each with one of the
/// commas beside it. Comments between the items stay.
pub fn remove_items(text: &str, items: &[Span], is_removed: impl Fn(Span) -> bool) -> Vec<Change> {
    let last_kept = items.iter().rposition(|&item| !is_removed(item));
    let mut changes = Vec::new();
    for (index, &item) in items.iter().enumerate().filter(|(_, item)| is_removed(**item)) {
        // An item takes the comma after it. Past the last item that stays, it takes the one before.
        let gap = match items.get(index + 1) {
            _ if last_kept.is_some_and(|kept| kept < index) => {
                Span::new(items[index - 1].end, item.start)
            }
            Some(next) => Span::new(item.end, next.start),
            None => Span::new(item.end, item.end),
        };
        let between = &text[gap.start..gap.end];
        let comma = between.find(',').filter(|_| between.trim() != ",");
        changes.push((
            comma.map_or(gap, |at| Span::new(gap.start + at, gap.start + at + 1)),
            String::new(),
        ));
        changes.push((item, String::new()));
    }
    changes
}
