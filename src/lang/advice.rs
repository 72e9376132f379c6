//! What to do about a problem: a hint for the reader, and edits for the editor.

use crate::{
    diagnostic::{Diagnostic, did_you_mean, meant, quote},
    fix::{Edit, Fix},
    source::{Source, Span},
};

/// A span of the program's text, and the text that replaces it.
pub type Change = (Span, String);

#[derive(Default)]
pub struct Advice {
    /// The hint to show. If it is empty, the diagnostic keeps the hint that it has.
    pub hint: String,
    /// The title of the fix. If it is empty, a title is made from the first change.
    pub title: String,
    /// The edits that make up the fix, which must not overlap. If there are none, no fix is
    /// offered.
    pub changes: Vec<Change>,
    /// A state that the diagnostic suggests as the start state.
    pub start: Option<String>,
}

impl Advice {
    pub fn hint(hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..Self::default() }
    }

    /// Suggests the `known` word that is nearest to the misspelt `word`, if any is near. The advice
    /// also replaces `span` with that word, if no other word could have been meant.
    pub fn spelling(word: &str, span: Span, known: &[&str]) -> Option<Self> {
        let advice = Self::hint(did_you_mean(word, known)?);
        Some(match meant(word, known) {
            Some(meant) => advice.replace(span, meant),
            None => advice,
        })
    }

    pub fn titled(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    pub fn replace(mut self, span: Span, text: impl Into<String>) -> Self {
        self.changes.push((span, text.into()));
        self
    }

    /// Replaces each of `spans` with `name`. It adds no change if `name` is so long that its copies
    /// could fill the memory.
    pub fn replace_all(self, spans: impl IntoIterator<Item = Span>, name: &str) -> Self {
        const LONGEST_NAME: usize = 256;
        let spans = spans.into_iter().take_while(|_| name.len() <= LONGEST_NAME);
        spans.fold(self, |advice, span| advice.replace(span, name))
    }

    pub fn insert(self, at: usize, text: impl Into<String>) -> Self {
        self.replace(Span::new(at, at), text)
    }

    pub fn delete(self, span: Span) -> Self {
        self.replace(span, "")
    }

    /// The title of the fix. If none was given, it describes the first change, as in "Delete `;`".
    pub fn title(&self, source: &Source) -> String {
        let Some((span, new)) = self.changes.first().filter(|_| self.title.is_empty()) else {
            return self.title.clone();
        };
        match (source.slice(*span).trim(), new.trim()) {
            (old, "") => format!("Delete {}", quote(old)),
            ("", new) => format!("Insert {}", quote(new)),
            (old, new) => format!("Replace {} with {}", quote(old), quote(new)),
        }
    }

    /// Sets the hint and the fix of `diagnostic`. The changes must be in the order of the text.
    pub fn give_to(mut self, diagnostic: &mut Diagnostic, source: &Source) {
        let title = self.title(source);
        self.changes.retain(|(span, text)| source.slice(*span) != text);
        if !self.changes.is_empty() {
            debug_assert!(self.changes.is_sorted_by_key(|(span, _)| span.start));
            let edits = self.changes.into_iter().map(|(span, text)| Edit::new(source, span, text));
            diagnostic.fix = Some(Fix { title, edits: edits.collect() });
        }
        diagnostic.suggested_start = self.start;
        if !self.hint.is_empty() {
            diagnostic.hint = Some(self.hint);
        }
    }
}

/// Joins the rules that a fix will insert. Returns `None` if the text would be too long to review.
pub fn join_if_short(mut rules: impl Iterator<Item = String>) -> Option<String> {
    const MOST_BYTES: usize = 16 << 10;
    rules.try_fold(String::new(), |text, rule| {
        (text.len() + rule.len() <= MOST_BYTES).then(|| text + &rule)
    })
}

/// Widens `span` so that deleting it leaves no stray white space. The result covers whole lines if
/// nothing else is on them, and otherwise takes in the spaces on one side of `span`.
pub fn deletion_span(text: &str, span: Span) -> Span {
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let after = text[span.end..].trim_start_matches([' ', '\t']);
    let (start, end) = (before.len(), text.len() - after.len());
    match (before.is_empty() || before.ends_with('\n'), after.chars().next()) {
        (true, Some('\n')) => Span::new(start, end + 1),
        (true, None) => Span::new(start, end),
        (true, _) => Span::new(span.start, end),
        (false, _) => Span::new(start, span.end),
    }
}

/// If only a comment that starts with `marker` follows `offset` on its line, returns the end of
/// that comment. Otherwise returns `offset`. A fix can insert a new line at the result without
/// separating the comment from its code.
pub fn end_of_comment(text: &str, offset: usize, marker: &str) -> usize {
    let rest = text[offset..].trim_start_matches([' ', '\t']);
    match rest.starts_with(marker) {
        true => text.len() - rest.len() + rest.find('\n').unwrap_or(rest.len()),
        false => offset,
    }
}
