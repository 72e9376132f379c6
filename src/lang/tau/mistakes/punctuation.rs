//! Mistakes in the punctuation of an entry or a rule.

use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::Mistake,
        syntax::{Node, Word},
    },
    source::Span,
};

/// The punctuation between two neighbouring words of a statement, or before its first or after its
/// last.
struct Gap<'s> {
    span: Span,
    marks: Vec<Word<'s>>,
    word_before: &'s str,
    /// The punctuation that tau wants here. It is empty at the statement's two ends.
    wanted: &'static str,
}

/// The gaps of a statement whose first `key_words` words stand left of the `=`.
fn gaps<'s>(statement: &Node<'s>, key_words: usize) -> Vec<Gap<'s>> {
    let gap_after = |word: Word<'s>, wanted| {
        let span = Span::new(word.span.end, statement.span().end);
        Gap { span, marks: Vec::new(), word_before: word.text, wanted }
    };
    let start = Word { text: "", span: Span::new(0, statement.span().start) };
    let (mut gaps, mut gap) = (Vec::new(), gap_after(start, ""));
    for part in statement.parts() {
        if part.kind.is_punctuation() {
            gap.marks.push(part.word);
        } else if part.kind.is_value() {
            let wanted = if gaps.len() < key_words { "=" } else { "," };
            gap.span.end = part.span().start;
            gaps.push(std::mem::replace(&mut gap, gap_after(part.word, wanted)));
        }
    }
    if key_words > 1 {
        // Spaces inside a key of several words, such as `start state`, are reported with the key
        // and not as missing punctuation.
        gaps.drain(1..key_words);
    }
    gaps.push(Gap { wanted: "", ..gap });
    gaps
}

/// One mistake for all the wrong gaps of a statement. `shape` is a hint that shows what is right.
pub fn check(text: &str, statement: &Node, key_words: usize, shape: &str) -> Option<Mistake> {
    let mut wrong = gaps(statement, key_words);
    wrong.retain(|gap| !gap.marks.iter().map(|mark| mark.text).eq(gap.wanted.split_whitespace()));
    let mut advice = Advice::hint(shape);
    for &Gap { span, ref marks, wanted, .. } in &wrong {
        let (before, after) = match wanted {
            "=" => (" =", " "),
            "," => (",", " "),
            _ => ("", ""),
        };
        advice = match marks.first().zip(marks.last()) {
            None => advice.insert(span.start, before),
            // A line end in the gap stays, and so does any comment before it.
            Some((first, last)) if text[span.start..span.end].contains('\n') => {
                advice.replace(first.span.to(last.span), wanted)
            }
            _ => advice.replace(span, format!("{before}{after}")),
        };
    }
    let Gap { span, ref marks, word_before, wanted } = *wrong.first()?;
    let Some(odd) = marks.iter().find(|mark| mark.text != wanted).or(marks.last()) else {
        let missing = if wanted == "," { "a comma" } else { "`=`" };
        let message = format!("{missing} is missing after {}", quote(word_before));
        let mistake = Mistake::new(Span::new(span.start, span.start), message, advice);
        // A single missing comma is probably a typo, so it is not grouped with the same mistake in
        // other statements.
        return Some(if wrong.len() > 1 || wanted == "=" {
            mistake.grouped_as(missing)
        } else {
            mistake
        });
    };
    let message = match (odd.text, wanted) {
        ("(" | "[" | "{", _) => {
            advice = advice.titled("Delete the brackets");
            "tau puts no brackets round a list".into()
        }
        (";", "") => {
            advice.hint = "rules and entries need no mark at their end".into();
            "tau has no `;`".into()
        }
        (",", "") if !word_before.is_empty() => "nothing follows this comma".into(),
        (odd, "") => format!("{} does not belong here", quote(odd)),
        (odd, _) if odd == wanted => format!("{} is doubled", quote(odd)),
        (odd, _) => format!("{} stands where tau has `{wanted}`", quote(odd)),
    };
    Some(Mistake::new(odd.span, message, advice).grouped())
}

/// Finds a `#` that was meant as the statement's next symbol, and has made a comment of the rest.
pub fn hash_as_symbol(text: &str, statement: &Node) -> Option<Mistake> {
    let last = statement.tokens().last().filter(|mark| matches!(mark.text(), "," | "="))?;
    let rest = text[last.span().end..].trim_start_matches([' ', '\t']);
    let after = rest.strip_prefix('#')?.trim_start_matches(' ');
    let start = text.len() - rest.len();
    let advice = Advice::hint("a symbol is a name of letters and digits, such as `hash`");
    let message = "`#` starts a comment, so it cannot be a symbol";
    (after.is_empty() || after.starts_with([',', '\n']))
        .then(|| Mistake::new(Span::new(start, start + 1), message, advice).grouped())
}
